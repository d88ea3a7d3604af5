package bench

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"github.com/topdownavl/avl/avlset"
	"github.com/topdownavl/avl/bench/internal/workload"
)

type intSet = avlset.Set[int]

// BenchmarkAlgebra runs each operation on two sets, as in Algebra/interleaved/50k/Union.
// An element is one of either operand. The time in ns/op and ns/elem is for sets from New,
// and that in func-ns/elem for sets from NewFunc, whose comparator counts its calls.
func BenchmarkAlgebra(b *testing.B) {
	for _, in := range algebraInputs {
		for _, n := range []int{1000, 50_000} {
			for _, op := range algebraOps {
				b.Run(in.name+"/"+workload.SizeName(n)+"/"+op.name, func(b *testing.B) { benchmarkAlgebra(b, op, in, n) })
			}
		}
	}
	b.Run("lopsided/200k/IntersectionWith", func(b *testing.B) { benchmarkAlgebra(b, intersectionWith, lopsided, 200_000) })
}

func benchmarkAlgebra(b *testing.B, op algebraOp, in algebraInput, n int) {
	var native, custom, elements, comparisons float64
	calls := 0
	counting := func(x, y int) int { calls++; return cmp.Compare(x, y) }
	run := func(newSet func() *intSet) float64 {
		s, other := in.operands(newSet, n)
		trial := op.trial(s, other)
		elements = float64(s.Len() + other.Len())
		timed := trial.Run
		trial.Run = func() { calls = 0; timed(); comparisons = float64(calls) }
		timing, err := trial.Time()
		if err != nil {
			b.Fatal(err)
		}
		return timing.Ns
	}
	for b.Loop() {
		native += run(avlset.New[int])
		custom += run(func() *intSet { return avlset.NewFunc(counting) })
	}
	b.ReportMetric(native/float64(b.N), "ns/op")
	b.ReportMetric(native/float64(b.N)/elements, "ns/elem")
	b.ReportMetric(custom/float64(b.N)/elements, "func-ns/elem")
	b.ReportMetric(comparisons, "cmps/op")
	b.ReportMetric(comparisons/elements, "cmps/elem")
}

// An algebraInput makes a receiver of n elements, and the other operand.
type algebraInput struct {
	name     string
	operands func(newSet func() *intSet, n int) (s, other *intSet)
}

var algebraInputs = []algebraInput{
	{"interleaved", evensAnd(func(i, _ int) int { return 2*i + 1 })},
	{"overlapping", evensAnd(func(i, _ int) int { return 2*i + i%2 })}, // half are in both
	{"apart", evensAnd(func(i, n int) int { return 2 * (n + i) })},
	{"clone", func(newSet func() *intSet, n int) (s, other *intSet) {
		s = fill(newSet(), n, even)
		other = s.Clone()
		for i := n / 20; i < n; i += n / 10 {
			other.Delete(2 * i)
			other.Insert(2*i + 1)
		}
		return s, other
	}},
}

var lopsided = algebraInput{"lopsided", func(newSet func() *intSet, n int) (s, other *intSet) {
	return fill(newSet(), n, even), fill(newSet(), 100, func(i int) int { return even(i * (n / 100)) })
}}

func even(i int) int { return 2 * i }

func evensAnd(element func(i, n int) int) func(func() *intSet, int) (s, other *intSet) {
	return func(newSet func() *intSet, n int) (s, other *intSet) {
		return fill(newSet(), n, even), fill(newSet(), n, func(i int) int { return element(i, n) })
	}
}

// fill inserts n elements in random order, and returns s.
func fill(s *intSet, n int, element func(i int) int) *intSet {
	for _, i := range workload.NewRand().Perm(n) {
		s.Insert(element(i))
	}
	return s
}

// An algebraOp sets up a trial of one call.
type algebraOp struct {
	name  string
	trial func(s, other *intSet) *workload.Trial
}

// The members of a result, by the operands that they are in.
func either(inS, inOther bool) bool { return inS || inOther }
func both(inS, inOther bool) bool   { return inS && inOther }
func first(inS, inOther bool) bool  { return inS && !inOther }
func one(inS, inOther bool) bool    { return inS != inOther }

var intersectionWith = algebraOp{"IntersectionWith", inPlace((*intSet).IntersectionWith, both)}

var algebraOps = []algebraOp{
	{"Union", combine((*intSet).Union, either)},
	{"Intersection", combine((*intSet).Intersection, both)},
	{"Difference", combine((*intSet).Difference, first)},
	{"SymmetricDifference", combine((*intSet).SymmetricDifference, one)},
	{"UnionWith", inPlace((*intSet).UnionWith, either)},
	intersectionWith,
	{"DifferenceWith", inPlace((*intSet).DifferenceWith, first)},
	{"SymmetricDifferenceWith", inPlace((*intSet).SymmetricDifferenceWith, one)},
	{"Intersects", intersects((*intSet).Intersects)},
}

func combine(call func(s, other *intSet) *intSet, keep func(inS, inOther bool) bool) func(s, other *intSet) *workload.Trial {
	return func(s, other *intSet) *workload.Trial {
		want := members(s, other, keep)
		var result *intSet
		return &workload.Trial{
			Ops:   1,
			Run:   func() { result = call(s, other) },
			Check: func() error { return expect(slices.Equal(slices.Collect(result.All()), want)) },
		}
	}
}

func inPlace(call func(s, other *intSet), keep func(inS, inOther bool) bool) func(s, other *intSet) *workload.Trial {
	return combine(func(s, other *intSet) *intSet { call(s, other); return s }, keep)
}

func intersects(call func(s, other *intSet) bool) func(s, other *intSet) *workload.Trial {
	return func(s, other *intSet) *workload.Trial {
		want, got := len(members(s, other, both)) > 0, false
		return &workload.Trial{
			Ops:   1,
			Run:   func() { got = call(s, other) },
			Check: func() error { return expect(got == want) },
		}
	}
}

// members returns in order the elements of either set that keep accepts.
func members(s, other *intSet, keep func(inS, inOther bool) bool) []int {
	all := slices.AppendSeq(slices.Collect(s.All()), other.All())
	slices.Sort(all)
	return slices.DeleteFunc(slices.Compact(all), func(e int) bool { return !keep(s.Contains(e), other.Contains(e)) })
}

func expect(right bool) error {
	if !right {
		return errors.New("the result is wrong")
	}
	return nil
}

func TestAlgebraChecksCatchAWrongResult(t *testing.T) {
	for _, op := range []algebraOp{
		{"Union", combine((*intSet).Difference, either)},
		{"IntersectionWith", inPlace(func(_, _ *intSet) {}, both)},
		{"Intersects", intersects(func(s, other *intSet) bool { return !s.Intersects(other) })},
	} {
		for _, in := range algebraInputs {
			if _, err := op.trial(in.operands(avlset.New[int], 100)).Time(); err == nil {
				t.Errorf("a wrong %s of %s sets passes", op.name, in.name)
			}
		}
	}
}
