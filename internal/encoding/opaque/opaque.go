// Package opaque makes an encoder fail when it looks at a container's fields
// instead of calling its methods. It would otherwise write an empty object.
package opaque

import "errors"

// Guard takes no space. Embed it under an unexported alias, before any field
// that has a size, with the tag `yaml:",inline"`. It must have no methods, as
// the container would get them.
type Guard struct {
	// AVLGuard is exported only so that encoders see it.
	AVLGuard refusal `xml:",any"`
}

// SetGuard is [Guard] for a set. Package json ignores fields of one name and depth, so
// with Guard's name it would see neither in a struct that embeds a tree and a set.
type SetGuard struct {
	AVLGuard refusal `json:"AVLSetGuard" xml:",any"`
}

var (
	errEncode = errors.New("avl: the encoder cannot reach MarshalJSON: give encoding/json a pointer " +
		"to the container or to the struct that holds it, and embed one container at most; for another format, copy the entries to a map or slice")
	errDecode = errors.New("avl: the decoder cannot reach UnmarshalJSON: " +
		"for a format other than JSON, decode into a map or slice and copy the entries")
)

type refusal struct{}

func (refusal) MarshalText() ([]byte, error) { return nil, errEncode }
func (*refusal) UnmarshalText([]byte) error  { return errDecode }

// Field is [Guard] for a view, which must stay comparable and is never decoded into.
// It takes no space as a first field, and must have an exported name.
type Field struct{ refusal }

// IsZero reports false, so that omitempty goes on to the error.
func (Field) IsZero() bool { return false }
