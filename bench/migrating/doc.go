// Package migrating checks docs/migrating.md. Its tests run each row of the
// guide's tables on the real B-tree and on the port, and fail if the guide has a
// row, a snippet or a figure that they do not.
package migrating
