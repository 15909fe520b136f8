package format

import (
	"slices"

	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/names"
)

var _ = register(codec{format: XGI, read: readXGI})

// readXGI reads what XGI's write_json writes. As in XGI, "edge-dict" alone says which edges there are.
func readXGI(p *parser) {
	r, lists, nodes := p.openJSON(), p.newEdgeLists(), p.newInterner()
	var edges *names.Table
	for key := range r.Object() {
		switch string(key) {
		case "edge-dict":
			if edges != nil {
				r.Fail(`the key "edge-dict" is given twice`)
			}
			edges = new(names.Table)
			for edge := range r.Object() {
				if _, added := edges.Intern(string(edge)); !added {
					r.Fail(edgeTwice(edge))
				}
				readXGIEdge(p, r, lists)
				lists.endEdge()
			}
		case "node-data":
			for node := range r.Object() {
				nodes.add(node)
				p.skipAttributes(r, "attributes")
			}
		case "edge-data":
			for range r.Object() {
				p.skipAttributes(r, "attributes")
			}
		default:
			p.skipAttributes(r, "metadata")
		}
	}
	if edges == nil {
		r.Fail(`XGI's JSON requires the key "edge-dict"`)
	}
	closeJSON(r)
	p.deliverWithNodes(lists, nodes, edges)
}

// readXGIEdge reads a list of nodes, or a directed edge: [tail, head] or {"tail": …, "head": …}.
func readXGIEdge(p *parser, r *jsonio.Reader, lists *edgeLists) {
	side := func() {
		p.noteDirected()
		for range r.Array() {
			lists.add(jsonName(r))
		}
	}
	if r.Peek() == '{' {
		for key := range r.Object() {
			if !slices.Contains([]string{"tail", "head", "in", "out"}, string(key)) {
				r.Fail(`a directed edge has only a "tail" and a "head"`)
			}
			side()
		}
		return
	}
	for range r.Array() {
		if r.Peek() == '[' {
			side()
		} else {
			lists.add(jsonName(r))
		}
	}
}

func (p *parser) noteDirected() {
	p.drop("directions")
	p.warnFile("type", "the hypergraph is directed; the head and tail of each edge were read as one set")
}
