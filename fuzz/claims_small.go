package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

// smallClaims hold the search for small and for connected solutions to the oracles.
func smallClaims() []Claim {
	return []Claim{
		onGraphs("small",
			"Under a size bound, with or without Connected, the solutions are listed once each and counted, "+
				"for any jobs and shards, and also among more elements than a word holds.",
			affordableForSubsets, smallOnGraph),
		onHypergraphs("small-one-side",
			"So they are over the edges of a hypergraph.",
			affordableForSubsets, smallOnEdges),
	}
}

// twins is how many twins of element 0 are put before the others, so that those straddle two words.
const twins = 60

func smallOnGraph(a adjacency) error {
	if len(a) == 0 || a[0] == 0 {
		return ErrVacuous
	}
	var edges [][2]int32
	for u := range twins + len(a) {
		for v := range u {
			if a[max(u-twins, 0)].has(max(v-twins, 0)) {
				edges = append(edges, [2]int32{int32(u), int32(v)})
			}
		}
	}
	wide := incidence.New(int32(twins+len(a)), edges)
	return smallAgrees(graphInstance(a), ecb.OverGraph(wide), false)
}

func smallOnEdges(f family, n int) error {
	if len(f) == 0 || f[0] == 0 {
		return ErrVacuous
	}
	var edges [][]int32
	for e := range twins + len(f) {
		edges = append(edges, f[max(e-twins, 0)].ids())
	}
	wide := ecb.OverEdges(hypergraph.New(int32(n), edges))
	return smallAgrees(edgeInstance(f, n), wide, true)
}

// smallAgrees tests an instance, and wide, which is its problem with the twins. twinsTouch says whether two twins hang
// together.
func smallAgrees(c instance, wide *ecb.Problem, twinsTouch bool) error {
	connected := c.where(c.isConnected)
	// The options vary with the input, since all of them on every input would take too long.
	random := rand.New(rand.NewPCG(uint64(len(c.solutions)), uint64(len(connected.solutions))))
	options := branch.Options{Options: ecb.Options{MaxSize: 1 + random.IntN(int(c.Len())), Jobs: 1 + random.IntN(3)}}
	if random.IntN(8) == 0 {
		options.Shards = 2
	}
	err := boundedAgrees(c, options)
	options.Connected = true
	if err = cmp.Or(err, boundedAgrees(connected, options)); err != nil {
		return fmt.Errorf("up to size %d, %w", options.MaxSize, err)
	}
	if c.withoutHole() || random.IntN(16) > 0 {
		return nil
	}
	return cmp.Or(twinsAgree(wide, false, c.solutions, true), twinsAgree(wide, true, connected.solutions, twinsTouch))
}

func boundedAgrees(c instance, options branch.Options) error {
	c = c.where(func(x set) bool { return x.size() <= options.MaxSize })
	whole := options
	whole.Shards = 0
	return cmp.Or(c.listedBy("List", branch.List, options), c.counted(whole))
}

// twinsAgree lists wide up to size 4, and compares how many solutions there are. A hole has at most one
// twin, so a solution that holds element 0 stands for every choice of one twin or more.
func twinsAgree(wide *ecb.Problem, connected bool, solutions []set, twinsTouch bool) error {
	const maxSize = 4
	want := int64(0)
	for _, x := range solutions {
		most := maxSize - x.size() + 1
		if !x.has(0) || x.size() == 1 && !twinsTouch {
			most = min(most, 1)
		}
		for k := 1; k <= most; k++ {
			if x.has(0) {
				want += new(big.Int).Binomial(twins+1, int64(k)).Int64()
			} else {
				want++
			}
		}
	}
	l, err := branch.List(wide, branch.Options{Options: ecb.Options{MaxSize: maxSize, Jobs: 2}, Connected: connected})
	if err != nil {
		return err
	}
	got, err := l.Discard(context.Background())
	return cmp.Or(err, require(int64(got) == want, "with twins it lists %d sets, not %d", got, want))
}
