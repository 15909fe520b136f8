package word

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// tests are what a Graph and a Side have in common.
type tests interface {
	Closers(in uint64, v int, open uint64) uint64
	Hole(live uint64, v int) uint64
	Neighbors(v int) uint64
	Reduce(live, open uint64) (left uint64, busiest int)
}

// Window is up to 64 elements of the state of a whole problem, with whatever is always present. It is a Side if one
// side of a hypergraph is chosen, and else a Graph.
type Window struct {
	tests
	Elements []int32 // by bit, increasing

	graph Graph
	side  Side
}

// Load gives bits to the included elements, and to others of any status. It returns those two sets.
func (w *Window) Load(s *ground.State, included, others []int32) (in, out uint64) {
	return w.load(s, included, others, Below(64))
}

// LoadToSift is a faster Load, after which only Addable may be called, and Closers for an included element.
func (w *Window) LoadToSift(s *ground.State, included, others []int32) (in, out uint64) {
	return w.load(s, included, others, 0)
}

func (w *Window) load(s *ground.State, included, others []int32, indexed uint64) (in, out uint64) {
	w.Elements = append(append(w.Elements[:0], others...), included...)
	slices.Sort(w.Elements)
	all, in := Below(len(w.Elements)), w.With(s, ground.Included)
	if s.Problem.OneSided() {
		w.tests = &w.side
		w.side.load(s, w.Elements, in|indexed&all)
	} else {
		w.tests = &w.graph
		w.graph.load(s, w.Elements)
	}
	return in, all &^ in
}

// With returns the elements that have the given status.
func (w *Window) With(s *ground.State, status ground.Status) (set uint64) {
	for i, element := range w.Elements {
		if s.Status[element] == status {
			set |= 1 << i
		}
	}
	return set
}

// Addable returns those of open that close no hole with in, which has none.
func (w *Window) Addable(in, open uint64) uint64 { return addable(w.tests, in, open) }

func addable(t tests, in, open uint64) uint64 {
	for rest := in; rest != 0 && open != 0; rest = Rest(rest) {
		open &^= t.Closers(in&^rest, Lowest(rest), open)
	}
	return open
}

// AppendElements appends the elements that a set of bits stands for.
func (w *Window) AppendElements(to []int32, set uint64) []int32 {
	for ; set != 0; set = Rest(set) {
		to = append(to, w.Elements[Lowest(set)])
	}
	return to
}
