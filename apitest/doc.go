// Package apitest has no code. It holds the tests of package avl that need only its
// public API, and those that pin what both packages have released.
package apitest
