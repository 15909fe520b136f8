package format

import (
	"bytes"
	"errors"

	"github.com/nestpoint/nestpoint/internal/jsonio"
)

var _ = register(codec{format: Hypergraphx, read: readHypergraphx})

// hypergraphxReader reads an array of records: a header, nodes and edges. Early
// versions have no header, put each record into a string, and call the node or
// the members "name".
type hypergraphxReader struct {
	p     *parser
	kind  string // the class that was saved
	lists *edgeLists
	nodes *interner
}

func readHypergraphx(p *parser) {
	h := &hypergraphxReader{p: p, lists: p.newEdgeLists(), nodes: p.newInterner()}
	r := p.openJSON()
	for range r.Array() {
		if r.Peek() != '"' {
			h.record(r)
			continue
		}
		inner := jsonio.NewTextReader(r.String())
		inner.MaxDepth, inner.NonFinite = r.MaxDepth, true
		h.record(inner)
		if inner.Peek() != jsonio.End {
			inner.Expected("the end of the record")
		}
		if fault, failed := errors.AsType[*Error](inner.Err()); failed {
			r.Fail("in this record: " + fault.Cause)
		}
	}
	closeJSON(r)
	switch h.kind {
	case "DirectedHypergraph":
		p.noteDirected()
	case "TemporalHypergraph":
		p.warnFile("type", "the hypergraph is temporal; the edges of all times were read as one hypergraph")
	case "MultiplexHypergraph":
		p.warnFile("type", "the hypergraph is multiplex; the edges of all layers were read as one hypergraph")
	}
	p.deliverWithNodes(h.lists, h.nodes, nil)
}

func (h *hypergraphxReader) record(r *jsonio.Reader) {
	var kind string
	var members [][]byte
	isHeader, found := false, false
	for key := range r.Object() {
		switch key := string(key); {
		case key == "hypergraph_type":
			h.kind, isHeader = string(r.String()), true
		case key == "hypergraph_metadata":
			isHeader = true
			h.p.skipAttributes(r, "metadata")
		case key == "type":
			kind = string(r.String())
		case key == "idx" || key == "interaction" || key == "name" && !found:
			members, found = h.members(r), true
		default:
			h.p.skipAttributes(r, "attributes")
		}
	}
	switch {
	case isHeader:
	case kind == "node" && len(members) == 1:
		h.nodes.add(members[0])
	case kind == "edge" && found:
		for _, name := range members {
			h.lists.add(name)
		}
		h.lists.endEdge()
	default:
		r.Fail(`a record of Hypergraphx must be a node with one "idx", or an edge with an "interaction"`)
	}
}

// members reads a node or a list of nodes. Lists within the list are the source and
// target of a directed edge, or the nodes beside a time or a layer.
func (h *hypergraphxReader) members(r *jsonio.Reader) [][]byte {
	if r.Peek() != '[' {
		return [][]byte{bytes.Clone(jsonName(r))}
	}
	var outer, inner [][]byte
	lists := 0
	for range r.Array() {
		if r.Peek() != '[' {
			outer = append(outer, bytes.Clone(jsonName(r)))
			continue
		}
		lists++
		for range r.Array() {
			inner = append(inner, bytes.Clone(jsonName(r)))
		}
	}
	switch {
	case lists == 0:
		return outer
	case lists == 2 && len(outer) == 0 && h.kind == "DirectedHypergraph":
	case lists == 1 && len(outer) == 1 && (h.kind == "TemporalHypergraph" || h.kind == "MultiplexHypergraph"):
		h.p.drop("attributes")
	default:
		r.Fail("a node must be a string or a number, and not a list")
	}
	return inner
}
