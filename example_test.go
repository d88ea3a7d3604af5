package avl_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/topdownavl/avl"
	"github.com/topdownavl/avl/avlset"
)

func Example() {
	ports := avl.New[int, string]()
	ports.Set(443, "https")
	ports.Set(8080, "proxy")
	ports.Set(80, "http")
	fmt.Println(ports.Floor(100))
	for port, name := range ports.Below(1024).All() {
		fmt.Println(port, name)
	}

	tx := ports.Clone() // a transaction; others may go on reading ports
	tx.Delete(80)
	tx.Set(22, "ssh")
	fmt.Println(ports.Len(), ports.At(80))
	ports = tx // commit; to roll back, drop tx

	open := avlset.Collect(ports.Keys())
	fmt.Println(open.Difference(avlset.Of(22, 23)), open.Nth(1))
	// Output:
	// 80 http true
	// 80 http
	// 443 https
	// 3 http
	// {443, 8080} 443
}

func ExampleNewBy() {
	type version struct{ major, minor int }
	notes := avl.NewBy[version, string](
		func(v version) int { return v.major },
		func(a, b version) int { return cmp.Compare(a.minor, b.minor) },
	)
	notes.Set(version{1, 10}, "faster")
	notes.Set(version{2, 0}, "breaking")
	notes.Set(version{1, 9}, "smaller")
	fmt.Println(notes.Below(version{2, 0}).Max())
	// Output: {1 10} faster true
}

// An index of items is searched by a bare key, with no dummy item.
func ExampleNewBytes() {
	type block struct {
		Hash   []byte
		Height int
	}
	byHash := avl.NewBytes[[]byte, *block]()
	for _, b := range []*block{{[]byte{0xc4, 0x1d}, 1}, {[]byte{0x07, 0xe2}, 2}} {
		byHash.Set(b.Hash, b)
	}
	if b, ok := byHash.Get([]byte{0xc4, 0x1d}); ok {
		fmt.Println(b.Height)
	}
	hash, b, _ := byHash.Ceiling([]byte{0x07})
	fmt.Printf("%x %d\n", hash, b.Height)
	// Output:
	// 1
	// 07e2 2
}

// The files under a folder. The prefix ends in a slash, or "docs.go" would be among them.
func ExamplePrefix() {
	sizes := avl.New[string, int]()
	for i, name := range []string{"docs/keys.md", "README.md", "docs.go", "docs/api/index.md"} {
		sizes.Set(name, 100*i)
	}
	for name, size := range avl.Prefix(sizes, "docs/").All() {
		fmt.Println(name, size)
	}
	avl.Prefix(sizes, "docs/").Clear()
	fmt.Println(sizes)
	// Output:
	// docs/api/index.md 300
	// docs/keys.md 0
	// {README.md: 100, docs.go: 200}
}

// A tenant's orders, with no least or greatest ID to make up.
func ExampleTree_SpanFunc() {
	type order struct{ Tenant, ID string }
	totals := avl.NewBy[order, int](
		func(o order) string { return o.Tenant },
		func(a, b order) int { return cmp.Compare(a.ID, b.ID) },
	)
	totals.Set(order{"acme", "b7"}, 120)
	totals.Set(order{"globex", "a1"}, 75)
	totals.Set(order{"acme", "a9"}, 30)
	acme := totals.SpanFunc(func(o order) int { return cmp.Compare(o.Tenant, "acme") })
	fmt.Println(acme.Len(), acme)
	// Output: 2 {{acme a9}: 30, {acme b7}: 120}
}

// A key-value store's iterator over [start, end), in either direction. A nil bound is open.
func ExampleSpan_Cursor() {
	store := avl.NewBytes[[]byte, int]()
	for i, key := range []string{"a", "b", "c", "d"} {
		store.Set([]byte(key), i)
	}
	iterate := func(start, end []byte, reverse bool) (keys [][]byte) {
		span := store.From(start)
		if end != nil {
			span = span.Below(end)
		}
		c := span.Cursor()
		step := c.Next
		if reverse {
			step = c.Prev
		}
		for step() {
			keys = append(keys, c.Key())
		}
		return keys
	}
	fmt.Printf("%s\n", iterate([]byte("b"), []byte("d"), false))
	fmt.Printf("%s\n", iterate([]byte("b"), nil, true))
	// Output:
	// [b c]
	// [d c b]
}

