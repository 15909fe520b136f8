package branch_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	families "github.com/nestpoint/nestpoint/hypergraph/generate"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func within(small, large []int32) bool {
	return !slices.ContainsFunc(small, func(e int32) bool { return !slices.Contains(large, e) })
}

// drawPinned draws required and excluded elements, and returns the solutions that obey.
func drawPinned(t *rapid.T, c ecbtest.Case) (options branch.Options, solutions [][]int32) {
	for element := range c.Len() * rapid.Int32Range(0, 1).Draw(t, "pinned") {
		switch rapid.IntRange(0, 9).Draw(t, "pin") {
		case 2, 3:
			options.Require = append(options.Require, element)
		case 4:
			options.Exclude = append(options.Exclude, element)
		}
	}
	return options, slices.DeleteFunc(c.Solutions(), func(s []int32) bool {
		return !within(options.Require, s) || slices.ContainsFunc(s, func(e int32) bool { return slices.Contains(options.Exclude, e) })
	})
}

func drawFilters(t *rapid.T, c ecbtest.Case, options *branch.Options, solutions [][]int32) [][]int32 {
	options.Options, solutions = ecbtest.DrawBounds(t, solutions)
	options.Connected = rapid.IntRange(0, 3).Draw(t, "connected") == 2
	return slices.DeleteFunc(solutions, func(s []int32) bool { return options.Connected && !c.Connected(s) })
}

func forceWord(t *rapid.T) func() {
	return branch.Force(rapid.SampledFrom([]int{0, 6, 64}).Draw(t, "word"), true, true)
}

// sharded collects all shards, each with its own number of workers.
func sharded(t *rapid.T, options branch.Options, list func(branch.Options) [][]int32) (all [][]int32) {
	options.Shards = rapid.IntRange(1, 3).Draw(t, "shards")
	for options.Shard = range options.Shards {
		options.Jobs = 1 + (options.Jobs+options.Shard)%3
		all = append(all, list(options)...)
	}
	return all
}

func TestListAndCubes(t *testing.T) {
	testenv.Check(t, 600, func(t *rapid.T) {
		defer forceWord(t)()
		c := ecbtest.Draw(t, 10)
		options, want := drawPinned(t, c)
		want = drawFilters(t, c, &options, want)
		ecbtest.Same(t, sharded(t, options, func(o branch.Options) [][]int32 { return ecbtest.Collect(branch.List(c.Problem, o)) }), want)
		ecbtest.Same(t, sharded(t, options, func(o branch.Options) (all [][]int32) {
			cubes, _ := branch.Cubes(context.Background(), c.Problem, o)
			for cube := range cubes {
				for _, picks := range fuzz.Subsets(int32(len(cube.Free)), func([]int32) bool { return true }) {
					for i, pick := range picks {
						picks[i] = cube.Free[pick]
					}
					all = append(all, rows.SortedSet(append(picks, cube.Fixed...)))
				}
			}
			return all
		}), want)
	})
}

func TestMaximal(t *testing.T) {
	testenv.Check(t, 600, func(t *rapid.T) {
		c := ecbtest.Draw(t, 9)
		options, all := drawPinned(t, c)
		want := drawFilters(t, c, &options, slices.DeleteFunc(slices.Clone(all), func(s []int32) bool {
			return slices.ContainsFunc(all, func(other []int32) bool { return len(other) == len(s)+1 && within(s, other) })
		}))
		ecbtest.Same(t, sharded(t, options, func(o branch.Options) [][]int32 { return ecbtest.Collect(branch.Maximal(c.Problem, o)) }), want)
	})
}

func forceMethod(t *rapid.T) func() {
	sweep := rapid.Bool().Draw(t, "sweep")
	return branch.Force(rapid.SampledFrom([]int{0, 6, 64}).Draw(t, "word"), sweep, !sweep)
}

func TestCount(t *testing.T) {
	testenv.Check(t, 1000, func(t *rapid.T) {
		defer forceMethod(t)()
		c := ecbtest.Draw(t, 10)
		options, solutions := drawPinned(t, c)
		solutions = drawFilters(t, c, &options, solutions)
		var want []int
		for _, s := range solutions {
			want = append(want, make([]int, max(0, len(s)+1-len(want)))...)
			want[len(s)]++
		}
		total, err := branch.Count(context.Background(), c.Problem, options)
		bySize, _ := branch.CountBySize(context.Background(), c.Problem, options)
		if err != nil || total.Int64() != int64(len(solutions)) || fmt.Sprint(bySize) != fmt.Sprint(want) {
			t.Fatalf("got %v, %v, %v; want %d, %v", total, bySize, err, len(solutions), want)
		}
	})
}

