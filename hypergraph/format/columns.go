package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// grid is the first rows of a text, split into cells, from which the meaning of its columns is told.
type grid struct {
	rows    [][]string // without the empty cells at their ends
	lines   [][]byte   // of each row
	places  []int      // how many lines come before each row
	comment []byte     // the last comment above the rows
}

func newGrid(head []byte) grid {
	const mostRows = 50
	var g grid
	split := splitter{separator: chooseSeparator(head[:min(len(head), 1<<13)])}
	place := -1
	for line := range bytes.Lines(head) {
		place++
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		if len(g.rows) == mostRows || !ended && len(head) >= 1<<15 && len(g.rows) > 1 {
			break
		}
		if _, declares := declaredSeparator(line); declares {
			continue
		}
		if isComment(line) {
			if len(g.rows) == 0 && len(trim(line)) > 1 {
				g.comment = line
			}
		} else if fields := split.split(line); len(fields) > 0 {
			g.rows, g.lines = append(g.rows, asStrings(fields)), append(g.lines, trim(line))
			g.places = append(g.places, place)
		}
	}
	return g
}

func asStrings(fields [][]byte) []string {
	cells := make([]string, len(fields))
	for i, field := range fields {
		cells[i] = string(field)
	}
	return cells
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// numberIn reads a cell as a number, perhaps with a decimal comma or in full-width digits.
func numberIn(cell string) (value float64, ok bool) {
	if cell != "" && cell[0] >= utf8.RuneSelf {
		cell = norm.NFKC.String(cell)
	}
	if cell == "" || !isOneOf(cell[0], "0123456789+-.") {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value, err == nil
}

func isNumber(cell string) bool {
	_, ok := numberIn(cell)
	return ok
}

// stem is a name without the number at its end.
func stem(name string) string { return strings.TrimRight(name, "0123456789") }

// isSeries reports whether names count up from 0 or 1, as 0,1,2 or V1,V2,V3 do.
func isSeries(names []string) bool {
	if len(names) < 2 {
		return false
	}
	prefix := stem(names[0])
	first := ifElse(names[0] == prefix+"0", 0, 1)
	for i, name := range names {
		if name != prefix+strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// header returns the names of the columns of data, and 1 if a column of row names comes before those. pandas and
// R's write.csv leave an empty cell above the row names, and R's write.table leaves none.
func (g grid) header() (titles []string, offset int) {
	titles = g.rows[0]
	if titles[0] == "" && g.hasRowNames() {
		return titles[1:], 1
	}
	if every(g.rows[1:], func(row []string) bool { return len(row) == len(titles)+1 }) && g.hasRowNamesOfR() {
		return titles, 1
	}
	return titles, 0
}

// hasRowNames reports whether the rows below the first all start differently.
func (g grid) hasRowNames() bool {
	seen := map[string]bool{"": true}
	for _, row := range g.rows[1:] {
		if seen[row[0]] {
			return false
		}
		seen[row[0]] = true
	}
	return len(g.rows) > 1
}

// hasRowNamesOfR tells row names from a header that only leaves out its last column: R quotes them, or counts.
func (g grid) hasRowNamesOfR() bool {
	var first []string
	for _, row := range g.rows[1:] {
		first = append(first, row[0])
	}
	quoted := every(g.lines, func(line []byte) bool { return line[0] == '"' })
	named := !every(g.rows[1:], func(row []string) bool { return isNumber(row[len(row)-1]) })
	return g.hasRowNames() && (quoted && named || isSeries(first) && (quoted || named))
}

// below reports whether some cell under the first row passes a test.
func (g grid) below(test func(string) bool) bool {
	return slices.ContainsFunc(g.rows[1:], func(row []string) bool { return slices.ContainsFunc(row, test) })
}

// ends says where the two ends of an edge are in a row.
type ends struct {
	from, to int
	header   bool // whether the first row names the columns
}

var (
	// Columns called by one of these and 1 and 2, or A and B, are the two ends.
	endStems = strings.Fields("node vertex id protein gene user author person character name actor word item species")
	// A column of numbers with one of these names measures an edge.
	measureWords = strings.Fields("weight weights w value count score time timestamp t sign rating distance cost " +
		"frequency freq strength length capacity")
)

// graphColumns finds the evidence that the rows are the edges of a graph.
func (g grid) graphColumns() (ends, bool) {
	if len(g.rows) == 0 {
		return ends{to: 1}, false
	}
	if e, ok := g.namedColumns(); ok {
		return e, true
	}
	if e, ok := g.commentedColumns(); ok {
		return e, true
	}
	return ends{to: 1}, every(g.lines, func(line []byte) bool {
		return attributesAt(line) > 0 && line[len(line)-1] == '}' && !isOneOf(line[0], "{[")
	})
}

func (g grid) namedColumns() (ends, bool) {
	titles, offset := g.header()
	fits := func(row []string) bool { return len(row) >= offset+2 && len(row) <= offset+len(titles) }
	if len(titles) < 2 || len(g.rows) < 2 || !every(g.rows[1:], fits) ||
		g.below(func(cell string) bool { return cell == titles[0] || cell == titles[1] }) {
		return ends{}, false
	}
	fields := bytes.Split([]byte(strings.Join(titles, "\n")), []byte("\n"))
	if slices.ContainsFunc(fields, suggestsHyperedges) {
		return ends{}, false
	}
	if from, to, ok := edgeListHeader(fields); ok {
		// In a list of words, "from" and "to" are more likely words.
		certain := offset > 0 || from == 0 || bytes.ContainsAny(g.lines[0], candidates)
		return ends{from + offset, to + offset, true}, certain
	}
	switch measure := g.measureColumn(titles, offset); {
	case measure == 0:
		return ends{offset + 1, offset + 2, true}, true
	case measure == 1:
		return ends{offset, offset + 2, true}, true
	default:
		return ends{offset, offset + 1, true}, measure == 2 || g.areTwins(titles)
	}
}

// measureColumn returns which of the first three titles names a measure and stands above numbers, or -1. A few
// values may be missing. Only a weight, or a time as in SocioPatterns, may come before an end.
func (g grid) measureColumn(titles []string, offset int) int {
	for i := 2; i >= 0 && len(titles) > 2; i-- {
		title, numbers := strings.ToLower(titles[i]), 0
		for _, row := range g.rows[1:] {
			numbers += ifElse(len(row) > offset+i && isNumber(row[offset+i]), 1, 0)
		}
		leads := title == "weight" || i == 0 && slices.Contains([]string{"t", "time", "timestamp"}, title) &&
			numbers == len(g.rows)-1 && !g.entries(offset+1, isBit)
		named := i == 2 && slices.Contains(measureWords, title) || leads && len(titles) == 3
		if named && 2*numbers >= len(g.rows) {
			return i
		}
	}
	return -1
}

// withoutTitles drops the rows of one cell above a table, and counts them.
func (g grid) withoutTitles() (table grid, titles int) {
	for len(g.rows) > 2 && titles < mostTitleLines && len(g.rows[0]) == 1 && !isEntry(g.rows[0][0]) {
		g.rows, g.lines, g.places = g.rows[1:], g.lines[1:], g.places[1:]
		titles++
	}
	return g, titles
}

// areTwins reports whether the first two titles are such as V1,V2 or geneA,geneB, and the names below are not.
func (g grid) areTwins(titles []string) bool {
	a, b := titles[0], titles[1]
	if a == "" || len(a) != len(b) {
		return false
	}
	last := len(a) - 1
	prefix := a[:last]
	known := len(titles) == 2 && (prefix == "V" || prefix == "X" || prefix == "Var") ||
		slices.Contains(endStems, strings.ToLower(strings.TrimRight(prefix, "_ .")))
	return known && prefix == b[:last] && slices.Contains([]string{"12", "AB", "ab"}, a[last:]+b[last:]) &&
		!g.below(func(cell string) bool { return strings.HasPrefix(cell, prefix) && len(cell) <= len(a)+1 })
}

// commentedColumns reads a header in a comment, as SNAP and Netzschleuder write it.
func (g grid) commentedColumns() (ends, bool) {
	titles := bytes.FieldsFunc(g.comment, func(r rune) bool { return r <= ' ' || strings.ContainsRune("#%,;", r) })
	from, to, ok := edgeListHeader(titles)
	ok = ok && from == 0 && to == 1 && !slices.ContainsFunc(titles, suggestsHyperedges) &&
		every(g.rows, func(row []string) bool { return len(row) >= 2 && len(row) <= len(titles) })
	return ends{to: 1}, ok
}

// isFramedList reports whether pandas or R have put column numbers above a list, and row names before it.
func (g grid) isFramedList() bool {
	if len(g.rows) < 2 {
		return false
	}
	titles, offset := g.header()
	return offset == 1 && isSeries(titles) && (g.rows[0][0] == "" || titles[0] == "V1" || titles[0] == "X1")
}

// isPadded reports whether the rows are CSV of one width, some of them filled up with empty cells.
func (g grid) isPadded() bool {
	width := len(g.rows[0])
	return every(g.lines, func(line []byte) bool { return bytes.Count(outsideQuotes(line), []byte(",")) == width-1 }) &&
		slices.ContainsFunc(g.rows, func(row []string) bool { return len(row) < width })
}
