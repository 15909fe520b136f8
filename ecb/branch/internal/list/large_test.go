package list_test

import (
	"fmt"
	"hash/maphash"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/list"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// A digest tells sets of solutions apart, and also their orders.
type digest struct{ count, sum, ordered uint64 }

var seed = maphash.MakeSeed()

func (d *digest) add(solution []int32) {
	var hash uint64
	for _, element := range solution {
		hash = maphash.Comparable(seed, [2]uint64{hash, uint64(element)})
	}
	d.count, d.sum, d.ordered = d.count+1, d.sum+hash, 31*d.ordered+hash
}

func (d digest) sameSet(other digest) bool { return d.count == other.count && d.sum == other.sum }

func (d *digest) addAll(t *testing.T, newListing list.Kind, g *ground.Graph, settings listing.Settings) {
	l, err := newListing(g, settings, false)
	if err != nil {
		t.Fatal(err)
	}
	l.Yield(t.Context(), func(solution []int32) bool {
		d.add(solution)
		return true
	})
}

// randomEdges returns edges in which each vertex is with the given chance.
func randomEdges(edges, vertices int, chance float64) [][]int32 {
	r := rand.New(rand.NewPCG(uint64(edges), uint64(vertices)))
	all := make([][]int32, edges)
	for i := range all {
		all[i] = slices.DeleteFunc(rows.Identity(int32(vertices)), func(int32) bool { return r.Float64() > chance })
	}
	return all
}

// bothWays returns the problem of choosing among the edges, and its dual, which has the same solutions.
func bothWays(edges [][]int32, vertices int) []*ecb.Problem {
	dual := make([][]int32, vertices)
	for i, edge := range edges {
		for _, v := range edge {
			dual[v] = append(dual[v], int32(i))
		}
	}
	return []*ecb.Problem{
		ecb.OverEdges(hypergraph.New(int32(vertices), edges)),
		ecb.OverVertices(hypergraph.New(int32(len(edges)), dual)),
	}
}

func TestAroundOneAndTwoWordsOfElements(t *testing.T) {
	for _, c := range []struct {
		elements, fixed int
		chance          float64
		maxSize         int
	}{
		{64, 200, .2, 0}, {65, 20, .5, 0}, {128, 24, .5, 0}, {129, 70, .4, 0},
		{70, 60, .06, 3}, {18, 100, .1, 0},
	} {
		problems := bothWays(randomEdges(c.elements, c.fixed, c.chance), c.fixed)
		l, _ := ecb.List(problems[0], ecb.Options{MaxSize: c.maxSize, Jobs: 1})
		var want, whole, again, shards digest
		for solution := range l.All(t.Context()) {
			want.add(solution)
		}
		whole.addAll(t, list.Solutions, branchtest.Of(problems[0]), listing.Settings{MaxSize: c.maxSize, Jobs: 1})
		again.addAll(t, list.Solutions, branchtest.Of(problems[0]), listing.Settings{MaxSize: c.maxSize, Jobs: 1})
		for i := range 2 {
			settings := listing.Settings{MaxSize: c.maxSize, Jobs: 1 + i, Shard: i, Shards: 2}
			shards.addAll(t, list.Solutions, branchtest.Of(problems[1]), settings)
		}
		if !whole.sameSet(want) || !shards.sameSet(want) || again != whole {
			t.Errorf("%+v: got %v, then %v, and %v in shards, want %v", c, whole, again, shards, want)
		}
	}
}

// Beside a path of required edges, the solutions are those of the other edges alone. Some of those are free.
func TestSolutionsOfMoreThanAWord(t *testing.T) {
	const vertices, others, path = 12, 16, 70
	edges := append(randomEdges(others-3, vertices, .3), nil, nil, nil)
	l, err := ecb.List(bothWays(edges, vertices)[0], ecb.Options{})
	required := rows.Identity(others + path)[others:]
	var want digest
	for _, solution := range ecbtest.Collect(l, err) {
		want.add(append(solution, required...))
	}
	for i := range int32(path) {
		edges = append(edges, []int32{vertices + i - 1, vertices + i})
	}
	for _, p := range bothWays(edges, vertices+path) {
		for _, wordSize := range []int{0, 12, 64} {
			g := ground.New(sealed.Open(p), required, nil)
			g.WordSize = wordSize
			var got digest
			got.addAll(t, list.Solutions, g, listing.Settings{Jobs: 2})
			if !got.sameSet(want) {
				t.Errorf("words of %d: got %v, want %v", wordSize, got, want)
			}
		}
	}
}

// All but one edge of a long cycle are live while they are chosen, and each way to do that is maximal.
func TestMaximalSolutionsOfALongCycle(t *testing.T) {
	const length = 130
	var got, want digest
	got.addAll(t, list.Maximal, branchtest.Of(ecb.OverEdges(branchtest.Cycles(1, length).EdgeHypergraph())),
		listing.Settings{Jobs: 2})
	for i := range length {
		want.add(slices.Delete(rows.Identity(length), i, i+1))
	}
	if !got.sameSet(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMaximalSolutionsAreThoseOfECBThatNoneExtends(t *testing.T) {
	problems := append(bothWays(randomEdges(66, 30, .5), 30), ecb.OverGraph(branchtest.Random(1, 18, 45)))
	for i, p := range problems {
		all := ecbtest.Collect(ecb.List(p, ecb.Options{}))
		key := func(solution []int32) (d digest) {
			d.add(solution)
			return d
		}
		extended := map[digest]bool{}
		for _, solution := range all {
			for j := range solution {
				extended[key(slices.Concat(solution[:j], solution[j+1:]))] = true
			}
		}
		var got, want digest
		for _, solution := range all {
			if !extended[key(solution)] {
				want.add(solution)
			}
		}
		got.addAll(t, list.Maximal, branchtest.Of(p), listing.Settings{Jobs: 1 + i%2})
		if !got.sameSet(want) {
			t.Errorf("problem %d: got %v, want %v", i, got, want)
		}
	}
}

func BenchmarkOneSide(b *testing.B) {
	for _, chance := range []float64{.1, .3} {
		g := branchtest.Of(bothWays(randomEdges(200, 30, chance), 30)[0])
		b.Run(fmt.Sprint(chance), func(b *testing.B) {
			for b.Loop() {
				discard(b, list.Solutions, g, listing.Settings{Jobs: 1, Limit: 1e6}, false)
			}
		})
	}
}
