package branch

import (
	"math/bits"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// search lists the solutions from the state of its walker, and leaves that as it was.
type search interface{ run() }

// walker runs a search whose every fork is between leaving a vertex out and
// taking it. A path is a sequence of those decisions.
type walker struct {
	*state
	search  search
	out     *listing.Emitter
	asCubes bool
	stopped bool
	chosen  []int32 // the elements taken so far

	// While guided, the forks follow path. A probe stops where that ends.
	path            []int32
	guided, probing bool
	weight          int // of the fork at which the probe stopped

	frame   listing.Frame
	batch   [listing.BatchSize]uint64
	waiting int
	record  []int32
}

func newWalker(g *ground, out *listing.Emitter, asCubes bool, newSearch func(*walker) search) *walker {
	w := &walker{state: newState(g), out: out, asCubes: asCubes, chosen: g.required()}
	if w.frame.Reset(); g.elements <= 64 {
		w.frame.Elements = rows.Identity(g.elements)
	}
	w.search = newSearch(w)
	return w
}

func (w *walker) follow(path []int32, probing bool) {
	w.path, w.guided, w.probing, w.weight = path, probing || len(path) > 0, probing, 0
	if w.feasible {
		w.search.run()
	}
}

func (w *walker) Walk(path []int32) {
	w.follow(path, false)
	w.flush()
}

func (w *walker) Weight(path []int32) int {
	w.follow(path, true)
	return w.weight
}

func (w *walker) Split(path []int32) []int32 {
	if w.Weight(path) == 0 {
		return nil
	}
	return []int32{0, 1}
}

// fork says which ways to go. weight, which is positive, guesses the logarithm
// of what lies below.
func (w *walker) fork(weight int) (leave, take bool) {
	switch {
	case !w.guided:
		return true, true
	case len(w.path) == 0:
		w.weight = weight
		return false, false
	}
	step := w.path[0]
	w.path = w.path[1:]
	w.guided = w.probing || len(w.path) > 0
	return step == 0, step == 1
}

// hopeless reports whether no size between the two is wanted, or the run is over.
func (w *walker) hopeless(least, most int) bool {
	return w.stopped || least > w.out.MaxSize || most < w.out.MinSize
}

func (w *walker) poll() { w.stopped = !w.out.Running() }

func (w *walker) flush() {
	w.stopped = !w.out.Sets(&w.frame, w.batch[:w.waiting])
	w.waiting = 0
}

// smallCube is the number of free elements up to which a cube is not worth sharing out.
const smallCube = 10

// cube emits the solutions that hold w.chosen and any of free, within the size bounds.
func (w *walker) cube(free []int32) {
	size := len(w.chosen)
	if size == w.out.MaxSize {
		free = nil
	}
	if w.hopeless(size, size+len(free)) {
		return
	}
	whole := size >= w.out.MinSize && size+len(free) <= w.out.MaxSize
	switch {
	case whole && w.asCubes:
		if !w.probing {
			w.record = append(w.record[:0], w.chosen...)
			for _, element := range free {
				w.record = append(w.record, w.elements+element)
			}
			w.out.Record(w.record)
			w.poll()
		}
	case whole && (!w.guided || len(free) <= smallCube) && w.elements <= 64:
		w.expand(setOf(w.chosen), setOf(free))
	case whole && (!w.guided || len(free) == 0) && len(free) <= smallCube:
		if !w.probing {
			w.subsets(free)
			w.poll()
		}
	default:
		leave, take := w.fork(len(free))
		if leave {
			w.cube(free[1:])
		}
		if take {
			w.chosen = append(w.chosen, free[0])
			w.cube(free[1:])
			w.chosen = w.chosen[:size]
		}
	}
}

func (w *walker) subsets(free []int32) {
	w.out.List(w.chosen)
	for i, element := range free {
		w.chosen = append(w.chosen, element)
		w.subsets(free[i+1:])
		w.chosen = w.chosen[:len(w.chosen)-1]
	}
}

func setOf(elements []int32) (set uint64) {
	for _, element := range elements {
		set |= 1 << element
	}
	return set
}

// expand writes out each solution of a cube of one word.
func (w *walker) expand(fixed, free uint64) {
	if w.probing {
		return
	}
	for subset := uint64(0); ; {
		batch := w.batch[w.waiting:]
		for i := range batch {
			batch[i] = fixed | subset
			if subset = (subset - free) & free; subset == 0 {
				if w.waiting += i + 1; w.waiting == len(w.batch) {
					w.flush()
				}
				return
			}
		}
		w.waiting = len(w.batch)
		if w.flush(); w.stopped {
			return
		}
	}
}

func size(set uint64) int { return bits.OnesCount64(set) }
