// Package ground has what listing, counting and repair share: the graph of a problem with what is known of each vertex,
// a state that can be changed and changed back, its reductions, and the test for a hole. A closer is an undecided
// vertex that would close a hole with the included ones.
package ground

import (
	"errors"
	"slices"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// ErrNoSolution says that the constraints leave no solution.
var ErrNoSolution = errors.New("no solution meets the constraints")

// Status is what is known of a vertex. The live ones are undecided or included.
type Status uint8

// The statuses are ordered, so that "at least Undecided" means live.
const (
	Absent Status = iota
	Undecided
	Included
)

// Graph is a graph with the status that each vertex starts with. Its first
// vertices are elements, in increasing order; any others are always present. In
// the graph of a whole problem, each element is its own vertex.
type Graph struct {
	Adjacent rows.Rows // each row is increasing
	Initial  []Status
	Element  []int32 // by vertex

	Problem  *problem.Problem // the whole of it, also in a part
	Elements int32            // in the whole problem
	Feasible bool             // whether the included vertices are without a hole

	// WordSize is how many vertices are searched within one word. Tests lower it to force the general paths.
	WordSize int
}

// New returns the graph of p in which the required elements start included, and the excluded ones absent.
func New(p *problem.Problem, require, exclude []int32) *Graph {
	vertices := append(p.Vertices(rows.Identity(p.Len())), p.RelevantFixed()...)
	whole := sealed.Open(p.Graph()).Adjacent()
	g := &Graph{
		Adjacent: whole.Select(vertices, vertices, whole.Len()),
		Initial:  make([]Status, len(vertices)),
		Element:  rows.Identity(p.Len()),
		Problem:  p,
		Elements: p.Len(),
		WordSize: 64,
	}
	g.Adjacent.Normalize()
	for v := range g.Adjacent.Len() {
		g.Initial[v] = Included
		if g.isElement(v) {
			g.Initial[v] = Undecided
		}
	}
	for _, v := range exclude {
		g.Initial[v] = Absent
	}
	for _, v := range require {
		g.Initial[v] = Included
	}
	g.Feasible = len(require) == 0 || g.holeFree(Included)
	return g
}

// holeFree reports whether the vertices that start with at least the given
// status have no hole.
func (g *Graph) holeFree(least Status) bool {
	kept := slices.DeleteFunc(rows.Identity(g.Adjacent.Len()), func(v int32) bool { return g.Initial[v] < least })
	induced := store.NewGraph(g.Adjacent.Select(kept, kept, g.Adjacent.Len()), nil)
	return belim.CheckGraph(sealed.New[incidence.Graph](induced)).Holds
}

func (g *Graph) isElement(v int32) bool { return int(v) < len(g.Element) }

// Required returns the elements that start included.
func (g *Graph) Required() []int32 { return g.elementsThatStart(Included) }

// Excluded returns the elements that start absent.
func (g *Graph) Excluded() []int32 { return g.elementsThatStart(Absent) }

func (g *Graph) elementsThatStart(status Status) (elements []int32) {
	for v, element := range g.Element {
		if g.Initial[v] == status {
			elements = append(elements, element)
		}
	}
	return elements
}

// NewPart returns a graph of increasing vertices of g, each with its status, whose Adjacent is left to the caller. It
// sets the position of each of those to its number there.
func (g *Graph) NewPart(vertices []int32, status []Status, position []int32) *Graph {
	part := &Graph{Problem: g.Problem, Elements: g.Elements, Feasible: true, WordSize: g.WordSize}
	for i, v := range vertices {
		position[v] = int32(i)
		part.Initial = append(part.Initial, status[v])
		if g.isElement(v) {
			part.Element = append(part.Element, g.Element[v])
		}
	}
	return part
}

// Decompose reduces the graph and splits what is left into parts that have no
// bearing on each other. It also returns the free elements.
func (g *Graph) Decompose() (parts []*Graph, free []int32) {
	s := NewState(g)
	s.Start()
	position := make([]int32, g.Adjacent.Len())
	for _, vertices := range s.Components(rows.Identity(g.Adjacent.Len())) {
		part := g.NewPart(vertices, s.Status, position)
		for _, v := range vertices {
			for _, w := range g.Adjacent.Row(v) {
				if s.Status[w] != Absent {
					part.Adjacent.Items = append(part.Adjacent.Items, position[w])
				}
			}
			part.Adjacent.EndRow()
		}
		parts = append(parts, part)
	}
	return parts, s.Free
}
