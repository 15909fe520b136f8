// This file decides whether unique keys give a join a join tree. Extend each table by the vertices of all that lookups
// reach from it, which adds no rows. If the extended tables are α-acyclic, the join runs in time linear in input plus
// output: it is the FD-extension of Carmeli and Kröll, "Enumeration complexity of conjunctive queries with functional
// dependencies" (arXiv:1712.07880).

package joins

import (
	"maps"
	"slices"
	"strings"
)

type vertexSet map[int32]bool

// Tame reports whether the extended tables of a loop are α-acyclic. They are joined as in Bound: on every vertex that
// they share. So otherJoins has a condition, such as "a.x = b.y = c.z", for each that is not a vertex of the loop.
func (g *Graph) Tame(tables, vertices []int32) (tame bool, otherJoins []string) {
	p := newPlanner(g, tables)
	return reducesToNothing(p.extendedTables()), p.joinsBeside(vertices)
}

func (p *planner) extendedTables() []vertexSet {
	var extended []vertexSet
	reached := map[int32]bool{} // such a table extends to a part of another, which changes nothing
	for _, table := range slices.Concat(p.candidates(), p.tables) {
		if reached[table] {
			continue
		}
		w, vertices := p.newWalk(), vertexSet{}
		w.reachFrom(table)
		for v := range w.source {
			vertices[v] = true
		}
		for _, other := range w.order {
			reached[other] = true
		}
		extended = append(extended, vertices)
	}
	return extended
}

// reducesToNothing is the GYO reduction: it deletes vertices of one edge, and edges that lie within another.
func reducesToNothing(edges []vertexSet) bool {
	holders := map[int32][]int{}
	for i, edge := range edges {
		for v := range edge {
			holders[v] = append(holders[v], i)
		}
	}
	for changed := true; changed; {
		changed = false
		for i, edge := range edges {
			before := len(edge)
			maps.DeleteFunc(edge, func(v int32, _ bool) bool { return len(holders[v]) == 1 })
			if liesInAnother(i, edges, holders) {
				for v := range edge {
					holders[v] = slices.DeleteFunc(holders[v], func(holder int) bool { return holder == i })
				}
				clear(edge)
			}
			changed = changed || len(edge) < before
		}
	}
	return !slices.ContainsFunc(edges, func(edge vertexSet) bool { return len(edge) > 0 })
}

func liesInAnother(i int, edges []vertexSet, holders map[int32][]int) bool {
	shared := map[int]int{}
	for v := range edges[i] {
		for _, other := range holders[v] {
			shared[other]++
			if other != i && shared[other] == len(edges[i]) {
				return true
			}
		}
	}
	return false
}

func (p *planner) joinsBeside(vertices []int32) (conditions []string) {
	others := maps.Clone(p.holders)
	for _, v := range vertices {
		delete(others, v)
	}
	for _, v := range slices.Sorted(maps.Keys(others)) {
		if len(others[v]) < 2 {
			continue
		}
		var columns []string
		for _, table := range others[v] {
			columns = append(columns, p.Qualified(p.column[[2]int32{table, v}]))
		}
		conditions = append(conditions, strings.Join(columns, " = "))
	}
	return conditions
}
