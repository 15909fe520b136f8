// Package ecbtest has what the tests of both engines share.
package ecbtest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/search"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// Case is a problem with what an oracle needs to solve it.
type Case struct {
	*ecb.Problem
	graph *incidence.Graph
	first int32 // the vertex of element 0
}

// Draw draws a problem of any kind with up to size elements.
func Draw(t *rapid.T, size int) Case {
	switch rapid.SampledFrom([]string{"graph", "graph", "edges", "vertices", "both"}).Draw(t, "over") {
	case "graph":
		g := fuzz.Graphs(size).Draw(t, "g")
		return Case{ecb.OverGraph(g), g, 0}
	case "edges":
		h := fuzz.Hypergraphs(size).Draw(t, "h")
		return Case{ecb.OverEdges(h), incidence.Of(h), h.NumVertices()}
	case "vertices":
		h := fuzz.Hypergraphs(size).Draw(t, "h")
		return Case{ecb.OverVertices(h), incidence.Of(h), 0}
	}
	h := fuzz.Hypergraphs(size/2).Draw(t, "h")
	return Case{ecb.OverBoth(h), incidence.Of(h), 0}
}

// DrawOverlapping draws a problem with size elements, on a hypergraph whose edges are large and differ little.
func DrawOverlapping(t *rapid.T, size int) Case {
	n := int32(size)
	edges := [][]int32{rapid.SliceOfDistinct(rapid.Int32Range(0, n-1), rapid.ID).Draw(t, "first")}
	for len(edges) < size {
		edge := slices.Clone(rapid.SampledFrom(edges).Draw(t, "model"))
		for _, v := range rapid.SliceOfN(rapid.Int32Range(0, n-1), 1, 4).Draw(t, "changes") {
			if i := slices.Index(edge, v); i >= 0 {
				edge = slices.Delete(edge, i, i+1)
			} else {
				edge = append(edge, v)
			}
		}
		edges = append(edges, edge)
	}
	h := hypergraph.New(n, edges)
	if rapid.Bool().Draw(t, "overVertices") {
		return Case{ecb.OverVertices(h), incidence.Of(h), 0}
	}
	return Case{ecb.OverEdges(h), incidence.Of(h), n}
}

// Induced returns the graph of the given elements and the fixed vertices, and
// the vertex that each element has in it.
func (c Case) Induced(elements []int32) (g *incidence.Graph, vertex func(element int32) int32) {
	kept := slices.DeleteFunc(rows.Identity(c.graph.NumVertices()), func(v int32) bool {
		return c.first <= v && v < c.first+c.Len() && !slices.Contains(elements, v-c.first)
	})
	return c.graph.Induced(kept), func(element int32) int32 { return int32(slices.Index(kept, c.first+element)) }
}

// Solutions tries every subset, and returns the solutions sorted.
func (c Case) Solutions() [][]int32 {
	return Sorted(fuzz.Subsets(c.Len(), func(elements []int32) bool {
		g, _ := c.Induced(elements)
		return !fuzz.HasHole(g)
	}))
}

// Sorted sorts solutions in place.
func Sorted(solutions [][]int32) [][]int32 {
	slices.SortFunc(solutions, slices.Compare)
	return solutions
}

// Collect runs a listing.
func Collect(l *ecb.Listing, err error) [][]int32 {
	if err != nil {
		panic(err)
	}
	return slices.Collect(l.All(context.Background()))
}

// Same fails unless got, in any order, is the sorted want.
func Same(t *rapid.T, got, want [][]int32) {
	t.Helper()
	if !slices.EqualFunc(Sorted(got), want, slices.Equal) {
		t.Fatalf("got %d solutions, want %d:\n%.500s\n%.500s", len(got), len(want), fmt.Sprint(got), fmt.Sprint(want))
	}
}

// DrawBounds draws size bounds, often none, and drops from the solutions those outside.
func DrawBounds(t *rapid.T, solutions [][]int32) (ecb.Options, [][]int32) {
	options := ecb.Options{Jobs: rapid.IntRange(1, 3).Draw(t, "jobs")}
	if rapid.Bool().Draw(t, "bounded") {
		options.MinSize, options.MaxSize = rapid.IntRange(0, 8).Draw(t, "min"), rapid.IntRange(-1, 8).Draw(t, "max")
	}
	return options, slices.DeleteFunc(solutions, func(s []int32) bool {
		return len(s) < options.MinSize || options.MaxSize != 0 && len(s) > max(options.MaxSize, 0)
	})
}

// Connected reports whether the elements lie in one component of their graph.
func (c Case) Connected(elements []int32) bool {
	if len(elements) == 0 {
		return true
	}
	g, vertex := c.Induced(elements)
	reached := []int32{vertex(elements[0])}
	for i := 0; i < len(reached); i++ {
		for _, w := range g.Neighbors(reached[i]) {
			if !slices.Contains(reached, w) {
				reached = append(reached, w)
			}
		}
	}
	return !slices.ContainsFunc(elements, func(e int32) bool { return !slices.Contains(reached, vertex(e)) })
}

// RandomGraph returns a seeded graph of n vertices and at most m edges.
func RandomGraph(n, m int32) *incidence.Graph {
	r := rand.New(rand.NewPCG(uint64(n), uint64(m)))
	edges := make([][2]int32, m)
	for i := range edges {
		edges[i] = [2]int32{r.Int32N(n), r.Int32N(n)}
	}
	return incidence.New(n, edges)
}

// CheckSets fails unless ws and aws are WS(x) and AWS(x) by their definitions.
func (c Case) CheckSets(t *rapid.T, x, ws, aws []int32) {
	t.Helper()
	for v := range c.Len() {
		g, vertex := c.Induced(append(slices.Clone(x), v))
		good, inside := slices.Contains(fuzz.WeakSimplicial(g), vertex(v)), slices.Contains(x, v)
		if slices.Contains(ws, v) != (good && inside) || slices.Contains(aws, v) != (good && !inside) {
			t.Fatalf("X = %v: WS = %v and AWS = %v are wrong on %d", x, ws, aws, v)
		}
	}
}

// Tunings returns tunings that force each search of ECB on small problems, and
// each hand-over between them.
func Tunings() []search.Tuning {
	var tunings []search.Tuning
	for _, size := range []int{0, 3, 4, 6, 7, 8, 9, 64} {
		tunings = append(tunings, search.Tuning{
			WindowSize: size, Worthwhile: 1, DenseDegree: 1 << 20, DenseOverlap: 64, PageWords: -1, AlwaysOpen: true,
		})
	}
	for _, size := range []int{1, 3, 5, 7} {
		tunings = append(tunings, search.Tuning{
			WindowSize: size, Worthwhile: 1, DenseOverlap: 64, PageWords: 1 << 20, AlwaysOpen: size > 1,
		})
	}
	return append(tunings, search.Tuning{}) // the wide search over one side
}

// subtree is a walker whose root is a node of another.
type subtree struct {
	listing.Walker
	top []int32
}

func (s subtree) Walk([]int32) { s.Walker.Walk(s.top) }

// ListSubtree lists the subtree of the path that choose returns, given the search.
func ListSubtree(p *ecb.Problem, tuning search.Tuning, choose func(listing.Walker) []int32) (*ecb.Listing, error) {
	l, err := listing.New(sealed.Open(p), listing.Settings{Jobs: 1}, func(out *listing.Emitter) listing.Walker {
		w := search.NewWalker(search.Order(sealed.Open(p)), out, tuning)
		return subtree{w, choose(w)}
	})
	return sealed.New[ecb.Listing](l), err
}
