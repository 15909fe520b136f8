package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// methodClaims hold single methods of the solvers to the oracles.
func methodClaims() []Claim {
	return []Claim{
		onGraphs("sweep",
			"On a graph with a hole, the frontier sweep alone counts the solutions, in all and by size.",
			affordableForSubsets, overGraph(sweepCounts)),
		onHypergraphs("sweep-one-side",
			"So it does over the edges of a hypergraph, and over its vertices.",
			affordableForSubsets, overEachSide(sweepCounts)),
		onGraphs("sweep-connected",
			"The sweep alone counts the connected solutions of a graph, for any jobs, and draws only those.",
			affordableForSubsets, overGraph(sweepCountsConnected)),
		onHypergraphs("sweep-connected-one-side",
			"So it does over the edges of a hypergraph, and over its vertices.",
			affordableForSubsets, overEachSide(sweepCountsConnected)),
		onGraphs("repair-bound",
			"On a graph with a hole, the lower bound of a repair rises to the smallest removal, and no higher.",
			affordableForSubsets, overGraph(repairBound)),
		onHypergraphs("repair-one-side",
			"So it does over the edges of a hypergraph, and over its vertices.",
			affordableForSubsets, overEachSide(repairBound)),
		onHypergraphs("repair-levels",
			"For each k, group the edges of size k or more that chains of k shared vertices join. "+
				"A β-acyclic set of edges meets no more groups in all than there are vertices in edges.",
			affordableForSubsets, repairLevels),
		onHypergraphs("looped",
			"loops.Find calls an incidence looped exactly when a β-cycle runs through it, and finds the tangles.",
			affordable, loopedAgrees),
	}
}

func bySweep(jobs int) branch.Options {
	options := withJobs(jobs)
	sealed.Open(&options).CountBySweep = true
	return options
}

func sweepCounts(c instance) error {
	if c.withoutHole() {
		return ErrVacuous
	}
	return cmp.Or(c.counted(bySweep(1)), c.countedBySize(bySweep(1)))
}

func sweepCountsConnected(c instance) error {
	c = c.where(c.isConnected)
	for _, jobs := range []int{1, 3} {
		options := bySweep(jobs)
		options.Connected = true
		if err := cmp.Or(c.counted(options), c.countedBySize(options), c.drawn(options)); err != nil {
			return fmt.Errorf("with %d jobs, %w", jobs, err)
		}
	}
	return nil
}

// drawn is the verdict on some draws of [branch.Sample].
func (c instance) drawn(options branch.Options) error {
	left := 10
	for drawn, err := range branch.Sample(context.Background(), c.Problem, 1, options) {
		if err != nil {
			return err
		}
		if !slices.Contains(c.solutions, setOf(drawn)) {
			return fmt.Errorf("the sweep draws %v, which is no solution", drawn)
		}
		if left--; left == 0 {
			break
		}
	}
	return nil
}

// countedBySize is the verdict on [branch.CountBySize].
func (c instance) countedBySize(options branch.Options) error {
	want := make([]int64, c.largestSize()+1)
	for _, x := range c.solutions {
		want[x.size()]++
	}
	got, err := branch.CountBySize(context.Background(), c.Problem, options)
	equal := func(a *big.Int, b int64) bool { return a.Cmp(big.NewInt(b)) == 0 }
	return cmp.Or(err, require(slices.EqualFunc(got, want, equal), "by size the count is %v, not %v", got, want))
}

func repairBound(c instance) error {
	if c.withoutHole() {
		return ErrVacuous
	}
	options := withJobs(1)
	sealed.Open(&options).ProveByBound = true
	r, err := branch.Repair(context.Background(), c.Problem, options)
	if err != nil {
		return err
	}
	least, kept := int(c.Len())-c.largestSize(), upTo(int(c.Len()))&^setOf(r.Removed)
	return cmp.Or(
		require(r.LowerBound == least, "the bound is %d, but the smallest removal has %d", r.LowerBound, least),
		require(len(r.Removed) == least, "the repair removes %d, but %d is enough", len(r.Removed), least),
		require(slices.Contains(c.solutions, kept), "the repair leaves a hole"))
}

// repairLevels is the inequality of ecb/branch/internal/cuts/levels.go. The repair uses it on any family of edges cut
// down to any vertices, but each of those is a hypergraph too.
func repairLevels(f family, n int) error {
	var groups []set
	var covered set
	for _, members := range f {
		covered |= members
	}
	for k := 1; k <= n; k++ {
		sharing := make(adjacency, len(f))
		for e := range f {
			sharing[e] = filter(upTo(len(f)), func(other int) bool { return (f[e] & f[other]).size() >= k })
		}
		large := filter(upTo(len(f)), func(e int) bool { return f[e].size() >= k })
		groups = append(groups, sharing.components(large)...)
	}
	for _, kept := range f.edgeSolutions(n) {
		met := 0
		for _, group := range groups {
			if group&kept != 0 {
				met++
			}
		}
		if met > covered.size() {
			return fmt.Errorf("%d edges without a β-cycle meet %d groups", kept.size(), met)
		}
	}
	return nil
}

// components divides x into those of the graph that it induces, in the order of their least vertices.
func (a adjacency) components(x set) (all []set) {
	for x != 0 {
		component := a.component(x, x.least())
		all = append(all, component)
		x &^= component
	}
	return all
}

func loopedAgrees(f family, n int) error {
	m, err := loops.Find(context.Background(), f.hypergraph(n))
	if err != nil {
		return err
	}
	looped := make(family, len(f))
	for e := range f {
		// A cycle that enters by a vertex leaves by it when read backward.
		looped[e] = filter(f[e], func(v int) bool { return f.cycleLeaves(betaCycle, e, only(v)) })
		got := filter(upTo(n), func(v int) bool { return m.Looped(int32(e), int32(v)) })
		if got != looped[e] {
			return fmt.Errorf("e%d is called looped at %v, but it is at %v", e+1, got, looped[e])
		}
	}
	// Two cycles share an edge or a vertex exactly when looped incidences of theirs meet there.
	want := looped.line(n).components(filter(upTo(len(f)), func(e int) bool { return looped[e] != 0 }))
	same := slices.EqualFunc(m.Tangles(), want, func(got []int32, want set) bool { return setOf(got) == want })
	return require(same, "the %d tangles found are not the %d that there are", len(m.Tangles()), len(want))
}
