package rows

// This file is partition refinement (Paige and Tarjan 1987). A class is a range of
// one array. The elements that move are swapped to one end of their range and
// become a new class; the others keep theirs and are never visited.

// Partition is an ordered partition of 0 … n-1 that can be refined in time
// proportional to the elements that move.
type Partition struct {
	Order   []int32 // the elements, class by class
	Classes []Class
	where   []place
	touched []int32
}

// Class is the elements Order[From:To].
type Class struct{ From, To, moved int32 }

type place struct{ index, class int32 }

// NewPartition returns the partition with one class.
func NewPartition(n int32) *Partition {
	p := &Partition{Order: Identity(n), Classes: Make[Class](1, n+1), where: Make[place](n, n)}
	p.Classes[0].To = n
	for i := range n {
		p.where[i].index = i
	}
	return p
}

// ClassOf returns the class that holds x.
func (p *Partition) ClassOf(x int32) Class { return p.Classes[p.where[x].class] }

// Index returns the place of x in Order.
func (p *Partition) Index(x int32) int32 { return p.where[x].index }

// Move brings x to the front of its class, or the back. Between two calls of
// Split each element moves at most once, and all move the same way.
func (p *Partition) Move(x int32, front bool) {
	at := &p.where[x]
	c := &p.Classes[at.class]
	if c.moved == 0 {
		p.touched = append(p.touched, at.class)
	}
	to := c.To - 1 - c.moved
	if front {
		to = c.From + c.moved
	}
	c.moved++
	y := p.Order[to]
	p.Order[at.index], p.Order[to] = y, x
	p.where[y].index = at.index
	at.index = to
}

// Split parts the moved elements of each class from the others.
func (p *Partition) Split(front bool) {
	for _, id := range p.touched {
		c := &p.Classes[id]
		moved := c.moved
		c.moved = 0
		switch {
		case moved == c.To-c.From:
		case front:
			c.From += moved
			p.newClass(c.From-moved, c.From)
		default:
			c.To -= moved
			p.newClass(c.To, c.To+moved)
		}
	}
	p.touched = p.touched[:0]
}

// Arrange sorts a whole class into runs of equal key. sorted holds each of its
// elements, in increasing order.
func (p *Partition) Arrange(sorted []Keyed) {
	id := p.where[sorted[0].ID()].class
	base := p.Classes[id].From
	for i, pair := range sorted {
		at := base + int32(i)
		p.Order[at], p.where[pair.ID()].index = pair.ID(), at
		if i > 0 && pair.Key() != sorted[i-1].Key() {
			p.newClass(p.Classes[id].From, at)
			p.Classes[id].From = at
		}
	}
}

func (p *Partition) newClass(from, to int32) {
	for _, x := range p.Order[from:to] {
		p.where[x].class = int32(len(p.Classes))
	}
	p.Classes = append(p.Classes, Class{From: from, To: to})
}
