// This file lists the minimal sets of elements that meet every hole, whose
// complements are the maximal solutions. It branches on the elements of one hole
// at a time, and gives up as soon as a removed element is no longer needed, which
// it is while it lies on a hole with what is left (Murakami and Uno 2014). The
// holes are found as they are wanted, never listed.
//
// A step costs a hole test for each removed element whose hole it broke. The time for one solution has no bound.

package list

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// maximalSearch lists the maximal solutions.
type maximalSearch struct {
	*walker
	connected bool
	core      *ground.State // reduced, so that the holes are looked for in less
	removed   []int32
	witness   [][]int32 // for each of those, a hole through it
	waiting   []removal
}

// A moment is a point to which the search can return.
type moment struct {
	state, core     ground.Checkpoint
	chosen, removed int
}

// A removal is the side of a fork that removes the vertex. It waits while the other side is searched.
type removal struct {
	vertex, first int32 // no vertex before first lies on a hole
	before        moment
}

func newMaximalSearch(w *walker, connected bool) *maximalSearch {
	w.Fill()
	core := ground.NewState(w.Graph)
	core.Start()
	return &maximalSearch{walker: w, connected: connected, core: core}
}

func (s *maximalSearch) moment() moment {
	return moment{s.Now(), s.core.Now(), len(s.chosen), len(s.removed)}
}

func (s *maximalSearch) returnTo(m moment) {
	s.Undo(m.state)
	s.core.Undo(m.core)
	s.chosen, s.removed, s.witness = s.chosen[:m.chosen], s.removed[:m.removed], s.witness[:m.removed]
}

func (s *maximalSearch) run() {
	start := s.moment()
	s.visit(0)
	for len(s.waiting) > 0 && !s.stopped {
		r := pop(&s.waiting)
		s.returnTo(r.before)
		s.Set(r.vertex, ground.Absent)
		s.removed, s.witness = append(s.removed, r.vertex), append(s.witness, nil)
		if s.allNeeded() {
			s.core.Remove(r.vertex)
			s.core.Reduce()
			s.visit(r.first)
		}
	}
	s.returnTo(start)
	s.waiting = s.waiting[:0]
}

// visit branches on a hole through a vertex from first on, or emits the solution if there is none.
func (s *maximalSearch) visit(first int32) {
	s.poll()
	if s.hopeless(len(s.chosen), len(s.chosen)+s.Undecided) {
		return
	}
	for v := first; v < s.Elements; v++ {
		if s.core.Status[v] != ground.Undecided {
			continue
		}
		if hole := s.core.Hole(v, ground.Undecided); hole != nil {
			s.breakHole(append(hole, v), v)
			return
		}
		s.core.Peel(v)
		s.core.Reduce()
	}
	s.emit()
}

// breakHole queues the removal of each vertex of a hole, with those before it
// kept. The last is tried first: a vertex that is removed only when it must be is
// needed for good, so the first solution comes without backtracking.
func (s *maximalSearch) breakHole(hole []int32, first int32) {
	hole = slices.DeleteFunc(hole, func(v int32) bool { return s.Status[v] != ground.Undecided })
	for i, v := range hole {
		leave, take := true, false
		if i < len(hole)-1 && !s.OnHole(v, ground.Included) { // the last is never kept
			leave, take = s.fork(s.core.Undecided)
		}
		if leave {
			s.waiting = append(s.waiting, removal{v, first, s.moment()})
		}
		if !take {
			return
		}
		s.Set(v, ground.Included)
		s.core.Set(v, ground.Included)
		s.chosen = append(s.chosen, v)
	}
}

// allNeeded renews the witnesses that the last removal broke. A witness for a
// smaller graph serves for a larger one, so none is ever restored.
func (s *maximalSearch) allNeeded() bool {
	last := s.removed[len(s.removed)-1]
	for i, v := range s.removed {
		if s.witness[i] == nil || slices.Contains(s.witness[i], last) {
			hole := s.Hole(v, ground.Included) // which no removal can break
			if hole == nil {
				hole = s.Hole(v, ground.Undecided)
			}
			if hole == nil {
				return false
			}
			s.witness[i] = hole
		}
	}
	return true
}

func (s *maximalSearch) emit() {
	for v := range s.Elements {
		if s.Status[v] == ground.Undecided {
			s.chosen = append(s.chosen, v)
		}
	}
	if !s.connected || s.HangTogether(s.chosen) {
		s.cube(nil)
	}
}
