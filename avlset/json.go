package avlset

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/topdownavl/avl/internal/encoding/jsonerror"
	"github.com/topdownavl/avl/internal/encoding/jsonobject"
	"github.com/topdownavl/avl/internal/encoding/opaque"
)

// encoderGuard makes an encoder fail if it misses the methods below.
type encoderGuard = opaque.SetGuard

// MarshalJSON returns the elements as one JSON array, in order, even if they are
// bytes. It costs O(n). A set that holds itself gives a
// [json.UnsupportedValueError], as a slice does.
//
// If a Set is a field of a struct, pass [json.Marshal] a pointer to the struct,
// or it cannot reach this method and gives an error. The options of an encoder do not apply to
// the elements, except for indenting and escaping.
func (s *Set[E]) MarshalJSON() ([]byte, error) { return marshal(s.Span()) }

// MarshalJSON returns the elements as [Set.MarshalJSON] does. It costs O(log n + k).
func (s Span[E]) MarshalJSON() ([]byte, error) { return marshal(s) }

func marshal[E any](s Span[E]) (text []byte, err error) {
	err = jsonerror.Guard(s.set, s.set, func() error {
		text, err = encodeArray(s)
		return err
	})
	return text, err
}

func encodeArray[E any](s Span[E]) ([]byte, error) {
	b, i := bytes.NewBufferString("["), 0
	enc := json.NewEncoder(b)
	enc.SetEscapeHTML(false) // the caller's encoder escapes the result, if it is set to
	for e := range s.All() {
		if err := enc.Encode(&e); err != nil { // a pointer, as a slice's elements are addressable
			return nil, jsonerror.Encoding(label(i), err)
		}
		b.Bytes()[b.Len()-1] = ',' // in place of the encoder's newline
		i++
	}
	return append(bytes.TrimSuffix(b.Bytes(), []byte(",")), ']'), nil
}

// UnmarshalJSON adds the elements of a JSON array to the set, as [Set.InsertAll] does. Other elements
// stay, and of equal elements the first is kept. JSON null changes nothing. If there is an error, the
// set is unchanged.
//
// JSON does not store the order. So if the set needs [NewBy], [NewBytes] or [NewFunc], make it before
// you decode into it. No option of a decoder applies to the elements, not even those of encoding/json/v2.
//
// An element of the wrong type gives a [json.UnmarshalTypeError] that is not wrapped. Its Offset
// counts from the start of data, and its Field is the one that a slice would give. In Go 1.26 the
// error also stops the decoding of the struct that holds the set, which a slice's does not. From Go
// 1.27, or with GOEXPERIMENT=jsonv2, Field has only the path inside the element.
//
// As in a slice, a null in the array decodes to the zero E. If the set's order panics on that, as most
// do on a nil pointer, the call returns an error that names the element.
//
// Parsing takes linear time and memory. What MarshalJSON wrote loads into an empty set of the same
// order in O(n). As with any [json.Unmarshaler], the text of sets nested d deep is scanned d times.
func (s *Set[E]) UnmarshalJSON(data []byte) error {
	if jsonobject.IsNull(data) {
		return nil
	}
	elems, parts, err := decodeArray[E](data)
	if err != nil {
		return err
	}
	if err := s.writable(); err != nil {
		return err
	}
	isNull := func(i int) bool { return jsonobject.IsNull(data[parts[i].start:parts[i].end]) }
	if err := s.tryOrder(elems, isNull); err != nil {
		return err
	}
	s.InsertAll(slices.Values(elems))
	return nil
}

// tryOrder compares each of elems with itself, and with the one before, as a comparator may
// return early for one pointer. It turns a panic that involves a null into an error. Any other panic
// here leaves the set as it was, but one that takes a certain pair of elements may leave some added.
func (s *Set[E]) tryOrder(elems []E, isNull func(i int) bool) (err error) {
	const noNull = -1
	compare, null := s.door().Comparator(), noNull // the element to blame for a panic
	defer func() {
		if null != noNull {
			cause := recover()
			err = jsonerror.Decoding(label(null), 0, fmt.Errorf("it is null, and the set's order panics on that: %v", cause))
		}
	}()
	other, hasOther := s.Min()
	for i, e := range elems {
		if isNull(i) {
			null = i
		}
		compare(e, e)
		if null == noNull && i > 0 && isNull(i-1) {
			null = i - 1
		}
		if hasOther {
			compare(e, other)
		}
		other, hasOther, null = e, true, noNull
	}
	return nil
}

// writable returns the reason why a write to s would panic, if there is one.
func (s *Set[E]) writable() error {
	if s == nil {
		return errNil
	}
	return s.door().Writable()
}

func decodeArray[E any](data []byte) ([]E, []extent, error) {
	// This checks the syntax and that data is an array, and keeps nothing. A []E
	// would take a string if E were byte.
	if err := json.Unmarshal(data, new([0]none)); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			wrong.Type = reflect.TypeFor[Set[E]]()
		}
		return nil, nil, jsonerror.Decoding("", 0, err)
	}
	parts := split(data)
	elems := make([]E, len(parts))
	for i, p := range parts {
		if err := json.Unmarshal(data[p.start:p.end], &elems[i]); err != nil {
			return nil, nil, jsonerror.Decoding(label(i), p.start, err)
		}
	}
	return elems, parts, nil
}

type extent struct{ start, end int }

// split finds the elements of a valid JSON array. It keeps no copy of them, so
// that nested sets do not each hold their text again.
func split(array []byte) (parts []extent) {
	dec := json.NewDecoder(bytes.NewReader(array))
	var text json.RawMessage
	for _, _ = dec.Token(); dec.More() && dec.Decode(&text) == nil; {
		end := int(dec.InputOffset())
		parts = append(parts, extent{end - len(text), end})
	}
	return parts
}

func label(i int) string { return "element " + strconv.Itoa(i) }
