package interop

import (
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gopkg.in/yaml.v3"

	"github.com/topdownavl/avl"
)

type stock = avl.Tree[string, int]

func stockOf(m map[string]int) *stock { return avl.Collect(maps.All(m)) }

func TestYAMLEncodingSaysWhatToDo(t *testing.T) {
	m := stockOf(map[string]int{"nails": 1})
	for name, v := range map[string]any{
		"pointer":   m,
		"field":     &struct{ Stock stock }{},
		"map value": map[string]any{"stock": m},
		"span":      m.From(""),
		"omitempty span": struct {
			Part avl.Span[string, int] `yaml:",omitempty"`
		}{m.From("")},
		"omitempty field": &struct {
			Stock stock `yaml:",omitempty"`
		}{},
		"omitempty pointer": struct {
			Stock *stock `yaml:",omitempty"`
		}{m},
	} {
		if text, err := yaml.Marshal(v); err == nil || !strings.HasPrefix(err.Error(), "avl: ") {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
}

func TestYAMLDecodingSaysWhatToDo(t *testing.T) {
	for _, v := range []any{new(struct{ Stock stock }), new(struct{ Stock *stock }), new(map[string]stock)} {
		if err := yaml.Unmarshal([]byte("stock: {nails: 1}"), v); err == nil || !strings.HasPrefix(err.Error(), "avl: ") {
			t.Errorf("%T: got %v", v, err)
		}
	}
}

func TestCmpComparesTreesThroughATransformer(t *testing.T) {
	asMap := cmp.Transformer("entries", func(m *stock) map[string]int { return maps.Collect(m.All()) })
	a := stockOf(map[string]int{"nails": 1})
	b := a.Clone()
	if diff := cmp.Diff(a, b, asMap); diff != "" {
		t.Error(diff)
	}
	b.Set("bolts", 2)
	if diff := cmp.Diff(a, b, asMap); !strings.Contains(diff, "bolts") {
		t.Errorf("the difference does not name the key: %q", diff)
	}
}

func TestCmpComparesTreesThroughAComparer(t *testing.T) {
	type shop struct{ Stock *stock }
	byEntries := cmp.Comparer(avl.Equal[string, int])
	want, got := shop{stockOf(map[string]int{"nails": 1})}, shop{stockOf(map[string]int{"nails": 1})}
	if diff := cmp.Diff(want, got, byEntries); diff != "" {
		t.Error(diff)
	}
	got.Stock.Set("nails", 2)
	if diff := cmp.Diff(want, got, byEntries); !strings.Contains(diff, "nails: 2") {
		t.Errorf("the difference does not show the entry: %q", diff)
	}
}
