// This file is branch and reduce over one side of a hypergraph, once the live elements fit a word, however many fixed
// vertices they have. Reducing costs several times as much as a fork, and frees nothing while most of the elements
// are in each other's way. So it is put off after it has failed, and after a step that had many closers.

package list

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
)

// sideSearch lists what lies below a state of its walker whose live elements fit a word.
type sideSearch struct {
	*walker
	gatherer word.Gatherer
	sides    []*word.Side // each with fewer elements and columns than the one before
	elements []int32      // by bit
	scratch  []int32

	// The solutions go out as sets of those bits, unless the free elements are too many to have one each.
	inFrame, framed bool
	outside         int // the number of chosen elements that have no bit
	nodes           uint
}

// A node is a subtree of the search within a word.
type node struct {
	in, open    uint64 // the live elements that are included, and undecided
	taken, free uint64 // the cube so far
}

func newSideSearch(w *walker) *sideSearch { return &sideSearch{walker: w, sides: []*word.Side{{}}} }

// fits reports whether the live elements fit a word. They must leave room for the free ones, unless those are so
// many that each cube repays a frame of its own.
func (s *sideSearch) fits() bool {
	room := s.WordSize - s.Undecided - min(len(s.Free), smallCube)
	return s.Elements <= int32(s.WordSize) || room >= 0 && len(s.included()) <= room
}

// included returns the chosen elements that are live. The slice is reused.
func (s *sideSearch) included() []int32 {
	s.scratch = s.appendWith(s.scratch[:0], s.chosen, ground.Included)
	return s.scratch
}

// list emits all that lies below a state that fits. candidates holds the undecided elements, and sifted says that
// none of them closes a hole.
func (s *sideSearch) list(candidates []int32, sifted bool) {
	n := s.load(candidates)
	live := n.in | n.open
	s.sides[0].Load(s.gatherer.Columns(s.State, s.elements), live, live)
	if !sifted {
		n.open = s.sides[0].Addable(n.in, n.open)
	}
	s.branch(n, 0, word.Size(live), word.Size(n.open))
}

// load gives out the bits.
func (s *sideSearch) load(candidates []int32) (n node) {
	if s.elementsFitWord() {
		s.elements, s.inFrame, s.framed = append(s.elements[:0], s.frame.Elements...), true, true
		n.taken, n.free = word.Of(s.chosen), word.Of(s.Free)
	} else {
		s.elements = s.appendWith(append(s.elements[:0], s.included()...), candidates, ground.Undecided)
		s.inFrame, s.framed = len(s.elements)+len(s.Free) <= s.WordSize, false
		if s.inFrame {
			s.elements = append(s.elements, s.Free...)
		}
		slices.Sort(s.elements)
	}
	for i, element := range s.elements {
		switch {
		case s.Status[element] == ground.Included:
			n.in |= 1 << i
		case s.Status[element] == ground.Undecided:
			n.open |= 1 << i
		case !s.elementsFitWord():
			n.free |= 1 << i
		}
	}
	n.taken |= n.in
	s.outside = len(s.chosen) - word.Size(n.taken)
	return n
}

const (
	manyColumns = 48 // from which it pays to merge those that have become equal
	fewOpen     = 5  // elements that are decided faster than reduced
)

// dueAfterTaking moves the next reduction by what a step has shown: no closers promise free elements, and many do not.
func dueAfterTaking(due, open, closers int) int {
	switch {
	case closers == 0:
		return max(due, open*3/4)
	case 5*closers > open:
		return min(due, open/3)
	}
	return due
}

// branch lists a subtree. s.sides[level] was loaded with so many elements, and the next reduction is due when no more
// than due are open. Each level of the recursion decides one of 64 elements.
func (s *sideSearch) branch(n node, level, loaded, due int) {
	for !word.AtMostOne(n.open) && s.worthBranching(n) {
		live, open := n.in|n.open, word.Size(n.open)
		if open > fewOpen && 3*word.Size(live) <= 2*loaded && len(s.sides[level].Columns()) >= manyColumns {
			s.narrow(level, live)
			level, loaded = level+1, word.Size(live)
		}
		side, v := s.sides[level], word.Lowest(n.open)
		if open <= due && open > fewOpen || s.cubes != nil {
			live, v = side.Reduce(live, n.open)
			if n.open&^live == 0 {
				due = open - 1 - open/4
			}
			n.in, n.open, n.free = n.in&live, n.open&live, n.free|n.open&^live
			if n.open == 0 {
				break
			}
		}
		leave, take := true, true
		if s.guided {
			leave, take = s.fork(s.weigh(side, n))
		}
		n.open &^= 1 << v
		if leave {
			s.branch(n, level, loaded, due)
		}
		if !take {
			return
		}
		closers := side.Closers(n.in, v, n.open)
		due = dueAfterTaking(due, open, word.Size(closers))
		n.in, n.open, n.taken = n.in|1<<v, n.open&^closers, n.taken|1<<v
	}
	s.emit(n)
}

