// Package narrow finds an order of a graph's vertices in which few are on the frontier at any time.
//
// A vertex reserves room on the frontier. It has one reservation until its last neighbour is placed, and a lighter one
// until the last vertex of a 4-cycle through it is. The width of a cut is the weight of the reservations that are open
// there. The states of a sweep grow about exponentially with the width, so the cost of an order is the sum of an
// exponential over its cuts. Finding the cheapest is NP-hard. A [Finder] makes ever longer attempts, each of greedy
// starts and then annealing.
package narrow

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// An Order is a permutation of the vertices. Nothing changes it once a Finder has returned it.
type Order struct {
	Vertices []int32
	Widths   []int32 // after each vertex
	Cost     float64
}

// CostFrom returns the part of the cost that lies at a position and after it.
func (o *Order) CostFrom(position int) float64 { return steep.sum(o.Widths[position:]) }

// WidthAfter returns the width that a sweep pays for at a position. After d decisions it has at most 2^d states,
// however wide the frontier is, so early on that is less than the true width.
func (o *Order) WidthAfter(position, decisions int) int32 {
	const doubling = 2.5 // the width that doubles the cost
	return int32(min(float64(o.Widths[position]), doubling*float64(decisions)))
}

// The weights of reservations. An optional vertex on the frontier may be in or out, so it makes more states.
const (
	forcedWeight   = 4
	optionalWeight = 5
	squareWeight   = 2 // for an optional vertex on a 4-cycle
)

// A curve gives the cost of each width. It ends far beyond what any sweep can take.
type curve [1024]float64

// The states about triple with each forced vertex. Under so steep a curve only the widest cuts count, and annealing
// lets the rest decay. So it begins with a gentle one, which gets the whole into shape.
var steep, gentle = newCurve(3), newCurve(1.15)

func newCurve(growth float64) *curve {
	var c curve
	for width := range c {
		c[width] = math.Pow(growth, float64(width)/forcedWeight)
	}
	return &c
}

func (c *curve) at(width int32) float64 { return c[min(int(width), len(c)-1)] }

func (c *curve) sum(widths []int32) (cost float64) {
	for _, width := range widths {
		cost += c.at(width)
	}
	return cost
}

// Finder looks for ever better orders. What it finds depends only on the graph and on the number of attempts.
type Finder struct {
	Best *Order // nil before the first attempt
	Work int64  // spent so far

	meter    *work.Meter
	adjacent *rows.Rows
	optional []bool

	// Reservation c is open from its first member, the owner, until all members are placed.
	members  rows.Rows // by reservation
	weight   []int32   // by reservation
	involved rows.Rows // by vertex: the reservations of which it is a member

	attempts int
	current  *annealer // of an attempt that was cut short
}

// NewFinder returns a finder for a graph, some of whose vertices are optional. It spends on the meter.
func NewFinder(adjacent *rows.Rows, optional []bool, meter *work.Meter) *Finder {
	f := &Finder{meter: meter, adjacent: adjacent, optional: optional}
	common := make([]int32, adjacent.Len())
	for v := range adjacent.Len() {
		if !optional[v] {
			f.reserve(v, forcedWeight, nil)
			continue
		}
		f.reserve(v, optionalWeight, nil)
		if opposite := f.opposites(v, common); len(opposite) > 0 {
			f.reserve(v, squareWeight, opposite)
		}
	}
	f.spend(3 * len(f.members.Items))
	f.involved = f.members.Transpose(adjacent.Len())
	return f
}

func (f *Finder) spend(units int) {
	f.Work += int64(units)
	f.meter.Spend(units)
}

func (f *Finder) reserve(owner, weight int32, further []int32) {
	f.members.Items = append(f.members.Items, owner)
	f.members.Items = append(f.members.Items, f.adjacent.Row(owner)...)
	f.members.Items = append(f.members.Items, further...)
	f.members.EndRow()
	f.weight = append(f.weight, weight)
	f.spend(4)
}

// opposites returns some of the vertices two steps from v that share two neighbours with it. The estimate can do
// without those that are costly to find or to follow. The scratch space common is zero before and after.
func (f *Finder) opposites(v int32, common []int32) (opposite []int32) {
	const maxDegree, maxOpposites = 256, 24
	var reached []int32
	for _, w := range f.adjacent.Row(v) {
		if row := f.adjacent.Row(w); len(row) <= maxDegree {
			reached = append(reached, row...)
		}
	}
	near := append(slices.Clone(f.adjacent.Row(v)), v)
	for _, u := range near {
		common[u] = 2 // so they are never taken
	}
	for _, u := range reached {
		common[u]++
		if common[u] == 2 && len(opposite) < maxOpposites {
			opposite = append(opposite, u)
		}
	}
	for _, u := range append(near, reached...) {
		common[u] = 0
	}
	f.spend(len(reached) / 2)
	return opposite
}

// measure returns the order of the given vertices.
func (f *Finder) measure(vertices []int32) *Order {
	o := &Order{Vertices: vertices, Widths: make([]int32, len(vertices))}
	position := positions(vertices)
	for c, weight := range f.weight {
		members, end := f.members.Row(int32(c)), int32(0)
		for _, v := range members {
			end = max(end, position[v])
		}
		o.Widths[position[members[0]]] += weight
		o.Widths[end] -= weight
	}
	for i := 1; i < len(o.Widths); i++ {
		o.Widths[i] += o.Widths[i-1]
	}
	o.Cost = o.CostFrom(0)
	f.spend(len(f.members.Items) / 2)
	return o
}

func positions(vertices []int32) []int32 {
	position := make([]int32, len(vertices))
	for i, v := range vertices {
		position[v] = int32(i)
	}
	return position
}

func cheaper(a, b *Order) *Order {
	if a == nil || b.Cost < a.Cost {
		return b
	}
	return a
}

// IsNarrow reports whether the widest cut of the best order weighs at most a third of the optional vertices.
func (f *Finder) IsNarrow() bool {
	whole := 0
	for _, optional := range f.optional {
		if optional {
			whole += optionalWeight
		}
	}
	return 3*int(slices.Max(f.Best.Widths)) <= whole
}

// Improve makes one more attempt, or goes on with one that the meter cut short.
func (f *Finder) Improve() {
	random := rand.New(rand.NewPCG(uint64(f.attempts), 0x6f72646572))
	if f.attempts == 0 {
		f.Best = cheaper(f.measure(f.asGiven()), f.measure(f.greedy(random, newestFirst)))
		f.attempts++
		return
	}
	if f.current == nil {
		passes := int(3 * math.Pow(1.5, float64(min(f.attempts, 16))))
		f.current = newAnnealer(f, f.start(random, 3+passes/8), random, passes)
	}
	f.current.run()
	f.Best = cheaper(f.Best, f.measure(f.current.vertices))
	f.current = nil
	f.attempts++
}

// start returns an order to anneal: now and then the best so far, or else the best of some greedy ones.
func (f *Finder) start(random *rand.Rand, tries int) (best *Order) {
	switch f.attempts % 4 {
	case 1:
		return f.Best
	case 3:
		best = f.measure(f.bySubtrees(random))
		if best.Cost < 100*f.Best.Cost {
			return best
		}
	}
	for try := range tries {
		best = cheaper(best, f.measure(f.greedy(random, tieRule(try)%tieRules)))
	}
	return best
}
