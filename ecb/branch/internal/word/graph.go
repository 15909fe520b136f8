// This file finds the closers of a vertex v: the undecided vertices that would lie on a hole with v and the included
// ones. Such a hole, less the closer, is an induced path of included vertices through v, and the closer is adjacent
// to its two ends and to nothing between. So the induced paths through v are walked, with one arm or with two, and
// each step tests all candidates at once. A path of three vertices is skipped, since its closer makes a square.
// The cost is the number of those paths, which is small as the included vertices have no hole. A path has at most
// 64 vertices, which bounds the recursion.

package word

import (
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/peel"
)

// Graph is up to 64 live vertices of a state, with each set in one word.
type Graph struct {
	neighbors [64]uint64
	Vertices  []int32 // by bit: the vertex of the state
}

// around returns the neighbours of v. The mask spares a bounds check.
func (g *Graph) around(v int) uint64 { return g.neighbors[v&63] }

// Load takes the given sorted vertices from s, and returns the included ones and
// the undecided ones that close no hole with those.
func (g *Graph) Load(s *ground.State, vertices []int32) (in, open uint64) {
	g.Vertices = append(g.Vertices[:0], vertices...)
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
		if s.Status[v] == ground.Undecided {
			open |= 1 << i
		}
	}
	for i, v := range vertices {
		if s.Status[v] == ground.Included {
			open &^= g.Closers(in, i, open)
			in |= 1 << i
		}
	}
	return in, open
}

// Reduce peels the weak-simplicial vertices off live, and names the vertex of open to branch on next.
func (g *Graph) Reduce(live, open uint64) (left uint64, busiest int) {
	return peel.Word(&g.neighbors, live, open)
}

// Closers returns those of open that would lie on a hole with v and in. It walks
// the induced paths through v, and takes at once all that close each one.
func (g *Graph) Closers(in uint64, v int, open uint64) uint64 {
	nv := g.around(v)
	left, beyond := open, in&^nv
	for arms := nv & in; arms != 0; {
		w := Lowest(arms)
		nw := g.neighbors[w]
		arms = Rest(arms)
		left &^= nv & nw // a triangle
		// A closer next to v: the path starts there. Its third vertex would close a square.
		for next := nw & beyond; next != 0 && left&nv != 0; next = Rest(next) {
			third := g.neighbors[Lowest(next)]
			left &^= g.ends(third&beyond&^nw, beyond&^nw&^third, left&nv&^third)
		}
		if arms != 0 {
			left &^= g.twoArms(w, arms, beyond, left&^nv, true)
		}
	}
	return open &^ left
}

// ends returns the candidates that are adjacent to the end, and only the end, of
// an induced path that goes on with one of next and then through allowed.
func (g *Graph) ends(next, allowed, candidates uint64) (found uint64) {
	for ; next != 0 && candidates != 0; next = Rest(next) {
		n := g.neighbors[Lowest(next)]
		found |= candidates & n
		if further := n & allowed; further != 0 {
			found |= g.ends(further, allowed&^n, candidates&^n)
		}
		candidates &^= found
	}
	return found
}

// twoArms grows one arm from v, which now ends in end, and for each length looks
// for the other, which starts with one of starts.
func (g *Graph) twoArms(end int, starts, allowed, candidates uint64, short bool) (found uint64) {
	n := g.around(end)
	if here := candidates & n; here != 0 && short {
		for rest := starts; rest != 0; rest = Rest(rest) { // two arms of one vertex would close a square
			first := g.neighbors[Lowest(rest)]
			found |= g.ends(first&allowed&^n, allowed&^n&^first, here&^first&^found)
		}
	} else if here != 0 {
		found = g.ends(starts, allowed&^n, here)
	}
	candidates &^= n
	for next := n & allowed; next != 0 && candidates&^found != 0; next = Rest(next) {
		x := Lowest(next)
		if apart := starts &^ g.neighbors[x]; apart != 0 {
			found |= g.twoArms(x, apart, allowed&^n, candidates&^found, false)
		}
	}
	return found
}

// Component returns the vertices of live that seed reaches.
func (g *Graph) Component(live, seed uint64) uint64 {
	reached := seed
	for front := seed; front != 0; {
		fresh := g.neighbors[Lowest(front)] & live &^ reached
		front, reached = Rest(front)|fresh, reached|fresh
	}
	return reached
}
