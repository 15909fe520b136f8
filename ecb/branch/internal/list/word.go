// This file is the search of cubes.go once the live elements fit a word, however many fixed vertices they have.
// Reducing costs several times as much as a branching, and frees nothing while most elements close holes with each
// other. So it is left out after a step that has removed over a fifth of the undecided elements.

package list

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
)

// A node is a subtree of the search within a word.
type node struct {
	in, open    uint64 // the live elements that are included, and undecided
	taken, free uint64 // what the cube has gained within the word
	dense       bool   // whether the last step has shown that reducing is unlikely to pay
}

// fits reports whether the live elements fit a word.
func (s *cubeSearch) fits() bool {
	return s.Undecided <= s.WordSize && s.Undecided+len(s.included()) <= s.WordSize
}

// finishInWord emits all that lies below a state that fits.
func (s *cubeSearch) finishInWord(d descent) {
	in, open := s.word.Load(s.State, s.included(), s.undecided(d.candidates))
	if !d.sifted {
		open = s.word.Addable(in, open)
	}
	plain := !s.wholeCubes && !s.guided && !s.emitter.Bounded()
	s.framed = plain && len(s.Free) == 0 && !s.elementsFitWord()
	if s.framed { // the cubes are then many and tiny, so they share one frame
		s.framedIn = in
		s.reframe(s.appendWith(s.scratch[:0], s.chosen, ground.Absent), s.word.Elements)
		defer s.flush()
	}
	s.branch(node{in: in, open: open, dense: d.idle > 0})
}

// fewOpen is the number of elements that are decided faster than reduced.
const fewOpen = 3

// branch lists a subtree. Each level of the recursion decides one of 64 elements.
func (s *cubeSearch) branch(n node) {
	for !word.AtMostOne(n.open) && s.worthBranching(n) {
		v := word.Lowest(n.open)
		if !n.dense && word.Size(n.open) > fewOpen || s.wholeCubes {
			var live uint64
			live, v = s.word.Reduce(n.in|n.open, n.open)
			n.in, n.open, n.free = n.in&live, n.open&live, n.free|n.open&^live
			if n.open == 0 {
				break
			}
		}
		leave, take := true, true
		if s.guided {
			leave, take = s.branches(len(s.Free) + word.Size(n.free) + s.weighInWord(n.in, n.open))
		}
		n.open &^= 1 << v
		if leave {
			s.branch(n)
		}
		if !take {
			return
		}
		closers := s.word.Closers(n.in, v, n.open)
		n.dense = 5*word.Size(closers) > word.Size(n.open)
		n.in, n.open, n.taken = n.in|1<<v, n.open&^closers, n.taken|1<<v
	}
	if s.framed {
		s.expand(s.framedIn|n.taken, n.open|n.free)
		return
	}
	chosen, free := len(s.chosen), len(s.Free)
	s.chosen, s.Free = s.word.AppendElements(s.chosen, n.taken), s.word.AppendElements(s.Free, n.open|n.free)
	s.cube(s.Free)
	s.chosen, s.Free = s.chosen[:chosen], s.Free[:free]
}

// worthBranching reports whether the subtree may have a wanted solution with two more elements. If not, it can be
// treated as a cube, since no single open element closes a hole.
func (s *cubeSearch) worthBranching(n node) bool {
	s.nodes++
	if s.nodes%256 == 0 {
		s.poll()
	}
	least := len(s.chosen) + word.Size(n.taken)
	return !s.hopeless(least+2, least+len(s.Free)+word.Size(n.open|n.free))
}

// maxIncluded is the number of chosen elements up to which a word has enough room left to sift candidates in it.
func (s *cubeSearch) maxIncluded() int { return s.WordSize * 3 / 4 }

// appendClosers appends the undecided elements that close a hole, a word at a time. At most maxIncluded elements are
// chosen, v last, and d is as it was before v.
func (s *cubeSearch) appendClosers(closers []int32, v int32, d descent) []int32 {
	included := s.included()
	if len(included) == 1 {
		return closers
	}
	for others := range slices.Chunk(s.undecided(d.candidates), s.WordSize-len(included)) {
		in, open := s.word.LoadToSift(s.State, included, others)
		if d.sifted { // then every hole runs through v
			last, _ := slices.BinarySearch(s.word.Elements, v)
			closers = s.word.AppendElements(closers, s.word.Closers(in&^(1<<last), last, open))
		} else {
			closers = s.word.AppendElements(closers, open&^s.word.Addable(in, open))
		}
	}
	return closers
}
