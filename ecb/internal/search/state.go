package search

// This file keeps WS(X) and AWS(X) within the paper's bounds (Lemmas 19 and 20, Theorem 21). Comparing two
// neighbourhoods afresh, as ecb/paper.go does, would cost Δ each time. Here one scan of all within distance two of the
// added vertex counts the common neighbours for all of them at once. The neighbours of a weak-simplicial vertex form a
// chain (Lemma 6), so from then on counts and degrees tell which neighbourhood holds which.

import (
	"math"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// state is a solution X with WS(X) and AWS(X), in O(n + m) space. Both sets only
// shrink as X grows, so one log of at most n removals can undo any path.
type state struct {
	*Graph
	out *listing.Emitter

	// enter emits as many descendants of X as a window serves, and returns the next vertex to add, or -1. It may leave
	// the state at a descendant.
	enter func() int32

	ws, aws orderedSet
	vertex  []vertexState
	inside  []int32 // N_X(v) as a stack, in the place that v has in adjacent.Items
	steps   []step
	x       []int32      // as elements
	spoiled []removal    // the log
	pages   *pagedUpdate // nil unless the problem is one-sided and its matrix small

	stamp           uint64
	spoiledAtDegree []uint64 // by least degree: the stamp, once such a vertex is spoiled
	second          []int32  // the vertices that countCommonNeighbors last met at distance two
	candidates      []int32
}

type vertexState struct {
	start, degree int32 // of N_X in inside

	// What countCommonNeighbors last found, for a vertex v. Each call takes a new stamp, so that nothing needs
	// clearing: seen is that stamp if this vertex is adjacent to N_X(v), and the stamp plus one if it is in N_X(v).
	shared, least int32 // the number and the least degree of the common neighbours in X
	seen          uint64
}

type step struct {
	vertex int32
	logged int32  // the length of the log before
	cursor int32  // children come in falling order, and the search for more goes on below this vertex
	found  uint64 // the children at or above the cursor that are found and not yet visited, a bit for each
}

func (s *step) resumeBelow(v int32) { s.cursor, s.found = v, 0 }

// removal is what left one word of WS and of AWS.
type removal struct {
	word    int32
	ws, aws uint64
}

func newState(g *Graph, out *listing.Emitter, enter func() int32) *state {
	n := g.adjacent.Len()
	s := &state{
		Graph: g, out: out, enter: enter, ws: newOrderedSet(n), aws: newOrderedSet(n),
		vertex: make([]vertexState, n), inside: make([]int32, len(g.adjacent.Items)),
	}
	most := 0
	for v := range n {
		s.vertex[v].start = g.adjacent.Start[v]
		most = max(most, len(g.adjacent.Row(v)))
	}
	s.spoiledAtDegree = make([]uint64, most+1)
	for v := range n {
		if v < g.Elements() {
			s.aws.add(v)
		} else {
			s.link(v)
		}
	}
	s.steps = append(s.steps, step{vertex: -1, cursor: n})
	return s
}

func (s *state) top() *step { return &s.steps[len(s.steps)-1] }

// byDegree returns a key that holds v in its low half, and sorts by its degree in X.
func (s *state) byDegree(v int32) uint64 { return uint64(s.vertex[v].degree)<<32 | uint64(v) }

// around returns N_X(v).
func (s *state) around(v int32) []int32 {
	at := &s.vertex[v]
	return s.inside[at.start : at.start+at.degree]
}

func (s *state) link(v int32) {
	for _, u := range s.adjacent.Row(v) {
		at := &s.vertex[u]
		s.inside[at.start+at.degree] = v
		at.degree++
	}
}

// countCommonNeighbors marks the neighbours in X of the addable v, and the neighbours of
// those: all of them, or only the ones in X, which form a chain graph with
// O(tΔ) edges (Lemmas 17 and 18).
func (s *state) countCommonNeighbors(v int32, all bool) {
	s.stamp += 2
	s.second = s.second[:0]
	for _, w := range s.around(v) {
		s.vertex[w].seen = s.stamp + 1
		degree, next := s.vertex[w].degree, s.around(w)
		if all {
			next = s.adjacent.Row(w)
		}
		for _, u := range next {
			at := &s.vertex[u]
			if at.seen != s.stamp {
				at.seen, at.shared, at.least = s.stamp, 0, math.MaxInt32
				s.second = append(s.second, u)
			}
			at.shared++
			at.least = min(at.least, degree)
		}
	}
}

// spoilsNeighbor reports whether v, after countCommonNeighbors(v), spoils its neighbour u: whether u has a neighbour in
// X that is incomparable to v (Lemmas 13 and 15).
func (s *state) spoilsNeighbor(v, u int32) bool {
	degree := s.vertex[v].degree
	for _, w := range s.around(u) {
		at, shared := &s.vertex[w], int32(0)
		if at.seen == s.stamp {
			shared = at.shared
		}
		adjacent, incomparable := at.seen == s.stamp+1, shared < at.degree && shared < degree
		if adjacent || incomparable {
			return true
		}
	}
	return false
}

// spoilsSecond reports whether v, after countCommonNeighbors(v), spoils u at distance two: whether v is adjacent to a
// neighbour of u and not to a larger one (Lemmas 14 and 16). Those neighbours form a chain, so their degrees tell which
// is larger.
func (s *state) spoilsSecond(u int32) bool {
	least := s.vertex[u].least
	for _, w := range s.around(u) {
		if at := &s.vertex[w]; at.degree > least && at.seen != s.stamp+1 {
			return true
		}
	}
	return false
}

// push adds the addable v to X. It is UpdateWS and UpdateAWS (Lemmas 11 and 12).
func (s *state) push(v int32) {
	s.steps = append(s.steps, step{vertex: v, logged: int32(len(s.spoiled)), cursor: s.adjacent.Len()})
	s.x = append(s.x, s.element[v])
	s.aws.remove(v)
	if s.pages != nil {
		s.spoilByPages(v)
	} else if s.vertex[v].degree > 0 {
		s.spoilByLists(v)
	}
	s.ws.add(v)
	s.link(v)
}

func (s *state) spoilByLists(v int32) {
	s.countCommonNeighbors(v, true)
	for _, u := range s.adjacent.Row(v) {
		if s.good(u) && s.spoilsNeighbor(v, u) {
			s.spoil(u>>6, only(int(u)))
		}
	}
	for _, u := range s.second {
		if s.good(u) && s.spoilsSecond(u) {
			s.spoil(u>>6, only(int(u)))
		}
	}
}

func (s *state) good(u int32) bool { return s.aws.has(u) || s.ws.has(u) }

// spoil removes vertices from one word of WS and AWS.
func (s *state) spoil(word int32, vertices uint64) {
	r := removal{word, s.ws.word(word) & vertices, s.aws.word(word) & vertices}
	s.ws.removeFromWord(word, r.ws)
	s.aws.removeFromWord(word, r.aws)
	s.spoiled = append(s.spoiled, r)
}

// pop undoes push.
func (s *state) pop() {
	undone := *s.top()
	s.steps, s.x = s.steps[:len(s.steps)-1], s.x[:len(s.x)-1]
	for _, u := range s.adjacent.Row(undone.vertex) {
		s.vertex[u].degree--
	}
	s.ws.remove(undone.vertex)
	s.aws.add(undone.vertex)
	for _, r := range s.spoiled[undone.logged:] {
		s.ws.addToWord(r.word, r.ws)
		s.aws.addToWord(r.word, r.aws)
	}
	s.spoiled = s.spoiled[:undone.logged]
}

// generatesChild reports whether v spoils every larger vertex of WS.
func (s *state) generatesChild(v int32) bool {
	if s.vertex[v].degree == 0 {
		return false
	}
	s.countCommonNeighbors(v, false)
	for u := s.top().vertex; u > v; u = s.ws.before(u) {
		switch at := &s.vertex[u]; {
		case at.seen == s.stamp+1 && s.spoilsNeighbor(v, u):
		case at.seen == s.stamp && (s.spoiledAtDegree[at.least] == s.stamp || s.spoilsSecond(u)):
			// The larger neighbour is adjacent to all that the smaller one is.
			s.spoiledAtDegree[at.least] = s.stamp
		default:
			return false
		}
	}
	return true
}

// nextChild returns the vertex that the next child adds, largest first, or -1.
// The candidate set is the addable vertices above pv(X), which all generate
// children, and the at most 2kΔ smaller ones within distance two of it
// (Lemmas 8 and 10).
func (s *state) nextChild() int32 {
	if s.pages != nil {
		return s.nextChildByPages()
	}
	top := s.top()
	pv := top.vertex
	if top.cursor > pv {
		if v := s.aws.before(top.cursor); v > pv || v < 0 {
			top.cursor = max(v, 0)
			return v
		}
		top.cursor = pv
	}
	if top.cursor <= 0 || s.vertex[pv].degree == 0 {
		return -1
	}
	// Gathering them anew after each child keeps the space linear.
	found := s.candidates[:0]
	gather := func(w int32) {
		for _, v := range s.adjacent.Row(w) {
			if v < top.cursor && s.aws.has(v) {
				found = append(found, v)
			}
		}
	}
	gather(pv)
	for _, w := range s.around(pv) {
		gather(w)
	}
	slices.Sort(found)
	s.candidates = slices.Compact(found)
	for i, v := range slices.Backward(s.candidates) {
		if s.generatesChild(v) {
			top.cursor = v
			if i == 0 { // no need to gather again
				top.cursor = 0
			}
			return v
		}
	}
	return -1
}

func (s *state) popTo(size int) {
	for len(s.x) > size {
		s.pop()
	}
}

// follow moves to the node that path leads to, before its first child.
func (s *state) follow(path []int32) {
	common := 0
	for common < min(len(path), len(s.x)) && s.steps[common+1].vertex == path[common] {
		common++
	}
	s.popTo(common)
	for _, v := range path[common:] {
		s.push(v)
	}
	s.top().resumeBelow(s.adjacent.Len())
}

func (s *state) walk(path []int32, alone bool) {
	s.follow(path)
	if alone {
		s.out.List(s.x)
	} else {
		s.subtree()
	}
}

// subtree emits X and its descendants, without recursion on their depth, and reports whether to go on.
func (s *state) subtree() bool {
	root := len(s.x)
	for v := s.emit(); s.out.Running(); {
		switch {
		case v >= 0:
			s.push(v)
			v = s.emit()
		case len(s.x) == root:
			return true
		default:
			s.pop()
			v = s.nextChild()
		}
	}
	return false
}

// emit emits X, and goes on as enter does unless no descendant has a size that is wanted.
func (s *state) emit() int32 {
	s.out.List(s.x)
	if len(s.x) >= s.out.MaxSize || len(s.x)+s.aws.size < s.out.MinSize {
		return -1
	}
	return s.enter()
}

func (s *state) children(path []int32) []int32 {
	s.follow(path)
	var vertices []int32
	for v := s.nextChild(); v >= 0; v = s.nextChild() {
		vertices = append(vertices, v)
	}
	return vertices
}
