package format

import (
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/textio"
)

func readList(p *parser) {
	lists := newEdgeLists()
	head := p.lookAhead()
	if looksLikeDictionary(head) {
		edges := readDictionary(p, lists)
		p.deliverHypergraph(lists.table, edges, lists.members())
		return
	}
	if holdsSets(head, len(head) < 1<<15) {
		if p.guessed && newGrid(head).hasTuplePairs() {
			p.remark("reading", "read each tuple as an edge; use `Options.Format` edgelist if each is a vertex")
		}
		readSets(p, lists)
	} else {
		readRows(p, lists)
	}
	members := lists.members()
	if p.noteJoinedNames(lists.table); p.guessed {
		p.noteOtherReading(lists.table, &members)
	}
	p.deliverHypergraph(lists.table, nil, members)
}

// readRows reads an edge from each line.
func readRows(p *parser, lists *edgeLists) {
	r, g := p.records(), newGrid(p.lookAhead())
	offset, hasHeader := g.raggedHeader()
	if hasHeader && p.guessed {
		r.nextRecord()
		p.warn("reading", nil, "skipped as a header: "+textio.Excerpt(p.line)+
			"; use `Options.Format` list if it is an edge")
	} else {
		offset = 0
	}
	if p.guessed && g.mayHaveNumberedHeader() {
		p.remark("reading", "read as a list of edges, one a line; "+firstLineDoubt)
	}
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		r.warnOfStray(len(fields))
		for i := offset; i < len(fields); i++ {
			// Beside row names, R writes a missing value as NA, and a name in quotes.
			if len(fields[i]) > 0 && (offset == 0 || string(fields[i]) != "NA" || r.starts[i][0] == '"') {
				lists.add(p, fields[i])
			}
		}
		lists.endEdge(p)
	}
}

func writeList(w *writer, h *hypergraph.Hypergraph) {
	w.loseIsolated(h)
	w.loseEmpty(h)
	w.loseEdgeNames(h.NumEdges(), h.EdgeName)
	for e := range h.NumEdges() {
		for i, v := range h.Edge(e) {
			w.field(h.VertexName(v))
			w.endField(i == len(h.Edge(e))-1)
		}
	}
}
