package generate_test

import (
	"fmt"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph/generate"
)

func ExampleGrid() {
	g, _ := generate.Grid(2, 3, generate.Options{})
	fmt.Println(g.NumVertices(), g.NumEdges(), g.Neighbors(1))
	// Output: 6 7 [0 2 4]
}

func ExampleRandomGraph() {
	g, _ := generate.RandomGraph(30, 90, generate.Options{Seed: 7})
	fmt.Println(g.NumVertices(), g.NumEdges())
	_, err := generate.RandomGraph(4, 7, generate.Options{})
	fmt.Println(err)
	// Output:
	// 30 90
	// a graph of 4 vertices has at most 6 edges
}

func ExampleRegular() {
	g, _ := generate.Regular(100, 4, generate.Options{Seed: 1})
	fmt.Println(g.MaxDegree())
	// Output: 4
}

func ExampleRandomHypergraph() {
	h, _ := generate.RandomHypergraph(50, 40, 3, generate.Options{Seed: 1})
	fmt.Println(h.NumIncidences(), hierarchy.Classify(h))
	// Output: 120 cyclic
}

func ExampleInterval() {
	h, _ := generate.Interval(1000, 1000, 10, generate.Options{Seed: 7, Shuffle: true})
	fmt.Println(hierarchy.Classify(h))
	// Output: beta
}

func ExampleChain() {
	h, _ := generate.Chain(3, generate.Options{})
	fmt.Println(h.Edge(0), h.Edge(1), h.Edge(2), hierarchy.Classify(h))
	// Output: [0] [0 1] [0 1 2] gamma
}

func ExampleTree() {
	h, _ := generate.Tree(100, generate.Options{Seed: 1})
	fmt.Println(h.NumVertices(), hierarchy.Classify(h))
	// Output: 101 berge
}

func ExampleHub() {
	h, _ := generate.Hub(3, generate.Options{})
	fmt.Println(h.Edge(0), h.Edge(1), h.Edge(2), hierarchy.Classify(h))
	// Output: [0 1 2] [0 2 3] [0 3 4] beta
}

func ExampleCycle() {
	h, _ := generate.Cycle(3, generate.Options{})
	fmt.Println(h.Edge(0), h.Edge(1), h.Edge(2), hierarchy.Classify(h))
	// Output: [0 1] [1 2] [0 2] cyclic
}
