package estimate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// series is how many independent estimates there are. Each is the mean of a climb in every round, weighted by effort.
const series = 16

// A survey estimates a core, and puts back what was set aside. Its counts are logarithms, and its sizes leave out
// the required elements.
type survey struct {
	options        *Options
	core           *core
	required, free int
	counted        float64 // the product of the parts that are not in the core

	greedy int               // the size of a solution of the core
	sums   [series][]float64 // by size: the estimates of all rounds, each times its tries
	tries  float64           // of one series at one size, in all rounds
}

func (s *survey) top() int { return s.options.top() - s.required }

// run makes rounds. Each has a third more effort than the last, so the one that is cut short wastes a quarter of the
// time at most.
func (s *survey) run(ctx context.Context) {
	const (
		fitsAtFirst = 16      // at the sizes that hold most solutions; with fewer, climbs would die on the way there
		mostTries   = 1 << 30 // an int holds no more on every machine
		closeEnough = 0.01
		trusted     = 1 << 14 // tries before a narrow interval ends the work, as a rare family may yet show
	)
	s.greedy = s.core.greedySize(ctx)
	if s.greedy == len(s.core.candidates) { // the certain bounds meet
		return
	}
	tries := min(fitsAtFirst*(len(s.core.candidates)+1)/(s.greedy+1), mostTries)
	for round := uint64(0); s.round(ctx, round, tries) == nil; round++ {
		total := s.total()
		if s.options.Progress != nil {
			s.options.Progress(fmt.Sprintf("estimating, round %d", round+2))
		}
		spent := s.options.Tries > 0 && series*s.tries >= float64(s.options.Tries)
		if spent || s.tries >= trusted && total.high-total.low < closeEnough {
			return
		}
		tries = min(tries+tries/3, mostTries)
	}
}

// round adds a climb to every series, or to none if ctx ends: those that end first are no fair sample.
func (s *survey) round(ctx context.Context, round uint64, tries int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Half of the memory is for the solutions of the workers, and half for their populations.
	jobs := int(max(1, min(int64(s.options.Jobs), s.options.Memory/2/s.core.solutionBytes())))
	e := s.core.effortOf(tries, s.options.Memory/2/series)
	var climbs [series][]float64
	var errs [series]error
	work.Each(jobs, series, func(i int) {
		errs[i] = ctx.Err()
		if errs[i] == nil {
			climbs[i], errs[i] = s.core.climb(ctx, e, s.top(), randomFor(s.options.Seed, round, i))
		}
		if errs[i] == nil && s.options.sizesMatter() {
			climbs[i], errs[i] = s.withFree(ctx, climbs[i])
		}
	})
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	weight := math.Log(e.tries())
	for i, climb := range climbs {
		for size, x := range climb {
			if size == len(s.sums[i]) {
				s.sums[i] = append(s.sums[i], logZero)
			}
			s.sums[i][size] = logAdd(s.sums[i][size], x+weight)
		}
	}
	s.tries += e.tries()
	return nil
}

// randomFor scrambles its arguments, since generators with nearby states are not independent.
func randomFor(seed, round uint64, i int) *rand.Rand {
	scrambler := rand.NewPCG(seed, round*series+uint64(i))
	return rand.New(rand.NewPCG(scrambler.Uint64(), scrambler.Uint64()))
}

// withFree returns the counts by size once any of the free elements may be added.
func (s *survey) withFree(ctx context.Context, counts []float64) ([]float64, error) {
	ways := logBinomials(s.free, s.top())
	all := slices.Repeat([]float64{logZero}, min(len(counts)+len(ways)-2, s.top())+1)
	for size, x := range counts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for more, y := range ways[:min(len(ways), len(all)-size)] {
			all[size+more] = logAdd(all[size+more], x+y)
		}
	}
	return all, nil
}

// wanted returns the sum over the sizes that are not too small. Those that are too large were never made.
func (s *survey) wanted(counts []float64) float64 {
	return logSum(counts[min(max(s.options.MinSize-s.required, 0), len(counts)):])
}

// interval returns the estimate of what pick takes from the counts by size, within bounds that are certain.
func (s *survey) interval(pick func(counts []float64) float64, floor, ceiling float64) interval {
	if s.tries == 0 {
		return between(floor, ceiling)
	}
	var estimates [series]float64
	for i, sums := range s.sums {
		estimates[i] = pick(sums) - math.Log(s.tries)
	}
	return intervalOf(&estimates, series*s.tries).within(floor, ceiling)
}

// bounds returns by size how many subsets the greedy solution has, and how many sets there are.
func (s *survey) bounds() (floor, ceiling []float64) {
	return logBinomials(s.free+s.greedy, s.top()), logBinomials(s.free+len(s.core.candidates), s.top())
}

func (s *survey) total() interval {
	if s.options.sizesMatter() {
		floor, ceiling := s.bounds()
		return s.interval(s.wanted, s.wanted(floor), s.wanted(ceiling))
	}
	i := s.interval(logSum, float64(s.greedy)*math.Ln2, float64(len(s.core.candidates))*math.Ln2)
	aside := s.counted + float64(s.free)*math.Ln2
	return interval{i.value + aside, i.low + aside, i.high + aside}
}

func (s *survey) answer() (total Count, bySize []Count) {
	total = s.total().count()
	if !s.options.BySize {
		return total, nil
	}
	floor, ceiling := s.bounds()
	sizes := len(floor)
	for _, sums := range s.sums {
		sizes = max(sizes, len(sums))
	}
	if s.required+sizes <= s.options.MinSize {
		return total, nil
	}
	none := interval{logZero, logZero, logZero}
	for range s.required {
		bySize = append(bySize, none.count())
	}
	share := 0.0 // of all sets of a size, how many are solutions at most; it can only fall as they grow
	for size := range sizes {
		least := at(floor, size)
		ofSize := func(counts []float64) float64 { return at(counts, size) }
		i := s.interval(ofSize, least, max(least, ceiling[size]+share))
		share = i.high - ceiling[size]
		if s.required+size < s.options.MinSize {
			i = none
		}
		bySize = append(bySize, i.count())
	}
	return total, bySize
}
