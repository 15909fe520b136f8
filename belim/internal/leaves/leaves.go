// Package leaves deletes the leaves of a graph, the nodes with at most one
// neighbour, again and again until none is left.
//
// Each node keeps the xor of the neighbours that it has left, which for a leaf
// is its one neighbour. So after one pass over the graph a deletion takes
// constant time and reads no list of neighbours.
package leaves

import (
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/store"
)

// Gone is the degree of a deleted node.
const Gone = -1

// Node is what is left of a node. Its fields lie together because the nodes are
// visited at random.
type Node struct {
	Degree int32 // how many neighbours are left, or Gone
	xor    int32 // of those neighbours
}

// Other returns the second neighbour of a node that has two, given the first.
func (n Node) Other(neighbor int32) int32 { return n.xor ^ neighbor }

// Peeler is a graph from which nodes are being deleted.
type Peeler struct {
	Nodes   []Node
	waiting []int32 // the leaves that are not yet deleted
}

// New returns a peeler that has deleted nothing of g.
func New(g store.Nodes) *Peeler {
	n := g.Len()
	nodes, waiting := rows.Make[Node](n, n), rows.Room(n)
	for v := range n {
		around, offset := g.Neighbors(v)
		xor := int32(0)
		for _, w := range around {
			xor ^= offset + w
		}
		nodes[v] = Node{int32(len(around)), xor}
		if len(around) <= 1 {
			waiting = append(waiting, v)
		}
	}
	return &Peeler{nodes, waiting}
}

// Left reports whether v is still there.
func (p *Peeler) Left(v int32) bool { return p.Nodes[v].Degree != Gone }

// Detach takes v from the neighbours of w. To delete a node that is no leaf, set
// its degree to Gone and detach it from each neighbour that is left.
func (p *Peeler) Detach(v, w int32) {
	node := &p.Nodes[w]
	node.xor ^= v
	node.Degree--
	if node.Degree == 1 {
		p.waiting = append(p.waiting, w)
	}
}

// Peel deletes leaves until none is left, and returns them in that order. It
// tells detached, unless that is nil, of each leaf v that leaves a neighbour w.
func (p *Peeler) Peel(detached func(v, w int32)) []int32 {
	for i := 0; i < len(p.waiting); i++ {
		v := p.waiting[i]
		leaf := p.Nodes[v]
		p.Nodes[v].Degree = Gone
		if leaf.Degree == 0 {
			continue
		}
		p.Detach(v, leaf.xor)
		if detached != nil {
			detached(v, leaf.xor)
		}
	}
	deleted := p.waiting
	p.waiting = deleted[len(deleted):]
	return deleted
}
