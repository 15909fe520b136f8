package fuzz

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/format"
)

// searchBudget is how many small inputs are tried to beat a shrunk counterexample. It covers all graphs of 8 vertices,
// and all hypergraphs of 10 vertices and edges in all.
const searchBudget = 100_000

// A shrinker improves the counterexample of a report.
type shrinker struct {
	ctx    context.Context
	claim  Claim
	report *Report
	stuck  bool // whether the claim is not to be asked again
}

// shrink makes the counterexample of a report smaller one step at a time. That
// can end too soon, so it then tries all smaller inputs, if they are few.
func (c Claim) shrink(ctx context.Context, r *Report) {
	if extent(r.Counterexample) > 64 {
		return
	}
	s := &shrinker{ctx: ctx, claim: c, report: r}
	s.offer(renamed(r.Counterexample))
	for s.descend() {
	}
	r.Smallest = s.search()
}

// offer takes d as the counterexample if it is one, and returns the verdict on it. Once the shrinker is stuck, that is
// errTooLarge, for undecided.
func (s *shrinker) offer(d *format.Document) error {
	if s.stuck {
		return errTooLarge
	}
	err := s.claim.try(d)
	s.stuck = s.ctx.Err() != nil || errors.Is(err, ErrUnshrinkable)
	if s.stuck {
		return errTooLarge
	}
	if refutes(err) {
		s.report.Counterexample, s.report.Reason = d, err
	}
	return err
}

// descend takes one step down, if it can.
func (s *shrinker) descend() bool {
	for d := range smaller(s.report.Counterexample) {
		if refutes(s.offer(d)) || s.stuck {
			return !s.stuck
		}
	}
	return false
}

// search tries all inputs from the smallest up, and reports whether it decided each that is smaller than the
// counterexample. Among those of the same size it then looks for the fewest links.
func (s *shrinker) search() (smallest bool) {
	tried, decided := 0, true
	for d := range s.claim.all(64) {
		best := s.report.Counterexample
		reached := totalSize(d) >= totalSize(best)
		tried++
		if totalSize(d) > totalSize(best) || tried > searchBudget || s.stuck {
			return decided && reached
		}
		if !reached || links(d) < links(best) {
			undecided := errors.Is(s.offer(d), errTooLarge)
			decided = decided && (reached || !undecided)
		}
	}
	return decided
}

func totalSize(d *format.Document) int {
	if d.Graph != nil {
		return int(d.Graph.NumVertices())
	}
	return int(d.Hypergraph.NumVertices() + d.Hypergraph.NumEdges())
}

// links returns the number of edges of a graph, or of incidences of a hypergraph.
func links(d *format.Document) int {
	if d.Graph != nil {
		return int(d.Graph.NumEdges())
	}
	return int(d.Hypergraph.NumIncidences())
}

func renamed(d *format.Document) *format.Document {
	if d.Graph != nil {
		return &format.Document{Graph: adjacencyOf(d.Graph).graph()}
	}
	return &format.Document{Hypergraph: familyOf(d.Hypergraph).hypergraph(int(d.Hypergraph.NumVertices()))}
}

// smaller yields the inputs one step smaller, the largest steps first.
func smaller(d *format.Document) iter.Seq[*format.Document] {
	return func(yield func(*format.Document) bool) {
		if d.Graph != nil {
			adjacencyOf(d.Graph).smaller(func(a adjacency) bool { return yield(&format.Document{Graph: a.graph()}) })
			return
		}
		f, n := familyOf(d.Hypergraph), int(d.Hypergraph.NumVertices())
		edges := func(g family) bool { return yield(&format.Document{Hypergraph: g.hypergraph(n)}) }
		vertices := func(dual family) bool {
			return yield(&format.Document{Hypergraph: dual.dual(len(f)).hypergraph(len(dual))})
		}
		_ = f.withoutOne(edges) && f.dual(n).withoutOne(vertices) &&
			f.withTwoMerged(edges) && f.dual(n).withTwoMerged(vertices) &&
			f.withOneCut(edges)
	}
}

// These call yield until it returns false, and report whether it never did.

func (f family) withoutOne(yield func(family) bool) bool {
	return upTo(len(f)).every(func(e int) bool { return yield(withoutRow(f, e)) })
}

func (f family) withTwoMerged(yield func(family) bool) bool {
	for e := range f {
		for other := range e {
			merged := withoutRow(f, e)
			merged[other] |= f[e]
			if !yield(merged) {
				return false
			}
		}
	}
	return true
}

func (f family) withOneCut(yield func(family) bool) bool {
	for e := range f {
		for v := range f[e].all {
			cut := slices.Clone(f)
			cut[e] &^= only(v)
			if !yield(cut) {
				return false
			}
		}
	}
	return true
}

// smaller deletes a vertex, contracts an edge or deletes one.
func (a adjacency) smaller(yield func(adjacency) bool) {
	for v := range a {
		if !yield(a.without(v)) {
			return
		}
	}
	for v := range a {
		for u := range (a[v] & upTo(v)).all {
			contracted, cut := slices.Clone(a), slices.Clone(a)
			contracted[u] = (a[u] | a[v]) &^ only(u)
			for w := range (a[v] &^ only(u)).all {
				contracted[w] |= only(u)
			}
			cut[u], cut[v] = a[u]&^only(v), a[v]&^only(u)
			if !yield(contracted.without(v)) || !yield(cut) {
				return
			}
		}
	}
}
