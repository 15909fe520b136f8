package search_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/search"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/generate"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// denseHypergraph has few solutions, however many edges it has.
func denseHypergraph(edges int) *hypergraph.Hypergraph {
	r := rand.New(rand.NewPCG(uint64(edges), 1))
	var members [][]int32
	for range edges {
		var edge []int32
		for _, v := range r.Perm(48)[:20+r.IntN(3)] {
			edge = append(edge, int32(v))
		}
		members = append(members, edge)
	}
	return hypergraph.New(48, members)
}

// backtrack lists the β-acyclic sets of edges by heredity and the recognizer alone.
func backtrack(h *hypergraph.Hypergraph, x, candidates []int32) [][]int32 {
	solutions := [][]int32{x}
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(e int32) bool {
		return len(x) > 1 && !belim.Check(h.KeepEdges(append(slices.Clone(x), e))).Holds
	})
	for i, e := range candidates {
		solutions = append(solutions, backtrack(h, append(slices.Clone(x), e), candidates[i+1:])...)
	}
	return solutions
}

func TestOneSideAroundTheSizeOfAWord(t *testing.T) {
	for _, edges := range []int{63, 64, 65, 127, 128, 129} {
		h := denseHypergraph(edges)
		want := ecbtest.Sorted(ecbtest.Collect(list(ecb.OverEdges(h), ecb.Options{}, 0)))
		if edges == 65 && !slices.EqualFunc(want, backtrack(h, nil, rows.Identity(65)), slices.Equal) {
			t.Error("the search without windows differs from backtracking")
		}
		for _, p := range []*ecb.Problem{ecb.OverEdges(h), ecb.OverVertices(h.Dual())} {
			for _, window := range []int{64, -64, -20, wideSide} {
				if got := ecbtest.Collect(list(p, ecb.Options{}, window)); !slices.EqualFunc(ecbtest.Sorted(got), want, slices.Equal) {
					t.Errorf("%d edges, window %d: %d solutions, want %d", edges, window, len(got), len(want))
				}
			}
		}
	}
}

// Deep in the tree of a sparse input, solutions outgrow a word. The subtrees there
// must be those of the search without windows or pages.
func TestOneSideWithSolutionsOfMoreThanAWord(t *testing.T) {
	largest := 0
	for seed := range uint64(3) {
		h, _ := generate.RandomHypergraph(260, 300, 3, generate.Options{Seed: seed})
		p := ecb.OverEdges(h)
		r, plain := rand.New(rand.NewPCG(seed, 2)), tuned(0)
		var top []int32
		ecbtest.Collect(ecbtest.ListSubtree(p, plain, func(w listing.Walker) []int32 {
			for steps := w.Split(nil); len(steps) > 12; steps = w.Split(top) {
				top = append(top, steps[len(steps)-1-r.IntN(2)]) // a small vertex leaves many children
			}
			return append(slices.Clone(top), -1)
		}))
		subtree := func(tuning search.Tuning) [][]int32 {
			return ecbtest.Sorted(ecbtest.Collect(ecbtest.ListSubtree(p, tuning, func(listing.Walker) []int32 { return top })))
		}
		want := subtree(plain)
		for _, tuning := range []search.Tuning{search.DefaultTuning(), tuned(64), tuned(-9)} {
			if got := subtree(tuning); !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("seed %d, %+v: %d solutions, want %d", seed, tuning, len(got), len(want))
			}
		}
		for i := 0; i < len(want); i += 1 + len(want)/50 {
			largest = max(largest, len(want[i]))
			if !belim.Check(h.KeepEdges(want[i])).Holds {
				t.Fatalf("%v has a cycle", want[i])
			}
		}
	}
	if largest <= 64 {
		t.Errorf("the largest solution has only %d edges", largest)
	}
}
