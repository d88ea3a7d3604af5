package avl_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

// This file has the recipes of docs/summaries.md, to the letter.

// volume adds up the quantities of a book, which maps a price to the quantity on offer.
var volume = avl.NewSummary(
	func(_ int, quantity int64) int64 { return quantity },
	func(a, b int64) int64 { return a + b },
)

// fillPrice returns the highest price that an order to buy this quantity has to pay.
func fillPrice(asks *avl.Tree[int, int64], wanted int64) (price int, ok bool) {
	price, _, ok = volume.Search(asks.Span(), func(sum int64) bool { return sum >= wanted })
	return price, ok
}

func ExampleSummary_orderBook() {
	asks := avl.New[int, int64]()
	asks.Set(100, 5)
	asks.Set(101, 20)
	asks.Set(105, 10)
	depth, _ := volume.Of(asks.To(101))
	fmt.Println(depth)
	fmt.Println(fillPrice(asks, 25))
	fmt.Println(fillPrice(asks, 26))
	fmt.Println(fillPrice(asks, 36))
	// Output:
	// 25
	// 101 true
	// 105 true
	// 0 false
}

// A Stay lasts from Start up to, but not including, End.
type Stay struct{ Start, End, ID int }

// newStays returns a set that is ordered by Start, and then by ID.
func newStays() *avlset.Set[Stay] {
	return avlset.NewBy(
		func(s Stay) int { return s.Start },
		func(a, b Stay) int { return cmp.Compare(a.ID, b.ID) },
	)
}

var latestEnd = avlset.NewSummary(
	func(s Stay) int { return s.End },
	func(a, b int) int { return max(a, b) },
)

// overlapping returns the stays that overlap [from, to), in order of their start.
func overlapping(stays *avlset.Set[Stay], from, to int) []Stay {
	if from >= to {
		return nil
	}
	startInTime := stays.SpanFunc(func(s Stay) int {
		if s.Start < to {
			return 0 // in the span
		}
		return 1 // after it; a negative result would mean before it
	})
	return slices.Collect(latestEnd.Filter(startInTime, func(end int) bool { return end > from }))
}

func ExampleSummary_intervals() {
	stays := newStays()
	stays.Insert(Stay{Start: 1, End: 9, ID: 1})
	stays.Insert(Stay{Start: 1, End: 3, ID: 2})
	stays.Insert(Stay{Start: 5, End: 7, ID: 3})
	fmt.Println(overlapping(stays, 2, 6))
	fmt.Println(overlapping(stays, 3, 5)) // two stays only touch it
	fmt.Println(overlapping(stays, 6, 6))
	// Output:
	// [{1 9 1} {1 3 2} {5 7 3}]
	// [{1 9 1}]
	// []
}

// An Extent describes some bookings in a row, and the widest gap between two of them.
type Extent struct{ Start, End, Gap int }

// extent sums up a tree that maps the start of each booking to its end. No two may overlap.
var extent = avl.NewSummary(
	func(start, end int) Extent { return Extent{start, end, 0} },
	func(a, b Extent) Extent { return Extent{a.Start, b.End, max(a.Gap, b.Start-a.End, b.Gap)} },
)

// firstGap returns the earliest time, no earlier than from, that is free for a positive width.
func firstGap(booked *avl.Tree[int, int], from, width int) int {
	if _, end, ok := booked.Floor(from); ok {
		from = max(from, end)
	}
	later := booked.From(from)
	next, _, found := extent.Search(later, func(e Extent) bool { return max(e.Start-from, e.Gap) >= width })
	if found {
		later = later.Below(next)
	}
	if _, end, ok := later.Max(); ok {
		return end
	}
	return from
}

func ExampleSummary_firstGap() {
	booked := avl.New[int, int]()
	booked.Set(2, 4)
	booked.Set(5, 8)
	booked.Set(11, 12)
	fmt.Println(firstGap(booked, 0, 2), firstGap(booked, 3, 1), firstGap(booked, 0, 3), firstGap(booked, 0, 4))
	// Output: 0 4 8 12
}

var weight = avl.NewSummary(
	func(_ string, w int) int { return w },
	func(a, b int) int { return a + b },
)

// pick returns a name at random, with a chance in proportion to its weight.
func pick(weights *avl.Tree[string, int]) (name string, ok bool) {
	total, _ := weight.Of(weights.Span())
	if total == 0 {
		return "", false
	}
	r := rand.IntN(total)
	name, _, ok = weight.Search(weights.Span(), func(sum int) bool { return sum > r })
	return name, ok
}

func ExampleSummary_weightedPick() {
	servers := avl.New[string, int]()
	servers.Set("drained", 0)
	servers.Set("large", 9)
	servers.Set("small", 1)
	picks := map[string]int{}
	for range 10_000 {
		name, _ := pick(servers)
		picks[name]++
	}
	fmt.Println(picks["drained"], (picks["large"]+500)/1000, (picks["small"]+500)/1000) // in thousands
	// Output: 0 9 1
}
