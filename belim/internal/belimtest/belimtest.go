// Package belimtest gives the benchmarks of belim and its subpackages the same inputs.
package belimtest

import (
	"iter"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/generate"
)

// All yields, by name, shuffled hypergraphs of about 300,000 incidences each.
// Together they reach every stage of the solvers.
func All(t testing.TB) iter.Seq2[string, *hypergraph.Hypergraph] {
	o := generate.Options{Seed: 1, Shuffle: true}
	must := func(h *hypergraph.Hypergraph, err error) *hypergraph.Hypergraph {
		if err != nil {
			t.Fatal(err)
		}
		return h
	}
	return func(yield func(string, *hypergraph.Hypergraph) bool) {
		_ = yield("tree", must(generate.Tree(150_000, o))) &&
			yield("chain", must(generate.Chain(775, o))) &&
			yield("interval", must(generate.Interval(30_000, 30_000, 19, o))) &&
			yield("hub", must(generate.Hub(100_000, o))) &&
			yield("cycle", must(generate.Cycle(150_000, o))) &&
			yield("random", must(generate.RandomHypergraph(100_000, 100_000, 3, o)))
	}
}
