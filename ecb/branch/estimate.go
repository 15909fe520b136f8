package branch

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/estimate"
)

// An Estimate is about how many solutions there are. Its numbers are whole, and may be far beyond a float64.
type Estimate struct {
	// Value is the best guess, and Low to High a 95% interval that holds it.
	Value, Low, High *big.Float

	// Exact says that the solutions were counted. All three numbers are then the count, with every digit.
	Exact bool
}

// EstimateCount returns about how many solutions there are. It takes the options of [Count], but for Connected.
//
// Give ctx a deadline. [Count] gets a quarter of the time, or some seconds if there is none. Failing that, random
// solutions narrow the interval until ctx ends, which is no error, or until High is within a hundredth of Low. With
// too little time for the input, the interval is only as narrow as is certain. The same seed gives the same estimate
// after the same work, for any number of jobs.
func EstimateCount(ctx context.Context, p *ecb.Problem, seed uint64, options Options) (Estimate, error) {
	total, _, err := options.estimate(ctx, p, seed, false)
	return total, err
}

// EstimateBySize is [EstimateCount], and also estimates each size from 0 up to the largest that it met. Unless the
// total is exact there may be larger solutions, and each interval stands on its own.
func EstimateBySize(
	ctx context.Context, p *ecb.Problem, seed uint64, options Options,
) (total Estimate, bySize []Estimate, err error) {
	return options.estimate(ctx, p, seed, true)
}

var estimateJob = job{takesFilters: true, refusal: "an estimate takes no limit and no shards"}

func (o *Options) estimate(
	ctx context.Context, p *ecb.Problem, seed uint64, bySize bool,
) (Estimate, []Estimate, error) {
	if o.Connected {
		return Estimate{}, nil, errors.New("an estimate cannot take the option Connected")
	}
	g, err := o.prepare(p, estimateJob)
	if err != nil {
		return Estimate{}, nil, err
	}
	exactTime := 5 * time.Second
	if deadline, ok := ctx.Deadline(); ok {
		exactTime = time.Until(deadline) / 4
	}
	options := estimate.Options{Options: o.counting(), BySize: bySize, Seed: seed, ExactTime: exactTime}
	total, counts := estimate.Of(ctx, g, options)
	var sizes []Estimate
	for _, c := range counts {
		sizes = append(sizes, Estimate(c))
	}
	return Estimate(total), sizes, nil
}
