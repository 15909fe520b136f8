package search

import (
	"math/bits"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// sparseSearch walks the family tree of a graph of any size. Wherever a subtree can be served from a window of 64
// vertices it hands over to a wordSearch, so speed falls gradually with size, and does not drop at 65 vertices.
type sparseSearch struct {
	*state
	Tuning

	idle    []*wordSearch
	members []int32
	scratch []uint64
}

func newSparseSearch(g *Graph, out *listing.Emitter, t Tuning) *sparseSearch {
	s := &sparseSearch{Tuning: t, scratch: make([]uint64, g.adjacent.Len())}
	s.state = newState(g, out, s.enterWindow)
	return s
}

// enterWindow is state.enter.
func (s *sparseSearch) enterWindow() int32 {
	floor, fits := s.chooseWindow()
	if !fits {
		return s.nextChild()
	}
	s.handOver(floor)
	return -1
}

// chooseWindow collects in s.members X and all addable vertices, if they fit.
// Otherwise it tries X, the addable vertices above pv(X), and as exits the
// smaller ones that could spoil any of those. floor is above the exits.
func (s *sparseSearch) chooseWindow() (floor int32, fits bool) {
	room := s.WindowSize - len(s.x)
	if room < s.Worthwhile {
		return 0, false
	}
	if s.aws.size > room {
		floor = s.top().vertex + 1
	}
	s.members = s.aws.appendAbove(s.members[:0], floor-1, room+1)
	if len(s.members) < s.Worthwhile || len(s.members) > room {
		return 0, false
	}
	for _, step := range s.steps[1:] {
		s.members = append(s.members, step.vertex)
	}
	if floor > 0 && !s.addExits(floor) {
		return 0, false
	}
	slices.Sort(s.members)
	return floor, true
}

func (s *sparseSearch) addExits(floor int32) (fits bool) {
	inner := s.members
	gather := func(w int32) bool {
		for _, v := range s.adjacent.Row(w) {
			if v < floor && s.scratch[v] == 0 && s.aws.has(v) {
				s.scratch[v] = 1
				s.members = append(s.members, v)
				if len(s.members) > s.WindowSize {
					return false
				}
			}
		}
		return true
	}
	fits = true
	for _, v := range inner {
		fits = fits && gather(v)
	}
	for _, v := range s.members[len(inner):] {
		s.scratch[v] = 0
	}
	return fits
}

func (s *sparseSearch) handOver(floor int32) {
	w := s.borrow()
	w.open(s.Graph, s.members, s.scratch)
	var x, good uint64
	for i, v := range w.vertices {
		if !s.aws.has(v) {
			x |= 1 << i
		}
		if s.good(v) {
			good |= 1 << i
		}
	}
	exits, _ := slices.BinarySearch(w.vertices, floor)
	w.exits = below(exits) &^ x
	w.outside = s.aws.size - bits.OnesCount64(good&^x)
	w.descendants(x, good)
	s.giveBack(w)
}

func (s *sparseSearch) giveBack(w *wordSearch) { s.idle = append(s.idle, w) }

// borrow returns a word search. They nest only while X fits in a window, so a
// worker has at most 64.
func (s *sparseSearch) borrow() *wordSearch {
	if last := len(s.idle) - 1; last >= 0 {
		w := s.idle[last]
		s.idle = s.idle[:last]
		return w
	}
	w := &wordSearch{batch: batch{out: s.out}, bounded: s.out.Bounded()}
	w.leave = func(steps []uint8) bool {
		size := len(s.x)
		for _, v := range steps {
			s.push(w.vertices[v])
		}
		goOn := s.subtree()
		s.popTo(size)
		return goOn
	}
	return w
}
