package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/csvcell"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{
	format: Matrix, read: readLabelledMatrix,
	writeHypergraph: func(w *writer, h *hypergraph.Hypergraph) {
		w.labelledMatrix(textio.IncidenceCorner, h.NumEdges(), h.NumVertices(), h.EdgeName, h.VertexName, h.Edge)
	},
	writeGraph: func(w *writer, g *incidence.Graph) {
		n := g.NumVertices()
		w.labelledMatrix(textio.AdjacencyCorner, n, n, g.VertexName, g.VertexName, g.Neighbors)
	},
})

// readLabelledMatrix reads a table of numbers. The same labels both ways make a graph; otherwise a row is an edge. If
// its top left cell is one that this package writes, nothing is guessed: not the separator, the totals or the kind.
func readLabelledMatrix(p *parser) {
	shape, r := p.reading.Layout, p.records()
	var totals margins
	margin, isOurs := 0, shape.Axes != "" // margin is the column of totals, if there is one
	if isOurs {
		r.Separator = ','
	} else {
		margin = marginColumn(cells.NewGrid(p.lookAhead(), false), shape)
	}
	columns, labels := new(names.Table), new(names.Table)
	if shape.Header {
		titles := r.nextRecord()
		if i := margin - ifElse(shape.RowNames && !shape.Corner, 1, 0); margin > 0 && i < len(titles) {
			p.warn("margin column", nil, "skipped as "+marginWord(titles[i])+": the column "+textio.Excerpt(titles[i]))
			r.dropField(i)
		}
		for i := ifElse(shape.Corner, 1, 0); i < len(r.Fields); i++ {
			r.label(columns, i, "column")
		}
	}
	members, from, width := rows.Rows{Start: []int32{0}}, ifElse(shape.RowNames, 1, 0), int(columns.Len())
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		if margin > 0 && margin < len(fields) {
			r.dropField(margin)
			fields = r.Fields
		}
		if shape.RowNames && !isOurs && (namesAbundance(string(fields[0])) || totals.isTotalRow(fields)) {
			p.warn("margin row", nil, "skipped as "+marginWord(fields[0])+": the row "+textio.Excerpt(fields[0]))
			continue
		}
		if shape.RowNames {
			r.label(labels, 0, "row")
		}
		if shape.Header && len(fields)-from > width {
			p.fail(r.Starts[from+width], "this row is longer than the header")
		}
		width = max(width, len(fields)-from)
		r.addEntries(&members, from)
	}
	if !shape.Header {
		columns = names.Numbered("", int32(width))
	}
	if !shape.RowNames {
		labels = nil
	}
	p.deliverMatrix(columns, labels, members)
}

// label adds a field to the labels of the rows or the columns.
func (r *records) label(labels *names.Table, field int, side string) {
	name := string(r.Fields[field])
	if name == "" {
		r.fail(r.Starts[field], "this "+side+" has no label")
	}
	if r.reading.Axes != "" {
		name = string(unguard(r.Fields[field]))
	}
	if _, added := labels.Intern(name); !added {
		r.fail(r.Starts[field], fmt.Sprintf("there is already a %s labelled %s", side, textio.Excerpt(name)))
	}
}

// addEntries adds a row with the columns that are present in the record, counted from one of its fields.
func (r *records) addEntries(members *rows.Rows, from int) {
	for i := from; i < len(r.Fields); i++ {
		cell := string(r.Fields[i])
		present, ok := cells.Entry(cell)
		if !ok {
			r.fail(r.Starts[i], "expected a number in the matrix, found "+textio.Excerpt(r.Fields[i]))
		}
		if cells.IsSpreadsheetError(cell) {
			r.warn("error cell", r.Starts[i], "took "+textio.Excerpt(cell)+" for an empty cell")
		}
		if present {
			members.Items = r.push(members.Items, int32(i-from))
			if !cells.IsBit(cell) {
				r.drop("weights")
			}
		}
	}
	members.EndRow()
	r.checkSize(len(members.Start))
}

// rowsOfColumns returns the row that has the label of each column, or nil unless there is one for each. R alters the
// labels of columns, so that "a b" becomes a.b, and 1 becomes X1 or V1.
func rowsOfColumns(columns, labels *names.Table) []int32 {
	if labels == nil || labels.Len() != columns.Len() {
		return nil
	}
	rowOf := slices.Repeat([]int32{-1}, int(columns.Len()))
	for row := range labels.Len() {
		label := labels.Name(row)
		dotted := strings.Map(func(r rune) rune {
			return ifElse(unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_', r, '.')
		}, label)
		for _, name := range []string{label, dotted, "X" + dotted, "V" + label} {
			if v, ok := columns.Lookup(name); ok && rowOf[v] < 0 {
				rowOf[v] = row
				break
			}
		}
	}
	return ifElse(slices.Contains(rowOf, -1), nil, rowOf)
}

func (p *parser) deliverMatrix(columns, labels *names.Table, members rows.Rows) {
	rowOf := rowsOfColumns(columns, labels)
	// pandas and R number the rows and the columns of any matrix, so such labels show little.
	isNumbered := p.reading.Axes == "" && len(rowOf) > 0 &&
		cells.IsNumber(labels.Name(0)) && cells.IsNumber(labels.Name(labels.Len()-1))
	isAltered := isNumbered && columns.Name(int32(slices.Index(rowOf, 0))) != labels.Name(0)
	rowsAreEdges := p.options.AsHypergraph || p.reading.Axes == textio.IncidenceCorner
	if rowsAreEdges || rowOf == nil || isAltered && !isSymmetric(rowOf, members) {
		p.deliverHypergraph(columns, labels, members)
		return
	}
	if isNumbered && p.options.Format == "" {
		p.warnFile("reading", "read as the adjacency matrix of a graph; use `Options.AsHypergraph` if each row is an "+
			"edge")
	}
	var ends []int32
	for u, row := range rowOf {
		for _, v := range members.Row(row) {
			ends = append(ends, int32(u), v)
		}
	}
	// A symmetric matrix gives each edge twice, which deserves no warning.
	p.warned = append(p.warned, "repeat")
	p.deliverGraph(labels.Select(rowOf), ends)
}

func isSymmetric(rowOf []int32, members rows.Rows) bool {
	for u, row := range rowOf {
		for _, v := range members.Row(row) {
			if _, found := slices.BinarySearch(members.Row(rowOf[v]), int32(u)); !found {
				return false
			}
		}
	}
	return true
}

// labelledMatrix writes CSV, and holds one row at a time.
func (w *writer) labelledMatrix(corner string, height, width int32, rowName, columnName func(int32) string,
	ones func(row int32) []int32) {
	if 2*int64(height)*int64(width) > textio.DefaultMaxBytes {
		w.err = fmt.Errorf("a matrix of %d rows and %d columns takes more than %d GiB; mtx lists only its ones",
			height, width, textio.DefaultMaxBytes>>30)
		return
	}
	w.text(corner)
	for column := range width {
		w.text(",")
		w.field(csvcell.Guard(columnName(column)))
	}
	w.text("\n")
	line := append(bytes.Repeat([]byte(",0"), int(width)), '\n')
	for row := range height {
		w.field(csvcell.Guard(rowName(row)))
		for _, column := range ones(row) {
			line[2*column+1] = '1'
		}
		w.Write(line)
		for _, column := range ones(row) {
			line[2*column+1] = '0'
		}
	}
}
