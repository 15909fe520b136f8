// This file guesses the logarithm of the size of a subtree, by which the work is shared out. On a dense hypergraph the
// number of undecided elements says little, so a few solutions are grown. If a(k) elements can be added at size k,
// there are about N(k+1) = N(k) a(k) / (k+1) solutions of the next size. The guesses depend on the state alone.

package list

import (
	"math"
	"math/bits"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
)

// weighing reports whether the next branching is the one whose weight is asked for.
func (w *walker) weighing() bool { return w.probing && len(w.path) == 0 }

// weigh returns the weight of a state that does not fit a word, given how many elements were chosen at the root. If
// few are included, it goes by a word of evenly spaced undecided candidates.
func (w *walker) weigh(candidates []int32, atRoot int) int {
	if !w.weighing() {
		return 1
	}
	included := w.included()
	if 2*len(included) >= w.WordSize {
		// Too little of the word is left for a sample, so go by the number of undecided elements. Each element that is
		// taken rules out some of them, so those beyond the first 64 are divided by the number taken.
		first := min(w.Undecided, 64)
		return first + (w.Undecided-first)/(1+len(w.chosen)-atRoot)
	}
	undecided := w.undecided(candidates)
	sample := undecided[:min(w.WordSize-len(included), len(undecided))]
	for i := range sample {
		sample[i] = undecided[i*len(undecided)/len(sample)]
	}
	in, others := w.word.Load(w.State, included, sample)
	open := w.word.Addable(in, others)
	return w.logSize(in, open, w.Undecided*word.Size(open)/len(sample))
}

// weighInWord returns the weight of a state within the word.
func (w *walker) weighInWord(in, open uint64) int {
	if !w.weighing() {
		return 1
	}
	return w.logSize(in, open, word.Size(open))
}

// logSize guesses the logarithm of the number of ways to extend in by the given number of elements, of which sample are
// some.
func (w *walker) logSize(in, sample uint64, elements int) int {
	const growths = 4
	sum, room := 0.0, w.emitter.MaxSize-len(w.chosen)
	for growth := range growths {
		in, open, ofSize := in, sample, 1.0
		for size := 0; size < room && open != 0; size++ {
			if size > 0 && size == word.Size(sample)-1 && elements > word.Size(sample) {
				return elements // nothing has closed a hole
			}
			addable := float64(elements-size) * float64(word.Size(open)) / float64(word.Size(sample)-size)
			ofSize = ofSize * addable / float64(size+1)
			sum += ofSize
			v := memberFrom(open, 17*growth+29*size) // scattered, but the same on every run
			open &^= 1 << v
			in, open = in|1<<v, open&^w.word.Closers(in, v, open)
		}
	}
	_, exponent := math.Frexp(sum / growths)
	return max(min(exponent, elements), 1)
}

// memberFrom returns the first member of the set from the given place on, going round at 64.
func memberFrom(set uint64, place int) int {
	return (word.Lowest(bits.RotateLeft64(set, -place)) + place) % 64
}
