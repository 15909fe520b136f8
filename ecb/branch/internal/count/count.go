// Package count counts the solutions of a problem exactly, and draws them uniformly.
//
// A partCounter peels off what lies on no hole and splits the rest into parts, whose counts multiply. On each part the
// methods, which all are a [tally.Method], run a race. Connected solutions have files of their own.
package count

import (
	"cmp"
	"context"
	"math/big"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// Options say what to count, and how. They must be valid.
type Options struct {
	MinSize, MaxSize int // as in ecb.Options
	Connected        bool
	Jobs             int   // at least 1
	Memory           int64 // in bytes
	Progress         func(status string)

	// Methods, if set, are the only ones that race on each part, and a connected count then uses the sweep alone.
	// Tests set it.
	Methods []tally.NewMethod
}

// BoundsSize reports whether any size is ruled out.
func (o *Options) BoundsSize() bool { return o.MinSize > 0 || o.MaxSize != 0 }

// Largest returns the largest size that is wanted.
func (o *Options) Largest() int { return listing.LargestSize(o.MaxSize) }

// Report tells Progress, if that is set.
func (o *Options) Report(status string) {
	if o.Progress != nil {
		o.Progress(status)
	}
}

func (o *Options) admits(size int) bool { return o.MinSize <= size && size <= o.Largest() }

// Total returns the number of solutions. The error is that of ctx, or work.ErrMemory.
func Total(ctx context.Context, g *ground.Graph, options Options) (*big.Int, error) {
	counts, err := count(ctx, g, &options, options.BoundsSize())
	if err != nil {
		return nil, err
	}
	return sum(counts), nil
}

// BySize is Total for each size, from 0 up to the largest that occurs.
func BySize(ctx context.Context, g *ground.Graph, options Options) ([]*big.Int, error) {
	counts, err := count(ctx, g, &options, true)
	for len(counts) > 0 && counts[len(counts)-1].Sign() == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts, err
}

func sum(counts []*big.Int) *big.Int {
	total := new(big.Int)
	for _, n := range counts {
		total.Add(total, n)
	}
	return total
}

// count chooses between counting by parts and a listing. Under a small MaxSize a listing is sure to end, however wide
// the input, so counting by parts gets only a part of the work that this would take, and memory to match.
func count(ctx context.Context, g *ground.Graph, options *Options, bySize bool) ([]*big.Int, error) {
	if options.Connected {
		return countConnected(ctx, g, options, bySize)
	}
	limited, budget := *options, budgetForParts(g, options)
	if budget < work.FirstShare {
		return countByListing(ctx, g, options)
	}
	const minMemory, workPerByte = 64 << 20, 2
	limited.Memory = min(options.Memory, max(minMemory, budget/workPerByte))
	c := &partCounter{options: &limited, bySize: bySize, budget: budget}
	err := c.take(ctx, g)
	switch {
	case err == nil:
		return c.counts(), nil
	case budget != work.Unlimited && ctx.Err() == nil:
		return countByListing(ctx, g, options)
	}
	return nil, cmp.Or(ctx.Err(), err)
}
