package format

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/names"
)

var _ = register(codec{
	format: HMetis, extensions: []string{".hgr", ".hmetis"}, read: readHMetis,
	writeHypergraph: writeHMetis,
})

func readHMetis(p *parser) {
	p.headerLine("a header, the numbers of edges and vertices")
	m, n := p.size("edges"), p.size("vertices")
	edgeWeights, vertexWeights, _ := p.weightFlags(11)
	p.endLine()
	count, noun := int64(m), "edge"
	if vertexWeights {
		count, noun = count+int64(n), "edge or vertex weight"
	}
	t := p.readTable(count, ifElse(edgeWeights || vertexWeights, -1, n), noun)
	for i := range t.Len() {
		if size := len(t.Row(i)); i >= m && size != 1 {
			t.failIn(i, fmt.Sprintf("expected the one weight of vertex %d", i-m+1))
		} else if size == 0 && p.isFirstWarning("empty") {
			p.warnFile("empty", fmt.Sprintf("read the blank line %d as an empty edge, as the header's count requires",
				t.lines[i]))
		}
	}
	p.deliverHypergraph(names.Numbered("", n), nil, t.ids(m, ifElse(edgeWeights, 1, 0), 1, n))
}

func writeHMetis(w *writer, h *hypergraph.Hypergraph) {
	fmt.Fprintf(w, "%d %d\n", h.NumEdges(), h.NumVertices())
	w.numberedEdges(h, func(line []int32) { w.numbers("", line...) })
}
