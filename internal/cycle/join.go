package cycle

import (
	"iter"
	"strings"
	"sync/atomic"
)

// Mark is the whole text of a container that leads to a cycle, in the style of
// package fmt's own complaints.
const Mark = "%!v(avl: encountered a cycle)"

// marks counts the times that Join gave up, so that data which only looks like
// a Mark is printed as it is.
var marks atomic.Uint64

// Join returns "{item1, item2}", or [Mark]. id is as for [Guard].
func Join(id any, items iter.Seq[string]) string {
	b, separator, before := []byte("{"), "", marks.Load()
	err := Guard(id, func() error {
		for item := range items {
			// A String method has no error to return. Yet every level must stop, or a
			// container that holds itself twice takes exponential time.
			if marks.Load() != before && strings.Contains(item, Mark) {
				return ErrFound
			}
			b, separator = append(append(b, separator...), item...), ", "
		}
		return nil
	})
	if err != nil {
		marks.Add(1)
		return Mark
	}
	return string(append(b, '}'))
}
