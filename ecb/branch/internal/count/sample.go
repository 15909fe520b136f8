package count

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// Sample passes independent uniform solutions to yield, until that returns false. The slice is increasing, and is
// reused. It fails as Total does, or with ground.ErrNoSolution.
func Sample(ctx context.Context, g *ground.Graph, seed uint64, options Options, yield func([]int32) bool) error {
	random := rand.New(rand.NewPCG(seed, 0x6e657374))
	if options.Connected {
		return (&connectedSampler{ctx: ctx, graph: g, options: &options, random: random, yield: yield}).run()
	}
	c := counterForSamples(&options)
	if err := c.take(ctx, g); err != nil {
		return err
	}
	return drawFrom(ctx, c, random, yield)
}

func counterForSamples(options *Options) partCounter {
	return partCounter{options: options, bySize: options.BoundsSize(), forSamples: true, budget: work.Unlimited}
}

// drawFrom is Sample for a partCounter that has finished.
func drawFrom(ctx context.Context, c partCounter, random *rand.Rand, yield func([]int32) bool) error {
	s, err := newSampler(c, random)
	if err != nil {
		return err
	}
	for {
		if err := cmp.Or(ctx.Err(), s.draw()); err != nil || !yield(s.solution) {
			return err
		}
	}
}

// sampler draws from a whole problem: first a size, and then a solution of each part.
type sampler struct {
	partCounter
	drawer
	ofSize []*big.Int // the solutions wanted, by size with the required elements
	wanted *big.Int
	rests  []*big.Int // rests[i] counts the free elements and parts[i:], if sizes matter
}

func newSampler(c partCounter, random *rand.Rand) (*sampler, error) {
	s := &sampler{partCounter: c, drawer: drawer{random: random}}
	s.ofSize = s.counts()
	s.wanted = sum(s.ofSize)
	if s.wanted.Sign() == 0 {
		return nil, ground.ErrNoSolution
	}
	s.rests = make([]*big.Int, len(s.parts)+1)
	if !s.bySize {
		return s, nil
	}
	if int64(len(s.parts))*tally.Bytes(s.total) > s.memory {
		return nil, work.ErrMemory
	}
	s.rests[len(s.parts)] = s.WithFree(tally.One, len(s.free))
	for i, part := range slices.Backward(s.parts) {
		s.rests[i] = s.Times(s.rests[i+1], part.countIn(s.Scale))
	}
	return s, nil
}

// maxUnfolded bounds the bytes of the circuit that are kept from one draw to the next.
const maxUnfolded = 256 << 20

func (s *sampler) draw() error {
	bytesEach := 1000 + 8*tally.Bytes(s.total)
	if int64(len(s.unfolded))*bytesEach > min(s.memory/4, maxUnfolded) {
		s.foldUp()
	}
	s.solution = append(s.solution[:0], s.required...)
	size := s.pick(s.wanted, func(i int) *big.Int { return s.ofSize[i] }) - s.Step()*len(s.required)
	for i, part := range s.parts {
		own := s.shareOf(size, part.scale, s.Scale, part.root.Count, s.rests[i+1], s.rests[i])
		if err := s.fromPart(part, own); err != nil {
			return err
		}
		size -= own
	}
	s.solution = s.AppendSubset(s.solution, s.random, s.free, size)
	slices.Sort(s.solution)
	return nil
}
