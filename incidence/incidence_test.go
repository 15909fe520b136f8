package incidence_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestThereAndBack(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		h := fuzz.Hypergraphs(6).Draw(t, "h")
		back, err := incidence.Of(h).Hypergraph(func(v int32) bool { return v >= h.NumVertices() })
		if err != nil || back.NumVertices() != h.NumVertices() || back.NumEdges() != h.NumEdges() {
			t.Fatal(back, err)
		}
		for e := range h.NumEdges() {
			if !slices.Equal(back.Edge(e), h.Edge(e)) || back.EdgeName(e) != h.EdgeName(e) {
				t.Fatalf("edge %d", e)
			}
		}
	})
	if _, err := incidence.New(2, [][2]int32{{0, 1}}).Hypergraph(func(int32) bool { return true }); err == nil {
		t.Error("accepted neighbours on one side")
	}
}

func TestDegeneracyIsTheLargestLeastDegree(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g := fuzz.Graphs(8).Draw(t, "g")
		want := 0
		for _, s := range fuzz.Subsets(g.NumVertices(), func(s []int32) bool { return len(s) > 0 }) {
			sub, least := g.Induced(s), len(s)
			for v := range sub.NumVertices() {
				least = min(least, len(sub.Neighbors(v)))
			}
			want = max(want, least)
		}
		order, k := g.DegeneracyOrder()
		if k != want || len(slices.Compact(slices.Sorted(slices.Values(order)))) != int(g.NumVertices()) {
			t.Fatalf("k = %d, want %d; order %v", k, want, order)
		}
		for i, v := range order {
			earlier := slices.DeleteFunc(slices.Clone(order[:i]), func(u int32) bool { return !g.Adjacent(u, v) })
			if len(earlier) > k {
				t.Fatalf("%d has the earlier neighbours %v", v, earlier)
			}
		}
	})
}

func ExampleOf() {
	var b hypergraph.Builder
	b.AddEdge("item", "item", "price") // a vertex and an edge of the same name
	g := incidence.Of(b.Build())
	for u, v := range g.Edges() {
		fmt.Println(g.VertexName(u), g.VertexName(v))
	}
	// Output:
	// v:item e:item
	// v:price e:item
}

func ExampleBuilder() {
	var b incidence.Builder
	b.AddEdge("a", "b")
	b.AddEdge("b", "a")
	b.AddEdge("b", "c")
	g := b.Build()
	fmt.Println(g.NumEdges(), g.MaxDegree(), g.EdgeHypergraph().Edge(1))
	// Output: 2 2 [1 2]
}

func ExampleGraph_DegeneracyOrder() {
	star := incidence.New(4, [][2]int32{{3, 0}, {3, 1}, {3, 2}})
	fmt.Println(star.DegeneracyOrder())
	// Output: [3 0 1 2] 1
}

func ExampleGraph_Sides() {
	edges := [][2]int32{{0, 1}, {1, 2}, {2, 0}}
	fmt.Println(incidence.New(3, edges[:2]).Sides())
	fmt.Println(incidence.New(3, edges).Sides())
	// Output:
	// [false true false] true
	// [] false
}

func ExampleNew() {
	path := incidence.New(3, [][2]int32{{0, 1}, {1, 2}})
	v, _ := path.VertexID("v2")
	fmt.Println(path.Neighbors(v), path.Adjacent(0, 2))
	// Output: [0 2] false
}

func ExampleGraph_Induced() {
	sub := incidence.New(3, [][2]int32{{0, 1}, {1, 2}}).Induced([]int32{1, 2})
	fmt.Println(sub.NumVertices(), sub.NumEdges(), sub.VertexName(0))
	// Output: 2 1 v2
}

func ExampleGraph_Hypergraph() {
	path := incidence.New(3, [][2]int32{{0, 1}, {1, 2}})
	h, err := path.Hypergraph(func(v int32) bool { return v == 1 })
	fmt.Println(h.EdgeName(0), h.Edge(0), err)
	// Output: v2 [0 1] <nil>
}

func ExampleGraph_EdgeHypergraph() {
	h := incidence.New(3, [][2]int32{{2, 1}, {1, 0}}).EdgeHypergraph()
	fmt.Println(h.Edge(0), h.Edge(1))
	// Output: [0 1] [1 2]
}