// chiSquared returns how many standard deviations the sample is from uniform.
func chiSquared(t rapid.TB, p *ecb.Problem, options branch.Options, solutions [][]int32, each int) float64 {
	seen, left := make([]float64, len(solutions)), each*len(solutions)
	for s, err := range branch.Sample(context.Background(), p, 7, options) {
		i, found := slices.BinarySearchFunc(solutions, s, slices.Compare)
		if err != nil || !found {
			t.Fatalf("drew %v, %v", s, err)
		}
		seen[i]++
		if left--; left == 0 {
			break
		}
	}
	sum, freedom := 0.0, float64(max(1, len(solutions)-1))
	for _, n := range seen {
		sum += (n - float64(each)) * (n - float64(each)) / float64(each)
	}
	// Wilson and Hilferty's cube root makes the statistic nearly normal.
	return (math.Cbrt(sum/freedom) - 1 + 2/(9*freedom)) / math.Sqrt(2/(9*freedom))
}

func TestSamplesAreUniform(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		defer forceMethod(t)()
		c := ecbtest.Draw(t, 8)
		options, solutions := drawPinned(t, c)
		if solutions = drawFilters(t, c, &options, solutions); len(solutions) == 0 && !options.Connected {
			for _, err := range branch.Sample(context.Background(), c.Problem, 1, options) {
				if !errors.Is(err, branch.ErrNoSolution) {
					t.Fatalf("got %v", err)
				}
			}
		} else if len(solutions) > 0 {
			if z := chiSquared(t, c.Problem, options, solutions, 40); z > 4.5 {
				t.Fatalf("%.1f standard deviations from uniform", z)
			}
		}
	})
	// Two parts and a free vertex, which random graphs this small never have.
	p := ecb.OverGraph(incidence.New(9, [][2]int32{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 3}}))
	for _, bounds := range []ecb.Options{{}, {MinSize: 4, MaxSize: 6}} {
		if z := chiSquared(t, p, branch.Options{Options: bounds}, ecbtest.Sorted(ecbtest.Collect(ecb.List(p, bounds))), 200); z > 4 {
			t.Errorf("%+v: %.1f standard deviations from uniform", bounds, z)
		}
	}
}

