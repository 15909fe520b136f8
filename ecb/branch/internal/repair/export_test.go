package repair

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// OneLongRound runs a round on a connected graph. ctx is asked only as each method starts.
func OneLongRound(ctx context.Context, g *ground.Graph, options Options) {
	p, _ := newPart(context.Background(), g, 0)
	round(ctx, []*part{p}, 16*work.FirstShare, &options)
}

// SearchFromNothingKept runs branch and bound alone, from the worst answer and a known bound.
func SearchFromNothingKept(g *ground.Graph, bound int) []int32 {
	p := newProver(g, work.NewMeter(context.Background()), rand.New(rand.NewPCG(1, 1)))
	p.standing = standing{best: slices.Clone(g.Element), bound: bound}
	_ = p.Attempt(work.Unlimited, p.search) // nothing can end it
	return p.best
}
