// This file lists the maximal solutions. It grows a solution greedily, dropping each element that closes a hole, so the
// first comes after one test for each element. Then it goes back, and skips an element that it took. The solution can
// now be maximal only if the skipped element becomes blocked, that is, comes to close a hole with it, as an excluded
// vertex must come to be dominated in a maximal independent set. So the search looks for a hole through that element
// among what may still be taken, gives up if there is none, and else branches on the elements of that hole first. Once
// every skipped element is blocked it is greedy again. The holes are found as they are wanted, and one is kept at a
// time.
//
// While few elements are included, the others are tested a word at a time, and maximalword.go takes over when all that
// still matter fit one.
//
// Space is linear. A step back costs a test of each undecided element and a search for a hole, and the time for one
// solution has no bound.

package list

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/grow"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// maximalSearch lists the maximal solutions.
type maximalSearch struct {
	*walker
	solution  *grow.Stack                 // the included vertices
	connected func(solution []int32) bool // nil unless the solutions must be
	order     []int32                     // the undecided elements at the start, busiest first
	skipped   []int32                     // the elements that were left out though they closed no hole
	hole      []int32                     // what is still to take of a hole that would block skipped[blocked]
	waiting   []pendingLeave
	conflicts uint64 // how often an element has closed a hole, or a size was out of bounds
	progress

	// For the search within a word.
	peeled    []int32    // the chosen elements that lie on no hole
	neighbors [64]uint64 // by bit
	witness   [64]uint64 // by bit: the rest of the hole that was last found through it, or 0

	// For writing solutions in order.
	required, ascending, sorted []int32
}

// progress is how far the search has come on its way down.
type progress struct {
	next    int  // the elements before this place in the order are decided
	blocked int  // the skipped elements before this place close a hole
	sifted  bool // whether no undecided element does
}

// A pendingLeave is the branch that leaves the element out. It waits while the other is searched.
type pendingLeave struct {
	progress
	element         int32
	before          ground.Checkpoint
	chosen, skipped int
	conflicts       uint64
}

func newMaximalSearch(w *walker, connected bool) *maximalSearch {
	w.Start()
	w.chosen = append(w.chosen, w.Free...) // every maximal solution has those
	s := &maximalSearch{walker: w, solution: grow.NewStack(w.State), required: rows.SortedSet(w.chosen)}
	s.peeled = w.appendWith(nil, w.chosen, ground.Absent)
	s.order = w.appendWith(nil, rows.Identity(w.Elements), ground.Undecided)
	s.ascending = rows.SortedSet(slices.Concat(s.order, s.required))
	slices.SortStableFunc(s.order, func(a, b int32) int { return cmp.Compare(w.Degree[b], w.Degree[a]) })
	if connected {
		s.connected = w.ConnectedTest()
	}
	return s
}

func (s *maximalSearch) run() {
	start := pendingLeave{before: s.Now(), chosen: len(s.chosen)}
	s.descend()
	for len(s.waiting) > 0 && !s.stopped {
		l := pop(&s.waiting)
		if l.conflicts == s.conflicts { // all that came after the element fitted with it, so it cannot be blocked
			continue
		}
		s.returnTo(l)
		s.leave(l.element)
		s.descend()
	}
	s.returnTo(start)
	s.waiting = s.waiting[:0]
}

func (s *maximalSearch) returnTo(l pendingLeave) {
	s.Undo(l.before)
	s.solution.Truncate(l.chosen - len(s.required))
	s.progress, s.chosen, s.skipped, s.hole = l.progress, s.chosen[:l.chosen], s.skipped[:l.skipped], nil
}

func (s *maximalSearch) leave(v int32) {
	s.Set(v, ground.Absent)
	s.skipped, s.hole = append(s.skipped, v), nil
}

// drop removes an element that closes a hole.
func (s *maximalSearch) drop(v int32) {
	s.Set(v, ground.Absent)
	s.conflicts++
}

