package repair_test

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/repair"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestRepairIsOptimal(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		c := branchtest.Draw(t, 11)
		options := repair.Options{Jobs: rapid.IntRange(1, 3).Draw(t, "jobs"), Memory: 1 << 30}
		options.WithoutSweep = rapid.Bool().Draw(t, "withoutSweep")
		r, err := repair.Run(context.Background(), c.Ground, options)
		if len(c.Want) == 0 {
			if err != ground.ErrNoSolution {
				t.Fatalf("got %v, %v", r, err)
			}
			return
		}
		kept := without(c.Len(), r.Removed)
		_, valid := slices.BinarySearchFunc(c.Want, kept, slices.Compare)
		beaten := slices.ContainsFunc(c.Want, func(s []int32) bool { return len(s) > len(kept) })
		if err != nil || !valid || beaten || r.LowerBound != len(r.Removed) {
			t.Fatalf("got %+v, %v", r, err)
		}
	})
}

// drawParts draws a feasible problem, and returns its parts and how many must be removed from them.
func drawParts(t *rapid.T) (parts []*ground.Graph, removed int) {
	var c *branchtest.Case
	if rapid.Bool().Draw(t, "overlapping") {
		c = branchtest.DrawOverlapping(t, 9)
	} else {
		c = branchtest.Draw(t, 10)
	}
	if len(c.Want) == 0 {
		return nil, 0
	}
	parts, _ = c.Ground.Decompose()
	largest := slices.MaxFunc(c.Want, func(a, b []int32) int { return len(a) - len(b) })
	return parts, int(c.Len()) - len(c.Exclude) - len(largest)
}

func TestTheSearchAloneFindsTheOptimum(t *testing.T) {
	testenv.Check(t, 150, func(t *rapid.T) {
		parts, want := drawParts(t)
		memory, got := rapid.SampledFrom([]int64{0, 1 << 30}).Draw(t, "memory"), 0
		for _, part := range parts {
			removed, bound := repair.SearchAlone(part, memory)
			if removed != bound {
				t.Fatalf("removed %d under a bound of %d", removed, bound)
			}
			got += removed
		}
		if got != want {
			t.Fatalf("removed %d, want %d", got, want)
		}
	})
}

func TestEveryMoveLeavesAMaximalSolution(t *testing.T) {
	testenv.Check(t, 80, func(t *rapid.T) {
		parts, _ := drawParts(t)
		for _, part := range parts {
			if err := repair.Wander(part, 30); err != nil {
				t.Fatal(err)
			}
		}
	})
	for _, p := range append(branchtest.Larger(), ecb.OverGraph(branchtest.Grid(8, 8))) {
		if err := repair.Wander(branchtest.Of(p), 100); err != nil {
			t.Error(err)
		}
	}
}

func without(n int32, removed []int32) []int32 {
	return slices.DeleteFunc(rows.Identity(n), func(v int32) bool { return slices.Contains(removed, v) })
}

func TestLargerProblemsAgreeWithTheCount(t *testing.T) {
	for _, p := range branchtest.Larger() {
		g := branchtest.Of(p)
		bySize, _ := count.BySize(t.Context(), g, count.Options{Jobs: 1, Memory: 1 << 30})
		want := int(p.Len()) + 1 - len(bySize)
		for _, withoutSweep := range []bool{false, p.Len() < 64} {
			options := repair.Options{Jobs: 2, Memory: 1 << 30, WithoutSweep: withoutSweep}
			r, err := repair.Run(t.Context(), g, options)
			if err != nil || r.LowerBound != want || len(r.Removed) != want {
				t.Errorf("%d elements: got %+v, %v; want %d", p.Len(), r, err, want)
			}
		}
	}
}

// afterRounds ends a repair after so many rounds.
func afterRounds(t testing.TB, g *ground.Graph, jobs, rounds int) repair.Result {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := repair.Run(ctx, g, repair.Options{Jobs: jobs, Memory: 1 << 30, Progress: func(string) {
		rounds--
		if rounds == 0 {
			cancel()
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestARepairCutShortIsStillMinimal(t *testing.T) {
	g := branchtest.Random(1, 300, 900)
	r := afterRounds(t, branchtest.Over(g), 2, 7)
	if r.LowerBound < 10 || r.LowerBound >= len(r.Removed) {
		t.Fatalf("got %+v", r)
	}
	for _, v := range r.Removed {
		if belim.CheckGraph(g.Induced(append(without(300, r.Removed), v))).Holds {
			t.Errorf("%d can be put back", v)
		}
	}
}

func TestTheAnswerIsTheSameForAnyJobs(t *testing.T) {
	for _, graph := range []*incidence.Graph{branchtest.Random(1, 200, 600), branchtest.Random(6, 30, 70)} {
		g := branchtest.Over(graph)
		want := afterRounds(t, g, 1, 6)
		for _, jobs := range []int{2, 5} {
			if got := afterRounds(t, g, jobs, 6); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("%d jobs: got %v, want %v", jobs, got, want)
			}
		}
	}
}

// meeting is a context whose Err returns only when two goroutines are in it, or once two have been.
type meeting struct {
	context.Context
	arrived atomic.Int32
	met     chan struct{}
}

func (m *meeting) Err() error {
	if m.arrived.Add(1) == 2 {
		close(m.met)
	}
	select {
	case <-m.met:
	case <-time.After(time.Minute):
		panic("no second goroutine came")
	}
	return nil
}

func TestTheSearchRunsBesideTheProver(t *testing.T) {
	ctx := &meeting{Context: t.Context(), met: make(chan struct{})}
	repair.OneLongRound(ctx, branchtest.Over(branchtest.Grid(9, 9)), repair.Options{Jobs: 2, WithoutSweep: true})
	if ctx.arrived.Load() < 2 {
		t.Errorf("%d methods started", ctx.arrived.Load())
	}
}

func TestNoRecursionGrowsWithTheInput(t *testing.T) {
	branchtest.WithSmallStack(t, func() {
		// The search goes down through every vertex of the cycle, and so does that for its blocks.
		g := branchtest.Over(branchtest.Cycles(1, 1500))
		if removed, _ := repair.SearchAlone(g, 1<<30); removed != 1 {
			t.Errorf("the search removed %d", removed)
		}
		if r := afterRounds(t, g, 1, 1); len(r.Removed) != 1 {
			t.Errorf("removed %d", len(r.Removed))
		}
	})
}

func BenchmarkRepair(b *testing.B) {
	g := branchtest.Over(branchtest.Random(1, 500, 1500))
	for _, jobs := range []int{1, 2} {
		b.Run(fmt.Sprint("jobs-", jobs), func(b *testing.B) {
			for b.Loop() {
				afterRounds(b, g, jobs, 9)
			}
		})
	}
}

func TestAPlantedFamilyIsKept(t *testing.T) {
	const random = 600
	h := branchtest.Planted(random, 32)
	for _, p := range []*ecb.Problem{ecb.OverEdges(h), ecb.OverVertices(h.Dual())} {
		if removed := repair.AfterOneShare(branchtest.Of(p)); removed > random {
			t.Errorf("%d are removed, and %d would do", removed, random)
		}
	}
}
