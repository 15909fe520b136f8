package count_test

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

var methods = map[string]tally.NewMethod{
	"sweep": sweep.Count, "branch": count.BranchAndReduce, "holes": count.ListHoles,
}

// only returns options for one job and the given methods, or all.
func only(methods ...tally.NewMethod) count.Options {
	return count.Options{Jobs: 1, Memory: 1 << 30, Methods: methods}
}

// drawOptions draws one method and the filters.
func drawOptions(t *rapid.T, c *branchtest.Case) count.Options {
	options := only(methods[rapid.SampledFrom(slices.Sorted(maps.Keys(methods))).Draw(t, "method")])
	bounds, connected := c.DrawFilters(t)
	options.MinSize, options.MaxSize, options.Jobs = bounds.MinSize, bounds.MaxSize, bounds.Jobs
	options.Connected = connected
	if connected && rapid.Bool().Draw(t, "anyMethod") {
		options.Methods = nil
	}
	return options
}

func TestCount(t *testing.T) {
	testenv.Check(t, 400, func(t *rapid.T) {
		c := branchtest.Draw(t, 10)
		options := drawOptions(t, c)
		var want []int
		for _, s := range c.Want {
			want = append(want, make([]int, max(0, len(s)+1-len(want)))...)
			want[len(s)]++
		}
		total, err := count.Total(context.Background(), c.Ground, options)
		bySize, _ := count.BySize(context.Background(), c.Ground, options)
		if err != nil || total.Int64() != int64(len(c.Want)) || fmt.Sprint(bySize) != fmt.Sprint(want) {
			t.Fatalf("got %v, %v, %v; want %d, %v", total, bySize, err, len(c.Want), want)
		}
	})
}

func TestLargerProblemsAgreeWithECB(t *testing.T) {
	for _, p := range branchtest.Larger() {
		l, _ := ecb.List(p, ecb.Options{})
		want, _ := l.Discard(t.Context())
		for name, method := range methods {
			if name == "sweep" && p.Len() > 64 { // too wide
				continue
			}
			bySize, err := count.BySize(t.Context(), branchtest.Of(p), only(method))
			if name == "holes" && err == work.ErrMemory { // too many
				continue
			}
			if err != nil || count.Sum(bySize).Uint64() != want {
				t.Errorf("%s, %d elements: got %v, %v; want %d", name, p.Len(), count.Sum(bySize), err, want)
			}
		}
	}
}

func TestGridCounts(t *testing.T) {
	options := only()
	options.Jobs = 2
	for k, want := range map[int]string{3: "510", 4: "64496", 5: "32358160", 6: "64396654848", 7: "508334266197224"} {
		got, err := count.Total(t.Context(), branchtest.Over(branchtest.Grid(k, k)), options)
		if err != nil || got.String() != want {
			t.Errorf("%d×%[1]d: got %v, %v", k, got, err)
		}
	}
}

// Time spent in Progress is no work, so it must not change when counting by parts gives way to the listing.
func TestTheMethodIsChosenByWork(t *testing.T) {
	g := branchtest.Over(branchtest.Grid(13, 13))
	var rounds []int
	for _, pause := range []time.Duration{0, 20 * time.Millisecond} {
		options, calls := only(), 0
		options.MaxSize = 4
		options.Progress = func(string) {
			calls++
			time.Sleep(pause)
		}
		const want = 1 + 169 + 14196 + 790244 + 32795126 // no hole of a grid is that short
		if got, err := count.Total(t.Context(), g, options); err != nil || got.Int64() != want {
			t.Fatalf("got %v, %v", got, err)
		}
		rounds = append(rounds, calls)
	}
	if rounds[0] < 2 || rounds[0] != rounds[1] {
		t.Errorf("the count by parts had %v rounds", rounds)
	}
}

func TestAHopelessCountEndsWhenMemoryDoes(t *testing.T) {
	options := only()
	options.Memory = 200 << 10
	if _, err := count.Total(t.Context(), branchtest.Over(branchtest.Grid(12, 12)), options); err != work.ErrMemory {
		t.Errorf("got %v", err)
	}
}

// nearlyComplete returns a complete bipartite graph less a random eighth of its edges.
func nearlyComplete(side int32) *incidence.Graph {
	random := rand.New(rand.NewPCG(1, 1))
	var edges [][2]int32
	for pair := range side * side {
		if random.IntN(8) > 0 {
			edges = append(edges, [2]int32{pair / side, side + pair%side})
		}
	}
	return incidence.New(2*side, edges)
}

func TestListingHolesGivesUpWhenTheyAreMany(t *testing.T) {
	for _, g := range []*incidence.Graph{branchtest.Grid(8, 8), branchtest.Cycles(1, 1000)} {
		if _, err := count.Total(t.Context(), branchtest.Over(g), only(count.ListHoles)); err != work.ErrMemory {
			t.Errorf("%d vertices: got %v", g.NumVertices(), err)
		}
	}
}

func TestNoRecursionGrowsWithTheInput(t *testing.T) {
	branchtest.WithSmallStack(t, func() {
		const n = 1000
		g, options := branchtest.Over(branchtest.Cycles(1, n)), only(count.BranchAndReduce)
		want := new(big.Int).Sub(new(big.Int).Lsh(tally.One, n), tally.One)
		if got, err := count.Total(t.Context(), g, options); err != nil || got.Cmp(want) != 0 {
			t.Errorf("got %v, %v", got, err)
		}
		// A chain of choices that each can only be taken.
		var chain func(left int32) *tally.Product
		chain = func(left int32) *tally.Product {
			if left == 0 {
				return tally.Scale{}.Product(nil)
			}
			unfold := func() (int32, *tally.Product, *tally.Product) {
				return left, tally.Nothing, chain(left - 1)
			}
			return tally.Scale{}.Product(nil, &tally.Choice{Count: tally.One, Unfold: unfold})
		}
		if got, err := count.DrawFrom(chain(n), work.NewMeter(t.Context())); err != nil || len(got) != n {
			t.Errorf("drew %d elements, %v", len(got), err)
		}
	})
}

func BenchmarkCount(b *testing.B) {
	for _, c := range []struct {
		name, method string
		graph        *incidence.Graph
	}{
		{"grid", "sweep", branchtest.Grid(8, 8)},
		{"full", "holes", nearlyComplete(11)}, {"full", "sweep", nearlyComplete(11)},
		{"word", "branch", branchtest.Random(1, 36, 120)}, {"wide", "branch", branchtest.Random(1, 80, 2400)},
	} {
		b.Run(c.method+"-"+c.name, func(b *testing.B) {
			g := branchtest.Over(c.graph)
			for b.Loop() {
				if _, err := count.Total(b.Context(), g, only(methods[c.method])); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
