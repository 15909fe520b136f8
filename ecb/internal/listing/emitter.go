package listing

import (
	"math/bits"
	"slices"
	"sync/atomic"
)

// A Sink takes the solutions of one worker, in batches that it must not keep.
type Sink interface {
	// Sets takes bit sets of frame.Words words each.
	Sets(frame *Frame, words []uint64) error
	// Fans takes solutions that share all their elements but one.
	Fans(fans *Fans) error
	// Flush passes on whatever the sink holds back.
	Flush() error
}

// A Frame gives meaning to bit sets: bit i stands for Elements[i], and every set
// also holds all of Always.
type Frame struct {
	Elements []int32 // increasing
	Always   []int32 // none of Elements; in any order for an Emitter, which sorts a copy for its sink
	serial   uint64

	sorted    []int32
	sortedFor uint64 // a serial
}

var frames atomic.Uint64

// Reset marks the frame as a new one and returns Elements emptied, for refilling.
func (f *Frame) Reset() []int32 {
	f.serial, f.Always = frames.Add(1), nil
	return f.Elements[:0]
}

// Serial differs between any two frames, and between the fillings of one.
func (f *Frame) Serial() uint64 { return f.serial }

// Words returns how many words a set takes.
func (f *Frame) Words() int { return max(1, (len(f.Elements)+63)/64) }

func (f *Frame) sortAlways() {
	if f.sortedFor != f.serial {
		f.sorted = append(f.sorted[:0], f.Always...)
		slices.Sort(f.sorted)
		f.Always, f.sortedFor = f.sorted, f.serial
	}
}

// AppendElements appends the elements of a set, in order.
func (f *Frame) AppendElements(elements []int32, set []uint64) []int32 {
	always := f.Always
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			element := f.Elements[64*i+bits.TrailingZeros64(word)]
			for ; len(always) > 0 && always[0] < element; always = always[1:] {
				elements = append(elements, always[0])
			}
			elements = append(elements, element)
		}
	}
	return append(elements, always...)
}

// BatchSize is a good number of solutions for one call of Sets.
const BatchSize = 1024

// Emitter takes solutions from a walker. It drops those outside the size
// bounds, so a walker need use the bounds only to prune.
type Emitter struct {
	MinSize, MaxSize int

	run     *run
	sink    Sink
	tick    uint32 // of the run, at the last flush
	waiting int    // solutions or cubes in fans
	fans    Fans
	_       [64]byte // keeps the workers' counters in separate cache lines
}

// Bounded reports whether the size bounds exclude any set.
func (e *Emitter) Bounded() bool { return e.MinSize > 0 || e.MaxSize < int(e.run.problem.Len()) }

// Running reports whether to go on. A walker calls it, or Sets, every few
// milliseconds, also while it finds nothing.
func (e *Emitter) Running() bool {
	if e.run.tick.Load() != e.tick {
		e.flush()
	}
	return !e.run.stopped.Load()
}

// Sets emits bit sets of frame.Words words each, and reports whether to go
// on. It may overwrite them.
func (e *Emitter) Sets(frame *Frame, words []uint64) bool {
	if e.waiting > 0 { // these go first, or the order would depend on when a flush happens to come
		e.sendFans()
	}
	width := frame.Words()
	if e.Bounded() {
		kept := words[:0]
		for set := range slices.Chunk(words, width) {
			size := len(frame.Always)
			for _, word := range set {
				size += bits.OnesCount64(word)
			}
			if e.MinSize <= size && size <= e.MaxSize {
				kept = append(kept, set...)
			}
		}
		words = kept
	}
	if n := e.run.admit(len(words) / width); n > 0 && e.sink != nil {
		frame.sortAlways()
		e.check(e.sink.Sets(frame, words[:n*width]))
	}
	return e.Running()
}

// List emits a solution whose elements are in any order.
func (e *Emitter) List(elements []int32) {
	if len(elements) < e.MinSize || len(elements) > e.MaxSize {
		return
	}
	if e.sink != nil {
		e.fans.endFan(elements)
	}
	e.await(1)
}

// Fan emits the solutions of stem, in any order, and one more element: elements[i] for each bit i of set.
func (e *Emitter) Fan(stem, elements []int32, set []uint64) {
	if len(stem)+1 < e.MinSize || len(stem)+1 > e.MaxSize {
		return
	}
	n := e.fans.addTips(elements, set)
	if n > 0 && e.sink != nil {
		e.fans.endFan(stem)
	}
	e.await(n)
}

// Cube emits a cube for [Listing.YieldCubes], with its elements in any order. It does not apply the size bounds.
func (e *Emitter) Cube(fixed, free []int32) {
	e.fans.cubes = true
	appendSorted(&e.fans.Stems, fixed)
	appendSorted(&e.fans.Tips, free)
	e.await(1)
}

func (e *Emitter) await(n int) {
	e.waiting += n
	if e.waiting >= BatchSize || len(e.fans.Stems.Items)+len(e.fans.Tips.Items) > 64*BatchSize {
		e.sendFans()
	}
}

func (e *Emitter) sendFans() {
	if n := e.run.admit(e.waiting); n > 0 && e.sink != nil {
		if n < e.waiting {
			e.fans.keep(n)
		}
		e.check(e.sink.Fans(&e.fans))
	}
	e.waiting = 0
	e.fans.copyFrom(&Fans{})
}

func (e *Emitter) flush() {
	e.tick = e.run.tick.Load()
	e.sendFans()
	if e.sink != nil {
		e.check(e.sink.Flush())
	}
}

func (e *Emitter) check(err error) {
	if err == nil {
		return
	}
	e.run.stop(err)
	if err != ErrEnough { // a failed write matters even when the limit was reached first
		e.run.failure.Store(&err)
	}
	e.sink = nil
}
