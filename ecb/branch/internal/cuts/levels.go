// This file counts vertices, where the elements are one side of a bipartite graph. Call an element an edge, and its
// neighbours its vertices; a hypergraph is β-acyclic exactly when its dual is, so that serves either side.
//
// Take a set S of vertices and a family of edges, each cut down to S. The edges of the family that a solution keeps
// are still β-acyclic, so they have a join tree. Each vertex lies in a subtree, which has one more edge than links, so
//
//	vertices covered = Σ size of an edge − Σ size of a link,
//
// where a link's size is what its two ends share. At level k = 1, 2, … look at the edges and links of size k or more.
// They form a forest, with as many trees as it has more edges than links. Summed over the levels,
//
//	vertices covered = Σ trees at level k.
//
// Now group the whole family at each level: those of size k or more, joined wherever two share k vertices or more.
// A tree lies within one group, so each group that has a kept edge has a tree of its own. Let any one edge lead each
// group. Then the number of groups led by kept edges, over all levels, is at most the number of vertices that the
// family covers. That is the row. Equal and nested edges need no care, as they fall into one group.
//
// A level that every edge of the family reaches has a tree whichever edge is kept. So it may instead go without
// leaders, and take 1 from the limit; level 1 always does. If no edge is kept, the row holds as the limit is not
// negative.
//
// An edge leads every level above the most that it shares with another, so this implies the simpler row in which each
// edge brings its size less that overlap. Building it costs the sum of the squared degrees of S.

package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// levels builds a family edge by edge, with its groups.
type levels struct {
	*Finder
	size    []int32      // by edge: its vertices in S
	offered []rows.Keyed // the edges that meet S
	family  []member
	holders []int32 // beside the adjacency of each vertex of S: the members that hold it
	held    []int32 // by vertex: how many those are
	nodes   []node
	led     []float64 // by level

	// What the edge on offer meets.
	trace    []int32 // its vertices in S
	shared   []int32 // by member
	touched  []int32 // the members that share anything
	met      []meeting
	heaviest []int32 // by level: the root that would lead, or -1 for the edge itself
	closest  int32   // the edge that shares the most, or -1 if none shares two
	offer    int32
}

// A member is an edge of the family. Its node at level k ≥ 2 is nodes[base+k].
type member struct{ edge, size, base int32 }

// A node is a member at one level, in a union-find whose roots are the leaders.
type node struct {
	parent int32
	offer  int32 // the last that met it
	worth  float64
}

type meeting struct{ level, root int32 }

func newLevels(f *Finder) *levels {
	n := f.graph.Adjacent.Len()
	return &levels{
		Finder: f, size: make([]int32, n), held: make([]int32, n), shared: make([]int32, n),
		holders: make([]int32, len(f.graph.Adjacent.Items)),
	}
}

// maxOverlaps bounds the work for one row. A family that is cut short still gives a true one.
const maxOverlaps = 1 << 28

// build chooses a family for the set. An edge joins if what it adds is more than lossFactor times what it takes away by
// joining groups.
func (l *levels) build(set []int32, lossFactor float64, row *packing.Row) {
	l.family, l.nodes, l.offer = l.family[:0], l.nodes[:0], 0
	l.rankEdges(set)
	overlaps := 0
	for _, offered := range l.offered {
		edge := offered.ID()
		read := l.meet(edge)
		gain, loss := l.weigh(edge)
		if gain > lossFactor*loss {
			l.join(edge)
		}
		overlaps += read
		if !l.proceed(read+15*len(l.met)+100) || overlaps > maxOverlaps {
			break
		}
	}
	l.write(1, row)
}

// rankEdges lists the edges with two vertices or more in the set, the most promising first.
func (l *levels) rankEdges(set []int32) {
	edges := l.touched[:0]
	for _, v := range set {
		l.held[v], l.credit[v] = 0, 0
		for _, edge := range l.graph.Adjacent.Row(v) {
			if l.size[edge] == 0 {
				edges = append(edges, edge)
			}
			l.size[edge]++
		}
	}
	l.offered = l.offered[:0]
	bySize, noise := l.random.Float64(), 0.3*l.random.Float64()
	least, most := l.sizesFor(edges)
	for _, edge := range edges {
		if size := l.size[edge]; least <= size && size <= most && l.status[edge] != ground.Absent {
			promise := l.worth(edge) * (1 + bySize*float64(min(size-2, 100))) * (1 + noise*l.random.Float64())
			l.offered = append(l.offered, rows.WithKey(1<<30-int32(promise*(1<<20)), edge))
		}
		l.size[edge] = 0
	}
	l.touched = edges
	slices.Sort(l.offered)
	l.proceed(20*len(edges) + 60*len(l.offered))
}

// sizesFor returns the sizes that the family may have, which under limitsSizes start or end at that of a random edge.
// Small edges keep levels from going without leaders, and large ones hide the cycles within them.
func (l *levels) sizesFor(edges []int32) (least, most int32) {
	if !l.limitsSizes || len(edges) == 0 {
		return 2, math.MaxInt32
	}
	size := l.size[edges[l.random.IntN(len(edges))]]
	if l.random.IntN(3) == 0 {
		return max(size, 3), math.MaxInt32
	}
	return 2, max(size, 2)
}

// worth is never 0, so that an edge which is not kept now still joins a row where it does no harm.
func (l *levels) worth(edge int32) float64 { return l.kept[edge] + 0.01 }

