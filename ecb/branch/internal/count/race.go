package count

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// A race runs several methods on one part with growing shares of work, as nothing cheap tells which will do best.
// The round in which it ends does not depend on timing, since a method is preempted only when another has finished.
type race struct {
	scale      tally.Scale
	runners    []*runner // those that are not out of memory
	repeatable bool      // whether the winner must not depend on timing
	given      int64     // the work that the last round gave out
}

type runner struct {
	method tally.Method
	meter  *work.Meter
	root   *tally.Product // once it has finished
	err    error          // or else why it has not
}

// newRace prepares a race on a connected part. Nil methods are all of them.
func newRace(ctx context.Context, part *ground.Graph, methods []tally.NewMethod, setup tally.Setup) *race {
	r := &race{scale: setup.Scale, repeatable: setup.ForDraws}
	portions := slices.Repeat([]float64{1 / float64(len(methods))}, len(methods)) // of the memory
	if methods == nil {
		methods, portions = []tally.NewMethod{sweep.Count, BranchAndReduce, ListHoles}, []float64{0.5, 0.4, 0.1}
	}
	memory := float64(min(setup.Limit, math.MaxInt64/2))
	for i, newMethod := range methods {
		meter := work.NewMeter(ctx)
		setup.Limit = int64(portions[i] * memory)
		r.runners = append(r.runners, &runner{method: newMethod(part, meter, setup), meter: meter})
	}
	return r
}

// forecaster returns the method, if any, that can tell how far it is from its end.
func (r *race) forecaster() tally.Forecaster {
	for _, runner := range r.runners {
		if f, ok := runner.method.(tally.Forecaster); ok {
			return f
		}
	}
	return nil
}

func (r *race) status() string {
	doing, bytes := "too wide to sweep, so branching", int64(0)
	if f := r.forecaster(); f != nil {
		doing = f.Status()
	}
	for _, runner := range r.runners {
		bytes += runner.method.Memory()
	}
	return fmt.Sprintf("%s; %d MB in use", doing, bytes>>20)
}

// shareWithoutForecast returns the share of a method that cannot tell how far it is. It shrinks as another, which suits
// the part, nears its end.
func (r *race) shareWithoutForecast(share int64) int64 {
	const minPart, partOfForecast = 16, 256
	f := r.forecaster()
	if f == nil || !f.Suited() {
		return share
	}
	return max(share/minPart, int64(min(float64(share), f.WorkLeft()/partOfForecast)))
}

// round gives each method a share of work, on up to jobs goroutines. If none finishes, the error is that of the
// context, or work.ErrMemory if none can go on, or else work.ErrShareUsed.
func (r *race) round(share int64, jobs int) (*countedPart, error) {
	if !work.WorthGoroutine(share) {
		jobs = 1
	}
	r.run(share, jobs)
	for _, runner := range r.runners {
		if runner.root != nil {
			runner.meter.Preempt = nil
			return &countedPart{r.scale, runner.root, runner.meter, runner.method.Memory()}, nil
		}
	}
	r.runners = slices.DeleteFunc(r.runners, func(runner *runner) bool { return runner.err == work.ErrMemory })
	if len(r.runners) == 0 {
		return nil, work.ErrMemory
	}
	for _, runner := range r.runners {
		if runner.err != work.ErrShareUsed {
			return nil, runner.err
		}
	}
	return nil, work.ErrShareUsed
}

func (r *race) run(share int64, jobs int) {
	preempted := make([]atomic.Bool, len(r.runners))
	shares := slices.Repeat([]int64{r.shareWithoutForecast(share)}, len(r.runners))
	r.given = 0
	for i, runner := range r.runners {
		if _, ok := runner.method.(tally.Forecaster); ok {
			shares[i] = share
		}
		r.given += shares[i]
	}
	work.Each(jobs, len(r.runners), func(i int) {
		if preempted[i].Load() {
			return
		}
		runner := r.runners[i]
		runner.meter.Preempt = &preempted[i]
		runner.err = runner.meter.Attempt(shares[i], func() { runner.root = runner.method.Solve() })
		if runner.err != nil {
			return
		}
		// The earlier method wins a tie, so preempting a later one never changes the winner.
		for other := range preempted {
			if other > i || !r.repeatable {
				preempted[other].Store(true)
			}
		}
	})
}

// countedPart is a part that a method has counted.
type countedPart struct {
	scale  tally.Scale
	root   *tally.Product
	meter  *work.Meter
	memory int64
}

func (c *countedPart) countIn(wider tally.Scale) *big.Int {
	return c.scale.Convert(c.root.Count, wider)
}
