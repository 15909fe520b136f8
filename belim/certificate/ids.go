package certificate

import (
	"cmp"
	"fmt"
)

// checkIDs requires that every id to be written has a name in s.
func (c *Certificate) checkIDs(s subject) error {
	vertices, nodes := s.vertices(), s.size()
	edges := nodes - vertices // those of a graph are no nodes, and have no names
	var cycle Cycle
	if c.Cycle != nil {
		cycle = *c.Cycle
	}
	if s.g != nil {
		cycle.Edges = nil
	}
	if len(c.JoinTree) > int(edges) {
		return reject(partJoinTree, -1, fmt.Sprintf("it has %d edges, but the input names %d", len(c.JoinTree), edges))
	}
	for i, r := range c.Reductions {
		if r.Node < 0 || r.Node >= nodes {
			return outOfRange(partReductions, i, r.Node)
		}
		if r.Twin != None && (r.Twin < 0 || r.Twin >= nodes || !s.sameKind(r.Node, r.Twin)) {
			return outOfRange(partReductions, i, r.Twin)
		}
	}
	return cmp.Or(
		inRange(partEliminationOrder, c.EliminationOrder, 0, vertices),
		inRange(partCBEO, c.CBEO, 0, nodes),
		inRange(partForestOrder, c.ForestOrder, 0, nodes),
		inRange(partJoinTree, c.JoinTree, None, edges),
		inRange(partChordlessCycle, c.ChordlessCycle, 0, vertices),
		inRange(partUncoveredClique, c.UncoveredClique, 0, vertices),
		inRange(partCycle, cycle.Vertices, 0, vertices),
		inRange(partCycle, cycle.Edges, 0, edges))
}

// inRange requires that every id lies in from … to-1.
func inRange(part string, ids []int32, from, to int32) error {
	for i, id := range ids {
		if id < from || id >= to {
			return outOfRange(part, i, id)
		}
	}
	return nil
}
