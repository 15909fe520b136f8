// This file improves an order by moving one vertex at a time. Moving v across a cut changes the width there by the
// claims that v opens, less those that wait for v alone. That changes only where a claim ends, so one walk gives the
// cost of every place nearby. The move goes to a random one of those that cost less than a random allowance, which
// shrinks as the run goes on: annealing by slice sampling.

package narrow

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	firstHeat, lastHeat = 0.06, 0.002 // the mean allowance, as a share of the cost
	farthestMove        = 96
)

type annealer struct {
	*Finder
	random                     *rand.Rand
	vertices, position, widths []int32
	cost                       float64
	movesLeft                  int
	heat, cooling              float64

	ends  []int32 // by position: the weight of the moving vertex's claims whose other members end there
	ended []int32 // the positions at which that is not zero
	trial []int32 // by position: the width if the vertex moves across
}

func newAnnealer(f *Finder, start *Order, random *rand.Rand, passes int) *annealer {
	n := len(start.Vertices)
	return &annealer{
		Finder: f, random: random, cost: start.Cost,
		vertices: slices.Clone(start.Vertices), position: positions(start.Vertices), widths: slices.Clone(start.Widths),
		movesLeft: passes * n, heat: firstHeat, cooling: math.Pow(lastHeat/firstHeat, 1/float64(passes*n)),
		ends: make([]int32, n), trial: make([]int32, n),
	}
}

// run makes the moves that are left. It can be cut short between any two.
func (a *annealer) run() {
	for a.movesLeft > 0 {
		a.movesLeft--
		a.heat *= a.cooling
		a.spend(a.move(int32(a.movesLeft % len(a.vertices))))
	}
}

// move moves v, and returns the work that this took.
func (a *annealer) move(v int32) int {
	from := a.position[v]
	change, read := a.markEnds(v)
	c := choice{allowance: a.heat * a.cost * a.random.ExpFloat64(), to: from, random: a.random, seen: 1}
	read += a.tryLater(&c, from, change) + a.tryEarlier(&c, from, change)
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
		a.cost = (&Order{Widths: a.widths}).CostFrom(0)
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

// choice keeps a uniform one of the places within the allowance.
type choice struct {
	random           *rand.Rand
	allowance, extra float64
	to, seen         int32
}

func (c *choice) offer(to int32, extra float64) {
	if extra > c.allowance {
		return
	}
	c.seen++
	if c.random.Int32N(c.seen) == 0 {
		c.to, c.extra = to, extra
	}
}

// tryLater offers the places after from, and returns how much it has read. The change only falls along the way, so it
// gives up when the vertex is overdue and the allowance is spent.
func (a *annealer) tryLater(c *choice, from, change int32) (tried int) {
	extra := 0.0
	for to := from + 1; int(to) < len(a.vertices) && tried < farthestMove; to++ {
		change -= a.ends[to]
		a.trial[to-1] = a.widths[to] - change
		extra += costOf(a.trial[to-1]) - costOf(a.widths[to-1])
		c.offer(to, extra)
		tried++
		if change < 0 && extra > c.allowance {
			break
		}
	}
	return 2 * tried
}

// tryEarlier is tryLater for the places before from.
func (a *annealer) tryEarlier(c *choice, from, change int32) (tried int) {
	extra := 0.0
	for to := from - 1; to >= 0 && tried < farthestMove; to-- {
		change += a.ends[to]
		a.trial[to] = change
		if to > 0 {
			a.trial[to] += a.widths[to-1]
		}
		extra += costOf(a.trial[to]) - costOf(a.widths[to])
		c.offer(to, extra)
		tried++
		if change > 0 && extra > c.allowance {
			break
		}
	}
	return 2 * tried
}
