package ground

import (
	"slices"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// Subgraph is a changing set of vertices, with the neighbours in that set of every vertex. A change costs more than
// in a [State], but a test for a hole reads nothing that is outside the set.
type Subgraph struct {
	whole  *rows.Rows
	has    []bool
	finder holeFinder
}

// NewSubgraph returns an empty subgraph.
func NewSubgraph(whole *rows.Rows) *Subgraph {
	n := whole.Len()
	lists := Lists{whole.Start, slices.Clone(whole.Start[:n]), make([]int32, len(whole.Items))}
	return &Subgraph{
		whole: whole, has: make([]bool, n),
		finder: holeFinder{graph: lists, states: make([]Status, n), marks: make([]holeMark, n)},
	}
}

// Has reports whether v is in the set.
func (s *Subgraph) Has(v int32) bool { return s.has[v] }

// Row returns the neighbours in the set of any vertex, increasing.
func (s *Subgraph) Row(v int32) []int32 { return s.finder.graph.Row(v) }

// Clear empties the set.
func (s *Subgraph) Clear() {
	clear(s.has)
	copy(s.finder.graph.End, s.whole.Start)
}

// Set puts v into the set or takes it out.
func (s *Subgraph) Set(v int32, in bool) {
	if s.has[v] == in {
		return
	}
	s.has[v] = in
	end := s.finder.graph.End
	for _, w := range s.whole.Row(v) {
		i, _ := slices.BinarySearch(s.Row(w), v)
		if in {
			end[w]++
			row := s.Row(w)
			copy(row[i+1:], row[i:])
			row[i] = v
		} else {
			row := s.Row(w)
			copy(row[i:], row[i+1:])
			end[w]--
		}
		s.finder.work += 3 + len(s.Row(w))/32
	}
}

// Hole returns the other vertices of a hole that v would close, or nil if there is none. v must be outside the set.
func (s *Subgraph) Hole(v int32) []int32 { return s.finder.Hole(v, Absent) }

// TakeWork returns the work since it was last taken.
func (s *Subgraph) TakeWork() int { return s.finder.TakeWork() }
