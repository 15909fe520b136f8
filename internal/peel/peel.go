// Package peel deletes the weak-simplicial vertices of a graph whose sets fit in
// one word.
//
// A vertex is weak-simplicial when the neighbourhoods of its neighbours are
// nested. It stays so when others are deleted, so the order of deletion does not
// change what is left, and nothing is left exactly when the graph is chordal
// bipartite (Theorem 5 of Kurita, Wasa, Arimura and Uno). A pass over n vertices
// of degree Δ takes O(nΔ²) word operations, and there are at most n passes.
package peel

import "math/bits"

// Word peels the weak-simplicial vertices off live, and returns what is left
// and the least of open there with the most neighbours. It may stop once
// nothing of open is left, and then busiest means nothing.
func Word(neighbors *[64]uint64, live, open uint64) (left uint64, busiest int) {
	for {
		before, best := live, -1
	vertices:
		for rest := live; rest != 0; rest = withoutLowest(rest) {
			v := lowest(rest)
			around := neighbors[v] & live
			for s := around; hasTwo(s); {
				a := neighbors[lowest(s)] & live
				s = withoutLowest(s)
				for t := s; t != 0; t = withoutLowest(t) {
					if incomparable(a, neighbors[lowest(t)]&live) {
						best = max(best, zeroUnlessIn(open, v, rank(v, around)))
						continue vertices
					}
				}
			}
			live &^= 1 << v
		}
		if live == before || live&open == 0 {
			return live, rankedVertex(best)
		}
	}
}

// lowest returns the least member of a set that has one. The mask spares a bounds check.
func lowest(set uint64) int { return bits.TrailingZeros64(set) & 63 }

func withoutLowest(set uint64) uint64 { return set & (set - 1) }

func hasTwo(set uint64) bool { return withoutLowest(set) != 0 }

func incomparable(a, b uint64) bool { return a&^b != 0 && b&^a != 0 }

// rank is greater for more neighbours, and among equals for the lesser vertex.
func rank(v int, around uint64) int { return bits.OnesCount64(around)<<6 | (63 - v) }

func rankedVertex(rank int) int { return 63 - rank&63 }

// zeroUnlessIn returns x if v is in the set, without a branch to mispredict.
func zeroUnlessIn(set uint64, v, x int) int { return x & -int(set>>v&1) }
