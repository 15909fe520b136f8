package format

import (
	"bytes"
	"slices"

	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/textio"
)

func readEdgeList(p *parser) {
	g := newGrid(p.lookAhead())
	columns, certain := g.graphColumns()
	if p.selfNamed {
		columns = ends{to: 1} // its names may pass for a header
	}
	r, mentioned := p.records(), newMentions()
	r.tuples, r.labelled = g.hasTuples(), certain
	if p.guessed && !certain && textio.Extension(p.name) == ".edges" && g.mayBeTriples() {
		p.remark("columns", "read as a graph, without the columns after the second; "+
			"use `Options.Format` list if a line is one edge of many vertices")
	}
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		if r.count == 1 {
			if from, to, ok := edgeListHeader(fields); ok && !columns.header {
				columns = ends{from, to, true}
			}
			if columns.header {
				p.warn("header", nil, "skipped as a header: "+textio.Excerpt(p.line)+
					ifElse(p.guessed && g.mayBeTwoKinds(columns), twoKindsDoubt, ""))
				continue
			}
		}
		r.requireNames(columns.from, columns.to, "two vertices")
		mentioned.add(p, fields[columns.from])
		mentioned.add(p, fields[columns.to])
		if len(fields) > 2 && !columns.header {
			r.checkAttributes()
		}
	}
	p.deliverGraph(mentioned.table, mentioned.resolve())
}

const twoKindsDoubt = "; an id is the same vertex in both columns, " +
	"so use `Options.Format` pairs if they number different things"

// mayBeTwoKinds reports whether the ends are numbers under unrelated titles, such as userId and movieId.
func (g grid) mayBeTwoKinds(columns ends) bool {
	if len(g.rows) < 2 || columns.from != 0 || columns.to != 1 || len(g.rows[0]) < 2 {
		return false
	}
	titles := g.rows[0]
	_, _, named := edgeListHeader([][]byte{[]byte(titles[0]), []byte(titles[1])})
	return !named && stem(titles[0]) != stem(titles[1]) && !g.areTwins(titles) && len(titles[0]) > 1 &&
		every(g.rows[1:], func(row []string) bool { return len(row) > 1 && every(row[:2], isNumber) })
}

// mayBeTriples reports whether some row has more than two cells, and all are ids.
func (g grid) mayBeTriples() bool {
	isID := func(cell string) bool { return stem(cell) == "" }
	return slices.ContainsFunc(g.rows, func(row []string) bool { return len(row) > 2 }) &&
		every(g.rows, func(row []string) bool { return every(row, isID) })
}

// requireNames checks that a record has names in two columns, and notes any others.
func (r *records) requireNames(a, b int, what string) {
	if len(r.fields) <= max(a, b) {
		r.fail(r.line[len(r.line):], "expected "+what+" on this line, found only "+textio.Excerpt(trim(r.line)))
	}
	for _, column := range [2]int{a, b} {
		if len(r.fields[column]) == 0 {
			r.fail(r.starts[column], "expected "+what+" on this line, but one is empty")
		}
	}
	if r.warnOfStray(max(a, b) + 1); len(r.fields) > 2 && r.dropped == nil {
		r.drop("further columns")
		if third := bytes.ReplaceAll(r.fields[2], []byte(","), []byte(".")); a+b == 1 && !r.labelled &&
			len(third) > 0 && third[0] != '{' && !allNumbers(third) {
			r.warn("columns", r.starts[2], "ignored the columns after the second; "+
				"use `Options.Format` list if a line is one edge of many vertices")
		}
	}
}

var endWords = [][2]string{
	{"source", "target"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"}, {"from", "to"},
	{"node1", "node2"}, {"node_1", "node_2"}, {"id1", "id2"}, {"id_1", "id_2"}, {"fromnodeid", "tonodeid"},
	{"srcnid", "dstnid"}, {"source_id", "target_id"}, {"from_id", "to_id"}, {"src_id", "dst_id"},
	{"from_node", "to_node"}, {"source_node", "target_node"}, {"fromnode", "tonode"},
}

// edgeListHeader returns the columns of the two ends, if fields name both. Alone
// they must come in order, which leaves a writer the other order for data.
func edgeListHeader(fields [][]byte) (from, to int, ok bool) {
	column := func(word string) int {
		return slices.IndexFunc(fields[:min(len(fields), 20)], func(field []byte) bool {
			return bytes.EqualFold(field, []byte(word))
		})
	}
	for _, words := range endWords {
		from, to = column(words[0]), column(words[1])
		if from >= 0 && to >= 0 && (from < to || len(fields) > 2) {
			return from, to, true
		}
	}
	return 0, 0, false
}

// suggestsHyperedges reports whether a column name such as "edge" or "node3" says
// that a line is more than a pair.
func suggestsHyperedges(column []byte) bool {
	return bytes.HasSuffix(column, []byte("3")) || slices.Contains(edgeWords, string(bytes.ToLower(column)))
}

func writeEdgeList(w *writer, g *incidence.Graph) {
	w.loseCount("isolated vertex", g.NumVertices(), func(v int32) bool { return len(g.Neighbors(v)) == 0 })
	first := true
	for u, v := range g.Edges() {
		if first {
			if _, _, isHeader := edgeListHeader([][]byte{[]byte(g.VertexName(u)), []byte(g.VertexName(v))}); isHeader {
				u, v = v, u
			}
			first = false
		}
		w.field(g.VertexName(u))
		w.endField(false)
		w.field(g.VertexName(v))
		w.endField(true)
	}
}
