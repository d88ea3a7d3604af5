package avlset_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

func marshal[T any](t *testing.T, v T) string {
	t.Helper()
	text, err := json.Marshal(v)
	require.NoError(t, err)
	return string(text)
}

// roundTrip checks the text of s, and that it loads into an equal set.
func roundTrip[E any](t *testing.T, s *avlset.Set[E], want string) {
	t.Helper()
	assert.Equal(t, want, marshal(t, s))
	loaded := s.Difference(s)
	require.NoError(t, json.Unmarshal([]byte(want), loaded))
	assert.Equal(t, slices.Collect(s.All()), slices.Collect(loaded.All()))
}

// hex has its JSON methods on the pointer.
type hex int

func (h *hex) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%x", int(*h)), nil }
func (h *hex) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "%x", (*int)(h))
	return err
}

func TestJSONIsAnArrayInOrder(t *testing.T) {
	roundTrip(t, avlset.Of[int](), `[]`)
	roundTrip(t, avlset.Of[byte](255, 0, 7), `[0,7,255]`)
	roundTrip(t, avlset.Of(2.5, -1), `[-1,2.5]`)
	roundTrip(t, avlset.Of("b,", `"]`), `["\"]","b,"]`)
	roundTrip(t, avlset.Of[hex](255, 16), `["10","ff"]`)
	roundTrip(t, tagged(counting(new(int)), 9, 1, 2), `[{"Key":2,"Tag":9},{"Key":1,"Tag":9}]`)

	assert.Equal(t, `[2,3]`, marshal(t, avlset.Of[byte](1, 2, 3, 4).Above(1).To(3)))
	assert.Equal(t, `[[],[],null]`, marshal(t, []any{avlset.Span[item]{}, new(items), (*items)(nil)}))
	assert.Equal(t, Results([]byte(`[]`), nil), Results((*items)(nil).MarshalJSON()))
}

func TestJSONEscapesHTMLAsTheEncoderIsSetTo(t *testing.T) {
	assert.Equal(t, marshal(t, []string{"<"}), marshal(t, avlset.Of("<")))
	var b bytes.Buffer
	enc := json.NewEncoder(&b)
	enc.SetEscapeHTML(false)
	require.NoError(t, enc.Encode(avlset.Of("<")))
	assert.Equal(t, "[\"<\"]\n", b.String())
}

func TestUnmarshalAdds(t *testing.T) {
	s := tagged(byKey, 1, 1, 5)
	require.NoError(t, s.UnmarshalJSON([]byte(` [ {"Key":5,"Tag":2} , {"Key":3,"Tag":3},{"Key":3,"Tag":4}, null ] `)))
	require.NoError(t, s.UnmarshalJSON([]byte(" null\n")))
	assert.Equal(t, "{{0 0}, {1 1}, {3 3}, {5 1}}", s.String())
}

func TestUnmarshalErrorChangesNothing(t *testing.T) {
	for _, text := range []string{``, `[1`, `[1,]`, `[1] 2`, `[1,"2"]`, `[1,256]`, `{}`, `1`, `"AQI="`, "\u00a0null"} {
		s := avlset.Of[byte](9)
		assert.Error(t, s.UnmarshalJSON([]byte(text)), text)
		assert.Equal(t, "{9}", s.String(), text)
	}
}

type account struct {
	Name  string
	Owner *struct{ ID int }
}

func (a *account) Compare(b *account) int {
	if a == b {
		return 0
	}
	return strings.Compare(a.Name, b.Name)
}

func TestANullThatTheOrderCannotTakeIsAnErrorAndChangesNothing(t *testing.T) {
	name := func(a *account) string { return a.Name }
	for text, element := range map[string]int{`[{"Name":"ada"},null]`: 1, `[ null ,{"Name":"ada"}]`: 0, `[{},{"Name":"z"},null,{}]`: 2} {
		for _, stored := range [][]*account{nil, {{Name: "mia"}}} {
			for _, s := range []*avlset.Set[*account]{avlset.NewBy(name), avlset.NewFunc((*account).Compare), {}} {
				if stored != nil {
					s.Insert(stored[0])
				}
				assert.Regexp(t, fmt.Sprintf("^avl: element %d: it is null.*nil pointer", element), json.Unmarshal([]byte(text), s))
				assert.Equal(t, stored, slices.Collect(s.All()))
			}
		}
	}
}

func TestAnOrderThatIsReadyForNilTakesANull(t *testing.T) {
	s := avlset.NewBy(func(a *account) string { return cmp.Or(a, new(account)).Name })
	roundTrip(t, s, `[]`)
	require.NoError(t, json.Unmarshal([]byte(`[{"Name":"ada"},null]`), s))
	assert.Equal(t, []*account{nil, {Name: "ada"}}, slices.Collect(s.All()))
}

func TestAPanicOnAnotherElementLeavesTheSetAsItWas(t *testing.T) {
	s := avlset.NewBy(func(a *account) string { return a.Name }, func(a, b *account) int { return a.Owner.ID - b.Owner.ID })
	require.NoError(t, json.Unmarshal([]byte(`[{"Name":"mia","Owner":{}}]`), s))
	assert.Panics(t, func() { _ = s.UnmarshalJSON([]byte(`[{"Name":"ada","Owner":{}},{"Name":"mia"}]`)) })
	assert.Equal(t, 1, s.Len())
}

