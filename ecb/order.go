package ecb

import (
	"sync"

	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// ordered is a problem renumbered for the search. The elements come first, in
// degeneracy order, and then the vertices that are always present.
//
// Those form one side of an incidence graph. A solution always has a
// weak-simplicial vertex on the other side, because the dual of a β-acyclic
// hypergraph is β-acyclic. So the search starts from the fixed side, keeps WS
// and AWS on the chosen side alone, and lists the solutions with no filtering.
type ordered struct {
	adjacent rows.Rows
	element  []int32 // by vertex; its length is the number of elements
	oneSided bool
	matrix   func() []uint64 // adjacent as bit sets, made on first use
}

func (o *ordered) choices() int32 { return int32(len(o.element)) }

func order(p *problem.Problem) *ordered {
	g := p.Graph()
	byDegeneracy, _ := g.DegeneracyOrder()
	o := &ordered{element: rows.Room(p.Len()), oneSided: p.Len() < g.NumVertices()}
	o.matrix = sync.OnceValue(func() []uint64 { return adjacencyMatrix(o) })
	vertices := rows.Room(len(byDegeneracy))
	for _, v := range byDegeneracy {
		if p.Chosen(v) {
			vertices, o.element = append(vertices, v), append(o.element, v-p.First())
		}
	}
	vertices = append(vertices, p.RelevantFixed()...)
	o.adjacent = sealed.Open(g).Adjacent().Select(vertices, vertices, g.NumVertices())
	return o
}
