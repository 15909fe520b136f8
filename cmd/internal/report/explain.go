package report

// This file puts a certificate into words.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/cmd/internal/draw"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var propertyWords = map[certificate.Property]string{
	certificate.BergeAcyclic:     "Berge-acyclic",
	certificate.GammaAcyclic:     "γ-acyclic",
	certificate.AlphaAcyclic:     "α-acyclic",
	certificate.BetaAcyclic:      "β-acyclic",
	certificate.ChordalBipartite: "chordal bipartite",
}

func verdictWords(c *certificate.Certificate) string {
	if c.Holds {
		return propertyWords[c.Property]
	}
	return "not " + propertyWords[c.Property]
}

// Check prints a verdict and its proof.
func (p Printer) Check(in *Input, c *certificate.Certificate) error {
	if p.JSON {
		return writeCertificate(p.W, in, c, checkedOf(in, c))
	}
	e := p.explain(in)
	e.headline(colour(c.Holds, verdictWords(c)))
	if in.HasTables() {
		e.inTermsOfTables(c)
	} else {
		e.proof(c)
	}
	return nil
}

// Accepted prints the verdict of a right certificate, and the model that it is for, if one is given.
func (p Printer) Accepted(in *Input, c *certificate.Certificate, model query.Blocks) {
	fmt.Fprintf(p.W, "%s: certificate %s: %s\n", in.Label(), colour(true, "accepted"), verdictWords(c))
	if model != "" {
		fmt.Fprintf(p.W, "  That is for the model of --blocks %s.\n", model)
	}
}

// Rejected prints why a certificate is false.
func (p Printer) Rejected(in *Input, why *certificate.Rejection) {
	fmt.Fprintf(p.W, "%s: certificate %s: %v\n", in.Label(), colour(false, "rejected"), why)
}

// node names a vertex of the incidence graph.
func (e explanation) node(id int32) string {
	if n := e.in.Hypergraph.NumVertices(); id >= n {
		return "[" + e.edge(id-n) + "]"
	}
	return e.vertex(id)
}

func (e explanation) commonEdge(u, v int32) int32 {
	edges := e.in.Hypergraph.EdgesOf(u)
	return edges[slices.IndexFunc(edges, func(edge int32) bool {
		_, found := slices.BinarySearch(e.in.Hypergraph.EdgesOf(v), edge)
		return found
	})]
}

var cycleWords = map[certificate.Property]string{
	certificate.BergeAcyclic: "A Berge cycle of %s: each vertex shown lies in the two edges beside it.",
	certificate.GammaAcyclic: "A γ-cycle of %s: each vertex shown lies in the two edges beside it, " +
		"and at most one of them in another edge of the cycle.",
	certificate.BetaAcyclic: "A β-cycle of %s: each vertex shown lies in the two edges beside it, " +
		"and in no other edge of the cycle.",
}

func (e explanation) proof(c *certificate.Certificate) {
	switch {
	case c.Cycle != nil && e.in.Graph != nil:
		e.heading(draw.GraphCycle(len(c.Cycle.Vertices)))
		e.hole(c.Cycle.Vertices)
	case c.Cycle != nil:
		e.heading(fmt.Sprintf(cycleWords[c.Property], english.Plural(len(c.Cycle.Edges), "edge")))
		e.cycle(c.Cycle)
	case c.ChordlessCycle != nil:
		cycle := c.ChordlessCycle
		heading := "A chordless cycle of " + english.Plural(len(cycle), "vertex") + ": each shares an edge"
		if e.in.HasTables() {
			heading = "A chordless cycle of " + english.Plural(len(cycle), "join column") + ": each shares a table"
		}
		e.heading(heading + " with the next, and with none further along.")
		e.ring(len(cycle), func(at, next int) string {
			u, v := cycle[at], cycle[next]
			return fmt.Sprintf("%s — %s  (in %s)", e.vertex(u), e.vertex(v), e.edge(e.commonEdge(u, v)))
		})
	case c.UncoveredClique != nil:
		heading := "An uncovered clique: every two of these vertices share an edge, but no edge holds them all:"
		if e.in.HasTables() {
			heading = "An uncovered clique: every two of these join columns share a table, but no table has them all:"
		}
		list(e, heading, c.UncoveredClique, e.vertex)
	case c.ForestOrder != nil:
		list(e, "Delete the vertices and [edges] in this order, and each meets at most one that is left:",
			c.ForestOrder, e.node)
	case c.Reductions != nil:
		list(e, "Delete the vertices and [edges] in this order, and each meets at most one that is left, "+
			"or the same ones as the twin after its =:", c.Reductions, func(r certificate.Reduction) string {
			if r.Twin != certificate.None {
				return e.node(r.Node) + "=" + e.node(r.Twin)
			}
			return e.node(r.Node)
		})
	case c.JoinTree != nil:
		e.joinTree(c.JoinTree)
	case e.in.Graph != nil:
		list(e, "Delete the vertices in this order, and each is weak-simplicial when its turn comes (its neighbours "+
			"have nested neighbourhoods):", c.CBEO, e.vertex)
	default:
		list(e, "Delete the vertices in this order, and each is a nest point when its turn comes (the edges that hold "+
			"it are nested):", c.EliminationOrder, e.vertex)
	}
}

func (e explanation) hole(cycle []int32) {
	e.ring(len(cycle), func(at, next int) string { return e.vertex(cycle[at]) + " — " + e.vertex(cycle[next]) })
}

func (e explanation) cycle(c *certificate.Cycle) {
	n := len(c.Edges)
	var edgeWidth, vertexWidth int
	for i := range min(n, 100) {
		edgeWidth = max(edgeWidth, min(30, columns.Width(e.edge(c.Edges[i]))))
		vertexWidth = max(vertexWidth, min(30, columns.Width(e.vertex(c.Vertices[i]))))
	}
	e.ring(n, func(i, next int) string {
		return fmt.Sprintf("%s ──( %s )── %s", columns.Pad(e.edge(c.Edges[i]), edgeWidth),
			columns.Pad(e.vertex(c.Vertices[i]), vertexWidth), e.edge(c.Edges[next]))
	})
}

func (e explanation) joinTree(parents []int32) {
	if len(parents) == 0 {
		return
	}
	e.heading("A join tree: the edges that hold any one vertex are connected in it.")
	order, depth := rows.Preorder(parents)
	e.lines(shorten(e, rows.Identity(int32(len(order))), 28, func(i int32) string {
		if d := int(depth[i]); d > 20 {
			return fmt.Sprintf("%s└ %s (under %s)",
				strings.Repeat("  ", 20), e.edge(order[i]), e.edge(parents[order[i]]))
		} else if d > 0 {
			return strings.Repeat("  ", d-1) + "└ " + e.edge(order[i])
		}
		return e.edge(order[i])
	}))
}
