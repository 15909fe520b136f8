package count_test

import (
	"fmt"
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
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// connected returns options for the connected solutions within bounds, by the given methods or all.
func connected(minSize, maxSize int, methods ...tally.NewMethod) count.Options {
	options := only(methods...)
	options.Connected, options.MinSize, options.MaxSize = true, minSize, maxSize
	return options
}

// With too little memory to sweep, the listing answers.
func TestTheConnectedSweepAgreesWithTheListing(t *testing.T) {
	testenv.Check(t, 30, func(t *rapid.T) {
		h := branchtest.Random(1, 9, rapid.IntRange(7, 16).Draw(t, "m")).EdgeHypergraph()
		p := rapid.SampledFrom([]*ecb.Problem{
			ecb.OverEdges(h), ecb.OverVertices(h),
			ecb.OverGraph(branchtest.Random(1, 18, rapid.IntRange(18, 90).Draw(t, "edges"))),
		}).Draw(t, "problem")
		bySweep, byListing := connected(0, 0, sweep.Count), connected(0, 0)
		bySweep.Jobs, byListing.Memory = rapid.IntRange(1, 3).Draw(t, "jobs"), 1
		got, err := count.BySize(t.Context(), branchtest.Of(p), bySweep)
		want, _ := count.BySize(t.Context(), branchtest.Of(p), byListing)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestConnectedGridCounts(t *testing.T) {
	for _, c := range []struct {
		side, jobs int
		want       string
	}{{5, 1, "1836395"}, {5, 2, "1836395"}, {8, 2, "21081923313463845"}} {
		options := connected(0, 0)
		options.Jobs = c.jobs
		got, err := count.Total(t.Context(), branchtest.Over(branchtest.Grid(c.side, c.side)), options)
		if err != nil || got.String() != c.want {
			t.Errorf("%d×%[1]d: got %v, %v", c.side, got, err)
		}
	}
}

// Few sets of a long cycle are connected: its arcs. They are too rare to draw by rejection.
func TestRareConnectedSamplesAreUniform(t *testing.T) {
	const n = 40
	g := branchtest.Over(branchtest.Cycles(1, n))
	for name, options := range map[string]count.Options{"all": connected(0, 0), "bounded": connected(5, 9)} {
		var arcs [][]int32
		for size := options.MinSize; size < n && (options.MaxSize == 0 || size <= options.MaxSize); size++ {
			for first := range n {
				arc := make([]int32, size)
				for i := range arc {
					arc[i] = int32((first + i) % n)
				}
				slices.Sort(arc)
				arcs = append(arcs, arc)
			}
		}
		slices.SortFunc(arcs, slices.Compare)
		if z := chiSquared(t, g, options, slices.CompactFunc(arcs, slices.Equal), 20); z > 4 {
			t.Errorf("%s: %.1f standard deviations from uniform", name, z)
		}
	}
}

func TestConnectedSamplesAreTheSameForAnyJobs(t *testing.T) {
	for name, c := range map[string]struct{ height, width, maxSize int }{
		"by rejection": {3, 3, 0}, "by the sweep": {3, 60, 0}, "by rank": {20, 20, 4},
	} {
		g, options := branchtest.Over(branchtest.Grid(c.height, c.width)), connected(0, c.maxSize)
		want := samples(t, g, options, 50)
		options.Jobs = 3
		if got := samples(t, g, options, 50); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestNoConnectedSolutionToDraw(t *testing.T) {
	corners := func(k int) *ground.Graph {
		return ground.New(sealed.Open(ecb.OverGraph(branchtest.Grid(k, k))), []int32{0, int32(k*k - 1)}, nil)
	}
	twoCycles := ecb.OverGraph(branchtest.Cycles(2, 30))
	for name, c := range map[string]struct {
		graph   *ground.Graph
		options count.Options
	}{
		"too large": {branchtest.Of(twoCycles), connected(30, 0)},
		"apart":     {ground.New(sealed.Open(twoCycles), []int32{0, 30}, nil), connected(0, 0)},
		"too far":   {corners(7), connected(0, 12)},
		"wide":      {corners(20), connected(0, 5)},
	} {
		err := count.Sample(t.Context(), c.graph, 1, c.options, func([]int32) bool { return false })
		if err != ground.ErrNoSolution {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestTheConnectedSweepKeepsToItsMemory(t *testing.T) {
	options := connected(0, 0, sweep.Count)
	options.Memory = 200 << 10
	if _, err := count.Total(t.Context(), branchtest.Over(branchtest.Grid(12, 12)), options); err != work.ErrMemory {
		t.Errorf("got %v", err)
	}
}
