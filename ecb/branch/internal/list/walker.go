package list

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// search lists the solutions from the state of its walker, and leaves that as it was.
type search interface{ run() }

// walker runs a search that always branches two ways: it leaves a vertex out, or takes it. A path has a 0 or a 1 for
// each of those branchings, from the root down.
type walker struct {
	*ground.State
	search  search
	emitter *listing.Emitter
	stopped bool
	chosen  []int32 // the elements taken so far

	wholeCubes bool // whether cubes are emitted, and not their solutions

	// While guided, each branching goes only the way that path says. Where the path ends a walk goes on both ways, but
	// a probe, which emits nothing, notes the weight there and stops.
	path            []int32
	guided, probing bool
	weight          int // of the branching at which the probe stopped

	word          word.Window
	nodes         uint // the steps within it, by which to poll
	live, scratch []int32

	frame   listing.Frame // all elements, if they fit a word
	always  []int32       // the memory of frame.Always
	batch   [listing.BatchSize]uint64
	waiting int
	halves  []pendingHalf
}

func newWalker(g *ground.Graph, emitter *listing.Emitter) *walker {
	w := &walker{State: ground.NewState(g), emitter: emitter, chosen: g.Required()}
	w.frame.Reset()
	if w.elementsFitWord() {
		w.frame.Elements = rows.Identity(g.Elements)
	}
	return w
}

func (w *walker) elementsFitWord() bool { return int(w.Elements) <= w.WordSize }

func (w *walker) follow(path []int32, probing bool) {
	w.path, w.guided, w.probing, w.weight = path, probing || len(path) > 0, probing, 0
	if w.Feasible {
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

// branches says which ways to go at a branching. weight, which is positive, guesses the logarithm of the number of
// solutions below it.
func (w *walker) branches(weight int) (leave, take bool) {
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
	return w.stopped || least > w.emitter.MaxSize || most < w.emitter.MinSize
}

func (w *walker) poll() { w.stopped = !w.emitter.Running() }

func (w *walker) flush() {
	w.stopped = !w.emitter.Sets(&w.frame, w.batch[:w.waiting])
	w.waiting = 0
}

// reframe makes the bits of the sets to come stand for the given elements, each set beside all of always.
func (w *walker) reframe(always, elements []int32) {
	w.flush()
	w.frame.Elements = append(w.frame.Reset(), elements...)
	slices.Sort(w.frame.Elements)
	w.always = append(w.always[:0], always...)
	w.frame.Always = w.always
}

// smallCube is the number of free elements up to which a cube is not worth sharing out.
const smallCube = 10

// A pendingHalf is the part of a split cube that takes the first free element. It is kept as the lengths, at the split,
// of the chosen elements and of the free ones.
type pendingHalf struct{ chosen, free int }

// cube emits the solutions that hold w.chosen and any of free, within the size bounds. A cube that cannot go out
// whole is split on its first free element, and the half with that element waits.
func (w *walker) cube(free []int32) {
	size, rest := len(w.chosen), free
	w.halves = w.halves[:0]
	for {
		for !w.emitWhole(rest) {
			leave, take := w.branches(len(rest))
			if take {
				w.halves = append(w.halves, pendingHalf{len(w.chosen), len(rest)})
			}
			if !leave {
				break
			}
			rest = rest[1:]
		}
		if len(w.halves) == 0 || w.stopped {
			break
		}
		h := pop(&w.halves)
		first := len(free) - h.free
		w.chosen, rest = append(w.chosen[:h.chosen], free[first]), free[first+1:]
	}
	w.chosen = w.chosen[:size]
}

// emitWhole emits a cube, or drops it, and returns false if it must be split instead.
func (w *walker) emitWhole(free []int32) bool {
	size := len(w.chosen)
	if size == w.emitter.MaxSize {
		free = nil
	}
	switch {
	case w.hopeless(size, size+len(free)):
	case size < w.emitter.MinSize || size+len(free) > w.emitter.MaxSize:
		return false
	case w.wholeCubes:
		if !w.probing {
			w.emitter.Cube(w.chosen, free)
			w.poll()
		}
	case w.elementsFitWord() && (!w.guided || len(free) <= smallCube):
		w.expand(word.Of(w.chosen), word.Of(free))
	case len(free) > 64 || w.guided && len(free) > 0:
		return false
	case w.probing:
	case len(free) == 0:
		w.emitter.List(w.chosen)
		w.poll()
	default:
		w.reframe(w.chosen, free)
		w.expand(0, word.Below(len(free)))
		w.flush()
	}
	return true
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
			subset = word.NextSubset(subset, free)
			if subset == 0 {
				w.waiting += i + 1
				if w.waiting == len(w.batch) {
					w.flush()
				}
				return
			}
		}
		w.waiting = len(w.batch)
		w.flush()
		if w.stopped {
			return
		}
	}
}

// included returns the chosen elements that are live. The slice is reused.
func (w *walker) included() []int32 {
	w.live = w.appendWith(w.live[:0], w.chosen, ground.Included)
	return w.live
}

// undecided returns those of the candidates that are undecided. The slice is reused.
func (w *walker) undecided(candidates []int32) []int32 {
	w.scratch = w.appendWith(w.scratch[:0], candidates, ground.Undecided)
	return w.scratch
}

// appendWith appends those of the elements that have the given status.
func (w *walker) appendWith(to, elements []int32, status ground.Status) []int32 {
	for _, element := range elements {
		if w.Status[element] == status {
			to = append(to, element)
		}
	}
	return to
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}
