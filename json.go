package avl

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// MarshalJSON returns the tree as one JSON object, with its members in the
// tree's order. It costs O(n).
//
// Keys follow [encoding/json]'s rules for map keys: K is a string or integer
// type, or implements [encoding.TextMarshaler]. Any other gives an error that
// names it. As there, bytes that are not UTF-8 become U+FFFD.
//
// If a Tree is a field of a struct, pass [json.Marshal] a pointer to the struct,
// or it will not find this method.
func (t *Tree[K, V]) MarshalJSON() ([]byte, error) {
	format := keyFormatter[K]()
	if format == nil {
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
	for key, value := range t.All() {
		name, err := format(key)
		if err == nil {
			err = put(name, ':')
		}
		if err == nil {
			err = put(&value, ',')
		}
		if err != nil {
			return nil, fmt.Errorf("avl: entry for key %v: %w", key, err)
		}
	}
	return append(bytes.TrimSuffix(b.Bytes(), []byte(",")), '}'), nil
}

// UnmarshalJSON adds the members of a JSON object to the tree, as
// [json.Unmarshal] does to a map: other entries stay, and of equal keys the last
// value wins. JSON null changes nothing. On an error the tree is as it was.
//
// K must be a string or integer type, or *K must implement
// [encoding.TextUnmarshaler]. Parsing takes time and memory linear in the input;
// the entries are then stored as by [Tree.SetAll], so what MarshalJSON wrote
// loads into an empty tree of the same order in O(n).
func (t *Tree[K, V]) UnmarshalJSON(data []byte) error {
	if err := t.writable(); err != nil {
		return err
	}
	keys, values, err := decodeObject[K, V](data)
	if err != nil {
		return fmt.Errorf("avl: %w", err)
	}
	t.SetAll(func(yield func(K, V) bool) {
		for i, key := range keys {
			yield(key, values[i]) // SetAll takes them all
		}
	})
	return nil
}

// decodeObject returns the members of a JSON object, in the order of the text.
func decodeObject[K, V any](data []byte) (keys []K, values []V, err error) {
	// An empty struct accepts exactly one well-formed object or null, and keeps nothing.
	if err := json.Unmarshal(data, &struct{}{}); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			wrong.Type = reflect.TypeFor[Tree[K, V]]()
		}
		return nil, nil, err
	}
	dec := json.NewDecoder(bytes.NewReader(data))
	if open, err := dec.Token(); open == nil {
		return nil, nil, err
	}
	parse := keyParser[K]()
	if parse == nil {
		return nil, nil, fmt.Errorf("key type: %w", &json.UnsupportedTypeError{Type: reflect.TypeFor[K]()})
	}
	for i := 0; dec.More(); i++ {
		token, err := dec.Token()
		name, _ := token.(string)
		keys, values = append(keys, *new(K)), append(values, *new(V))
		if err == nil {
			err = parse(name, &keys[i])
		}
		if err == nil {
			err = dec.Decode(&values[i])
		}
		if err != nil {
			return nil, nil, fmt.Errorf("member %q: %w", name, err)
		}
	}
	return keys, values, nil
}
