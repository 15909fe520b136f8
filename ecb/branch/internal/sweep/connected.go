// This file keeps a sweep to the connected solutions, whose elements all lie in one component.
//
// The links of a state already tell the components apart: only vertices on open 4-cycles interrupt a link, and those
// have slots, so a path joins two slots exactly when a chain of links does. Tidying drops only vertices whose links
// another has. A component is finished when its last vertex is forgotten, which is then linked to nothing. A solution
// is connected unless a finished component has an element, and another component has one too. So a state gains
//
//   - whether a component with an element is finished, and
//   - which vertices are bare: not elements, and so far beside none. No two such are adjacent, so each is a component.
//
// A vertex on no hole still joins others, so the whole problem is swept, with hardly any reduction.

package sweep

import (
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
)

// CountConnected is [Count] for the connected solutions. It takes the graph of a whole problem in place of a part.
// Some vertex of that must not be absent.
func CountConnected(whole *ground.Graph, meter *work.Meter, setup tally.Setup) tally.Method {
	c := newCounter(whole, meter, setup)
	c.connected = true
	return c
}

// components is what a state knows of them beside its links.
type components struct {
	bare     slots
	finished int // of those with an element
}

// join notes the vertex of a move, with its present neighbours.
func (c *components) join(m *move, neighbors slots) {
	c.bare &^= neighbors
	if m.fixed && neighbors == 0 {
		c.bare |= only(m.slot)
	}
}

// forgetLast notes that a slot was the last of its component.
func (c *components) forgetLast(slot int) {
	if c.bare&only(slot) == 0 {
		c.finished++
	}
	c.bare &^= only(slot)
}

// fallenApart reports whether two elements can never be joined.
func (f *frontier) fallenApart() bool {
	return f.finished > 1 || f.finished == 1 && f.present&^f.bare != 0
}

// pack needs one word, as the last slot is never used.
func (c components) pack() uint64 { return c.bare | uint64(c.finished)<<usableSlots }

func unpackComponents(word uint64) components {
	return components{bare: word &^ only(usableSlots), finished: int(word >> usableSlots)}
}
