package repair

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// standing is what is known of the smallest removal of a part.
type standing struct {
	best  []int32 // the vertices removed
	bound int     // no fewer will do
}

func (s *standing) done() bool { return s.bound >= len(s.best) }

func (s *standing) clone() standing { return standing{slices.Clone(s.best), s.bound} }

// merge takes from other whatever is better.
func (s *standing) merge(other standing) {
	s.bound = max(s.bound, other.bound)
	if len(other.best) < len(s.best) {
		s.best = slices.Clone(other.best)
	}
}

// part is one connected part with its methods. During a round each of those has a standing of its own.
type part struct {
	*ground.Graph
	standing
	local  *localSearch
	prover *prover
	proved atomic.Bool // whether the prover has finished
	race   *count.Race

	largest    *sweep.Largest // nil once it has run out of memory
	sweepMeter *work.Meter    // nil until the sweep has started
}

// newPart finds a first answer. It fails only with the error of ctx.
func newPart(ctx context.Context, g *ground.Graph, seed uint64) (*part, error) {
	p := &part{Graph: g, local: newLocalSearch(g, work.NewMeter(ctx), rand.New(rand.NewPCG(2, seed)))}
	if err := p.local.Attempt(work.Unlimited, p.local.fillGreedily); err != nil {
		return nil, err
	}
	p.best = slices.Clone(p.local.removed)
	p.bound = min(1, len(p.best))
	p.prover = newProver(g, work.NewMeter(ctx), rand.New(rand.NewPCG(1, seed)))
	p.local.Recall = &p.proved
	return p, nil
}

// brief tells both methods what is known at the start of a round.
func (p *part) brief() {
	p.prover.standing, p.local.standing = p.clone(), p.clone()
	p.prover.hints = p.local.holes()
}

// prove and improve may run at the same time. They ignore why a method stopped, as it keeps what it has found.
func (p *part) prove(share int64) {
	if !p.done() {
		_ = p.prover.Attempt(share, p.prover.run)
	}
	p.proved.Store(p.prover.done())
}

func (p *part) improve(share int64) {
	if !p.proved.Load() {
		_ = p.local.Attempt(share, p.local.run)
	}
}

// collect ends a round. The prover comes first: if it has finished, then the local search was recalled at a moment
// that depends on timing, and cannot have anything better.
func (p *part) collect() {
	p.merge(p.prover.standing)
	p.merge(p.local.standing)
	if p.done() {
		p.local, p.prover, p.race, p.largest = nil, nil, nil, nil
	}
}

// sweep gives the frontier sweep a share of work. If that finishes, it has the optimum.
func (p *part) sweep(ctx context.Context, share int64, jobs int, memory int64) {
	if p.sweepMeter == nil {
		p.sweepMeter = work.NewMeter(ctx)
		p.largest = sweep.NewLargest(p.Graph, p.sweepMeter, memory)
	}
	if p.largest == nil {
		return
	}
	err := p.sweepMeter.Attempt(share, func() {
		if removed, found := p.largest.Solve(len(p.best), jobs); found {
			p.best = p.best[:0]
			for _, element := range removed {
				v, _ := slices.BinarySearch(p.Element, element)
				p.best = append(p.best, int32(v))
			}
		}
		p.bound = len(p.best)
	})
	if err == nil || err == work.ErrMemory {
		p.largest = nil
	}
}

// mostCounted is the size of a part beyond which counting it is not tried.
const mostCounted = 400

// count gives the counting methods a share of work. If one finishes, it has the optimum.
func (p *part) count(ctx context.Context, share int64, jobs int, memory int64) {
	p.sweep(ctx, share, jobs, memory/2)
	if p.done() || p.Adjacent.Len() > mostCounted || ctx.Err() != nil {
		return
	}
	if p.race == nil {
		p.race = count.NewRace(ctx, p.Graph, count.RaceOptions{
			Methods: []tally.NewMethod{count.BranchAndReduce}, Memory: memory / 2, BySize: true, Repeatable: true,
		})
	}
	counted, err := p.race.Round(share/4, jobs) // it wins only on dense parts, and then soon
	if err != nil {
		return
	}
	p.race = nil
	size := counted.LargestSize()
	p.bound = len(p.Element) - len(p.Required()) - size
	if p.done() {
		return
	}
	kept, err := counted.Draw(p.prover.random, size)
	if err != nil {
		return
	}
	p.best = slices.DeleteFunc(rows.Identity(int32(len(p.Element))), func(v int32) bool {
		return p.Initial[v] == ground.Included || slices.Contains(kept, p.Element[v])
	})
}
