package fuzz

import (
	"slices"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph"
)

func (f family) chordal(n int) bool { return f.primal(n).chordal() }

// conformal reports whether every clique of the primal graph, of two vertices
// or more, lies in an edge.
func (f family) conformal(n int) bool {
	a := f.primal(n)
	var grow func(clique, candidates set) bool
	grow = func(clique, candidates set) bool {
		covered := clique.size() < 2
		for _, members := range f {
			covered = covered || clique.within(members)
		}
		for v := range candidates.all {
			covered = covered && grow(clique|only(v), candidates&a[v]&^upTo(v))
		}
		return covered
	}
	return grow(0, upTo(n))
}

func (f family) alphaAcyclic(n int) bool { return f.chordal(n) && f.conformal(n) }

// linear reports whether no two edges share two vertices.
func (f family) linear() bool {
	return upTo(len(f)).every(func(a int) bool {
		return upTo(a).every(func(b int) bool { return (f[a] & f[b]).size() <= 1 })
	})
}

// helly reports whether any two or more edges that meet in pairs share a vertex.
func (f family) helly() bool {
	var grow func(common, candidates set) bool
	grow = func(common, candidates set) bool {
		return candidates.every(func(e int) bool {
			meeting := filter(candidates&upTo(e), func(other int) bool { return f[e]&f[other] != 0 })
			return (common == ^set(0) || common&f[e] != 0) && grow(common&f[e], meeting)
		})
	}
	return grow(^set(0), upTo(len(f)))
}

// connected reports whether the incidence graph is connected, as the empty one is.
func (f family) connected(n int) bool {
	if len(f) == 0 {
		return n <= 1
	}
	return !slices.Contains(f.dual(n), 0) && f.line(n).connected()
}

func (f family) hasNestPoint(n int) bool {
	return n == 0 || upTo(n).some(func(v int) bool { return f.nestPoint(upTo(n), v) })
}

// eliminates reports whether x can be emptied by deleting vertices that are
// removable. Both notions are hereditary, so the order does not matter.
func eliminates(x set, removable func(x set, v int) bool) bool {
	for x != 0 {
		found := filter(x, func(v int) bool { return removable(x, v) })
		if found == 0 {
			return false
		}
		x &^= only(found.largest())
	}
	return true
}

// EverySubsetAlphaAcyclic reports whether every set of edges of h is chordal and conformal, which is Fagin's
// definition of β-acyclicity.
func EverySubsetAlphaAcyclic(h *hypergraph.Hypergraph) bool {
	f := familyOf(h)
	for edges := range upTo(len(f)).subsets {
		if !f.only(edges).alphaAcyclic(int(h.NumVertices())) {
			return false
		}
	}
	return true
}

// inClass decides one level by its own definition, without the inclusions.
func (f family) inClass(n int, class hierarchy.Class) bool {
	switch class {
	case hierarchy.Berge:
		return !f.hasCycle(bergeCycle)
	case hierarchy.Gamma:
		return !f.hasCycle(gammaCycle)
	case hierarchy.Beta:
		return f.betaAcyclic()
	case hierarchy.Alpha:
		return f.alphaAcyclic(n)
	}
	return true
}

// InClass reports whether h has no Berge cycle, no γ-cycle, no β-cycle, or is
// chordal and conformal, as class says. Every hypergraph is in Cyclic.
func InClass(h *hypergraph.Hypergraph, class hierarchy.Class) bool {
	return familyOf(h).inClass(int(h.NumVertices()), class)
}
