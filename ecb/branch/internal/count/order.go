package count

import (
	"math"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/ecb/internal/heap"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// narrowOrder returns the vertices in an order that keeps few of them, at any
// time, with neighbours on the other side. It takes the best of several greedy
// sweeps.
func narrowOrder(g *rows.Rows, m *work.Meter) (best []int32) {
	n, least := g.Len(), math.Inf(1)
	starts := max(2, min(n, 1<<17/int32(len(g.Items)+1)))
	for i := range starts {
		m.Spend(4 * len(g.Items))
		order, cost := sweepFrom(g, int32(int64(i)*int64(n)/int64(starts)))
		if i == 0 { // the far end of a sweep is a good start
			order, cost = sweepFrom(g, order[n-1])
		}
		if cost < least || best == nil {
			best, least = order, cost
		}
	}
	return best
}

// inOrderOf packs three keys into a number that compares as they do in turn. The second is within ±2047.
func inOrderOf(first, second, third int32) int64 {
	return (int64(first)<<12+int64(second))<<32 + int64(third)
}

// sweepFrom takes next the vertex that widens the frontier least. g is connected.
func sweepFrom(g *rows.Rows, start int32) (order []int32, cost float64) {
	n := g.Len()
	type vertex struct {
		ahead, behind int32 // neighbours
		closes        int32 // placed neighbours whose last one ahead it is
		age           int32
		placed        bool
	}
	vertices := make([]vertex, n)
	for v := range n {
		vertices[v].ahead = int32(len(g.Row(v)))
	}
	type entry struct {
		score  int64
		vertex int32
	}
	score := func(v int32) int64 {
		x := &vertices[v]
		widening, outlook := min(x.ahead, 1)-x.closes, min(x.ahead, 2000)-min(x.behind, 2000)
		return inOrderOf(widening, outlook, x.age)
	}
	next := heap.New(func(a, b entry) bool { return a.score < b.score })
	next.Push(entry{0, start})
	closeLast := func(v int32) {
		for _, w := range g.Row(v) {
			if !vertices[w].placed {
				vertices[w].closes++
				next.Push(entry{score(w), w})
			}
		}
	}
	for frontier := int32(0); next.Len() > 0; {
		v := next.Pop().vertex
		x := &vertices[v]
		if x.placed {
			continue
		}
		x.placed, order = true, append(order, v)
		frontier += min(x.ahead, 1) - x.closes
		cost += math.Exp2(float64(min(frontier, 900)))
		for _, w := range g.Row(v) {
			y := &vertices[w]
			y.ahead--
			y.behind++
			if y.behind == 1 {
				y.age = int32(len(order))
			}
			if !y.placed {
				next.Push(entry{score(w), w})
			} else if y.ahead == 1 {
				closeLast(w)
			}
		}
		if x.ahead == 1 {
			closeLast(v)
		}
	}
	return order, cost
}
