package avlset

import "fmt"

// String returns the elements in order, as "{a, b}", each as [fmt.Print] gives
// it. It costs O(n).
func (s *Set[E]) String() string { return format(s.Span()) }

// String returns the elements as [Set.String] does. It costs O(log n + k).
func (s Span[E]) String() string { return format(s) }

func format[E any](s Span[E]) string {
	b, separator := []byte("{"), ""
	for e := range s.All() {
		b = fmt.Appendf(b, "%s%v", separator, e)
		separator = ", "
	}
	return string(append(b, '}'))
}
