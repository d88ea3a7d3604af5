package contest

import "testing"

// The random intervals of the trials never just touch.
func TestIntervalsAreHalfOpen(t *testing.T) {
	for _, s := range []Subject{AVL, Etcd} {
		m := NewIntervalTree(s)
		for _, v := range []Interval{{0, 10, 1}, {0, 11, 2}, {19, 30, 4}, {20, 30, 8}} {
			m.Insert(v)
		}
		if ids := m.Overlap(10, 20); ids != 2+4 {
			t.Errorf("%s: the sum of the IDs is %d", s, ids)
		}
	}
}
