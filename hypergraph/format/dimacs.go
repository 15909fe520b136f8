package format

import (
	"fmt"

	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

func readDIMACS(p *parser) {
	p.problemLine("p edge 5 3")
	n := p.size("vertices")
	m, _ := p.whole("the number of edges")
	p.endLine()
	var ends []int32
	for p.nextData(true) {
		if p.strayZero() {
			continue
		}
		switch at := p.rest; string(p.word()) {
		case "e", "E", "a":
			ends = p.push(ends, p.id("a vertex", n))
			ends = p.push(ends, p.id("a vertex", n))
			if p.more() {
				p.real("a weight")
				p.endLine()
				p.drop("weights")
			}
		case "n", "f", "d", "v", "x":
			p.drop("vertex data")
		default:
			p.rest = at
			p.expected(`a line that starts with "e"`)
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

func writeDIMACS(w *writer, g *incidence.Graph) {
	fmt.Fprintf(w, "p edge %d %d\n", g.NumVertices(), g.NumEdges())
	w.edgeLines("e ", g, false)
}
