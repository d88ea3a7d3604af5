package avl

// Equal reports whether a and b have the same keys in the same sequence, by a's
// comparator, with equal values. A nil tree is empty. It costs O(n).
//
// To compare values that hold trees with go-cmp, pass it as an option:
//
//	cmp.Diff(want, got, cmp.Comparer(avl.Equal[string, int]))
func Equal[K any, V comparable](a, b *Tree[K, V]) bool {
	return EqualFunc(a, b, func(x, y V) bool { return x == y })
}

// EqualFunc is [Equal], but compares values with eq. It costs O(n).
func EqualFunc[K, V1, V2 any](a *Tree[K, V1], b *Tree[K, V2], eq func(V1, V2) bool) bool {
	checkCallback(eq == nil, "EqualFunc")
	if a.Len() != b.Len() {
		return false
	}
	o, c := a.ordering(), b.Cursor()
	for key, value := range a.All() {
		if !c.Next() || o.compare(key, c.Key()) != 0 || !eq(value, c.Value()) {
			return false
		}
	}
	return true
}
