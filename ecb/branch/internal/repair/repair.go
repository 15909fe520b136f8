// Package repair finds the fewest elements whose removal leaves no hole, with a proved lower bound.
//
// The upper and the lower bound of each part of the problem improve in rounds with growing shares of work. Local search
// finds answers, a linear program within branch and bound proves, and the sweep does both where the part is narrow.
// They hear of each other only between turns, so they can run at the same time, and what each turn ends with is the
// same for any number of jobs.
package repair

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// Options say how to search. They must be valid.
type Options struct {
	Jobs     int   // at least 1
	Memory   int64 // in bytes
	Progress func(status string)

	// TieCost, if set, rates the removal of an element. Among equally small removals a lower sum is preferred.
	TieCost func(element int32) int

	// WithoutSweep leaves every proof to branch and bound, which tests want.
	WithoutSweep bool
}

// Result is a removal from which nothing can be put back.
type Result struct {
	Removed    []int32 // increasing, with the elements that start absent
	LowerBound int
}

// Run works until the answer is proved optimal or ctx ends, and checks it with a certificate. It fails with the
// error of ctx only if that ends before the first answer, and with ground.ErrNoSolution if g is not feasible.
func Run(ctx context.Context, g *ground.Graph, options Options) (Result, error) {
	if !g.Feasible {
		return Result{}, ground.ErrNoSolution
	}
	parts, err := newParts(ctx, g, &options)
	if err != nil {
		return Result{}, err
	}
	excluded := g.Excluded()
	open := slices.DeleteFunc(slices.Clone(parts), (*part).done)
	for share := int64(work.FirstShare); len(open) > 0 && ctx.Err() == nil; share = work.NextShare(share) {
		open = round(ctx, open, share, &options)
		if options.Progress != nil {
			r := gather(excluded, parts)
			options.Progress(fmt.Sprintf("%d removed; at least %d must be", len(r.Removed), r.LowerBound))
		}
	}
	if options.TieCost != nil {
		breakTies(ctx, parts, options.TieCost)
	}
	r := gather(excluded, parts)
	return r, certify(g.Problem, r.Removed)
}

// newParts cuts the problem into parts, and finds a first answer for each. It fails only with the error of ctx.
func newParts(ctx context.Context, g *ground.Graph, options *Options) ([]*part, error) {
	var graphs []*ground.Graph
	components, _ := g.Decompose()
	for _, component := range components {
		graphs = append(graphs, pieces(component)...)
	}
	size := 0
	for _, graph := range graphs {
		size += len(graph.Adjacent.Items)
	}
	parts, errs := make([]*part, len(graphs)), make([]error, len(graphs))
	work.Each(options.Jobs, len(parts), func(i int) {
		// Half of the memory is for the provers, and each gets a part of that in proportion to its size.
		due := float64(len(graphs[i].Adjacent.Items)) / float64(size)
		parts[i], errs[i] = newPart(ctx, graphs[i], uint64(i), int64(due*float64(options.Memory/2)))
	})
	return parts, cmp.Or(errs...)
}

// longestTurn is the most work that the local search and the prover do without hearing of each other.
const longestTurn = 1 << 20

// round gives each method a share of work on each part, and returns the parts that are still open.
func round(ctx context.Context, open []*part, share int64, options *Options) []*part {
	jobs := options.Jobs
	if len(open) == 1 && !work.WorthGoroutine(share) {
		jobs = 1
	}
	for left := share; left > 0 && len(open) > 0 && ctx.Err() == nil; left -= longestTurn {
		open = turn(open, min(left, longestTurn), jobs)
	}
	if !options.WithoutSweep {
		work.Each(jobs, len(open), func(i int) {
			open[i].sweep(ctx, share/2, max(1, jobs/len(open)), options.Memory/2/int64(len(open)))
		})
	}
	return slices.DeleteFunc(open, (*part).done)
}

// turn runs the prover and the local search of each part side by side, and returns the parts that are still open.
func turn(open []*part, share int64, jobs int) []*part {
	for _, p := range open {
		p.shareBounds()
	}
	work.Each(jobs, 2*len(open), func(i int) {
		if i%2 == 0 {
			open[i/2].prover.run(share)
		} else {
			open[i/2].local.run(share)
		}
	})
	for _, p := range open {
		p.collect()
	}
	return slices.DeleteFunc(open, (*part).done)
}

func gather(excluded []int32, parts []*part) Result {
	r := Result{Removed: slices.Clone(excluded), LowerBound: len(excluded)}
	for _, p := range parts {
		r.Removed = p.appendRemoved(r.Removed)
		r.LowerBound += p.bound
	}
	slices.Sort(r.Removed)
	return r
}

func certify(p *problem.Problem, removed []int32) error {
	kept := slices.DeleteFunc(rows.Identity(p.Graph().NumVertices()), func(v int32) bool {
		_, gone := slices.BinarySearch(removed, v-p.First())
		return gone
	})
	rest := p.Graph().Induced(kept)
	c := belim.CheckGraph(rest)
	if err := c.VerifyGraph(rest); err != nil || !c.Holds {
		return fmt.Errorf("internal error: the repair does not pass its own check (%v)", err)
	}
	return nil
}
