package detect

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// This file names the other readings of a text that has no mark.
//
// In a list the columns are alike, since each holds vertices, and names recur across them. Where that is not so, the
// text is a table. Unless its kind is plain, it is still read as a list, and a warning gives the options for the other
// readings.

// doubts returns the other readings, the likeliest first. It completes the layout of a list.
func (s *Sample) doubts(r *Reading) []Doubt {
	switch {
	case r.Format == "edgelist":
		return s.edgeListDoubts(r.Layout)
	case r.Format != "list" || r.Dictionary:
		return nil
	case r.Sets && s.grid().HasTuplePairs():
		return []Doubt{{Text: "read each tuple as an edge; use `Options.Format` edgelist if each is a vertex"}}
	case r.Sets, len(s.grid().Rows) < 2:
		return nil
	}
	const orList = "; use `Options.Format` list if that is data"
	g := s.grid()
	if g.isDataFrame() {
		r.Header, r.RowNames = true, true
		return []Doubt{{Text: "skipped as a header: " + textio.Excerpt(g.Lines[0]) + ", and the row names" + orList}}
	}
	if g.hasRowNumbersBesideWords() {
		r.RowNames = true
		return []Doubt{{Text: "skipped the first column, which counts the rows" + orList}}
	}
	doubts := s.listDoubts()
	for i := range doubts {
		doubts[i].Text = "read as a list, with a hypergraph's edge on each line; " + doubts[i].Text
	}
	return doubts
}

func (s *Sample) edgeListDoubts(l Layout) []Doubt {
	g := s.grid()
	isIDs := func(row []string) bool { return every(row, func(cell string) bool { return cells.Stem(cell) == "" }) }
	switch {
	case l.Header && g.mayBeTwoKinds(l):
		return []Doubt{{Text: "an id is the same vertex in both columns, so use `Options.Format` pairs " +
			"`Options.Columns` 1,2 if they number different things"}}
	case !l.Named && hasExtension(".edges")(s) && !g.hasWidthAtMost(2) && every(g.Rows, isIDs):
		return []Doubt{{Text: "read as a graph, without the columns after the second; " +
			"use `Options.Format` list if a line is one edge of many vertices"}}
	}
	return nil
}

// mayBeTwoKinds reports whether the ends are numbers under unrelated titles, such as userId and movieId.
func (g *grid) mayBeTwoKinds(l Layout) bool {
	if _, _, isNamed := g.namedEnds(); isNamed || l.Columns != [2]int{0, 1} {
		return false
	}
	titles := g.Rows[0]
	areUnrelated := cells.Stem(titles[0]) != cells.Stem(titles[1]) && !g.arePairedTitles(titles) && len(titles[0]) > 1
	return areUnrelated && every(g.Rows[1:], func(row []string) bool { return every(row[:2], cells.IsNumber) })
}

func (g *grid) hasRowNumbersBesideWords() bool {
	if g.isSpaced() || len(g.Rows) < 3 || g.hasWidthAtMost(2) {
		return false
	}
	t := newTable(g.Rows)
	return t.countsRows() && every(g.Rows, func(row []string) bool {
		return !slices.ContainsFunc(row[1:], cells.IsNumber)
	})
}

