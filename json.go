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

// MarshalJSON returns the tree as one JSON object, with its members in the
// tree's order. It costs O(n).
//
// Keys follow [encoding/json]'s rules for map keys: K is a string or integer
// type, or implements [encoding.TextMarshaler]. Any other gives an error that
// names it. As there, bytes that are not UTF-8 become U+FFFD. A tree that
// holds itself gives a [json.UnsupportedValueError], as a map does. These are Go 1.26's
// rules. A tree keeps them from Go 1.27 too, where a map takes more key types.
//
// If a Tree is a field of a struct, pass [json.Marshal] a pointer to the struct,
// or it will not find this method, and returns an error that says so. As with a
// struct, omitempty keeps an empty tree; omitzero drops one that was never set up.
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

// UnmarshalJSON adds the members of a JSON object to the tree, as
// [json.Unmarshal] does to a map: other entries stay, and of equal keys the last
// value wins. JSON null changes nothing. On an error the tree is as it was. So it is
// if the order panics on a decoded key whatever that is compared with.
// A value of the wrong type gives a bare [json.UnmarshalTypeError], with the
// Field that a map would give it and an Offset from the start of data. From Go
// 1.27, or with GOEXPERIMENT=jsonv2, Field is only the path inside that value.
//
// K must be a string or integer type, or *K must implement
// [encoding.TextUnmarshaler]. Parsing takes time and memory linear in the input;
// the entries are then stored as by [Tree.SetAll], so what MarshalJSON wrote
// loads into an empty tree of the same order in O(n). As with any
// [json.Unmarshaler], the text of trees nested d deep is scanned d times, and a
// decoder's UseNumber and DisallowUnknownFields do not reach the values.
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
	for _, key := range keys { // if the order panics on one, it does so before any is stored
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
