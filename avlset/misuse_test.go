package avlset_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

type post struct{ Tags avlset.Set[string] }

// byValue puts a copy in an interface, where go vet does not see it.
func byValue[T any](p *T) any { return *p }

func TestAnEncoderThatMissesMarshalJSONFails(t *testing.T) {
	var p post
	p.Tags.Insert("go")
	for _, v := range []any{byValue(&p), byValue(&p.Tags), byValue(new(post)), map[string]any{"post": byValue(&p)}} {
		_, err := json.Marshal(v)
		assert.Regexp(t, "avl: .*pointer", err)
	}
	_, err := xml.Marshal(&p)
	assert.Regexp(t, "^avl: ", err)
	assert.Equal(t, `{"Tags":["go"]}`, marshal(t, &p))
}

// Neither's MarshalJSON is promoted, as the two would clash.
func TestAStructThatEmbedsTwoContainersDoesNotLoseBothInSilence(t *testing.T) {
	type (
		tree     = avl.Tree[int, int]
		set      = avlset.Set[int]
		treeSpan = avl.Span[int, int]
		setSpan  = avlset.Span[int]
	)
	m, s := avl.New[int, int](), avlset.Of(1)
	m.Set(1, 1)
	for i, v := range []any{
		struct {
			*avl.Tree[int, int]
			*avlset.Set[int]
		}{m, s},
		&struct {
			tree
			set
		}{},
		struct {
			treeSpan
			setSpan
		}{m.From(0), s.From(0)},
		struct {
			*tree
			setSpan
		}{m, s.From(0)},
		struct {
			treeSpan
			*set
		}{m.From(0), s},
	} {
		_, err := json.Marshal(v)
		assert.Regexp(t, "avl: .*embed", err, "struct %d", i)
		_, err = xml.Marshal(struct{ V any }{v})
		assert.Error(t, err, "struct %d", i)
	}
}

func TestPrintingShowsNoStorage(t *testing.T) {
	var p post
	p.Tags.Insert("kept")
	p.Tags.Insert("secret")
	snapshot := p.Tags.Clone()
	p.Tags.Delete("secret")
	for _, verb := range []string{"%v", "%+v", "%#v"} {
		for _, v := range []any{&p, byValue(&p), &p.Tags, p.Tags.From("a")} {
			assert.NotContains(t, fmt.Sprintf(verb, v), "secret", verb)
		}
	}
	assert.Equal(t, "{kept, secret}", fmt.Sprintf("%+v", snapshot))
}
