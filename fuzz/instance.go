package fuzz

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
)

// An instance is a problem with what the oracles know of it.
type instance struct {
	*ecb.Problem
	solutions []set     // in increasing order
	touching  adjacency // which elements are adjacent, or have a neighbour in common on the side that stays
}

func graphInstance(a adjacency) instance {
	return instance{ecb.OverGraph(a.graph()), a.solutions(0), a}
}

func edgeInstance(f family, n int) instance {
	return instance{ecb.OverEdges(f.hypergraph(n)), f.edgeSolutions(n), f.line(n)}
}

// where returns the instance with only those of its solutions that pass a test.
func (c instance) where(keep func(x set) bool) instance {
	c.solutions = slices.DeleteFunc(slices.Clone(c.solutions), func(x set) bool { return !keep(x) })
	return c
}

func (c instance) isConnected(x set) bool { return len(c.touching.components(x)) <= 1 }

// withoutHole reports whether every set is a solution. The solvers then have no need of any method.
func (c instance) withoutHole() bool { return len(c.solutions) == 1<<c.Len() }

func (c instance) largestSize() int { return slices.MaxFunc(c.solutions, bySize).size() }

// A lister is [branch.List] or the like.
type lister func(*ecb.Problem, branch.Options) (*ecb.Listing, error)

// listedBy is the verdict on whether all the shards of a listing together have each solution once, and nothing else.
func (c instance) listedBy(name string, list lister, options branch.Options) error {
	var got []set
	for options.Shard = range max(options.Shards, 1) {
		l, err := list(c.Problem, options)
		if err != nil {
			return err
		}
		for s := range l.All(context.Background()) {
			got = append(got, setOf(s))
		}
	}
	slices.Sort(got)
	return require(slices.Equal(got, c.solutions),
		"%s lists %d sets, which are not the %d solutions", name, len(got), len(c.solutions))
}

// counted is the verdict on [branch.Count].
func (c instance) counted(options branch.Options) error {
	count, err := branch.Count(context.Background(), c.Problem, options)
	if err != nil {
		return err
	}
	return require(count.Cmp(big.NewInt(int64(len(c.solutions)))) == 0,
		"the count is %v, not %d", count, len(c.solutions))
}

// solutions returns the sets of other vertices that induce no hole together with the fixed ones.
func (a adjacency) solutions(fixed set) (all []set) {
	for x := range (a.vertices() &^ fixed).subsets {
		if !a.hasHole(x | fixed) {
			all = append(all, x)
		}
	}
	return all
}

// vertexSolutions returns the sets of vertices that all edges can be cut down to without a β-cycle.
func (f family) vertexSolutions(n int) []set { return f.incidence(n).solutions(upTo(len(f)) << n) }

func (f family) edgeSolutions(n int) []set { return f.dual(n).vertexSolutions(len(f)) }

func overGraph(test func(instance) error) func(adjacency) error {
	return func(a adjacency) error { return test(graphInstance(a)) }
}

func overEachSide(test func(instance) error) func(family, int) error {
	return func(f family, n int) error {
		if err := test(instance{ecb.OverVertices(f.hypergraph(n)), f.vertexSolutions(n), f.primal(n)}); refutes(err) {
			return fmt.Errorf("over the vertices, %w", err)
		}
		err := test(edgeInstance(f, n))
		if refutes(err) {
			return fmt.Errorf("over the edges, %w", err)
		}
		return err
	}
}

func withJobs(jobs int) branch.Options { return branch.Options{Options: ecb.Options{Jobs: jobs}} }
