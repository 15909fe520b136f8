package format

// This file has what the readers of JSON share.

import (
	"errors"

	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/names"
)

func (p *parser) openJSON() *jsonio.Reader {
	r := jsonio.NewReader(p.stream(), p.name)
	r.MaxDepth, r.NonFinite = p.options.MaxDepth, true
	return r
}

// closeJSON fails if r has failed, or has more text.
func closeJSON(r *jsonio.Reader) {
	if r.Peek() != jsonio.End {
		r.Expected("the end of the file")
	}
	if fault, failed := errors.AsType[*Error](r.Err()); failed {
		panic(bailout{fault})
	}
}

// jsonName reads a string or a number. The bytes are valid until the next read.
func jsonName(r *jsonio.Reader) []byte {
	if r.Peek() == '"' {
		return r.String()
	}
	return jsonNumber(r, "a string or a number as a node")
}

func jsonNumber(r *jsonio.Reader, what string) []byte {
	if c := r.Peek(); c != '-' && (c < '0' || c > '9') {
		r.Expected(what)
	}
	return r.Literal(what)
}

// skipAttributes reads any value, and records its loss unless it is an empty object.
func (p *parser) skipAttributes(r *jsonio.Reader, what string) {
	if r.Peek() != '{' {
		p.drop(what)
		r.Skip()
		return
	}
	for range r.Object() {
		p.drop(what)
		r.Skip()
	}
}

// deliverWithNodes delivers lists, with those of nodes that are in no edge as isolated vertices.
func (p *parser) deliverWithNodes(lists *edgeLists, nodes *interner, edges *names.Table) {
	members := lists.members()
	nodes.resolve()
	for id := range nodes.table.Len() {
		lists.table.Intern(nodes.table.Name(id))
	}
	p.deliverHypergraph(lists.table, edges, members)
}
