package hierarchy

import (
	"cmp"
	"slices"
	"sort"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// This file finds the γ-cycle that refutes γ-acyclicity, once reduce.go is stuck.
//
// A β-cycle will do. Without one there is a γ-cycle of three edges (Fagin 1983).
// To find it, add the vertices in the reverse of a β-elimination order, and search
// for the one whose arrival ends γ-acyclicity. That vertex is a nest point and
// lies on every γ-cycle so far, so one pass over the edges finds one. The search
// takes O(log n) reductions.

func reduce(h *store.Hypergraph) *reducer {
	r := newReducer(h.Nodes())
	r.steps = rows.Make[certificate.Reduction](0, r.g.Len())
	r.removeLeaves()
	if !r.done() {
		r.removeTwins()
	}
	return r
}

func checkGamma(h *hypergraph.Hypergraph) *certificate.Certificate {
	result := &certificate.Certificate{Property: certificate.GammaAcyclic}
	r := reduce(sealed.Open(h))
	if r.done() {
		result.Holds, result.Reductions = true, r.steps
		return result
	}
	// A β-cycle is a γ-cycle.
	beta := belim.Check(h)
	result.Cycle = beta.Cycle
	if beta.Holds {
		order := slices.DeleteFunc(beta.EliminationOrder, func(v int32) bool { return !r.Left(v) })
		result.Cycle = shortGammaCycle(h, order)
	}
	return result
}

// shortGammaCycle finds a γ-cycle of three edges among the vertices of a
// β-elimination order.
func shortGammaCycle(h *hypergraph.Hypergraph, order []int32) *certificate.Cycle {
	slices.Reverse(order)
	// Edges are numbered as they appear, so that a prefix of the rows stands alone.
	var arrivals rows.Rows
	id, edgesBy := make([]int32, h.NumEdges()), make([]int32, 1, len(order)+1)
	seen := int32(0)
	for _, v := range order {
		for _, e := range h.EdgesOf(v) {
			if id[e] == 0 {
				seen++
				id[e] = seen
			}
			arrivals.Items = append(arrivals.Items, id[e]-1)
		}
		arrivals.EndRow()
		edgesBy = append(edgesBy, seen)
	}
	arrivals.Normalize()
	cyclic := func(n int) bool {
		prefix := rows.Rows{Start: arrivals.Start[:n+1], Items: arrivals.Items[:arrivals.Start[n]]}
		dual := store.NewHypergraph(names.Numbered("", edgesBy[n]), names.Numbered("", int32(n)), prefix)
		return !reduce(dual).done() // a hypergraph is γ-acyclic exactly when its dual is
	}
	// Doubling first keeps the search cheap when the answer is early.
	low, high := 0, 1
	for high < len(order) && !cyclic(high) {
		low, high = high, min(2*high, len(order))
	}
	n := low + 1 + sort.Search(high-low-1, func(i int) bool { return cyclic(low + 1 + i) })
	return cycleThroughNestPoint(h, order[n-1], order[:n-1])
}

// cycleThroughNestPoint finds edges small ⊂ large that hold v, and a third that
// misses v but joins a vertex of small to one of large alone.
func cycleThroughNestPoint(h *hypergraph.Hypergraph, v int32, others []int32) *certificate.Cycle {
	const absent, apart = 0, -1
	level := make([]int32, h.NumVertices()) // the first edge of the chain that holds a vertex, plus one
	for _, u := range others {
		level[u] = apart
	}
	size := make([]int32, h.NumEdges()) // for the edges that hold v
	chain := slices.Clone(h.EdgesOf(v))
	for _, e := range chain {
		size[e] = 1
		for _, u := range h.Edge(e) {
			if level[u] == apart {
				size[e]++
			}
		}
	}
	slices.SortStableFunc(chain, func(a, b int32) int { return cmp.Compare(size[a], size[b]) })
	for i, e := range chain {
		for _, u := range h.Edge(e) {
			if level[u] == apart {
				level[u] = int32(i) + 1
			}
		}
	}
	for third := range h.NumEdges() {
		inner, outer := none, none
		for _, u := range h.Edge(third) {
			if level[u] > absent && (inner == none || level[u] < level[inner]) {
				inner = u
			}
			if level[u] > absent && (outer == none || level[u] > level[outer]) {
				outer = u
			}
		}
		if size[third] == 0 && inner != none && level[inner] < level[outer] {
			small, large := chain[level[inner]-1], chain[level[outer]-1]
			return &certificate.Cycle{Vertices: []int32{v, outer, inner}, Edges: []int32{small, large, third}}
		}
	}
	panic("hierarchy: a nest point that ends γ-acyclicity lies on no γ-cycle")
}
