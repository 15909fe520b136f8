// Package search holds the tuned forms of ECB. Each walks the family tree of
// ecb/paper.go, which is the place to learn the algorithm; they differ in how
// they hold WS(X) and AWS(X).
//
//	state.go                    the walk at any size, in lists, within the paper's bounds
//
// For graphs:
//
//	sparse.go                   when that walk opens a window
//	wide.go                     dense or small graphs, each set in several words
//	word.go, window.go          up to 64 vertices, each set in one word
//
// For one side of a hypergraph:
//
//	side.go                     when that walk opens a window
//	pages.go                    its updates, 64 edges at a time
//	sidewindow.go, exits.go     up to 64 edges, each set in one word
//	sidewide.go                 dense hypergraphs of up to 64 vertices, with no state
//
// A window is up to 64 elements with a bit each, so that a set of them is one machine word. The general searches hand a
// subtree to a window as soon as it fits, and batch.go collects the solutions found there. An exit is a child that adds
// an element outside the window. docs/reference/performance.md says where each of them wins.
//
// To spoil a vertex is to end its being weak-simplicial, or addable, by joining the solution. So X+v is a child of X
// when v is addable and spoils every larger vertex of WS(X). A vertex is good while it is in WS(X) or AWS(X).
package search

import "github.com/nestpoint/nestpoint/ecb/internal/listing"

// self is the step from a subtree to its root alone. Any other step is the
// vertex that a child adds.
const self = -1

// splitSelf separates a final self from a path.
func splitSelf(path []int32) (vertices []int32, alone bool) {
	if last := len(path) - 1; last >= 0 && path[last] == self {
		return path[:last], true
	}
	return path, false
}

// tree makes a listing.Walker of a search that knows the family tree.
type tree struct {
	search
	out *listing.Emitter
}

type search interface {
	// walk emits the solution that path leads to, and unless alone its descendants.
	walk(path []int32, alone bool)
	// children returns the vertices that its children add, largest first.
	children(path []int32) []int32
}

func (t tree) Walk(path []int32) { t.walk(splitSelf(path)) }

func (t tree) Split(path []int32) []int32 {
	if _, alone := splitSelf(path); alone || len(path) >= t.out.MaxSize {
		return nil
	}
	if children := t.children(path); len(children) > 0 {
		return append([]int32{self}, children...)
	}
	return nil
}

func (t tree) Weight(path []int32) int { return len(t.Split(path)) }

// NewWalker returns the search that suits g. A step of its paths is a vertex.
func NewWalker(g *Graph, out *listing.Emitter, t Tuning) listing.Walker {
	switch {
	case g.oneSided && t.denseSide(g):
		return tree{newWideSideSearch(g, out), out}
	case g.oneSided:
		return tree{newSideSearch(g, out, t), out}
	case int(g.Elements()) <= t.WindowSize || t.dense(g):
		return tree{newWideSearch(g, out, t), out}
	}
	return tree{newSparseSearch(g, out, t), out}
}

// Tuning picks the search. Tests pass others than the default, to force every path on small graphs.
type Tuning struct {
	WindowSize  int // the most vertices in a window, up to 64
	Worthwhile  int // addable vertices that repay filling a window's tables
	DenseDegree int // the average degree from which the wide search is faster

	// For one-sided problems.
	DenseOverlap float64 // the overlap from which the wide search is faster
	PageWords    int     // up to this size the matrix is kept as bits, though lists be smaller; negative for never
	AlwaysOpen   bool    // open windows even without credit
}

// DefaultTuning returns the values that measured best.
func DefaultTuning() Tuning {
	return Tuning{WindowSize: 64, Worthwhile: 6, DenseDegree: 13, DenseOverlap: 1.25, PageWords: 1 << 17}
}

// dense also requires that the adjacency matrix is no larger than the lists.
func (t Tuning) dense(g *Graph) bool {
	n := int(g.Elements())
	return len(g.adjacent.Items) >= n*max(t.DenseDegree, n/32)
}

func (t Tuning) paged(g *Graph) bool {
	words := g.pageCount() * int(g.fixed())
	return t.PageWords >= 0 && words <= max(t.PageWords, len(g.adjacent.Items))
}

// denseSide reports whether the wide search suits a one-sided problem. The overlap is the mean number
// of vertices that two of three random edges have and the third has not. A cycle of three edges takes
// three such vertices, so where they are common few edges stay addable.
func (t Tuning) denseSide(g *Graph) bool {
	const maxEdges = 1 << 15 // their tables take half a kilobyte each
	if g.fixed() > 64 || int(g.Elements()) <= t.WindowSize || g.Elements() > maxEdges {
		return false
	}
	overlap := 0.0
	for u := g.Elements(); u < g.adjacent.Len(); u++ {
		share := float64(len(g.adjacent.Row(u))) / float64(g.Elements())
		overlap += share * share * (1 - share)
	}
	return overlap >= t.DenseOverlap
}
