// This file finds small removals by local search. It keeps a maximal solution, and for each removed vertex a hole
// that keeps it out, its witness. A move forces one back in, removes what it then has to, and puts back whatever that
// sets free. Only a vertex whose witness has lost a vertex can be set free, so a move costs a few hole tests, and
// after each move nothing can be put back.

package repair

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// localSearch improves the removal of one part.
type localSearch struct {
	*work.Meter
	*ground.Graph
	standing
	random  *rand.Rand
	state   *ground.State
	removed []int32
	witness [][]int32 // by vertex
	blamed  [][]int32 // by vertex: the removed ones whose witness holds it
	changes []change  // of the move at hand
}

// A change is what a vertex had before a move touched it.
type change struct {
	vertex  int32
	status  ground.Status
	witness []int32
}

func newLocalSearch(g *ground.Graph, m *work.Meter, random *rand.Rand) *localSearch {
	n := g.Adjacent.Len()
	return &localSearch{
		Meter: m, Graph: g, random: random, state: ground.NewState(g),
		witness: make([][]int32, n), blamed: make([][]int32, n),
	}
}

// holes returns a new copy of the hole that keeps each removed vertex out.
func (l *localSearch) holes() [][]int32 {
	holes := make([][]int32, len(l.removed))
	for i, v := range l.removed {
		holes[i] = slices.Concat(l.witness[v], []int32{v})
	}
	return holes
}

func (l *localSearch) spendWork() { l.Spend(1 + l.state.TakeWork()/2) }

// fillGreedily adds the vertices with the quietest surroundings first.
func (l *localSearch) fillGreedily() {
	s, n := l.state, l.Adjacent.Len()
	busy, group := make([]int, n), rows.Identity(n)
	root := func(v int32) int32 {
		for ; group[v] != v; v = group[v] {
			group[v] = group[group[v]]
		}
		return v
	}
	add := func(v int32) {
		s.Assign(v, ground.Included)
		for _, w := range l.Adjacent.Row(v) {
			if s.Status[w] == ground.Included {
				group[root(w)] = root(v)
			}
		}
	}
	var order, roots []int32
	for v := range n {
		if l.Initial[v] == ground.Included {
			add(v)
			continue
		}
		order = append(order, v)
		for _, w := range l.Adjacent.Row(v) {
			// The degree counts most, and those of the neighbours break ties.
			busy[v] += 1<<20 + min(len(l.Adjacent.Row(w)), 1<<10)
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(busy[a], busy[b]) })
	for _, v := range order {
		// A vertex whose neighbours are all in different components closes nothing.
		roots = roots[:0]
		for _, w := range l.Adjacent.Row(v) {
			if s.Status[w] == ground.Included {
				roots = append(roots, root(w))
			}
		}
		slices.Sort(roots)
		if len(slices.Compact(roots)) < len(roots) {
			l.explain(v)
		}
		if l.witness[v] != nil {
			l.removed = append(l.removed, v)
		} else {
			add(v)
		}
		l.spendWork()
	}
}

// explain looks for a hole that keeps v out, and makes that, or nil, its witness.
func (l *localSearch) explain(v int32) {
	l.setWitness(v, l.state.Hole(v, ground.Included))
}

func (l *localSearch) setWitness(v int32, hole []int32) {
	for _, w := range l.witness[v] {
		if i := slices.Index(l.blamed[w], v); i >= 0 {
			l.blamed[w] = slices.Delete(l.blamed[w], i, i+1)
		}
	}
	l.witness[v] = hole
	for _, w := range hole {
		if l.Initial[w] == ground.Undecided {
			l.blamed[w] = append(l.blamed[w], v)
		}
	}
}

func (l *localSearch) run() {
	for !l.done() {
		l.move()
		if len(l.removed) < len(l.best) {
			l.best = append(l.best[:0], l.removed...)
		}
		l.spendWork() // between moves, so that none is cut short
	}
}

func (l *localSearch) note(v int32) {
	l.changes = append(l.changes, change{v, l.state.Status[v], l.witness[v]})
}

// mostVictims is how many vertices one move may remove.
const mostVictims = 4

func (l *localSearch) move() {
	s := l.state
	v := l.removed[l.random.IntN(len(l.removed))]
	l.changes = l.changes[:0]
	var victims []int32
	for hole := l.witness[v]; hole != nil; hole = s.Hole(v, ground.Included) {
		choices := slices.DeleteFunc(slices.Clone(hole), func(w int32) bool { return l.Initial[w] == ground.Included })
		if len(choices) == 0 || len(victims) == mostVictims {
			l.takeBack()
			return
		}
		victim := choices[l.random.IntN(len(choices))]
		l.note(victim)
		s.Assign(victim, ground.Absent)
		victims = append(victims, victim)
	}
	l.note(v)
	s.Assign(v, ground.Included)
	l.setWitness(v, nil)
	var waiting []int32
	for _, victim := range victims {
		waiting = append(waiting, l.blamed[victim]...)
	}
	waiting = rows.SortedSet(waiting)
	l.random.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	growth := len(victims) - 1
	for _, w := range append(waiting, victims...) {
		l.note(w)
		l.explain(w)
		if l.witness[w] == nil {
			s.Assign(w, ground.Included)
			growth--
		}
	}
	// A step back now and then gets out of a dead end. It must be rarer than steps
	// forward, which a large part has few of for its size.
	if growth > 1 || growth == 1 && (len(l.removed) > len(l.best)+1 || l.random.IntN(20+len(l.removed)) != 0) {
		l.takeBack()
		return
	}
	isKept := func(w int32) bool { return s.Status[w] == ground.Included }
	l.removed = slices.DeleteFunc(append(l.removed, victims...), isKept)
}

func (l *localSearch) takeBack() {
	for _, c := range slices.Backward(l.changes) {
		l.state.Assign(c.vertex, c.status)
		l.setWitness(c.vertex, c.witness)
	}
}
