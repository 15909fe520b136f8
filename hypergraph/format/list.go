package format

import "github.com/nestpoint/nestpoint/hypergraph"

func readList(p *parser) {
	lists := newEdgeLists()
	head := p.lookAhead()
	if looksLikeDictionary(head) {
		edges := readDictionary(p, lists)
		p.deliverHypergraph(lists.table, edges, lists.members())
		return
	}
	if holdsSets(head, len(head) < 1<<15) {
		readSets(p, lists)
	} else {
		r := p.records()
		for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
			r.warnOfStray(len(fields))
			for _, name := range fields {
				if len(name) > 0 {
					lists.add(p, name)
				}
			}
			lists.endEdge(p)
		}
	}
	members := lists.members()
	if p.noteJoinedNames(lists.table); p.guessed {
		p.noteOtherReading(lists.table, &members)
	}
	p.deliverHypergraph(lists.table, nil, members)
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
