// This file judges the sizes at which the climbs died out, or fell short of the subsets of a known solution. It works
// on the core alone, and its counts are logarithms.
//
// Mostly those sizes hold next to nothing. But a family of large solutions may have subsets that are rare among the
// small solutions, and then the spread of the series says nothing of it. What can be said comes from the theorem of
// Kruskal and Katona, in the form of Lovász: as every subset of a solution is one, at most C(x, k) solutions of size k
// allow at most C(x, j) of any larger size j.

package estimate

import (
	"math"
	"slices"
	"sort"
)

// A tail is what the climbs leave open. Its lists are by size.
type tail struct {
	diedOut bool      // whether the sizes that they did not all reach could hold a hundredth of the solutions
	unseen  []float64 // what there may be, though no try met it

	// Only if they are known to have missed a family that matters: the intervals that replace theirs.
	value, low, high []float64
}

// tailOf judges the climbs, given the size of a known solution among n candidates, and the largest size that is wanted.
func tailOf(climbs *sums, known, n, top int) tail {
	top = min(top, n)
	floor := logBinomials(known, top)
	var value, low, high []float64
	var next interval
	for size := 0; size <= top; size++ {
		estimates := climbs.estimates(ofSize(size))
		next = intervalOf(estimates, series*climbs.tries)
		if slices.Contains(estimates[:], logZero) || next.high+math.Ln2 < at(floor, size) {
			break
		}
		value, low, high = append(value, next.value), append(low, next.low), append(high, next.high)
	}
	first := len(value) // of the tail; at least 1, as every climb has the empty solution
	if first > top {
		return tail{}
	}
	total := logSum(value)
	// So many solutions of size first may exist though no try met one. With twice the estimate they fit C(x, first).
	unmet := value[first-1] + math.Log(unseenTries/(series*climbs.tries)*float64(n-first+1)/float64(first))
	x := leastBase(first, logAdd(next.value+math.Ln2, unmet), n)
	t := tail{unseen: append(slices.Repeat([]float64{logZero}, first), unmet)}
	t.diedOut = logSum(logBinomials(x, top)[first:]) > total+math.Log(closeEnough)

	// Each subset of the known solution may fit with any one other candidate.
	missed := logSum(floor[min(first, len(floor)):]) + math.Log(float64(n))
	if missed < total {
		return t
	}
	// The known solution may be only a part of its family, so allow for one that is twice as large.
	ceiling := logBinomials(max(x, min(2*known, n)), top)
	t.diedOut, t.high = true, append(high, ceiling[first:]...)
	for size, most := range t.high {
		mean := logSum(climbs.estimates(ofSize(size))[:]) - math.Log(series)
		t.value = append(t.value, min(max(mean, at(floor, size)), most))
		t.low = append(t.low, max(at(low, size), at(floor, size)))
	}
	return t
}

// leastBase returns the least x from k up to n for which C(x, k) reaches a count, or else n.
func leastBase(k int, count float64, n int) int {
	logFactorial := func(i int) float64 {
		log, _ := math.Lgamma(float64(i + 1))
		return log
	}
	return k + sort.Search(n-k, func(more int) bool {
		return logFactorial(k+more)-logFactorial(k)-logFactorial(more) >= count
	})
}
