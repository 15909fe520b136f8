package listing

import "context"

// visitor is a sink that calls a function for each solution.
type visitor struct {
	visit    func([]int32) bool
	elements []int32

	keeps bool    // whether visit may keep its argument
	block []int32 // where the solutions are put
	used  int     // how much of block has been given away
}

// blockSize is how many elements share an allocation, which is far faster than one for each solution.
const blockSize = 1024

// space returns the memory for a solution of n elements.
func (v *visitor) space(n int) []int32 {
	if v.used+n >= len(v.block) {
		v.block, v.used = make([]int32, max(blockSize, n+1)), 0
	}
	solution := v.block[v.used : v.used+n : v.used+n]
	if v.keeps {
		v.used += n
	}
	return solution
}

// visitWhole visits a solution that lies in memory which will be used again.
func (v *visitor) visitWhole(solution []int32) bool {
	if v.keeps {
		solution = append(v.space(len(solution))[:0], solution...)
	}
	return v.visit(solution)
}

// NewVisitor returns a sink that passes each solution to visit until it
// returns false.
func NewVisitor(visit func([]int32) bool) Sink {
	return &visitor{visit: visit, elements: make([]int32, 0, 64)}
}

func (v *visitor) Sets(frame *Frame, words []uint64) error {
	for width := frame.Words(); len(words) > 0; words = words[width:] {
		v.elements = frame.AppendElements(v.elements[:0], words[:width])
		if !v.visitWhole(v.elements) {
			return ErrEnough
		}
	}
	return nil
}

func (v *visitor) Fans(fans *Fans) error {
	for i := range fans.Stems.Len() {
		stem, tips := fans.Stems.Row(i), fans.Tips.Row(i)
		if len(tips) == 0 && !v.visitWhole(stem) {
			return ErrEnough
		}
		for _, tip := range tips {
			solution := v.space(len(stem) + 1)
			// All of it is written anew, as visit may have changed it. A maximum and a minimum merge without a branch.
			for j, element := range stem {
				solution[j], tip = min(element, tip), max(element, tip)
			}
			solution[len(stem)] = tip
			if !v.visit(solution) {
				return ErrEnough
			}
		}
	}
	return nil
}

func (v *visitor) Flush() error { return nil }

// cubeVisitor is a sink that calls a function for each cube.
type cubeVisitor func(fixed, free []int32) bool

func (visit cubeVisitor) Fans(cubes *Fans) error {
	for i := range cubes.Stems.Len() {
		if !visit(cubes.Stems.Row(i), cubes.Tips.Row(i)) {
			return ErrEnough
		}
	}
	return nil
}

func (cubeVisitor) Sets(*Frame, []uint64) error { return nil }
func (cubeVisitor) Flush() error                { return nil }

// Yield passes each solution to yield on the calling goroutine. The slices may be kept.
func (l *Listing) Yield(ctx context.Context, yield func([]int32) bool) {
	l.runInto(ctx, &visitor{visit: yield, keeps: true})
}

// YieldCubes is Yield for a listing whose walkers emit only cubes. The slices are reused.
func (l *Listing) YieldCubes(ctx context.Context, yield func(fixed, free []int32) bool) {
	l.runInto(ctx, cubeVisitor(yield))
}

// runInto passes the batches of all workers to one sink, on the calling goroutine.
func (l *Listing) runInto(ctx context.Context, local Sink) {
	// Run's error is not needed: the sinks fail only by choice, and the caller has ctx.
	if l.Jobs() == 1 {
		_, _ = l.Run(ctx, func(int) Sink { return local })
		return
	}
	ctx, cancel := context.WithCancel(ctx)
	r := relay{full: make(chan *batch, 4*l.Jobs()), empty: make(chan *batch, 4*l.Jobs()), done: ctx.Done()}
	for range cap(r.empty) {
		r.empty <- new(batch)
	}
	go func() {
		defer close(r.full)
		_, _ = l.Run(ctx, func(int) Sink { return r })
	}()
	defer func() {
		cancel()
		for range r.full { // until the workers are gone
		}
	}()
	for b := range r.full {
		if ctx.Err() != nil || local.Sets(&b.frame, b.words) != nil || local.Fans(&b.fans) != nil {
			return
		}
		r.empty <- b
	}
}

type batch struct {
	frame Frame
	words []uint64
	fans  Fans
}

// relay is a sink that copies batches to another goroutine.
type relay struct {
	full, empty chan *batch
	done        <-chan struct{}
}

func (r relay) send(frame *Frame, words []uint64, fans *Fans) error {
	select {
	case b := <-r.empty:
		b.frame.Elements = append(b.frame.Elements[:0], frame.Elements...)
		b.frame.Always = append(b.frame.Always[:0], frame.Always...)
		b.words = append(b.words[:0], words...)
		b.fans.copyFrom(fans)
		r.full <- b
		return nil
	case <-r.done:
		return ErrEnough
	}
}

func (r relay) Sets(frame *Frame, words []uint64) error {
	return r.send(frame, words, &Fans{})
}
func (r relay) Fans(fans *Fans) error { return r.send(new(Frame), nil, fans) }
func (r relay) Flush() error          { return nil }
