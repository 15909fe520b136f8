package format

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/names"
)

var _ = register(codec{format: PaToH, extensions: []string{".patoh"}, read: readPaToH, writeHypergraph: writePaToH})

// The bits of PaToH's weighting scheme.
const (
	patohVertexWeights = 1
	patohEdgeWeights   = 2
)

// readPaToH reads "BASE VERTICES EDGES PINS [SCHEME [CONSTRAINTS]]", an edge a
// line, and then the weights of the vertices.
func readPaToH(p *parser) {
	p.headerLine(`a header such as "1 4 2 5"`)
	base := p.between("the first id", 0, 1)
	n, m := p.size("vertices"), p.size("edges")
	pins, _ := p.whole("the number of pins")
	scheme, constraints := int64(0), int64(1)
	if p.more() {
		scheme = p.between("a weighting scheme", 0, patohVertexWeights|patohEdgeWeights)
	}
	if p.more() {
		constraints = int64(p.size("constraints"))
	}
	p.endLine()
	if scheme != 0 {
		p.drop("weights")
	}
	edgeWeights := scheme&patohEdgeWeights != 0
	edges := &table{parser: p}
	complete := func() bool {
		return edges.filled() == int64(m) || !edgeWeights && int64(len(edges.Items)) == pins && edges.Len() >= m
	}
	pending := edges.nextLine()
	for ; pending && !complete(); pending = edges.nextLine() {
		if edgeWeights {
			p.real("the weight of an edge")
		}
		for p.more() {
			p.tooMany(int64(len(edges.Items)), pins, "pin")
			edges.Items = p.push(edges.Items, int32(p.between("a vertex", base, base+int64(n)-1)-base))
		}
		edges.endRow()
	}
	edges.keepRows(int64(m), "edge")
	p.tooFew(int64(len(edges.Items)), pins, "pin")
	if scheme&patohVertexWeights != 0 {
		p.skipVertexWeights(int64(n) * constraints)
	} else if pending {
		p.tooMany(int64(m), int64(m), "edge")
	}
	p.deliverHypergraph(ifElse(base == 0, names.FromZero(n), names.Numbered("", n)), nil, edges.Rows)
}

func (p *parser) skipVertexWeights(count int64) {
	found := int64(0)
	for ; p.more() || p.nextData(); found++ {
		p.tooMany(found, count, "weight")
		p.real("the weight of a vertex")
	}
	p.tooFew(found, count, "weight")
}

func (p *parser) between(what string, least, most int64) int64 {
	n, at := p.whole(what)
	if n < least || n > most {
		p.fail(at, fmt.Sprintf("expected %s from %d to %d, found %d", what, least, most, n))
	}
	return n
}

func writePaToH(w *writer, h *hypergraph.Hypergraph) {
	fmt.Fprintf(w, "1 %d %d %d\n", h.NumVertices(), h.NumEdges(), h.NumIncidences())
	w.numberedEdges(h, func(line []int32) { w.numbers("", line...) })
}
