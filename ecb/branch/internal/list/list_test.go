package list_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/list"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// sharded collects all shards, each with its own number of workers.
func sharded(t *rapid.T, options ecb.Options, collect func(listing.Settings) [][]int32) (all [][]int32) {
	options.Shards = rapid.IntRange(1, 3).Draw(t, "shards")
	for options.Shard = range options.Shards {
		options.Jobs = 1 + (options.Jobs+options.Shard)%3
		all = append(all, collect(listing.Settings(options))...)
	}
	return all
}

func checkListing(t *rapid.T, c *branchtest.Case, newListing list.Kind) {
	options, connected := c.DrawFilters(t)
	ecbtest.Same(t, sharded(t, options, func(settings listing.Settings) [][]int32 {
		l, err := newListing(c.Ground, settings, connected)
		return ecbtest.Collect(sealed.New[ecb.Listing](l), err)
	}), c.Want)
}

func TestSolutions(t *testing.T) {
	testenv.Check(t, 250, func(t *rapid.T) { checkListing(t, branchtest.Draw(t, 10), list.Solutions) })
}

func TestMaximal(t *testing.T) {
	testenv.Check(t, 250, func(t *rapid.T) {
		c := branchtest.Draw(t, 9)
		all := slices.Clone(c.Want)
		c.Want = slices.DeleteFunc(c.Want, func(s []int32) bool {
			return slices.ContainsFunc(all, func(o []int32) bool { return len(o) > len(s) && branchtest.Within(s, o) })
		})
		checkListing(t, c, list.Maximal)
	})
}

func TestCubes(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		c := branchtest.Draw(t, 10)
		options, connected := c.DrawFilters(t)
		ecbtest.Same(t, sharded(t, options, func(settings listing.Settings) (all [][]int32) {
			cubes, _ := list.Cubes(c.Ground, settings, connected)
			cubes.YieldCubes(context.Background(), func(fixed, free []int32) bool {
				if !slices.IsSorted(fixed) || !slices.IsSorted(free) {
					t.Fatalf("%v + %v is not sorted", fixed, free)
				}
				for _, picks := range fuzz.Subsets(int32(len(free)), func([]int32) bool { return true }) {
					for i, pick := range picks {
						picks[i] = free[pick]
					}
					all = append(all, rows.SortedSet(append(picks, fixed...)))
				}
				return true
			})
			return all
		}), c.Want)
	})
}

func TestCubesEndAtTheLimitOrWhenTold(t *testing.T) {
	g := branchtest.Over(branchtest.Grid(9, 9))
	for _, jobs := range []int{1, 3} {
		for _, wanted := range []int{10, 5000} {
			cubes, _ := list.Cubes(g, listing.Settings{Limit: 3000, Jobs: jobs}, false)
			seen := 0
			cubes.YieldCubes(t.Context(), func(_, _ []int32) bool {
				seen++
				return seen < wanted
			})
			if seen != min(wanted, 3000) {
				t.Errorf("%d jobs, %d wanted: got %d", jobs, wanted, seen)
			}
		}
	}
}

func discard(t testing.TB, newListing list.Kind, g *ground.Graph, settings listing.Settings, connected bool) uint64 {
	l, err := newListing(g, settings, connected)
	if err != nil {
		t.Fatal(err)
	}
	n, err := l.Run(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestLargerProblemsAgreeWithECB(t *testing.T) {
	for _, p := range branchtest.Larger() {
		l, _ := ecb.List(p, ecb.Options{})
		want, _ := l.Discard(t.Context())
		if got := discard(t, list.Solutions, branchtest.Of(p), listing.Settings{Jobs: 2}, false); got != want {
			t.Errorf("%d elements: got %d, want %d", p.Len(), got, want)
		}
	}
}

func TestNoRecursionGrowsWithTheInput(t *testing.T) {
	branchtest.WithSmallStack(t, func() {
		graphs := map[string]*incidence.Graph{
			"path":      branchtest.Grid(1, 2000),
			"cycle":     branchtest.Cycles(1, 2000),
			"triangles": branchtest.Cycles(600, 3),
		}
		for name, graph := range graphs {
			g, first := branchtest.Over(graph), listing.Settings{Limit: 1}
			got := discard(t, list.Solutions, g, first, false) + discard(t, list.Solutions, g, first, true) +
				discard(t, list.Maximal, g, first, false)
			if got != 3 {
				t.Errorf("%s: three listings gave %d first solutions", name, got)
			}
		}
	})
}

func BenchmarkList(b *testing.B) {
	for _, c := range []struct {
		name       string
		newListing list.Kind
		side       int
		limit      uint64
		connected  bool
	}{
		{"word", list.Solutions, 5, 0, false}, {"wide", list.Solutions, 12, 1e6, false},
		{"connected", list.Solutions, 5, 1e5, true}, {"maximal", list.Maximal, 6, 1e4, false},
	} {
		g := branchtest.Over(branchtest.Grid(c.side, c.side))
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				discard(b, c.newListing, g, listing.Settings{Jobs: 1, Limit: c.limit}, c.connected)
			}
		})
	}
}

func BenchmarkCubes(b *testing.B) {
	cubes, _ := list.Cubes(branchtest.Over(branchtest.Grid(6, 6)), listing.Settings{Jobs: 1, Limit: 1e5}, false)
	for b.Loop() {
		cubes.YieldCubes(b.Context(), func(_, _ []int32) bool { return true })
	}
}
