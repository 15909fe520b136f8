package search

// This file walks the family tree of a problem over one side of a hypergraph.
// Call the elements edges and the fixed side vertices; the other case is the
// dual. The lemmas then say something simple. An edge w is weak-simplicial in X
// exactly when the other edges of X cut w into a chain of nested traces, so it
// is spoiled exactly by a pair of edges whose traces on w are incomparable.
//
// A state holds the node, whatever the size. Nearly all nodes lie near the
// leaves, though, and those are walked in a sideWindow of up to 64 edges:
//
//   - A closed window holds all of AWS(X) and WS(X), and so the whole subtree.
//   - An open one holds only the largest edges of those two sets. A smaller edge can
//     still generate a child, by spoiling all the weak-simplicial edges in the
//     window. Where such an exit is found the window is given up, and the state
//     goes on from that node. So windows never nest.
//
// Exits are rare in a sparse input and common in a dense one, where open windows would cost more than they save. So the
// search keeps a credit, the work that open windows have saved less what they have cost, and opens one only while that
// is not negative.

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

type sideSearch struct {
	*state
	Tuning

	window  sideWindow
	members []int32
	base    int // the size of X where the window was opened
	credit  int // in incidences read
}

const (
	// The credit for one solution. That of a solution listed in a window is about the work saved. One listed outside
	// earns a little too, so that open windows are tried again now and then.
	savedInWindow, earnedOutside = 48, 4
	// maxCredit bounds what a good stretch of the tree lets a bad one waste.
	maxCredit = 1 << 20
)

func newSideSearch(g *Graph, out *listing.Emitter, t Tuning) *sideSearch {
	s := &sideSearch{Tuning: t}
	s.state = newState(g, out, s.enterWindow)
	if t.paged(g) {
		s.pages = &pagedUpdate{matrix: g.pages()}
	}
	s.window.init(s.state, s.hasExit)
	return s
}

// enterWindow is state.enter. After an exit the state is at a descendant.
func (s *sideSearch) enterWindow() int32 {
	s.credit += earnedOutside
	first := s.nextChild()
	if first < 0 || s.aws.size < s.Worthwhile/2 {
		return first
	}
	if s.collectAll() {
		s.window.load(s.members)
		s.window.run()
		return -1
	}
	if first < s.top().vertex || s.credit < 0 && !s.AlwaysOpen || !s.collectTop() {
		return first
	}
	return s.runOpenWindow()
}

// collectAll makes members all addable edges and the weak-simplicial ones that a child would have to spoil, and reports
// whether they fit a window. A small X becomes members too, which spares the window a call of foldBase.
func (s *sideSearch) collectAll() bool {
	if s.aws.size > s.WindowSize {
		return false
	}
	s.members = s.aws.appendAbove(s.members[:0], -1, s.WindowSize)
	slices.Reverse(s.members)
	if len(s.x) <= s.Worthwhile && len(s.x)+s.aws.size <= s.WindowSize {
		for _, step := range s.steps[1:] {
			s.members = append(s.members, step.vertex)
		}
	} else {
		s.members = s.ws.appendAbove(s.members, s.members[0], s.WindowSize+1)
	}
	if len(s.members) > s.WindowSize {
		return false
	}
	slices.Sort(s.members)
	return true
}

// collectTop makes members the addable edges above pv(X), if they are worth a
// window and fit it, and some of the good ones next below. Edges that are close in
// the order tend to meet, so those would be the likeliest exits.
func (s *sideSearch) collectTop() bool {
	v := s.top().vertex
	s.members = s.aws.appendAbove(s.members[:0], v, s.WindowSize+1)
	if len(s.members) < s.Worthwhile || len(s.members) > s.WindowSize {
		return false
	}
	for size := min(len(s.members)+s.WindowSize/2, s.WindowSize); v >= 0 && len(s.members) < size; {
		s.members = append(s.members, v)
		v = max(s.aws.before(v), s.ws.before(v))
	}
	slices.Reverse(s.members)
	return true
}

func (s *sideSearch) runOpenWindow() (next int32) {
	s.base = len(s.x)
	cost := s.window.load(s.members) + s.window.loadExits()
	listed, exited := s.window.run()
	s.credit = min(s.credit+savedInWindow*int(min(listed, maxCredit))-cost, maxCredit)
	if !exited {
		s.popTo(s.base)
	}
	s.top().resumeBelow(s.members[0])
	return s.nextChild()
}

// hasExit reports whether the node that the window is at has a child outside it.
// It leaves the state at that node, as if it had come there itself.
func (s *sideSearch) hasExit(steps []uint8) bool {
	s.credit -= 2 * savedInWindow // the state must visit this node after all
	depth := 0
	for depth < min(len(steps), len(s.x)-s.base) && s.steps[s.base+depth+1].vertex == s.members[steps[depth]] {
		depth++
	}
	s.popTo(s.base + depth)
	for _, i := range steps[depth:] {
		s.top().resumeBelow(s.members[i])
		s.push(s.members[i])
	}
	s.top().resumeBelow(s.members[0])
	return s.nextChild() >= 0
}
