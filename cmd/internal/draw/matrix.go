package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// matrix is the incidence matrix of a β-acyclic input in elimination order. Of a
// large one it keeps the last rows: what is left near the end of the order stands
// on its own, so the nesting that is seen there is the real one.
type matrix struct {
	h            *hypergraph.Hypergraph
	vertex, edge string  // the nouns
	rows         []int32 // vertices
	columns      []int32 // edges
	ones         [][]int // by column: its rows, from the last up

	allRows    int // in the order of which rows is the end
	allColumns int // the columns that these rows mark, shown or not
}

const maxRows, maxColumns = 32, 36

func newMatrix(s *Subject, d *format.Document) *matrix {
	m := &matrix{h: d.Hypergraph}
	m.vertex, m.edge = s.nouns()
	if m.h == nil {
		m.vertex = "vertex of one side"
		isEdge, _ := d.Graph.Sides() // it has no hole, so it is bipartite
		m.h, _ = d.Graph.Hypergraph(func(v int32) bool { return isEdge[v] })
	}
	order := s.Certificate.EliminationOrder
	if d != s.Document || d.Graph != nil {
		order = belim.Check(m.h).EliminationOrder
	}
	if len(order) > maxRows || d != s.Document { // a repair leaves many empty rows
		order = slices.DeleteFunc(slices.Clone(order), func(v int32) bool { return len(m.h.EdgesOf(v)) == 0 })
	}
	m.rows, m.allRows = order[max(0, len(order)-maxRows):], len(order)
	ones := map[int32][]int{}
	for i, v := range slices.Backward(m.rows) {
		for _, e := range m.h.EdgesOf(v) {
			ones[e] = append(ones[e], i)
		}
	}
	m.columns, m.allColumns = rows.Identity(m.h.NumEdges()), len(ones)
	if len(m.columns) > maxColumns {
		m.columns = slices.DeleteFunc(m.columns, func(e int32) bool { return ones[e] == nil })
		slices.SortStableFunc(m.columns, func(a, b int32) int { return cmp.Compare(len(ones[b]), len(ones[a])) })
		m.columns = m.columns[:min(len(m.columns), maxColumns)]
	}
	// In this order the columns that one row marks grow from left to right.
	slices.SortStableFunc(m.columns, func(a, b int32) int { return slices.Compare(ones[a], ones[b]) })
	for _, e := range m.columns {
		m.ones = append(m.ones, ones[e])
	}
	return m
}

func (m *matrix) caption() string {
	return fmt.Sprintf("Each row is a %s, and marks its %ss. Delete the rows from the top: the columns "+
		"that a row marks are nested below it, each within the next.", m.vertex, m.edge) + m.leftOut()
}

// leftOut returns the sentences on what is not shown, each after a space.
func (m *matrix) leftOut() (text string) {
	rowsCut := len(m.rows) < m.allRows
	if rowsCut {
		text = fmt.Sprintf(" Cut to the last %d of %s.", len(m.rows), english.Plural(m.allRows, "row"))
	}
	var empty []string
	if m.allRows < int(m.h.NumVertices()) {
		empty = append(empty, "rows")
	}
	switch {
	case len(m.columns) < m.allColumns:
		text += fmt.Sprintf(" The rows mark %s, cut to the %d with the most marks.",
			english.Plural(m.allColumns, "column"), len(m.columns))
	case len(m.columns) == int(m.h.NumEdges()):
	case rowsCut:
		text += " Only the columns that they mark are shown."
	default:
		empty = append(empty, "columns")
	}
	if len(empty) > 0 {
		text += " Empty " + strings.Join(empty, " and ") + " are left out."
	}
	return text
}

// marked returns the columns that a row marks.
func (m *matrix) marked(row int) (columns []int) {
	for j, ones := range m.ones {
		if slices.Contains(ones, row) {
			columns = append(columns, j)
		}
	}
	return columns
}

// step says why a row may go.
func (m *matrix) step(row int) string {
	name, columns := visible(m.h.VertexName(m.rows[row])), m.marked(row)
	var chain []string
	for _, j := range columns {
		chain = append(chain, visible(m.h.EdgeName(m.columns[j])))
	}
	edges := m.h.EdgesOf(m.rows[row])
	switch len(edges) {
	case 0:
		return fmt.Sprintf("Delete %s: it has no %s.", name, m.edge)
	case 1:
		return fmt.Sprintf("Delete %s: its only %s is %s.", name, m.edge, visible(m.h.EdgeName(edges[0])))
	}
	nested := fmt.Sprintf("Delete %s: in what is left, its %s are nested", name, english.Plural(len(edges), m.edge))
	switch len(chain) {
	case 0:
		return nested + ". The picture shows none of them."
	case len(edges):
		return nested + ": " + strings.Join(chain, " ⊆ ") + "."
	}
	return nested + ". The picture shows " + strings.Join(chain, " ⊆ ") + "."
}

func (m *matrix) figure() figure {
	const cell, gap, maxWidth = 20.0, 8.0, 28
	left, top := gap, gap
	for _, v := range m.rows {
		left = max(left, gap+textWidth(shorten(m.h.VertexName(v), maxWidth)))
	}
	for _, e := range m.columns {
		top = max(top, gap+textWidth(shorten(m.h.EdgeName(e), maxWidth)))
	}
	width, height := cell*float64(len(m.columns)), cell*float64(len(m.rows))
	var c canvas
	for j, e := range m.columns {
		x := left + cell*float64(j)
		c.printf(`<g class="column"><rect class="paper" x="%.1f" y="0" width="%g" height="%.1f"/><g `+
			`transform="translate(%.1f %.1f) rotate(-90)">`, x, cell, top+height, x+cell/2+4.5, top-gap+2)
		c.name("label", 0, 0, shorten(m.h.EdgeName(e), maxWidth), m.h.EdgeName(e))
		c.printf(`</g></g>`)
	}
	for j := range len(m.columns) + 1 {
		c.printf(`<path class="rule" d="M%.1f %.1fv%g"/>`, left+cell*float64(j), top, height)
	}
	for i := range len(m.rows) + 1 {
		c.printf(`<path class="rule" d="M%.1f %.1fh%g"/>`, left, top+cell*float64(i), width)
	}
	for i, v := range m.rows {
		y, columns := top+cell*float64(i), m.marked(i)
		c.printf(`<g class="row" data-columns="%s" data-step="%s">`, strings.Trim(fmt.Sprint(columns), "[]"),
			escape(m.step(i)))
		c.name("end label", left-gap+2, y+cell/2+4.5, shorten(m.h.VertexName(v), maxWidth), m.h.VertexName(v))
		for _, j := range columns {
			c.printf(`<rect class="one" x="%.1f" y="%.1f" width="%g" height="%[3]g" rx="3"/>`,
				left+cell*float64(j)+3, y+3, cell-6)
		}
		c.printf(`</g>`)
	}
	return figure{c.String(), m.caption(), left + width + 2, top + height + 2}
}
