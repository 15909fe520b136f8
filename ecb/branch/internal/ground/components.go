package ground

import "slices"

// flood appends the vertices of at least the given status that v reaches, and
// marks them seen.
func (s *State) flood(found []int32, v int32, least Status) []int32 {
	s.seen[v], found = true, append(found, v)
	for i := len(found) - 1; i < len(found); i++ {
		for _, w := range s.Adjacent.Row(found[i]) {
			if s.Status[w] >= least && !s.seen[w] {
				s.seen[w], found = true, append(found, w)
			}
		}
	}
	return found
}

func (s *State) unsee(vertices []int32) {
	for _, v := range vertices {
		s.seen[v] = false
	}
}

// Closers returns the undecided vertices that would close a hole through the included v.
func (s *State) Closers(v int32) (closers []int32) {
	component := s.flood(nil, v, Included)
	var suspects []int32
	for _, w := range component {
		for _, u := range s.Adjacent.Row(w) {
			if s.Status[u] == Undecided {
				suspects = append(suspects, u)
			}
		}
	}
	s.unsee(component)
	slices.Sort(suspects)
	for i := 1; i < len(suspects); i++ { // a closer meets the component twice
		if u := suspects[i]; u == suspects[i-1] && (i == 1 || u != suspects[i-2]) && s.OnHole(u, Included) {
			closers = append(closers, u)
		}
	}
	return closers
}

// Components returns the live components among the vertices, each sorted, that
// have anything undecided.
func (s *State) Components(vertices []int32) (all [][]int32) {
	var found []int32
	for _, v := range vertices {
		if s.Status[v] == Undecided && !s.seen[v] {
			from := len(found)
			found = s.flood(found, v, Undecided)
			all = append(all, found[from:len(found):len(found)])
		}
	}
	s.unsee(found)
	for _, component := range all {
		slices.Sort(component)
	}
	return all
}

// HangTogether reports whether the given elements lie in one live component.
func (s *State) HangTogether(elements []int32) bool {
	if len(elements) == 0 {
		return true
	}
	s.flooded = s.flood(s.flooded[:0], elements[0], Undecided)
	defer s.unsee(s.flooded)
	return !slices.ContainsFunc(elements, func(v int32) bool { return !s.seen[v] })
}

// ConnectedTest returns a test of whether a solution of g, which must be the graph of a whole problem, hangs together.
func (g *Graph) ConnectedTest() func(solution []int32) bool {
	s := NewState(g) // of which HangTogether reads only the statuses
	for v := g.Elements; v < g.Adjacent.Len(); v++ {
		s.Status[v] = Included
	}
	return func(solution []int32) bool {
		for _, v := range solution {
			s.Status[v] = Included
		}
		connected := s.HangTogether(solution)
		for _, v := range solution {
			s.Status[v] = Absent
		}
		return connected
	}
}
