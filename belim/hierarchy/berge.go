package hierarchy

import (
	"slices"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/internal/leaves"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// This file decides Berge-acyclicity, in linear time. The incidence graph is a
// forest exactly when deleting leaves empties it. If not, every node that is left
// has two neighbours, so a search from any of them runs into a cycle.

func checkBerge(h *hypergraph.Hypergraph) *certificate.Certificate {
	g := sealed.Open(h).Nodes()
	peeler := leaves.New(g)
	order := peeler.Peel(nil)
	if len(order) == int(g.Len()) {
		return &certificate.Certificate{Property: certificate.BergeAcyclic, Holds: true, ForestOrder: order}
	}
	cycle := new(certificate.Cycle)
	cycle.Vertices, cycle.Edges = rows.SplitCycle(shortCycle(g, peeler), h.NumVertices())
	return &certificate.Certificate{Property: certificate.BergeAcyclic, Cycle: cycle}
}

// shortCycle searches breadth first from one node after another among those
// left, for a few milliseconds after the first cycle.
func shortCycle(g store.Nodes, peeler *leaves.Peeler) (best []int32) {
	const shortest = 4            // nodes: two vertices in two edges
	parent := rows.Zeros(g.Len()) // plus one
	var queue []int32
	budget := 1 << 20
	for root := int32(0); root < g.Len() && budget > 0 && len(best) != shortest; root++ {
		if !peeler.Left(root) {
			continue
		}
		queue, parent[root] = append(queue[:0], root), root+1
		var cycle []int32
		for i := 0; cycle == nil; i++ { // no leaves are left, so a cycle comes
			v := queue[i]
			around, offset := g.Neighbors(v)
			budget -= len(around)
			for _, w := range around {
				w += offset
				if !peeler.Left(w) || w == parent[v]-1 {
					continue
				}
				if parent[w] != 0 {
					cycle = joinPaths(parent, v, w)
					break
				}
				parent[w], queue = v+1, append(queue, w)
			}
		}
		for _, v := range queue {
			parent[v] = 0
		}
		if best == nil || len(cycle) < len(best) {
			best = cycle
		}
	}
	return best
}

// joinPaths closes a cycle from v and its neighbour w, one level further from the root.
func joinPaths(parent []int32, v, w int32) []int32 {
	left, right := []int32{}, []int32{w}
	for w = parent[w] - 1; v != w; v, w = parent[v]-1, parent[w]-1 {
		left, right = append(left, v), append(right, w)
	}
	slices.Reverse(right)
	return append(append(left, v), right...)
}