// narrow loads the side after the given one, with the live elements alone.
func (s *sideSearch) narrow(level int, live uint64) {
	if level+1 == len(s.sides) {
		s.sides = append(s.sides, new(word.Side))
	}
	s.sides[level+1].Load(s.sides[level].Columns(), live, live)
}

func (s *sideSearch) freeOutside() int {
	if s.inFrame {
		return 0
	}
	return len(s.Free)
}

// sizes returns the least and the greatest size that a solution in the subtree may have.
func (s *sideSearch) sizes(n node) (least, most int) {
	least = s.outside + word.Size(n.taken)
	return least, least + word.Size(n.open|n.free) + s.freeOutside()
}

// worthBranching reports whether the subtree may have a wanted solution with two more elements. If not, it can be
// treated as a cube, since no single open element closes a hole.
func (s *sideSearch) worthBranching(n node) bool {
	s.nodes++
	if s.nodes%256 == 0 {
		s.poll()
	}
	least, most := s.sizes(n)
	return !s.hopeless(least+2, most)
}

// emit emits a subtree as a cube.
func (s *sideSearch) emit(n node) {
	least, most := s.sizes(n)
	free := n.open | n.free
	switch {
	case s.hopeless(least, most):
	case !s.inFrame || s.guided || s.cubes != nil:
		s.emitAsList(n)
	case s.emitter.MinSize <= least && most <= s.emitter.MaxSize:
		s.emitSets(n.taken, free)
	case least+1 == s.emitter.MaxSize: // the emitter drops the first if it is too small
		s.emitSets(n.taken, 0)
		for ; free != 0; free = word.Rest(free) {
			s.emitSets(n.taken|word.OnlyLowest(free), 0)
		}
	default:
		s.emitAsList(n)
	}
}

func (s *sideSearch) emitSets(taken, free uint64) {
	if !s.framed {
		s.scratch = s.appendWith(s.scratch[:0], s.chosen, ground.Absent)
		s.reframe(s.scratch, s.elements)
		s.framed = true
	}
	s.expand(taken, free)
}

func (s *sideSearch) emitAsList(n node) {
	chosen := len(s.chosen)
	for rest := n.taken; rest != 0; rest = word.Rest(rest) {
		if element := s.elements[word.Lowest(rest)]; s.Status[element] == ground.Undecided {
			s.chosen = append(s.chosen, element)
		}
	}
	s.scratch = appendMembers(append(s.scratch[:0], s.Free[:s.freeOutside()]...), s.elements, n.open|n.free)
	frame := s.frame.Serial()
	s.cube(s.scratch)
	s.chosen, s.framed = s.chosen[:chosen], s.framed && s.frame.Serial() == frame
}

// mostIncluded is the number of chosen elements up to which a word has enough room left to sift candidates in it.
func (s *sideSearch) mostIncluded() int { return s.WordSize * 3 / 4 }

// appendClosers appends the undecided candidates that close a hole with the element chosen last, a word at a time.
// At most mostIncluded elements are chosen, and no candidate closes a hole with the earlier ones.
func (s *sideSearch) appendClosers(closers, candidates []int32) []int32 {
	s.elements = append(s.elements[:0], s.included()...)
	included, side := len(s.elements), s.sides[0]
	for len(candidates) > 0 && included > 1 {
		s.elements = s.elements[:included]
		for ; len(candidates) > 0 && len(s.elements) < s.WordSize; candidates = candidates[1:] {
			if s.Status[candidates[0]] == ground.Undecided {
				s.elements = append(s.elements, candidates[0])
			}
		}
		live, in := word.Below(len(s.elements)), word.Below(included)
		side.Load(s.gatherer.Columns(s.State, s.elements), live, in)
		closers = appendMembers(closers, s.elements, side.Closers(word.Below(included-1), included-1, live&^in))
	}
	return closers
}

// appendMembers appends the elements that a set of bits stands for.
func appendMembers(to, elements []int32, set uint64) []int32 {
	for ; set != 0; set = word.Rest(set) {
		to = append(to, elements[word.Lowest(set)])
	}
	return to
}
