package count

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// mostRejections is how many disconnected samples in a row end the attempt.
const mostRejections = 1_000_000

// Sample passes independent uniform solutions to yield, until that returns false. The slice is increasing, and is
// reused. It fails as Total does, or with ground.ErrNoSolution, or if connected solutions are wanted and very rare.
func Sample(ctx context.Context, g *ground.Graph, seed uint64, options Options, yield func([]int32) bool) error {
	s, err := newSampler(ctx, g, seed, &options)
	if err != nil {
		return err
	}
	wanted := func([]int32) bool { return true }
	if options.Connected {
		wanted = connectedIn(g)
	}
	for rejections := 0; rejections < mostRejections; {
		if err := cmp.Or(ctx.Err(), s.draw()); err != nil {
			return err
		}
		if !wanted(s.solution) {
			rejections++
			continue
		}
		rejections = 0
		slices.Sort(s.solution)
		if !yield(s.solution) {
			return nil
		}
	}
	return errors.New("a million samples in a row were not connected; connected solutions are too rare to draw")
}

// connectedIn returns a test of whether a solution of g hangs together.
func connectedIn(g *ground.Graph) func(solution []int32) bool {
	s := ground.NewState(g)
	for v := g.Elements; v < g.Adjacent.Len(); v++ {
		s.Assign(v, ground.Included)
	}
	return func(solution []int32) bool {
		defer s.Undo(s.Now())
		for _, v := range solution {
			s.Set(v, ground.Included)
		}
		return s.HangTogether(solution)
	}
}

// sampler draws from a whole problem: first a size, and then a solution of each part.
type sampler struct {
	census
	drawer
	ofSize []*big.Int // the solutions wanted, by size with the required elements
	wanted *big.Int
	rests  []*big.Int // rests[i] counts the free elements and parts[i:], if sizes matter
}

func newSampler(ctx context.Context, g *ground.Graph, seed uint64, options *Options) (*sampler, error) {
	s := &sampler{
		census: census{options: options, bySize: options.boundsSize(), forSamples: true, budget: work.Unlimited},
		drawer: drawer{random: rand.New(rand.NewPCG(seed, 0x6e657374))},
	}
	if err := s.take(ctx, g); err != nil {
		return nil, err
	}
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

// mostUnfolded bounds the bytes of the circuit that are kept from one draw to the next.
const mostUnfolded = 256 << 20

func (s *sampler) draw() error {
	bytesEach := 1000 + 8*tally.Bytes(s.total)
	if int64(len(s.unfolded))*bytesEach > min(s.memory/4, mostUnfolded) {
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
	return nil
}
