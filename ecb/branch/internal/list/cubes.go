// This file lists by branch and reduce. Reducing peels off what lies on no hole, and an undecided vertex that goes
// that way is free. The search then leaves the busiest vertex out, or takes it if that closes no hole. The two sides
// share no solution, and where nothing is undecided any set of free elements may join the chosen ones: a cube. Space
// is linear. The time for one cube has no bound, but a cube often holds very many solutions.

package list

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// cubeSearch is branch and reduce. It hands over to a search within one word as soon as the state fits.
type cubeSearch struct {
	*walker
	order    []int32 // the undecided vertices at the start, busiest first
	required int     // the number of elements that are chosen at the start
	waiting  []pendingTake
	closers  []int32
	framed   bool   // whether the solutions go to the emitter as they are in the word, which is then its frame
	framedIn uint64 // the bits that all of them then have
}

// A descent is what the search knows on its way down, beside the state.
type descent struct {
	candidates []int32 // hold the undecided vertices
	sifted     bool    // whether none of those closes a hole
	idle       int     // the steps since a reduction last removed anything
}

// A pendingTake is the branch that takes the vertex. It waits while the other is searched.
type pendingTake struct {
	descent
	vertex int32
	before ground.Checkpoint
	chosen int
}

func newCubeSearch(w *walker) *cubeSearch {
	w.Start()
	s := &cubeSearch{walker: w, required: len(w.chosen)}
	s.order = slices.DeleteFunc(rows.Identity(w.Adjacent.Len()), s.decided)
	slices.SortStableFunc(s.order, func(a, b int32) int { return cmp.Compare(w.Degree[b], w.Degree[a]) })
	return s
}

func (s *cubeSearch) decided(v int32) bool { return s.Status[v] != ground.Undecided }

// maxEager is the number of live vertices up to which the search looks at all
// of them in each step.
const maxEager = 512

func (s *cubeSearch) run() {
	start := s.Now()
	s.descend(descent{candidates: s.order, sifted: s.required == 0})
	for len(s.waiting) > 0 && !s.stopped {
		t := pop(&s.waiting)
		s.Undo(t.before)
		if t.sifted || !s.OnHole(t.vertex, ground.Included) {
			s.chosen = s.chosen[:t.chosen]
			s.descend(s.take(t.vertex, t.descent))
		}
	}
	s.Undo(start)
	s.chosen, s.waiting = s.chosen[:s.required], s.waiting[:0]
}

// maxSifted is the number of undecided elements up to which a step may test them all.
const maxSifted = 1 << 14

// take includes v, and removes its closers where they are cheap to find.
func (s *cubeSearch) take(v int32, d descent) descent {
	s.Set(v, ground.Included)
	s.chosen = append(s.chosen, s.Element[v])
	switch {
	case len(s.chosen) == s.emitter.MaxSize: // nothing more will be taken
	case len(s.chosen) <= s.maxIncluded() && s.Undecided <= maxSifted:
		s.closers = s.appendClosers(s.closers[:0], v, d)
		d.idle, d.sifted = s.remove(d.idle, s.closers...), true
	default:
		d.sifted = false
	}
	return d
}

// crowded is the number of paths of two steps from a vertex beyond which reducing around it is costly, and seldom
// helps.
const crowded = 64

// remove takes vertices out and reduces, and returns the new number of idle steps. In a crowded place it reduces only
// after 0, 1, 2, 4, … idle steps.
func (s *cubeSearch) remove(idle int, vertices ...int32) int {
	if len(vertices) == 0 {
		return idle
	}
	if isPowerOfTwo := idle&(idle-1) == 0; !isPowerOfTwo && s.TwoSteps(vertices[0]) > crowded {
		for _, v := range vertices {
			s.Set(v, ground.Absent)
		}
		return idle + 1
	}
	for _, v := range vertices {
		s.Remove(v)
	}
	live := s.Live
	s.Reduce()
	if s.Live < live {
		return 0
	}
	return idle + 1
}

// descend leaves vertices out until it comes to a leaf.
func (s *cubeSearch) descend(d descent) {
	for !s.finish(d) {
		for s.decided(d.candidates[0]) {
			d.candidates = d.candidates[1:]
		}
		if len(d.candidates) > 2*s.Undecided+maxEager { // halving keeps the copies within linear space
			d.candidates = slices.Clone(slices.DeleteFunc(slices.Clone(d.candidates), s.decided))
		}
		v := d.candidates[0]
		if s.Live <= maxEager {
			v = s.Busiest(d.candidates)
		}
		leave, take := s.branches(len(s.Free) + s.weigh(d.candidates, s.required))
		if take {
			s.waiting = append(s.waiting, pendingTake{d, v, s.Now(), len(s.chosen)})
		}
		if !leave {
			return
		}
		d.idle = s.remove(d.idle, v)
	}
}

// finish emits all that lies below the state, and returns false if that takes a branching outside a word.
func (s *cubeSearch) finish(d descent) bool {
	s.poll()
	switch {
	case s.hopeless(len(s.chosen), len(s.chosen)+s.Undecided+len(s.Free)):
	case s.Undecided == 0 || len(s.chosen) == s.emitter.MaxSize:
		s.cube(s.Free)
	case d.sifted && len(s.chosen)+1 == s.emitter.MaxSize: // any one may join, and the bound keeps out a second
		s.cube(s.appendWith(slices.Clone(s.Free), d.candidates, ground.Undecided))
	case s.fits():
		s.finishInWord(d)
	default:
		return false
	}
	return true
}
