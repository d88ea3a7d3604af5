package jsonobject

import (
	"encoding"
	"encoding/json"
	"reflect"
	"strconv"
)

// This file turns keys into JSON member names and back, by encoding/json's rules
// for map keys. That package cannot do it for us: K need not be comparable, so
// there may be no map[K]V to hand to it.

// KeyFormatter returns the function that names a key, or nil if K has none.
func KeyFormatter[K any]() func(K) (string, error) {
	typ := reflect.TypeFor[K]()
	switch zero := reflect.Zero(typ); {
	case typ.Kind() == reflect.String:
		return func(key K) (string, error) { return reflect.ValueOf(key).String(), nil }
	case typ.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return marshalKey[K]
	case zero.CanInt():
		return func(key K) (string, error) { return strconv.FormatInt(reflect.ValueOf(key).Int(), 10), nil }
	case zero.CanUint():
		return func(key K) (string, error) { return strconv.FormatUint(reflect.ValueOf(key).Uint(), 10), nil }
	}
	return nil
}

func marshalKey[K any](key K) (string, error) {
	m, ok := any(key).(encoding.TextMarshaler)
	if v := reflect.ValueOf(m); !ok || v.Kind() == reflect.Pointer && v.IsNil() {
		return "", nil
	}
	text, err := m.MarshalText()
	return string(text), err
}

// KeyParser returns the function that reads a name into a key, or nil if K has none.
func KeyParser[K any]() func(name string, key *K) error {
	if _, ok := any(new(K)).(encoding.TextUnmarshaler); ok {
		return func(name string, key *K) error {
			return any(key).(encoding.TextUnmarshaler).UnmarshalText([]byte(name))
		}
	}
	if zero := reflect.Zero(reflect.TypeFor[K]()); zero.Kind() == reflect.String || zero.CanInt() || zero.CanUint() {
		return parsePlainKey[K]
	}
	return nil
}

// parsePlainKey reads a key of a string or integer type.
func parsePlainKey[K any](name string, key *K) (err error) {
	switch v := reflect.ValueOf(key).Elem(); {
	case v.CanInt():
		var n int64
		n, err = strconv.ParseInt(name, 10, v.Type().Bits())
		v.SetInt(n)
	case v.CanUint():
		var n uint64
		n, err = strconv.ParseUint(name, 10, v.Type().Bits())
		v.SetUint(n)
	default:
		v.SetString(name)
	}
	if err != nil {
		return &json.UnmarshalTypeError{Value: "number " + name, Type: reflect.TypeFor[K]()}
	}
	return nil
}
