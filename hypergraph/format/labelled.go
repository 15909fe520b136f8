package format

import (
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// matrixShape says which parts of a table of numbers are labels.
type matrixShape struct {
	titles    int  // rows above the matrix
	header    bool // whether a row labels the columns
	corner    bool // whether that row has a cell above the row labels
	rowLabels bool
}

// entry reads a cell of a matrix. A missing value is absent.
func entry(cell string) (present, ok bool) {
	switch cell {
	case "", "0", "NA", "NaN", "nan", "FALSE", "False", "false", "no", "No":
		return false, true
	case "1", "TRUE", "True", "true", "yes", "Yes", "x", "X":
		return true, true
	}
	value, ok := numberIn(cell)
	return value != 0, ok
}

func isEntry(cell string) bool {
	_, ok := entry(cell)
	return ok
}

// valueOf returns the number in a cell, where a mark counts as 1.
func valueOf(cell string) float64 {
	present, _ := entry(cell)
	if !present {
		return 0
	}
	value, ok := numberIn(cell)
	return ifElse(ok, value, 1)
}

func isBit(cell string) bool {
	value := valueOf(cell)
	return isEntry(cell) && (value == 0 || value == 1)
}

// matrixShape tells the labels from the numbers, and reports whether the table can be nothing but a matrix.
func (g grid) matrixShape() (shape matrixShape, certain bool) {
	g, shape.titles = g.withoutTitles()
	if len(g.rows) == 0 {
		return shape, false
	}
	top, body := g.rows[0], g.rows[1:]
	widest := 0
	for _, row := range body {
		widest = max(widest, len(row))
	}
	shape.header = top[0] == "" || !every(top[1:], isEntry) || widest == len(top)+1 && isSeries(top)
	// pandas numbers the columns, and 2 is no entry of a matrix of bits.
	numbered := len(top) > 2 && top[0] == "0" && isSeries(top) && len(body) > 1 && g.entries(0, isBit)
	shape.header = shape.header || numbered
	shape.rowLabels = slices.ContainsFunc(body, func(row []string) bool { return !isEntry(row[0]) })
	if !shape.header {
		shape.rowLabels = shape.rowLabels || !isEntry(top[0])
		return shape, false
	}
	isIndex := !numbered && g.hasRowNames() &&
		(len(body) > 2 && g.entries(1, isBit) || slices.Contains(indexWords, top[0]))
	shape.rowLabels = shape.rowLabels || top[0] == "" || widest == len(top)+1 || isIndex
	shape.corner = shape.rowLabels && widest <= len(top)
	return shape, widest <= len(top)+1 && g.isMatrix(shape)
}

var indexWords = []string{"id", "ID", "Id", "index"}

// entries reports whether a test holds below the first row, from a column on.
func (g grid) entries(from int, holds func(string) bool) bool {
	return every(g.rows[1:], func(row []string) bool { return every(row[from:], holds) })
}

// isMatrix tells a matrix from a table of ids under a header: it has many zeros, or labels that leave no doubt.
func (g grid) isMatrix(shape matrixShape) bool {
	columns, body, from := g.rows[0][ifElse(shape.corner, 1, 0):], g.rows[1:], ifElse(shape.rowLabels, 1, 0)
	if len(columns) < 2 || len(body) == 0 {
		return false
	}
	cells, zeros, faults := 0, 0, 0
	for _, row := range body {
		for _, cell := range row[from:] {
			present, ok := entry(cell)
			cells++
			faults += ifElse(ok, 0, 1)
			zeros += ifElse(present || !ok || cell == "" || cell == "NA", 0, 1)
		}
	}
	if faults > 0 { // for the reader to name, if the rest is plainly a matrix
		return g.rows[0][0] == "" && 3*faults <= cells && 6*zeros >= cells
	}
	full, bits := cells == len(body)*len(columns), g.entries(from, isBit)
	switch {
	case cells == 0:
		return false
	case !shape.rowLabels:
		return full && bits && zeros > 0 && len(body) > 1 && len(columns) > 2
	case g.rows[0][0] == "" && !isSeries(columns):
		return true
	}
	sameLabels := every(body, func(row []string) bool { return slices.Contains(columns, row[0]) })
	marks := bits && (full && zeros > 0 || cells > 2*len(body))
	sparse := full && 5*zeros >= cells && zeros > 1
	return len(body) > 1 && (marks || sparse || full && sameLabels && !isSeries(columns))
}

// readLabelledMatrix reads a table of numbers. The same labels both ways make a graph; otherwise a row is an edge.
func readLabelledMatrix(p *parser) {
	g := newGrid(p.lookAhead())
	shape, _ := g.matrixShape()
	totals := margins{column: g.totalColumn(shape)}
	r := p.records()
	for range shape.titles {
		r.nextRecord()
		p.warn("title", nil, "skipped as a title: "+textio.Excerpt(trim(p.line)))
	}
	columns, labels := new(names.Table), new(names.Table)
	if shape.header {
		titles := r.nextRecord()
		if totals.column > 0 && len(titles) > 0 {
			p.warn("total column", nil, "skipped as totals: the column "+textio.Excerpt(titles[len(titles)-1]))
			titles = titles[:len(titles)-1]
		}
		for i := ifElse(shape.corner, 1, 0); i < len(titles); i++ {
			r.label(columns, i, "column")
		}
	}
	members, from, width := rows.Rows{Start: []int32{0}}, ifElse(shape.rowLabels, 1, 0), int(columns.Len())
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		if totals.column > 0 && len(fields) == totals.column+1 {
			fields = fields[:totals.column]
			r.fields = fields
		}
		if shape.rowLabels && totals.isTotalRow(fields) {
			p.warn("total row", nil, "skipped as totals: the row "+textio.Excerpt(fields[0]))
			continue
		}
		if shape.rowLabels {
			r.label(labels, 0, "row")
		}
		if shape.header && len(fields)-from > width {
			p.fail(r.starts[from+width], "this row is longer than the header")
		}
		width = max(width, len(fields)-from)
		r.addEntries(&members, from)
	}
	if !shape.header {
		columns = names.Numbered("", int32(width))
	}
	if !shape.rowLabels {
		labels = nil
	}
	p.deliverMatrix(columns, labels, members)
}

