package sweep_test

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// unlimited returns a meter that can be spent on outside an attempt.
func unlimited(ctx context.Context) *work.Meter {
	meter := work.NewMeter(ctx)
	_ = meter.Attempt(work.Unlimited, func() {})
	return meter
}

func roomy(scale tally.Scale) tally.Setup { return tally.Setup{Scale: scale, Limit: 1 << 30, Jobs: 1} }

func solveShuffled(part *ground.Graph, setup tally.Setup, random *rand.Rand) *tally.Product {
	method := sweep.Count(part, unlimited(context.Background()), setup)
	sweep.Shuffle(method, random)
	return method.Solve()
}

func TestCountsInRandomOrders(t *testing.T) {
	testenv.Check(t, 400, func(t *rapid.T) {
		g, random := drawSmall(t, 14)
		n, solutions := len(g.adjacent), g.solutions()
		if got := solveShuffled(g.part(), roomy(tally.Scale{}), random).Count; got.Int64() != int64(len(solutions)) {
			t.Fatalf("%+v: got %v, want %d", g, got, len(solutions))
		}
		want := make([]int64, n+1)
		for _, s := range solutions {
			want[bits.OnesCount32(s)]++
		}
		for _, most := range []int{n, random.IntN(n)} {
			scale := tally.ScaleUpTo(n, most)
			got := solveShuffled(g.part(), roomy(scale), random).Count
			for size := range most + 1 {
				if scale.At(got, size).Int64() != want[size] {
					t.Fatalf("%+v: got %v of size %d, want %d", g, scale.At(got, size), size, want[size])
				}
			}
		}
	})
}

func TestConnectedCountsInRandomOrders(t *testing.T) {
	testenv.Check(t, 400, func(t *rapid.T) {
		g, random := drawSmall(t, 13)
		part, elements := g.part(), len(g.adjacent)
		for fixed := uint32(0); elements > 0 && random.IntN(8) > 0; elements-- {
			// The last vertices can be no elements, as long as they are not adjacent.
			if last := elements - 1; g.adjacent[last]&fixed == 0 {
				fixed |= 1 << last
				g.forced |= 1 << last
				part.Initial[last] = ground.Included
			} else {
				break
			}
		}
		part.Element = part.Element[:elements]
		want := 0
		for _, s := range g.solutions() {
			if g.joins(s|g.forced, (s|g.forced)&(1<<elements-1)) {
				want++
			}
		}
		method := sweep.CountConnected(part, unlimited(context.Background()), roomy(tally.Scale{}))
		sweep.Shuffle(method, random)
		if got := method.Solve().Count; got.Int64() != int64(want) {
			t.Fatalf("%+v with %d elements: got %v, want %d", g, elements, got, want)
		}
	})
}

// These are past brute force, and have many edges that share the same pairs of vertices.
func TestHypergraphsInRandomOrdersAgreeWithBranching(t *testing.T) {
	testenv.Check(t, 50, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		const edges, core, others = 15, 4, 11
		g := &small{adjacent: make([]uint32, edges+core+others), forced: (1<<(core+others) - 1) << edges}
		for e := range edges {
			for range 1 + random.IntN(4) {
				g.join(e, edges+random.IntN(core))
			}
			for range random.IntN(3) {
				g.join(e, edges+core+random.IntN(others))
			}
		}
		want := count.BranchAndReduce(g.part(), unlimited(context.Background()), roomy(tally.Scale{})).Solve().Count
		for range 3 {
			if got := solveShuffled(g.part(), roomy(tally.Scale{}), random).Count; got.Cmp(want) != 0 {
				t.Fatalf("%+v: got %v, want %v", g, got, want)
			}
		}
	})
}

func TestLargestInRandomOrders(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		g, random := drawSmall(t, 13)
		n, solutions := len(g.adjacent), g.solutions()
		largest := sweep.NewLargest(g.part(), unlimited(context.Background()), 1<<30)
		largest.Shuffle(random)
		removed, found := largest.Solve(n+1, 1)
		kept := (1<<n - 1) &^ g.forced &^ setOf(removed)
		larger := func(s uint32) bool { return bits.OnesCount32(s) > bits.OnesCount32(kept) }
		if found != slices.Contains(solutions, kept) || slices.ContainsFunc(solutions, larger) {
			t.Fatalf("%+v: removed %v, %v", g, removed, found)
		}
	})
}