// descend takes elements until the solution is maximal, and emits it, or until it cannot become so.
func (s *maximalSearch) descend() {
	for {
		s.poll()
		if s.hopeless(len(s.chosen), len(s.chosen)+s.Undecided) {
			s.conflicts++
			return
		}
		if s.blocked < len(s.skipped) && s.wordsSift() && s.Undecided <= maxEager {
			s.sift()
			s.hole = nil
		}
		if s.finishInWord() || len(s.hole) == 0 && !s.findBlockingHole() {
			return
		}
		if s.Undecided == 0 {
			s.emit()
			return
		}
		v, inHole := s.pick()
		if !s.sifted && !s.solution.Addable(v) {
			s.drop(v)
			if inHole {
				s.hole = nil
				s.sift()
			}
			continue
		}
		leave, take := s.branches(s.weigh(s.order[s.next:], len(s.required)))
		switch {
		case take:
			s.take(v, leave)
		case leave:
			s.leave(v)
		default:
			return
		}
	}
}

// pick returns the next element to decide.
func (s *maximalSearch) pick() (v int32, inHole bool) {
	if len(s.hole) > 0 {
		return pop(&s.hole), true
	}
	for s.Status[s.order[s.next]] != ground.Undecided {
		s.next++
	}
	return s.order[s.next], false
}

func (s *maximalSearch) take(v int32, leaveLater bool) {
	if leaveLater {
		s.waiting = append(s.waiting, pendingLeave{s.progress, v, s.Now(), len(s.chosen), len(s.skipped), s.conflicts})
	}
	s.Set(v, ground.Included)
	s.solution.Add(v)
	s.chosen, s.sifted = append(s.chosen, v), false
}

// sift drops the undecided elements that close a hole.
func (s *maximalSearch) sift() {
	if s.sifted {
		return
	}
	s.sifted = true
	if s.wordsSift() {
		s.siftByWords()
		return
	}
	for i, v := range s.order[s.next:] {
		if s.Status[v] == ground.Undecided && !s.solution.Addable(v) {
			s.drop(v)
		}
		if i%256 == 255 {
			s.poll()
		}
	}
}

// wordsSift reports whether so few elements are included that it pays to test the others a word at a time.
func (s *maximalSearch) wordsSift() bool { return 2*s.room() > s.WordSize }

// findBlockingHole finds a hole through the first skipped element that is not yet blocked, if there is such an element.
// It returns false if that one or the last can no longer be blocked.
func (s *maximalSearch) findBlockingHole() bool {
	for s.blocked < len(s.skipped) && !s.solution.Addable(s.skipped[s.blocked]) {
		s.blocked++
	}
	if s.blocked == len(s.skipped) {
		return true
	}
	if !s.guided { // a path is replayed near the root, where sifting tests many elements and drops few
		s.sift()
	}
	last := len(s.skipped) - 1
	if s.Undecided == 0 || last > s.blocked && !s.OnHole(s.skipped[last], ground.Undecided) {
		return false
	}
	hole := s.Hole(s.skipped[s.blocked], ground.Undecided)
	s.hole = s.appendWith(hole[:0], hole, ground.Undecided)
	return len(s.hole) > 0
}

func (s *maximalSearch) emit() {
	if !s.probing && (s.connected == nil || s.connected(s.chosen)) {
		s.emitter.List(s.inOrder())
	}
}

// inOrder returns the chosen elements, which the emitter then need not sort. The slice is reused.
func (s *maximalSearch) inOrder() []int32 {
	required := s.required
	s.sorted = s.sorted[:0]
	for _, v := range s.ascending {
		if len(required) > 0 && required[0] == v {
			s.sorted, required = append(s.sorted, v), required[1:]
		} else if s.Status[v] == ground.Included {
			s.sorted = append(s.sorted, v)
		}
	}
	return s.sorted
}
