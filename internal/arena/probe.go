package arena

// A Probe is a look inside an arena, for the tests that need a tree to drive it. Nothing
// that ships uses one.
type Probe struct {
	Alone     bool
	Shared    int   // nodes
	Promised  int   // insertions
	Left      int   // slots that the tree holds
	Room      int   // slots that no relative has taken
	MaxCopies int   // in one update
	Vacant    [2]id // the first slot of its lane, and of its free list
	Sizes     []uint32

	Count *int

	// The move under way, if there is one.
	Moving        bool
	Solo          bool
	MovingPrivate bool
	NextNodes     [][2]uint32
	NextFilled    int

	SetPace func(atOnce, leg, inCache int) // and learns from every node of a tree that is not small
	Rewind  func()                         // gives the tree back the slots that it has now
	Crowd   func(all bool)                 // takes all of the next columns' room, or all that the tree can spare
}

// Probe returns the arena's state. It is a read.
func (a *Arena) Probe() Probe {
	slots := a.slots
	p := Probe{
		Alone: a.alone(), Shared: slots.shared, Promised: a.promised, Left: slots.left(), MaxCopies: maxCopies(a.Rank),
		Vacant: [2]id{slots.lane.next, slots.free}, Sizes: a.sized(), Count: &a.count,
		SetPace: func(atOnce, leg, inCache int) {
			a.pace = &pace{atOnce: atOnce, leg: leg, inCache: inCache, learnFrom: atOnce, longTie: 2, leastPeriod: leg}
		},
		Rewind: func() { a.slots = slots },
	}
	if f := a.family.Load(); f != nil {
		p.Room = f.room.spare()
	}
	if m := a.move; m != nil {
		m.via.mu.Lock()
		defer m.via.mu.Unlock()
		p.Moving, p.Solo, p.MovingPrivate = true, m.solo, m.private[0].limit > 0
		p.NextNodes = m.to.columns.nodes
		p.NextFilled = int(m.to.room.taken.Load()) - m.private[0].left()
		p.Crowd = func(all bool) {
			m.to.room.take(0, max(m.to.room.spare()-int(bit(!all))*(a.count-slots.shared+a.headroom()), 0))
		}
	}
	return p
}

// NextValues returns the values in the columns that a is moving to. It is a read.
func NextValues[K, V any](a *Arena) []V {
	a.move.via.mu.Lock()
	defer a.move.via.mu.Unlock()
	if e, ok := a.move.to.columns.entries.(*Entries[K, V]); ok {
		return e.Values
	}
	return nil
}
