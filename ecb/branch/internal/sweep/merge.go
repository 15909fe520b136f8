// This file shrinks a part before it is swept. No hole has two vertices with the same neighbours, and either of such
// twins can stand for the other, so only whether any of them is taken matters. A hole has all of a chain of vertices
// of degree two or none, so only whether all are taken matters, and of its length only that it is no part of a 4-cycle.
//
// Where solutions must be connected, chains stay, and twins are merged only if a forced neighbour holds them together.

package sweep

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// A group is the undecided elements that one vertex stands for. Without any, the vertex is forced: always present.
type group struct {
	elements []int32
	series   bool // whether the vertex is present when all are taken, and not when any is
	fixed    bool // whether the vertex is no element, not even a required one
}

func (g group) forced() bool { return len(g.elements) == 0 }

// merged is a part with its twins and chains merged.
type merged struct {
	adjacent  rows.Rows
	groups    []group // by vertex
	free      []int32 // the twins of forced vertices
	connected bool    // whether only the connected solutions count
}

func merge(part *ground.Graph, connected bool, meter *work.Meter) *merged {
	m := &merged{adjacent: part.Adjacent, groups: make([]group, part.Adjacent.Len()), connected: connected}
	excluded := make([]bool, len(m.groups))
	for v, status := range part.Initial {
		excluded[v], m.groups[v].fixed = status == ground.Absent, v >= len(part.Element)
		if status == ground.Undecided {
			m.groups[v].elements = slices.Clip(part.Element[v : v+1])
		}
	}
	m.rebuild(excluded, nil)
	m.mergeTwins(meter)
	if !connected {
		m.mergeChains(meter)
	}
	return m
}

func (m *merged) forced(v int32) bool { return m.groups[v].forced() }

func (m *merged) mergeTwins(meter *work.Meter) {
	gone := make([]bool, len(m.groups))
	for v, twin := range ground.FirstTwins(&m.adjacent) {
		row := m.adjacent.Row(int32(v))
		if m.connected && !slices.ContainsFunc(row, m.forced) {
			continue
		}
		meter.Spend(5 + len(row)/4)
		if int(twin) == v {
			continue
		}
		gone[v] = true
		both := append(m.groups[twin].elements, m.groups[v].elements...)
		if m.groups[twin].forced() || m.groups[v].forced() {
			m.free, both = append(m.free, both...), nil
		}
		m.groups[twin].elements = both
	}
	m.rebuild(gone, nil)
}

func (m *merged) mergeChains(meter *work.Meter) {
	seen, gone := make([]bool, len(m.groups)), make([]bool, len(m.groups))
	var shortcuts [][2]int32
	for v := range m.adjacent.Len() {
		if seen[v] || len(m.adjacent.Row(v)) != 2 {
			continue
		}
		before, start := m.follow(v, m.adjacent.Row(v)[0], seen)
		after, end := m.follow(v, m.adjacent.Row(v)[1], seen)
		slices.Reverse(before)
		chain := slices.Concat(before, []int32{v}, after)
		m.gather(chain)
		meter.Spend(8 * len(chain))

		shortest := 3 // with two ends that makes five vertices
		if start == end || len(m.adjacent.Row(start)) == 2 {
			shortest = 5
		}
		spare, last := len(chain)-shortest, 0
		for i := 1; i < len(chain); i++ {
			if spare > 0 && i < len(chain)-1 && m.groups[chain[i]].forced() {
				gone[chain[i]] = true
				spare--
				continue
			}
			if last < i-1 {
				shortcuts = append(shortcuts, [2]int32{chain[last], chain[i]})
			}
			last = i
		}
	}
	m.rebuild(gone, shortcuts)
}

// follow walks from v by way of next over new vertices of degree two. It returns those, and where it stopped.
func (m *merged) follow(v, next int32, seen []bool) (chain []int32, end int32) {
	seen[v] = true
	for !seen[next] && len(m.adjacent.Row(next)) == 2 {
		seen[next], chain = true, append(chain, next)
		row := m.adjacent.Row(next)
		if row[0] == v {
			v, next = next, row[1]
		} else {
			v, next = next, row[0]
		}
	}
	return chain, next
}

// gather gives the single elements of a chain to the first of them, which leaves the other vertices forced.
func (m *merged) gather(chain []int32) {
	var first *group
	for _, v := range chain {
		g := &m.groups[v]
		switch {
		case len(g.elements) != 1:
		case first == nil:
			first = g
		default:
			first.elements, first.series = append(first.elements, g.elements[0]), true
			g.elements = nil
		}
	}
}

// rebuild drops the vertices that are gone, and adds edges.
func (m *merged) rebuild(gone []bool, edges [][2]int32) {
	if !slices.Contains(gone, true) {
		return
	}
	added := map[int32][]int32{}
	for _, e := range edges {
		added[e[0]], added[e[1]] = append(added[e[0]], e[1]), append(added[e[1]], e[0])
	}
	kept := slices.DeleteFunc(rows.Identity(m.adjacent.Len()), func(v int32) bool { return gone[v] })
	renamed, groups := make([]int32, len(gone)), make([]group, len(kept))
	for i, v := range kept {
		renamed[v], groups[i] = int32(i), m.groups[v]
	}
	var adjacent rows.Rows
	for _, v := range kept {
		for _, neighbors := range [][]int32{m.adjacent.Row(v), added[v]} {
			for _, w := range neighbors {
				if !gone[w] {
					adjacent.Items = append(adjacent.Items, renamed[w])
				}
			}
		}
		adjacent.EndRow()
	}
	m.adjacent, m.groups = adjacent, groups
}
