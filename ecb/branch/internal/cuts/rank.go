// This file counts in any graph, where both ends of an edge may be elements.
//
// Take a set S of vertices that induces m > 0 edges, and let d be the degree within S. A solution that keeps n > 0 of
// them loses at most d edges with each of the others, so it keeps at least Σ d − m edges, the sum being over the kept.
// They have at least Σ d − m − n + 1 independent cycles. Without a hole, chords split every cycle into 4-cycles, so
// there are as many independent 4-cycles. Put S in any order. The 4-cycles whose last vertex is v, with u opposite,
// have rank c − 1 at most, where c counts the common neighbours of u and v before v. If u and v are adjacent, no
// solution has such a cycle. Let q(v) be the sum of these ranks over u. Then, over the kept vertices,
//
//	Σ (d − 1 − q)  ≤  m − 1,
//
// which also holds if none is kept. A vertex with a negative term is counted as kept, which only weakens the row.
// Building it costs the sum of the squared degrees.
//
// A solution has no triangle either, so it keeps at most two vertices of a clique.

package cuts

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
)

// ranks builds the rows that count independent cycles.
type ranks struct {
	*Finder
	placed   []bool  // by vertex: whether it comes before the one at hand
	common   []int32 // by vertex
	opposite []int32
}

func newRanks(f *Finder) *ranks {
	n := f.graph.Adjacent.Len()
	return &ranks{Finder: f, placed: make([]bool, n), common: make([]int32, n)}
}

// build reorders the set, so that each 4-cycle is charged to the vertex of which least is kept.
func (r *ranks) build(set []int32, _ float64, row *packing.Row) {
	slices.SortFunc(set, func(a, b int32) int { return cmp.Compare(r.kept[b], r.kept[a]) })
	row.Terms, row.Limit = row.Terms[:0], 0
	ends, owed, finished, end := 0, 0, true, r.steps+mostOverlaps
	for _, v := range set {
		degree, squares := 0, r.squaresEndingAt(v)
		r.credit[v] = 1 - r.kept[v]*float64(1+squares)
		for _, w := range r.graph.Adjacent.Row(v) {
			if r.inSet[w] {
				degree++
				r.credit[v] += r.kept[v] + r.kept[w] - 1
			}
		}
		ends += degree
		times := degree - 1 - squares
		if times > 0 {
			row.Terms = append(row.Terms, packing.Term{Vertex: v, Times: uint32(times)})
		}
		owed += max(-times, 0)
		r.placed[v] = true
		// With more 4-cycles than edges the row would say nothing.
		finished = r.proceed(30+2*len(r.graph.Adjacent.Row(v))) && owed < len(r.graph.Adjacent.Items) && r.steps < end
		if !finished {
			break
		}
	}
	for _, v := range set {
		r.placed[v] = false
	}
	if ends == 0 || !finished {
		row.Terms = row.Terms[:0]
		return
	}
	row.Limit = uint32(ends/2 - 1 + owed)
}

// squaresEndingAt returns q(v).
func (r *ranks) squaresEndingAt(v int32) (rank int) {
	r.opposite = r.opposite[:0]
	for _, w := range r.graph.Adjacent.Row(v) {
		if !r.placed[w] {
			continue
		}
		for _, u := range r.graph.Adjacent.Row(w) {
			if r.placed[u] {
				if r.common[u] == 0 {
					r.opposite = append(r.opposite, u)
				}
				r.common[u]++
			}
		}
		r.proceed(2 * len(r.graph.Adjacent.Row(w)))
	}
	for _, u := range r.opposite {
		if r.common[u] > 1 && !r.adjacent(v, u) {
			rank += int(r.common[u]) - 1
		}
		r.common[u] = 0
	}
	return rank
}

// attract credits the neighbours of v with what the edge to v would add to a row.
func (r *ranks) attract(v int32) {
	for _, w := range r.graph.Adjacent.Row(v) {
		if !r.isNear[w] {
			r.pull(w, 1-r.kept[w])
		}
		r.pull(w, r.kept[v]+r.kept[w]-1)
	}
	r.proceed(3 * len(r.graph.Adjacent.Row(v)))
}

// cliqueAt returns the row of a greedy clique through v.
func (f *Finder) cliqueAt(v int32) *packing.Row {
	row := &packing.Row{Terms: []packing.Term{{Vertex: v, Times: 1}}, Limit: 2}
	for others := slices.Clone(f.graph.Adjacent.Row(v)); len(others) > 0; {
		f.proceed(20 * len(others))
		next := f.favourite(others, f.kept)
		row.Terms = append(row.Terms, packing.Term{Vertex: next, Times: 1})
		others = slices.DeleteFunc(others, func(w int32) bool { return !f.adjacent(next, w) })
	}
	return row
}
