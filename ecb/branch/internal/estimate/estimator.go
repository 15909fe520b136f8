package estimate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/grow"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// series is how many independent estimates there are. Each is the mean of a climb in every round, weighted by effort.
const series = 16

// An estimator estimates the count of a core, and multiplies in the parts and free elements that were set aside. Its
// counts are logarithms, and its sizes leave out the required elements.
type estimator struct {
	options        *Options
	core           *core
	required, free int
	counted        float64 // the product of the parts that are not in the core

	seeker *grow.Seeker
	known  int // the size of a solution of the core

	ofCore sums
	all    sums // with the free elements, if sizes matter
	tail   tail // likewise
}

// closeEnough is the relative width of an interval that ends the work.
const closeEnough = 0.01

func (s *estimator) top() int { return s.options.Largest() - s.required }

// run makes rounds. Each has a third more effort than the last, so the one that is cut short wastes a quarter of the
// time at most.
func (s *estimator) run(ctx context.Context) {
	const (
		fitsAtFirst = 16      // at the sizes that hold most solutions; with fewer, climbs would die on the way there
		maxTries    = 1 << 30 // an int holds no more on every machine
		trusted     = 1 << 14 // tries before a narrow interval ends the work, as a rare family may yet show
	)
	s.known = s.core.greedySize(ctx)
	if s.known == len(s.core.candidates) { // the certain bounds meet
		return
	}
	s.seek(ctx, 0)
	tries := min(fitsAtFirst*(len(s.core.candidates)+1)/(s.known+1), maxTries)
	for round := uint64(0); s.round(ctx, round, tries) == nil; round++ {
		total := s.total()
		s.options.Report(fmt.Sprintf("estimating, round %d", round+2))
		spent := s.options.Tries > 0 && series*s.all.tries >= float64(s.options.Tries)
		settled := s.all.tries >= trusted && !s.tail.diedOut && total.high-total.low < closeEnough
		if spent || settled {
			return
		}
		tries = min(tries+tries/3, maxTries)
	}
}

// seek looks for a larger solution than the known one, for so many steps beyond the first ones of the seeker.
func (s *estimator) seek(ctx context.Context, steps int64) {
	if ctx.Err() != nil {
		return
	}
	if s.seeker == nil {
		s.seeker = grow.NewSeeker(&s.core.adjacent, s.core.fixed, s.core.candidates)
	}
	if _, grew := s.seeker.Seek(ctx, steps); grew {
		found := s.seeker.Largest
		s.known = max(s.known, len(found), s.core.fill(ctx, slices.Concat(found, s.core.candidates)))
	}
}

// round adds a climb to every series, or to none if ctx ends: those that end first are no fair sample.
func (s *estimator) round(ctx context.Context, round uint64, tries int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Half of the memory is for the solutions of the workers, and half for their populations.
	jobs := int(max(1, min(int64(s.options.Jobs), s.options.Memory/2/s.core.solutionBytes())))
	e := s.core.effortOf(tries, s.options.Memory/2/series)
	var climbs, withFree [series][]float64
	var errs [series]error
	work.Each(jobs, series, func(i int) {
		errs[i] = ctx.Err()
		if errs[i] == nil {
			climbs[i], errs[i] = s.core.climb(ctx, e, s.top(), randomFor(s.options.Seed, round, i))
		}
		if errs[i] == nil {
			withFree[i], errs[i] = s.withFree(ctx, climbs[i])
		}
	})
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	s.ofCore.add(&climbs, e.tries())
	s.all.add(&withFree, e.tries())

	// A step for each neighbour that the tries have read is a small part of what they took.
	degree := float64(len(s.core.adjacent.Items)) / float64(len(s.core.candidates))
	s.seek(ctx, int64(min(series*e.tries()*float64(len(climbs[0]))*degree, work.Unlimited/4)))
	s.tail = tailOf(&s.ofCore, s.known, len(s.core.candidates), s.top())
	for _, counts := range []*[]float64{&s.tail.unseen, &s.tail.value, &s.tail.low, &s.tail.high} {
		*counts, _ = s.withFree(context.WithoutCancel(ctx), *counts) // the round has paid for more than these
	}
	return nil
}

// randomFor scrambles its arguments, since generators with nearby states are not independent.
func randomFor(seed, round uint64, i int) *rand.Rand {
	scrambler := rand.NewPCG(seed, round*series+uint64(i))
	return rand.New(rand.NewPCG(scrambler.Uint64(), scrambler.Uint64()))
}

// withFree returns the counts by size once any of the free elements may be added, if sizes matter.
func (s *estimator) withFree(ctx context.Context, counts []float64) ([]float64, error) {
	if !s.options.sizesMatter() || counts == nil {
		return counts, nil
	}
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
func (s *estimator) wanted(counts []float64) float64 {
	return logSum(counts[min(max(s.options.MinSize-s.required, 0), len(counts)):])
}

// interval returns the estimate of a pick, within bounds that are certain.
func (s *estimator) interval(of pick, floor, ceiling float64) interval {
	switch {
	case s.all.tries == 0:
		return between(floor, ceiling)
	case s.tail.high != nil:
		return interval{of(s.tail.value), of(s.tail.low), of(s.tail.high)}.within(floor, ceiling)
	}
	i := intervalOf(s.all.estimates(of), series*s.all.tries)
	i.high = logAdd(i.high, of(s.tail.unseen))
	return i.within(floor, ceiling)
}

// bounds returns by size how many subsets the known solution has, and how many sets there are.
func (s *estimator) bounds() (floor, ceiling []float64) {
	return logBinomials(s.free+s.known, s.top()), logBinomials(s.free+len(s.core.candidates), s.top())
}

func (s *estimator) total() interval {
	if s.options.sizesMatter() {
		floor, ceiling := s.bounds()
		return s.interval(s.wanted, s.wanted(floor), s.wanted(ceiling))
	}
	i := s.interval(logSum, float64(s.known)*math.Ln2, float64(len(s.core.candidates))*math.Ln2)
	aside := s.counted + float64(s.free)*math.Ln2
	return interval{i.value + aside, i.low + aside, i.high + aside}
}

func (s *estimator) answer() (total Count, bySize []Count) {
	total = s.total().count()
	if !s.options.BySize {
		return total, nil
	}
	floor, ceiling := s.bounds()
	sizes := len(floor)
	for _, sums := range s.all.bySize {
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
		i := s.interval(ofSize(size), least, max(least, ceiling[size]+share))
		share = i.high - ceiling[size]
		if s.required+size < s.options.MinSize {
			i = none
		}
		bySize = append(bySize, i.count())
	}
	return total, bySize
}
