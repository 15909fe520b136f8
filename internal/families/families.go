// Package families makes seeded graphs and hypergraphs of any size, for the
// generate command and the benchmarks.
package families

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// Family is one kind of input.
type Family struct {
	Name       string
	Parameters []Parameter
	About      string
	IsGraph    bool
	incidences func(p []int) float64 // about how many it will have
	build      func(b *builder, p []int) error
}

// Parameter is a size that a family takes.
type Parameter struct {
	Name    string
	Default func(earlier []int) int // nil if it is required
}

func sameAsFirst(earlier []int) int { return earlier[0] }
func fixed(n int) func([]int) int   { return func([]int) int { return n } }
func product(i, j int, scale float64) func([]int) float64 {
	return func(p []int) float64 { return float64(p[i]) * float64(p[j]) * scale }
}
func times(i int, scale float64) func([]int) float64 {
	return func(p []int) float64 { return float64(p[i]) * scale }
}

// All lists the families.
var All = []Family{
	{"grid", []Parameter{{"ROWS", nil}, {"COLUMNS", sameAsFirst}}, "the grid graph", true, product(0, 1, 4), grid},
	{"random-graph", []Parameter{{"VERTICES", nil}, {"EDGES", nil}}, "a uniformly random graph", true, times(1, 2), randomGraph},
	{"regular", []Parameter{{"VERTICES", nil}, {"DEGREE", fixed(4)}}, "a union of random cycles, of even degree at most DEGREE", true, product(0, 1, 1), regular},
	{"random-hypergraph", []Parameter{{"VERTICES", nil}, {"EDGES", sameAsFirst}, {"SIZE", fixed(3)}}, "edges of SIZE random vertices", false, product(1, 2, 1), randomHypergraph},
	{"interval", []Parameter{{"VERTICES", nil}, {"EDGES", sameAsFirst}, {"SIZE", fixed(10)}}, "random intervals of up to SIZE vertices; β-acyclic", false, product(1, 2, 0.5), intervals},
	{"chain", []Parameter{{"EDGES", nil}}, "edges each within the next; γ-acyclic and dense", false, product(0, 0, 0.5), chain},
	{"tree", []Parameter{{"EDGES", nil}}, "a random tree; Berge-acyclic", false, times(0, 2), tree},
	{"hub", []Parameter{{"EDGES", nil}}, "a path, with one more vertex in every edge; β-acyclic", false, times(0, 3), hub},
	{"cycle", []Parameter{{"EDGES", nil}}, "one cycle; cyclic from 3 edges on", false, times(0, 2), cycle},
}

const mostItems = 200_000_000

// Make builds a member of the family. shuffle renames its vertices and reorders
// its edges at random.
func (f *Family) Make(parameters []int, seed uint64, shuffle bool) (*format.Document, error) {
	p := append([]int(nil), parameters...)
	if len(p) > len(f.Parameters) {
		return nil, fmt.Errorf("%s takes at most %d numbers", f.Name, len(f.Parameters))
	}
	for _, parameter := range f.Parameters[len(p):] {
		if parameter.Default == nil {
			return nil, fmt.Errorf("%s needs the number of %s", f.Name, parameter.Name)
		}
		p = append(p, parameter.Default(p))
	}
	if f.incidences(p) > mostItems || slices.Max(p) > mostItems {
		return nil, fmt.Errorf("that is more than %d incidences, vertices or edges", mostItems)
	}
	b := &builder{Rand: rand.New(rand.NewPCG(seed, 0))}
	if err := f.build(b, p); err != nil {
		return nil, err
	}
	if shuffle {
		b.shuffle()
	}
	if f.IsGraph {
		g, _ := store.GraphFromEnds(names.FromZero(int32(b.vertices)), b.edges.Items)
		return &format.Document{Graph: sealed.New[incidence.Graph](g)}, nil
	}
	b.edges.Normalize()
	h := store.NewHypergraph(names.Numbered("v", int32(b.vertices)), names.Numbered("e", b.edges.Len()), b.edges)
	return &format.Document{Hypergraph: sealed.New[hypergraph.Hypergraph](h)}, nil
}

type builder struct {
	*rand.Rand
	vertices int
	edges    rows.Rows
}

func (b *builder) edge(vertices ...int) {
	for _, v := range vertices {
		b.edges.Items = append(b.edges.Items, int32(v))
	}
	b.edges.EndRow()
}

func (b *builder) span(from, to int) {
	for v := from; v < to; v++ {
		b.edges.Items = append(b.edges.Items, int32(v))
	}
	b.edges.EndRow()
}

func (b *builder) shuffle() {
	old, name := b.edges, b.Perm(b.vertices)
	b.edges = rows.Rows{Items: make([]int32, 0, len(old.Items))}
	for _, e := range b.Perm(int(old.Len())) {
		for _, v := range old.Row(int32(e)) {
			b.edges.Items = append(b.edges.Items, int32(name[v]))
		}
		b.edges.EndRow()
	}
}
