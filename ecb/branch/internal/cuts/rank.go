// This file counts in any graph, where both ends of an edge may be elements.
//
// Take a set S of vertices that induces m > 0 edges, and let d > 0 be the degree within S. A solution that keeps n > 0
// of them loses at most d edges with each of the others, so it keeps at least Σ d − m edges, the sum being over the
// kept. They have at least Σ d − m − n + 1 independent cycles.
//
// Now add the kept vertices in any order. Each brings as many cycles as it has earlier neighbours, less the components
// that those are in. Call two of those linked if they have a common earlier neighbour that is not adjacent to v. Those
// in one component are joined by links, or else a shortest path between two that are not would close a hole with v. So
// v brings no more cycles than the links have rank, and that is at most q(v), their rank with all of S kept. Hence
//
//	Σ (d − 1 − q)  ≤  m − 1
//
// over the kept vertices, which also holds if there are none. No term is negative. Building the row costs the sum of
// the squared degrees.
//
// A solution has no triangle either, so it keeps at most two vertices of a clique.

package cuts

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
)

// ranks builds the rows that count independent cycles.
type ranks struct {
	*Finder
	placed  []bool  // by vertex: whether it comes before the one at hand
	first   []int32 // by vertex: the place, plus 1, of the first neighbour of the one at hand that reached it
	reached []int32
	classes ground.Forest // over those places
}

func newRanks(f *Finder) *ranks {
	n := f.graph.Adjacent.Len()
	return &ranks{Finder: f, placed: make([]bool, n), first: make([]int32, n)}
}

// build reorders the set, so that each 4-cycle counts against its vertex of which least is kept.
func (r *ranks) build(set []int32, _ float64, row *packing.Row) {
	slices.SortFunc(set, func(a, b int32) int { return cmp.Compare(r.kept[b], r.kept[a]) })
	row.Terms, row.Limit = row.Terms[:0], 0
	ends, finished, end := 0, true, r.steps+maxOverlaps
	for _, v := range set {
		degree, links := 0, r.rankOfLinks(v)
		r.credit[v] = 1 - r.kept[v]*float64(1+links)
		for _, w := range r.graph.Adjacent.Row(v) {
			if r.inSet[w] {
				degree++
				r.credit[v] += r.kept[v] + r.kept[w] - 1
			}
		}
		ends += degree
		times := degree - 1 - links
		if times > 0 {
			row.Terms = append(row.Terms, packing.Term{Vertex: v, Times: uint32(times)})
		}
		r.placed[v] = true
		finished = r.proceed(30+2*len(r.graph.Adjacent.Row(v))) && r.steps < end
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
	row.Limit = uint32(ends/2 - 1)
}

// rankOfLinks returns q(v).
func (r *ranks) rankOfLinks(v int32) (rank int) {
	r.reached, r.classes = r.reached[:0], r.classes[:0]
	for _, w := range r.graph.Adjacent.Row(v) {
		if !r.placed[w] {
			continue
		}
		place := int32(len(r.classes))
		r.classes = append(r.classes, place)
		for _, u := range r.graph.Adjacent.Row(w) {
			switch {
			case !r.placed[u]:
			case r.first[u] == 0:
				r.first[u], r.reached = place+1, append(r.reached, u)
			default:
				if other := r.classes.Root(r.first[u] - 1); other != place && !r.adjacent(v, u) {
					r.classes[other] = place
					rank++
				}
			}
		}
		r.proceed(3 * len(r.graph.Adjacent.Row(w)))
	}
	for _, u := range r.reached {
		r.first[u] = 0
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
		next := f.nearlyBest(others, f.kept)
		row.Terms = append(row.Terms, packing.Term{Vertex: next, Times: 1})
		others = slices.DeleteFunc(others, func(w int32) bool { return !f.adjacent(next, w) })
	}
	return row
}
