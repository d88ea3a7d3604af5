package arena

// A Probe is what the tests of the paper's algorithms need to know of an arena. Nothing that
// ships uses one.
type Probe struct {
	Alone     bool
	Shared    int    // nodes
	MaxCopies int    // in one update
	Vacant    [2]id  // the first slot of its lane, and of its free list
	Rewind    func() // gives the tree back the slots that it has now
}

// Probe returns the arena's state. It is a read.
func (a *Arena) Probe() Probe {
	s := a.slots
	return Probe{a.alone(), s.shared, maxCopies(a.Rank), [2]id{s.lane.next, s.free}, func() { a.slots = s }}
}
