// Package repair finds the fewest elements whose removal leaves no hole, with a proved lower bound.
//
// Each part of the problem is closed in on from both sides, in rounds with growing shares of work. Local search finds
// answers, branch and bound proves, and a count by size does both where the part is small or narrow. They hear of each
// other only between rounds, so they can run at the same time, and what each round ends with is the same for any
// number of jobs.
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

	// WithoutCounting leaves every proof to branch and bound, which tests want.
	WithoutCounting bool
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
	graphs, _ := g.Decompose()
	parts, errs := make([]*part, len(graphs)), make([]error, len(graphs))
	work.Each(options.Jobs, len(parts), func(i int) { parts[i], errs[i] = newPart(ctx, graphs[i], uint64(i)) })
	if err := cmp.Or(errs...); err != nil {
		return Result{}, err
	}
	var excluded []int32
	for v, element := range g.Element {
		if g.Initial[v] == ground.Absent {
			excluded = append(excluded, element)
		}
	}
	open := slices.Clone(parts)
	for share := int64(work.FirstShare); len(open) > 0 && ctx.Err() == nil; share = work.NextShare(share) {
		open = round(ctx, open, share, &options)
		if options.Progress != nil {
			r := gather(excluded, parts)
			options.Progress(fmt.Sprintf("%d removed; at least %d must be", len(r.Removed), r.LowerBound))
		}
	}
	r := gather(excluded, parts)
	return r, certify(g.Problem, r.Removed)
}

// round gives each method a share of work on each part, and returns the parts that are still open.
func round(ctx context.Context, open []*part, share int64, options *Options) []*part {
	jobs, memory := options.Jobs, options.Memory/int64(len(open))
	if len(open) == 1 && !work.WorthGoroutine(share) {
		jobs = 1
	}
	work.Each(jobs, len(open), func(i int) { open[i].brief() })
	work.Each(jobs, 2*len(open), func(i int) {
		p := open[i/2]
		switch {
		case ctx.Err() != nil:
		case i%2 == 0:
			p.prove(share)
		default:
			p.improve(share)
		}
	})
	for _, p := range open {
		p.collect()
	}
	open = slices.DeleteFunc(open, (*part).done)
	if !options.WithoutCounting {
		work.Each(jobs, len(open), func(i int) { open[i].count(ctx, share, jobs/len(open), memory) })
	}
	return slices.DeleteFunc(open, (*part).done)
}

func gather(excluded []int32, parts []*part) Result {
	r := Result{Removed: slices.Clone(excluded), LowerBound: len(excluded)}
	for _, p := range parts {
		for _, v := range p.best {
			r.Removed = append(r.Removed, p.Element[v])
		}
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