// label adds a field to the labels of the rows or the columns.
func (r *records) label(labels *names.Table, field int, side string) {
	name := string(r.fields[field])
	if name == "" {
		r.fail(r.starts[field], "this "+side+" has no label")
	}
	if _, added := labels.Intern(name); !added {
		r.fail(r.starts[field], fmt.Sprintf("there is already a %s labelled %s", side, textio.Excerpt(name)))
	}
}

// addEntries adds a row with the columns that are present in the record, counted from one of its fields.
func (r *records) addEntries(members *rows.Rows, from int) {
	for i := from; i < len(r.fields); i++ {
		cell := string(r.fields[i])
		present, ok := entry(cell)
		if !ok {
			r.fail(r.starts[i], "expected a number in the matrix, found "+textio.Excerpt(r.fields[i]))
		}
		if present {
			members.Items = r.push(members.Items, int32(i-from))
			if !isBit(cell) {
				r.drop("weights")
			}
		}
	}
	members.EndRow()
	r.checkSize(len(members.Start))
}

func (p *parser) deliverMatrix(columns, labels *names.Table, members rows.Rows) {
	if p.options.AsHypergraph || labels == nil || labels.Len() != columns.Len() {
		p.deliverHypergraph(columns, labels, members)
		return
	}
	vertex := make([]int32, labels.Len()) // of each row
	for row := range labels.Len() {
		v, ok := columns.Lookup(labels.Name(row))
		if !ok {
			p.deliverHypergraph(columns, labels, members)
			return
		}
		vertex[row] = v
	}
	// pandas numbers the rows and the columns of any matrix, so such labels show nothing.
	if p.guessed && every([]int32{0, columns.Len() - 1}, func(v int32) bool { return isNumber(columns.Name(v)) }) {
		p.remark("reading", "read as the adjacency matrix of a graph; "+
			"use `Options.AsHypergraph` if each row is an edge")
	}
	var ends []int32
	for row, u := range vertex {
		for _, v := range members.Row(int32(row)) {
			ends = append(ends, u, v)
		}
	}
	// A symmetric matrix gives each edge twice, which deserves no warning.
	p.warned = append(p.warned, "repeat")
	p.deliverGraph(columns, ends)
}
