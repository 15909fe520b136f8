package small

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// walker is the search of one worker. A step of its paths is the place of a candidate, or alone.
type walker struct {
	*state
	out     *listing.Emitter
	stopped bool
	nodes   uint
	buffer  []int32

	counts bool // whether to add up in bySize what would else be emitted
	bySize [MaxElements + 1]uint64
}

// alone is the step from a subtree to its root alone.
const alone = -1

// follow takes the required elements and then those of a path, and reports whether that is a solution.
func (w *walker) follow(path []int32) bool {
	for len(w.chosen) > 0 {
		w.takeBack()
	}
	for place := range w.required {
		if place == w.maxSize || w.top().candidates[place/64]>>(place%64)&1 == 0 {
			return false
		}
		w.take(place)
	}
	for _, place := range path {
		if place != alone {
			w.take(int(place))
		}
	}
	return true
}

func endsAlone(path []int32) bool { return len(path) > 0 && path[len(path)-1] == alone }

func (w *walker) Walk(path []int32) {
	if !w.follow(path) {
		return
	}
	if !w.counts {
		w.out.List(w.chosen)
	} else {
		w.bySize[len(w.chosen)]++
	}
	if !endsAlone(path) && len(w.chosen) < w.maxSize {
		w.descend()
	}
}

// descend emits the solutions that extend X, which must have room for another element.
func (w *walker) descend() {
	l, size := w.top(), len(w.chosen)+1
	if !w.counts {
		w.out.Fan(w.chosen, w.elements()[64*l.first:], l.candidates[l.first:])
	} else {
		w.bySize[size] += uint64(l.count())
	}
	w.nodes++
	if w.nodes%16 == 0 {
		w.stopped = !w.out.Running()
	}
	if size == w.maxSize {
		return
	}
	later := l.count()
	if !w.connected && len(w.chosen)+later < max(size+1, w.out.MinSize) { // too few candidates to go on
		return
	}
	// For a count, an element that meets no chosen one need not be taken: each later candidate can follow it.
	addsUp := w.counts && !w.connected && size+1 == w.maxSize
	for i := l.first; i < len(l.candidates); i++ {
		for word := l.candidates[i]; word != 0 && !w.stopped; word &= word - 1 {
			place := 64*i + bits.TrailingZeros64(word)
			later--
			if addsUp && w.beside(w.columns.Row(int32(place)), place, size-1) == 0 {
				w.bySize[size+1] += uint64(later)
				continue
			}
			w.take(place)
			w.descend()
			w.takeBack()
		}
	}
}

func (w *walker) Split(path []int32) []int32 {
	if endsAlone(path) || !w.follow(path) || len(w.chosen) == w.maxSize || w.top().isEmpty() {
		return nil
	}
	return w.top().appendPlaces([]int32{alone})
}

func (w *walker) Weight(path []int32) int {
	const probes = 4
	if endsAlone(path) || !w.follow(path) {
		return 0
	}
	all, _ := w.estimate(w.maxSize, probes)
	_, exponent := math.Frexp(all)
	return exponent
}

// estimate guesses how many solutions of at most the given size extend X, and how many of them have that size. It is
// Knuth's method ("Estimating the efficiency of backtrack programs", 1975): a node that a random descent meets with
// probability p stands for 1/p nodes.
func (w *walker) estimate(maxSize, probes int) (all, largest float64) {
	random, start := rand.New(rand.NewPCG(1, 2)), len(w.chosen)
	for range probes {
		for stands := 1.0; len(w.chosen) < maxSize; {
			w.buffer = w.top().appendPlaces(w.buffer[:0])
			children := float64(stands * float64(len(w.buffer)))
			all += children
			if len(w.chosen)+1 == maxSize {
				largest += children
			}
			if len(w.buffer) == 0 || len(w.chosen)+1 == maxSize {
				break
			}
			skew := min(maxSize-len(w.chosen), 4)
			if w.connected && len(w.chosen) == 0 { // the roots are ranked so that their subtrees are about even
				skew = 1
			}
			i, probability := drawEarly(random, len(w.buffer), skew)
			stands /= probability
			w.take(int(w.buffer[i]))
		}
		for len(w.chosen) > start {
			w.takeBack()
		}
	}
	return all / float64(probes), largest / float64(probes)
}

// drawEarly draws the least of k numbers below n, as the early candidates have the larger subtrees. The conversions
// forbid fused operations, so that shards on different processors agree.
func drawEarly(random *rand.Rand, n, k int) (i int, probability float64) {
	i = n
	for range k {
		i = min(i, random.IntN(n))
	}
	atLeast, above := 1.0, 1.0
	for range k {
		atLeast, above = float64(atLeast*float64(n-i)/float64(n)), float64(above*float64(n-i-1)/float64(n))
	}
	return i, atLeast - above
}
