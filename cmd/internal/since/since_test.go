package since_test

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/cmd/internal/since"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// shortestThrough returns the fewest edges of a β-cycle through each looped incidence.
// For each set of edges it keeps the vertices that lie in just two, and walks from each
// edge by those until it is back, having seen them all.
func shortestThrough(h *hypergraph.Hypergraph) map[since.Incidence]int {
	shortest := map[since.Incidence]int{}
	for set := uint(0); set < 1<<h.NumEdges(); set++ {
		size := bits.OnesCount(set)
		var walk func(first, e int32, left uint, path []since.Incidence)
		walk = func(first, e int32, left uint, path []since.Incidence) {
			for _, v := range h.Edge(e) {
				others := slices.DeleteFunc(slices.Clone(h.EdgesOf(v)), func(f int32) bool { return f == e || set>>f&1 == 0 })
				if len(others) != 1 {
					continue
				}
				f := others[0]
				longer := append(slices.Clone(path), since.Incidence{Edge: e, Vertex: v}, since.Incidence{Edge: f, Vertex: v})
				if left>>f&1 == 1 {
					walk(first, f, left&^(1<<f), longer)
				} else if left == 0 && f == first {
					for _, at := range longer {
						if shortest[at] == 0 || size < shortest[at] {
							shortest[at] = size
						}
					}
				}
			}
		}
		if first := int32(bits.TrailingZeros(set)); size >= 3 {
			walk(first, first, set&^(1<<first), nil)
		}
	}
	return shortest
}

// requireLoops requires distinct β-cycles, each a shortest through the incidences that it is for.
func requireLoops(t *rapid.T, h *hypergraph.Hypergraph, found []since.Loop) {
	shortest, seen := shortestThrough(h), map[string]bool{}
	for _, loop := range found {
		c := loop.Cycle
		proof := certificate.Certificate{Property: certificate.BetaAcyclic, Cycle: c}
		if err := proof.Verify(h); err != nil || seen[fmt.Sprint(c)] || len(loop.For) == 0 {
			t.Fatalf("%v is false, repeated or idle: %v", c, err)
		}
		seen[fmt.Sprint(c)] = true
		for _, at := range loop.For {
			if !slices.Contains(c.Edges, at.Edge) || !slices.Contains(c.Vertices, at.Vertex) || len(c.Edges) != shortest[at] {
				t.Fatalf("%v is no shortest cycle through %v", c, at)
			}
		}
	}
}

func requireSame(t *rapid.T, got []string, now, before map[string]bool) {
	maps.DeleteFunc(now, func(name string, _ bool) bool { return before[name] })
	slices.Sort(got)
	if want := slices.Sorted(maps.Keys(now)); !slices.Equal(got, want) {
		t.Fatalf("new: %v, want %v", got, want)
	}
}

var someEdges = rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.Int32Range(0, 7), 2, 3, rapid.ID), 4, 8)

func TestNewIncidencesAgreeWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	testenv.Check(t, 600, func(t *rapid.T) {
		edges := someEdges.Draw(t, "edges")
		version := func() (h *hypergraph.Hypergraph, looped map[string]bool) {
			var b hypergraph.Builder
			for _, e := range rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6, 7}).Draw(t, "order") {
				if e < len(edges) {
					var members []string
					for _, v := range edges[e] {
						if rapid.IntRange(0, 11).Draw(t, "keep") != 5 {
							members = append(members, fmt.Sprint("v", v))
						}
					}
					b.AddEdge(fmt.Sprint("e", e+1), members...)
				}
			}
			h, looped = b.Build(), map[string]bool{}
			for at := range shortestThrough(h) {
				looped[h.EdgeName(at.Edge)+h.VertexName(at.Vertex)] = true
			}
			return h, looped
		}
		old, before := version()
		h, now := version()
		found, _ := since.Hypergraph(ctx, h, []*hypergraph.Hypergraph{old})
		requireLoops(t, h, found)
		var got []string
		for _, loop := range found {
			for _, at := range loop.For {
				got = append(got, h.EdgeName(at.Edge)+h.VertexName(at.Vertex))
			}
		}
		requireSame(t, got, now, before)
	})
}

