package certificate

import (
	"fmt"
	"slices"
)

// This file checks the proofs about α-acyclicity. A join tree shows it. A
// chordless cycle or an uncovered clique refutes it, since a hypergraph is
// α-acyclic exactly when its primal graph is chordal and each clique lies in an
// edge (Beeri, Fagin, Maier and Yannakakis 1983). No checker builds that graph,
// which can be quadratic in the input.

// checkJoinTree uses that a set of nodes in a forest is connected exactly when
// one of them has its parent outside the set.
func checkJoinTree(c *Certificate, s subject) error {
	h, parents, n := s.h, c.JoinTree, s.vertices()
	if len(parents) != int(h.NumEdges()) {
		return reject(partJoinTree, -1, fmt.Sprintf("it has %d edges, but the input has %d",
			len(parents), h.NumEdges()))
	}
	if err := inRange(partJoinTree, parents, None, h.NumEdges()); err != nil {
		return err
	}
	walk := make([]int32, len(parents)) // the edge, plus one, from which each was first reached
	for start := range h.NumEdges() {
		e := start
		for ; e != None && walk[e] == 0; e = parents[e] {
			walk[e] = start + 1
		}
		if e != None && walk[e] == start+1 {
			return reject(partJoinTree, -1, s.describe(n+e)+" is its own ancestor")
		}
	}
	top := make([]int32, n) // the highest edge that holds each vertex, plus one
	for e := range h.NumEdges() {
		var above []int32
		if parents[e] != None {
			above = h.Edge(parents[e])
		}
		for _, v := range h.Edge(e) {
			if _, found := slices.BinarySearch(above, v); found {
				continue
			}
			if top[v] != 0 {
				return reject(partJoinTree, -1, fmt.Sprintf(
					"%s lies in %s and %s, but not in every edge on a path between them",
					s.describe(v), s.describe(n+top[v]-1), s.describe(n+e)))
			}
			top[v] = e + 1
		}
	}
	return nil
}

func checkChordlessCycle(c *Certificate, s subject) error {
	cycle, k := c.ChordlessCycle, len(c.ChordlessCycle)
	if k < 4 {
		return reject(partChordlessCycle, -1, fmt.Sprintf("it has %d vertices and needs at least 4", k))
	}
	place, err := s.places(partChordlessCycle, cycle, 0, s.vertices())
	if err != nil {
		return err
	}
	linked := make([]bool, k) // each vertex to the next
	var steps []int
	for e := range s.h.NumEdges() {
		steps = steps[:0]
		for _, v := range s.h.Edge(e) {
			if place[v] == 0 {
				continue
			}
			i := int(place[v] - 1)
			for _, j := range steps { // at most two, as no three are all adjacent
				switch {
				case (i+1)%k == j:
					linked[i] = true
				case (j+1)%k == i:
					linked[j] = true
				default:
					return reject(partChordlessCycle, i, fmt.Sprintf("%s and %s share %s, which is a chord",
						s.describe(v), s.describe(cycle[j]), s.describe(s.vertices()+e)))
				}
			}
			steps = append(steps, i)
		}
	}
	if i := slices.Index(linked, false); i >= 0 {
		return reject(partChordlessCycle, i, s.describe(cycle[i])+" and "+s.describe(cycle[(i+1)%k])+" share no edge")
	}
	return nil
}

// checkUncoveredClique takes the edge that holds most of the clique, and tests
// only the pairs that it does not cover. That is linear if it misses a few
// vertices, as in any minimal uncovered clique.
func checkUncoveredClique(c *Certificate, s subject) error {
	h, clique, k := s.h, c.UncoveredClique, len(c.UncoveredClique)
	if k < 3 {
		return reject(partUncoveredClique, -1, fmt.Sprintf("it has %d vertices and needs at least 3", k))
	}
	if _, err := s.places(partUncoveredClique, clique, 0, s.vertices()); err != nil {
		return err
	}
	held := make([]int, h.NumEdges())
	for _, v := range clique {
		for _, e := range h.EdgesOf(v) {
			held[e]++
		}
	}
	var covered []int32
	if len(held) > 0 {
		best := int32(slices.Index(held, slices.Max(held)))
		covered = h.Edge(best)
		if held[best] == k {
			return reject(partUncoveredClique, -1, s.describe(s.vertices()+best)+" holds all of it")
		}
	}
	sharesWith := make([]int, s.vertices())
	for i, v := range clique {
		if _, found := slices.BinarySearch(covered, v); found {
			continue
		}
		for _, e := range h.EdgesOf(v) {
			for _, u := range h.Edge(e) {
				sharesWith[u] = i + 1
			}
		}
		for _, u := range clique {
			if u != v && sharesWith[u] != i+1 {
				return reject(partUncoveredClique, i, s.describe(v)+" and "+s.describe(u)+" share no edge")
			}
		}
	}
	return nil
}
