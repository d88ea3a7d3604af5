// Package arena stores the nodes of a tree. It neither searches nor rebalances. It runs the user's
// code only to check the order of a sorted load, and to work out heads and books.
//
// A tree is an [Arena], which has no type parameter and so is compiled once, and its [Entries].
// It reads both through their fields, and changes them only between [Arena.Begin] and
// [Arena.End]: the root, Shape and the links of owned nodes directly, and entries through
// [Add], [Drop], [Free] and [Edit]. All else is hidden here.
//
// # Glossary and files
//
//	slot     a node's index in the columns; slot 0 is null's         format.go
//	columns  the parallel slices of links, keys and values           arena.go
//	entries  the columns of keys and values                          entries.go
//	heads    one more column, of numbers that stand for keys         heads.go
//	book     the prefixes that the heads of texts skip               learn.go
//	review   a look for a better book                                learn.go
//	derived  of a column: it has a value for each subtree            derived.go
//	sizes    the derived column for positions                        sizes.go
//	cells    that for one summary                                    cells.go
//	lease    how long such a column lasts                            lease.go
//	write    all that lies between Begin and End                     write.go, latch.go
//	room     the slots that nobody has taken yet                     slots.go
//	family   the trees that share some columns                       share.go
//	fork     a tree's state at a Clone                               share.go
//	shared   of a node: it was in the tree at a Clone
//	private  of a node: it is one tree's alone
//	alone    of a tree: it is in no family, so it writes no atomic
//	guard    the id below which a write must own a node              own.go
//	own      to ready a node for a write                             own.go
//	move     a copy to new columns, made a leg at a time             move.go, forward.go
//	view     a tree in its own columns, or in those of a clone       view.go
//	policy   when to move, and to how many slots                     policy.go, capacity.go
//	leg      one write's part of a move                              move.go
//	parcel   nodes that a leg copies together                        forward.go
//	run      sorted entries, to be loaded in O(n)                    run.go, load.go
//
// verify.go checks the invariants below, and export_test.go lets tests look inside.
//
// # A family and a move
//
// Clone only records a fork. At its next write each of the two trees takes slots from the
// family's room, by compare-and-swap, and the first that it takes is its watermark. Its nodes
// below that are shared; a write copies those on its path to private slots.
//
// When the room runs low, a move copies the live nodes to new columns, a leg at each write,
// while the trees go on in the old ones. Here A and B are clones of one base, and A has
// almost finished:
//
//	                         A's watermark   B's                taken          size
//	                               │          │                   │              │
//	old      ┌─┬───────────────────┬──────────┬──────────┬────────┬──────────────┐
//	columns  │0│ shared, and dead  │ A's      │ B's      │ A's    │ room         │
//	         └─┴─────────┬─────────┴────┬─────┴──────────┴───┬────┴──────────────┘
//	                     │              └─────────┬──────────┘
//	forwarding     one copy, made by        A's alone, after       by old id: 0, the copy's slot,
//	table          whichever relative       all of its base        or that slot marked retracted
//	               writes next                    │
//	new      ┌─┬─────────▼────────────┬───────────▼──┬───────────────────────────────────────┐
//	columns  │0│ the base, in bands   │ A's          │ room                                  │
//	         └─┴──────────────────────┴──────────────┴───────────────────────────────────────┘
//	                                  │
//	                         A's next watermark
//
// When its root has a copy, A switches, and zeroes its old private slots. B joins the same
// move when it runs low, finds the base copied, and adds only its own nodes. A tree that is
// alone, or has paid for columns of its own, makes a solo move, which ends any sharing.
// A Clone makes that the family's move, unless it changes the book: such a move passes to the
// first relative that writes, and is lost if that one is dropped.
//
// # Invariants
//
//	S1  A shared node never changes, and links only to shared nodes.
//	    Kept by Own and OwnPath, before any write to a node below the guard.
//	S2  A slot above a watermark is one tree's. If it holds no node of that tree, it holds
//	    no entry. Kept by room.take, and by zeroing whatever is vacated.
//	S3  A node with a current copy has one of all that is under it, and each is up to date.
//	    Kept by copying children first, and by owning whole paths, which retracts copies.
//	S4  Ids change in Begin and End, never between. So a write starts with all the slots
//	    that it can need: see provide, need and maxCopies.
//	S5  A derived value is unknown or right. Owning a node touches it, and vacating or
//	    wiping a slot forgets it. Begin decides whether a write has derived columns.
//
// Three more rules hold between calls:
//
//   - Every write changes the version, which ends a streak. One that changes a link or an id
//     changes Shape too, and a traversal then seeks again.
//   - A read writes only atomics: the arena's family, fork and derived columns, and the
//     flag that has the next write prepare. Without that flag a write skips all moving and sharing.
//   - Locks are taken in the order fork, family, forwarding, and no comparator or callback
//     runs under one. A heading may.
//
// Nothing points from old columns to newer ones but a fork: the family holds its move's
// destination weakly. So an old snapshot keeps no chain of columns alive, though one taken in
// a move keeps that move's destination. Held weakly there too, a collection would take the
// move away, and each open clone would start it again.
package arena
