package avl

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/topdownavl/avl/internal/encoding/jsonerror"
	"github.com/topdownavl/avl/internal/encoding/jsonobject"
	encoders "github.com/topdownavl/avl/internal/encoding/opaque"
)

// These make an encoder or a decoder fail if it misses the methods below.
type (
	encoderGuard = encoders.Guard
	spanGuard    = encoders.Field
	yamlGuard    = encoders.YAML
)

// MarshalJSON returns the tree as one JSON object, with its members in the tree's order.
// It costs O(n). The order itself is not stored.
//
// K must be a string type, an integer type, or implement [encoding.TextMarshaler]. For any other K
// the error names the type. A string type is written as it is, even if it has a MarshalText method.
// No other method of a key is called. These are the rules of Go 1.26's [encoding/json] for map keys,
// and a tree keeps them in later versions of Go, where maps accept more key types.
//
// In a string key, each byte that is not valid UTF-8 becomes U+FFFD, so different keys can merge
// when you load them. For binary keys, use a []byte or array type whose MarshalText writes hex or
// base64, or encode a slice of pairs with []byte keys.
//
// If a Tree is a field of a struct, pass [json.Marshal] a pointer to the struct. Otherwise it cannot
// find this method, and returns an error that says so. Unlike an empty map, an empty tree is encoded
// even with omitempty. The omitzero option leaves out a zero Tree that has never been written to. A
// tree that contains itself gives a [json.UnsupportedValueError], as a map does. The options of an
// encoder, including those of encoding/json/v2, do not apply to the keys and values, except for
// indenting and escaping.
func (t *Tree[K, V]) MarshalJSON() ([]byte, error) { return marshal(t.Span()) }

// MarshalJSON returns the span's entries as one JSON object, as
// [Tree.MarshalJSON] does. It costs O(log n + k).
func (s Span[K, V]) MarshalJSON() ([]byte, error) { return marshal(s) }

func marshal[K, V any](s Span[K, V]) (text []byte, err error) {
	err = jsonerror.Guard(s.tree.peek(), s.tree, func() error {
		text, err = encodeObject(s)
		return err
	})
	return text, err
}

func encodeObject[K, V any](s Span[K, V]) ([]byte, error) {
	nameOf := jsonobject.KeyFormatter[K]()
	if nameOf == nil {
		return nil, fmt.Errorf("avl: key type: %w", &json.UnsupportedTypeError{Type: reflect.TypeFor[K]()})
	}
	var b bytes.Buffer
	enc := json.NewEncoder(&b)
	enc.SetEscapeHTML(false) // the caller's encoder escapes the result, if it is set to
	// put writes v, and then end in place of the encoder's newline.
	put := func(v any, end byte) error {
		err := enc.Encode(v)
		if err == nil {
			b.Bytes()[b.Len()-1] = end
		}
		return err
	}
	b.WriteByte('{')
	for key, value := range s.All() {
		name, err := nameOf(key)
		if err == nil {
			err = put(name, ':')
		}
		if err == nil {
			err = put(&value, ',')
		}
		if err != nil {
			return nil, jsonerror.Encoding("entry for key "+jsonerror.Name(fmt.Sprint(key)), err)
		}
	}
	return append(bytes.TrimSuffix(b.Bytes(), []byte(",")), '}'), nil
}

// UnmarshalJSON adds the members of a JSON object to the tree, as [json.Unmarshal] does for a map.
// Other entries stay, and if a key comes twice, its last value wins. JSON null changes nothing.
// If there is an error, the tree is unchanged.
//
// JSON does not store the order. So if the tree needs [NewBy], [NewBytes] or [NewFunc], make it
// before you decode into it. If *K implements [encoding.TextUnmarshaler], UnmarshalText reads the keys,
// even if K is a string type or also has an UnmarshalJSON method. Otherwise K must be a string or
// an integer type.
//
// No option of a decoder applies to the keys and values. That goes for UseNumber and
// DisallowUnknownFields, and for the options of encoding/json/v2.
//
// A key or value of the wrong type gives a [json.UnmarshalTypeError] that is not wrapped. Its Offset
// counts from the start of data, and its Field is the one that a map would give. In Go 1.26 the error
// also stops the decoding of the struct that holds the tree, which a map's does not. From Go 1.27, or
// with GOEXPERIMENT=jsonv2, Field has only the path inside the value.
//
// Parsing takes linear time and memory. What MarshalJSON wrote loads into an empty tree of the same
// order in O(n). As with any [json.Unmarshaler], the text of trees nested d deep is scanned d times.
func (t *Tree[K, V]) UnmarshalJSON(data []byte) error {
	if jsonobject.IsNull(data) {
		return nil
	}
	if err := t.writable(); err != nil {
		return err
	}
	keys, values, err := decodeObject[K, V](data)
	if err != nil {
		return err
	}
	o := t.ordering()
	other, _, hasOther := t.Min()
	// If the order panics on a key whatever that is compared with, the tree stays as it was.
	for _, key := range keys {
		o.compare(key, key)
		if hasOther { // a comparator may return early for equal keys
			o.compare(key, other)
		}
		other, hasOther = key, true
	}
	t.SetAll(func(yield func(K, V) bool) {
		for i, key := range keys {
			yield(key, values[i]) // SetAll takes them all
		}
	})
	return nil
}

// decodeObject returns the members of a JSON object, in the order of the text.
func decodeObject[K, V any](data []byte) ([]K, []V, error) {
	parse := jsonobject.KeyParser[K]()
	if parse == nil {
		return nil, nil, fmt.Errorf("avl: key type: %w", &json.UnsupportedTypeError{Type: reflect.TypeFor[K]()})
	}
	members, err := jsonobject.Split(data)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wrong.Type = reflect.TypeFor[Tree[K, V]]()
	}
	if err != nil {
		return nil, nil, jsonerror.Decoding("", 0, err)
	}
	keys, values := make([]K, len(members)), make([]V, len(members))
	for i, m := range members {
		at, err := m.NameAt, parse(m.Name, &keys[i])
		if err == nil {
			at, err = m.ValueAt, json.Unmarshal(m.Value, &values[i])
		}
		if err != nil {
			return nil, nil, jsonerror.Decoding(fmt.Sprintf("member %q", jsonerror.Name(m.Name)), at, err)
		}
	}
	return keys, values, nil
}
