package search

// This file is RecECB within a window of up to 64 edges of a one-sided problem;
// side.go says when one is used. Each vertex of the hypergraph becomes the word of
// the window's edges that hold it. Two edges f and z together spoil w when w meets
// both f∖z and z∖f, and that is a few operations on those words for all w at once.
// The results are kept in tables that fill on demand, because a window of a dense
// input asks for few of them. What the edges of X before the window contribute is
// folded into one word for each edge, so X may be of any size.

import (
	"math/bits"
	"slices"
)

type sideWindow struct {
	batch
	host    *state
	bounded bool
	members []int32
	ready   uint64   // the members whose windowEdge is filled in
	words   []uint64 // backs each windowEdge.vertices
	addable uint64   // the members outside X
	good    uint64   // those and the weak-simplicial ones
	added   uint64   // X, if it is all among the members, and else nothing
	base    int      // the size of X less added

	holders  []uint64 // by vertex: the members that hold it; zero between loads
	vertices []int32  // those that have any
	keys     []uint64

	open       bool
	exitFilter exitFilter
	steps      [64]uint8
	hasExit    func(steps []uint8) bool
	exited     bool

	baseSpoils, baseSpoilers [64]uint64
	edges                    [64]windowEdge
}

type windowEdge struct {
	vertices []uint64 // the words of its vertices that another member holds too
	near     uint64   // the other members that it meets

	spoils   relation // the members that it spoils
	spoilers relation // the members that spoil it
}

// A relation is a set of members that depends on the members added: the union of
// base and of with[z] for each added z.
type relation struct {
	base    uint64
	unknown uint64 // the z for which with[z] is still to be worked out
	useful  uint64 // the z for which it is known and not empty
	with    [64]uint64
}

func (r *relation) learn(z int, set uint64) {
	r.unknown &^= only(z)
	r.with[z&63] = set
	if set != 0 {
		r.useful |= only(z)
	}
}

func (r *relation) given(added uint64) uint64 {
	set := r.base
	for rest := added & r.useful; rest != 0; rest &= rest - 1 {
		set |= r.with[first(rest)]
	}
	return set
}

// unless returns the word if it does not hold member z, and else the empty set.
func unless(word uint64, z int) uint64 { return word & (word>>(z&63)&1 - 1) }

// beyond returns the members that meet e outside member z.
func (e *windowEdge) beyond(z int) (set uint64) {
	for _, word := range e.vertices {
		set |= unless(word, z)
	}
	return set
}

// learnSpoiled works out whom f spoils together with each of the added members.
func (w *sideWindow) learnSpoiled(f int, added uint64) {
	e := &w.edges[f&63]
	for rest := added & e.spoils.unknown; rest != 0; rest &= rest - 1 {
		z := first(rest)
		other := &w.edges[z]
		set := e.near & other.near
		if holds(e.near, z) {
			set &= e.beyond(z) & other.beyond(f)
		}
		e.spoils.learn(z, set)
		other.spoils.learn(f, set)
	}
}

// learnSpoilers works out who spoils e together with each of the added members:
// those that meet e outside it, and miss a vertex of e within it.
func (e *windowEdge) learnSpoilers(added uint64) {
	for rest := added & e.spoilers.unknown; rest != 0; rest &= rest - 1 {
		z := first(rest)
		var meet, miss uint64
		for _, word := range e.vertices {
			outside := unless(word, z)
			meet |= outside
			miss |= ^word &^ (word>>z&1 - 1)
		}
		e.spoilers.learn(z, meet&miss)
	}
}

func (w *sideWindow) init(host *state, hasExit func([]uint8) bool) {
	w.host, w.out, w.bounded, w.hasExit = host, host.out, host.out.Bounded(), hasExit
	w.holders, w.vertices = make([]uint64, host.adjacent.Len()), make([]int32, 0, host.fixed()+1)
}

// load points the window at increasing edges, at the host's node, and returns
// about how many incidences it read.
func (w *sideWindow) load(members []int32) (cost int) {
	w.members, w.words, w.open = members, w.words[:0], false
	var addable, ws uint64
	for i, member := range members {
		addable |= w.host.aws.bit(member) << (i & 63)
		ws |= w.host.ws.bit(member) << (i & 63)
	}
	inside := below(len(members)) &^ addable
	w.addable, w.good, w.added, w.base, w.ready = addable, addable|ws, inside, 0, 0
	cost = 256 + 4*w.markHolders()
	if bits.OnesCount64(inside) < len(w.host.x) {
		w.added, w.base = 0, len(w.host.x)
		w.foldBase()
	}
	for ; inside != 0; inside &= inside - 1 {
		w.prepare(first(inside))
	}
	w.setFrame(w.host.Graph, members, addable)
	w.frame.Always = w.host.x
	return cost
}

// prepare fills in a member. In a dense input most are never added, and need not be.
func (w *sideWindow) prepare(i int) {
	row, start := w.host.adjacent.Row(w.members[i]), len(w.words)
	words, n, near := slices.Grow(w.words, len(row))[:start+len(row)], start, uint64(0)
	for _, u := range row {
		words[n] = w.holders[u]
		near |= words[n]
		n += 1 - isEmpty(words[n]&^only(i)) // keeps it, with no branch to mispredict
	}
	e := &w.edges[i&63]
	w.words, w.ready = words[:n], w.ready|only(i)
	e.vertices, e.near = words[start:n], near&^only(i)
	e.spoils.base, e.spoils.unknown, e.spoils.useful = 0, ^uint64(0), 0
	e.spoilers.base, e.spoilers.unknown, e.spoilers.useful = 0, e.near, 0
	if w.base > 0 {
		e.spoils.base, e.spoilers.base = w.baseSpoils[i&63], w.baseSpoilers[i&63]
	}
}

