package arena

// A Run gathers ascending entries, to link them up in O(n).
// It keeps them apart, so that the tree is valid, and free to use, while the user's
// sequence runs.
type Run[K, V any] struct {
	Compare func(a, b K) int // nil if the entries are known to ascend

	last   chunk[K, V]   // the one being filled
	filled int           // how far
	chunks []chunk[K, V] // the full ones
	count  int

	borrowed columns // that Grow made, if it did; the first chunk lies in them
}

// A chunk is consecutive entries. Chunks are never regrown, so no entry is copied twice.
type chunk[K, V any] struct {
	keys   []K
	values []V
}

// StartRun begins r, for a tree that is empty. It takes the room that Grow has made.
// It is a whole write.
func StartRun[K, V any](a *Arena, r *Run[K, V]) {
	r.borrowed = a.lendRoom()
	if e, ok := r.borrowed.entries.(*Entries[K, V]); ok {
		r.last = chunk[K, V]{e.Keys[1:], e.Values[1:]}
	}
}

// Extend adds an entry to the run, and reports whether its key was in order.
func (r *Run[K, V]) Extend(key K, value V) bool {
	c, i := &r.last, r.filled
	if i > 0 && r.Compare != nil {
		switch order := r.Compare(key, c.keys[i-1]); {
		case order == 0:
			c.values[i-1] = value
			return true
		case order < 0 || r.count == maxLen:
			return false
		}
	}
	if i == len(c.keys) {
		addChunk(r)
		i = 0
	}
	c.keys[i], c.values[i] = key, value
	r.filled, r.count = i+1, r.count+1
	return true
}

// addChunk doubles the run's room at first, and then adds an eighth, to waste little.
func addChunk[K, V any](r *Run[K, V]) {
	if r.count > 0 {
		r.chunks = append(r.chunks, r.last)
	}
	n := min(max(r.count, 8), max(r.count/8, 256), 4096)
	r.last = chunk[K, V]{make([]K, n), make([]V, n)}
}

// chunksOf returns the run's entries.
func chunksOf[K, V any](r *Run[K, V]) []chunk[K, V] {
	return append(r.chunks, chunk[K, V]{r.last.keys[:r.filled], r.last.values[:r.filled]})
}

// Each calls f on the run's entries.
func Each[K, V any](r *Run[K, V], f func(K, V) bool) {
	for _, c := range chunksOf(r) {
		for i, key := range c.keys {
			f(key, c.values[i])
		}
	}
}

// Load replaces the tree's entries by r's. Those that it gains count against Grow's promise.
// It is a whole write.
func Load[K, V any](a *Arena, r *Run[K, V]) {
	a.load(new(chunks[K, V](chunksOf(r))), r.count, r.borrowed)
}

// chunks are what is left of a run that is being loaded.
type chunks[K, V any] []chunk[K, V]

func (cs *chunks[K, V]) put(to entries, slots extent) {
	e := to.(*Entries[K, V])
	for x := slots.start; x < slots.end; {
		c := &(*cs)[0]
		copy(e.Values[x:slots.end], c.values)
		n := copy(e.Keys[x:slots.end], c.keys)
		x, c.keys, c.values = x+id(n), c.keys[n:], c.values[n:]
		if len(c.keys) == 0 {
			*cs = (*cs)[1:]
		}
	}
}
