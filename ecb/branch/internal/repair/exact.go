package repair

import (
	"context"
	"errors"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// exactMethods know nothing until they finish, and then they have the optimum.
type exactMethods struct {
	largest    *sweep.Largest // nil once it has run out of memory
	sweepMeter *work.Meter    // nil until the sweep has started
	race       *count.Race
}

// tryExactMethods gives them their due of a round. The sweep wins on narrow parts. The count wins only on small
// dense ones, and then soon.
func (p *part) tryExactMethods(ctx context.Context, share int64, jobs int, memory int64) {
	p.sweep(ctx, share/2, jobs, memory/2)
	if !p.done() && p.Adjacent.Len() <= mostCounted && ctx.Err() == nil {
		p.count(ctx, share/8, jobs, memory/2)
	}
	p.releaseIfDone()
}

func (p *part) sweep(ctx context.Context, share int64, jobs int, memory int64) {
	if p.sweepMeter == nil {
		p.sweepMeter = work.NewMeter(ctx)
		p.largest = sweep.NewLargest(p.Graph, p.sweepMeter, memory)
	}
	if p.largest == nil {
		return
	}
	err := p.sweepMeter.Attempt(share, func() {
		if removed, found := p.largest.Solve(p.best.cost, jobs); found {
			p.takeOptimum(func(element int32) bool { return !contains(removed, element) })
		}
		p.bound = p.best.cost
	})
	if errors.Is(err, work.ErrMemory) {
		p.largest = nil
	}
}

// mostCounted is the size of a part beyond which counting it is not tried.
const mostCounted = 400

func (p *part) count(ctx context.Context, share int64, jobs int, memory int64) {
	if p.race == nil {
		p.race = count.NewRace(ctx, p.Graph, count.RaceOptions{
			Methods: []tally.NewMethod{count.BranchAndReduce}, Memory: memory, BySize: true, Repeatable: true,
		})
	}
	counted, err := p.race.Round(share, jobs)
	if err != nil {
		return
	}
	p.race = nil
	size := counted.LargestSize()
	if len(p.Element)-len(p.Required())-size == p.best.cost {
		p.bound = p.best.cost
	} else if kept, err := counted.Draw(p.random, size); err == nil {
		slices.Sort(kept)
		p.takeOptimum(func(element int32) bool { return contains(kept, element) })
	}
}

// takeOptimum takes a largest solution as the answer. That has all of a class of twins or none.
func (p *part) takeOptimum(isKept func(element int32) bool) {
	p.best = p.merged.removalOfAllBut(func(v int32) bool { return isKept(p.merged.Element[v]) })
	p.bound = p.best.cost
}

func contains(sorted []int32, element int32) bool {
	_, found := slices.BinarySearch(sorted, element)
	return found
}
