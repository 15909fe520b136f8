// This file draws connected solutions, in one of three ways.
//
//   - By rejection: it draws from all solutions, which are the cheapest to count, and keeps the connected ones.
//   - From the sweep of the connected solutions, which serves however rare they are.
//   - By their ranks in a listing, where they are few.
//
// It begins with rejection. Long runs of rejected draws pay for work on the other two, and the first of those to
// finish takes over. Each way is exactly uniform, and which one is in use does not depend on the solutions that were
// yielded, so the samples are independent. All work is counted, not timed, so a seed always gives the same samples.

package count

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/list"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// connectedSampler is one call of Sample for connected solutions.
type connectedSampler struct {
	ctx     context.Context
	graph   *ground.Graph
	options *Options
	random  *rand.Rand
	yield   func([]int32) bool

	probed uint64 // the limit of the last listing that did not end
}

const (
	usualRejections = 32        // in a row; up to this they are no reason to look for another way
	maxRejections   = 1_000_000 // in a row, once the sweep has failed
	maxListed       = 1 << 27   // solutions
	workPerListed   = 16
)

// errFew ends the count of all solutions when the connected ones prove few enough to list.
var errFew = errors.New("the connected solutions are few")

func (c *connectedSampler) run() error {
	if !c.graph.Feasible || !canJoinRequired(c.graph) {
		return ground.ErrNoSolution
	}
	all := counterForSamples(c.options)
	if c.options.Methods != nil && slices.Contains(c.graph.Initial, ground.Undecided) {
		return c.bySweepAlone()
	}
	if c.options.MaxSize != 0 { // all solutions may then be far harder to count than the connected ones are to list
		all.betweenRounds = c.probe
	}
	switch err := all.take(c.ctx, c.graph); err {
	case nil:
		return c.byRejection(all)
	case errFew, work.ErrMemory:
		return c.byRank()
	default:
		return err
	}
}

func (c *connectedSampler) byRejection(all partCounter) error {
	s, err := newSampler(all, c.random)
	if err != nil {
		return err
	}
	rest := *c.options
	rest.Memory = all.memory
	direct := newConnectedSweep(c.ctx, c.graph, counterForSamples(&rest))
	connected := c.graph.ConnectedTest()
	const workPerVertex = 200 // what a rejection earns the other two ways; several times its own cost
	var earned int64
	for rejections := 0; rejections < maxRejections || direct.unfinished(); {
		if err := cmp.Or(c.ctx.Err(), s.draw()); err != nil {
			return err
		}
		if connected(s.solution) {
			if rejections = 0; !c.yield(s.solution) {
				return nil
			}
			continue
		}
		if rejections++; rejections > usualRejections {
			earned += workPerVertex * int64(c.graph.Adjacent.Len())
		}
		if earned < direct.share || !direct.unfinished() {
			continue
		}
		earned = 0
		if c.probe(direct.share) == errFew {
			return c.byRank()
		}
		if direct.round(); direct.err == nil {
			return drawFrom(c.ctx, direct.partCounter, c.random, c.yield)
		}
	}
	return c.byRank()
}

func (c *connectedSampler) bySweepAlone() error {
	direct := newConnectedSweep(c.ctx, c.graph, counterForSamples(c.options))
	for direct.unfinished() {
		direct.round()
	}
	if direct.err != nil {
		return direct.err
	}
	return drawFrom(c.ctx, direct.partCounter, c.random, c.yield)
}

// probe returns errFew if a listing ends within a share of work. That is measured in solutions, so the listing does
// without MinSize and all but one required element, for which it might search long and find none.
func (c *connectedSampler) probe(share int64) error {
	limit := uint64(min(share/workPerListed, maxListed))
	if limit < 2*c.probed {
		return nil
	}
	c.probed = limit
	relaxed := *c.graph
	relaxed.Initial = slices.Clone(relaxed.Initial)
	for i, v := range c.graph.Required() {
		if i > 0 {
			relaxed.Initial[v] = ground.Undecided
		}
	}
	n, err := c.countUpTo(&relaxed, 0, limit)
	if err == nil && n < limit {
		return errFew
	}
	return err
}

func (c *connectedSampler) countUpTo(g *ground.Graph, minSize int, limit uint64) (uint64, error) {
	settings := listing.Settings{MinSize: minSize, MaxSize: c.options.MaxSize, Limit: limit, Jobs: c.options.Jobs}
	l, err := list.Solutions(g, settings, true)
	if err != nil {
		return 0, err
	}
	return l.Run(c.ctx, nil)
}

// byRank lists the solutions once to count them, and again for each batch of draws.
func (c *connectedSampler) byRank() error {
	total, err := c.countUpTo(c.graph, c.options.MinSize, maxListed)
	switch {
	case err != nil:
		return err
	case total == 0:
		return ground.ErrNoSolution
	case total == maxListed:
		return work.ErrMemory // which is why the sweep failed
	}
	const firstBatch, largestBatch = 1 << 12, 1 << 18
	for batch := firstBatch; ; batch = min(4*batch, largestBatch) {
		ranks := make([]uint64, batch)
		for i := range ranks {
			ranks[i] = c.random.Uint64N(total)
		}
		solutions, err := c.solutionsAt(ranks)
		if err != nil {
			return err
		}
		for _, rank := range ranks {
			if err := c.ctx.Err(); err != nil || !c.yield(slices.Clone(solutions[rank])) {
				return err
			}
		}
	}
}

// solutionsAt returns the solutions with the given ranks in the listing of one job, whose order is always the same.
func (c *connectedSampler) solutionsAt(ranks []uint64) (map[uint64][]int32, error) {
	settings := listing.Settings{MinSize: c.options.MinSize, MaxSize: c.options.MaxSize, Jobs: 1}
	l, err := list.Solutions(c.graph, settings, true)
	if err != nil {
		return nil, err
	}
	wanted, solutions := slices.Compact(slices.Sorted(slices.Values(ranks))), map[uint64][]int32{}
	var rank uint64
	visitor := listing.NewVisitor(func(solution []int32) bool {
		if len(wanted) > 0 && rank == wanted[0] {
			solutions[rank], wanted = slices.Clone(solution), wanted[1:]
		}
		rank++
		return len(wanted) > 0
	})
	_, err = l.Run(c.ctx, func(int) listing.Sink { return visitor })
	return solutions, err
}
