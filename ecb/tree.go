package ecb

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

func newTree(o *ordered, out *listing.Emitter, t tuning) tree {
	if int(o.choices()) <= t.windowSize {
		return tree{newSmallSearch(o, out), out}
	}
	if t.dense(o) {
		return tree{newWideSearch(o, out, t), out}
	}
	return tree{newSparseSearch(o, out, t), out}
}

// tuning picks the search. Tests change it to force every path on small graphs.
type tuning struct {
	windowSize  int
	worthwhile  int // addable vertices that repay filling a window's tables
	denseDegree int // the average degree from which the wide search is faster
}

var defaultTuning = tuning{windowSize: 64, worthwhile: 6, denseDegree: 13}

// dense also requires that the adjacency matrix is no larger than the lists.
func (t tuning) dense(o *ordered) bool {
	n := int(o.choices())
	return !o.oneSided && len(o.adjacent.Items) >= n*max(t.denseDegree, n/32)
}