func TestUnmarshalIntoNilOrUnorderedIsAnError(t *testing.T) {
	for _, text := range []string{`[]`, `[{"Key":1}]`} {
		assert.EqualError(t, (*items)(nil).UnmarshalJSON([]byte(text)), "avl: write to a nil *Set")
		assert.Regexp(t, "^avl: .*item has no order.*NewFunc", new(items).UnmarshalJSON([]byte(text)))
	}
}

// A version is ordered by its method alone.
type version struct{ Major, Minor int }

func (v version) Compare(w version) int {
	return cmp.Or(cmp.Compare(v.Major, w.Major), cmp.Compare(v.Minor, w.Minor))
}

func TestAZeroSetUsesACompareMethod(t *testing.T) {
	var fields struct {
		Times    avlset.Set[time.Time]
		Versions avlset.Set[version]
	}
	fields.Versions.Insert(version{1, 10})
	text := `{"Times":["2001-01-01T00:00:00Z","2000-01-01T00:00:00Z"], "Versions":[{"Major":1,"Minor":9}]}`
	require.NoError(t, json.Unmarshal([]byte(text), &fields))
	assert.Equal(t, 2000, fields.Times.Nth(0).Year())
	assert.Equal(t, "{{1 9}, {1 10}}", fields.Versions.String())
}

func typeError(t *testing.T, err error) *json.UnmarshalTypeError {
	t.Helper()
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	require.True(t, ok, "%v", err)
	return wrong
}

func TestTypeErrorsAreThoseOfASliceOnGo126AndHaveTheInnerPathFromGo127(t *testing.T) {
	assert.ErrorContains(t, json.Unmarshal([]byte(`{}`), avlset.New[int]()), "avlset.Set[int]")

	const array = ` [{"Major":1},  {"Minor":"many"}]`
	want := typeError(t, json.Unmarshal([]byte(array), new([]version)))
	if !JSONAddsOuterFields() {
		want.Field, want.Struct = "Minor", "version"
	}
	assert.Equal(t, want, typeError(t, new(avlset.Set[version]).UnmarshalJSON([]byte(array))))

	nested := []byte(`{"Stock":{"nails":` + array + `}}`)
	want = typeError(t, json.Unmarshal(nested, new(struct{ Stock map[string][]version })))
	got := typeError(t, json.Unmarshal(nested, new(struct {
		Stock avl.Tree[string, *avlset.Set[version]]
	})))
	if !JSONAddsOuterFields() {
		want.Field = "Minor"
	}
	assert.Equal(t, Results(want.Field, want.Type), Results(got.Field, got.Type))
}

func TestOtherErrorsNameTheElement(t *testing.T) {
	_, err := avlset.Of(1, math.Inf(1)).MarshalJSON()
	assert.EqualError(t, err, "avl: element 1: json: unsupported value: +Inf")
	assert.ErrorAs(t, err, new(*json.UnsupportedValueError))
	assert.ErrorContains(t, avlset.New[hex]().UnmarshalJSON([]byte(`["1","2","z"]`)), "avl: element 2: ")
}

// A nest holds a set of nests, and is ordered by its method.
type nest struct {
	Key  hex
	Next *avlset.Set[nest]
}

func (a nest) Compare(b nest) int { return cmp.Compare(a.Key, b.Key) }

func TestADeepErrorStaysShort(t *testing.T) {
	const depth = 300
	text := strings.Repeat(`[{"Next":`, depth) + `[{"Key":"z"}]` + strings.Repeat(`}]`, depth)
	err := new(avlset.Set[nest]).UnmarshalJSON([]byte(text))
	require.Error(t, err)
	assert.Less(t, len(err.Error()), 1000)
}

func TestASetThatHoldsItself(t *testing.T) {
	type box struct {
		Key  int
		Held any
	}
	for name, hold := range map[string]func(*avlset.Set[box]) any{
		"set":  func(s *avlset.Set[box]) any { return s },
		"copy": func(s *avlset.Set[box]) any { return copyOf(s) },
		"span": func(s *avlset.Set[box]) any { return s.From(box{}).To(box{Key: 9}) },
		"tree": func(s *avlset.Set[box]) any {
			tree := avl.New[int, any]()
			tree.Set(0, s)
			return tree
		},
	} {
		s := avlset.NewFunc(func(a, b box) int { return cmp.Compare(a.Key, b.Key) })
		s.Insert(box{1, hold(s)})
		s.Insert(box{2, hold(s)})
		_, err := json.Marshal(s)
		require.ErrorAs(t, err, new(*json.UnsupportedValueError), name)
		assert.Regexp(t, "^.{0,200}avl: .{0,100}cycle.{0,200}$", err, name)
	}
}

// A meeting marshals only once all its parties are marshalling it.
type meeting struct{ parties *sync.WaitGroup }

func (meeting) Compare(meeting) int { return 0 }
func (m meeting) MarshalJSON() ([]byte, error) {
	m.parties.Done()
	m.parties.Wait()
	return []byte("0"), nil
}

func TestManyMarshalsAtOnceAreNoCycle(t *testing.T) {
	const n = 500
	var parties, wg sync.WaitGroup
	parties.Add(n)
	var s avlset.Set[meeting]
	s.Insert(meeting{&parties})
	for range n {
		wg.Go(func() {
			if _, err := s.MarshalJSON(); !assert.NoError(t, err) {
				parties.Done()
			}
		})
	}
	wg.Wait()
}
