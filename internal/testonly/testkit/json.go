package testkit

import (
	"encoding/json"
	"errors"
)

// A number is an int that decodes itself.
type number int

func (n *number) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, (*int)(n)) }

// JSONAddsOuterFields reports whether package json adds the outer fields to an unmarshaler's
// type error. That of Go 1.26 does. That of Go 1.27, or of GOEXPERIMENT=jsonv2, does not.
func JSONAddsOuterFields() bool {
	err := json.Unmarshal([]byte(`{"Count":"many"}`), new(struct{ Count number }))
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	return ok && wrong.Field != ""
}
