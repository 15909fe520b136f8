package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
)

var countCommand = command{
	name: "count", arguments: "[INPUT]", summary: "count the acyclic sub-hypergraphs, or estimate their number",
	about: `
Prints the exact number of the solutions that enumerate would list, the empty one
included, without listing them. Out of time or memory, it prints no number and
has status 3.

With --estimate it always answers within --timeout: exactly where that is quick,
and else with a 95% interval, which more time narrows.`,
	examples: `
nestpoint count schema.sql
nestpoint count network.edgelist --by-size --timeout 5m
nestpoint count circuit.hg --estimate`,
	groups: []flagGroup{
		{"Which solutions", "over min-size max-size require exclude connected"},
		{"Estimating", "estimate seed"},
		{"Output", "by-size json"},
		{"Time and memory", "jobs timeout max-memory"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &countFlags{
			bySize:       fs.Bool("by-size", false, "print each size and its count, with a bar on a terminal"),
			estimate:     fs.Bool("estimate", false, "settle for an estimate with a 95% interval"),
			seed:         fs.Uint64("seed", 1, "start the random numbers of --estimate from `S`"),
			asJSON:       fs.Bool("json", false, "print JSON, with the counts as strings"),
			problemFlags: defineProblemFlags(fs, "", "stop after this `TIME`, such as 30s (10s with --estimate)"),
			filters:      defineFilterFlags(fs),
		}
		f.inputs = defineInputFlags(fs)
		return f.run
	},
}

// estimateTime is the default timeout of count --estimate.
const estimateTime = 10 * time.Second

type countFlags struct {
	*problemFlags
	filters                  filterFlags
	bySize, estimate, asJSON *bool
	seed                     *uint64
}

func (f *countFlags) run(s *session, args []string) error {
	switch {
	case f.fs.Changed("seed") && !*f.estimate:
		return usagef("--seed is for --estimate")
	case *f.estimate && *f.filters.connected:
		return usagef("--estimate cannot serve --connected; only the exact count can")
	}
	timeout := *f.timeout
	if *f.estimate && !f.fs.Changed("timeout") {
		timeout = estimateTime
	}
	if *f.estimate { // the answer is due within the timeout
		timeout -= min(timeout/20, time.Second/10)
	}
	ctx, cancel := s.LongWork(timeout)
	defer cancel()
	in, p, options, err := f.load(ctx, s, args)
	if err = cmp.Or(err, f.filters.apply(f.fs, &options)); err != nil {
		return err
	}
	s.BudgetMemory(options.MaxMemory)
	if *f.estimate {
		return f.writeEstimate(ctx, s, in, p, options)
	}
	return f.writeCount(ctx, s, in, p, options)
}

func (f *countFlags) writeCount(
	ctx context.Context, s *session, in *report.Input, p *ecb.Problem, options branch.Options,
) error {
	stop := followProgress(&options, countAdvice{wanted: *f.timeout == 0, connected: options.Connected})
	var counts []*big.Int
	// A context cannot stop the arithmetic of long numbers.
	digits, err := process.InTime(ctx, report.DecimalsGrace, func() ([]string, error) {
		if !*f.bySize {
			total, err := branch.Count(ctx, p, options)
			return report.Decimals([]*big.Int{total}), err
		}
		var err error
		counts, err = branch.CountBySize(ctx, p, options)
		total := new(big.Int)
		for _, n := range counts {
			total.Add(total, n)
		}
		return report.Decimals(append(counts, total)), err
	})
	stop()
	if err != nil {
		return gaveUp(err, options.Connected)
	}
	return report.Printer{W: s.stdout, JSON: *f.asJSON}.Count(in, *f.bySize, counts, digits)
}

// gaveUp says why there is no count, and names --estimate where that would give an answer.
func gaveUp(err error, connected bool) error {
	err = stoppedEarly(err, "before the count was complete")
	if e, ok := errors.AsType[statusError](err); ok && e.status == statusUnfinished && !connected {
		return statusError{fmt.Errorf("%w; --estimate gives an approximate count", err), e.status}
	}
	return err
}

func (f *countFlags) writeEstimate(
	ctx context.Context, s *session, in *report.Input, p *ecb.Problem, options branch.Options,
) (err error) {
	stop := followProgress(&options, countAdvice{})
	var total branch.Estimate
	var sizes []branch.Estimate
	if *f.bySize {
		total, sizes, err = branch.EstimateBySize(ctx, p, *f.seed, options)
	} else {
		total, err = branch.EstimateCount(ctx, p, *f.seed, options)
	}
	stop()
	if err != nil {
		return err
	}
	err = report.Printer{W: s.stdout, JSON: *f.asJSON}.Estimate(ctx, in, *f.bySize, total, sizes)
	if *f.bySize && !total.Exact && (options.MaxSize == 0 || len(sizes) <= options.MaxSize) {
		s.say("nestpoint: note: the sizes end with the largest solution that was met; there may be larger ones")
	}
	return err
}
