package generate

import (
	"errors"
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph"
)

// RandomHypergraph returns a hypergraph in which each edge is a uniformly random
// set of size vertices. Edges may repeat. It is an error if size exceeds vertices.
func RandomHypergraph(vertices, edges, size int, o Options) (*hypergraph.Hypergraph, error) {
	if err := checkSizes(float64(edges)*float64(size), vertices, edges, size); err != nil {
		return nil, err
	}
	if size > vertices {
		return nil, fmt.Errorf("an edge cannot hold %d of %d vertices", size, vertices)
	}
	b := newBuilder(vertices, o)
	for range edges {
		for _, v := range b.sample(int64(vertices), size) {
			b.add(int(v))
		}
		b.edges.EndRow()
	}
	return b.hypergraph(), nil
}

// Interval returns a hypergraph in which each edge is a random run of 1 to size
// consecutive vertices. It is β-acyclic. It is an error if vertices or size is zero.
func Interval(vertices, edges, size int, o Options) (*hypergraph.Hypergraph, error) {
	if err := checkSizes(float64(edges)*float64(size)/2, vertices, edges, size); err != nil {
		return nil, err
	}
	if vertices == 0 || size == 0 {
		return nil, errors.New("an interval needs at least one vertex")
	}
	b := newBuilder(vertices, o)
	for range edges {
		length := 1 + b.random.IntN(min(size, vertices))
		from := b.random.IntN(vertices - length + 1)
		b.span(from, from+length)
	}
	return b.hypergraph(), nil
}

// Chain returns edges of 1, 2, … vertices, each within the next. It is γ-acyclic
// and dense.
func Chain(edges int, o Options) (*hypergraph.Hypergraph, error) {
	if err := checkSizes(float64(edges)*float64(edges)/2, edges); err != nil {
		return nil, err
	}
	b := newBuilder(edges, o)
	for e := range edges {
		b.span(0, e+1)
	}
	return b.hypergraph(), nil
}

// Tree returns a tree in which each edge joins a new vertex to a random earlier
// one. It is Berge-acyclic.
func Tree(edges int, o Options) (*hypergraph.Hypergraph, error) {
	if err := checkSizes(2*float64(edges), edges); err != nil {
		return nil, err
	}
	b := newBuilder(edges+1, o)
	for e := range edges {
		b.edge(b.random.IntN(e+1), e+1)
	}
	return b.hypergraph(), nil
}

// Hub returns a path, with one more vertex that lies in every edge. It is β-acyclic.
func Hub(edges int, o Options) (*hypergraph.Hypergraph, error) {
	if err := checkSizes(3*float64(edges), edges); err != nil {
		return nil, err
	}
	b := newBuilder(edges+2, o)
	for e := range edges {
		b.edge(0, e+1, e+2)
	}
	return b.hypergraph(), nil
}

// Cycle returns a ring of edges, each of a vertex and the next. From three edges
// on it is not even α-acyclic.
func Cycle(edges int, o Options) (*hypergraph.Hypergraph, error) {
	if err := checkSizes(2*float64(edges), edges); err != nil {
		return nil, err
	}
	b := newBuilder(edges, o)
	for e := range edges {
		b.edge(e, (e+1)%edges)
	}
	return b.hypergraph(), nil
}
