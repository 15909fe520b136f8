// This file counts the connected solutions. Their counts do not multiply over parts, so there are two methods, and
// both take the whole problem. The sweep suits a narrow one. A listing suits one with few solutions: a small one, a
// dense one, or any under a small MaxSize. They take turns, and as they agree, it does no harm that time decides.

package count

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

func countConnected(ctx context.Context, g *ground.Graph, options *Options, bySize bool) ([]*big.Int, error) {
	if !g.Feasible || !canJoinRequired(g) {
		return nil, nil
	}
	if !slices.Contains(g.Initial, ground.Undecided) {
		return countByListing(ctx, g, options)
	}
	s := newConnectedSweep(ctx, g, partCounter{options: options, bySize: bySize, budget: work.Unlimited})
	l := &backgroundListing{count: func(ctx context.Context) ([]*big.Int, error) {
		return countByListing(ctx, g, options)
	}}
	defer l.stop()
	for s.unfinished() {
		turn := s.listingTurn()
		if options.Methods == nil && l.endsWithin(ctx, turn) {
			return l.counts, l.err
		}
		// A listing cannot pause, and to stop it loses its work. So it goes on beside a round that is much shorter.
		const muchShorter = 8
		if turn/muchShorter < time.Duration(s.share)*work.Unit {
			l.stop()
		}
		s.round()
	}
	switch {
	case s.err == nil:
		return s.counts(), nil
	case ctx.Err() != nil || options.Methods != nil:
		return nil, cmp.Or(ctx.Err(), s.err)
	}
	options.Report("too wide to sweep, so listing")
	l.endsWithin(ctx, math.MaxInt64)
	return l.counts, l.err
}

// backgroundListing is a count by listing on a goroutine of its own.
type backgroundListing struct {
	count   func(context.Context) ([]*big.Int, error)
	started time.Time
	cancel  context.CancelFunc // nil unless it is running
	ended   chan struct{}

	counts []*big.Int // once it has ended
	err    error
}

// endsWithin starts the listing unless it is running, and waits until it has ended or run for so long in all.
func (l *backgroundListing) endsWithin(ctx context.Context, turn time.Duration) bool {
	if l.cancel == nil {
		ctx, l.cancel = context.WithCancel(ctx)
		l.started, l.ended = time.Now(), make(chan struct{})
		go func() {
			defer close(l.ended)
			l.counts, l.err = l.count(ctx)
		}()
	}
	select {
	case <-l.ended:
		return true
	case <-time.After(turn - time.Since(l.started)):
		return false
	}
}

func (l *backgroundListing) stop() {
	if l.cancel != nil {
		l.cancel()
		<-l.ended
		l.cancel = nil
	}
}

// canJoinRequired reports whether the required elements lie in one component of all that is not excluded.
func canJoinRequired(g *ground.Graph) bool {
	s := ground.NewState(g)
	s.Fill()
	return s.HangTogether(g.Required())
}

// connectedSweep is a partCounter of the connected solutions, run in rounds. Its one part is the whole problem.
type connectedSweep struct {
	partCounter
	race  *race // of the sweep alone; nil once that has ended
	share int64 // for the next round
	err   error // why there is no count
}

func newConnectedSweep(ctx context.Context, g *ground.Graph, c partCounter) *connectedSweep {
	s := &connectedSweep{partCounter: c, share: firstShare(g)}
	if s.err = s.begin(g); s.err == nil {
		s.race, s.err = s.newRace(ctx, g, []tally.NewMethod{sweep.CountConnected}), work.ErrShareUsed
	}
	return s
}

func (s *connectedSweep) unfinished() bool { return s.err == work.ErrShareUsed }

func (s *connectedSweep) round() {
	s.options.Report(s.race.status())
	var whole *countedPart
	whole, s.err = s.race.round(s.share, s.options.Jobs)
	s.share = nextShare(s.share)
	if s.err == nil {
		s.parts, s.total = []*countedPart{whole}, whole.countIn(s.Scale)
	}
	if !s.unfinished() {
		s.race = nil
	}
}

// listingTurn returns how long a listing is worth trying before the next round. It may be far ahead of the sweep, so
// that a hopeless sweep costs it little, but it gets only a part of what the sweep expects to need.
func (s *connectedSweep) listingTurn() time.Duration {
	const lead, partOfForecast = 32, 4
	return time.Duration(min(lead*float64(s.share), s.race.forecaster().WorkLeft()/partOfForecast)) * work.Unit
}
