package loops_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/internal/belimtest"
	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// allCycles tries every set of edges, and every order of it. A vertex can link two
// edges of a β-cycle when it lies in those two and in no other edge of the cycle.
// It yields the edges of each cycle, and the vertices that can follow each.
func allCycles(h *hypergraph.Hypergraph, yield func(edges []int32, links [][]int32)) {
	link := func(path []int32, e, f int32) (vertices []int32) {
		for _, v := range h.Edge(e) {
			third := func(g int32) bool { return g != e && g != f && slices.Contains(h.Edge(g), v) }
			if slices.Contains(h.Edge(f), v) && !slices.ContainsFunc(path, third) {
				vertices = append(vertices, v)
			}
		}
		return vertices
	}
	var extend func(path []int32)
	extend = func(path []int32) {
		var links [][]int32
		for i, e := range path {
			links = append(links, link(path, e, path[(i+1)%len(path)]))
			if i < len(path)-1 && links[i] == nil {
				return
			}
		}
		if len(path) >= 3 && links[len(path)-1] != nil {
			yield(path, links)
		}
		for e := path[0] + 1; e < h.NumEdges(); e++ {
			if !slices.Contains(path, e) {
				extend(append(slices.Clone(path), e))
			}
		}
	}
	for e := range h.NumEdges() {
		extend([]int32{e})
	}
}

// byDefinition returns the length of a shortest cycle through each looped incidence, and the tangles.
func byDefinition(h *hypergraph.Hypergraph) (shortest map[[2]int32]int, tangles [][]int32) {
	shortest = map[[2]int32]int{}
	var groups [][]int32 // of edges e, and of vertices as -1-v
	allCycles(h, func(edges []int32, links [][]int32) {
		group := slices.Clone(edges)
		for i, vertices := range links {
			for _, v := range vertices {
				group = append(group, -1-v)
				for _, e := range []int32{edges[i], edges[(i+1)%len(edges)]} {
					if known := shortest[[2]int32{e, v}]; known == 0 || len(edges) < known {
						shortest[[2]int32{e, v}] = len(edges)
					}
				}
			}
		}
		groups = slices.DeleteFunc(groups, func(other []int32) bool {
			meets := slices.ContainsFunc(other, func(x int32) bool { return slices.Contains(group, x) })
			if meets {
				group = append(group, other...)
			}
			return meets
		})
		slices.Sort(group)
		groups = append(groups, slices.Compact(group))
	})
	for _, group := range groups {
		tangles = append(tangles, slices.DeleteFunc(group, func(x int32) bool { return x < 0 }))
	}
	slices.SortFunc(tangles, slices.Compare)
	return shortest, tangles
}

// sparse draws hypergraphs with long cycles and several blocks.
var sparse = rapid.Custom(func(t *rapid.T) *hypergraph.Hypergraph {
	edge := rapid.SliceOfNDistinct(rapid.Int32Range(0, 13), 2, 3, rapid.ID)
	return hypergraph.New(14, rapid.SliceOfN(edge, 6, 12).Draw(t, "edges"))
})

func TestMapAgreesWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	testenv.Check(t, 2000, func(t *rapid.T) {
		h := rapid.OneOf(fuzz.Hypergraphs(8), sparse).Draw(t, "h")
		shortest, tangles := byDefinition(h)
		m, err := loops.Find(ctx, h)
		if err != nil || !slices.EqualFunc(m.Tangles(), tangles, slices.Equal) {
			t.Fatalf("tangles %v, want %v; error %v", m.Tangles(), tangles, err)
		}
		for e := range h.NumEdges() {
			for v := range h.NumVertices() {
				want := shortest[[2]int32{e, v}]
				cycle, err := m.Shortest(ctx, e, v)
				if err != nil || m.Looped(e, v) != (want > 0) || (cycle != nil) != (want > 0) {
					t.Fatalf("edge %d, vertex %d: %v, %v; want length %d", e, v, cycle, err, want)
				}
				if cycle == nil {
					continue
				}
				proof := certificate.Certificate{Property: certificate.BetaAcyclic, Cycle: cycle}
				at := slices.Index(cycle.Vertices, v)
				if err := proof.Verify(h); err != nil || len(cycle.Edges) != want || at < 0 ||
					cycle.Edges[at] != e && cycle.Edges[(at+1)%want] != e {
					t.Fatalf("edge %d, vertex %d: %v, %v; want length %d", e, v, cycle, err, want)
				}
			}
		}
	})
}

func TestNothingHasNoLoops(t *testing.T) {
	ofNil, _ := loops.Find(t.Context(), nil)
	ofZero, _ := loops.Find(t.Context(), new(hypergraph.Hypergraph))
	for _, m := range []*loops.Map{ofNil, ofZero, {}} {
		if m.Looped(0, 0) || m.Looped(-1, -1) || m.Tangles() != nil {
			t.Errorf("%+v has a loop", m)
		}
	}
}

func TestTheContextEndsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m, _ := loops.Find(ctx, triangles)
	cancel()
	if _, err := loops.Find(ctx, triangles); !errors.Is(err, context.Canceled) {
		t.Errorf("Find: %v", err)
	}
	if _, err := m.Shortest(ctx, 0, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("Shortest: %v", err)
	}
}

func BenchmarkFind(b *testing.B) {
	for name, h := range belimtest.All(b) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := loops.Find(b.Context(), h); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
