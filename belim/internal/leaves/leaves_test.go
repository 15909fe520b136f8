package leaves

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/store"
)

func TestOnlyLeavesGoAndNoneStays(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n := 1 + r.Int32N(30)
		ends := make([]int32, 2*r.Int32N(2*n))
		for i := range ends {
			ends[i] = r.Int32N(n)
		}
		g, _ := store.GraphFromEnds(names.FromZero(n), ends)
		gone := make([]bool, n)
		around := func(v int32) []int32 {
			return slices.DeleteFunc(slices.Clone(g.Adjacent().Row(v)), func(w int32) bool { return gone[w] })
		}
		p := New(g.Nodes())
		told := map[int32][]int32{}
		for _, v := range p.Peel(func(v, w int32) { told[v] = append(told[v], w) }) {
			if gone[v] || len(around(v)) > 1 || !slices.Equal(told[v], around(v)) {
				t.Fatalf("%v: deleted %d beside %v, and told of %v", ends, v, around(v), told[v])
			}
			gone[v] = true
		}
		for v := range n {
			left := around(v)
			if p.Left(v) == gone[v] || !gone[v] && (len(left) < 2 || int(p.Nodes[v].Degree) != len(left)) {
				t.Fatalf("%v: %d is %+v beside %v", ends, v, p.Nodes[v], left)
			}
			if !gone[v] && len(left) == 2 && p.Nodes[v].Other(left[0]) != left[1] {
				t.Fatalf("%v: the other neighbour of %d", ends, v)
			}
		}
	}
}

func TestPeelingGoesOnAfterADeletionByHand(t *testing.T) {
	triangle, _ := store.GraphFromEnds(names.FromZero(3), []int32{0, 1, 1, 2, 2, 0})
	p := New(triangle.Nodes())
	first := p.Peel(nil)
	p.Nodes[0].Degree = Gone
	p.Detach(0, 1)
	p.Detach(0, 2)
	if second := p.Peel(nil); len(first) != 0 || !slices.Equal(second, []int32{1, 2}) {
		t.Errorf("peeled %v, then %v", first, second)
	}
}
