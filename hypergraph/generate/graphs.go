package generate

import (
	"errors"
	"fmt"
	"math"

	"github.com/nestpoint/nestpoint/incidence"
)

// Grid returns the grid graph, numbered row by row.
func Grid(rows, columns int, o Options) (*incidence.Graph, error) {
	if err := checkSizes(4*float64(rows)*float64(columns), rows, columns); err != nil {
		return nil, err
	}
	b := newBuilder(rows*columns, o)
	for v := range b.vertices {
		if v%columns+1 < columns {
			b.edge(v, v+1)
		}
		if v+columns < b.vertices {
			b.edge(v, v+columns)
		}
	}
	return b.graph(), nil
}

// RandomGraph returns a uniformly random graph with exactly that many vertices
// and edges. It is an error if so many edges do not fit.
func RandomGraph(vertices, edges int, o Options) (*incidence.Graph, error) {
	if err := checkSizes(2*float64(edges), vertices, edges); err != nil {
		return nil, err
	}
	pairs := pairsAmong(int64(vertices))
	if int64(edges) > pairs {
		return nil, fmt.Errorf("a graph of %d vertices has at most %d edges", vertices, pairs)
	}
	b := newBuilder(vertices, o)
	for _, pair := range b.sample(pairs, edges) {
		// The pair u < v has the number pairsAmong(v) + u. The root is a guess from above.
		v := int64(math.Sqrt(float64(2*pair))) + 2
		for pairsAmong(v) > pair {
			v--
		}
		b.edge(int(pair-pairsAmong(v)), int(v))
	}
	return b.graph(), nil
}

func pairsAmong(n int64) int64 { return n * (n - 1) / 2 }

// Regular returns the union of degree/2 random cycles through all vertices. A
// vertex has that degree, or less where cycles share an edge. It is an error if
// degree is odd.
func Regular(vertices, degree int, o Options) (*incidence.Graph, error) {
	if err := checkSizes(float64(vertices)*float64(degree), vertices, degree); err != nil {
		return nil, err
	}
	if degree%2 == 1 {
		return nil, errors.New("the degree must be even")
	}
	b := newBuilder(vertices, o)
	for range degree / 2 {
		order := b.random.Perm(vertices)
		for i, v := range order {
			b.edge(v, order[(i+1)%vertices])
		}
	}
	return b.graph(), nil
}
