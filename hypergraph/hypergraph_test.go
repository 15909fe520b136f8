package hypergraph_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestBothDirectionsAndSubHypergraphsAgree(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		h := fuzz.Hypergraphs(6).Draw(t, "h")
		pick := func(n int32) []int32 {
			ids := rapid.SliceOf(rapid.Int32Range(0, 6)).Draw(t, "ids")
			return slices.DeleteFunc(ids, func(id int32) bool { return id >= n })
		}
		vertices, edges := pick(h.NumVertices()), pick(h.NumEdges())
		sub := h.Sub(vertices, edges)
		for e := range h.NumEdges() {
			for v := range h.NumVertices() {
				in := slices.Contains(h.Edge(e), v)
				if slices.Contains(h.EdgesOf(v), e) != in || slices.Contains(h.Dual().Edge(v), e) != in {
					t.Fatalf("vertex %d, edge %d", v, e)
				}
				subV, hasV := sub.VertexID(h.VertexName(v))
				subE, hasE := sub.EdgeID(h.EdgeName(e))
				if hasV != slices.Contains(vertices, v) || hasE != slices.Contains(edges, e) ||
					hasV && hasE && slices.Contains(sub.Edge(subE), subV) != in {
					t.Fatalf("vertex %d, edge %d in the sub-hypergraph", v, e)
				}
			}
		}
	})
}

func TestBuilder(t *testing.T) {
	var b hypergraph.Builder
	b.AddEdge("x", "y", "x", "y")
	b.AddEdge("")
	if err := b.AddEdge("e2", "z"); err == nil {
		t.Error("took an edge name twice")
	}
	for i := range 1000 {
		b.AddVertex(fmt.Sprint(i))
	}
	h := b.Build()
	v, ok := h.VertexID("999")
	if !ok || v != 1001 || h.NumIncidences() != 2 || h.EdgeName(1) != "e2" || b.Build().NumVertices() != 0 {
		t.Errorf("vertex %d of %d, %d incidences", v, h.NumVertices(), h.NumIncidences())
	}
	for _, name := range []string{"v0", "v01", "v3", "v+1", "1"} {
		if _, ok := hypergraph.New(2, nil).VertexID(name); ok {
			t.Errorf("found %q", name)
		}
	}
}

func TestIDsOutOfRangePanic(t *testing.T) {
	var b hypergraph.Builder
	b.AddEdge("named", "vertex")
	for _, h := range []*hypergraph.Hypergraph{b.Build(), hypergraph.New(1, [][]int32{{0}}), {}} {
		for _, id := range []int32{-2, -1, 1} {
			for method, call := range map[string]func() any{
				"VertexName":   func() any { return h.VertexName(id) },
				"EdgeName":     func() any { return h.EdgeName(id) },
				"Edge":         func() any { return h.Edge(id) },
				"EdgesOf":      func() any { return h.EdgesOf(id) },
				"KeepEdges":    func() any { return h.KeepEdges([]int32{id}) },
				"KeepVertices": func() any { return h.KeepVertices([]int32{id}) },
				"New":          func() any { return hypergraph.New(id, [][]int32{{id}}) },
			} {
				func() {
					defer func() { _ = recover() }()
					t.Errorf("%s(%d) returned %v", method, id, call())
				}()
			}
		}
	}
}

func Example() {
	var b hypergraph.Builder
	b.AddEdge("orders", "customer", "product")
	b.AddEdge("stock", "product", "warehouse")
	h := b.Build()

	product, _ := h.VertexID("product")
	for _, e := range h.EdgesOf(product) {
		fmt.Println(h.EdgeName(e))
	}
	fmt.Println(h.Dual().NumEdges(), h.KeepEdges([]int32{1}).EdgeName(0))
	// Output:
	// orders
	// stock
	// 3 stock
}

func ExampleNew() {
	h := hypergraph.New(3, [][]int32{{0, 1}, {2, 1}})
	fmt.Println(h.EdgeName(1), h.Edge(1), h.VertexName(2))
	// Output: e2 [1 2] v3
}

func ExampleBuilder() {
	var b hypergraph.Builder
	b.AddVertex("isolated")
	fmt.Println(b.AddEdge("orders", "customer", "product"))
	fmt.Println(b.AddEdge("orders", "customer"))
	h := b.Build()
	fmt.Println(h.NumVertices(), h.NumEdges(), h.NumIncidences())
	// Output:
	// <nil>
	// there is already an edge named "orders"
	// 3 1 2
}

func ExampleHypergraph_EdgeID() {
	h := hypergraph.New(3, [][]int32{{0, 1}, {1, 2}})
	fmt.Println(h.EdgeID("e2"))
	fmt.Println(h.EdgeID("v2"))
	// Output:
	// 1 true
	// 0 false
}

func ExampleHypergraph_Dual() {
	dual := hypergraph.New(3, [][]int32{{0, 1}, {1, 2}}).Dual()
	fmt.Println(dual.EdgeName(1), dual.Edge(1))
	// Output: v2 [0 1]
}

func ExampleHypergraph_Sub() {
	sub := hypergraph.New(3, [][]int32{{0, 1}, {1, 2}}).Sub([]int32{0, 2}, []int32{1})
	fmt.Println(sub.EdgeName(0), sub.Edge(0), sub.VertexName(1))
	// Output: e2 [1] v3
}

func ExampleHypergraph_KeepEdges() {
	rest := hypergraph.New(3, [][]int32{{0, 1}, {1, 2}}).KeepEdges([]int32{1})
	fmt.Println(rest.NumVertices(), rest.EdgeName(0), rest.Edge(0))
	// Output: 3 e2 [1 2]
}

func ExampleHypergraph_KeepVertices() {
	rest := hypergraph.New(3, [][]int32{{0, 1}, {1, 2}}).KeepVertices([]int32{2})
	fmt.Println(rest.VertexName(0), rest.Edge(0), rest.Edge(1))
	// Output: v3 [] [0]
}
