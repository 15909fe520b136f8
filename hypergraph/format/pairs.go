package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/csvcell"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var (
	vertexWords = []string{"vertex", "vertices", "node", "nodes", "member", "element", "item", "attribute",
		"column", "variable"}
	edgeWords = []string{"edge", "edges", "hyperedge", "hyperedges", "net", "group", "set", "relation",
		"table", "constraint"}
)

// pairsHeader returns the columns of the vertex and the edge, if fields name both.
func pairsHeader(fields [][]byte) (vertex, edge int, ok bool) {
	column := func(words []string) int {
		return slices.IndexFunc(fields, func(field []byte) bool {
			word := strings.ToLower(string(field[:min(len(field), 30)]))
			word = strings.TrimSuffix(strings.TrimSuffix(word, "id"), "name")
			return slices.Contains(words, strings.TrimRight(word, " _-"))
		})
	}
	vertex, edge = column(vertexWords), column(edgeWords)
	return vertex, edge, vertex >= 0 && edge >= 0
}

func readPairs(p *parser) {
	r, vertices, edges := p.records(), newMentions(), newMentions()
	vertex, edge, header, vertexTitle := 0, 1, "", ""
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		if r.count == 1 {
			if v, e, ok := pairsHeader(fields); ok {
				vertex, edge, header, vertexTitle = v, e, string(bytes.Join(fields, nil)), string(fields[v])
				continue
			}
		} else if header != "" && len(fields) > vertex && strings.HasPrefix(header, string(fields[0])) &&
			string(bytes.Join(fields, nil)) == header {
			p.warn("header", nil, "skipped a repeat of the header")
			continue
		}
		r.requireNames(vertex, edge, "a vertex and an edge")
		vertices.add(p, unguard(fields[vertex]))
		edges.add(p, unguard(fields[edge]))
	}
	row, column := edges.resolve(), vertices.resolve()
	if header == "" && len(row) > 2 && !allNumbers([]byte(vertices.table.Name(0))) && !slices.Contains(row[1:], 0) &&
		!slices.Contains(column[1:], 0) {
		p.remark("header", "the first line, "+textio.Excerpt(vertices.table.Name(0)+
			","+edges.table.Name(0))+`, was read as data; if it is a header, name the columns "vertex" and "edge"`)
	}
	if header != "" && len(row) > 0 {
		_, asVertex := vertices.table.Lookup(vertexTitle)
		_, asEdge := edges.table.Lookup(vertexTitle)
		if p.guessed && (asVertex || asEdge) {
			p.remark("header", "the first line was read as a header, though "+textio.Excerpt(vertexTitle)+
				" comes again below; use `Options.Format` list or `Options.Format` edgelist if it is data")
		}
		if name := vertices.table.Name(0); strings.HasSuffix(strings.ToLower(vertexTitle), "s") &&
			strings.ContainsAny(name, ",;| ") {
			p.remark("stray", "read "+textio.Excerpt(name)+" as one vertex; each incidence needs a line of its own")
		}
	}
	p.deliverHypergraph(vertices.table, edges.table, rows.FromPairs(edges.table.Len(), row, column))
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
