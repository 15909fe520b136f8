package branch

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// A Removal is a set of elements whose removal leaves no hole, and of which none
// can be put back.
type Removal struct {
	Removed []int32 // increasing

	// LowerBound is proved: no smaller removal works.
	LowerBound int
}

// Optimal reports whether the removal is proved to be a smallest one.
func (r *Removal) Optimal() bool { return len(r.Removed) == r.LowerBound }

// Repair finds the fewest elements whose removal leaves no hole. It takes
// Require, for elements that must stay, Exclude, for those that must go,
// MaxMemory and Progress. It checks its answer with a certificate.
//
// It works until the answer is proved optimal or ctx ends, and then returns the
// best so far without an error. It fails with the error of ctx only if that ends
// before the first answer, and with [ErrNoSolution] if the required elements
// have a hole.
func Repair(ctx context.Context, p *ecb.Problem, options Options) (*Removal, error) {
	if err := options.check(p); err != nil {
		return nil, err
	}
	if options.Connected || options.MinSize != 0 || options.MaxSize != 0 || options.Limit != 0 || options.Shards > 1 {
		return nil, errors.New("a repair takes no size bounds, limit, shards or connectivity")
	}
	g := newGround(p, options.Require, options.Exclude)
	if !g.feasible {
		return nil, ErrNoSolution
	}
	grounds, _ := g.decompose()
	m := &meter{ctx: ctx}
	parts := make([]*repairer, len(grounds))
	for i, part := range grounds {
		parts[i] = &repairer{meter: m, ground: part, random: rand.New(rand.NewPCG(1, uint64(i)))}
		if err := m.attempt(math.MaxInt64, parts[i].begin); err != nil {
			return nil, err
		}
	}
	gather := func() *Removal {
		r := &Removal{Removed: rows.SortedSet(options.Exclude)}
		r.LowerBound = len(r.Removed)
		for _, part := range parts {
			for _, v := range part.best {
				r.Removed = append(r.Removed, part.element[v])
			}
			r.LowerBound += part.bound
		}
		slices.Sort(r.Removed)
		return r
	}
	open := slices.Clone(parts)
	for share := int64(firstShare); len(open) > 0 && ctx.Err() == nil; share = min(2*share, math.MaxInt64/4) {
		for _, part := range open {
			part.round(share, options.memory()/int64(len(open)))
		}
		open = slices.DeleteFunc(open, (*repairer).done)
		r := gather()
		options.report("%d removed; at least %d must be", len(r.Removed), r.LowerBound)
	}
	r := gather()
	return r, certify(sealed.Open(p), r.Removed)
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

// repairer closes in on the optimum of one part from both sides. Local search
// finds answers, branch and bound proves, and a count by size does both where the
// part is small or narrow.
type repairer struct {
	*meter
	*ground
	random *rand.Rand
	best   []int32 // the vertices removed
	bound  int

	local  *localSearch
	prover *prover
	race   *race
}

func (r *repairer) done() bool { return r.bound >= len(r.best) }

func (r *repairer) begin() {
	r.local = newLocalSearch(r)
	r.local.fillGreedily()
	r.best = slices.Clone(r.local.removed)
	r.bound = min(1, len(r.best))
	r.prover = newProver(r)
}

// mostCounted is the size of a part beyond which counting it is not tried.
const mostCounted = 400

// round ignores why a method stopped: all keep what they have found.
func (r *repairer) round(share, memory int64) {
	for _, work := range []func(){r.prover.run, r.local.run} {
		if !r.done() && r.ctx.Err() == nil {
			_ = r.attempt(share, work)
		}
	}
	if r.done() || r.adjacent.Len() > mostCounted || r.ctx.Err() != nil {
		r.race = nil
		return
	}
	if r.race == nil {
		r.race = newRace(r.ctx, r.ground, true, memory)
		r.race.parallel, r.race.repeatable = true, true
	}
	if winner, err := r.race.round(share); err == nil {
		r.takeLargest(winner)
	}
}

func (r *repairer) takeLargest(c *counted) {
	size := c.sizes(c.root.count) - 1
	r.bound = len(r.element) - len(r.required()) - size
	s := &sampler{random: r.random}
	if r.done() || c.meter.attempt(math.MaxInt64, func() { s.fromProduct(c.scale, c.root, size) }) != nil {
		return
	}
	r.best = slices.DeleteFunc(rows.Identity(int32(len(r.element))), func(v int32) bool {
		return r.initial[v] == included || slices.Contains(s.solution, r.element[v])
	})
}
