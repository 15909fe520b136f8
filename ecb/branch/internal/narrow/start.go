package narrow

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/heap"
)

// placement is an order in the making.
type placement struct {
	vertices []int32
	placed   []bool
}

func (f *Finder) newPlacement() *placement {
	return &placement{make([]int32, 0, f.adjacent.Len()), make([]bool, f.adjacent.Len())}
}

func (p *placement) place(v int32) {
	if !p.placed[v] {
		p.placed[v], p.vertices = true, append(p.vertices, v)
	}
}

// asGiven keeps the order of the input, which often follows its structure. A forced vertex comes when it is needed.
func (f *Finder) asGiven() []int32 {
	p := f.newPlacement()
	for v := range f.adjacent.Len() {
		for _, w := range f.adjacent.Row(v) {
			if !f.optional[w] {
				p.place(w)
			}
		}
		p.place(v)
	}
	return p.vertices
}

// A tieRule says which vertex of the frontier a greedy order tries to finish next.
type tieRule int

const (
	oldestFirst  tieRule = iota // of those with the fewest neighbours to come: moves as a front
	newestFirst                 // likewise: finishes one branch at a time
	breadthFirst                // the oldest, however many are to come
	tieRules
)

// candidate is a vertex with its rank, of which the least is best, and the stamp that breaks ties.
type candidate struct{ rank, stamp, vertex int32 }

func newQueue() *heap.Heap[candidate] {
	return heap.New(func(a, b candidate) bool { return a.rank < b.rank || a.rank == b.rank && a.stamp < b.stamp })
}

// greedy starts anywhere, and again and again places all neighbours of one vertex of the frontier.
func (f *Finder) greedy(random *rand.Rand, rule tieRule) []int32 {
	n, p, queue := f.adjacent.Len(), f.newPlacement(), newQueue()
	toCome, stamp := make([]int32, n), make([]int32, n)
	for v := range n {
		toCome[v] = int32(len(f.adjacent.Row(v)))
	}
	offer := func(v int32) {
		switch {
		case toCome[v] == 0:
		case rule == breadthFirst:
			queue.Push(candidate{min(toCome[v], 2), stamp[v], v})
		case rule == newestFirst:
			queue.Push(candidate{toCome[v], -stamp[v], v})
		default:
			queue.Push(candidate{toCome[v], stamp[v], v})
		}
	}
	for next, counted := random.Int32N(n), 0; len(p.vertices) < int(n); {
		if queue.Len() == 0 {
			p.place(next)
			next = (next + 1) % n
		} else if v := queue.Pop().vertex; toCome[v] > 0 {
			for _, w := range f.adjacent.Row(v) {
				p.place(w)
			}
		}
		for ; counted < len(p.vertices); counted++ {
			v := p.vertices[counted]
			stamp[v] = int32(counted)
			offer(v)
			for _, w := range f.adjacent.Row(v) {
				toCome[w]--
				if p.placed[w] {
					offer(w)
				} else if toCome[w] == 0 { // it costs nothing any more
					p.place(w)
				}
			}
			f.spend(4 + 4*len(f.adjacent.Row(v)))
		}
	}
	return p.vertices
}

// bySubtrees walks a tree of bags from the leaves up, the largest subtree first, and places each vertex when its first
// neighbour is eliminated. At most a logarithmic number of subtrees are then waiting, which suits tree-like graphs.
func (f *Finder) bySubtrees(random *rand.Rand) []int32 {
	eliminated, bags := f.eliminate(random)
	n, rank := len(eliminated), positions(eliminated)
	root := int32(n)
	children, size := make([][]int32, n+1), make([]int, n+1)
	for _, v := range eliminated {
		parent := root
		if len(bags[v]) > 0 {
			parent = slices.MinFunc(bags[v], func(a, b int32) int { return cmp.Compare(rank[a], rank[b]) })
		}
		size[v]++
		size[parent] += size[v]
		children[parent] = append(children[parent], v)
	}
	var downward []int32 // the walk, backwards
	for stack := []int32{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		slices.SortStableFunc(children[v], func(a, b int32) int { return cmp.Compare(size[b], size[a]) })
		stack, downward = append(stack[:len(stack)-1], children[v]...), append(downward, v)
	}
	p := f.newPlacement()
	for _, v := range slices.Backward(downward[1:]) {
		for _, w := range f.adjacent.Row(v) {
			p.place(w)
		}
		p.place(v)
	}
	return p.vertices
}

// eliminate removes a vertex of least degree and joins its neighbours, until none is left. It returns the vertices
// in that order, and for each the neighbours that it had then. A bag too wide for any sweep is not joined.
func (f *Finder) eliminate(random *rand.Rand) (eliminated []int32, bags [][]int32) {
	const maxJoined = 32
	p, queue := f.newPlacement(), newQueue()
	bags = make([][]int32, f.adjacent.Len())
	for v := range f.adjacent.Len() {
		bags[v] = slices.Clone(f.adjacent.Row(v))
		queue.Push(candidate{int32(len(bags[v])), random.Int32(), v})
	}
	for queue.Len() > 0 {
		next := queue.Pop()
		v := next.vertex
		if p.placed[v] || int(next.rank) != len(bags[v]) {
			continue
		}
		p.place(v)
		for _, w := range bags[v] {
			if len(bags[v]) <= maxJoined {
				bags[w] = append(bags[w], bags[v]...)
				slices.Sort(bags[w])
			}
			bags[w] = slices.DeleteFunc(slices.Compact(bags[w]), func(u int32) bool { return u == v || u == w })
			queue.Push(candidate{int32(len(bags[w])), random.Int32(), w})
			f.spend(15 + 2*len(bags[w]))
		}
	}
	return p.vertices, bags
}
