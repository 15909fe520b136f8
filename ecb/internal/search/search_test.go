package search_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/search"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// wideSide stands for a size of window, and forces the wide search over one side.
const wideSide = -1

// tuned forces windows of the given size, however little they hold. A negative
// size forces the wide search, down to that depth, or for one side the pages.
func tuned(size int) search.Tuning {
	t := search.Tuning{WindowSize: max(size, -size), Worthwhile: 1, DenseOverlap: 64, AlwaysOpen: true}
	switch {
	case size == wideSide:
		t.DenseOverlap = 0
	case size < 0:
		t.PageWords = 1 << 20
	default:
		t.DenseDegree, t.PageWords = 1<<20, -1
	}
	return t
}

func list(p *ecb.Problem, options ecb.Options, window int) (*ecb.Listing, error) {
	g := search.Order(sealed.Open(p))
	l, err := listing.New(sealed.Open(p), listing.Settings(options), func(out *listing.Emitter) listing.Walker {
		return search.NewWalker(g, out, tuned(window))
	})
	return sealed.New[ecb.Listing](l), err
}

// A window of 0 forces the sparse search, 64 the word search, and those
// between the hand-over, with and without exits. A negative one forces the wide search.
func TestEveryPathListsAllSolutions(t *testing.T) {
	testenv.Check(t, 150, func(t *rapid.T) {
		c := ecbtest.Draw(t, 10)
		options, want := ecbtest.DrawBounds(t, c.Solutions())
		for _, window := range []int{0, 4, 6, 7, 8, 9, 64, wideSide, -3, -7} {
			ecbtest.Same(t, ecbtest.Collect(list(c.Problem, options, window)), want)
		}
	})
}

func TestIncrementalSetsMatchRecomputation(t *testing.T) {
	testenv.Check(t, 80, func(t *rapid.T) {
		c := ecbtest.Draw(t, 8)
		for _, window := range []int{0, 64, -5} {
			nodes := 0
			search.EachNode(sealed.Open(c.Problem), tuned(window), func(x, ws, aws []int32) {
				nodes++
				c.CheckSets(t, x, ws, aws)
			})
			if want := len(c.Solutions()); nodes != want {
				t.Fatalf("%d nodes, want %d", nodes, want)
			}
		}
	})
}

func TestShardsPartitionTheSolutions(t *testing.T) {
	testenv.Check(t, 30, func(t *rapid.T) {
		c := ecbtest.Draw(t, 12)
		options, want := ecbtest.DrawBounds(t, c.Solutions())
		options.Shards = rapid.IntRange(2, 5).Draw(t, "shards")
		var got [][]int32
		for options.Shard = range options.Shards {
			options.Jobs = 1 + options.Shard%3
			got = append(got, ecbtest.Collect(list(c.Problem, options, 64*(options.Shard%2)))...)
		}
		ecbtest.Same(t, got, want)
	})
}

// Both searches visit the family tree in one order, so past the reach of the
// oracles they must still agree, solution by solution once sorted.
func TestWindowsAgreeWithTheSparseSearchOnLargerProblems(t *testing.T) {
	for _, p := range []*ecb.Problem{
		ecb.OverGraph(ecbtest.RandomGraph(64, 5500)), ecb.OverGraph(ecbtest.RandomGraph(66, 5500)), ecb.OverGraph(ecbtest.RandomGraph(15, 28)),
		ecb.OverEdges(ecbtest.RandomGraph(8, 19).EdgeHypergraph()), ecb.OverVertices(ecbtest.RandomGraph(65, 6500).EdgeHypergraph()),
	} {
		want := ecbtest.Sorted(ecbtest.Collect(list(p, ecb.Options{}, 0)))
		for _, window := range []int{12, 15, 40, 64, -12, -63} {
			if got := ecbtest.Collect(list(p, ecb.Options{}, window)); !slices.EqualFunc(ecbtest.Sorted(got), want, slices.Equal) {
				t.Errorf("%d elements, window %d: %d solutions, want %d", p.Len(), window, len(got), len(want))
			}
		}
	}
}
