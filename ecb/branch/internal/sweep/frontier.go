// This file is the state of a sweep, and how one step changes it.
//
// A hole runs through x, entering by its neighbours a and b, exactly when a path joins a and b that avoids the other
// neighbours of x and the common neighbours of a and b. A 4-cycle is open if its vertices are present or still to come,
// and at least one is to come. Only the vertices on open 4-cycles ever need avoiding: the common neighbours lie on one,
// and if the path meets a neighbour c of x that does not, then the shortest cycle through the edge xc is a hole anyway.
// So all that the future can ask of the past is
//
//   - which vertices are present, of those that lie on an open 4-cycle or have a neighbour to come, and
//   - which pairs of these are linked: joined by a path with no inner vertex on an open 4-cycle.
//
// Each such vertex has a slot, and the links are a matrix of bits. A vertex that loses its last open 4-cycle never gets
// another, and is one pivot of Warshall's transitive closure. Without 4-cycles the matrix is the familiar partition for
// counting forests. A step costs a few operations for each slot.

package sweep

import "math/bits"

// slots is a set of slots.
type slots = uint64

const (
	slotCount   = 64
	usableSlots = slotCount - 1
)

func lowest(s slots) int          { return bits.TrailingZeros64(s) % slotCount }
func withoutLowest(s slots) slots { return s & (s - 1) }
func only(slot int) slots         { return 1 << (uint(slot) % slotCount) }

// frontier is a state, unpacked.
type frontier struct {
	present slots
	links   [slotCount]slots // a present slot is linked to itself, and any other to nothing
	components
}

// A move places one vertex.
type move struct {
	slot          int
	fixed         bool // whether the vertex is no element
	neighbors     slots
	adjacent      []slots // by slot, for the neighbours; nil if no two of them can have another common neighbour
	maybeOnSquare slots   // before the move
	rechecks      []recheck
}

// A recheck tests whether a vertex still lies on an open 4-cycle, after a move that may have ended one or given the
// vertex a new neighbour.
type recheck struct {
	slot    int
	done    bool     // whether it has no neighbour to come
	squares []square // it lies on an open 4-cycle if one of them stands
}

// A square stands for the 4-cycles through a vertex and one opposite it. One of them can still come about if the
// opposite is present or to come, and enough of their past common neighbours are present.
type square struct {
	opposite, common slots
	enough           int
}

func (f *frontier) onOpenSquare(squares []square) bool {
	for _, s := range squares {
		if s.opposite&^f.present == 0 && bits.OnesCount64(s.common&f.present) >= s.enough {
			return true
		}
	}
	return false
}

// arrive adds the vertices of a step that have no neighbour so far.
func (f *frontier) arrive(next *step) {
	f.present |= next.arrivals
	f.bare |= next.fixedArrivals
	for s := next.arrivals; s != 0; s = withoutLowest(s) {
		f.links[lowest(s)] = only(lowest(s))
	}
}

// closesHole reports whether the vertex of a move would lie on a hole.
func (f *frontier) closesHole(m *move) bool {
	neighbors := m.neighbors & f.present
	inner := m.maybeOnSquare &^ neighbors
	for s := neighbors; withoutLowest(s) != 0; s = withoutLowest(s) {
		a, later := lowest(s), withoutLowest(s)
		if f.links[a]&later != 0 {
			return true
		}
		for ends := f.reach(a, inner) & later; ends != 0; ends = withoutLowest(ends) {
			if m.adjacent == nil {
				return true
			}
			b := lowest(ends)
			if f.reach(a, inner&^(m.adjacent[a]&m.adjacent[b]))&only(b) != 0 {
				return true
			}
		}
	}
	return false
}

// reach returns where links lead from a slot, by way of the inner ones.
func (f *frontier) reach(from int, inner slots) slots {
	reached := f.links[from]
	for reached&inner != 0 {
		next := lowest(reached & inner)
		inner &^= only(next)
		reached |= f.links[next]
	}
	return reached
}

// add makes the vertex of a move present.
func (f *frontier) add(m *move) {
	neighbors, own := m.neighbors&f.present, only(m.slot)
	f.present |= own
	f.join(m, neighbors)
	f.links[m.slot] = neighbors | own
	for s := neighbors; s != 0; s = withoutLowest(s) {
		f.links[lowest(s)] |= own
	}
}

