// Package grow holds a solution that grows and shrinks like a stack, and tells whether an element can be added to it.
// The answer takes a look at the surroundings of the element alone, however large the solution is.
//
// Call two neighbours of v linked when they have a common neighbour in the solution, or a chain of such links.
//
//   - If two neighbours are in one component of the solution but not linked, v closes a hole. For a shortest path
//     between unlinked neighbours is induced, meets no other neighbour, and has not two edges.
//   - Otherwise any hole through v stays near it. Its two neighbours of v are joined by a chain of links, and also by
//     the rest of the hole. The solution has no hole, so of any two vertices in a row on that rest, one is on the
//     chain or beside it, which is within three steps of v.
//
// The components are a union-find that can be undone, and the lists of neighbours hold only what is in the solution.
// So a test costs O(log n) for each neighbour if those are in different components, and else reads the lists within
// three steps. Adding and taking back cost the degree. Space is linear.
package grow

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// Solution is a set of vertices of a graph that induces no hole.
type Solution struct {
	graph   *rows.Rows
	present ground.Lists // for every vertex, its neighbours in the solution, in the order of their coming
	near    *ground.NearFinder
	added   []addition

	parent, size []int32 // the components
	joined       []int32 // the roots that have got a parent, in order

	via     []int32 // by vertex, during a test: a neighbour's number plus one
	touched []int32 // where via is set
	link    []int32 // a union-find over the numbers of the neighbours
}

type addition struct{ vertex, joined int32 }

// New returns the solution of the included vertices of a state, which must have no hole. They stay for good, and the
// state is not looked at again.
func New(state *ground.State) *Solution {
	graph, n := &state.Adjacent, state.Adjacent.Len()
	ends := slices.Clone(graph.Start[:n])
	s := &Solution{
		graph:   graph,
		present: ground.Lists{Start: graph.Start, End: ends, Items: rows.Zeros(len(graph.Items))},
		parent:  rows.Identity(n), size: slices.Repeat([]int32{1}, int(n)), via: make([]int32, n),
	}
	s.near = ground.NewNearFinder(s.present)
	for v := range n {
		if state.Status[v] == ground.Included {
			s.Add(v)
		}
	}
	s.added, s.joined = s.added[:0], s.joined[:0]
	return s
}

// Len returns how many vertices have been added and not taken back.
func (s *Solution) Len() int { return len(s.added) }

// Add adds a vertex that is addable.
func (s *Solution) Add(v int32) {
	s.added = append(s.added, addition{v, int32(len(s.joined))})
	for _, w := range s.present.Row(v) {
		s.join(s.root(v), s.root(w))
	}
	for _, w := range s.graph.Row(v) {
		s.present.Items[s.present.End[w]] = v
		s.present.End[w]++
	}
}

// Truncate takes back all but the first n additions.
func (s *Solution) Truncate(n int) {
	for _, a := range slices.Backward(s.added[n:]) {
		for _, w := range s.graph.Row(a.vertex) {
			s.present.End[w]--
		}
		for _, child := range slices.Backward(s.joined[a.joined:]) {
			s.size[s.parent[child]] -= s.size[child]
			s.parent[child] = child
		}
		s.joined = s.joined[:a.joined]
	}
	s.added = s.added[:n]
}

func (s *Solution) root(v int32) int32 {
	for s.parent[v] != v {
		v = s.parent[v]
	}
	return v
}

func (s *Solution) join(a, b int32) {
	if a == b {
		return
	}
	if s.size[a] < s.size[b] {
		a, b = b, a
	}
	s.parent[b], s.size[a], s.joined = a, s.size[a]+s.size[b], append(s.joined, b)
}

// Addable reports whether v, which is not in the solution, closes no hole with it.
func (s *Solution) Addable(v int32) bool {
	neighbors := s.present.Row(v)
	if len(neighbors) < 2 {
		return true
	}
	links := len(neighbors) - s.components(neighbors)
	return links == 0 || s.linked(neighbors, links) && !s.near.OnHole(v)
}

// components returns how many components the vertices are in.
func (s *Solution) components(vertices []int32) int {
	defer s.clearMarks()
	for _, v := range vertices {
		if root := s.root(v); s.via[root] == 0 {
			s.via[root], s.touched = 1, append(s.touched, root)
		}
	}
	return len(s.touched)
}

// linked reports whether common neighbours merge the vertices so many times.
func (s *Solution) linked(vertices []int32, merges int) bool {
	defer s.clearMarks()
	s.link = s.link[:0]
	for i, a := range vertices {
		own := int32(i) // stays the root of its group in this round
		s.link = append(s.link, own)
		for _, x := range s.present.Row(a) {
			if s.via[x] == 0 {
				s.via[x], s.touched = own+1, append(s.touched, x)
			} else if other := s.group(s.via[x] - 1); other != own {
				s.link[other] = own
				merges--
			}
			if merges == 0 {
				return true
			}
		}
	}
	return false
}

func (s *Solution) group(i int32) int32 {
	for s.link[i] != i {
		s.link[i] = s.link[s.link[i]]
		i = s.link[i]
	}
	return i
}

func (s *Solution) clearMarks() {
	for _, v := range s.touched {
		s.via[v] = 0
	}
	s.touched = s.touched[:0]
}
