// This file finds closers where only one side of a hypergraph is chosen. Only the elements have to fit a word: each
// fixed vertex is a column, the set of its elements, and there may be any number of those.
//
// Let X+f and X+c have no hole. A hole of X+f+c enters f by two columns u and v, and joins them by a path that avoids
// the other columns of f and the elements in both u and v. No such path runs within X. So c closes a hole exactly
// when it is not in both u and v, and touches both what u reaches within X in that way and what v does. A column holds
// the included and the undecided elements in the same word, so one flood over X finds what u reaches together with
// every c that touches it. Columns that agree on X flood alike, and go as one class.
//
// With k classes in f, the closers cost one reading of the columns of X+f, and O(k²|X|) word operations.

package word

import (
	"math/bits"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// Side is up to 64 elements of a state in which no two elements are adjacent, and no two fixed vertices.
type Side struct {
	columns []uint64
	of      [64][]uint64 // by element: the columns that hold it

	classes []class
	beyond  [64]uint64 // by element: what shares with it a column that the new element is not in
	core    []uint64   // the columns that Reduce has left
	seen    []uint64   // a hash table of columns
}

// A class is the columns of the new element that have the same included elements.
type class struct{ in, some, all uint64 }

// Gatherer collects the columns of a few elements from a state. One serves any number of sides.
type Gatherer struct {
	column  []uint64 // by vertex; all zero between calls
	touched []int32
	found   []uint64
}

// Columns returns the live columns of the elements, in which bit i stands for elements[i]. An element that is not
// live is in none. The slice is reused.
func (g *Gatherer) Columns(s *ground.State, elements []int32) []uint64 {
	if g.column == nil {
		g.column = make([]uint64, s.Adjacent.Len())
	}
	column, touched, found := g.column, g.touched[:0], g.found[:0]
	for i, element := range elements {
		if s.Status[element] == ground.Absent {
			continue
		}
		for _, v := range s.Adjacent.Row(element) {
			if column[v] == 0 {
				touched = append(touched, v)
			}
			column[v] |= 1 << (i & 63)
		}
	}
	for _, v := range touched {
		if s.Status[v] != ground.Absent {
			found = append(found, column[v])
		}
		column[v] = 0
	}
	g.touched, g.found = touched, found
	return found
}

// Load cuts the columns down to live, and keeps one of each that can lie on a hole. Closers may then be asked about
// the elements of indexed, which is part of live.
func (s *Side) Load(columns []uint64, live, indexed uint64) {
	for rest := indexed; rest != 0; rest = Rest(rest) {
		s.of[Lowest(rest)] = s.of[Lowest(rest)][:0]
	}
	order := bits.Len(uint(len(columns))) + 1
	s.columns, s.seen = s.columns[:0], append(s.seen[:0], make([]uint64, 1<<order)...)
	for _, column := range columns {
		column &= live
		if AtMostOne(column) || column&indexed == 0 || !s.isNew(column, order) {
			continue
		}
		s.columns = append(s.columns, column)
		for rest := column & indexed; rest != 0; rest = Rest(rest) {
			s.of[Lowest(rest)] = append(s.of[Lowest(rest)], column)
		}
	}
}

// isNew enters a column in s.seen, which has 2^order places, and reports whether it was not there.
func (s *Side) isNew(column uint64, order int) bool {
	const goldenRatio = 0x9e3779b97f4a7c15
	at := int(column * goldenRatio >> (64 - order))
	for s.seen[at] != 0 {
		if s.seen[at] == column {
			return false
		}
		at = (at + 1) & (len(s.seen) - 1)
	}
	s.seen[at] = column
	return true
}

// Columns returns the columns that were kept.
func (s *Side) Columns() []uint64 { return s.columns }

// Addable returns those of open that close no hole with in, which has none.
func (s *Side) Addable(in, open uint64) uint64 {
	for rest := in; rest != 0 && open != 0; rest = Rest(rest) {
		open &^= s.Closers(in&^rest, Lowest(rest), open)
	}
	return open
}

// Closers returns those of open that would lie on a hole with f and in. Neither f nor any of open does with in alone.
func (s *Side) Closers(in uint64, f int, open uint64) uint64 {
	classes := s.classify(in, f)
	if len(classes) < 2 {
		return 0
	}
	for rest := in; rest != 0; rest = Rest(rest) {
		var beyond uint64
		for _, column := range s.of[Lowest(rest)] {
			beyond |= zeroIfHolds(column, f)
		}
		s.beyond[Lowest(rest)] = beyond
	}
	left := open
	for i := 1; i < len(classes) && left != 0; i++ {
		u := classes[i]
		for _, v := range classes[:i] {
			allowed := in &^ (u.in & v.in)
			fromU, fromV := s.flood(u.in&allowed, allowed), s.flood(v.in&allowed, allowed)
			left &^= fromU&^u.all&(v.some|fromV) | fromV&^v.all&(u.some|fromU)
		}
	}
	return open &^ left
}

// zeroIfHolds returns the set unless it has the member, without a branch to mispredict.
func zeroIfHolds(set uint64, member int) uint64 { return set & (set>>(member&63)&1 - 1) }

func (s *Side) classify(in uint64, f int) []class {
	classes := s.classes[:0]
columns:
	for _, column := range s.of[f&63] {
		for i := range classes {
			if c := &classes[i]; c.in == column&in {
				c.some, c.all = c.some|column, c.all&column
				continue columns
			}
		}
		classes = append(classes, class{column & in, column, column})
	}
	s.classes = classes
	return classes
}

// flood returns the elements of the columns that front reaches through allowed elements, avoiding the new element.
func (s *Side) flood(front, allowed uint64) (touched uint64) {
	for front != 0 {
		touched |= s.beyond[Lowest(front)]
		allowed &^= OnlyLowest(front)
		front = (front | touched) & allowed
	}
	return touched
}