// settle ends a move: it links across the vertices that lie on no open 4-cycle, and forgets those of them that are
// done.
func (f *frontier) settle(m *move) {
	for i := range m.rechecks {
		r := &m.rechecks[i]
		linked := f.links[r.slot]
		if linked == 0 || f.onOpenSquare(r.squares) {
			continue
		}
		var forgotten slots
		if r.done {
			forgotten = only(r.slot)
		}
		if linked == forgotten {
			f.forgetLast(r.slot)
		}
		for s := linked; s != 0; s = withoutLowest(s) {
			f.links[lowest(s)] = (f.links[lowest(s)] | linked) &^ forgotten
		}
		if r.done {
			f.present, f.links[r.slot] = f.present&^forgotten, 0
		}
	}
}

// finish makes the rest of a step, once its first vertex is decided. It reports whether a solution can come of it.
func (f *frontier) finish(s *step) bool {
	f.settle(&s.moves[0])
	for i := 1; i < len(s.moves); i++ {
		m := &s.moves[i]
		if f.closesHole(m) {
			return false
		}
		f.add(m)
		f.settle(m)
	}
	if s.layout.connected && f.fallenApart() {
		return false
	}
	if s.last { // the empty solution joins the others
		f.finished = 0
	}
	for _, class := range s.alike {
		if f.present&class != 0 {
			f.tidy(class)
		}
	}
	return true
}

// tidy brings a class of vertices, which a path must avoid all or none of, near to a normal form. It drops those
// whose links another has too, and sorts the rest into the first slots of the class.
func (f *frontier) tidy(class slots) {
	for s := f.present & class; s != 0; s = withoutLowest(s) {
		v := lowest(s)
		for others := f.present & class &^ only(v); others != 0; others = withoutLowest(others) {
			if f.links[v]&^only(v)&^f.links[lowest(others)] == 0 {
				f.drop(v)
				break
			}
		}
	}
	for s := class; f.present&s != 0; s = withoutLowest(s) {
		greatest := lowest(f.present & s)
		for others := f.present & s; others != 0; others = withoutLowest(others) {
			if f.links[lowest(others)]&^class > f.links[greatest]&^class {
				greatest = lowest(others)
			}
		}
		if greatest != lowest(s) {
			f.swap(greatest, lowest(s))
		}
	}
}

func (f *frontier) drop(v int) {
	for s := f.links[v]; s != 0; s = withoutLowest(s) {
		f.links[lowest(s)] &^= only(v)
	}
	f.present, f.links[v] = f.present&^only(v), 0
}

func (f *frontier) swap(a, b int) {
	both := only(a) | only(b)
	swapped := func(s slots) slots {
		if bits.OnesCount64(s&both) == 1 {
			return s ^ both
		}
		return s
	}
	f.links[a], f.links[b], f.present = f.links[b], f.links[a], swapped(f.present)
	for s := f.links[a] | f.links[b] | both; s != 0; s = withoutLowest(s) {
		f.links[lowest(s)] = swapped(f.links[lowest(s)])
	}
}

// A layout puts the links of the first slots side by side in the words of a key.
type layout struct {
	width, perWord, words int
	connected             bool // whether the first word is for the components
}

func layoutFor(used slots, connected bool) layout {
	width := max(1, bits.Len64(used))
	perWord := 64 / width
	p := layout{width, perWord, (width + perWord - 1) / perWord, connected}
	if connected {
		p.words++
	}
	return p
}

func (p layout) pack(f *frontier, key []uint64) {
	if p.connected {
		key[0], key = f.components.pack(), key[1:]
	}
	links, width := f.links[:p.width], uint(p.width)%64
	for i := range key {
		var word uint64
		row := links[i*p.perWord : min(len(links), (i+1)*p.perWord)]
		for j := len(row) - 1; j >= 0; j-- {
			word = word<<width | row[j]
		}
		key[i] = word
	}
}

// unpack leaves the slots beyond the width of the layout as they are.
func (p layout) unpack(key []uint64, f *frontier) {
	f.components = components{}
	if p.connected {
		f.components, key = unpackComponents(key[0]), key[1:]
	}
	links, width, mask := f.links[:p.width], uint(p.width)%64, ^slots(0)>>(slotCount-p.width)
	var present slots
	for i, word := range key {
		row := links[i*p.perWord : min(len(links), (i+1)*p.perWord)]
		for j := range row {
			row[j] = word & mask
			present |= word
			word >>= width
		}
	}
	f.present = present & mask
}