func TestRepair(t *testing.T) {
	testenv.Check(t, 600, func(t *rapid.T) {
		counts := rapid.Bool().Draw(t, "counts")
		defer branch.Force(64, counts, counts)()
		c := ecbtest.Draw(t, 11)
		options, solutions := drawPinned(t, c)
		r, err := branch.Repair(context.Background(), c.Problem, options)
		if len(solutions) == 0 {
			if !errors.Is(err, branch.ErrNoSolution) {
				t.Fatalf("got %v, %v", r, err)
			}
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		kept := slices.DeleteFunc(rows.Identity(c.Len()), func(e int32) bool { return slices.Contains(r.Removed, e) })
		_, valid := slices.BinarySearchFunc(solutions, kept, slices.Compare)
		if !valid || !r.Optimal() || slices.ContainsFunc(solutions, func(s []int32) bool { return len(s) > len(kept) }) {
			t.Fatalf("got %+v", r)
		}
	})
}

func generate(t *testing.T, name string, parameters ...int) *incidence.Graph {
	build := families.RandomGraph
	if name == "grid" {
		build = families.Grid
	}
	g, err := build(parameters[0], parameters[len(parameters)-1], families.Options{Seed: 1, Shuffle: true})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Past the oracles, and past one word, the engines and methods must agree.
func TestLargerProblemsAgree(t *testing.T) {
	for _, p := range []*ecb.Problem{
		ecb.OverGraph(generate(t, "random-graph", 70, 2000)), ecb.OverGraph(generate(t, "random-graph", 22, 50)),
		ecb.OverGraph(generate(t, "grid", 4, 5)), ecb.OverEdges(generate(t, "random-graph", 12, 20).EdgeHypergraph()),
		ecb.OverVertices(generate(t, "random-graph", 21, 46).EdgeHypergraph()),
	} {
		l, _ := ecb.List(p, ecb.Options{})
		want, _ := l.Discard(t.Context())
		l, _ = branch.List(p, branch.Options{})
		listed, _ := l.Discard(t.Context())
		for _, sweep := range []bool{true, false} {
			restore := branch.Force(64, sweep && p.Len() < 64, !sweep || p.Len() > 64)
			bySize, err := branch.CountBySize(t.Context(), p, branch.Options{})
			total := new(big.Int)
			for _, n := range bySize {
				total.Add(total, n)
			}
			if restore(); err != nil || listed != want || total.Uint64() != want {
				t.Fatalf("%d elements: ECB %d, cubes %d, count %v, %v", p.Len(), want, listed, total, err)
			}
			restore = branch.Force(64, sweep || p.Len() > 64, sweep || p.Len() > 64)
			r, err := branch.Repair(t.Context(), p, branch.Options{})
			if restore(); err != nil || !r.Optimal() || len(r.Removed) != int(p.Len())+1-len(bySize) {
				t.Errorf("%d elements, at most %d in a solution: got %+v, %v", p.Len(), len(bySize)-1, r, err)
			}
		}
	}
}

func TestGridCounts(t *testing.T) {
	for k, want := range map[int]string{3: "510", 4: "64496", 5: "32358160", 6: "64396654848", 7: "508334266197224"} {
		if got, err := branch.Count(t.Context(), ecb.OverGraph(generate(t, "grid", k)), branch.Options{}); err != nil || got.String() != want {
			t.Errorf("%d×%[1]d: got %v, %v", k, got, err)
		}
	}
}

func TestLimitsGiveNoPartialCount(t *testing.T) {
	p := ecb.OverGraph(generate(t, "grid", 9))
	if n, err := branch.Count(t.Context(), p, branch.Options{MaxMemory: 1 << 18}); n != nil || !errors.Is(err, branch.ErrMemory) {
		t.Errorf("got %v, %v", n, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if n, err := branch.Count(ctx, p, branch.Options{Progress: func(string) { cancel() }}); n != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", n, err)
	}
}

func TestARepairCutShortIsStillMinimal(t *testing.T) {
	g := generate(t, "random-graph", 300, 900)
	ctx, cancel := context.WithCancel(t.Context())
	rounds := 0
	r, err := branch.Repair(ctx, ecb.OverGraph(g), branch.Options{Progress: func(string) {
		if rounds++; rounds == 7 {
			cancel()
		}
	}})
	if err != nil || r.Optimal() || r.LowerBound < 10 || r.LowerBound > len(r.Removed) {
		t.Fatalf("got %+v, %v", r, err)
	}
	kept := slices.DeleteFunc(rows.Identity(300), func(v int32) bool { return slices.Contains(r.Removed, v) })
	for _, v := range r.Removed {
		if belim.CheckGraph(g.Induced(append(kept, v))).Holds {
			t.Errorf("%d can be put back", v)
		}
	}
}

var triangle = ecb.OverEdges(hypergraph.New(4, [][]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}}))

func ExampleList() {
	listing, _ := branch.List(triangle, branch.Options{Require: []int32{0, 1}})
	for edges := range listing.All(context.Background()) {
		fmt.Println(edges)
	}
	// Unordered output:
	// [0 1]
	// [0 1 3]
}

func ExampleCubes() {
	cubes, _ := branch.Cubes(context.Background(), triangle, branch.Options{})
	for cube := range cubes {
		fmt.Println(cube.Fixed, cube.Free)
	}
	// Unordered output:
	// [] [1 2 3]
	// [0] [2 3]
	// [0 1] [3]
}

func ExampleMaximal() {
	listing, _ := branch.Maximal(triangle, branch.Options{})
	for edges := range listing.All(context.Background()) {
		fmt.Println(edges)
	}
	// Unordered output:
	// [0 1 3]
	// [0 2 3]
	// [1 2 3]
}

func ExampleCount() {
	fmt.Println(branch.Count(context.Background(), ecb.OverEdges(hypergraph.New(0, make([][]int32, 100))), branch.Options{}))
	// Output: 1267650600228229401496703205376 <nil>
}

func ExampleCountBySize() {
	fmt.Println(branch.CountBySize(context.Background(), triangle, branch.Options{}))
	// Output: [1 4 6 3] <nil>
}

func ExampleSample() {
	options := branch.Options{Options: ecb.Options{MinSize: 3}}
	for edges, err := range branch.Sample(context.Background(), triangle, 1, options) {
		fmt.Println(len(edges), err)
		break
	}
	// Output: 3 <nil>
}

func ExampleRepair() {
	removal, err := branch.Repair(context.Background(), triangle, branch.Options{Require: []int32{0, 2}})
	if err == nil {
		fmt.Println(removal.Removed, removal.Optimal())
	}
	// Output: [1] true
}
