package contest

import (
	"fmt"
	"strings"

	"github.com/topdownavl/avl"
)

// FolderSize is how many of Folder's keys start with each FolderName.
const FolderSize = 10

// Folder is the kind of string whose keys are read by their prefixes.
var Folder = Kind[string]{
	"folder", func(i int) string { return fmt.Sprint(FolderName(i/FolderSize), i%FolderSize) },
	strings.Compare, String.New,
}

// FolderName returns the prefix of the keys of a folder.
func FolderName(i int) string { return fmt.Sprintf("user:%09d/", nineDigits(i)) }

// PrefixSum returns a function that adds up the values of m's keys with a prefix.
// Ours takes a span by Prefix, or by SpanFunc. A B-tree seeks, and tests each key.
func PrefixSum(m Map[string], byFunc bool) func(prefix string) int {
	switch m := m.(type) {
	case avlMap[string]:
		if byFunc {
			return func(prefix string) int {
				return sumOf(m.SpanFunc(func(key string) int { return strings.Compare(key[:min(len(key), len(prefix))], prefix) }))
			}
		}
		return func(prefix string) int { return sumOf(avl.Prefix(m.Tree, prefix)) }
	case tidwallMap[string]:
		return func(prefix string) (sum int) {
			m.Ascend(prefix, func(key string, value int) bool { return addIf(strings.HasPrefix(key, prefix), &sum, value) })
			return sum
		}
	case googleMap[string]:
		return func(prefix string) (sum int) {
			m.AscendGreaterOrEqual(entry[string]{key: prefix}, func(e entry[string]) bool {
				return addIf(strings.HasPrefix(e.key, prefix), &sum, e.value)
			})
			return sum
		}
	}
	panic(fmt.Sprintf("contest: %T has no prefix scan", m))
}

func sumOf(span avl.Span[string, int]) (sum int) {
	for _, value := range span.All() {
		sum += value
	}
	return sum
}

func addIf(ok bool, sum *int, value int) bool {
	if ok {
		*sum += value
	}
	return ok
}
