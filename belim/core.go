package belim

import (
	"github.com/nestpoint/nestpoint/belim/internal/leaves"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/store"
)

// This file makes the input small and local before the costly passes see it.
//
// A vertex with at most one neighbour is weak-simplicial, so it may come first
// in a CBEO (Theorem 5 of the paper) and lies on no hole. Peeling those off
// leaves the core, which has the same holes. A search (renumber.go) then
// renumbers the core and tells its two sides. Both steps take linear time.

// core is what is left of a graph without its leaves.
type core struct {
	peeled []int32 // in the order of removal

	// The rest is renumbered breadth first, so that the later passes stay in
	// cache however the input was shuffled. Its rows are not sorted.
	adjacent rows.Rows
	original []int32
	second   []bool // the side of each vertex, if bipartite
	oddHole  []int32
}

// findCore peels g. The edges of a hypergraph become the second side.
func findCore(g store.Nodes, t tuning) *core {
	peeler := leaves.New(g)
	c := &core{peeled: peeler.Peel(nil)}
	c.renumber(g, peeler.Nodes, t)
	if g.Vertices == g.Len() {
		c.oddHole = c.findOddHole()
	}
	return c
}

// matrix returns the bipartite core with a row for each vertex of the first
// side, and the vertex of each row and column.
func (c *core) matrix(hubDegree int32) (m rows.Rows, rowVertex, columnVertex []int32) {
	n := c.adjacent.Len()
	index := rows.Zeros(n)
	var sizes [2]int32
	for v, second := range c.second {
		side := 0
		if second {
			side = 1
		}
		index[v] = sizes[side]
		sizes[side]++
	}
	rowVertex, columnVertex = rows.Zeros(sizes[0]), rows.Zeros(sizes[1])
	m = rows.WithRoom(sizes[0], len(c.adjacent.Items)/2)
	longest := 0
	for v := range n {
		if c.second[v] {
			columnVertex[index[v]] = v
			continue
		}
		rowVertex[index[v]] = v
		for _, w := range c.adjacent.Row(v) {
			m.Items = append(m.Items, index[w])
		}
		m.EndRow()
		longest = max(longest, len(c.adjacent.Row(v)))
	}
	if longest > int(hubDegree) {
		m.Normalize() // or the ordering would jump about in the row of a hub
	}
	return m, rowVertex, columnVertex
}
