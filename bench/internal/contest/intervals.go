package contest

import (
	"cmp"
	"math"

	"go.etcd.io/etcd/pkg/v3/adt"

	"github.com/topdownavl/avl"
)

// An Interval runs from Start up to, but not including, End.
type Interval struct {
	Start, End int64
	ID         int
}

// IntervalGap is the mean distance between the starts of stored Intervals. It is so wide
// that no two have both ends alike: etcd deletes by the ends alone.
const IntervalGap = 1 << 30

// MaxIntervalLength makes an Interval overlap about five others.
const MaxIntervalLength = 5 * IntervalGap

// Intervals returns the kind of interval for a tree that holds n. It has only a Key.
func Intervals(n int) Kind[Interval] {
	return Kind[Interval]{Key: func(i int) Interval {
		start := int64(mix(2*i) % (uint64(n) * IntervalGap))
		return Interval{start, start + 1 + int64(mix(2*i+1)%MaxIntervalLength), i + 1}
	}}
}

// An IntervalTree finds the intervals that overlap another.
type IntervalTree interface {
	Insert(Interval)
	Delete(Interval)
	Overlap(from, to int64) int // visits them all, and returns the sum of their IDs
}

// NewIntervalTree returns the subject's empty IntervalTree.
func NewIntervalTree(s Subject) IntervalTree {
	switch s {
	case AVL:
		return avlIntervals{avl.NewBy[intervalKey, int64](
			func(k intervalKey) int64 { return k.start },
			func(a, b intervalKey) int { return cmp.Compare(a.id, b.id) },
		)}
	case Etcd:
		return etcdIntervals{adt.NewIntervalTree()}
	}
	panic("contest: no subject " + s)
}

type intervalKey struct {
	start int64
	id    int
}

var latestEnd = avl.NewSummary(
	func(_ intervalKey, end int64) int64 { return end },
	func(a, b int64) int64 { return max(a, b) },
)

type avlIntervals struct{ ends *avl.Tree[intervalKey, int64] }

func (m avlIntervals) Insert(v Interval) { m.ends.Set(intervalKey{v.Start, v.ID}, v.End) }
func (m avlIntervals) Delete(v Interval) { m.ends.Delete(intervalKey{v.Start, v.ID}) }

func (m avlIntervals) Overlap(from, to int64) (ids int) {
	startingBefore := m.ends.Below(intervalKey{to, math.MinInt})
	for key := range latestEnd.Filter(startingBefore, func(end int64) bool { return end > from }) {
		ids += key.id
	}
	return ids
}

// etcdIntervals boxes the ends at each call, as any program must that has them as numbers.
type etcdIntervals struct{ tree adt.IntervalTree }

func (m etcdIntervals) Insert(v Interval) { m.tree.Insert(adt.NewInt64Interval(v.Start, v.End), v.ID) }
func (m etcdIntervals) Delete(v Interval) { m.tree.Delete(adt.NewInt64Interval(v.Start, v.End)) }

func (m etcdIntervals) Overlap(from, to int64) (ids int) {
	m.tree.Visit(adt.NewInt64Interval(from, to), func(v *adt.IntervalValue) bool { ids += v.Val.(int); return true })
	return ids
}
