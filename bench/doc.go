// Package bench compares avl's speed and memory with other ordered maps. It is a
// module of its own, so that they stay out of the library's dependencies.
//
// cmd/speed times operations, cmd/instructions counts their instructions, and
// cmd/storage measures stalls and memory. docs/performance.md has the method.
package bench
