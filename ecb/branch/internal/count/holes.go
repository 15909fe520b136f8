// This file counts by listing the holes, and building the decision diagram of the sets that contain none (Toda 2013).
// It serves the one kind of part that suits neither other method: a nearly complete bipartite graph, such as that of
// edges which each lack only a few vertices. That is wide, and has many solutions, but few holes. So it gives up as
// soon as the holes are many.

package count

import (
	"math/big"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/narrow"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// holeLister counts a part from its holes. What it has built outlasts an abort.
type holeLister struct {
	*work.Meter
	tally.Scale
	*ground.Graph
	used, limit int64

	order    []int32 // the vertices
	level    []int32 // by vertex; -1 for an included one
	elements []int32 // by level
	searched int     // how many vertices of order have had their holes listed
	holes    rows.Rows
	blocked  []int32 // by vertex: how many vertices of the path keep it off
	path     []int32
	paths    int // tried from the vertex at hand

	families *diagram // zero-suppressed, of the holes
	family   int32
	avoiders []int32 // by family: the function that says a set contains none of it
	sets     *diagram
	counts   []*big.Int // by node of sets
}

// ListHoles is the method that builds a decision diagram from the list of holes.
func ListHoles(g *ground.Graph, m *work.Meter, setup tally.Setup) tally.Method {
	w := &holeLister{Meter: m, Scale: setup.Scale, Graph: g, limit: setup.Limit}
	w.families, w.sets = newDiagram(m, w.reserve), newDiagram(m, w.reserve)
	return w
}

func (w *holeLister) reserve(bytes int64) {
	w.used += bytes
	if w.used > w.limit {
		work.Abort(work.ErrMemory)
	}
}

func (w *holeLister) Memory() int64 { return w.used }

// The largest part that the method takes on. Its vertices bound the depth of every recursion.
const (
	maxVertices = 512
	maxHoles    = 1 << 15

	// A sparse part has countless induced paths that close no hole. They take no memory, so without this
	// bound a count whose other methods have run out of it would never end.
	maxPathsFromAVertex = 1 << 22
)

func (w *holeLister) Solve() *tally.Product {
	if w.Adjacent.Len() > maxVertices {
		work.Abort(work.ErrMemory)
	}
	if w.order == nil {
		w.arrange()
	}
	for w.searched < len(w.order) {
		w.listHoles()
	}
	if w.avoiders == nil {
		w.gatherHoles()
	}
	root := w.avoid(w.family)
	if w.counts == nil {
		w.reserve(8 * int64(len(w.sets.nodes)))
		w.counts = make([]*big.Int, len(w.sets.nodes))
		w.counts[falseNode], w.counts[trueNode] = new(big.Int), tally.One
	}
	return w.productFrom(0, root)
}

func (w *holeLister) arrange() {
	optional := make([]bool, len(w.Initial))
	for v, status := range w.Initial {
		optional[v] = status == ground.Undecided
	}
	finder := narrow.NewFinder(&w.Adjacent, optional, w.Meter)
	finder.Improve()
	finder.Improve()
	w.order = finder.Best.Vertices
	w.level, w.blocked = make([]int32, len(w.order)), make([]int32, len(w.order))
	for _, v := range w.order {
		w.level[v] = -1
		if w.Initial[v] == ground.Undecided {
			w.level[v], w.elements = int32(len(w.elements)), append(w.elements, w.Element[v])
		}
	}
}

// listHoles lists the holes on which the next vertex of the order comes first.
func (w *holeLister) listHoles() {
	kept := w.holes
	defer func() {
		if w.path != nil { // cut short: this vertex starts over
			w.holes.Start, w.holes.Items = w.holes.Start[:len(kept.Start)], w.holes.Items[:len(kept.Items)]
			w.path = nil
			clear(w.blocked)
			for _, v := range w.order[:w.searched] {
				w.blocked[v] = far
			}
		}
	}()
	first := w.order[w.searched]
	w.paths = 0
	w.blocked[first], w.path = far, append(w.path[:0], first)
	around := slices.DeleteFunc(slices.Clone(w.Adjacent.Row(first)), func(v int32) bool { return w.blocked[v] != 0 })
	// A neighbour of the first vertex can only close the hole. Once it has been
	// the second vertex it cannot even do that, so that each hole comes once.
	for _, v := range around {
		w.blocked[v] = closing
	}
	for i, second := range around {
		w.blocked[second] = far
		w.extend(second, len(around)-1-i)
	}
	for _, v := range around {
		w.blocked[v] = 0
	}
	w.searched, w.path = w.searched+1, nil
}

// An entry of blocked has far for each vertex of the path that it is beside, and closing if it is a neighbour of the
// first that may still end a hole.
const closing, far = 1, 2

// extend adds v to the induced path. closers is how many vertices can still close that into a hole.
func (w *holeLister) extend(v int32, closers int) {
	around := w.Adjacent.Row(v)
	w.Spend(1 + len(around)/2)
	w.paths++
	if w.paths > maxPathsFromAVertex {
		work.Abort(work.ErrMemory)
	}
	w.path = append(w.path, v)
	for _, u := range around {
		if w.blocked[u] == closing {
			closers--
			if len(w.path) != 3 {
				w.addHole(u)
			}
		}
		w.blocked[u] += far
	}
	for _, u := range around {
		if w.blocked[u] == far && closers > 0 {
			w.extend(u, closers)
		}
	}
	for _, u := range around {
		w.blocked[u] -= far
	}
	w.path = w.path[:len(w.path)-1]
}

func (w *holeLister) addHole(last int32) {
	w.Spend(8 * len(w.path)) // which includes its later sorting
	if w.holes.Len() == maxHoles {
		work.Abort(work.ErrMemory)
	}
	start := len(w.holes.Items)
	if start+len(w.path) >= cap(w.holes.Items) {
		w.reserve(8 * int64(start+len(w.path)+1))
		w.holes.Items = rows.Reserve(w.holes.Items, len(w.path)+1)
	}
	for _, v := range append(w.path, last) {
		if w.level[v] >= 0 {
			w.holes.Items = append(w.holes.Items, w.level[v])
		}
	}
	slices.Sort(w.holes.Items[start:])
	w.holes.EndRow()
}

func (w *holeLister) gatherHoles() {
	sorted := rows.Identity(w.holes.Len())
	slices.SortFunc(sorted, func(a, b int32) int {
		w.Watch()
		return slices.Compare(w.holes.Row(a), w.holes.Row(b))
	})
	w.family = w.familyOf(sorted, 0)
	w.avoiders, w.holes = make([]int32, len(w.families.nodes)), rows.Rows{}
}

// familyOf returns the diagram of sorted holes that agree in their first depth
// levels, less those levels.
func (w *holeLister) familyOf(holes []int32, depth int) int32 {
	if len(holes) > 0 && len(w.holes.Row(holes[0])) == depth {
		return trueNode // the others contain this one
	}
	family := int32(falseNode)
	for len(holes) > 0 {
		w.Watch()
		from := len(holes) - 1
		level := w.holes.Row(holes[from])[depth]
		for from > 0 && w.holes.Row(holes[from-1])[depth] == level {
			from--
		}
		family, holes = w.families.intern(node{level, family, w.familyOf(holes[from:], depth+1)}), holes[:from]
	}
	return family
}

// avoid returns the diagram of the sets that contain no member of a family. With no members that is true, and with
// the empty set as a member it is false.
func (w *holeLister) avoid(family int32) int32 {
	if family <= trueNode {
		return trueNode - family
	}
	if w.avoiders[family] == falseNode {
		n := w.families.nodes[family]
		without := w.avoid(n.without)
		w.avoiders[family] = w.sets.decide(n.level, without, w.sets.and(without, w.avoid(n.with)))
	}
	return w.avoiders[family]
}

// skipped returns the elements from a level down to a node, which are free.
func (w *holeLister) skipped(from, id int32) []int32 {
	return w.elements[from:min(int(w.sets.nodes[id].level), len(w.elements))]
}

func (w *holeLister) count(id int32) *big.Int {
	if w.counts[id] == nil {
		n := w.sets.nodes[id]
		below := func(id int32) *big.Int { return w.WithFree(w.count(id), len(w.skipped(n.level+1, id))) }
		count := w.Either(below(n.without), below(n.with))
		w.reserve(tally.Bytes(count))
		w.counts[id] = count
		w.Spend(int(tally.Bytes(count)) / 4)
	}
	return w.counts[id]
}

func (w *holeLister) productFrom(level, id int32) *tally.Product {
	switch id {
	case falseNode:
		return tally.Nothing
	case trueNode:
		return w.Product(w.skipped(level, id))
	}
	unfold := func() (int32, *tally.Product, *tally.Product) {
		n := w.sets.nodes[id]
		return w.elements[n.level], w.productFrom(n.level+1, n.without), w.productFrom(n.level+1, n.with)
	}
	return w.Product(w.skipped(level, id), &tally.Choice{Count: w.count(id), Unfold: unfold})
}
