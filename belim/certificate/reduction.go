package certificate

import (
	"fmt"
	"slices"
)

// This file replays the deletions that prove Berge- and γ-acyclicity (Fagin
// 1983). Two nodes are twins when they have equally many neighbours left and those
// of one are among those of the other. Only the node that goes is scanned, so each
// incidence costs at most one binary search.

// checkForestOrder treats the order as reductions without twins.
func checkForestOrder(c *Certificate, s subject) error {
	return checkDeletions(s, partForestOrder, c.ForestOrder, func(int) int32 { return None })
}

func checkReductions(c *Certificate, s subject) error {
	order := make([]int32, len(c.Reductions))
	for i, r := range c.Reductions {
		order[i] = r.Node
	}
	return checkDeletions(s, partReductions, order, func(i int) int32 { return c.Reductions[i].Twin })
}

func checkDeletions(s subject, part string, order []int32, twinAt func(step int) int32) error {
	place, err := s.permutation(part, order, s.size())
	if err != nil {
		return err
	}
	lost := make([]int32, s.size()) // neighbours deleted so far
	left := func(node int32) int {
		around, _ := s.nodes.Neighbors(node)
		return len(around) - int(lost[node])
	}
	for i, node := range order {
		twin := twinAt(i)
		var twinAround []int32
		switch {
		case twin == None && left(node) > 1:
			return reject(part, i, fmt.Sprintf("%s still has %d neighbours", s.describe(node), left(node)))
		case twin == None:
		case twin < 0 || twin >= s.size() || place[twin] <= place[node] || !s.sameKind(twin, node):
			return reject(part, i, "the twin of "+s.describe(node)+" must be another of its kind that is still there")
		case left(node) != left(twin):
			return reject(part, i, fmt.Sprintf("%s has %d neighbours left, but %s has %d",
				s.describe(node), left(node), s.describe(twin), left(twin)))
		default:
			twinAround, _ = s.nodes.Neighbors(twin)
		}
		around, offset := s.nodes.Neighbors(node)
		for _, id := range around {
			if place[offset+id] < place[node] {
				continue
			}
			lost[offset+id]++
			if _, shared := slices.BinarySearch(twinAround, id); twin != None && !shared {
				return reject(part, i, fmt.Sprintf("%s meets %s, but %s does not",
					s.describe(node), s.describe(offset+id), s.describe(twin)))
			}
		}
	}
	return nil
}
