package since

// In a plain hypergraph an incidence is identified by the names of its edge and its vertex.
// Where a file does not name its edges, their positions shift with each line that is
// added, so they are matched by their vertices.

import (
	"context"
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

const none int32 = -1

// Hypergraph returns the loops of h through the incidences that are looped in none of the older ones.
func Hypergraph(ctx context.Context, h *hypergraph.Hypergraph, older []*hypergraph.Hypergraph) ([]Loop, error) {
	var before []func(Incidence) bool
	for _, old := range older {
		m, err := loops.Find(ctx, old)
		if err != nil {
			return nil, err
		}
		vertices := byName(h.NumVertices(), h.VertexName, old.VertexID)
		edges := byName(h.NumEdges(), h.EdgeName, old.EdgeID)
		if hasUnnamedEdges(h) || hasUnnamedEdges(old) {
			edges = byContent(h, old, vertices)
		}
		before = append(before, func(at Incidence) bool { return m.Looped(edges[at.Edge], vertices[at.Vertex]) })
	}
	return cover(ctx, h, func(at Incidence) bool {
		return !slices.ContainsFunc(before, func(looped func(Incidence) bool) bool { return looped(at) })
	})
}

func hasUnnamedEdges(h *hypergraph.Hypergraph) bool {
	return h.NumEdges() > 0 && sealed.Open(h).Edges().Names.IsNumbered("e")
}

// byName returns the old id of each of n names, or none.
func byName(n int32, name func(int32) string, oldID func(string) (int32, bool)) []int32 {
	ids := slices.Repeat([]int32{none}, int(n))
	for i := range n {
		if id, ok := oldID(name(i)); ok {
			ids[i] = id
		}
	}
	return ids
}

// byContent returns the old edge of each edge, or none, and uses no old edge twice.
// Equal edges are paired first. Each that is left is taken for an edit of the
// unpaired old edge that shares the most vertices with it, if those are two or more.
func byContent(h, old *hypergraph.Hypergraph, oldVertex []int32) []int32 {
	inOldIDs := func(e int32) (members []int32) {
		for _, v := range h.Edge(e) {
			members = append(members, oldVertex[v])
		}
		slices.Sort(members)
		return members
	}
	equal := map[string][]int32{}
	for e := range old.NumEdges() {
		key := fmt.Sprint(old.Edge(e))
		equal[key] = append(equal[key], e)
	}
	edges, taken := slices.Repeat([]int32{none}, int(h.NumEdges())), make([]bool, old.NumEdges())
	for e := range h.NumEdges() {
		key := fmt.Sprint(inOldIDs(e))
		if left := equal[key]; len(left) > 0 {
			edges[e], taken[left[0]], equal[key] = left[0], true, left[1:]
		}
	}
	unpaired := map[int32][]int32{} // by vertex
	for e := range old.NumEdges() {
		if !taken[e] {
			for _, v := range old.Edge(e) {
				unpaired[v] = append(unpaired[v], e)
			}
		}
	}
	for e := range h.NumEdges() {
		if edges[e] != none {
			continue
		}
		edges[e] = mostAlike(inOldIDs(e), unpaired, taken)
		if edges[e] != none {
			taken[edges[e]] = true
		}
	}
	return edges
}

// mostAlike returns an edge, not taken, that holds most of the vertices, or none if none holds two.
func mostAlike(vertices []int32, edgesOf map[int32][]int32, taken []bool) int32 {
	best, most := none, 1
	shared := map[int32]int{}
	for _, v := range vertices {
		for _, e := range edgesOf[v] {
			shared[e]++
			if !taken[e] && shared[e] > most {
				best, most = e, shared[e]
			}
		}
	}
	return best
}
