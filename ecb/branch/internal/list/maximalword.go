// This file is the search of maximal.go once the live elements, and the skipped ones that are not yet blocked, fit a
// word. It drops all closers after each step, and keeps a witness for every skipped element: a hole through it among
// the live elements. A witness serves until it loses an element, and a skipped element that has none ends the branch.
// The search branches next on the witness that has the fewest undecided elements, so that its element is soon blocked,
// or found never to be.
//
// A step costs one search for closers, and one for a hole for each witness that it spoils.

package list

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
)

// unsettled returns the skipped elements that may not be blocked yet, and the undecided ones. The slice is reused.
func (s *maximalSearch) unsettled() []int32 {
	s.scratch = s.appendWith(append(s.scratch[:0], s.skipped[s.blocked:]...), s.order[s.next:], ground.Undecided)
	return s.scratch
}

// room returns how many bits a word has beside those of the included elements.
func (s *maximalSearch) room() int { return s.WordSize - len(s.chosen) + len(s.peeled) }

// siftByWords drops the undecided elements that close a hole, and pushes the skipped ones that do not onto s.skipped
// again.
func (s *maximalSearch) siftByWords() {
	included, unsettled := s.included(), s.unsettled()
	s.blocked = len(s.skipped)
	for others := range slices.Chunk(unsettled, s.room()) {
		addable := s.word.Addable(s.word.LoadToSift(s.State, included, others))
		for i, v := range s.word.Elements {
			switch {
			case s.Status[v] == ground.Absent && word.Has(addable, i):
				s.skipped = append(s.skipped, v)
			case s.Status[v] == ground.Undecided && !word.Has(addable, i):
				s.drop(v)
			}
		}
	}
}

// finishInWord lists all that lies below the state, and returns false if that does not fit a word.
func (s *maximalSearch) finishInWord() bool {
	if s.Undecided == 0 || s.Undecided+len(s.skipped)-s.blocked > s.room() {
		return false
	}
	in, others := s.word.Load(s.State, s.included(), s.unsettled())
	addable, skipped := s.word.Addable(in, others), s.word.With(s.State, ground.Absent)
	for i := range s.word.Elements {
		s.neighbors[i], s.witness[i] = s.word.Neighbors(i), 0
	}
	s.reframe(s.peeled, s.word.Elements)
	s.branch(in, addable&^skipped, addable&skipped)
	s.flush()
	s.conflicts++ // the search in the word does not count them, so suppose one
	return true
}

// branch lists the maximal solutions that hold in and some of open, and with which each skipped element closes a hole.
// None of open or skipped closes one with in alone. Each level of the recursion decides one of 64 elements.
func (s *maximalSearch) branch(in, open, skipped uint64) {
	for open != 0 {
		s.nodes++
		if s.nodes%128 == 0 {
			s.flush()
		}
		size := len(s.peeled) + word.Size(in)
		if s.hopeless(size+1, size+word.Size(open)) {
			return
		}
		urgent := open
		if !word.AtMostOne(open) { // one is decided faster than witnesses are found
			urgent = s.urgent(in, open, skipped)
		}
		if urgent == 0 {
			return
		}
		v := s.busiest(urgent, in|open)
		leave, take := s.branches(s.weighWithSkipped(in, open, skipped))
		open &^= 1 << v
		if take {
			closers := s.word.Closers(in, v, open|skipped)
			s.branch(in|1<<v, open&^closers, skipped&^closers)
		}
		if !leave {
			return
		}
		skipped |= 1 << v
	}
	if skipped == 0 && (s.connected == nil || s.connected(s.word.AppendElements(slices.Clip(s.peeled), in))) {
		s.expand(in, 0)
	}
}

// urgent renews the witnesses, and returns the open elements of the one that has fewest. That is 0 if a skipped element
// has no witness, and all of open if none is skipped.
func (s *maximalSearch) urgent(in, open, skipped uint64) uint64 {
	fewest, live := open, in|open
	for ; skipped != 0; skipped = word.Rest(skipped) {
		v := word.Lowest(skipped)
		hole := s.witness[v]
		if hole == 0 || hole&^live != 0 {
			hole = s.word.Hole(live, v)
			if hole == 0 {
				return 0
			}
			s.witness[v] = hole
		}
		if word.Size(hole&open) < word.Size(fewest) {
			fewest = hole & open
		}
	}
	return fewest
}

// busiest returns the member of a set that has the most live neighbours.
func (s *maximalSearch) busiest(set, live uint64) (best int) {
	for most := -1; set != 0; set = word.Rest(set) {
		if degree := word.Size(s.neighbors[word.Lowest(set)] & live); degree > most {
			best, most = word.Lowest(set), degree
		}
	}
	return best
}

// weighWithSkipped returns the weight of a state within the word. An element that lies on no hole makes for no more
// maximal solutions, and each of the first few skipped ones about halves them.
func (s *maximalSearch) weighWithSkipped(in, open, skipped uint64) int {
	const firstFew = 4
	if !s.weighing() {
		return 1
	}
	live, _ := s.word.Reduce(in|open|skipped, open)
	return max(1, s.weighInWord(in, open&live)-min(word.Size(skipped), firstFew))
}
