package fuzz

import (
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

// The oracles follow the definitions word for word, take exponential time, and
// share no code with the solvers.

// hasInducedCycle reports whether x induces a cycle of a wanted length. It
// grows every induced path from each vertex through larger ones.
func (a adjacency) hasInducedCycle(x set, wanted func(length int) bool) bool {
	var grow func(first, last, length int, allowed set) bool
	grow = func(first, last, length int, allowed set) bool {
		for v := range (a[last] & allowed).all {
			if a[first].has(v) {
				if wanted(length + 1) {
					return true
				}
			} else if grow(first, v, length+1, allowed&^a[last]) {
				return true
			}
		}
		return false
	}
	for first := range x.all {
		later := x &^ upTo(first+1)
		for second := range (a[first] & later).all {
			if grow(first, second, 2, later&^only(second)) {
				return true
			}
		}
	}
	return false
}

func (a adjacency) hasHole(x set) bool {
	return a.hasInducedCycle(x, func(length int) bool { return length != 4 })
}

// weakSimplicial reports whether v is weak-simplicial in the graph induced by x and v.
func (a adjacency) weakSimplicial(x set, v int) bool {
	x |= only(v)
	for u := range (a[v] & x).all {
		for w := range (a[v] & x).all {
			if a[u].has(w) || !nested(a[u]&x, a[w]&x) {
				return false
			}
		}
	}
	return true
}

// A cycleKind says which rings count: those of at least shortest distinct edges with
// distinct vertices, each in its own edge and the next. If pure, no vertex but the
// last lies in any other edge of the ring; if lastPure, neither does the last.
type cycleKind struct {
	shortest       int
	pure, lastPure bool
}

var (
	bergeCycle = cycleKind{shortest: 2}
	gammaCycle = cycleKind{shortest: 3, pure: true}
	betaCycle  = cycleKind{shortest: 3, pure: true, lastPure: true}
)

func (f family) hasCycle(kind cycleKind) bool {
	return upTo(len(f)).some(func(first int) bool { return f.cycleLeaves(kind, first, f[first]) })
}

func (f family) betaAcyclic() bool { return !f.hasCycle(betaCycle) }

// cycleLeaves reports whether a cycle starts at the edge first, and leaves it by one of the exits.
func (f family) cycleLeaves(kind cycleKind, first int, exits set) bool {
	var grow func(last int, exits, edges, vertices set) bool
	grow = func(last int, exits, edges, vertices set) bool {
		for v := range (exits &^ vertices).all {
			others := f.edgesOf(v) & edges &^ only(last)
			if edges.size() >= kind.shortest && others.has(first) && (!kind.lastPure || others == only(first)) {
				return true
			}
			if kind.pure && others != 0 {
				continue
			}
			for next := range (f.edgesOf(v) &^ edges).all {
				if (!kind.pure || f[next]&vertices == 0) && grow(next, f[next], edges|only(next), vertices|only(v)) {
					return true
				}
			}
		}
		return false
	}
	return grow(first, exits, only(first), 0)
}

// nestPoint reports whether the edges that hold v, cut down to x, are nested.
func (f family) nestPoint(x set, v int) bool {
	for _, a := range f {
		for _, b := range f {
			if a.has(v) && b.has(v) && !nested(a&x, b&x) {
				return false
			}
		}
	}
	return true
}

// HasHole reports whether g has an induced cycle of a length other than four.
func HasHole(g *incidence.Graph) bool {
	a := adjacencyOf(g)
	return a.hasHole(a.vertices())
}

// HasBetaCycle reports whether h has a β-cycle.
func HasBetaCycle(h *hypergraph.Hypergraph) bool { return !familyOf(h).betaAcyclic() }

// NestPoints returns the nest points of h in increasing order.
func NestPoints(h *hypergraph.Hypergraph) []int32 {
	f, all := familyOf(h), upTo(int(h.NumVertices()))
	return filter(all, func(v int) bool { return f.nestPoint(all, v) }).ids()
}

// WeakSimplicial returns the weak-simplicial vertices of g in increasing order.
func WeakSimplicial(g *incidence.Graph) []int32 {
	a := adjacencyOf(g)
	return a.ws(a.vertices()).ids()
}

// Subsets returns each subset of 0 … n-1 that keep accepts, in increasing order
// within itself.
func Subsets(n int32, keep func(subset []int32) bool) [][]int32 {
	requireSmall(n)
	var kept [][]int32
	for s := range upTo(int(n)).subsets {
		ids := s.ids()
		if keep(ids) {
			kept = append(kept, ids)
		}
	}
	return kept
}
