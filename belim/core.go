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
// leaves the core, which has the same holes. One breadth-first search then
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
func findCore(g store.Nodes, hubDegree int32) *core {
	peeler := leaves.New(g)
	c := &core{peeled: peeler.Peel(nil)}
	c.renumber(g, peeler.Nodes, hubDegree)
	if g.Vertices == g.Len() {
		c.oddHole = c.findOddHole()
	}
	return c
}

// Once a vertex has its new id, that takes the place of its degree, so that one
// load tells all about it. It is stored as a number below leaves.Gone.
func storedID(id int32) int32     { return leaves.Gone - 1 - id }
func newID(v leaves.Node) int32   { return leaves.Gone - 1 - v.Degree }
func awaitsID(v leaves.Node) bool { return v.Degree > 0 }

// renumber fills in the rest of c by breadth-first search.
func (c *core) renumber(g store.Nodes, nodes []leaves.Node, hubDegree int32) {
	n, size := g.Len()-int32(len(c.peeled)), 0
	for _, v := range nodes {
		size += int(max(v.Degree, 0))
	}
	c.adjacent, c.original, c.second = rows.WithRoom(n, size), rows.Zeros(n), make([]bool, n)
	number := func(v, id int32, second bool) {
		nodes[v].Degree, c.original[id], c.second[id] = storedID(id), v, second
	}
	// A search through a hub would take its neighbours in the shuffled order. A
	// hypergraph needs no search to tell its sides, so there the hubs go last.
	firstHub := n
	for v := range g.Len() {
		if g.Vertices < g.Len() && nodes[v].Degree > max(hubDegree, n/256) {
			firstHub--
			number(v, firstHub, v >= g.Vertices)
		}
	}
	// Along a path the next vertex follows from the last, with no look at g.
	cameFrom := rows.Zeros(n) // plus one; only for a vertex of two neighbours
	reached, root := int32(0), int32(0)
	for next := range n {
		if next == reached && next < firstHub {
			for !awaitsID(nodes[root]) {
				root++
			}
			number(root, reached, root >= g.Vertices)
			reached++
		}
		v := c.original[next]
		var around []int32
		var offset int32
		if from := cameFrom[next] - 1; from >= 0 {
			around = []int32{c.original[from], nodes[v].Other(c.original[from])}
		} else {
			around, offset = g.Neighbors(v)
		}
		for _, w := range around {
			w += offset
			if awaitsID(nodes[w]) {
				if nodes[w].Degree == 2 {
					cameFrom[reached] = next + 1
				}
				number(w, reached, !c.second[next])
				reached++
			}
			if nodes[w].Degree != leaves.Gone {
				c.adjacent.Items = append(c.adjacent.Items, newID(nodes[w]))
			}
		}
		c.adjacent.EndRow()
	}
}

// matrix returns the bipartite core with a row for each vertex of the first
// side, and the vertex of each row and column.
func (c *core) matrix() (m rows.Rows, rowVertex, columnVertex []int32) {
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
	}
	return m, rowVertex, columnVertex
}
