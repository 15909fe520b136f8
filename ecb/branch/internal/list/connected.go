// This file lists the connected solutions. Each is grown outward from its first element, or from a required one. The
// undecided vertices beside what it has reached are its front, and each of those in turn is taken, if it closes no
// hole, or left out for good. So each connected solution is met once and no disconnected one is met at all. A step
// costs one hole test, and a search of the graph while some required element is not yet reached.

package list

import "github.com/nestpoint/nestpoint/ecb/branch/internal/ground"

// connectedSearch grows a solution outward from its first element.
type connectedSearch struct {
	*walker
	required []int32
	reached  []bool  // the vertices of inner and of front
	inner    []int32 // the included vertices that the solution touches
	front    []int32 // the undecided vertices beside them, and some that were
	growths  []growth
}

// A growth is one vertex that was taken, with what is needed to take it back.
type growth struct {
	vertex               int32
	next                 int  // the place in the front after the vertex; 0 for the first of a solution
	leave                bool // whether the solutions without the vertex are still to come
	before               ground.Checkpoint
	inner, front, chosen int
}

func newConnectedSearch(w *walker) *connectedSearch {
	w.Fill()
	return &connectedSearch{walker: w, required: w.Required(), reached: make([]bool, w.Adjacent.Len())}
}

func (s *connectedSearch) run() {
	if len(s.required) > 0 {
		s.growFrom(s.required[0])
		return
	}
	defer s.Undo(s.Now())
	for v := range s.Elements {
		if s.Status[v] != ground.Undecided {
			continue
		}
		leave, take := s.branches(s.Undecided)
		if take {
			s.growFrom(v)
		}
		if !leave || s.stopped {
			return
		}
		s.Set(v, ground.Absent)
	}
	s.cube(nil)
}

// growFrom lists the connected solutions that hold first.
func (s *connectedSearch) growFrom(first int32) {
	s.grow(first, 0, false)
	s.descend(0)
	for len(s.growths) > 0 {
		g := pop(&s.growths)
		s.takeBack(g)
		if g.leave && !s.stopped {
			s.Set(g.vertex, ground.Absent)
			s.descend(g.next)
		}
	}
}

// descend decides the front from next on, taking what it can, until it comes to a leaf.
func (s *connectedSearch) descend(next int) {
	for ; ; next++ {
		s.poll()
		if s.hopeless(len(s.chosen), len(s.chosen)+s.Undecided) || !s.canReachRequired() {
			return
		}
		if next == len(s.front) {
			s.cube(nil)
			return
		}
		v, leave, take := s.front[next], true, false
		if len(s.chosen) < s.emitter.MaxSize && !s.OnHole(v, ground.Included) {
			leave, take = s.branches(s.Undecided)
		}
		switch {
		case take:
			s.grow(v, next+1, leave)
		case leave:
			s.Set(v, ground.Absent)
		default:
			return
		}
	}
}

// grow takes v, unless it is required, and reaches out from it.
func (s *connectedSearch) grow(v int32, next int, leave bool) {
	s.growths = append(s.growths, growth{v, next, leave, s.Now(), len(s.inner), len(s.front), len(s.chosen)})
	if s.Status[v] == ground.Undecided {
		s.Set(v, ground.Included)
		s.chosen = append(s.chosen, v)
	}
	s.reached[v], s.inner = true, append(s.inner, v)
	for i := len(s.inner) - 1; i < len(s.inner); i++ {
		for _, w := range s.Adjacent.Row(s.inner[i]) {
			switch {
			case s.reached[w] || s.Status[w] == ground.Absent:
				continue
			case s.Status[w] == ground.Included:
				s.inner = append(s.inner, w)
			default:
				s.front = append(s.front, w)
			}
			s.reached[w] = true
		}
	}
}

func (s *connectedSearch) takeBack(g growth) {
	s.Undo(g.before)
	for _, w := range s.inner[g.inner:] {
		s.reached[w] = false
	}
	for _, w := range s.front[g.front:] {
		s.reached[w] = false
	}
	s.reached[g.vertex] = g.next > 0 // it stays in the front that it came from
	s.inner, s.front, s.chosen = s.inner[:g.inner], s.front[:g.front], s.chosen[:g.chosen]
}

func (s *connectedSearch) canReachRequired() bool {
	for _, v := range s.required {
		if !s.reached[v] {
			return s.HangTogether(s.required)
		}
	}
	return true
}
