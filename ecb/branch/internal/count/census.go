package count

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// census is the count of a whole problem.
type census struct {
	options    *Options
	bySize     bool
	forSamples bool  // whether to keep the parts, and to count them the same way each time
	budget     int64 // the work that is left

	tally.Scale
	required, free []int32
	parts          []*Counted
	total          *big.Int // without the required elements
	memory         int64    // what is left
}

// take counts g. It fails with work.ErrShareUsed when the budget is spent, which does not depend on timing.
func (c *census) take(ctx context.Context, g *ground.Graph) error {
	c.required, c.total, c.memory = g.Required(), new(big.Int), c.options.Memory
	if c.bySize {
		n := int64(g.Elements)
		if n*n/2 > c.memory { // a few numbers of n² bits
			return work.ErrMemory
		}
		c.Scale = tally.ScaleFor(int(n))
		if err := c.charge(multiplyingWork(n * n)); err != nil {
			return err
		}
	}
	if !g.Feasible {
		return nil
	}
	parts, free := g.Decompose()
	c.free = free
	factors := []*big.Int{c.WithFree(tally.One, len(free))}
	for i := range parts {
		counted, err := c.countPart(ctx, parts, i)
		if err != nil {
			return err
		}
		factors = append(factors, counted.countIn(c.Scale))
		if c.forSamples {
			c.parts = append(c.parts, counted)
			c.memory -= counted.memory
		}
	}
	// Multiplying in pairs keeps the factors of like size, which is much faster.
	for len(factors) > 1 {
		if err := ctx.Err(); err != nil {
			return err
		}
		factors = append(factors[2:], times(factors[0], factors[1]))
	}
	c.total = factors[0]
	return nil
}

// multiplyingWork estimates the work of a product of so many bits, by Karatsuba's method.
func multiplyingWork(bits int64) int64 {
	const wordProductsPerUnit = 4
	return int64(min(math.Pow(float64(bits/64), math.Log2(3))/wordProductsPerUnit, work.Unlimited/4))
}

func (c *census) charge(units int64) error {
	if c.budget == work.Unlimited {
		return nil
	}
	c.budget -= units
	if c.budget < 0 {
		return work.ErrShareUsed
	}
	return nil
}

// countPart runs the race on parts[i] to its end.
func (c *census) countPart(ctx context.Context, parts []*ground.Graph, i int) (*Counted, error) {
	race := NewRace(ctx, parts[i], RaceOptions{
		Methods: c.options.Methods, Memory: c.memory, BySize: c.bySize, Repeatable: c.forSamples,
	})
	for share := int64(work.FirstShare); ; share = work.NextShare(share) {
		if c.options.Progress != nil {
			c.options.Progress(fmt.Sprintf("part %d of %d, of %d vertices; %d MB in use",
				i+1, len(parts), parts[i].Adjacent.Len(), race.memory()>>20))
		}
		counted, err := race.Round(share, c.options.Jobs)
		if err != work.ErrShareUsed {
			return counted, err
		}
		if err := c.charge(share * int64(len(race.runners))); err != nil {
			return nil, err
		}
	}
}

// counts returns the number of wanted solutions of each size, or of all sizes as one.
func (c *census) counts() []*big.Int {
	first := c.Step() * len(c.required)
	counts := make([]*big.Int, first+c.Sizes(c.total))
	for size := range counts {
		counts[size] = new(big.Int)
		if c.options.admits(size) {
			counts[size].Set(c.At(c.total, size-first))
		}
	}
	return counts
}
