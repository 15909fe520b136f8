package loops_test

import (
	"context"
	"fmt"

	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/hypergraph"
)

// Two triangles, and edge 3 as a bridge between them.
var triangles = hypergraph.New(6, [][]int32{{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {4, 5}, {3, 5}})

func ExampleFind() {
	m, err := loops.Find(context.Background(), triangles)
	fmt.Println(len(m.Tangles()), err)
	// Output: 2 <nil>
}

func ExampleMap_Looped() {
	m, _ := loops.Find(context.Background(), triangles)
	fmt.Println(m.Looped(2, 2), m.Looped(3, 2))
	// Output: true false
}

func ExampleMap_Shortest() {
	ctx := context.Background()
	m, _ := loops.Find(ctx, triangles)
	cycle, _ := m.Shortest(ctx, 5, 4)
	fmt.Println("edges", cycle.Edges, "vertices", cycle.Vertices)
	// Output: edges [4 5 6] vertices [4 5 3]
}

func ExampleMap_Tangles() {
	m, _ := loops.Find(context.Background(), triangles)
	fmt.Println(m.Tangles())
	// Output: [[0 1 2] [4 5 6]]
}