func (s *Sample) listDoubts() (doubts []Doubt) {
	g := s.grid()
	if s.hasClauses(func(line []byte) bool { return cells.AllNumbers(line) && bytes.Contains(line, []byte("-")) }) {
		return []Doubt{{Text: `its lines end in 0 as clauses do; use ` + "`Options.Format` cnf if they are"}}
	}
	headers := g.headerRows()
	t, skip := newTable(g.Rows[headers:]), ""
	if headers > 0 {
		skip = fmt.Sprint(" `Options.Skip` ", s.Skipped+g.LinesAbove[headers-1]+1)
	}
	if t.looksLikeMatrix(headers > 0) {
		return []Doubt{{Text: "it looks like a table of numbers, so use `Options.Format` matrix if it is one"}}
	}
	switch difference := t.difference(); {
	case difference != "" && headers == 0 && t.mayStartWithHeader():
		return []Doubt{{Text: fmt.Sprintf("%s, as in a table, so use %s; add `Options.Skip` %d if the first row is a "+
			"header",
			difference, t.readings(""), s.Skipped+g.LinesAbove[0]+1)}}
	case difference != "":
		return []Doubt{{Text: difference + ", as in a table, so use " + t.readings(skip)}}
	case headers > 0:
		return []Doubt{{Text: "the first row is unlike the rest, as if it is a header, so use " + t.readings(skip)}}
	case t.isRegular && t.width == 2:
		doubts = append(doubts, Doubt{IfRegular: true, Text: "every line has two names, so use `Options.Format` " +
			"edgelist if it is a graph, or `Options.Format` pairs if a line is a vertex and its edge"})
	case t.isRegular && t.width == 1:
		doubts = append(doubts, Doubt{IfRegular: true, Text: "every line is one name, so no two vertices share an " +
			"edge; use `Options.Format` list if that is so"})
	}
	return append(doubts, firstRowDoubts(g.Rows[0])...)
}

func firstRowDoubts(first []string) []Doubt {
	if strings.HasSuffix(first[0], ":") || len(first) > 1 && (first[1] == ":" || first[1] == "=") {
		return []Doubt{{Text: textio.Excerpt(first[0]) + " was taken as a vertex; to name an edge, write NAME(a,b) " +
			"as in hyperbench"}}
	}
	var sizes [3]int
	if len(first) != 2 && len(first) != 3 {
		return nil
	}
	for i, cell := range first {
		sizes[i], _ = strconv.Atoi(cell)
	}
	if sizes[1] <= 0 {
		return nil
	}
	d := Doubt{IfRows: []int{1 + sizes[0]},
		Text: "the first line could be a header, so use `Options.Format` hmetis or " +
			"`Options.Format` metis if it is one"}
	if sizes[2] >= 10 { // there is a row with the weight of each vertex too
		d.IfRows = append(d.IfRows, 1+sizes[0]+sizes[1])
	}
	return []Doubt{d}
}

// headerRows returns how many rows at the top are unlike the rest: up to three without a number, such as groups,
// titles and units, above rows with a column of numbers; or one whose cells count the columns or are their usual names.
func (g *grid) headerRows() int {
	start := slices.IndexFunc(g.Rows, func(row []string) bool { return slices.ContainsFunc(row, cells.IsNumber) })
	if 0 < start && start <= 3 && start < len(g.Rows)-start {
		if t := newTable(g.Rows[start:]); t.isRegular && slices.ContainsFunc(t.columns, column.isNumeric) {
			return start
		}
	}
	top := g.Rows[0]
	isUsual := func(title string) bool {
		return titleAmong([]string{cells.Stem(title)}, slices.Concat(vertexWords, edgeWords)) == 0
	}
	return oneIf(len(top) > 1 && every(top[:2], isUsual) || g.startsWithColumnNumbers())
}

// startsWithColumnNumbers recognizes 0,1,2 above padded rows or words, and Item1,Item2,Item3 above names of another
// kind.
func (g *grid) startsWithColumnNumbers() bool {
	top := g.Rows[0]
	if len(top) < 3 || !cells.IsSeries(top) {
		return false
	}
	prefix := cells.Stem(top[0])
	if prefix == "" {
		isPadded := slices.ContainsFunc(g.Lines, func(line []byte) bool { return bytes.HasSuffix(line, []byte(",")) })
		return top[0] == "0" && (isPadded || !g.anyBelowHeader(cells.IsNumber))
	}
	isTitle := len(prefix) > 1 || prefix == "V" || prefix == "X"
	hasPrefix := func(cell string) bool { return cells.Stem(cell) == prefix }
	return isTitle && g.hasWidthAtMost(len(top)) && !g.anyBelowHeader(hasPrefix)
}
