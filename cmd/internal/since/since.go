// Package since finds the loops of an input that older inputs did not have.
//
// A loop is new when it runs through an incidence that was absent or not looped
// before. What makes two incidences the same depends on the kind of input: schema.go
// and plain.go say. Forks and shortcuts are compared in routes.go. Schemas are
// compared by name, so an older one goes through [Renamed] first.
package since

import (
	"cmp"
	"context"
	"slices"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Incidence is an edge with one of its vertices.
type Incidence struct{ Edge, Vertex int32 }

// Loop is a new β-cycle.
type Loop struct {
	Cycle *certificate.Cycle

	// For lists newly looped incidences through which no cycle is shorter than this.
	// Each newly looped incidence is in the list of exactly one loop.
	For []Incidence

	// Columns are the newly looped columns of those incidences, in a schema.
	Columns []Column

	// Keys are the foreign keys behind its joins that are new. There is none if the
	// loop came about because a key or table was removed.
	Keys []schema.Tie
}

// incidences returns those of a cycle, in order: two for each vertex.
func incidences(c *certificate.Cycle) (all []Incidence) {
	for i, v := range c.Vertices {
		all = append(all, Incidence{c.Edges[i], v}, Incidence{c.Edges[(i+1)%len(c.Edges)], v})
	}
	return all
}

// cover returns a shortest cycle for each looped incidence that isNew accepts, the
// shortest first. An incidence shares an earlier one's cycle if it has none shorter.
func cover(ctx context.Context, h *hypergraph.Hypergraph, isNew func(Incidence) bool) ([]Loop, error) {
	m, err := loops.Find(ctx, h)
	if err != nil {
		return nil, err
	}
	c := coverer{h: h, looped: m, best: map[Incidence]int{}, settled: map[Incidence]bool{}}
	for e := range h.NumEdges() {
		for _, v := range h.Edge(e) {
			if !m.Looped(e, v) || !isNew(Incidence{e, v}) {
				continue
			}
			if err := c.add(ctx, Incidence{e, v}); err != nil {
				return nil, err
			}
		}
	}
	slices.SortStableFunc(c.found, func(a, b Loop) int { return cmp.Compare(len(a.Cycle.Edges), len(b.Cycle.Edges)) })
	return c.found, nil
}

type coverer struct {
	h      *hypergraph.Hypergraph
	looped *loops.Map
	found  []Loop
	best   map[Incidence]int // the shortest of found that runs through each

	// settled has the incidences whose best is known to be a shortest of all.
	settled map[Incidence]bool
}

func (c *coverer) length(loop int) int { return len(c.found[loop].Cycle.Edges) }

// add gives a looped incidence to a loop.
func (c *coverer) add(ctx context.Context, at Incidence) error {
	if !c.settled[at] {
		cycle, err := c.looped.Shortest(ctx, at.Edge, at.Vertex)
		if err != nil {
			return err
		}
		ring := incidences(cycle)
		if known, covered := c.best[at]; !covered || len(cycle.Edges) < c.length(known) {
			c.found = append(c.found, Loop{Cycle: cycle})
			for _, on := range ring {
				if other, ok := c.best[on]; !ok || len(cycle.Edges) < c.length(other) {
					c.best[on] = len(c.found) - 1
				}
			}
		}
		c.settle(ring, slices.Index(ring, at))
	}
	loop := &c.found[c.best[at]]
	loop.For = append(loop.For, at)
	return nil
}

// settle marks the incidences of a cycle that are in series with the one at from: no other
// cycle branches off between them. So they share a shortest cycle, and a long one costs one search and not
// one for each of its edges.
func (c *coverer) settle(ring []Incidence, from int) {
	n := len(ring)
	for _, step := range []int{1, n - 1} {
		for i := from; !c.settled[ring[(i+step)%n]] && c.inSeries(ring[i], ring[(i+step)%n]); {
			i = (i + step) % n
			c.settled[ring[i]] = true
		}
	}
}

// inSeries reports whether two incidences that meet are the only looped ones there.
func (c *coverer) inSeries(a, b Incidence) bool {
	if a.Edge == b.Edge {
		return !slices.ContainsFunc(c.h.Edge(a.Edge), func(v int32) bool {
			return v != a.Vertex && v != b.Vertex && c.looped.Looped(a.Edge, v)
		})
	}
	return !slices.ContainsFunc(c.h.EdgesOf(a.Vertex), func(e int32) bool {
		return e != a.Edge && e != b.Edge && c.looped.Looped(e, a.Vertex)
	})
}
