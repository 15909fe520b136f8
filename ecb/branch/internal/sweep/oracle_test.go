package sweep_test

import (
	"math/bits"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// small is a graph of a few vertices, as sets of bits. It need not be connected, or reduced.
type small struct {
	adjacent []uint32
	forced   uint32
}

func (g *small) join(v, w int) {
	if v != w {
		g.adjacent[v] |= 1 << w
		g.adjacent[w] |= 1 << v
	}
}

// drawSmall draws a graph that is rich in 4-cycles, and may be in triangles, twins and chains.
func drawSmall(t *rapid.T, most int) (*small, *rand.Rand) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	n := most - random.IntN(most-3)*random.IntN(2)
	g, left := &small{adjacent: make([]uint32, n)}, 2+random.IntN(n/2)
	density, within := 0.15+0.6*random.Float64(), []float64{0, 0, 0.05, 0.4}[random.IntN(4)]
	for v := range n {
		for w := range v {
			if across := w < left && v >= left; across && random.Float64() < density || random.Float64() < within {
				g.join(v, w)
			}
		}
	}
	g.replaceSome(random)
	g.forced = []uint32{0, 1<<left - 1, 1<<left - 1, random.Uint32() & random.Uint32() & (1<<n - 1)}[random.IntN(4)]
	return g, random
}

// replaceSome makes the last few vertices a chain, or twins of others, or leaves them.
func (g *small) replaceSome(random *rand.Rand) {
	n := len(g.adjacent)
	kept, chain := n-random.IntN(n/2+1)*random.IntN(2), random.IntN(2) == 0
	clear(g.adjacent[kept:])
	for v := range kept {
		g.adjacent[v] &= 1<<kept - 1
	}
	for v := kept; v < n; v++ {
		if chain {
			g.join(v, v-1)
			continue
		}
		for rest := g.adjacent[random.IntN(v)]; rest != 0; rest &= rest - 1 {
			g.join(v, bits.TrailingZeros32(rest))
		}
	}
	if chain {
		g.join(n-1, random.IntN(kept))
	}
}

func (g *small) part() *ground.Graph {
	part := &ground.Graph{}
	for v, neighbors := range g.adjacent {
		for rest := neighbors; rest != 0; rest &= rest - 1 {
			part.Adjacent.Items = append(part.Adjacent.Items, int32(bits.TrailingZeros32(rest)))
		}
		part.Adjacent.EndRow()
		status := ground.Undecided
		if g.forced&(1<<v) != 0 {
			status = ground.Included
		}
		part.Element, part.Initial = append(part.Element, int32(v)), append(part.Initial, status)
	}
	return part
}

// isHole reports whether a set induces one cycle, of a length other than four.
func (g *small) isHole(set uint32) bool {
	for rest := set; rest != 0; rest &= rest - 1 {
		if bits.OnesCount32(g.adjacent[bits.TrailingZeros32(rest)]&set) != 2 {
			return false
		}
	}
	var walked uint32
	for next := set; next != 0; {
		v := bits.TrailingZeros32(next)
		walked |= 1 << v
		next = g.adjacent[v] & set &^ walked
	}
	return set != 0 && walked == set && bits.OnesCount32(set) != 4
}

// solutions returns those of the definition, in increasing order and without the forced vertices.
func (g *small) solutions() (solutions []uint32) {
	hasHole := make([]bool, 1<<len(g.adjacent))
	for set := range uint32(len(hasHole)) {
		hasHole[set] = g.isHole(set)
		for rest := set; rest != 0 && !hasHole[set]; rest &= rest - 1 {
			hasHole[set] = hasHole[set&^(1<<bits.TrailingZeros32(rest))]
		}
		if !hasHole[set] && set&g.forced == g.forced {
			solutions = append(solutions, set&^g.forced)
		}
	}
	return solutions
}

// joins reports whether the graph that a set induces has all of some vertices in one component.
func (g *small) joins(set, vertices uint32) bool {
	reached := vertices & -vertices
	for range g.adjacent {
		for v, neighbors := range g.adjacent {
			if reached&(1<<v) != 0 {
				reached |= neighbors & set
			}
		}
	}
	return vertices&^reached == 0
}

func setOf(elements []int32) (set uint32) {
	for _, element := range elements {
		set |= 1 << element
	}
	return set
}
