package problem

import (
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

// sample has a vertex and an edge that are both named x.
func sample() *hypergraph.Hypergraph {
	var b hypergraph.Builder
	b.AddEdge("R", "x", "y", "z", "alone")
	b.AddEdge("x", "x", "y")
	b.AddEdge("S", "z")
	return b.Build()
}

func TestElementUndoesName(t *testing.T) {
	h := sample()
	for _, p := range []*Problem{Over(h, Vertices), Over(h, Edges), Over(h, Both), OverGraph(incidence.Of(h))} {
		for element := range p.Len() {
			if got, ok := p.Element(p.Name(element)); !ok || got != element {
				t.Errorf("element %d is found as %d, %v", element, got, ok)
			}
		}
		for _, outside := range []int32{-1, p.Len()} {
			if name, isEdge := p.Name(outside); name != "" || isEdge {
				t.Errorf("%d has the name %q", outside, name)
			}
		}
	}
	if _, ok := Over(h, Edges).Element("y", false); ok {
		t.Error("a vertex that stays is an element")
	}
}

func TestWithout(t *testing.T) {
	for sides, want := range map[Sides][3]int{Vertices: {3, 3, 5}, Edges: {4, 2, 3}, Both: {3, 2, 2}} {
		h, g := Over(sample(), sides).Without([]int32{0, 4, -1})
		if got := [3]int{int(h.NumVertices()), int(h.NumEdges()), h.NumIncidences()}; got != want || g != nil {
			t.Errorf("sides %d: the sizes are %v, want %v", sides, got, want)
		}
	}
	h, g := OverGraph(incidence.New(3, [][2]int32{{0, 1}, {1, 2}})).Without([]int32{0})
	if h != nil || g.NumEdges() != 1 || g.VertexName(0) != "v2" {
		t.Errorf("%d edges remain", g.NumEdges())
	}
}

func TestRelevantFixedDropsLeavesAndTwins(t *testing.T) {
	got := Over(sample(), Edges).RelevantFixed()
	if slices.Sort(got); !slices.Equal(got, []int32{0, 2}) {
		t.Errorf("got %v, want x and z", got)
	}
}
