package avlset_test

import (
	"iter"

	"github.com/topdownavl/avl/avlset"
)

type (
	set  = avlset.Set[string]
	span = avlset.Span[string]
	seq  = iter.Seq[string]
)

// Every exported signature. The compiler is the test: add to it, and change nothing.
var (
	_ func() *set                         = avlset.New[string]
	_ func(func(string, string) int) *set = avlset.NewFunc[string]
	_ func(...string) *set                = avlset.Of[string]
	_ func(seq) *set                      = avlset.Collect[string]

	_ func(*set, string) span            = (*set).From
	_ func(*set, string) span            = (*set).Above
	_ func(*set, string) span            = (*set).To
	_ func(*set, string) span            = (*set).Below
	_ func(*set) seq                     = (*set).All
	_ func(*set) seq                     = (*set).Backward
	_ func(*set) (string, bool)          = (*set).Min
	_ func(*set) (string, bool)          = (*set).Max
	_ func(*set) int                     = (*set).Len
	_ func(*set, int) string             = (*set).Nth
	_ func(*set, string) int             = (*set).Index
	_ func(*set)                         = (*set).Clear
	_ func(*set) *set                    = (*set).Clone
	_ func(*set) string                  = (*set).String
	_ func(*set) ([]byte, error)         = (*set).MarshalJSON
	_ func(*set, []byte) error           = (*set).UnmarshalJSON
	_ func(*set, int)                    = (*set).Grow
	_ func(*set)                         = (*set).Compact
	_ func(*set, string) bool            = (*set).Contains
	_ func(*set, string) bool            = (*set).Insert
	_ func(*set, string) bool            = (*set).Delete
	_ func(*set, seq) bool               = (*set).ContainsAll
	_ func(*set, seq) bool               = (*set).InsertAll
	_ func(*set, seq) bool               = (*set).DeleteAll
	_ func(*set, func(string) bool) bool = (*set).DeleteFunc
	_ func(*set, string) (string, bool)  = (*set).Get
	_ func(*set, string) (string, bool)  = (*set).Put
	_ func(*set, string) (string, bool)  = (*set).Take
	_ func(*set, string) (string, bool)  = (*set).Floor
	_ func(*set, string) (string, bool)  = (*set).Ceiling
	_ func(*set) (string, bool)          = (*set).PopMin
	_ func(*set) (string, bool)          = (*set).PopMax
	_ func(*set, *set) bool              = (*set).Equal
	_ func(*set, *set) bool              = (*set).Intersects
	_ func(*set, *set) *set              = (*set).Union
	_ func(*set, *set) *set              = (*set).Intersection
	_ func(*set, *set) *set              = (*set).Difference
	_ func(*set, *set) *set              = (*set).SymmetricDifference
	_ func(*set, *set)                   = (*set).UnionWith
	_ func(*set, *set)                   = (*set).IntersectionWith
	_ func(*set, *set)                   = (*set).DifferenceWith
	_ func(*set, *set)                   = (*set).SymmetricDifferenceWith

	_ func(span, string) span    = span.From
	_ func(span, string) span    = span.Above
	_ func(span, string) span    = span.To
	_ func(span, string) span    = span.Below
	_ func(span) seq             = span.All
	_ func(span) seq             = span.Backward
	_ func(span) (string, bool)  = span.Min
	_ func(span) (string, bool)  = span.Max
	_ func(span) int             = span.Len
	_ func(span, int) string     = span.Nth
	_ func(span, string) int     = span.Index
	_ func(span)                 = span.Clear
	_ func(span) *set            = span.Clone
	_ func(span) string          = span.String
	_ func(span) ([]byte, error) = span.MarshalJSON
)