func TestUnnamedEdgesMayMoveAndGrow(t *testing.T) {
	ctx := t.Context()
	testenv.Check(t, 300, func(t *rapid.T) {
		edges := someEdges.Draw(t, "edges")
		moved := rapid.Permutation(edges).Draw(t, "moved")
		moved[0] = append(slices.Clone(moved[0]), 8)
		h := hypergraph.New(10, append([][]int32{{9}}, moved...))
		if found, _ := since.Hypergraph(ctx, h, []*hypergraph.Hypergraph{hypergraph.New(8, edges)}); len(found) > 0 {
			t.Fatalf("%v is new", found[0].Cycle)
		}
	})
}

// A link is a key from one column to another: table, column, table, column.
type link [4]int

// modelOf returns the model of six tables with the given keys, and its looped columns.
func modelOf(t *rapid.T, links []link) (*schema.Model, map[string]bool) {
	var s schema.Schema
	for i := range 6 {
		s.Tables = append(s.Tables, schema.Table{Name: schema.Name{Table: fmt.Sprint("t", i)}})
	}
	var class [6 * 4]int32
	for i := range class {
		class[i] = int32(i)
	}
	for _, l := range links {
		s.Tables[l[0]].Keys = append(s.Tables[l[0]].Keys, schema.ForeignKey{
			Columns: []string{fmt.Sprint("c", l[1])}, Target: s.Tables[l[2]].Name,
			TargetColumns: []string{fmt.Sprint("c", l[3])}, Place: schema.Place{File: fmt.Sprint(l)},
		})
		from, to := class[4*l[0]+l[1]], class[4*l[2]+l[3]]
		for i := range class {
			if class[i] == from {
				class[i] = to
			}
		}
	}
	shortest := shortestThrough(hypergraph.New(int32(len(class)), slices.Collect(slices.Chunk(class[:], 4))))
	looped := map[string]bool{}
	for i, v := range class {
		if shortest[since.Incidence{Edge: int32(i / 4), Vertex: v}] > 0 {
			looped[fmt.Sprint("t", i/4, "c", i%4)] = true
		}
	}
	model, err := s.Model(schema.Options{JoinOn: schema.Keys})
	if err != nil {
		t.Fatal(err)
	}
	return model, looped
}

func TestNewColumnsAgreeWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	testenv.Check(t, 1000, func(t *rapid.T) {
		links := rapid.SliceOfNDistinct(rapid.Custom(func(t *rapid.T) link {
			n := rapid.IntRange(0, 1<<20).Draw(t, "link") * 331 % 577
			return link{n % 6, n / 6 % 4, n / 24 % 6, n / 144 % 4}
		}), 8, 14, rapid.ID).Draw(t, "links")
		dropped, added := rapid.IntRange(0, 2).Draw(t, "dropped"), rapid.IntRange(0, 3).Draw(t, "added")
		oldLinks := links[:len(links)-added]
		old, before := modelOf(t, oldLinks)
		model, now := modelOf(t, links[dropped:])
		found, _ := since.Schema(ctx, model, []*schema.Model{old})
		requireLoops(t, model.Hypergraph, found)
		var got []string
		for _, loop := range found {
			for _, c := range loop.Columns {
				got = append(got, c.Table.Table+c.Name)
			}
			if dropped == 0 && len(loop.Keys) == 0 {
				t.Fatalf("keys were only added, and none closed %v", loop.Cycle)
			}
			for _, key := range loop.Keys {
				if slices.ContainsFunc(oldLinks, func(l link) bool { return fmt.Sprint(l) == key.Place.File }) {
					t.Fatalf("the key %v is not new", key)
				}
			}
		}
		requireSame(t, got, now, before)
	})
}
