package word

import (
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/peel"
)

// Graph is up to 64 vertices of a state, with each set in one word.
type Graph struct {
	neighbors steps
}

// Neighbors returns the vertices beside v. The mask spares a bounds check.
func (g *Graph) Neighbors(v int) uint64 { return g.neighbors[v&63] }

// Load takes the given sorted vertices from s, and returns the included ones and
// the undecided ones that close no hole with those.
func (g *Graph) Load(s *ground.State, vertices []int32) (in, open uint64) {
	g.load(s, vertices)
	for i, v := range vertices {
		switch s.Status[v] {
		case ground.Included:
			in |= 1 << i
		case ground.Undecided:
			open |= 1 << i
		}
	}
	return in, addable(g, in, open)
}

func (g *Graph) load(s *ground.State, vertices []int32) {
	for i, v := range vertices {
		g.neighbors[i] = 0
		j := 0
		for _, w := range s.Adjacent.Row(v) {
			for j < len(vertices) && vertices[j] < w {
				j++
			}
			if j < len(vertices) && vertices[j] == w {
				g.neighbors[i] |= 1 << j
			}
		}
	}
}

// Reduce peels the weak-simplicial vertices off live, and names the vertex of open to branch on next.
func (g *Graph) Reduce(live, open uint64) (left uint64, busiest int) {
	return peel.Word((*[64]uint64)(&g.neighbors), live, open)
}

// Component returns the vertices of live that seed reaches.
func (g *Graph) Component(live, seed uint64) uint64 { return seed | g.neighbors.flood(seed, live)&live }
