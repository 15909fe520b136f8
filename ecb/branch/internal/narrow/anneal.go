// This file improves an order by moving one vertex at a time. Moving v across a cut changes the width there by the
// reservations that v opens, less those that wait for v alone. That changes only where a reservation ends, so one walk
// gives the cost of every place nearby. The move goes to a random one of those that cost less than a random threshold,
// which shrinks as the run goes on: annealing by slice sampling.

package narrow

import (
	"math"
	"math/rand/v2"
	"slices"
)

const farthestMove = 96 // positions

// A phase is annealing under one curve. Its temperature, the mean threshold as a share of the cost, falls from first to
// last.
type phase struct {
	curve                             *curve
	firstTemperature, lastTemperature float64
}

var phases = []phase{{gentle, 0.01, 0.001}, {steep, 0.03, 0.002}}

type annealer struct {
	*Finder
	random                     *rand.Rand
	vertices, position, widths []int32
	phases                     []phase // those that have not begun
	moves                      int     // in each

	curve                      *curve
	movesLeft                  int
	cost, temperature, cooling float64

	threshold float64 // of the move at hand
	places    []place // within it
	ends      []int32 // by position: the weight of the moving vertex's reservations whose other members end there
	ended     []int32 // the positions at which that is not zero
	trial     []int32 // by position: the width if the vertex moves across
}

func newAnnealer(f *Finder, start *Order, random *rand.Rand, passes int) *annealer {
	n := len(start.Vertices)
	return &annealer{
		Finder: f, random: random, phases: phases, moves: passes * n,
		vertices: slices.Clone(start.Vertices), position: positions(start.Vertices), widths: slices.Clone(start.Widths),
		ends: make([]int32, n), trial: make([]int32, n),
	}
}

// run makes the moves that are left. It can be cut short between any two.
func (a *annealer) run() {
	for a.movesLeft > 0 || len(a.phases) > 0 {
		if a.movesLeft == 0 {
			a.begin(a.phases[0])
			a.phases = a.phases[1:]
		}
		a.movesLeft--
		a.temperature *= a.cooling
		a.spend(a.move(int32(a.movesLeft % len(a.vertices))))
	}
}

func (a *annealer) begin(p phase) {
	a.curve, a.cost, a.movesLeft = p.curve, p.curve.sum(a.widths), a.moves
	a.temperature, a.cooling = p.firstTemperature, math.Pow(p.lastTemperature/p.firstTemperature, 1/float64(a.moves))
}

// move moves v, and returns the work that this took.
func (a *annealer) move(v int32) int {
	from := a.position[v]
	change, read := a.markEnds(v)
	a.threshold, a.places = a.temperature*a.cost*a.random.ExpFloat64(), append(a.places[:0], place{to: from})
	read += a.tryLater(from, change) + a.tryEarlier(from, change)
	c := a.places[a.random.IntN(len(a.places))]
	for _, end := range a.ended {
		a.ends[end] = 0
	}
	for i := from; i < c.to; i++ {
		a.put(a.vertices[i+1], i)
		a.widths[i] = a.trial[i]
	}
	for i := from; i > c.to; i-- {
		a.put(a.vertices[i-1], i)
		a.widths[i-1] = a.trial[i-1]
	}
	a.put(v, c.to)
	a.cost += c.extra
	if c.extra < -a.cost || a.movesLeft%len(a.vertices) == 0 { // rounding errors would soon outweigh what is left
		a.cost = a.curve.sum(a.widths)
	}
	return 10 + read/3
}

func (a *annealer) put(v, position int32) { a.vertices[position], a.position[v] = v, position }

// markEnds fills ends for v. It returns by how much v changes the width where it stands, and how much it has read.
func (a *annealer) markEnds(v int32) (change int32, read int) {
	a.ended = a.ended[:0]
	for _, c := range a.involved.Row(v) {
		members, end := a.members.Row(c), int32(-1)
		for _, w := range members {
			if w != v {
				end = max(end, a.position[w])
			}
		}
		read += len(members)
		if end < 0 {
			continue
		}
		if members[0] == v {
			change += a.weight[c]
		}
		if end < a.position[v] {
			change -= a.weight[c]
		}
		a.ends[end] += a.weight[c]
		a.ended = append(a.ended, end)
	}
	return change, read
}

// A place is where a vertex might go, and how much more the order would then cost.
type place struct {
	to    int32
	extra float64
}

func (a *annealer) offer(to int32, extra float64) {
	if extra <= a.threshold {
		a.places = append(a.places, place{to, extra})
	}
}

// tryLater offers the places after from, and returns how much it has read. The change only falls along the way, so it
// gives up once the change is negative and the extra cost exceeds the threshold.
func (a *annealer) tryLater(from, change int32) (tried int) {
	extra := 0.0
	for to := from + 1; int(to) < len(a.vertices) && tried < farthestMove; to++ {
		change -= a.ends[to]
		a.trial[to-1] = a.widths[to] - change
		extra += a.curve.at(a.trial[to-1]) - a.curve.at(a.widths[to-1])
		a.offer(to, extra)
		tried++
		if change < 0 && extra > a.threshold {
			break
		}
	}
	return 2 * tried
}

// tryEarlier is tryLater for the places before from.
func (a *annealer) tryEarlier(from, change int32) (tried int) {
	extra := 0.0
	for to := from - 1; to >= 0 && tried < farthestMove; to-- {
		change += a.ends[to]
		a.trial[to] = change
		if to > 0 {
			a.trial[to] += a.widths[to-1]
		}
		extra += a.curve.at(a.trial[to]) - a.curve.at(a.widths[to])
		a.offer(to, extra)
		tried++
		if change > 0 && extra > a.threshold {
			break
		}
	}
	return 2 * tried
}
