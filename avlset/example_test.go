package avlset_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"time"

	"github.com/topdownavl/avl/avlset"
)

func Example() {
	var fruit avlset.Set[string]
	for _, name := range []string{"pear", "fig", "apple", "fig"} {
		fruit.Insert(name)
	}
	fmt.Println(&fruit, fruit.Contains("fig"))
	for name := range fruit.Above("apple").Backward() {
		fmt.Println(name)
	}
	// Output:
	// {apple, fig, pear} true
	// pear
	// fig
}

// An index of users by name.
func ExampleNewBy() {
	type user struct{ Name, Team string }
	byName := avlset.NewBy(func(u *user) string { return u.Name })
	byName.Put(&user{"grace", "compilers"})
	byName.Put(&user{"ada", "engines"})
	byName.Put(&user{"ken", "systems"})
	if u, ok := byName.Get(&user{Name: "ada"}); ok {
		fmt.Println(u.Team)
	}
	for u := range byName.From(&user{Name: "b"}).All() {
		fmt.Println(u.Name, u.Team)
	}
	// Output:
	// engines
	// grace compilers
	// ken systems
}

// Leases that expire together are told apart by their IDs.
func ExampleNewBy_expiryQueue() {
	type lease struct {
		ID      string
		Expires int64 // Unix time
	}
	queue := avlset.NewBy(
		func(l *lease) int64 { return l.Expires },
		func(a, b *lease) int { return cmp.Compare(a.ID, b.ID) },
	)
	renewed := &lease{"db", 100}
	for _, l := range []*lease{renewed, {"web", 130}, {"cache", 130}} {
		queue.Insert(l)
	}

	queue.Delete(renewed) // the field must not change while it is stored
	renewed.Expires = 200
	queue.Insert(renewed)

	const now = 150
	for l, ok := queue.Min(); ok && l.Expires <= now; l, ok = queue.Min() {
		queue.PopMin()
		fmt.Println(l.ID, "expired at", l.Expires)
	}
	fmt.Println(queue.Len(), "left")
	// Output:
	// cache expired at 130
	// web expired at 130
	// 1 left
}

// Items can be their own keys: the order looks at the ID alone.
func ExampleSet_Put() {
	type user struct {
		ID   int
		Name string
	}
	users := avlset.NewBy(func(u user) int { return u.ID })
	users.Put(user{7, "Ada"})
	fmt.Println(users.Put(user{7, "Ada L."})) // replaces
	fmt.Println(users.Insert(user{7, "Bob"})) // does not
	fmt.Println(users.Get(user{ID: 7}))
	fmt.Println(users.Take(user{ID: 7}))
	fmt.Println(users.Len())
	// Output:
	// {7 Ada} false
	// false
	// {7 Ada L.} true
	// {7 Ada L.} true
	// 0
}

func ExampleSet_Nth() {
	s := avlset.Of(50, 10, 40, 20, 30)
	fmt.Println("median:", s.Nth(s.Len()/2))
	fmt.Println(s.Index(40), s.Index(45))
	// Output:
	// median: 30
	// 3 -1
}

func ExampleSet_Clone() {
	s := avlset.Of(1, 2)
	snapshot := s.Clone()
	s.Delete(1)
	fmt.Println(s, snapshot)
	// Output: {2} {1, 2}
}

func ExampleSpan() {
	s := avlset.Of(5, 13, 17, 19, 23)
	teens := s.From(13).Below(20)
	taken := teens.Clone()
	teens.Clear()
	fmt.Println(s, taken, teens)
	// Output: {5, 23} {13, 17, 19} {}
}

func ExampleSet_Union() {
	a, b := avlset.Of(1, 2, 3), avlset.Of(3, 4)
	fmt.Println(a.Union(b), a.Intersection(b), a.Difference(b), a.SymmetricDifference(b))
	// Output: {1, 2, 3, 4} {3} {1, 2} {1, 2, 4}
}

func ExampleSet_IntersectionWith() {
	free := avlset.Of(9, 10, 11, 14)
	free.IntersectionWith(avlset.Of(10, 14, 15))
	fmt.Println(free)
	// Output: {10, 14}
}

func ExampleSet_UnmarshalJSON() {
	var post struct{ Tags avlset.Set[string] }
	if err := json.Unmarshal([]byte(`{"Tags": ["trees", "go", "trees"]}`), &post); err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(&post) // a pointer, so that it finds MarshalJSON
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output: {"Tags":["go","trees"]}
}

// The timers that are due, whatever their serials.
func ExampleSet_SpanFunc() {
	type timer struct {
		At     time.Time
		Serial int
	}
	timers := avlset.NewBy(
		func(t *timer) int64 { return t.At.Unix() },
		func(a, b *timer) int { return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.Serial, b.Serial)) },
	)
	now := time.Date(2026, 5, 1, 9, 0, 0, 0, time.UTC)
	for serial, wait := range []time.Duration{time.Minute, 0, -time.Second, 0} {
		timers.Insert(&timer{now.Add(wait), serial})
	}
	due := timers.SpanFunc(func(t *timer) int { return max(t.At.Compare(now), 0) })
	for t := range due.All() {
		fmt.Println("fire", t.Serial)
	}
	due.Clear()
	fmt.Println(timers.Len(), "left")
	// Output:
	// fire 2
	// fire 1
	// fire 3
	// 1 left
}

// Completing a command.
func ExamplePrefix() {
	commands := avlset.Of("status", "stash", "show", "stage", "switch")
	fmt.Println(avlset.Prefix(commands, "sta"))
	// Output: {stage, stash, status}
}

// Verify finds an item that was changed while it was stored.
func ExampleSet_Verify() {
	type job struct{ Due int }
	jobs, late := avlset.NewFunc(func(a, b *job) int { return cmp.Compare(a.Due, b.Due) }), &job{20}
	jobs.Insert(&job{10})
	jobs.Insert(late)
	fmt.Println(jobs.Verify())
	late.Due = 5 // wrong: delete it, change it, and insert it again
	fmt.Println(jobs.Verify())
	// Output:
	// <nil>
	// avl: order: key &{10} comes before &{5}, but is not less
}
