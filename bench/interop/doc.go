// Package interop tests a Tree with packages that the library must not depend on.
package interop
