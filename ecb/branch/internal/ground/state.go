package ground

import "slices"

// State is the status of each vertex of a graph of any size, with a trail to
// undo changes. Its fields are for reading; only its methods keep them in step.
type State struct {
	*Graph
	holeFinder
	Status          []Status
	Degree          []int32 // among the live vertices
	Live, Undecided int     // how many vertices are
	Free            []int32 // the elements that Reduce found free
	trail           []change

	queue   []int32 // vertices that may have become weak-simplicial
	queued  []bool
	chain   []int32
	seen    []bool
	flooded []int32
}

type change struct {
	vertex int32
	before Status
}

// Checkpoint is a moment to which a state can return. The zero value is before the first Set.
type Checkpoint struct{ trail, free int }

// NewState returns a state in which every vertex is absent.
func NewState(g *Graph) *State {
	n := g.Adjacent.Len()
	s := &State{
		Graph: g, Status: make([]Status, n), Degree: make([]int32, n),
		queued: make([]bool, n), seen: make([]bool, n),
	}
	s.holeFinder = newHoleFinder(&g.Adjacent, s.Status)
	return s
}

// Fill gives every vertex its initial status.
func (s *State) Fill() {
	for v, initial := range s.Initial {
		s.Assign(int32(v), initial)
	}
}

// Start fills and reduces.
func (s *State) Start() {
	s.Fill()
	// Peeling one vertex at a time can be quadratic, which the recognizer is not.
	if s.Live > 4*s.WordSize && s.holeFree(Undecided) {
		for v := range s.Adjacent.Len() {
			s.Peel(v)
		}
	}
	for v := range s.Adjacent.Len() {
		s.enqueue(v)
	}
	s.Reduce()
}

// Assign changes a status, and leaves no trail.
func (s *State) Assign(v int32, to Status) {
	from := s.Status[v]
	s.Status[v] = to
	if from == Undecided {
		s.Undecided--
	}
	if to == Undecided {
		s.Undecided++
	}
	if (from == Absent) == (to == Absent) {
		return
	}
	step := int32(1)
	if to == Absent {
		step = -1
	}
	s.Live += int(step)
	for _, w := range s.Adjacent.Row(v) {
		s.Degree[w] += step
	}
}

// Set changes a status so that Undo can change it back.
func (s *State) Set(v int32, to Status) {
	s.trail = append(s.trail, change{v, s.Status[v]})
	s.Assign(v, to)
}

// Now returns the present moment.
func (s *State) Now() Checkpoint { return Checkpoint{len(s.trail), len(s.Free)} }

// Undo takes back every Set since a moment.
func (s *State) Undo(to Checkpoint) {
	for _, c := range slices.Backward(s.trail[to.trail:]) {
		s.Assign(c.vertex, c.before)
	}
	s.trail, s.Free = s.trail[:to.trail], s.Free[:to.free]
}

// Busiest returns the undecided vertex with the most live neighbours.
func (s *State) Busiest(vertices []int32) int32 {
	best := int32(-1)
	for _, v := range vertices {
		if s.Status[v] == Undecided && (best < 0 || s.Degree[v] > s.Degree[best]) {
			best = v
		}
	}
	return best
}

// TwoSteps returns the number of walks of two steps from v over live vertices.
func (s *State) TwoSteps(v int32) (walks int) {
	for _, w := range s.Adjacent.Row(v) {
		if s.Status[w] != Absent {
			walks += int(s.Degree[w])
		}
	}
	return walks
}
