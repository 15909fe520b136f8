package certificate

import (
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// This file checks elimination orders, in O(L log L) time for L incidences.
//
// By Lemma 3 of the paper a β-elimination order is a CBEO of the incidence graph,
// so there is one checker. It builds the graph up from the last step to the first.
// A node may arrive if its neighbours, sorted by degree, each have their
// neighbourhood within the next. Comparing two neighbourhoods in full would be
// quadratic in all. But every earlier arrival has passed the same test, and
// growth.within shows how that lets one binary search decide.

// checkEliminationOrder uses that a vertex is a nest point exactly when it is
// weak-simplicial in the incidence graph: the order, followed by the edges,
// must be a CBEO.
func checkEliminationOrder(c *Certificate, s subject) error {
	if _, err := s.permutation(partEliminationOrder, c.EliminationOrder, s.vertices()); err != nil {
		return err
	}
	order := rows.Room(s.size())
	order = append(order, c.EliminationOrder...)
	for e := s.vertices(); e < s.size(); e++ {
		order = append(order, e)
	}
	return checkOrder(s, partEliminationOrder, "a nest point", order)
}

func checkCBEO(c *Certificate, s subject) error {
	if n := len(c.EliminationOrder); n > 0 && n <= len(c.CBEO) && slices.Equal(c.CBEO[:n], c.EliminationOrder) {
		// That order has passed, and it leaves the edges isolated.
		_, err := s.permutation(partCBEO, c.CBEO, s.size())
		return err
	}
	return checkOrder(s, partCBEO, "weak-simplicial", c.CBEO)
}

// checkOrder checks a CBEO, and names the last step that fails. Nodes are renumbered
// by arrival, which makes "the neighbours of w before v arrives"
// a prefix of the row of w.
func checkOrder(s subject, part, notion string, order []int32) error {
	place, err := s.permutation(part, order, s.size())
	if err != nil {
		return err
	}
	n := s.size()
	b := newGrowth(s, place)
	var sorted []rows.Keyed
	for v := range n {
		sorted = sorted[:0]
		for _, w := range b.adjacent.Row(v) {
			if w > v {
				break
			}
			sorted = append(sorted, rows.WithKey(b.degree[w], w))
		}
		slices.Sort(sorted)
		for i, pair := range sorted {
			w := pair.ID()
			if i > 0 && !b.within(sorted[i-1].ID(), w) {
				name := func(v int32) string { return s.describe(order[n-1-v]) }
				u := sorted[i-1].ID()
				return reject(part, int(n-1-v), fmt.Sprintf(
					"%s is not %s: it meets %s and %s, and of those only the first meets %s, and only the second %s",
					name(v), notion, name(u), name(w), name(b.difference(u, w)), name(b.difference(w, u))))
			}
			b.chains.Items = append(b.chains.Items, w)
		}
		b.chains.EndRow()
		b.degree[v] = int32(len(sorted))
		for _, pair := range sorted {
			b.degree[pair.ID()]++
		}
	}
	return nil
}

// growth is a graph whose nodes arrive in the order of their ids, each
// weak-simplicial on arrival.
type growth struct {
	adjacent rows.Rows
	degree   []int32   // among the nodes that have arrived
	chains   rows.Rows // the neighbours of a node on arrival, smallest neighbourhood first
}

func newGrowth(s subject, place []int32) *growth {
	n := s.size()
	start := rows.Zeros(n + 1)
	for node := range n {
		ids, _ := s.nodes.Neighbors(node)
		start[n-place[node]+1] = int32(len(ids))
	}
	for v := range n {
		start[v+1] += start[v]
	}
	items := rows.Zeros(start[n])
	for node := range n {
		ids, offset := s.nodes.Neighbors(node)
		row := items[start[n-place[node]]:]
		for i, id := range ids {
			row[i] = n - place[offset+id]
		}
	}
	b := &growth{adjacent: rows.Rows{Start: start, Items: items}, degree: rows.Zeros(n)}
	b.adjacent.Normalize()
	b.chains = rows.WithRoom(n, len(items)/2)
	return b
}

func (b *growth) neighbors(v int32) []int32 { return b.adjacent.Row(v)[:b.degree[v]] }

func (b *growth) joined(u, v int32) bool {
	_, found := slices.BinarySearch(b.neighbors(u), v)
	return found
}

// within reports whether every neighbour of u is one of w. One search decides
// it, because the newest of u, w and the neighbours of u was weak-simplicial.
func (b *growth) within(u, w int32) bool {
	around := b.neighbors(u)
	if len(around) == 0 {
		return true
	}
	switch newest := around[len(around)-1]; {
	case newest > u && newest > w:
		// If it is joined to both, they were comparable then, and sizes tell which way.
		before, found := slices.BinarySearch(b.neighbors(w), newest)
		return found && before+1 >= len(around)
	case u > w:
		// The neighbours of u were a chain, so all see w if the smallest does.
		return b.joined(w, b.chains.Row(u)[0])
	default:
		// The neighbours of w were a chain, so those that see u are its largest.
		chain := b.chains.Row(w)
		return len(chain) >= len(around) && b.joined(u, chain[len(chain)-len(around)])
	}
}

// difference returns a neighbour of u that is none of w. There must be one.
func (b *growth) difference(u, w int32) int32 {
	around := b.neighbors(u)
	return around[slices.IndexFunc(around, func(x int32) bool { return !b.joined(w, x) })]
}
