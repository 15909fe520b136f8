// Package listing runs an enumeration for any engine: it divides the search
// tree among shards and workers, applies the limit, and carries solutions in
// batches to a sink.
package listing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/ecb/internal/workers"
)

// Settings are the options that every engine shares; see ecb.Options.
type Settings struct {
	MinSize, MaxSize int
	Limit            uint64
	Jobs             int
	Shard, Shards    int
}

// LargestSize returns the largest size that a MaxSize admits.
func LargestSize(maxSize int) int { return max(cmp.Or(maxSize, math.MaxInt32), 0) }

// Check returns an error if the settings make no sense.
func (s Settings) Check() error {
	switch {
	case s.MinSize < 0:
		return errors.New("the option MinSize cannot be negative")
	case s.Jobs < 0:
		return errors.New("the option Jobs cannot be negative")
	case s.Shards < 0:
		return errors.New("the option Shards cannot be negative")
	case s.Shard < 0 || s.Shard >= max(s.Shards, 1):
		return fmt.Errorf("shard %d is not among 0 … %d", s.Shard, max(s.Shards, 1)-1)
	}
	return nil
}

// Listing is an enumeration that is ready to run, any number of times.
type Listing struct {
	problem   *problem.Problem
	settings  Settings
	newWalker func(*Emitter) Walker
	latest    *atomic.Pointer[run]
}

// New checks the settings and fills in their defaults.
func New(p *problem.Problem, s Settings, newWalker func(*Emitter) Walker) (*Listing, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	s.MaxSize = LargestSize(s.MaxSize)
	if s.Jobs == 0 && 0 < s.Limit && s.Limit <= BatchSize {
		s.Jobs = 1 // dividing the work would take longer than doing it
	}
	if s.Jobs == 0 {
		s.Jobs = runtime.GOMAXPROCS(0)
	}
	return &Listing{p, s, newWalker, new(atomic.Pointer[run])}, nil
}

// Problem returns what is listed.
func (l *Listing) Problem() *problem.Problem { return cmp.Or(l.problem, new(problem.Problem)) }

// Jobs returns the number of workers.
func (l *Listing) Jobs() int { return max(l.settings.Jobs, 1) }

// run is the state that the workers share.
type run struct {
	*Listing
	emitted atomic.Uint64
	stopped atomic.Bool
	tick    atomic.Uint32 // advances whenever waiting solutions are due at the sink
	failure atomic.Pointer[error]
}

func (r *run) stop(err error) {
	r.failure.CompareAndSwap(nil, &err)
	r.stopped.Store(true)
}

// ErrEnough is how a sink ends a run without a failure.
var ErrEnough = errors.New("enough solutions")

// Emitted returns how many solutions the latest run has emitted so far.
func (l *Listing) Emitted() uint64 {
	if l.latest == nil || l.latest.Load() == nil {
		return 0
	}
	return l.latest.Load().emitted.Load()
}

// Run lists the solutions and returns their number. Each worker gets its own sink from newSink, or none if that is nil.
// A single worker runs on the calling goroutine. The error is that of the
// context or of a sink, if either ended the run early.
func (l *Listing) Run(ctx context.Context, newSink func(worker int) Sink) (uint64, error) {
	if l.newWalker == nil { // the zero Listing
		return 0, nil
	}
	r := &run{Listing: l}
	l.latest.Store(r)
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	done := make(chan struct{})
	defer close(done)
	go r.watch(ctx, done)

	start := func(worker int) (*Emitter, Walker) {
		e := &Emitter{MinSize: l.settings.MinSize, MaxSize: l.settings.MaxSize, run: r}
		if newSink != nil {
			e.sink = newSink(worker)
		}
		return e, l.newWalker(e)
	}
	first, firstWalker := start(0)
	each := partsEach(int(l.Problem().Graph().NumEdges()))
	tasks := plan(firstWalker, l.settings.Shard, l.settings.Shards, each, r.stopped.Load)
	queue := newQueue(tasks, l.settings.Jobs, r.stopped.Load)
	workers.Run(queue.workers(firstWalker), func() { r.stop(ErrEnough) }, func(worker int) {
		e, w := first, firstWalker
		if worker > 0 {
			e, w = start(worker)
		}
		queue.work(w, e)
		e.flush()
	})
	if err := r.failure.Load(); err != nil && *err != ErrEnough {
		return r.emitted.Load(), *err
	}
	return r.emitted.Load(), nil
}

func (r *run) watch(ctx context.Context, done <-chan struct{}) {
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			r.tick.Add(1)
		case <-ctx.Done():
			r.stop(ctx.Err())
			return
		case <-done:
			return
		}
	}
}

// admit returns how many of n more solutions the limit admits, and counts them.
func (r *run) admit(n int) int {
	if n == 0 || r.stopped.Load() {
		return 0
	}
	limit := r.settings.Limit
	if limit == 0 {
		r.emitted.Add(uint64(n))
		return n
	}
	for {
		before := r.emitted.Load()
		after := min(before+uint64(n), limit)
		if r.emitted.CompareAndSwap(before, after) {
			if after == limit {
				r.stop(ErrEnough)
			}
			return int(after - before)
		}
	}
}
