// Package ecb lists the β-acyclic sub-hypergraphs of a hypergraph and the
// chordal bipartite induced subgraphs of a graph.
//
// It implements ECB (Kurita, Wasa, Arimura and Uno, "An Efficient Algorithm for
// Enumerating Chordal Bipartite Induced Subgraphs in Sparse Graphs"), with the
// corrections in docs/reference/theory.md. Every solution X but the empty one has a
// weak-simplicial vertex, and deleting the largest one, pv(X), gives its
// parent. A depth-first walk of that family tree meets each solution once and
// needs no memory of those before. It keeps two sets up to date: WS(X), the
// weak-simplicial vertices of X, and AWS(X), the addable vertices, which would
// be weak-simplicial if added. X+v is a child when v is addable and no larger
// vertex stays weak-simplicial.
//
// With the vertices in degeneracy order a solution takes O(ktΔ²) amortized
// time, for degeneracy k, degree Δ and largest induced biclique K(t,t). There is
// one exception: updating AWS also steps over the isolated vertices of X within
// distance three, of which there can be Δ³. Each worker needs O(n + m) space.
// The file paper.go has the algorithm as the paper gives it, with its lemmas.
//
// For the simplest use, range over [EdgeSubsets], [VertexSubsets] or
// [InducedSubgraphs]. [List] adds bounds, cancellation and all cores.
package ecb

import (
	"context"
	"iter"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/ecb/internal/search"
	"github.com/nestpoint/nestpoint/ecb/internal/small"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// Options narrow a listing and say how to run it. The zero value lists
// everything on all cores.
type Options struct {
	// MinSize and MaxSize bound the number of elements in a solution. A MaxSize
	// of 0 is no bound; a negative one admits only the empty solution.
	MinSize, MaxSize int

	// Limit ends the listing after this many solutions; 0 is no limit.
	Limit uint64

	// Jobs is the number of workers; 0 is one for each core. With one worker the
	// order repeats from run to run. It is otherwise unspecified.
	Jobs int

	// Shards, if above 1, divides the solutions into this many disjoint parts of about equal size, of which only part
	// Shard, from 0, is listed. The parts do not depend on Jobs or Limit.
	Shard, Shards int
}

// A Listing is an enumeration that is ready to run, any number of times. It
// delivers each solution as an increasing slice of elements. The zero value has
// no solutions.
type Listing struct{ listingContents }

type listingContents = sealed.Box[listing.Listing]

// List prepares the enumeration of the solutions of p. It fails only on
// options that make no sense.
//
// Where MaxSize is so small that most solutions reach it, List backtracks on bit
// sets in place of ECB, which is many times faster there.
func List(p *Problem, options Options) (*Listing, error) {
	l, err := newListing(sealed.Open(p), listing.Settings(options))
	if err != nil {
		return nil, err
	}
	return sealed.New[Listing](l), nil
}

func newListing(p *problem.Problem, settings listing.Settings) (*listing.Listing, error) {
	if s := small.New(p, small.Options{MaxSize: settings.MaxSize}); s != nil {
		return s.Listing(settings)
	}
	g := search.Order(p)
	return listing.New(p, settings, func(out *listing.Emitter) listing.Walker {
		return search.NewWalker(g, out, search.DefaultTuning())
	})
}

// All yields the solutions on the calling goroutine, while the workers search
// ahead. The caller may keep the slices. It ends early if ctx does, so check ctx.Err afterwards.
func (l *Listing) All(ctx context.Context) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) { sealed.Open(l).Yield(ctx, yield) }
}

// Jobs returns the number of workers.
func (l *Listing) Jobs() int { return sealed.Inside(&l.listingContents).Jobs() }

// Visit calls visit for each solution on the worker that found it, which is the fast
// way. It reuses the slice, so copy that to keep it. Calls with different workers, 0 … Jobs()-1, run at
// the same time. Returning false ends the listing, though other workers finish
// the batch at hand. The error is that of ctx, if it ended the listing. If visit
// panics, all workers stop and the panic goes on in the caller of Visit.
func (l *Listing) Visit(ctx context.Context, visit func(worker int, solution []int32) bool) error {
	_, err := sealed.Open(l).Run(ctx, func(worker int) listing.Sink {
		return listing.NewVisitor(func(solution []int32) bool { return visit(worker, solution) })
	})
	return err
}

// Discard visits every solution and returns how many there were. If ctx ends
// first it returns the number so far and the context's error.
func (l *Listing) Discard(ctx context.Context) (uint64, error) {
	return sealed.Open(l).Run(ctx, nil)
}

// Listed returns how many solutions the run that began last has found so far.
// Any goroutine may call it, to show progress.
func (l *Listing) Listed() uint64 { return sealed.Open(l).Emitted() }

// EdgeSubsets yields each set of edges of h that is β-acyclic, in a repeatable
// order. The slice is increasing, and the caller may keep it.
func EdgeSubsets(h *hypergraph.Hypergraph) iter.Seq[[]int32] { return inOrder(OverEdges(h)) }

// VertexSubsets yields each set of vertices to which h can be cut down to be
// β-acyclic, in the manner of [EdgeSubsets].
func VertexSubsets(h *hypergraph.Hypergraph) iter.Seq[[]int32] { return inOrder(OverVertices(h)) }

// InducedSubgraphs yields each set of vertices that induces a chordal bipartite
// subgraph of g, in the manner of [EdgeSubsets].
func InducedSubgraphs(g *incidence.Graph) iter.Seq[[]int32] { return inOrder(OverGraph(g)) }

func inOrder(p *Problem) iter.Seq[[]int32] {
	l, _ := List(p, Options{Jobs: 1}) // these options are valid
	return l.All(context.Background())
}