// A price as of some day, and those before it.
func ExampleCursor_SeekFloor() {
	prices := avl.New[string, int]()
	prices.Set("2026-03-01", 90)
	prices.Set("2026-06-15", 95)
	prices.Set("2026-11-02", 99)
	c := prices.Cursor()
	for ok := c.SeekFloor("2026-07-01"); ok; ok = c.Prev() {
		fmt.Println(c.Key(), c.Value())
	}
	// Output:
	// 2026-06-15 95
	// 2026-03-01 90
}

// A comparator serves an order that no field leads.
func ExampleNewFunc() {
	routes := avl.NewFunc[[]int, string](slices.Compare)
	routes.Set([]int{1, 10}, "ring road")
	routes.Set([]int{2}, "coast")
	routes.Set([]int{1, 9, 4}, "old town")
	fmt.Println(routes)
	// Output: {[1 9 4]: old town, [1 10]: ring road, [2]: coast}
}

func ExampleCollect() {
	letters := avl.Collect(slices.All([]string{"a", "b", "c"})) // ascending keys load in O(n)
	fmt.Println(letters)
	// Output: {0: a, 1: b, 2: c}
}

func ExampleTree_Set() {
	var stock avl.Tree[string, int] // the zero Tree is ready for use
	fmt.Println(stock.Set("pears", 3))
	fmt.Println(stock.Set("pears", 5))
	// Output:
	// 0 true
	// 3 false
}

func ExampleTree_Update() {
	counts := avl.New[string, int]()
	for word := range strings.FieldsSeq("to be or not to be") {
		counts.Update(word, func(n int, _ bool) int { return n + 1 })
	}
	fmt.Println(counts)
	// Output: {be: 2, not: 1, or: 1, to: 2}
}

func ExampleTree_Floor() {
	grades := avl.New[int, string]()
	grades.Set(0, "fail")
	grades.Set(50, "pass")
	grades.Set(80, "merit")
	fmt.Println(grades.Floor(79))
	fmt.Println(grades.Ceiling(79))
	// Output:
	// 50 pass true
	// 80 merit true
}

func ExampleTree_PopMin() {
	timers := avl.New[time.Duration, string]()
	timers.Set(time.Minute, "flush")
	timers.Set(time.Second, "ping")
	for timers.Len() > 0 {
		delay, job, _ := timers.PopMin()
		fmt.Println(delay, job)
	}
	// Output:
	// 1s ping
	// 1m0s flush
}

// A loop may change the tree that it ranges over.
func ExampleTree_All() {
	numbers := avl.New[int, bool]()
	for n := 2; n < 20; n++ {
		numbers.Set(n, true)
	}
	for prime := range numbers.All() {
		for n := prime * prime; n < 20; n += prime {
			numbers.Delete(n)
		}
	}
	fmt.Println(slices.Collect(numbers.Keys()))
	// Output: [2 3 5 7 11 13 17 19]
}

// One writer publishes snapshots, and readers use them with no lock.
func ExampleTree_Clone() {
	accounts := avl.New[string, int]()
	accounts.Set("current", 100)
	var published atomic.Pointer[avl.Tree[string, int]]
	published.Store(accounts.Clone())

	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() {
			total := 0
			for balance := range published.Load().Values() {
				total += balance
			}
			fmt.Println(total) // never half a transfer
		})
	}
	for range 50 {
		accounts.Set("current", accounts.At("current")-1)
		accounts.Set("savings", accounts.At("savings")+1)
		published.Store(accounts.Clone())
	}
	readers.Wait()
	// Output:
	// 100
	// 100
}

