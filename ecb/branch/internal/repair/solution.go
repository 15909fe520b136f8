// This file keeps a solution, and for each removed vertex a reason why it cannot be put back, so that after a change
// only those have to be tested whose reason has lapsed.
//
// One kind of reason is a hole. It lapses when it loses a vertex. But holes are often long, slow to find and quick to
// lapse, so most vertices have a lighter reason. Call two kept neighbours of v linked if they have a common kept
// neighbour, and take the classes that this generates. If a kept path joins two classes, then a shortest such path has
// no other neighbour of v and is not of length 2, so it closes a hole with v. The reason is a pair of neighbours in
// different classes and the same component. It lapses when the components part them, or when a vertex comes in that
// may link them.

package repair

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// A reason is a hole or a pair. The zero value is that of a kept vertex.
type reason struct {
	hole []int32 // those of its other vertices that may be removed
	pair [2]int32
}

func (r *reason) isPair() bool { return r.pair[0] != r.pair[1] }

// solution is a set of kept vertices without a hole.
type solution struct {
	*merged
	kept       *ground.Subgraph
	components ground.Forest
	reasons    []reason  // by vertex
	blamed     [][]int32 // by vertex: the removed ones whose hole holds it
	read       int       // adjacencies, beside those that kept counts

	classes ground.Forest // of the neighbours of one vertex
	marks   []int32       // by vertex; all 0 between calls
	marked  []int32
}

func newSolution(m *merged) solution {
	n := m.Adjacent.Len()
	return solution{
		merged: m, kept: ground.NewSubgraph(&m.Adjacent), components: rows.Identity(n),
		reasons: make([]reason, n), blamed: make([][]int32, n), marks: make([]int32, n),
	}
}

// reset keeps only what must be kept, and forgets all reasons.
func (s *solution) reset() {
	s.kept.Clear()
	clear(s.reasons)
	for v := range s.Adjacent.Len() {
		s.blamed[v] = s.blamed[v][:0]
		s.kept.Set(v, s.Initial[v] == ground.Included)
	}
	s.findComponents()
}

// findComponents must be called after a vertex has left, before the components are used.
func (s *solution) findComponents() {
	for v := range s.components {
		s.components[v] = -1
	}
	for root := range s.Adjacent.Len() {
		if s.components[root] >= 0 {
			continue
		}
		s.components[root] = root
		if !s.kept.Has(root) {
			continue
		}
		queue := append(s.marked[:0], root)
		for i := 0; i < len(queue); i++ {
			for _, w := range s.kept.Row(queue[i]) {
				if s.components[w] < 0 {
					s.components[w], queue = root, append(queue, w)
				}
			}
		}
		s.marked = queue[:0]
	}
	s.read += 2 * len(s.components)
}

func (s *solution) setReason(v int32, r reason) {
	for _, w := range s.reasons[v].hole {
		i, last := slices.Index(s.blamed[w], v), len(s.blamed[w])-1
		s.blamed[w][i] = s.blamed[w][last]
		s.blamed[w] = s.blamed[w][:last]
		s.read += 1 + i/8
	}
	s.reasons[v] = r
	for _, w := range r.hole {
		s.blamed[w] = append(s.blamed[w], v)
	}
}

// hole returns the vertices that could be removed from a hole through v, and whether there is such a hole.
func (s *solution) hole(v int32) (others []int32, found bool) {
	hole := s.kept.Hole(v)
	return slices.DeleteFunc(hole, func(w int32) bool { return s.Initial[w] == ground.Included }), hole != nil
}

// putBack keeps the removed v, or else finds the reason why not. It reports whether v is kept.
func (s *solution) putBack(v int32) bool {
	var r reason
	blocked := false
	if s.closesCycle(v) {
		r.pair = s.unlinkedPair(v)
		blocked = r.isPair()
		if !blocked {
			r.hole, blocked = s.hole(v)
		}
	}
	s.setReason(v, r)
	if blocked {
		return false
	}
	s.kept.Set(v, true)
	for _, w := range s.kept.Row(v) {
		s.components.Join(v, w)
	}
	return true
}

func (s *solution) mark(v, value int32) {
	s.marks[v], s.marked = value, append(s.marked, v)
}

func (s *solution) unmark() {
	for _, v := range s.marked {
		s.marks[v] = 0
	}
	s.read += 2 + len(s.marked)
	s.marked = s.marked[:0]
}

// closesCycle reports whether v has two neighbours in one component.
func (s *solution) closesCycle(v int32) bool {
	defer s.unmark()
	for _, w := range s.kept.Row(v) {
		root := s.components.Root(w)
		if s.marks[root] != 0 {
			return true
		}
		s.mark(root, 1)
	}
	return false
}

// unlinkedPair returns two neighbours of v in one component but different classes, or the zero value.
func (s *solution) unlinkedPair(v int32) [2]int32 {
	// A mark is the place of a neighbour, plus 1.
	neighbors := s.kept.Row(v)
	s.classes = s.classes[:0]
	for i, a := range neighbors {
		place := int32(i)
		s.classes = append(s.classes, place)
		for _, w := range s.kept.Row(a) {
			if s.marks[w] == 0 {
				s.mark(w, place+1)
			} else {
				s.classes.Join(place, s.marks[w]-1)
			}
		}
		s.read += len(s.kept.Row(a))
	}
	s.unmark()
	defer s.unmark()
	for i, a := range neighbors {
		place, root := int32(i), s.components.Root(a)
		other := s.marks[root] - 1
		if other < 0 {
			s.mark(root, place+1)
		} else if s.classes.Root(other) != s.classes.Root(place) {
			return [2]int32{neighbors[other], a}
		}
	}
	return [2]int32{}
}

// appendParted appends those of the removed vertices whose pair is no longer in one component.
func (s *solution) appendParted(lapsed, removed []int32) []int32 {
	for _, v := range removed {
		if r := &s.reasons[v]; r.isPair() && s.components.Root(r.pair[0]) != s.components.Root(r.pair[1]) {
			lapsed = append(lapsed, v)
		}
	}
	s.read += len(removed)
	return lapsed
}

// appendLinked appends the vertices whose pair may be linked since v came in: its neighbours, and those that share
// two kept ones with it.
func (s *solution) appendLinked(lapsed []int32, v int32) []int32 {
	for _, a := range s.Adjacent.Row(v) {
		if s.reasons[a].isPair() {
			lapsed = append(lapsed, a)
		}
	}
	for _, a := range s.kept.Row(v) {
		for _, w := range s.Adjacent.Row(a) {
			switch {
			case !s.reasons[w].isPair():
			case s.marks[w] == 0:
				s.mark(w, 1)
			case s.marks[w] == 1:
				s.marks[w], lapsed = 2, append(lapsed, w)
			}
		}
		s.read += len(s.Adjacent.Row(a))
	}
	s.unmark()
	return lapsed
}
