package sweep

import (
	"cmp"
	"math/bits"
	"slices"
)

// A step leads from one layer of states to the next. It decides one vertex, and places the forced ones around it.
type step struct {
	arrivals      slots   // forced vertices with no neighbour so far
	fixedArrivals slots   // those of them that are no elements
	group         group   // of the first move
	moves         []move  // all but the first are forced
	alike         []slots // classes of vertices that are done, and have the same neighbours as far as that matters
	touched       int     // no slot from here on is used during the step
	layout        layout  // of the states after it
	work          int     // for each state, without its value
	last          bool
}

// What planner.slot has for a vertex without one.
const (
	toCome    = -1
	forgotten = -2
)

// planner turns an order into steps. It works out once what all states of a layer have in common.
type planner struct {
	*merged
	order  []int32
	placed int // how many of the order are
	work   int // since that was last taken

	slot    []int8  // by vertex
	waiting []int32 // by vertex: how many neighbours are to come
	vertex  [slotCount]int32
	trace   [slotCount]slots // of a vertex that is done: its neighbours on 4-cycles that can still come about

	used, maybeOnSquare slots

	meetings []meeting // by vertex; zero between calls
	met      []int32
}

// A meeting is the common neighbours of two vertices.
type meeting struct {
	past   slots
	toCome int
}

func newPlanner(m *merged, order []int32) *planner {
	n := len(order)
	p := &planner{merged: m, order: order, waiting: make([]int32, n), meetings: make([]meeting, n)}
	p.slot = slices.Repeat([]int8{toCome}, n)
	for v := range p.waiting {
		p.waiting[v] = int32(len(m.adjacent.Row(int32(v))))
	}
	return p
}

func (p *planner) finished() bool { return p.placed == len(p.order) }

// next returns the next step, or nil if the slots do not suffice. It takes back those that no state occupies.
func (p *planner) next(occupied slots) *step {
	for s := p.used &^ occupied; s != 0; s = withoutLowest(s) {
		p.release(lowest(s))
		for slot := range p.trace {
			p.trace[slot] &^= only(lowest(s))
		}
	}
	s := &step{touched: bits.Len64(p.used)}
	for !p.finished() {
		v := p.order[p.placed]
		forced, alone := p.groups[v].forced(), int(p.waiting[v]) == len(p.adjacent.Row(v))
		if len(s.moves) > 0 && (!forced || alone) {
			break
		}
		if bits.OnesCount64(p.used) == usableSlots {
			return nil
		}
		m := p.place(v)
		s.touched = max(s.touched, m.slot+1)
		if forced && alone && p.waiting[v] > 0 {
			s.arrivals |= only(m.slot)
			if m.fixed {
				s.fixedArrivals |= only(m.slot)
			}
			continue
		}
		if len(s.moves) == 0 {
			s.group = p.groups[v]
		}
		s.moves = append(s.moves, m)
		s.work += 2 + 2*len(m.rechecks)
	}
	s.alike, s.layout, s.last = p.classes(), layoutFor(p.used, p.connected), p.finished()
	s.work += 8 + s.touched/2 + 2*s.layout.words + 4*len(s.alike)
	return s
}

func (p *planner) release(slot int) {
	p.slot[p.vertex[slot]] = forgotten
	p.used &^= only(slot)
	p.maybeOnSquare &^= only(slot)
}

func (p *planner) place(v int32) move {
	m := move{
		slot: lowest(^p.used), fixed: p.groups[v].fixed, neighbors: p.neighbors(v), maybeOnSquare: p.maybeOnSquare,
	}
	affected := m.neighbors | only(m.slot)
	p.meet(v, func(u int32, common meeting) {
		if p.slot[u] < 0 || bits.OnesCount64(common.past)+common.toCome < 2 {
			return
		}
		affected |= only(int(p.slot[u]))
		if m.adjacent == nil {
			m.adjacent = make([]slots, slotCount)
		}
		for s := common.past; s != 0; s = withoutLowest(s) {
			m.adjacent[lowest(s)] |= only(int(p.slot[u]))
		}
	})
	p.placed++
	p.slot[v], p.vertex[m.slot] = int8(m.slot), v
	p.used |= only(m.slot)
	for _, w := range p.adjacent.Row(v) {
		p.waiting[w]--
	}
	for s := affected; s != 0; s = withoutLowest(s) {
		if r, needed := p.recheck(lowest(s)); needed {
			m.rechecks = append(m.rechecks, r)
		}
	}
	return m
}

