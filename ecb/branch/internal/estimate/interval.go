// This file turns independent unbiased estimates into a 95% interval. Counts outgrow a float64, so every number here
// is a natural logarithm.
//
// An estimate is a product of many shares, and so about log-normal: most fall below the truth, and a few far above.
// Cox's interval for the mean of such a law allows for the large ones that have not been seen, where Student's on
// the plain values would not. Below, Markov's inequality holds for any law.

package estimate

import (
	"math"
	"math/big"
)

// logZero is the logarithm of no solutions.
var logZero = math.Inf(-1)

func logAdd(a, b float64) float64 {
	const negligible = 40
	a, b = max(a, b), min(a, b)
	if b == logZero || a-b > negligible {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}

func logSum(logs []float64) float64 {
	sum := logZero
	for _, x := range logs {
		sum = logAdd(sum, x)
	}
	return sum
}

// logBinomials returns the number of subsets of n things, by size up to top.
func logBinomials(n, top int) []float64 {
	logs := []float64{0}
	for k := range min(n, top) {
		logs = append(logs, logs[k]+math.Log(float64(n-k)/float64(k+1)))
	}
	return logs
}

// at returns an entry of a list that goes on with zeros.
func at(logs []float64, i int) float64 {
	if i >= len(logs) {
		return logZero
	}
	return logs[i]
}

func logOf(n *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(n).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log(m) + float64(exponent)*math.Ln2
}

// unseenTries is how many tries may be expected to meet what none has met.
const unseenTries = 3

// sums are what the series have estimated in all rounds.
type sums struct {
	bySize [series][]float64 // the estimates, each times its tries
	tries  float64           // of one series at one size
}

func (s *sums) add(climbs *[series][]float64, tries float64) {
	for i, climb := range climbs {
		for size, x := range climb {
			if size == len(s.bySize[i]) {
				s.bySize[i] = append(s.bySize[i], logZero)
			}
			s.bySize[i][size] = logAdd(s.bySize[i][size], x+math.Log(tries))
		}
	}
	s.tries += tries
}

// A pick takes one count, or a sum, from the counts by size.
type pick func(counts []float64) float64

func ofSize(size int) pick { return func(counts []float64) float64 { return at(counts, size) } }

// estimates returns that of each series.
func (s *sums) estimates(of pick) *[series]float64 {
	var estimates [series]float64
	for i, counts := range s.bySize {
		estimates[i] = of(counts) - math.Log(s.tries)
	}
	return &estimates
}

type interval struct{ value, low, high float64 }

// intervalOf returns the mean of the estimates, one of each series, and its interval. Each share in them rests on
// so many tries in all.
func intervalOf(estimates *[series]float64, tries float64) interval {
	const (
		quantile = 2.4 // Student's is 2.13 for 16; the rest allows for tails that are heavier than log-normal
		markov   = 40  // an unbiased estimate is k times too high in at most one case out of k
		fewest   = 4   // estimates above zero that say anything of the spread
	)
	var n, centre, squares float64
	for _, x := range estimates {
		if x != logZero {
			n++
			step := x - centre
			centre += step / n
			squares += step * (x - centre)
		}
	}
	mean := logSum(estimates[:]) - math.Log(series)
	if n < fewest {
		return interval{mean, mean - math.Log(markov), math.Inf(1)}
	}
	variance := squares / (n - 1)
	centre += variance/2 + math.Log(n/series)
	ofZeros := (series - n) / (series * n) // the variance that comes from how many estimates are zero
	half := quantile*math.Sqrt(variance/n+variance*variance/(2*(n-1))+ofZeros) + unseenTries/tries
	return interval{mean, max(min(centre, mean)-half, mean-math.Log(markov)), max(centre, mean) + half}
}

// between is what is known with no estimate at all.
func between(floor, ceiling float64) interval { return interval{(floor + ceiling) / 2, floor, ceiling} }

// within cuts an interval down to bounds that are certain. One that lies below them has missed a rich family of
// solutions, and says nothing.
func (i interval) within(floor, ceiling float64) interval {
	if i.high < floor {
		return between(floor, ceiling)
	}
	clamp := func(x float64) float64 { return min(max(x, floor), ceiling) }
	return interval{clamp(i.value), clamp(i.low), clamp(i.high)}
}

// count returns the interval in whole numbers, widened for the rounding of the logarithms.
func (i interval) count() Count {
	const rounding = 1e-11
	return Count{Value: whole(i.value), Low: whole(i.low * (1 - rounding)), High: whole(i.high * (1 + rounding))}
}

// whole returns the whole number that is nearest to the exponential of x.
func whole(x float64) *big.Float {
	const exactBits = 53
	if x < exactBits*math.Ln2 {
		return big.NewFloat(math.Round(math.Exp(x)))
	}
	exponent, fraction := math.Modf(x / math.Ln2)
	return new(big.Float).SetMantExp(big.NewFloat(math.Exp2(fraction)), int(exponent))
}
