// This file searches for a smallest removal by branch and bound. A vertex is removed, or else kept if that closes no
// hole among the kept ones. A branch ends when its removals and the bound of bound.go reach the best answer, so a
// search that finishes proves that answer optimal. It takes exponential time at worst. One that is cut short starts
// over in the next round, with the holes and the weights that it has learned.

package repair

import (
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// prover is branch and bound on the problem of meeting every hole of a part.
type prover struct {
	*work.Meter
	*ground.Graph
	standing
	knownHoles
	random  *rand.Rand
	state   *ground.State // undecided, included for kept, and absent for removed
	scratch *ground.State
	removed []int32
	hints   [][]int32 // holes that the local search has met
	started bool      // whether the first disjoint holes are found
}

func newProver(g *ground.Graph, m *work.Meter, random *rand.Rand) *prover {
	n := g.Adjacent.Len()
	p := &prover{Meter: m, Graph: g, random: random, state: ground.NewState(g), scratch: ground.NewState(g)}
	p.knownHoles = knownHoles{known: map[string]bool{}, load: make([]int64, n), usage: make([]float64, n)}
	p.state.Fill()
	return p
}

// run returns only when the best answer is proved optimal.
func (p *prover) run() {
	p.state.Undo(ground.Checkpoint{})
	p.removed = p.removed[:0]
	if !p.started {
		p.holes, p.weights, p.items = nil, nil, 0
		clear(p.known)
		p.discover(true)
		p.started = true
	}
	for _, hole := range p.hints {
		p.learn(hole)
	}
	p.hints = nil
	// Better bounds at the root come first, as they are what is reported.
	for stale := 0; stale < 4 && !p.done(); stale++ {
		before := p.bound
		p.tighten(p.active(), 60, true)
		if p.bound > before {
			stale = -1
		}
		p.discover(p.random.IntN(2) == 0)
	}
	p.search()
	p.bound = len(p.best)
}

// search finds every removal that beats the best.
func (p *prover) search() {
	s := p.state
	var before []ground.Checkpoint // each of p.removed
	for {
		for v := p.branchVertex(); v >= 0; v = p.branchVertex() {
			before, p.removed = append(before, s.Now()), append(p.removed, v)
			s.Set(v, ground.Absent)
		}
		// Go back to the last removed vertex that can be kept instead.
		for kept := false; !kept; {
			last := len(p.removed) - 1
			if last < 0 {
				return
			}
			v := p.removed[last]
			s.Undo(before[last])
			before, p.removed = before[:last], p.removed[:last]
			kept = !s.OnHole(v, ground.Included)
			if kept {
				s.Set(v, ground.Included)
			}
		}
	}
}

// branchVertex returns the vertex to decide next, or -1 if nothing below can beat the best. If no hole is left, the
// removal at hand becomes the best.
func (p *prover) branchVertex() int32 {
	if len(p.removed) >= len(p.best) || p.done() {
		return -1
	}
	holes := p.active()
	if len(holes) == 0 {
		hole := p.anyHole()
		if hole == nil {
			p.improve()
			return -1
		}
		p.items = min(p.items, mostItems) // this one must find room
		p.learn(hole)                     // it is new, as no known hole is active
		holes = []int{len(p.holes) - 1}
	}
	needed := max(1, p.tighten(holes, 12, false))
	if len(p.removed)+needed >= len(p.best) {
		return -1
	}
	return p.mostWanted(holes)
}

func (p *prover) anyHole() []int32 {
	s := p.state
	for v, status := range s.Status {
		if status != ground.Undecided {
			continue
		}
		hole := s.Hole(int32(v), ground.Undecided)
		p.Spend(1 + s.TakeWork()/2)
		if hole != nil {
			return append(hole, int32(v))
		}
	}
	return nil
}

// mostWanted returns the undecided vertex that most holes depend on, or -1.
func (p *prover) mostWanted(holes []int) int32 {
	score, best := make([]float64, len(p.Element)), int32(-1)
	for _, h := range holes {
		open := 0
		for _, v := range p.holes[h] {
			if p.state.Status[v] == ground.Undecided {
				open++
			}
		}
		for _, v := range p.holes[h] {
			if p.state.Status[v] != ground.Undecided {
				continue
			}
			if open == 1 {
				return v
			}
			score[v] += (float64(p.weights[h])/unit + 0.02) / float64(open*open)
			if best < 0 || score[v] > score[best] {
				best = v
			}
		}
	}
	return best
}

// improve records the removal at hand, less whatever can be put back.
func (p *prover) improve() {
	s, before := p.state, p.state.Now()
	p.best = slices.DeleteFunc(slices.Clone(p.removed), func(v int32) bool {
		if s.OnHole(v, ground.Undecided) {
			return false
		}
		s.Set(v, ground.Undecided)
		return true
	})
	s.Undo(before)
}
