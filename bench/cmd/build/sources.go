package main

import "github.com/topdownavl/avl/bench/internal/contest"

// The packages that are measured. They exist only in an overlay, under this path.
const packages = "github.com/topdownavl/avl/bench/cmd/build/"

const (
	importer = `package use

import "` + packages + `lib"

func Use(s *lib.Store) int { return s.Count("a") }
`
	program = `package main

import (
	"fmt"
	"os"

	"` + packages + `lib"
)

func main() { fmt.Println(lib.New().Count(os.Args[0])) }
`
)

// library returns package lib. Its Count inserts into a set and a map, scans both, and deletes.
func library(imports, set, tree, constructors, count string) string {
	return `package lib

import (` + imports + `)

type Item struct{ Name string }

type Store struct {
	items  ` + set + `
	counts ` + tree + `
}

//go:noinline
func New() *Store { return &Store{` + constructors + `} }

//go:noinline
func (s *Store) Count(name string) (n int) {
	item := &Item{name}
	` + count + `
	return n
}
`
}

// goMaps is the baseline for a program's size.
var goMaps = library("", "map[*Item]bool", "map[string]int", "map[*Item]bool{}, map[string]int{}", `
	s.items[item], s.counts[name] = true, 1
	for range s.items { n++ }
	for _, v := range s.counts { n += v }
	delete(s.items, item)
	delete(s.counts, name)`)

var libraries = map[contest.Subject]string{
	contest.AVL: library(`"github.com/topdownavl/avl"; "github.com/topdownavl/avl/avlset"`,
		"*avlset.Set[*Item]", "*avl.Tree[string, int]",
		"avlset.NewBy(func(x *Item) string { return x.Name }), avl.New[string, int]()", `
	s.items.Put(item)
	s.counts.Set(name, 1)
	for range s.items.All() { n++ }
	for _, v := range s.counts.All() { n += v }
	s.items.Delete(item)
	s.counts.Delete(name)`),

	contest.Tidwall: library(`"github.com/tidwall/btree"`,
		"*btree.BTreeG[*Item]", "*btree.Map[string, int]",
		"btree.NewBTreeG(func(a, b *Item) bool { return a.Name < b.Name }), btree.NewMap[string, int](0)", `
	s.items.Set(item)
	s.counts.Set(name, 1)
	s.items.Scan(func(*Item) bool { n++; return true })
	s.counts.Scan(func(_ string, v int) bool { n += v; return true })
	s.items.Delete(item)
	s.counts.Delete(name)`),

	contest.Google: library(`"github.com/google/btree"`,
		"*btree.BTreeG[*Item]", "*btree.BTreeG[entry]",
		"btree.NewG(32, func(a, b *Item) bool { return a.Name < b.Name }), btree.NewG(32, func(a, b entry) bool { return a.key < b.key })", `
	s.items.ReplaceOrInsert(item)
	s.counts.ReplaceOrInsert(entry{name, 1})
	s.items.Ascend(func(*Item) bool { n++; return true })
	s.counts.Ascend(func(e entry) bool { n += e.value; return true })
	s.items.Delete(item)
	s.counts.Delete(entry{key: name})`) + "\ntype entry struct { key string; value int }\n",
}
