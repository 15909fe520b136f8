package hierarchy

import (
	"slices"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

func checkBerge(h *hypergraph.Hypergraph) *certificate.Certificate {
	r := newReducer(sealed.Open(h).Nodes())
	r.removeLeaves()
	result := &certificate.Certificate{Property: certificate.BergeAcyclic, Holds: r.done()}
	if !result.Holds {
		result.Cycle = new(certificate.Cycle)
		result.Cycle.Vertices, result.Cycle.Edges = rows.SplitCycle(r.shortCycle(), h.NumVertices())
		return result
	}
	result.ForestOrder = make([]int32, len(r.steps))
	for i, step := range r.steps {
		result.ForestOrder[i] = step.Node
	}
	return result
}

// shortCycle searches breadth first from one node after another among those
// left, for a few milliseconds after the first cycle.
func (r *reducer) shortCycle() (best []int32) {
	parent := rows.Zeros(r.g.Len()) // plus one
	var queue []int32
	budget := 1 << 20
	for root := int32(0); root < r.g.Len() && budget > 0 && len(best) != 4; root++ {
		if !r.left(root) {
			continue
		}
		queue, parent[root] = append(queue[:0], root), root+1
		var cycle []int32
		for i := 0; cycle == nil; i++ { // no leaves are left, so a cycle comes
			v := queue[i]
			around, offset := r.g.Neighbors(v)
			budget -= len(around)
			for _, w := range around {
				if w += offset; !r.left(w) || w == parent[v]-1 {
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