func TestDrawsInRandomOrdersReachEverySolutionAndNoOther(t *testing.T) {
	testenv.Check(t, 100, func(t *rapid.T) {
		g, random := drawSmall(t, 9)
		solutions, setup := g.solutions(), roomy(tally.Scale{})
		setup.ForDraws = true
		root := solveShuffled(g.part(), setup, random)
		solutions = slices.DeleteFunc(solutions, func(s uint32) bool { return s&setOf(root.Free) != 0 })
		var drawn []uint32
		for range 20 * len(solutions) {
			drawn = append(drawn, setOf(root.Choices[0].Draw(nil, random, 0)))
		}
		slices.Sort(drawn)
		if drawn = slices.Compact(drawn); !slices.Equal(drawn, solutions) {
			t.Fatalf("%+v: drew %b, want %b", g, drawn, solutions)
		}
	})
}

func TestItGoesOnAfterAnyShare(t *testing.T) {
	meter := work.NewMeter(t.Context())
	setup := tally.Setup{Limit: 1 << 30, Jobs: 3}
	method := sweep.Count(branchtest.Over(branchtest.Grid(9, 9)), meter, setup)
	var root *tally.Product
	attempts := 0
	for ; root == nil; attempts++ {
		err := meter.Attempt(work.FirstShare, func() { root = method.Solve() })
		if err != nil && err != work.ErrShareUsed {
			t.Fatal(err)
		}
	}
	if root.Count.String() != "1976644127918470862290652" || attempts < 10 {
		t.Errorf("got %v in %d attempts", root.Count, attempts)
	}
}

func TestWhatIsTooWideIsRefused(t *testing.T) {
	for name, c := range map[string]struct {
		graph *incidence.Graph
		limit int64
	}{"memory": {branchtest.Grid(12, 12), 1 << 20}, "slots": {branchtest.Random(1, 90, 3900), 1 << 30}} {
		meter := work.NewMeter(t.Context())
		method := sweep.Count(branchtest.Over(c.graph), meter, tally.Setup{Limit: c.limit, Jobs: 1})
		var err error = work.ErrShareUsed
		for share := int64(work.FirstShare); err == work.ErrShareUsed; share = work.NextShare(share) {
			err = meter.Attempt(share, func() { method.Solve() })
			if method.Memory() > c.limit {
				t.Fatalf("%s: %d bytes are in use", name, method.Memory())
			}
		}
		if err != work.ErrMemory {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestASmallSizeLeavesFewStates(t *testing.T) {
	const n = 14 * 14
	scale := tally.ScaleUpTo(n, 2)
	method := sweep.Count(branchtest.Over(branchtest.Grid(14, 14)), unlimited(t.Context()), roomy(scale))
	if got := scale.At(method.Solve().Count, 2); got.Int64() != n*(n-1)/2 || sweep.MostStates(method) > 1000 {
		t.Errorf("got %v with %d states", got, sweep.MostStates(method))
	}
}

func TestALongCycleIsOneStep(t *testing.T) {
	branchtest.WithSmallStack(t, func() {
		const n = 20_000
		g := branchtest.Of(ecb.OverEdges(branchtest.Cycles(1, n).EdgeHypergraph()))
		method := sweep.Count(g, unlimited(t.Context()), roomy(tally.Scale{}))
		want := new(big.Int).Sub(new(big.Int).Lsh(tally.One, n), tally.One)
		if got := method.Solve().Count; got.Cmp(want) != 0 || sweep.MostStates(method) > 2 {
			t.Errorf("got %d bits with %d states", got.BitLen(), sweep.MostStates(method))
		}
	})
}

// Three paths of m vertices join two more. With both ends, at most one path may be whole.
func TestLongChainsBySize(t *testing.T) {
	const m, n = 90, 3*90 + 2
	var edges [][2]int32
	for v := range int32(3 * m) {
		if v%m == 0 {
			edges = append(edges, [2]int32{n - 2, v}, [2]int32{v + m - 1, n - 1})
		} else {
			edges = append(edges, [2]int32{v - 1, v})
		}
	}
	scale := tally.ScaleUpTo(n, n)
	got := sweep.Count(branchtest.Over(incidence.New(n, edges)), unlimited(t.Context()), roomy(scale)).Solve().Count
	for size := range int64(n) {
		want := new(big.Int).Binomial(n, size)
		if size >= 2*m+2 {
			want.Sub(want, new(big.Int).Mul(big.NewInt(3), new(big.Int).Binomial(m, size-2*m-2)))
		}
		if scale.At(got, int(size)).Cmp(want) != 0 {
			t.Fatalf("got %v of size %d, want %v", scale.At(got, int(size)), size, want)
		}
	}
}

func BenchmarkGrid(b *testing.B) {
	g := branchtest.Over(branchtest.Grid(9, 9))
	for b.Loop() {
		sweep.Count(g, unlimited(b.Context()), roomy(tally.Scale{})).Solve()
	}
}
