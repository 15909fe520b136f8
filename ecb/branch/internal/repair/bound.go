// This file proves lower bounds on a removal, from holes that are found as they are needed.
//
// Give each known hole a weight, and let the load of a vertex be the sum over its holes. Any removal is then at least
// the sum of the weights, less every excess of a load over 1 (the Lagrangian bound). That holds for all weights, so
// it is a proof whenever the search for good ones stops. Weights are whole multiples of 1/unit, so no rounding enters.
// A subgradient step costs the total length of the known holes.

package repair

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// knownHoles are the holes met so far in a part, with the weights that turn them into a bound.
type knownHoles struct {
	holes   [][]int32 // their elements
	weights []int64
	known   map[string]bool
	items   int       // in all holes
	load    []int64   // by vertex
	usage   []float64 // how often of late the load of each vertex was above 1
}

// unit is a weight of 1.
const unit = 1 << 20

// wholeRemovals rounds a bound in units up.
func wholeRemovals(units int64) int { return int((units + unit - 1) / unit) }

// mostItems bounds the memory and the time that the known holes take.
const mostItems = 1 << 20

// learn adds a hole, which it overwrites, and reports whether that was new and found room.
func (p *prover) learn(hole []int32) bool {
	hole = rows.SortedSet(slices.DeleteFunc(hole, func(v int32) bool { return p.Initial[v] == ground.Included }))
	var key []byte
	for _, v := range hole {
		key = binary.AppendUvarint(key, uint64(v))
	}
	if p.known[string(key)] || p.items > mostItems {
		return false
	}
	p.known[string(key)], p.items = true, p.items+len(hole)
	p.holes, p.weights = append(p.holes, hole), append(p.weights, 0)
	return true
}

// active returns the known holes that no removed vertex meets.
func (p *prover) active() (holes []int) {
	for i, hole := range p.holes {
		if !slices.ContainsFunc(hole, func(v int32) bool { return p.state.Status[v] == ground.Absent }) {
			holes = append(holes, i)
		}
	}
	p.Spend(p.items / 8)
	return holes
}

// discover looks for holes among the vertices that the bound would keep. It adds
// them from the least used to the most, so that each hole it meets is a cheap one.
// If disjoint, it drops the vertices of each hole that it finds.
func (p *prover) discover(disjoint bool) {
	s, noise := p.scratch, make([]float64, len(p.Element))
	var order []int32
	for v, status := range p.state.Status {
		if status == ground.Undecided {
			order = append(order, int32(v))
			noise[v] = p.usage[v] + 0.3*p.random.Float64()
			status = ground.Absent
		}
		s.Assign(int32(v), status)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(noise[a], noise[b]) })
	for _, v := range order {
		hole := s.Hole(v, ground.Included)
		s.Assign(v, ground.Included)
		if hole != nil {
			hole = append(hole, v)
			for _, w := range hole {
				if disjoint && p.state.Status[w] == ground.Undecided {
					s.Assign(w, ground.Absent)
				}
			}
			isNew := p.learn(hole)
			if isNew && !p.started { // disjoint holes prove one removal each
				p.weights[len(p.holes)-1], p.bound = unit, max(p.bound, len(p.holes))
			}
		}
		p.Spend(10 + s.TakeWork()/2)
	}
}

// tighten improves the weights by subgradient steps, and returns the best bound
// that it saw on what must still be removed.
func (p *prover) tighten(holes []int, steps int, atRoot bool) int {
	status, target := p.state.Status, float64(len(p.best)-len(p.removed))
	slopes := make([]float64, len(holes))
	best, pace, stale := int64(0), 0.5, 0
	for range steps {
		value := p.weigh(holes)
		stale++
		if value > best {
			best, stale = value, 0
		} else if stale%3 == 0 {
			pace /= 2
		}
		if atRoot {
			p.bound = max(p.bound, wholeRemovals(best))
		}
		norm := 0.0
		for i, h := range holes {
			slope := 1.0
			for _, v := range p.holes[h] {
				if status[v] == ground.Undecided && p.load[v] > unit {
					slope--
				}
			}
			// Momentum keeps the steps from zigzagging.
			slopes[i] = 0.7*slopes[i] + 0.3*slope
			if slopes[i] < 0 && p.weights[h] == 0 {
				slopes[i] = 0
			}
			norm += slopes[i] * slopes[i]
		}
		if norm < 1e-9 || float64(best) > (target-1)*unit {
			break
		}
		step := pace * 0.3 * math.Min(target*unit-float64(value), 0.3*float64(max(best, 4*unit))) / norm
		for i, h := range holes {
			p.weights[h] = min(max(p.weights[h]+int64(step*slopes[i]), 0), unit)
		}
	}
	return wholeRemovals(best)
}

// weigh returns the bound that the weights give, in units.
func (p *prover) weigh(holes []int) (value int64) {
	clear(p.load)
	items := len(p.load)
	for _, h := range holes {
		items += len(p.holes[h])
		if weight := p.weights[h]; weight > 0 {
			value += weight
			for _, v := range p.holes[h] {
				p.load[v] += weight
			}
		}
	}
	for v, load := range p.load {
		p.usage[v] *= 0.95
		if p.state.Status[v] == ground.Undecided && load > unit {
			value -= load - unit
			p.usage[v] += 0.05
		}
	}
	p.Spend(items / 2)
	return value
}
