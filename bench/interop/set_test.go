package interop

import (
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/topdownavl/avl/avlset"
)

func TestYAMLEncodingOfASetSaysWhatToDo(t *testing.T) {
	s := avlset.Of("go")
	for name, v := range map[string]any{
		"pointer":   s,
		"field":     &struct{ Tags avlset.Set[string] }{},
		"map value": map[string]any{"tags": s},
		"span":      s.From(""),
		"omitempty field": &struct {
			Tags avlset.Set[string] `yaml:",omitempty"`
		}{},
	} {
		if text, err := yaml.Marshal(v); err == nil || !strings.HasPrefix(err.Error(), "avl: ") {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
}

func TestYAMLDecodingOfASetFails(t *testing.T) {
	var post struct{ Tags avlset.Set[string] }
	if err := yaml.Unmarshal([]byte("tags: {go: true}"), &post); err == nil || !strings.HasPrefix(err.Error(), "avl: ") {
		t.Errorf("a mapping: got %v", err)
	}
	// Package yaml refuses a sequence for any struct, in its own words.
	if err := yaml.Unmarshal([]byte("tags: [go]"), &post); err == nil {
		t.Errorf("a sequence: no error, and the set is %v", &post.Tags)
	}
}
