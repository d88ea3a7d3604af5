package testkit

import (
	"encoding/json"
	"errors"
	"testing"
)

// A number is an int that decodes itself.
type number int

func (n *number) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, (*int)(n)) }

// NeedOuterFields skips a test unless package json adds the outer fields to an
// unmarshaler's type error. Under GOEXPERIMENT=jsonv2 it does not.
func NeedOuterFields(t *testing.T) {
	t.Helper()
	err := json.Unmarshal([]byte(`{"Count":"many"}`), new(struct{ Count number }))
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field == "" {
		t.Skip("package json leaves an unmarshaler's error without its path")
	}
}
