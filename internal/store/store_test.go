package store

import (
	"fmt"
	"testing"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

func adjacency(g Nodes) string {
	all := make([][]int32, g.Len())
	for node := range g.Len() {
		ids, offset := g.Neighbors(node)
		for _, id := range ids {
			all[node] = append(all[node], offset+id)
		}
	}
	return fmt.Sprint(g.Vertices, all)
}

func TestNodesOfAHypergraph(t *testing.T) {
	members := rows.FromPairs(2, []int32{0, 0, 1}, []int32{0, 1, 1})
	h := NewHypergraph(names.Numbered("v", 3), names.Numbered("e", 2), members)
	if got := adjacency(h.Nodes()); got != "3 [[3] [3 4] [] [0 1] [1]]" {
		t.Error(got)
	}
	if got := adjacency(h.Dual().Nodes()); got != "2 [[2 3] [3] [0] [0 1] []]" {
		t.Error("the dual:", got)
	}
}

func TestGraphFromEndsDropsLoopsAndRepeats(t *testing.T) {
	g, repeats := GraphFromEnds(names.FromZero(3), []int32{2, 0, 1, 1, 0, 2, 0, 1})
	if got := adjacency(g.Nodes()); got != "3 [[1 2] [0] [0]]" || repeats != 1 {
		t.Error(got, repeats)
	}
}

func TestNamesAreMadeOnceAndLate(t *testing.T) {
	calls := 0
	g := NewGraph(rows.Rows{}, func() *names.Table { calls++; return new(names.Table) })
	early := calls
	first := g.Names()
	if early != 0 || g.Names() != first || calls != 1 || new(Graph).Names().Len() != 0 {
		t.Errorf("%d calls, of which %d early", calls, early)
	}
}
