package count

import (
	"math"
	"math/bits"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// diagram holds the nodes of decision diagrams, each once. Nodes 0 and 1 are
// false and true.
type diagram struct {
	*work.Meter
	nodes   []node
	unique  []int32 // open addressing
	results []conjunction
	reserve func(bytes int64)
}

type node struct{ level, without, with int32 }

type conjunction struct{ a, b, result int32 }

const (
	falseNode, trueNode = 0, 1
	bottom              = math.MaxInt32 // their level
)

func newDiagram(m *work.Meter, reserve func(int64)) *diagram {
	return &diagram{Meter: m, nodes: []node{{level: bottom}, {level: bottom}}, reserve: reserve}
}

func mix(a, b, c int32, size int) int {
	h := (uint64(a)<<32 | uint64(b)) * 0x9e3779b97f4a7c15
	slot, _ := bits.Mul64((h^h>>29+uint64(c))*0xbf58476d1ce4e5b9, uint64(size))
	return int(slot)
}

func (d *diagram) slot(n node) *int32 {
	for i := mix(n.without, n.with, n.level, len(d.unique)); ; i = (i + 1) & (len(d.unique) - 1) {
		if id := d.unique[i]; id == 0 || d.nodes[id] == n {
			return &d.unique[i]
		}
	}
}

func (d *diagram) intern(n node) int32 {
	if 2*len(d.nodes) >= len(d.unique) {
		d.grow()
	}
	slot := d.slot(n)
	if *slot == 0 {
		*slot, d.nodes = int32(len(d.nodes)), append(d.nodes, n)
	}
	return *slot
}

func (d *diagram) grow() {
	size := max(256, 2*len(d.unique))
	if size > 1<<30 {
		work.Abort(work.ErrMemory)
	}
	const bytesEach = 4 + 12/2 + 12/2 // for each place of unique: itself, half a node and half a conjunction
	d.reserve(int64(size) * bytesEach)
	defer d.reserve(-int64(len(d.unique)) * bytesEach)
	d.nodes, d.unique = append(rows.Make[node](0, size/2), d.nodes...), rows.Zeros(size)
	for id := 2; id < len(d.nodes); id++ {
		*d.slot(d.nodes[id]) = int32(id)
	}
	old := d.results
	d.results = rows.Make[conjunction](size/2, size/2)
	for _, c := range old {
		d.results[mix(c.a, c.b, 0, len(d.results))] = c
	}
}

// decide returns the function that tests the variable of a level.
func (d *diagram) decide(level, without, with int32) int32 {
	if without == with {
		return with
	}
	return d.intern(node{level, without, with})
}

func (d *diagram) and(a, b int32) int32 {
	if a > b {
		a, b = b, a
	}
	switch {
	case a == falseNode || a == b:
		return a
	case a == trueNode:
		return b
	}
	if c := d.results[mix(a, b, 0, len(d.results))]; c.a == a && c.b == b {
		return c.result
	}
	d.Spend(6)
	x, y := d.nodes[a], d.nodes[b]
	level := min(x.level, y.level)
	if x.level > level {
		x.without, x.with = a, a
	}
	if y.level > level {
		y.without, y.with = b, b
	}
	result := d.decide(level, d.and(x.without, y.without), d.and(x.with, y.with))
	d.results[mix(a, b, 0, len(d.results))] = conjunction{a, b, result}
	return result
}
