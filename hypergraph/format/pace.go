package format

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var _ = register(codec{
	format: PACE, extensions: []string{".gr", ".htd"}, read: readPACE,
	writeHypergraph: writePACEHypergraph, writeGraph: writePACEGraph,
})

func readPACE(p *parser) {
	kind := p.problemLine(`a header such as "p htd 5 3"`)
	n := p.size("vertices")
	if kind == "htd" || kind == "hs" {
		m := p.size("edges")
		p.endLine()
		readPACEHypergraph(p, n, m, kind == "htd")
		return
	}
	if kind == "ocr" { // the two sides of a bipartite graph are counted apart
		free, at := p.whole("the number of vertices on the second side")
		n = p.declared(int64(n)+free, "vertices", at)
	}
	m, _ := p.whole("the number of edges")
	if kind == "ocr" && p.more() {
		skipCutwidthOrder(p, n)
	}
	p.endLine()
	var ends []int32
	for p.nextBodyLine() {
		p.tooMany(int64(len(ends)/2), m, "edge")
		ends = p.push(ends, p.id("a vertex", n))
		ends = p.push(ends, p.id("a vertex", n))
		p.endEdgeLine()
	}
	p.tooFew(int64(len(ends)/2), m, "edge")
	p.deliverGraph(names.Numbered("", n), ends)
}

// skipCutwidthOrder reads the end of a header "p ocr", and the n vertices in an order that has this cutwidth.
func skipCutwidthOrder(p *parser, n int32) {
	p.whole("the cutwidth")
	for i := range n {
		p.endLine()
		if !p.nextData() {
			p.tooFew(int64(i), int64(n), "ordered vertex")
		}
		p.id("a vertex", n)
	}
	p.drop("order of the vertices")
}

// readPACEHypergraph reads the edges, each after its number if they are numbered.
func readPACEHypergraph(p *parser, n, m int32, numbered bool) {
	var members rows.Rows
	var rowOf []int32 // by edge number, plus one
	if numbered {
		rowOf = make([]int32, m)
	}
	for p.nextBodyLine() {
		if at := p.rest; numbered {
			e := p.id("an edge number", m)
			if rowOf[e] != 0 {
				p.fail(at, fmt.Sprintf("there is already an edge numbered %d", e+1))
			}
			rowOf[e] = members.Len() + 1
		}
		p.tooMany(int64(members.Len()), int64(m), "edge")
		for p.more() && !p.strayZero() {
			members.Items = p.push(members.Items, p.id("a vertex", n))
		}
		members.EndRow()
	}
	p.tooFew(int64(members.Len()), int64(m), "edge")
	if !numbered {
		p.deliverHypergraph(names.Numbered("", n), nil, members)
		return
	}
	sorted := rows.WithRoom(m, len(members.Items))
	for _, row := range rowOf {
		sorted.Items = append(sorted.Items, members.Row(row-1)...)
		sorted.EndRow()
	}
	p.deliverHypergraph(names.Numbered("", n), names.Numbered("", m), sorted)
}

func writePACEHypergraph(w *writer, h *hypergraph.Hypergraph) {
	fmt.Fprintf(w, "p htd %d %d\n", h.NumVertices(), h.NumEdges())
	vertices, edges := w.number("vertex", h.NumVertices(), h.VertexName, 1),
		w.number("edge", h.NumEdges(), h.EdgeName, 1)
	var line []int32
	for number, e := range edges.at {
		line = vertices.renumbered(append(line[:0], int32(number)), h.Edge(e))
		w.numbers("", line...)
	}
}

func writePACEGraph(w *writer, g *incidence.Graph) {
	fmt.Fprintf(w, "p tw %d %d\n", g.NumVertices(), g.NumEdges())
	w.edgeLines("", g, false)
}
