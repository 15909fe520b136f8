// This file lists by branch and reduce. Reducing peels off what lies on no hole, and an undecided vertex that goes
// that way is free. The search then leaves the busiest vertex out, or takes it if that closes no hole. The two sides
// share no solution, and where nothing is undecided any set of free elements may join the chosen ones: a cube. Space
// is linear. The time for one cube has no bound, but a cube often holds very many solutions.

package list

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// cubeSearch is branch and reduce. It hands over to one word as soon as the live
// vertices fit.
type cubeSearch struct {
	*walker
	order []int32 // the undecided vertices at the start, busiest first

	word        word.Graph
	in, open    uint64 // as the word was loaded
	fixed, also uint64 // the chosen and the free elements outside it, if elements fit a word
	inPlace     bool   // whether each bit of the word is that element
	direct      bool   // whether cubes can go straight to expand
	nodes       uint
	waiting     []taking
}

// A taking is the side of a fork that takes the vertex. It waits while the other side is searched.
type taking struct {
	vertex     int32
	eager      bool
	candidates []int32
	before     ground.Checkpoint
	chosen     int
}

func newCubeSearch(w *walker) *cubeSearch {
	w.Start()
	s := &cubeSearch{walker: w, direct: w.elementsFitWord() && w.cubes == nil && !w.emitter.Bounded()}
	s.order = slices.DeleteFunc(rows.Identity(w.Adjacent.Len()), s.decided)
	slices.SortStableFunc(s.order, func(a, b int32) int { return cmp.Compare(w.Degree[b], w.Degree[a]) })
	if w.Live <= w.WordSize {
		s.load(s.order)
	}
	return s
}

func (s *cubeSearch) decided(v int32) bool { return s.Status[v] != ground.Undecided }

// mostEager is the number of live vertices up to which the search looks at all
// of them in each step.
const mostEager = 512

func (s *cubeSearch) run() {
	if s.Live <= s.WordSize {
		s.branchInWord(s.in, s.open, 0, 0)
		return
	}
	start, required := s.Now(), len(s.chosen)
	s.descend(s.order)
	for len(s.waiting) > 0 && !s.stopped {
		t := pop(&s.waiting)
		s.Undo(t.before)
		if s.OnHole(t.vertex, ground.Included) {
			continue
		}
		s.Set(t.vertex, ground.Included)
		s.chosen = append(s.chosen[:t.chosen], s.Element[t.vertex])
		if t.eager {
			s.DropClosers(t.vertex)
			s.Reduce()
		}
		s.descend(t.candidates)
	}
	s.Undo(start)
	s.chosen, s.waiting = s.chosen[:required], s.waiting[:0]
}

// descend leaves vertices out of a reduced state until it comes to a leaf. candidates holds the undecided vertices.
func (s *cubeSearch) descend(candidates []int32) {
	for !s.finish(candidates) {
		for s.decided(candidates[0]) {
			candidates = candidates[1:]
		}
		v, eager := candidates[0], s.Live <= mostEager
		if eager {
			if len(candidates) > mostEager {
				candidates = slices.DeleteFunc(slices.Clone(candidates), s.decided)
			}
			v = s.Busiest(candidates)
		}
		leave, take := s.fork(s.Undecided + len(s.Free))
		if take {
			s.waiting = append(s.waiting, taking{v, eager, candidates, s.Now(), len(s.chosen)})
		}
		if !leave {
			return
		}
		s.Remove(v)
		s.Reduce()
	}
}

// finish emits all that lies below the state, and returns false if that takes a fork outside a word.
func (s *cubeSearch) finish(candidates []int32) bool {
	s.poll()
	switch {
	case s.hopeless(len(s.chosen), len(s.chosen)+s.Undecided+len(s.Free)):
	case s.Undecided == 0 || len(s.chosen) == s.emitter.MaxSize:
		s.cube(s.Free)
	case s.Live <= s.WordSize:
		s.load(candidates)
		s.branchInWord(s.in, s.open, 0, 0)
	default:
		return false
	}
	return true
}

func (s *cubeSearch) load(candidates []int32) {
	vertices := rows.SortedSet(slices.Concat(s.Components(candidates)...))
	s.inPlace = int(s.Adjacent.Len()) <= s.WordSize
	if s.inPlace {
		vertices = rows.Identity(s.Adjacent.Len())
	}
	s.in, s.open = s.word.Load(s.State, vertices)
	if s.elementsFitWord() {
		s.fixed, s.also = word.Of(s.chosen), word.Of(s.Free)
	}
}

// branchInWord takes the included and the undecided vertices that are live, and
// those that were taken and found free within the word. Each level of the recursion decides one of 64 vertices.
func (s *cubeSearch) branchInWord(in, open, taken, free uint64) {
	for !word.AtMostOne(open) {
		if !s.direct || s.stopped {
			least := len(s.chosen) + word.Size(taken)
			s.nodes++
			if s.nodes%1024 == 0 {
				s.poll()
			}
			if s.hopeless(least, least+len(s.Free)+word.Size(open|free)) {
				return
			}
		}
		v := word.Lowest(open)
		if !word.AtMostTwo(open) || s.cubes != nil { // two are decided faster than reduced
			var live uint64
			live, v = s.word.Reduce(in|open, open)
			free |= open &^ live
			in, open = in&live, open&live
			if open == 0 {
				break
			}
		}
		leave, take := true, true
		if s.guided {
			leave, take = s.fork(word.Size(open|free) + len(s.Free))
		}
		open &^= 1 << v
		if take {
			s.branchInWord(in|1<<v, open&^s.word.Closers(in, v, open), taken|1<<v, free)
		}
		if !leave {
			return
		}
	}
	// One undecided vertex closes no hole, so it is free.
	free |= open
	if s.direct && !s.guided {
		s.expand(s.fixed|s.asElements(taken), s.also|s.asElements(free))
		return
	}
	chosen, others := len(s.chosen), len(s.Free)
	s.chosen, s.Free = s.appendElements(s.chosen, taken), s.appendElements(s.Free, free)
	s.cube(s.Free)
	s.chosen, s.Free = s.chosen[:chosen], s.Free[:others]
}

func (s *cubeSearch) asElements(set uint64) (elements uint64) {
	if s.inPlace {
		return set
	}
	for ; set != 0; set = word.Rest(set) {
		elements |= 1 << s.word.Vertices[word.Lowest(set)]
	}
	return elements
}

func (s *cubeSearch) appendElements(elements []int32, set uint64) []int32 {
	for ; set != 0; set = word.Rest(set) {
		elements = append(elements, s.word.Vertices[word.Lowest(set)])
	}
	return elements
}
