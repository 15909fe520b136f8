package cuts_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/cuts"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func always(int) bool { return true }

func start(g *ground.Graph, random *rand.Rand) (*packing.Program, *cuts.Finder) {
	p := packing.New(slices.Repeat([]int32{1}, len(g.Initial)), g.Initial, 1<<30)
	f := cuts.NewFinder(g, p, g.Initial, random, always)
	f.Start()
	return p, f
}

// requireTrueRows tries every row that random fractions lead to on every solution, and then the bound.
func requireTrueRows(t *rapid.T, g *ground.Graph, solutions [][]int32) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	p, f := start(g, random)
	for range 6 {
		for v := range p.Kept {
			p.Kept[v] = min(1, 2*random.Float64())
		}
		f.Find(20_000)
	}
	largest := 0
	for _, solution := range solutions {
		largest = max(largest, len(solution))
		kept := slices.Repeat([]float64{1}, len(g.Initial))
		clear(kept[:len(g.Element)])
		for _, v := range solution {
			kept[v] = 1
		}
		for _, row := range p.Rows {
			if row.Violation(kept) > 0 {
				t.Fatalf("%+v cuts off %v", row, solution)
			}
		}
	}
	if bound := p.Solve(100, 1<<30, always).Bound(); int(bound) > len(g.Element)-largest {
		t.Fatalf("bound %d, but %d of %d can be kept", bound, largest, len(g.Element))
	}
}

func TestNoRowCutsOffASolution(t *testing.T) {
	testenv.Check(t, 250, func(t *rapid.T) {
		c := branchtest.Draw(t, 10)
		if len(c.Want) > 0 && c.Len() > 0 {
			requireTrueRows(t, c.Ground, c.Want)
		}
	})
}

func TestNoRowCutsOffASolutionWhereOverlapsAreLarge(t *testing.T) {
	testenv.Check(t, 150, func(t *rapid.T) {
		if c := branchtest.DrawOverlapping(t, 8); len(c.Want) > 0 {
			requireTrueRows(t, c.Ground, c.Want)
		}
	})
}

func complete(n int32) *incidence.Graph {
	var edges [][2]int32
	for v := range n {
		for w := range v {
			edges = append(edges, [2]int32{v, w})
		}
	}
	return incidence.New(n, edges)
}

func TestCountingProvesWhatHolesCannot(t *testing.T) {
	for name, c := range map[string]struct {
		problem *ecb.Problem
		want    int64
	}{
		"a spanning tree of 12 vertices": {ecb.OverEdges(complete(12).EdgeHypergraph()), 66 - 11},
		"the same, over vertices":        {ecb.OverVertices(complete(12).EdgeHypergraph().Dual()), 66 - 11},
		"a clique":                       {ecb.OverGraph(complete(12)), 10},
	} {
		p, f := start(branchtest.Of(c.problem), rand.New(rand.NewPCG(1, 1)))
		f.Find(10_000)
		if got := p.Solve(300, 1<<30, always).Bound(); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
