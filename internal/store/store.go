// Package store holds the representation behind hypergraph.Hypergraph and
// incidence.Graph. Both hold these types in a sealed.Box, so code in this
// module can build one from finished arrays, or reach them, and the public
// packages export neither.
package store

import (
	"sync"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// Side is the vertices of a hypergraph, or its edges: the name of each, and
// the sorted ids on the other side that it is incident to.
type Side struct {
	Names *names.Table
	Rows  rows.Rows
}

// Hypergraph is an incidence matrix stored both ways.
type Hypergraph struct{ vertices, edges Side }

// NewHypergraph takes over members, which has a sorted row without repeats
// for each name in edges.
func NewHypergraph(vertices, edges *names.Table, members rows.Rows) *Hypergraph {
	return &Hypergraph{Side{vertices, members.Transpose(vertices.Len())}, Side{edges, members}}
}

// Vertices returns the vertex side.
func (h *Hypergraph) Vertices() *Side { return &h.vertices }

// Edges returns the edge side.
func (h *Hypergraph) Edges() *Side { return &h.edges }

// Dual swaps the sides and shares their arrays.
func (h *Hypergraph) Dual() *Hypergraph { return &Hypergraph{h.edges, h.vertices} }

// Graph is a symmetric adjacency matrix with an empty diagonal.
type Graph struct {
	adjacent rows.Rows
	names    func() *names.Table
}

// NewGraph takes over adjacent, whose rows are sorted. It calls table once,
// when a name is first needed.
func NewGraph(adjacent rows.Rows, table func() *names.Table) *Graph {
	return &Graph{adjacent, sync.OnceValue(table)}
}

// GraphFromEnds returns the graph that joins ends[2i] and ends[2i+1] for each
// i, less loops and repeats, and how many repeated edges it dropped.
func GraphFromEnds(table *names.Table, ends []int32) (g *Graph, repeats int) {
	from, to := rows.Room(len(ends)), rows.Room(len(ends))
	for i := 0; i < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; u != v {
			from, to = append(from, u, v), append(to, v, u)
		}
	}
	adjacent := rows.FromPairs(table.Len(), from, to)
	dropped, _ := adjacent.Normalize()
	return NewGraph(adjacent, func() *names.Table { return table }), dropped / 2
}

// Adjacent returns the neighbours of each vertex.
func (g *Graph) Adjacent() *rows.Rows { return &g.adjacent }

// Names returns the names of the vertices.
func (g *Graph) Names() *names.Table {
	if g.names == nil {
		return new(names.Table)
	}
	return g.names()
}