// markHolders fills holders, and lists its vertices.
func (w *sideWindow) markHolders() (incidences int) {
	holders, adjacent := w.holders, w.host.adjacent
	for _, u := range w.vertices {
		holders[u] = 0
	}
	vertices, n := w.vertices[:cap(w.vertices)], 0
	for i, member := range w.members {
		row, bit := adjacent.Row(member), only(i)
		incidences += len(row)
		for _, u := range row {
			vertices[n] = u
			n += isEmpty(holders[u]) // keeps it, with no branch to mispredict
			holders[u] |= bit
		}
	}
	w.vertices = vertices[:n]
	return incidences
}

// foldBase applies Lemmas 14 and 16 to X as it is. The vertices of a member form
// a chain, in the order of their degrees. An edge spoils the member if it holds
// one of them and misses one of higher degree.
func (w *sideWindow) foldBase() {
	var lower, upToHere, spoilers [64]uint64 // by member; the first two: who meets it at the degrees so far
	w.keys = w.keys[:0]
	for _, u := range w.vertices {
		w.keys = append(w.keys, w.host.byDegree(u))
	}
	slices.Sort(w.keys)
	degree := uint64(0)
	for _, key := range w.keys {
		if key>>32 != degree {
			degree, lower = key>>32, upToHere
		}
		word := w.holders[uint32(key)]
		for rest := word; rest != 0; rest &= rest - 1 {
			i := first(rest)
			spoilers[i] |= lower[i] &^ word
			upToHere[i] |= word
		}
	}
	w.baseSpoilers, w.baseSpoils = spoilers, spoilers
	transpose(&w.baseSpoils, len(w.members))
}

// run emits the descendants of the host's node, up to the first exit, and returns
// their number.
func (w *sideWindow) run() (listed uint64, exited bool) {
	w.exited = false
	w.descend(w.added, w.good, 0, w.keepChildren(w.added, w.addable, w.good&^w.addable), 0)
	w.flush()
	return w.listed, w.exited
}

// keepChildren removes from the candidates those that leave a larger member of ws
// weak-simplicial. What remains are the children.
func (w *sideWindow) keepChildren(added, candidates, ws uint64) uint64 {
	for ; ws != 0; ws &^= only(last(ws)) {
		smaller := candidates & below(last(ws))
		if smaller == 0 {
			break
		}
		e := &w.edges[last(ws)]
		if added&e.spoilers.unknown != 0 {
			e.learnSpoilers(added)
		}
		candidates &^= smaller &^ e.spoilers.given(added)
	}
	return candidates
}

// descend is RecECB. good is WS and AWS together, and solution is added over the
// frame. Each call adds a member, so it nests at most 64 deep.
func (w *sideWindow) descend(added, good, solution, children uint64, depth int) {
	if w.bounded && w.outOfBounds(added, good) {
		return
	}
	addable := good & w.addable &^ added
	for children != 0 && !w.stopped {
		v := last(children)
		children &^= only(v)
		e := &w.edges[v]
		if w.hold(solution | w.element[v]) {
			w.flush()
		}
		if !holds(w.ready, v) {
			w.prepare(v)
		}

		// The candidate set (Lemma 8), from the parent's AWS. If it is empty this
		// is a leaf, which needs no update.
		if added&e.spoilers.unknown != 0 {
			e.learnSpoilers(added)
		}
		spoilers := e.spoilers.given(added)
		candidates := addable &^ only(v) & (spoilers | ^below(v))
		if candidates == 0 && !w.open {
			continue
		}
		if added&e.spoils.unknown != 0 {
			w.learnSpoiled(v, added)
		}
		still, y := good&^e.spoils.given(added), added|only(v)
		w.steps[depth&63] = uint8(v)
		if next := w.keepChildren(y, candidates&still, still&^addable); next != 0 {
			w.descend(y, still, solution|w.element[v], next, depth+1)
		}
		if ws := still&^addable | only(v); w.open && w.exitFilter.maySpoilAll(ws, v) {
			w.askForExit(y, ws, depth+1)
		}
	}
}

func (w *sideWindow) outOfBounds(added, good uint64) bool {
	size, addable := w.base+bits.OnesCount64(added), bits.OnesCount64(good&w.addable&^added)
	if w.open {
		addable += w.exitFilter.outside
	}
	return size >= w.out.MaxSize || size+addable < w.out.MinSize
}

func (w *sideWindow) askForExit(added, ws uint64, depth int) {
	if w.stopped || w.base+bits.OnesCount64(added) >= w.out.MaxSize {
		return
	}
	for rest := ws &^ w.exitFilter.touched; rest != 0; rest &= rest - 1 {
		if w.edges[first(rest)].near&added == 0 {
			return // it meets no other edge of X, and it takes two to spoil it
		}
	}
	w.exited = w.hasExit(w.steps[:depth])
	w.stopped = w.exited
}
