// This file tests for holes within a word, for a Graph and for a Side. Both apply the lemma of ground/holes.go to each
// pair a, b of neighbours of v: look for a path between them that avoids the other neighbours of v, and the common
// ones of a and b. They differ in what a neighbour is. In a Graph it has a bit, and may be undecided or on a
// triangle. In a Side it is a column, which is always there, and the paths step from element to element.
//
// Closers tests all candidates at once. Let X+v and X+c have no hole. Then no such path runs within X, so c closes a
// hole exactly when it is no common neighbour of a and b, and touches both what a reaches within X and what b does.
// One flood over X finds what a reaches, together with every c that touches it.
//
// With k neighbours, either test costs O(k²) floods, each of one word operation for each vertex that it reaches.

package word

// steps holds, for each member, the set of those that are one step from it.
type steps [64]uint64

// flood returns all that is one step from front, or from what front reaches through allowed members.
func (s *steps) flood(front, allowed uint64) (touched uint64) {
	for front != 0 {
		touched |= s[Lowest(front)]
		allowed &^= OnlyLowest(front)
		front = Rest(front) | touched&allowed
	}
	return touched
}

// path returns the members of a shortest path from one set to another through allowed, or 0. Both are within allowed.
// Each level of the recursion uses up at least one of 64 members.
func (s *steps) path(from, to, allowed uint64) uint64 {
	if from&to != 0 || from == 0 {
		return OnlyLowest(from & to)
	}
	var next uint64
	for rest := from; rest != 0; rest = Rest(rest) {
		next |= s[Lowest(rest)]
	}
	allowed &^= from
	next &= allowed
	tail := s.path(next, to, allowed)
	if tail == 0 {
		return 0
	}
	return tail | OnlyLowest(s[Lowest(tail&next)]&from)
}

// Hole returns the other vertices of a hole through v within live, or 0 if there is none. v is not in live.
func (g *Graph) Hole(live uint64, v int) uint64 {
	around, beyond := g.Neighbors(v)&live, live&^g.Neighbors(v)
	for rest := around; rest != 0; rest = Rest(rest) {
		if third := g.neighbors[Lowest(rest)] & around; third != 0 {
			return OnlyLowest(rest) | OnlyLowest(third)
		}
	}
	for rest := around; rest != 0; rest = Rest(rest) {
		a := g.neighbors[Lowest(rest)] & beyond
		for others := Rest(rest); others != 0; others = Rest(others) {
			b := g.neighbors[Lowest(others)] & beyond
			if path := g.neighbors.between(a, b, beyond); path != 0 {
				return path | OnlyLowest(rest) | OnlyLowest(others)
			}
		}
	}
	return 0
}

// between returns a path from a to b through allowed that avoids their common members, or 0. Both are within allowed.
func (s *steps) between(a, b, allowed uint64) uint64 {
	if a&^b == 0 || b&^a == 0 {
		return 0
	}
	return s.path(a&^b, b&^a, allowed&^(a&b))
}

// Hole returns the other elements of a hole through f within live, or 0 if there is none. f is not in live.
func (s *Side) Hole(live uint64, f int) uint64 {
	beyond, columns := s.beyond(f), s.of[f&63]
	for i, a := range columns {
		if a &= live; a == 0 {
			continue
		}
		for _, b := range columns[:i] {
			if path := beyond.between(a, b&live, live); path != 0 {
				return path
			}
		}
	}
	return 0
}

// Closers returns those of open that would lie on a hole with v and in. Neither v nor any of open does with in alone.
func (g *Graph) Closers(in uint64, v int, open uint64) uint64 {
	around := g.Neighbors(v)
	left, beyond := open, in&^around
	for rest := around & in; rest != 0; rest = Rest(rest) {
		a := g.neighbors[Lowest(rest)]
		left &^= around & a // triangles
		fromA := g.neighbors.flood(a&beyond, beyond)
		// A closer beside v is itself the other neighbour.
		for suspects := left & around & fromA; suspects != 0; suspects = Rest(suspects) {
			c := g.neighbors[Lowest(suspects)]
			if a&c&beyond == 0 || g.neighbors.flood(c&beyond&^a, beyond&^(a&c))&a&beyond&^c != 0 {
				left &^= OnlyLowest(suspects)
			}
		}
		for others := Rest(rest) & in; others != 0; others = Rest(others) {
			b := g.neighbors[Lowest(others)]
			suspects := left &^ around &^ (a & b) & (a | fromA)
			if suspects == 0 {
				continue
			}
			allowed := beyond &^ (a & b)
			suspects &= b | g.neighbors.flood(b&allowed, allowed)
			if suspects != 0 && allowed != beyond {
				suspects &= a | g.neighbors.flood(a&allowed, allowed)
			}
			left &^= suspects
		}
	}
	return open &^ left
}

// Closers returns those of open that would lie on a hole with f and in. Neither f nor any of open does with in alone.
func (s *Side) Closers(in uint64, f int, open uint64) uint64 {
	classes := s.classify(in, f)
	if len(classes) < 2 {
		return 0
	}
	left, beyond := open, s.beyond(f)
	for i := 1; i < len(classes) && left != 0; i++ {
		a := classes[i]
		for _, b := range classes[:i] {
			allowed := in &^ (a.in & b.in)
			fromA, fromB := beyond.flood(a.in&allowed, allowed), beyond.flood(b.in&allowed, allowed)
			left &^= fromA&^a.all&(b.some|fromB) | fromB&^b.all&(a.some|fromA)
		}
	}
	return open &^ left
}

// classify groups the columns of f that agree on in, since those flood alike.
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

// beyond returns, for each element, those that share with it a column that f is not in.
func (s *Side) beyond(f int) *steps {
	beyond := &s.beyonds[f&63]
	if !Has(s.known, f) {
		s.known |= 1 << f
		for rest := s.indexed; rest != 0; rest = Rest(rest) {
			var all uint64
			for _, column := range s.of[Lowest(rest)] {
				all |= zeroIfHolds(column, f)
			}
			beyond[Lowest(rest)] = all
		}
	}
	return beyond
}

// zeroIfHolds returns the set unless it has the member, without a branch to mispredict.
func zeroIfHolds(set uint64, member int) uint64 { return set & (set>>(member&63)&1 - 1) }
