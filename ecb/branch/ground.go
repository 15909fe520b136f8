package branch

import (
	"slices"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// status is what is known of a vertex. The live ones are undecided or included.
type status uint8

const (
	out status = iota
	undecided
	included
)

// ground is a graph with the status that each vertex starts with. Its first
// vertices are elements, in increasing order; any others are always present. In
// the ground of a whole problem, each element is its own vertex.
type ground struct {
	adjacent rows.Rows
	initial  []status
	element  []int32

	elements int32 // in the whole problem
	feasible bool  // whether the included vertices are without a hole
}

func newGround(p *ecb.Problem, require, exclude []int32) *ground {
	problem := sealed.Open(p)
	vertices := make([]int32, p.Len())
	for i := range vertices {
		vertices[i] = problem.First() + int32(i)
	}
	vertices = append(vertices, problem.RelevantFixed()...)
	whole := sealed.Open(problem.Graph()).Adjacent()
	g := &ground{
		adjacent: whole.Select(vertices, vertices, whole.Len()), initial: make([]status, len(vertices)),
		element: rows.Identity(p.Len()), elements: p.Len(),
	}
	g.adjacent.Normalize()
	for v := range g.initial {
		if g.initial[v] = included; v < len(g.element) {
			g.initial[v] = undecided
		}
	}
	for _, v := range exclude {
		g.initial[v] = out
	}
	for _, v := range require {
		g.initial[v] = included
	}
	g.feasible = len(require) == 0 || g.holeFree(included)
	return g
}

// holeFree reports whether the vertices that start with at least the given
// status have no hole.
func (g *ground) holeFree(least status) bool {
	kept := slices.DeleteFunc(rows.Identity(g.adjacent.Len()), func(v int32) bool { return g.initial[v] < least })
	return belim.CheckGraph(sealed.New[incidence.Graph](store.NewGraph(g.adjacent.Select(kept, kept, g.adjacent.Len()), nil))).Holds
}

func (g *ground) isElement(v int32) bool { return int(v) < len(g.element) }

// required returns the elements that start included.
func (g *ground) required() (elements []int32) {
	for v, element := range g.element {
		if g.initial[v] == included {
			elements = append(elements, element)
		}
	}
	return elements
}

// decompose reduces the ground and splits what is left into parts that have no
// bearing on each other. It also returns the free elements.
func (g *ground) decompose() (parts []*ground, free []int32) {
	s := newState(g)
	s.start()
	position := make([]int32, g.adjacent.Len())
	for _, vertices := range s.components(rows.Identity(g.adjacent.Len())) {
		part := &ground{elements: g.elements, feasible: true}
		for i, v := range vertices {
			position[v], part.initial = int32(i), append(part.initial, s.status[v])
			if g.isElement(v) {
				part.element = append(part.element, g.element[v])
			}
		}
		for _, v := range vertices {
			for _, w := range g.adjacent.Row(v) {
				if s.status[w] != out {
					part.adjacent.Items = append(part.adjacent.Items, position[w])
				}
			}
			part.adjacent.EndRow()
		}
		parts = append(parts, part)
	}
	return parts, s.free
}
