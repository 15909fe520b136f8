package sweep

import (
	"math/big"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// counter is the sweep as a counting method. It holds two layers, unless it is to draw.
type counter struct {
	sweeper
	counts  counts
	sampler *sampler // once the last layer is reached
}

// Count is the method that sweeps. What it returns is a [tally.Forecaster].
func Count(part *ground.Graph, meter *work.Meter, setup tally.Setup) tally.Method {
	return newCounter(part, meter, setup)
}

func newCounter(part *ground.Graph, meter *work.Meter, setup tally.Setup) *counter {
	c := &counter{counts: counts{scale: setup.Scale}}
	c.sweeper = sweeper{
		part: part, meter: meter, values: &c.counts, limit: setup.Limit, jobs: setup.Jobs, keepStages: setup.ForDraws,
	}
	return c
}

func (c *counter) Solve() *tally.Product {
	all := &tally.Choice{Count: setBig(new(big.Int), c.run())}
	if c.keepStages {
		if c.sampler == nil {
			c.sampler = newSampler(c.pass, c.counts.scale)
		}
		c.sampler.countBackward()
		all.Draw = c.sampler.draw
	}
	return c.counts.scale.Product(c.merged.free, all)
}

// counts are values that count partial solutions, in a scale.
type counts struct {
	scale    tally.Scale
	elements int           // decided so far
	ways     [sides]factor // of the step at hand
	fitting  int           // the low words of a value whose sizes are still counted once the step's vertex is present
}

func wordsFor(scale tally.Scale, elements int) int { return int((scale.Bits(elements) + 63) / 64) }

// ways counts the subsets of a group with which its vertex is absent, and present.
func (g group) ways(scale tally.Scale) [sides]factor {
	all := scale.WithFree(tally.One, len(g.elements))
	switch {
	case g.forced():
		return [sides]factor{factorOf(new(big.Int)), factorOf(tally.One)}
	case g.series:
		full := scale.OneOfSize(len(g.elements))
		return [sides]factor{factorOf(new(big.Int).Sub(all, full)), factorOf(full)}
	}
	return [sides]factor{factorOf(tally.One), factorOf(new(big.Int).Sub(all, tally.One))}
}

func (c *counts) start() []uint64 {
	c.elements = 0
	return []uint64{1}
}

func (c *counts) prepare(g group) (words, work int) {
	c.elements += len(g.elements)
	c.ways, c.fitting = g.ways(c.scale), 0
	words = wordsFor(c.scale, c.elements)
	if terms := c.ways[present].terms; len(terms) > 0 {
		c.fitting = words - terms[0].at
	}
	return words, productWork(c.ways, words)
}

func productWork(ways [sides]factor, words int) int {
	return 1 + words*(1+len(ways[absent].terms)+len(ways[present].terms))/6
}

// admits drops what is larger than the scale counts. No value is zero, so only its last words are in doubt.
func (c *counts) admits(value []uint64, side int) bool {
	return side == absent || len(value) <= c.fitting || !isZero(value[:c.fitting])
}

func (c *counts) combine(to, from []uint64, side int, _ bool) { c.ways[side].addProduct(to, from) }
