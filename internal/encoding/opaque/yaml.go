package opaque

// YAML does for package yaml what [Guard] cannot: it refuses the members of a
// mapping, and stops omitempty before it panics on an embedded field. That works
// only for a field of the container itself, after Guard, so give it Guard's name:
//
//	AVLGuard opaque.YAML `json:"-" xml:"-" yaml:",inline"`
type YAML map[string]member

// IsZero reports false, so that omitempty goes on to Guard's error.
func (YAML) IsZero() bool { return false }

// A member has a field because gob refuses a struct that has only unexported
// ones, but accepts one that has none.
type member struct{ _ [0]int }

func (*member) UnmarshalYAML(func(any) error) error { return errDecode }