func (p *planner) neighbors(v int32) (s slots) {
	for _, w := range p.adjacent.Row(v) {
		if p.slot[w] >= 0 {
			s |= only(int(p.slot[w]))
		}
	}
	return s
}

// meet visits the vertices two steps from v, with their common neighbours. It passes over the forgotten ones.
func (p *planner) meet(v int32, visit func(u int32, common meeting)) {
	p.met = p.met[:0]
	for _, w := range p.adjacent.Row(v) {
		if p.slot[w] == forgotten {
			continue
		}
		p.work += 2 + len(p.adjacent.Row(w))/2
		for _, u := range p.adjacent.Row(w) {
			if u == v || p.slot[u] == forgotten {
				continue
			}
			common := &p.meetings[u]
			if *common == (meeting{}) {
				p.met = append(p.met, u)
			}
			if p.slot[w] == toCome {
				common.toCome++
			} else {
				common.past |= only(int(p.slot[w]))
			}
		}
	}
	for _, u := range p.met {
		visit(u, p.meetings[u])
		p.meetings[u] = meeting{}
	}
}

// recheck says when the vertex of a slot lies on an open 4-cycle, and releases the slot if no state needs it any more.
// The recheck itself is not needed if the vertex lies on one in every state.
func (p *planner) recheck(slot int) (r recheck, needed bool) {
	v := p.vertex[slot]
	r = recheck{slot: slot, done: p.waiting[v] == 0, squares: p.squares(v)}
	p.trace[slot] = 0
	for _, s := range r.squares {
		p.trace[slot] |= s.common
	}
	switch {
	case len(r.squares) > 0:
		p.maybeOnSquare |= only(slot)
	case r.done:
		p.release(slot)
	default:
		p.maybeOnSquare &^= only(slot)
	}
	return r, len(r.squares) == 0 || r.squares[0] != square{}
}

// squares returns those through v, the likeliest to stand first.
func (p *planner) squares(v int32) (squares []square) {
	p.meet(v, func(u int32, common meeting) {
		s := square{common: common.past, enough: 2 - common.toCome}
		if bits.OnesCount64(s.common) < s.enough || p.slot[u] != toCome && common.toCome == 0 {
			return
		}
		if p.slot[u] != toCome {
			s.opposite = only(int(p.slot[u]))
		}
		if s.enough <= 0 {
			s.common, s.enough = 0, 0
		}
		if len(squares) == 0 || s != squares[len(squares)-1] { // a hub has the same one many times
			squares = append(squares, s)
		}
	})
	p.work += 10 + 5*len(squares)
	slices.SortFunc(squares, func(a, b square) int {
		return cmp.Or(a.enough-b.enough, cmp.Compare(a.opposite, b.opposite), cmp.Compare(a.common, b.common))
	})
	return slices.Compact(squares)
}

// classes returns the sets of two or more vertices that are done and have the same trace. Such a vertex is avoided
// only as a common neighbour of two in its trace, so the future cannot tell those of a class apart but by their links.
func (p *planner) classes() (classes []slots) {
	var done slots
	for s := p.maybeOnSquare; s != 0; s = withoutLowest(s) {
		if p.waiting[p.vertex[lowest(s)]] == 0 {
			done |= only(lowest(s))
		}
	}
	for done != 0 {
		var class slots
		for s := done; s != 0; s = withoutLowest(s) {
			if p.trace[lowest(s)] == p.trace[lowest(done)] {
				class |= only(lowest(s))
			}
		}
		done &^= class
		if withoutLowest(class) != 0 {
			classes = append(classes, class)
		}
	}
	return classes
}
