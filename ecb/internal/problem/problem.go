// Package problem says what a listing, a count or a repair chooses from.
package problem

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// Problem is a graph in which the vertices first … end-1 may be chosen and all
// others are always present. Solutions count their elements from first.
type Problem struct {
	graph      *incidence.Graph
	hypergraph *hypergraph.Hypergraph
	sides      Sides
	first, end int32
}

// Sides says what is chosen.
type Sides int

// The vertices of a graph count as Vertices.
const (
	Vertices Sides = iota
	Edges
	Both
)

// OverGraph returns the problem of choosing vertices of g.
func OverGraph(g *incidence.Graph) *Problem { return &Problem{graph: g, end: g.NumVertices()} }

// Over returns a problem on the incidence graph of h.
func Over(h *hypergraph.Hypergraph, sides Sides) *Problem {
	h = cmp.Or(h, new(hypergraph.Hypergraph))
	p := OverGraph(incidence.Of(h))
	p.hypergraph, p.sides = h, sides
	switch sides {
	case Vertices:
		p.end = h.NumVertices()
	case Edges:
		p.first = h.NumVertices()
	}
	return p
}

// Graph returns the graph, which for the zero Problem is empty.
func (p *Problem) Graph() *incidence.Graph {
	if p.graph == nil {
		return new(incidence.Graph)
	}
	return p.graph
}

// Hypergraph returns the hypergraph, or nil for a problem on a graph.
func (p *Problem) Hypergraph() *hypergraph.Hypergraph { return p.hypergraph }

// Sides returns what is chosen.
func (p *Problem) Sides() Sides { return p.sides }

// First returns the vertex of the graph that is element 0.
func (p *Problem) First() int32 { return p.first }

// Len returns the number of elements.
func (p *Problem) Len() int32 { return p.end - p.first }

// Vertices returns the vertex of the graph for each of the elements.
func (p *Problem) Vertices(elements []int32) []int32 {
	vertices := make([]int32, len(elements))
	for i, element := range elements {
		vertices[i] = p.first + element
	}
	return vertices
}

// OneSided reports whether the elements are one side of a hypergraph.
func (p *Problem) OneSided() bool { return p.hypergraph != nil && p.sides != Both }

// Chosen reports whether vertex v of the graph is an element.
func (p *Problem) Chosen(v int32) bool { return p.first <= v && v < p.end }

// Name returns the name of an element, and whether it is an edge of the hypergraph.
func (p *Problem) Name(element int32) (name string, isEdge bool) {
	if element < 0 || element >= p.Len() {
		return "", false
	}
	switch v := p.first + element; {
	case p.hypergraph == nil:
		return p.graph.VertexName(v), false
	case v < p.hypergraph.NumVertices():
		return p.hypergraph.VertexName(v), false
	default:
		return p.hypergraph.EdgeName(v - p.hypergraph.NumVertices()), true
	}
}

// Element returns the element that is the edge, or the vertex, of the given name.
func (p *Problem) Element(name string, isEdge bool) (element int32, ok bool) {
	var v int32
	switch {
	case p.hypergraph == nil && !isEdge:
		v, ok = p.Graph().VertexID(name)
	case p.hypergraph != nil && !isEdge:
		v, ok = p.hypergraph.VertexID(name)
	case p.hypergraph != nil:
		v, ok = p.hypergraph.EdgeID(name)
		v += p.hypergraph.NumVertices()
	}
	if !ok || !p.Chosen(v) {
		return 0, false
	}
	return v - p.first, true
}

// Without returns the hypergraph, or else the graph, less the given elements.
func (p *Problem) Without(elements []int32) (*hypergraph.Hypergraph, *incidence.Graph) {
	gone := make([]bool, p.Graph().NumVertices())
	for _, element := range elements {
		if 0 <= element && element < p.Len() {
			gone[p.first+element] = true
		}
	}
	if p.hypergraph == nil {
		return nil, p.Graph().Induced(kept(gone))
	}
	n := p.hypergraph.NumVertices()
	return p.hypergraph.Sub(kept(gone[:n]), kept(gone[n:])), nil
}

func kept(gone []bool) []int32 {
	return slices.DeleteFunc(rows.Identity(int32(len(gone))), func(i int32) bool { return gone[i] })
}

// RelevantFixed returns the vertices that are always present, less those that
// decide nothing: one with a single neighbour lies on no hole, and of several
// with the same neighbours a hole uses at most one.
func (p *Problem) RelevantFixed() []int32 {
	var fixed []int32
	for v := range p.Graph().NumVertices() {
		if !p.Chosen(v) && len(p.graph.Neighbors(v)) > 1 {
			fixed = append(fixed, v)
		}
	}
	compare := func(u, v int32) int { return slices.Compare(p.graph.Neighbors(u), p.graph.Neighbors(v)) }
	slices.SortFunc(fixed, func(u, v int32) int { return cmp.Or(compare(u, v), cmp.Compare(u, v)) })
	return slices.CompactFunc(fixed, func(u, v int32) bool { return compare(u, v) == 0 })
}
