package format

import (
	"fmt"

	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

var _ = register(codec{
	format: DIMACS, extensions: []string{".col", ".clq", ".dimacs"}, read: readDIMACS,
	writeGraph: writeDIMACS,
})

func readDIMACS(p *parser) {
	p.problemLine(`a header such as "p edge 5 3"`)
	n := p.size("vertices")
	m, _ := p.whole("the number of edges")
	p.endLine()
	var ends []int32
	for p.nextBodyLine() {
		switch at := p.rest; string(p.word()) {
		case "e", "E":
			ends = p.weightedEdge(ends, n, 1)
		case "a", "A":
			p.drop("directions")
			ends = p.weightedEdge(ends, n, 3) // under "p min", two bounds on the flow and a cost
		case "n", "f", "d", "v", "x":
			p.drop("vertex data")
		default:
			p.rest = at
			p.expected(`a line that starts with "e" or "a"`)
		}
	}
	// Some files list each edge in both directions and count it once.
	lines, d := int64(len(ends)/2), p.graphDocument(names.Numbered("", n), ends)
	p.tooFew(lines, m, "edge")
	if lines != m && int64(d.Graph.NumEdges()) != m {
		p.fail(p.rest, fmt.Sprintf("the header declares %s, but the file has %d", english.Plural(m, "edge"), lines))
	}
	p.deliver(d)
}

// weightedEdge appends two of n vertices to ends, and skips at most the given number of weights after them.
func (p *parser) weightedEdge(ends []int32, n int32, weights int) []int32 {
	ends = p.push(ends, p.id("a vertex", n))
	ends = p.push(ends, p.id("a vertex", n))
	for ; weights > 0 && p.more(); weights-- {
		p.real("a weight")
		p.drop("weights")
	}
	p.endLine()
	return ends
}

func writeDIMACS(w *writer, g *incidence.Graph) {
	fmt.Fprintf(w, "p edge %d %d\n", g.NumVertices(), g.NumEdges())
	w.edgeLines("e ", g, false)
}
