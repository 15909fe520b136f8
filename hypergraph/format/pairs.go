package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/csvcell"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{
	format: Pairs, extensions: []string{".csv", ".pairs"}, read: readPairs,
	writeHypergraph: writePairs,
})

func readPairs(p *parser) {
	r, vertices, edges := p.records(), p.newInterner(), p.newInterner()
	vertex, edge := r.twoColumns()
	header, vertexTitle := string(bytes.Join(r.Fields, nil)), ""
	if vertex < len(r.Fields) {
		vertexTitle = string(r.Fields[vertex])
	}
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		if header != "" && strings.HasPrefix(header, string(fields[0])) && string(bytes.Join(fields, nil)) == header {
			p.warn("header", nil, "skipped a repeat of the header")
			continue
		}
		r.requireNames(vertex, edge, "a vertex and an edge")
		vertices.add(unguard(fields[vertex]))
		edges.add(unguard(fields[edge]))
	}
	row, column := edges.resolve(), vertices.resolve()
	switch {
	case p.options.Columns != "" || len(row) == 0:
	case header != "":
		p.doubtHeader(vertexTitle, vertices.table, edges.table)
	case len(row) > 2 && p.options.Skip == 0 && !cells.AllNumbers([]byte(vertices.table.Name(0))):
		if !slices.Contains(row[1:], 0) && !slices.Contains(column[1:], 0) {
			p.warnFile("header", "the first line, "+textio.Excerpt(vertices.table.Name(0)+","+edges.table.Name(0))+
				", was read as data; use `Options.Skip` 1 if it is a header")
		}
	}
	p.deliverHypergraph(vertices.table, edges.table, rows.FromPairs(edges.table.Len(), row, column))
}

// doubtHeader warns if the names below a header do not bear it out.
func (p *parser) doubtHeader(vertexTitle string, vertices, edges *names.Table) {
	_, asVertex := vertices.Lookup(vertexTitle)
	_, asEdge := edges.Lookup(vertexTitle)
	if p.options.Format == "" && (asVertex || asEdge) {
		p.warnFile("header", "the first line was read as a header, though "+textio.Excerpt(vertexTitle)+
			" comes again below; use `Options.Format` list or `Options.Format` edgelist if it is data")
	}
	if name := vertices.Name(0); strings.HasSuffix(strings.ToLower(vertexTitle), "s") &&
		strings.ContainsAny(name, ",;| ") {
		p.warnFile("stray", "read "+textio.Excerpt(name)+" as one vertex; each incidence needs a line of its own")
	}
}

// unguard undoes csvcell.Guard.
func unguard(name []byte) []byte {
	if name[0] == '\'' && csvcell.Guard(string(name[1:])) == string(name) {
		return name[1:]
	}
	return name
}

func writePairs(w *writer, h *hypergraph.Hypergraph) {
	w.loseIsolated(h)
	w.loseEmpty(h)
	w.text("vertex,edge\n")
	for e := range h.NumEdges() {
		for _, v := range h.Edge(e) {
			w.field(csvcell.Guard(h.VertexName(v)))
			w.text(",")
			w.field(csvcell.Guard(h.EdgeName(e)))
			w.text("\n")
		}
	}
}
