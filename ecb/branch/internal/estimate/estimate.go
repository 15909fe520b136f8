// Package estimate says about how many solutions a problem has, with a 95% interval.
//
// The exact count gets a share of the time. Failing that, what lies on no hole is peeled off, the easy parts are
// counted, and the rest is the core. Independent series of climbs (climb.go) estimate it in rounds of growing effort,
// and their spread gives the interval (interval.go). Large solutions are sought on purpose, and correct it where the
// climbs have missed them (tail.go). The answer depends only on the seed, on which parts were counted and on how much
// work was done.
package estimate

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// Options say what to estimate, and how. They must be valid.
type Options struct {
	count.Options // without Connected
	BySize        bool
	Seed          uint64

	ExactTime time.Duration // for the exact count, and a quarter as much again for parts; 0 turns both off
	Tries     int           // if not 0, the rounds end once the series have made so many tries at each size
}

func (o *Options) sizesMatter() bool { return o.BySize || o.BoundsSize() }

// Count is a number of solutions and its interval, all whole numbers.
type Count struct {
	Value, Low, High *big.Float
	Exact            bool
}

func exactly(n *big.Int) Count {
	return Count{new(big.Float).SetInt(n), new(big.Float).SetInt(n), new(big.Float).SetInt(n), true}
}

// Of returns the answer that it has when ctx ends, or sooner if that is exact or within a hundredth. If asked, it
// also returns the counts by size, up to the largest that it met.
func Of(ctx context.Context, g *ground.Graph, options Options) (total Count, bySize []Count) {
	if !g.Feasible || max(options.MinSize, len(g.Required())) > min(options.Largest(), int(g.Elements)) {
		return exactly(new(big.Int)), nil
	}
	began := time.Now()
	if options.ExactTime > 0 && digitsFit(g, &options) {
		total, bySize, err := countAll(ctx, g, &options)
		if err == nil {
			return total, bySize
		}
	}
	parts, free := []*ground.Graph{g}, []int32(nil)
	if g.Adjacent.Len() <= largestPeeled || hasTime(ctx, time.Since(began)) {
		parts, free = g.Decompose()
	}
	s := &estimator{options: &options, required: len(g.Required()), free: len(free)}
	if options.ExactTime > 0 && !options.sizesMatter() {
		parts, s.counted = countEasy(ctx, parts, &options)
	}
	s.core = newCore(parts)
	s.run(ctx)
	return s.answer()
}

// Peeling cannot be cut short. Above this many vertices it takes long enough to matter. The exact count has peeled
// too, so there it is done only if as much time is left as that count took.
const largestPeeled = 1 << 16

func hasTime(ctx context.Context, needed time.Duration) bool {
	deadline, limited := ctx.Deadline()
	return ctx.Err() == nil && (!limited || time.Until(deadline) > needed)
}

// digitsFit reports whether there is time for the digits of an exact count. By size, n elements have up to n numbers
// of n bits, whose arithmetic cannot be cut short.
func digitsFit(g *ground.Graph, o *Options) bool {
	const bitsPerSecond = 5e8
	n := int(g.Elements)
	return !o.BySize || float64(tally.ScaleUpTo(n, o.Largest()).Bits(n))/bitsPerSecond < o.ExactTime.Seconds()
}

// countAll fails for want of time or memory.
func countAll(ctx context.Context, g *ground.Graph, o *Options) (total Count, bySize []Count, err error) {
	ctx, cancel := context.WithTimeout(ctx, o.ExactTime)
	defer cancel()
	sum, counts := new(big.Int), []*big.Int(nil)
	if o.BySize {
		counts, err = count.BySize(ctx, g, o.Options)
	} else {
		sum, err = count.Total(ctx, g, o.Options)
	}
	if err != nil {
		return Count{}, nil, err
	}
	for _, n := range counts {
		sum.Add(sum, n)
		bySize = append(bySize, exactly(n))
	}
	return exactly(sum), bySize, nil
}

// countEasy counts parts, the smallest first, until its time is up. It returns the others, and the logarithm of
// the product. It leaves the largest alone, since the count of the whole has just failed.
func countEasy(ctx context.Context, parts []*ground.Graph, o *Options) (hard []*ground.Graph, product float64) {
	ctx, cancel := context.WithTimeout(ctx, o.ExactTime/4)
	defer cancel()
	slices.SortStableFunc(parts, func(a, b *ground.Graph) int { return cmp.Compare(len(a.Element), len(b.Element)) })
	for len(parts) > 1 && ctx.Err() == nil {
		alone := *parts[0]
		alone.Elements = int32(len(alone.Element))
		alone.Element = rows.Identity(alone.Elements)
		n, err := count.Total(ctx, &alone, count.Options{Jobs: o.Jobs, Memory: o.Memory})
		if err != nil {
			break
		}
		parts, product = parts[1:], product+logOf(n)
	}
	return parts, product
}
