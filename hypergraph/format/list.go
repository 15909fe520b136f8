package format

import (
	"bytes"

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
	offset := 0
	if p.guessed && g.isFramedList() {
		offset = 1
		r.nextRecord()
		p.warn("reading", nil, "skipped as a header: "+textio.Excerpt(p.line)+
			"; use `Options.Format` list if it is an edge")
	} else if p.guessed {
		p.noteDoubt(g.doubt())
	}
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		r.warnOfStray(len(fields))
		for i := offset; i < len(fields); i++ {
			if offset > 0 {
				fields[i] = withoutZeroFraction(fields[i])
			}
			// Beside row names, R writes a missing value as NA, and a name in quotes.
			if len(fields[i]) > 0 && (offset == 0 || string(fields[i]) != "NA" || r.starts[i][0] == '"') {
				lists.add(p, fields[i])
			}
		}
		lists.endEdge(p)
	}
}

// withoutZeroFraction undoes what pandas does to the ids in a column with gaps, where 8 becomes 8.0.
func withoutZeroFraction(name []byte) []byte {
	whole := bytes.TrimSuffix(name, []byte(".0"))
	return ifElse(isDigits(whole), whole, name)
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
