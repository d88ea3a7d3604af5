// Package jsonerror shapes the errors of a container's JSON methods. They match
// those of a Go map or slice, and stay short however deep or large the input is.
package jsonerror

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/topdownavl/avl/internal/encoding/cycle"
)

// The most bytes that a message gives to each part.
const (
	maxName  = 64
	maxPath  = 200
	maxCause = 400
)

// A pathError is a cause, and the way to it through nested containers.
type pathError struct {
	path    string // each label ends in ": "
	message string // the cause's, clipped
	cause   error
}

func (e *pathError) Error() string { return "avl: " + e.path + e.message }
func (e *pathError) Unwrap() error { return e.cause }

// A cycleError has no path, as that would only repeat itself.
type cycleError struct{ cause *json.UnsupportedValueError }

func (e *cycleError) Error() string { return "avl: " + e.cause.Error() }
func (e *cycleError) Unwrap() error { return e.cause }

// Guard is [cycle.Guard] with the error that package json gives for a cycle.
// container is the receiver of MarshalJSON.
func Guard(id, container any, encode func() error) error {
	err := cycle.Guard(id, encode)
	if errors.Is(err, cycle.ErrFound) {
		return &cycleError{&json.UnsupportedValueError{
			Value: reflect.ValueOf(container),
			Str:   fmt.Sprintf("%v via %T", cycle.ErrFound, container),
		}}
	}
	return err
}

// Encoding returns the error for a part that could not be marshalled. label says
// which part, as in "element 3".
func Encoding(label string, err error) error {
	if found, ok := errors.AsType[*cycleError](err); ok {
		return found
	}
	if call, ok := exactly[*json.MarshalerError](err); ok {
		if inner, ok := exactly[*pathError](call.Err); ok {
			err = inner
		}
	}
	return within(label, err)
}

// Decoding returns the error for a part that could not be unmarshalled, whose
// text starts at offset. label is as for [Encoding], or empty for the whole.
//
// A type error stays bare, as package json adds the outer fields to no other.
func Decoding(label string, offset int, err error) error {
	if wrong, ok := exactly[*json.UnmarshalTypeError](err); ok {
		wrong.Offset += int64(offset)
		wrong.Value = Name(wrong.Value)
		return wrong
	}
	return within(label, err)
}

// Name shortens a key or a member's name for a label.
func Name(name string) string { return clip(name, maxName) }

// within puts label before err's path. It replaces a nested container's error, as
// wrapping it would keep a message for each level.
func within(label string, err error) error {
	if label != "" {
		label += ": "
	}
	if inner, ok := exactly[*pathError](err); ok {
		return &pathError{clip(label+inner.path, maxPath), inner.message, inner.cause}
	}
	return &pathError{label, clip(err.Error(), maxCause), err}
}

// exactly is [errors.AsType] without unwrapping, which would lose what a user's
// own method had added.
func exactly[E error](err error) (E, bool) {
	e, ok := err.(E) //nolint:errorlint // see above
	return e, ok
}

// clip drops the middle of s, to leave at most limit bytes.
func clip(s string, limit int) string {
	if len(s) <= limit {
		return s
	}
	const gap = "..."
	half := (limit - len(gap)) / 2
	return strings.ToValidUTF8(s[:half]+gap+s[len(s)-half:], "")
}