func ExampleSpan() {
	days := avl.Collect(slices.All([]string{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"}))
	midweek := days.From(2).Below(5)
	for _, day := range midweek.Backward() {
		fmt.Println(day)
	}
	midweek.Clear()
	fmt.Println(days)
	// Output:
	// Thu
	// Wed
	// Tue
	// {0: Sun, 1: Mon, 5: Fri, 6: Sat}
}

// Each bound that is given narrows the span.
func ExampleTree_Span() {
	stock := avl.New[string, int]()
	stock.Set("apples", 4)
	stock.Set("figs", 9)
	stock.Set("pears", 3)
	list := func(from, below string) { // "" is no bound
		span := stock.Span()
		if from != "" {
			span = span.From(from)
		}
		if below != "" {
			span = span.Below(below)
		}
		fmt.Println(span)
	}
	list("", "")
	list("b", "")
	list("b", "p")
	// Output:
	// {apples: 4, figs: 9, pears: 3}
	// {figs: 9, pears: 3}
	// {figs: 9}
}

func ExampleCursor() {
	pages := avl.New[int, string]()
	pages.Set(1, "preface")
	pages.Set(9, "trees")
	pages.Set(40, "index")
	c := pages.Cursor()
	for ok := c.Seek(5); ok; ok = c.Next() {
		fmt.Println(c.Key(), c.Value())
	}
	c.Prev() // back from past the end
	fmt.Println(c.Key(), c.Value())
	// Output:
	// 9 trees
	// 40 index
	// 40 index
}

func ExampleTree_MarshalJSON() {
	var config struct{ Retries avl.Tree[int, string] }
	if err := json.Unmarshal([]byte(`{"Retries": {"10": "page", "9": "mail"}}`), &config); err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(&config)
	fmt.Println(string(text), err)
	// Output: {"Retries":{"9":"mail","10":"page"}} <nil>
}

func ExampleTree_WriteDOT() {
	t := avl.Collect(slices.All([]string{"a", "b", "c"}))
	if err := t.WriteDOT(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph avl {
	// 	ordering=out;
	// 	n0 [label="1"];
	// 	n0 -> n1 [label="1"];
	// 	n1 [label="0"];
	// 	n0 -> n2 [label="1"];
	// 	n2 [label="2"];
	// }
}

// A key may carry more than its order does.
func ExampleTree_SetEntry() {
	headers := avl.NewFunc[string, string](func(a, b string) int {
		return strings.Compare(strings.ToLower(a), strings.ToLower(b))
	})
	headers.Set("etag", "1")
	headers.Set("ETAG", "2") // keeps the stored spelling
	fmt.Println(headers.GetEntry("Etag"))
	headers.SetEntry("ETag", "3") // replaces it
	fmt.Println(headers.DeleteEntry("Etag"))
	// Output:
	// etag 2 true
	// ETag 3 true
}

func ExampleTree_Nth() {
	times := avl.New[time.Duration, string]()
	times.Set(30*time.Millisecond, "search")
	times.Set(2*time.Millisecond, "ping")
	times.Set(9*time.Second, "export")
	fmt.Println(times.Nth(times.Len() / 2)) // the median
	fmt.Println(times.Index(9*time.Second), times.Below(time.Second).Len())
	// Output:
	// 30ms search
	// 2 2
}

func ExampleEqual() {
	a := avl.Collect(slices.All([]string{"x", "y"}))
	b := a.Clone()
	fmt.Println(avl.Equal(a, b))
	b.Set(1, "Y")
	fmt.Println(avl.Equal(a, b), avl.EqualFunc(a, b, strings.EqualFold))
	// Output:
	// true
	// false true
}

// A writer publishes a snapshot after each transaction. A watcher compares it with the last one
// that it has seen, so a watcher that skips some snapshots still misses no change.
func ExampleChanges_watchFeed() {
	feed, done := make(chan *avl.Tree[string, int]), make(chan struct{})
	go func() {
		defer close(done)
		var seen *avl.Tree[string, int] // a nil tree is empty
		for snapshot := range feed {
			for key, c := range avl.Changes(seen, snapshot) {
				fmt.Println(c.Kind, key, c.Old, c.New)
			}
			seen = snapshot
		}
	}()

	config := avl.New[string, int]()
	config.Set("retries", 3)
	config.Set("timeout", 30)
	feed <- config.Clone()

	config.Delete("retries")
	config.Set("timeout", 60)
	config.Set("workers", 8)
	feed <- config.Clone()

	close(feed)
	<-done
	// Output:
	// added retries 0 3
	// added timeout 0 30
	// removed retries 3 0
	// replaced timeout 30 60
	// added workers 0 8
}
