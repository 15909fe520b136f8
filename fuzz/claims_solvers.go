package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

func solverClaims() []Claim {
	return []Claim{
		onHypergraphs("check",
			"At each level, hierarchy.Check and Classify agree with the definition, and the certificate passes.",
			affordable, checkAgrees),
		onGraphs("check-graph",
			"belim.CheckGraph finds a hole exactly when there is one, and the certificate passes.",
			affordable, checkGraphAgrees),
		onGraphs("enumerate",
			"ECB and the branch engine list each solution of a graph once, and Count is their number.",
			affordableForSubsets, overGraph(allEnginesAgree)),
		onHypergraphs("one-side",
			"So they do over the edges of a hypergraph, and over its vertices.",
			affordableForSubsets, overEachSide(allEnginesAgree)),
		onGraphs("maximal",
			"branch.Maximal lists once each solution that no other contains, for any size of word, jobs and shards.",
			affordableForSubsets, overGraph(maximalAgrees)),
		onHypergraphs("maximal-one-side",
			"So it does over the edges of a hypergraph, and over its vertices.",
			affordableForSubsets, overEachSide(maximalAgrees)),
		onHypergraphs("renaming",
			"Renaming the vertices and reordering the edges changes neither the class nor the number of solutions.",
			affordable, renaming),
	}
}

func checkAgrees(f family, n int) error {
	h := f.hypergraph(n)
	return forEach(upTo(int(hierarchy.Cyclic)), func(i int) error {
		level := hierarchy.Class(i)
		c, want := hierarchy.Check(h, level), f.inClass(n, level)
		return cmp.Or(
			agree("Check says "+level.String(), c.Holds, "it is", want),
			agree("Classify says "+level.String(), hierarchy.Classify(h) <= level, "it is", want),
			c.Verify(h))
	})
}

func checkGraphAgrees(a adjacency) error {
	g := a.graph()
	c := belim.CheckGraph(g)
	return cmp.Or(agree("CheckGraph says yes", c.Holds, "there is no hole", !a.hasHole(a.vertices())), c.VerifyGraph(g))
}

func allEnginesAgree(c instance) error {
	byECB := func(p *ecb.Problem, options branch.Options) (*ecb.Listing, error) {
		return ecb.List(p, options.Options)
	}
	one := withJobs(1)
	return cmp.Or(c.listedBy("ECB", byECB, one), c.listedBy("the branch engine", branch.List, one), c.counted(one))
}

// maximalAgrees also makes words short, so that a small problem crosses their boundaries.
func maximalAgrees(c instance) error {
	maximal := c.where(func(x set) bool {
		return !(upTo(int(c.Len())) &^ x).some(func(v int) bool {
			_, extends := slices.BinarySearch(c.solutions, x|only(v))
			return extends
		})
	})
	for _, o := range []struct{ wordSize, jobs, shards int }{{64, 1, 1}, {64, 2, 1}, {1, 1, 1}, {4, 3, 1}, {7, 1, 2}} {
		options := branch.Options{Options: ecb.Options{Jobs: o.jobs, Shards: o.shards}}
		sealed.Open(&options).WordSize = o.wordSize
		if err := maximal.listedBy("Maximal", branch.Maximal, options); err != nil {
			return fmt.Errorf("with %+v, %w", o, err)
		}
	}
	return nil
}

func renaming(f family, n int) error {
	random := rand.New(rand.NewPCG(uint64(n), uint64(len(f))))
	shuffle := func(f family) family {
		random.Shuffle(len(f), func(i, j int) { f[i], f[j] = f[j], f[i] })
		return f
	}
	describe := func(f family) string {
		h := f.hypergraph(n)
		count, err := branch.Count(context.Background(), ecb.OverEdges(h), branch.Options{})
		return fmt.Sprint(hierarchy.Classify(h), " with ", count, " solutions, error ", err)
	}
	before, after := describe(f), describe(shuffle(shuffle(f.dual(n)).dual(len(f))))
	return require(before == after, "it is %s, but renamed it is %s", before, after)
}
