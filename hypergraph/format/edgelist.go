package format

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{
	format: EdgeList, extensions: []string{".edgelist", ".el", ".edges"}, read: readEdgeList,
	writeGraph: writeEdgeList,
})

func readEdgeList(p *parser) {
	r, ends := p.records(), p.newInterner()
	r.Tuples = p.reading.Tuples
	p.noteDoubt(0, false)
	from, to := r.twoColumns()
	mayHaveAttributes := !p.reading.Header && p.options.Columns == ""
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		r.requireNames(from, to, "two vertices")
		ends.add(fields[from])
		ends.add(fields[to])
		if len(fields) > 2 && mayHaveAttributes {
			r.checkAttributes()
		}
	}
	p.deliverGraph(ends.table, ends.resolve())
}

// requireNames checks that a record has names in two columns, and notes any others.
func (r *records) requireNames(a, b int, what string) {
	if len(r.Fields) <= max(a, b) {
		r.fail(r.line[len(r.line):], "expected "+what+" on this line, found only "+textio.Excerpt(cells.Trim(r.line)))
	}
	for _, column := range [2]int{a, b} {
		if len(r.Fields[column]) == 0 {
			r.fail(r.Starts[column], "expected "+what+" on this line, but one is empty")
		}
	}
	if r.warnOfStray(max(a, b) + 1); len(r.Fields) > 2 && r.dropped == nil {
		r.drop("further columns")
		third := bytes.ReplaceAll(r.Fields[2], []byte(","), []byte("."))
		isName := len(third) > 0 && third[0] != '{' && !cells.AllNumbers(third)
		if isName && !r.reading.Named {
			r.warn("columns", r.Starts[2], "ignored the columns after the second; use `Options.Columns` 1,2 if that "+
				"is right, or `Options.Format` list if a line is one edge of many vertices")
		}
	}
}

func writeEdgeList(w *writer, g *incidence.Graph) {
	w.loseCount("isolated vertex", g.NumVertices(), func(v int32) bool { return len(g.Neighbors(v)) == 0 })
	for v := range g.NumVertices() {
		if name := g.VertexName(v); len(g.Neighbors(v)) > 0 && strings.ContainsFunc(name, unicode.IsSpace) {
			w.lose("support for NetworkX and igraph, which cannot read the quotes round a name with a space, " +
				"such as " + textio.Excerpt(name) + ", but can read graphml")
			break
		}
	}
	for u, v := range g.Edges() {
		w.field(g.VertexName(u))
		w.text(" ")
		w.field(g.VertexName(v))
		w.text("\n")
	}
}
