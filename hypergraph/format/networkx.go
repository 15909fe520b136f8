package format

import (
	"bytes"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: AdjacencyList, extensions: []string{".adjlist"}, read: readAdjacencyList})

// NetworkX writes names and attributes as Python prints them, without quotes round either.

// checkAttributes requires that a dictionary follows the second name at once, and passes over its further lines.
func (r *records) checkAttributes() {
	at := cells.AttributesAt(r.line)
	if at > 0 && r.Separator == ' ' && !bytes.HasPrefix(r.Fields[2], []byte("{")) &&
		!cells.IsNumber(string(r.Fields[2])) {
		r.fail(r.Starts[2], "more than two names come before the attributes; "+
			"if names hold spaces, separate them by tabs")
	}
	if at == 0 || bytes.IndexByte(r.line[at:], '}') >= 0 {
		return
	}
	fault := r.place(r.line[at:], "these attributes are not closed")
	for r.next() && cells.AttributesAt(r.line) == 0 {
		if bytes.HasSuffix(cells.Trim(r.line), []byte("}")) {
			return
		}
	}
	panic(bailout{fault})
}

// readAdjacencyList reads lines that each hold a vertex and some of its neighbours.
func readAdjacencyList(p *parser) {
	r, lists := p.records(), p.newEdgeLists()
	r.Tuples = p.reading.Tuples
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		for i, name := range fields {
			if len(name) == 0 || name[0] == '{' {
				p.fail(r.Starts[i], "expected a vertex, found "+textio.Excerpt(name)+
					"; if this is NetworkX's multiline form, save it with write_edgelist")
			}
			lists.add(name)
		}
		lists.endEdge()
	}
	members := lists.members()
	var ends []int32
	for i := range members.Len() {
		for _, v := range members.Row(i)[1:] {
			ends = append(ends, members.Row(i)[0], v)
		}
	}
	p.deliverGraph(lists.table, ends)
}
