package detect

import (
	"bytes"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// This file tells a table of numbers with labels, and which of its parts are the labels.

// corner returns the first cell if it is one that package format writes there, or "".
func (s *Sample) corner() string { return textio.Corner(bytes.TrimSpace(s.head)) }

func (s *Sample) isLabelledMatrix() bool {
	if !s.mayBeTable() {
		return false
	}
	_, certain := s.grid().matrixLayout()
	return certain
}

var indexWords = []string{"id", "ID", "Id", "index"}

// matrixLayout tells the labels from the numbers, and reports whether the table can be nothing but a matrix.
func (g *grid) matrixLayout() (l Layout, certain bool) {
	if len(g.Rows) == 0 {
		return l, false
	}
	top, body := g.Rows[0], g.Rows[1:]
	widest := 0
	for _, row := range body {
		widest = max(widest, len(row))
	}
	lacksCorner := widest == len(top)+1
	// pandas numbers the columns, and 2 is no entry of a matrix of bits.
	numbered := len(top) > 2 && top[0] == "0" && cells.IsSeries(top)
	numbered = numbered && len(body) > 1 && g.allBelowHeader(0, cells.IsBit)
	hasLabels := top[0] == "" || !every(top[1:], cells.IsEntry)
	l.Header = hasLabels || numbered || lacksCorner && cells.IsSeries(top)
	l.RowNames = slices.ContainsFunc(body, func(row []string) bool { return !cells.IsEntry(row[0]) })
	if !l.Header {
		l.RowNames = l.RowNames || !cells.IsEntry(top[0])
		return l, false
	}
	looksIndexed := len(body) > 2 && g.allBelowHeader(1, cells.IsBit) || slices.Contains(indexWords, top[0])
	isIndex := looksIndexed && !numbered && g.hasRowNames()
	l.RowNames = l.RowNames || top[0] == "" || lacksCorner || isIndex
	l.Corner = l.RowNames && widest <= len(top)
	return l, widest <= len(top)+1 && g.isMatrix(l)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// allBelowHeader reports whether a test holds below the first row, from a column on.
func (g *grid) allBelowHeader(from int, holds func(string) bool) bool {
	return every(g.Rows[1:], func(row []string) bool { return every(row[from:], holds) })
}

// isMatrix tells a matrix from a table of ids under a header: it has many zeros, or labels that leave no doubt.
func (g *grid) isMatrix(l Layout) bool {
	columns, body, from := g.Rows[0][oneIf(l.Corner):], g.Rows[1:], oneIf(l.RowNames)
	if len(columns) < 2 || len(body) == 0 {
		return false
	}
	filled, zeros, faults := 0, 0, 0
	for _, row := range body {
		for _, cell := range row[from:] {
			present, ok := cells.Entry(cell)
			filled++
			faults += oneIf(!ok)
			zeros += oneIf(ok && !present && cell != "" && cell != "NA")
		}
	}
	if faults > 0 { // for the reader to name, if the rest is plainly a matrix
		return g.Rows[0][0] == "" && 3*faults <= filled && 6*zeros >= filled
	}
	full, bits := filled == len(body)*len(columns), g.allBelowHeader(from, cells.IsBit)
	hasZeroBits := full && bits && zeros > 0
	switch {
	case filled == 0:
		return false
	case !l.RowNames:
		return hasZeroBits && len(body) > 1 && len(columns) > 2
	case g.Rows[0][0] == "" && !cells.IsSeries(columns):
		return true
	}
	sameLabels := every(body, func(row []string) bool { return slices.Contains(columns, row[0]) })
	isBinary := hasZeroBits || bits && filled > 2*len(body)
	sparse := full && 5*zeros >= filled && zeros > 1
	square := full && sameLabels && !cells.IsSeries(columns)
	return len(body) > 1 && (isBinary || sparse || square)
}
