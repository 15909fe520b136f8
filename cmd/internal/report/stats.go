package report

import (
	"fmt"

	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
)

// Stats prints the sizes, the degree and the degeneracy of an input.
func (p Printer) Stats(in *Input) error {
	st := measure(in)
	if p.JSON {
		return writeJSON(p.W, st)
	}
	fmt.Fprintf(p.W, "%s: %s, read as %s\n", in.Label(), st.Kind, in.Reading)
	if edge := in.firstEdge(); edge != "" {
		fmt.Fprintln(p.W, " ", edge)
	}
	line := func(name string, n int) { fmt.Fprintf(p.W, "  %-22s %11s\n", name, english.Thousands(fmt.Sprint(n))) }
	line("vertices", int(st.Vertices))
	line("edges", int(st.Edges))
	if st.hypergraphStats != nil {
		line("incidences", st.Incidences)
		line("largest edge", st.MaxEdgeSize)
		line("most edges at a vertex", st.MaxVertexDegree)
	}
	line("degree Δ", st.MaxDegree)
	line("degeneracy k", st.Degeneracy)
	return nil
}

type stats struct {
	jsonHead
	Format   string `json:"format"`
	Kind     string `json:"kind"`
	Vertices int32  `json:"vertices"`
	Edges    int32  `json:"edges"`
	*hypergraphStats
	MaxDegree  int `json:"max_degree"`
	Degeneracy int `json:"degeneracy"`
}

type hypergraphStats struct {
	Incidences      int `json:"incidences"`
	MaxEdgeSize     int `json:"max_edge_size"`
	MaxVertexDegree int `json:"max_vertex_degree"`
}

func measure(in *Input) stats {
	st := stats{jsonHead: headOf(in), Format: string(in.Format), Kind: "graph"}
	st.Vertices, st.Edges = in.Sizes()
	g := in.Graph
	if h := in.Hypergraph; h != nil {
		g, st.Kind, st.hypergraphStats = incidence.Of(h), "hypergraph", &hypergraphStats{Incidences: h.NumIncidences()}
		for e := range h.NumEdges() {
			st.MaxEdgeSize = max(st.MaxEdgeSize, len(h.Edge(e)))
		}
		for v := range h.NumVertices() {
			st.MaxVertexDegree = max(st.MaxVertexDegree, len(h.EdgesOf(v)))
		}
	}
	_, st.Degeneracy = g.DegeneracyOrder()
	st.MaxDegree = g.MaxDegree()
	return st
}