// meet finds the groups that the edge would join, and returns how many overlaps it read.
func (l *levels) meet(edge int32) (read int) {
	l.offer++
	l.trace, l.met = l.trace[:0], l.met[:0]
	touched, shared := l.touched[:0], l.shared
	for _, v := range l.graph.Adjacent.Row(edge) {
		if !l.inSet[v] {
			continue
		}
		l.trace = append(l.trace, v)
		for _, i := range l.holdersOf(v) {
			if shared[i] == 0 {
				touched = append(touched, i)
			}
			shared[i]++
		}
		read += int(l.held[v])
	}
	l.touched = touched
	for _, i := range touched {
		for level := shared[i]; level >= 2; level-- {
			root := l.root(l.family[i].base + level)
			if l.nodes[root].offer == l.offer { // then so are the groups around it, at the lower levels
				break
			}
			l.nodes[root].offer = l.offer
			l.met = append(l.met, meeting{level, root})
		}
	}
	l.closest = -1
	most := int32(1)
	for _, i := range touched {
		if shared[i] > most {
			l.closest, most = l.family[i].edge, shared[i]
		}
		shared[i] = 0
	}
	return read + 6*len(touched) + 2*len(l.graph.Adjacent.Row(edge))
}

func (l *levels) holdersOf(v int32) []int32 { return l.holders[l.graph.Adjacent.Start[v]:][:l.held[v]] }

func (l *levels) root(i int32) int32 {
	for l.nodes[i].parent != i {
		l.nodes[i].parent = l.nodes[l.nodes[i].parent].parent
		i = l.nodes[i].parent
	}
	return i
}

// weigh picks the leaders of the groups that the edge would make. It returns the worth that the edge would add as a
// leader, and that of the leaders that would give way to others.
func (l *levels) weigh(edge int32) (gain, loss float64) {
	l.heaviest = l.heaviest[:0]
	for range len(l.trace) + 1 {
		l.heaviest = append(l.heaviest, -1)
	}
	for _, m := range l.met {
		loss += l.nodes[m.root].worth
		if other := l.heaviest[m.level]; other < 0 || l.nodes[m.root].worth > l.nodes[other].worth {
			l.heaviest[m.level] = m.root
		}
	}
	worth := l.worth(edge)
	for level := 2; level <= len(l.trace); level++ {
		leader := 0.0
		if root := l.heaviest[level]; root >= 0 {
			leader = l.nodes[root].worth
		}
		loss -= leader
		if worth > leader {
			gain += worth - leader
			l.heaviest[level] = -1
		}
	}
	return gain, max(loss, 0)
}

// join makes the edge on offer a member.
func (l *levels) join(edge int32) {
	m := member{edge: edge, size: int32(len(l.trace)), base: int32(len(l.nodes)) - 2}
	for level := int32(2); level <= m.size; level++ {
		if l.heaviest[level] < 0 {
			l.heaviest[level] = m.base + level
		}
		l.nodes = append(l.nodes, node{parent: l.heaviest[level], worth: l.worth(edge)})
	}
	for _, group := range l.met {
		l.nodes[group.root].parent = l.heaviest[group.level]
	}
	for _, v := range l.trace {
		l.held[v]++
		l.holdersOf(v)[l.held[v]-1] = int32(len(l.family))
		// The row would lose nothing of this edge with a vertex that is part of its largest overlap.
		if l.closest < 0 || !l.adjacent(l.closest, v) {
			l.credit[v] += l.kept[edge]
		}
	}
	l.family = append(l.family, m)
}

// write sets the row from the family. A level does without its leaders if it may, and they would add up to no more
// than 1 with the given share of each kept.
func (l *levels) write(share float64, row *packing.Row) {
	row.Terms, row.Limit = row.Terms[:0], 0
	if len(l.family) == 0 {
		return
	}
	led := l.ledByLevel()
	isLeaderless := func(level int32) bool { return int(level) < len(led) && share*led[level] <= 1 }
	for _, m := range l.family {
		term := packing.Term{Vertex: m.edge}
		for level := int32(2); level <= m.size; level++ {
			if l.leads(m, level) && !isLeaderless(level) {
				term.Times++
			}
		}
		if term.Times > 0 {
			row.Terms = append(row.Terms, term)
		}
	}
	for _, v := range l.set {
		if l.held[v] > 0 {
			row.Limit++
		}
	}
	for level := int32(1); int(level) < len(led); level++ {
		if isLeaderless(level) {
			row.Limit--
		}
	}
}

func (l *levels) leads(m member, level int32) bool {
	return l.nodes[m.base+level].parent == m.base+level
}

// ledByLevel returns how much is kept of the leaders at each level that every member reaches.
func (l *levels) ledByLevel() []float64 {
	least := slices.MinFunc(l.family, func(a, b member) int { return cmp.Compare(a.size, b.size) }).size
	l.led = append(l.led[:0], make([]float64, least+1)...)
	for _, m := range l.family {
		for level := int32(2); level <= least; level++ {
			if l.leads(m, level) {
				l.led[level] += l.kept[m.edge]
			}
		}
	}
	return l.led
}

// writeForEvenShares rewrites the last row, which was written for a fractional solution that keeps all. It supposes
// instead that of every edge the same share is kept, about as much as the row allows.
func (l *levels) writeForEvenShares(row *packing.Row) {
	l.write(float64(row.Limit)/(float64(row.Limit)+max(row.Violation(l.kept), 0)+1), row)
}

// attract credits each vertex outside the set with the edges that v is the first to tie to the set.
func (l *levels) attract(v int32) {
	for _, edge := range l.graph.Adjacent.Row(v) {
		if l.kept[edge] == 0 || l.isNear[edge] {
			continue
		}
		l.pull(edge, 0)
		for _, w := range l.graph.Adjacent.Row(edge) {
			l.pull(w, l.kept[edge])
		}
		l.proceed(2 * len(l.graph.Adjacent.Row(edge)))
	}
}
