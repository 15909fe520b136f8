package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"sync/atomic"
	"time"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
)

// followProgress shows what a count or a repair reports, and the advice if that is wanted.
func followProgress(options *branch.Options, advice countAdvice) (stop func()) {
	var status atomic.Pointer[string]
	status.Store(new("working"))
	options.Progress = func(text string) { status.Store(&text) }
	return process.ShowProgress(func(elapsed time.Duration) (line, note string) {
		return *status.Load(), advice.at(elapsed)
	})
}

// countAdvice warns once that a count may never end. The elapsed time is the only cheap sign of that: the work grows so
// fast with the input that a count which outlasts the first seconds rarely ends.
type countAdvice struct{ wanted, connected bool }

func (a *countAdvice) at(elapsed time.Duration) string {
	const patience = 5 * time.Second
	if !a.wanted || elapsed < patience {
		return ""
	}
	a.wanted = false
	if a.connected {
		return fmt.Sprintf("nestpoint: note: no count after %s, and it may be out of reach.\n"+
			"--max-size leaves fewer solutions to count.", patience)
	}
	return fmt.Sprintf("nestpoint: note: no exact count after %s, and it may be out of reach.\n"+
		"count --estimate gives an approximate one within %s.", patience, estimateTime)
}

// followListing shows how far a listing has come, and on a terminal finds out how far it has to go.
func followListing(
	ctx context.Context, eta *report.ETA, estimable bool, lines *lineCount, p *ecb.Problem, options branch.Options,
) (stop func()) {
	var latest atomic.Pointer[branch.Estimate]
	ctx, cancel := context.WithCancel(ctx)
	if estimable && process.IsTerminal(os.Stderr) {
		go estimateBeside(ctx, p, options, &latest) // not waited for: preparing a huge input cannot be cut short
	}
	stopShowing := process.ShowProgress(func(elapsed time.Duration) (string, string) {
		return eta.Line(lines.total(), elapsed, latest.Load())
	})
	return func() { cancel(); stopShowing() }
}

// estimateBeside estimates on one core, for a tenth of the time that the listing has run: once early, and once more
// if that left a wide interval.
func estimateBeside(
	ctx context.Context, p *ecb.Problem, options branch.Options, latest *atomic.Pointer[branch.Estimate],
) {
	const closeEnough = 0.1 // in powers of ten
	options.Jobs, options.MaxMemory = 1, min(cmp.Or(options.MaxMemory, math.MaxInt64), 64<<20)
	for _, wait := range []time.Duration{2 * time.Second, 20 * time.Second} {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		brief, cancel := context.WithTimeout(ctx, wait/10)
		e, err := branch.EstimateCount(brief, p, 1, options)
		cancel()
		if err != nil {
			return // the listing reports what is wrong with its options
		}
		latest.Store(&e)
		if e.Exact || report.Decades(e) < closeEnough {
			return
		}
	}
}
