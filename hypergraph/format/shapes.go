package format

import (
	"math"
	"slices"
	"strings"
)

// The columns of a list are all alike, since each holds vertices. This file looks for columns that differ in kind, as
// those of a table do. That is too little to change the reading, and enough for a warning.

const matrixDoubt = "it looks like a table of numbers, so use `Options.Format` matrix if it is one"

// doubt says what else the rows may be, or returns "".
func (g grid) doubt() string {
	if g.mayBeClauses() {
		return "its lines end in 0 as clauses do; if they are, add a header such as \"p cnf 5 3\", or call it X.wcnf"
	}
	body, headed := g.body()
	switch {
	case len(body) > 1 && (body.isTableOfNumbers(headed) || headed && body.isMostlyBits()):
		return matrixDoubt
	case g.mayHaveNumberedHeader():
		return firstLineDoubt
	case len(body) < 2:
		return ""
	case body.startsWithTime():
		return "the first column looks like a time; if it is a graph, remove that and use `Options.Format` edgelist"
	case body.hasMeasure() && headed:
		return "it looks like a table with a header; if it is a graph, call the columns of its ends source and target"
	case body.hasMeasure():
		return "a column after the second looks like a weight or a time, " +
			"so use `Options.Format` edgelist if it is a graph"
	}
	return ""
}

// block is rows of one width, which is at least three.
type block [][]string

// body returns the rows below any header, if they make a block. A header is up to three rows without a number, such
// as groups, titles and units, above more rows that have one.
func (g grid) body() (body block, headed bool) {
	start := slices.IndexFunc(g.rows, func(row []string) bool { return slices.ContainsFunc(row, isNumber) })
	if start < 0 || start > 3 || start >= len(g.rows)-start {
		return nil, false
	}
	body = g.rows[start:]
	width := len(body[0])
	if width < 3 || !every(body, func(row []string) bool { return len(row) == width }) {
		return nil, false
	}
	return body, start > 0
}

func (b block) all(column int, holds func(string) bool) bool {
	return every(b, func(row []string) bool { return holds(row[column]) })
}

// isTableOfNumbers reports whether numbers stand under a header and beside labels, or else repeat within most rows,
// among them 0, as the vertices of an edge do not.
func (b block) isTableOfNumbers(headed bool) bool {
	repeating, zeros := 0, 0
	for _, row := range b {
		if !every(row[1:], isEntry) {
			return false
		}
		repeating += ifElse(len(slices.Compact(slices.Sorted(slices.Values(row)))) < len(row), 1, 0)
		zeros += ifElse(slices.ContainsFunc(row, isZero), 1, 0)
	}
	return headed && b.all(0, isWord) || 2*repeating > len(b) && 2*zeros > len(b)
}

// isMostlyBits reports whether half of the cells are 0 or 1, as in a matrix with a column of notes or a damaged cell.
func (b block) isMostlyBits() bool {
	bits, zeros := 0, 0
	for _, row := range b {
		for _, cell := range row {
			bits += ifElse(isBit(cell), 1, 0)
			zeros += ifElse(isZero(cell), 1, 0)
		}
	}
	return zeros > 1 && 2*bits >= len(b)*len(b[0])
}

// startsWithTime reports whether the first column rises in Unix time, or in the steps of 20 seconds that
// SocioPatterns records, and the second does not look the same.
func (b block) startsWithTime() bool {
	isTime := func(cell string) bool {
		value, ok := numberIn(cell)
		return ok && (value > 1e9 || math.Mod(value, 20) == 0)
	}
	previous := 0.0
	for _, row := range b {
		time, _ := numberIn(row[0])
		if time < previous {
			return false
		}
		previous = time
	}
	return len(b) > 2 && b[0][0] != b[len(b)-1][0] && b.all(0, isTime) && !b.all(1, isTime) && !b.all(2, isTime)
}

// hasMeasure reports whether a later column holds numbers unlike the names in the first two: any numbers beside
// words, and fractions beside whole numbers.
func (b block) hasMeasure() bool {
	isWhole := func(cell string) bool { return !strings.ContainsAny(strings.TrimSuffix(cell, "."), ".,") }
	words, whole := b.all(0, isWord) && b.all(1, isWord), b.all(0, isWhole) && b.all(1, isWhole)
	for column := 2; column < len(b[0]); column++ {
		if b.all(column, isNumber) && (words || whole && !b.all(column, isWhole)) {
			return true
		}
	}
	return false
}

func isWord(cell string) bool { return !isNumber(cell) }

func isZero(cell string) bool {
	value, ok := numberIn(cell)
	return ok && value == 0
}

// mayBeClauses reports whether the rows are CNF without a header: numbers, some negative, and a final 0.
func (g grid) mayBeClauses() bool {
	negative := false
	for _, row := range g.rows {
		if row[0] == "c" {
			continue
		}
		if row[len(row)-1] != "0" || !every(row, isNumber) {
			return false
		}
		negative = negative || slices.ContainsFunc(row, func(cell string) bool { return cell[0] == '-' })
	}
	return negative
}
