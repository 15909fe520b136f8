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

// partCounter counts a whole problem as the product of the counts of its parts.
type partCounter struct {
	options    *Options
	bySize     bool
	forSamples bool  // whether to keep the parts, and to count them the same way each time
	budget     int64 // the work that is left

	// betweenRounds, if set, is told the share of each round that did not end a race. Its error ends the count.
	betweenRounds func(share int64) error

	tally.Scale
	required, free []int32
	parts          []*countedPart
	total          *big.Int // without the required elements
	memory         int64    // what is left
}

// begin chooses the scale, and fails if its numbers alone are too costly.
func (c *partCounter) begin(g *ground.Graph) error {
	c.required, c.total, c.memory = g.Required(), new(big.Int), c.options.Memory
	if !c.bySize {
		return nil
	}
	c.Scale = c.scaleFor(int(g.Elements))
	bits := c.Bits(int(g.Elements))
	if bits/2 > c.memory { // four numbers of that length would not fit
		return work.ErrMemory
	}
	return c.charge(multiplyingWork(bits))
}

// take counts g. It fails with work.ErrShareUsed when the budget is spent, which does not depend on timing.
func (c *partCounter) take(ctx context.Context, g *ground.Graph) error {
	if err := c.begin(g); err != nil || !g.Feasible {
		return err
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
		factors = append(factors[2:], c.Times(factors[0], factors[1]))
	}
	c.total = factors[0]
	return nil
}

// scaleFor returns the scale for n elements, which leaves out the sizes that the required ones leave no room for.
func (c *partCounter) scaleFor(n int) tally.Scale {
	if !c.bySize {
		return tally.Scale{}
	}
	return tally.ScaleUpTo(n, max(0, c.options.Largest()-len(c.required)))
}

// multiplyingWork estimates the work of a product of the given length in bits, by Karatsuba's method.
func multiplyingWork(bits int64) int64 {
	const wordProductsPerUnit = 4
	return int64(min(math.Pow(float64(bits/64), math.Log2(3))/wordProductsPerUnit, work.Unlimited/4))
}

func (c *partCounter) charge(units int64) error {
	if c.budget == work.Unlimited {
		return nil
	}
	c.budget -= units
	if c.budget < 0 {
		return work.ErrShareUsed
	}
	return nil
}

func (c *partCounter) newRace(ctx context.Context, part *ground.Graph, methods []tally.NewMethod) *race {
	return newRace(ctx, part, methods, tally.Setup{
		Scale: c.scaleFor(len(part.Element)), Limit: c.memory, Jobs: c.options.Jobs, ForDraws: c.forSamples,
	})
}

// countPart runs the race on parts[i] to its end.
func (c *partCounter) countPart(ctx context.Context, parts []*ground.Graph, i int) (*countedPart, error) {
	race := c.newRace(ctx, parts[i], c.options.Methods)
	for share := firstShare(parts[i]); ; share = nextShare(share) {
		c.options.Report(fmt.Sprintf("part %d of %d: %s", i+1, len(parts), race.status()))
		counted, err := race.round(share, c.options.Jobs)
		if err != work.ErrShareUsed {
			return counted, err
		}
		if err := c.charge(race.given); err != nil {
			return nil, err
		}
		if c.betweenRounds != nil {
			if err := c.betweenRounds(share); err != nil {
				return nil, err
			}
		}
	}
}

// firstShare is enough to read a part a few times, as a method must before it has anything to keep.
func firstShare(part *ground.Graph) int64 {
	const workPerNeighbor = 16
	return max(work.FirstShare, workPerNeighbor*int64(len(part.Adjacent.Items)))
}

// nextShare grows slowly once a round is long enough to notice, since progress is reported only between rounds.
func nextShare(share int64) int64 {
	const longRound = 1 << 25
	if share < longRound {
		return work.NextShare(share)
	}
	return min(share+share/16, work.NextShare(share))
}

// counts returns the number of wanted solutions of each size, or of all sizes as one.
func (c *partCounter) counts() []*big.Int {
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
