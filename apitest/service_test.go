package apitest

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"fmt"
	htmltemplate "html/template"
	"io"
	"log/slog"
	"strings"
	"testing"
	"text/template"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/topdownavl/avl"
	. "github.com/topdownavl/avl/internal/testonly/testkit"
)

// This file puts a Tree where a service has a map.

type (
	stock = avl.Tree[string, int]
	shop  struct{ Stock stock }
)

func newShop() *shop {
	s := new(shop)
	s.Stock.SetAll(Pairs("nails", "bolts"))
	return s
}

// byValue returns *p. Being generic, it hides the copy from go vet.
func byValue[T any](p *T) T { return *p }

func TestJSONOfATreeByValueSaysWhatToDo(t *testing.T) {
	s := newShop()
	for name, v := range map[string]any{
		"tree":      byValue(&s.Stock),
		"zero tree": stock{},
		"field":     byValue(s),
		"array":     [1]shop{byValue(s)},
		"map value": &map[string]shop{"k": byValue(s)},
		"interface": &[]any{byValue(s)},
		"embedded":  struct{ stock }{byValue(&s.Stock)},
	} {
		text, err := json.Marshal(v)
		if err == nil { // Go 1.27 may find the method after all
			assert.Contains(t, string(text), `"nails":0`, name)
		} else {
			assert.Regexp(t, "avl: .*pointer", err.Error(), name)
		}
	}
}

func TestJSONOfAnAddressableTreeIsThatOfAMap(t *testing.T) {
	s, m := newShop(), map[string]int{"nails": 0, "bolts": 1}
	asMap := map[string]any{"Stock": m}
	for _, pair := range [][2]any{
		{asMap, s},
		{[]any{asMap}, []shop{byValue(s)}},
		{asMap, map[string]*stock{"Stock": &s.Stock}},
		{m, struct{ *stock }{&s.Stock}},
	} {
		assert.Equal(t, Results(json.Marshal(pair[0])), Results(json.Marshal(pair[1])))
	}
}

func TestOmitzeroDropsATreeThatWasNeverSetUp(t *testing.T) {
	var v struct {
		Field   stock  `json:",omitzero"`
		Pointer *stock `json:",omitempty"`
	}
	assert.Equal(t, Results([]byte(`{}`), nil), Results(json.Marshal(&v)))
	v.Field.Set("a", 1)
	assert.Equal(t, Results([]byte(`{"Field":{"a":1}}`), nil), Results(json.Marshal(&v)))
}

func TestXMLAndGobFailRatherThanLoseEntries(t *testing.T) {
	_, err := xml.Marshal(newShop())
	require.ErrorContains(t, err, "avl: ")
	require.ErrorContains(t, xml.Unmarshal([]byte("<shop><Stock><nails>1</nails></Stock></shop>"), new(shop)), "avl: ")

	_, err = xml.Marshal(newShop().Stock.From(""))
	require.ErrorContains(t, err, "avl: ")

	require.Error(t, gob.NewEncoder(io.Discard).Encode(newShop()))
	var b bytes.Buffer
	require.NoError(t, gob.NewEncoder(&b).Encode(struct{ Stock map[string]int }{map[string]int{"nails": 1}}))
	require.Error(t, gob.NewDecoder(&b).Decode(new(shop)))
}

func TestPrintingShowsNoStorage(t *testing.T) {
	s := newShop()
	s.Stock.Set("secret", 1234567)
	clone := s.Stock.Clone()
	s.Stock.Delete("secret")
	for _, v := range []any{s, byValue(s), &s.Stock, byValue(&s.Stock), s.Stock.From(""), s.Stock.Cursor()} {
		for _, verb := range []string{"%v", "%+v", "%#v"} {
			assert.NotRegexp(t, "secret|1234567|arena", fmt.Sprintf(verb, v), "%s of %T", verb, v)
		}
	}
	assert.True(t, clone.Contains("secret"))
}

func TestALogAttributeShowsTheEntries(t *testing.T) {
	var b strings.Builder
	s := newShop()
	for _, h := range []slog.Handler{slog.NewTextHandler(&b, nil), slog.NewJSONHandler(&b, nil)} {
		slog.New(h).Info("", "tree", &s.Stock, "span", s.Stock.From("c"))
	}
	assert.Contains(t, b.String(), `tree="{bolts: 1, nails: 0}" span="{nails: 0}"`)
	assert.Contains(t, b.String(), `"tree":{"bolts":1,"nails":0},"span":{"nails":0}`)
}

func TestATemplateReadsATreeThroughItsMethods(t *testing.T) {
	const text = `{{range $k, $v := .Stock.All}}{{$k}}={{$v}} {{end}}{{.Stock.At "bolts"}} {{.Stock.Len}} {{.Stock}}`
	const want = "bolts=1 nails=0 1 2 {bolts: 1, nails: 0}"
	var plain, html strings.Builder
	require.NoError(t, template.Must(template.New("").Parse(text)).Execute(&plain, newShop()))
	assert.Equal(t, want, plain.String())
	pointer := map[string]any{"Stock": &newShop().Stock}
	require.NoError(t, htmltemplate.Must(htmltemplate.New("").Parse(text)).Execute(&html, pointer))
	assert.Equal(t, want, html.String())

	for _, builtin := range []string{"{{range .Stock}}{{end}}", `{{index .Stock "bolts"}}`, "{{len .Stock}}"} {
		assert.Error(t, template.Must(template.New("").Parse(builtin)).Execute(io.Discard, newShop()), builtin)
	}
}
