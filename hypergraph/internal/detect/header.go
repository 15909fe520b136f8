package detect

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
)

// This file reads the header of a table, which may say which of its columns are what.

var (
	vertexWords = strings.Fields("vertex vertices node nodes member element item attribute column variable")
	edgeWords   = strings.Fields("edge edges hyperedge hyperedges net group set relation table constraint")

	// These are without their underscores, spaces and colons, and without "id" or "node" at the end.
	endWords = [][2]string{
		{"source", "target"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"}, {"from", "to"},
		{"start", "end"}, {"srcn", "dstn"}, {"node1", "node2"}, {"id1", "id2"},
	}

	// Columns called by one of these and 1 and 2, or A and B, are the two ends.
	endStems = strings.Fields("node vertex id protein gene user author person character name actor word item species")
	// A column of numbers with one of these names measures an edge.
	measureWords = strings.Fields("weight weights w value count score time timestamp t sign rating distance cost " +
		"frequency freq strength length capacity")
)

// mayBeTable reports whether the extension leaves it to the rows to say what they are.
func (s *Sample) mayBeTable() bool {
	return s.fallback == "list" || s.fallback == "edgelist" || s.fallback == "matrix"
}

func (s *Sample) hasPairsHeader() bool {
	g := s.grid()
	return g.pairsHeader().Header && g.hasWidthAtMost(len(g.Rows[0])) && !(s.titled && g.isSpaced())
}

func (s *Sample) hasEnds() bool {
	l, certain := s.grid().ends()
	if s.titled {
		return certain && l.Header && !s.grid().isSpaced()
	}
	_, _, isNamed := s.grid().namedEnds()
	return certain && (isNamed || s.mayBeTable())
}

func (g *grid) hasWidthAtMost(width int) bool {
	return every(g.Rows, func(row []string) bool { return len(row) <= width })
}

// bareTitle returns a title in lower case, without what only says that the column holds names.
func bareTitle(title string, suffixes ...string) string {
	title, _, _ = strings.Cut(strings.ToLower(title), "(") // Neo4j's :START_ID(Person)
	title = strings.Map(func(r rune) rune {
		if strings.ContainsRune("_ -:", r) {
			return -1
		}
		return r
	}, title)
	for _, suffix := range suffixes {
		title = strings.TrimSuffix(title, suffix)
	}
	return title
}

// titleAmong returns the first column whose bare title is one of the words, or -1.
func titleAmong(titles, words []string, suffixes ...string) int {
	return slices.IndexFunc(titles, func(title string) bool {
		return len(title) <= 40 && slices.Contains(words, bareTitle(title, suffixes...))
	})
}

// pairsHeader finds the columns of the vertex and the edge.
func (g *grid) pairsHeader() Layout {
	if len(g.Rows) > 0 {
		vertex, edge := titleAmong(g.Rows[0], vertexWords, "id", "name"), titleAmong(g.Rows[0], edgeWords, "id", "name")
		if vertex >= 0 && edge >= 0 {
			return Layout{Header: true, Named: true, Columns: [2]int{vertex, edge}}
		}
	}
	return Layout{Columns: [2]int{0, 1}}
}

// endsAmong finds the titles of the two ends of an edge.
func endsAmong(titles []string) (from, to int, ok bool) {
	var bare []string
	for _, title := range titles[:min(len(titles), 20)] {
		bare = append(bare, bareTitle(title, "id", "node"))
	}
	for _, words := range endWords {
		from, to = slices.Index(bare, words[0]), slices.Index(bare, words[1])
		// Alone, START and END are more likely times.
		if from >= 0 && to >= 0 && !strings.EqualFold(titles[from], "start") {
			return from, to, true
		}
	}
	return 0, 0, false
}

// suggestsHyperedges reports whether a title such as "edge" or "node3" says that a line is more than a pair.
func suggestsHyperedges(title string) bool {
	return strings.HasSuffix(title, "3") || slices.Contains(edgeWords, strings.ToLower(title))
}

// namedEnds finds titles such as source and target. In a list of words they count only in their order, which leaves
// the other order for data.
func (g *grid) namedEnds() (from, to int, ok bool) {
	if len(g.Rows) == 0 {
		return 0, 0, false
	}
	titles, offset := g.header()
	from, to, ok = endsAmong(titles)
	mayBeData := g.isSpaced() && from > to && len(titles) == 2
	return from + offset, to + offset, ok && !mayBeData
}

// ends finds the columns of the two ends of an edge, and reports whether the rows can only be the edges of a graph.
func (g *grid) ends() (l Layout, certain bool) {
	if len(g.Rows) == 0 {
		return Layout{Columns: [2]int{0, 1}}, false
	}
	titles, offset := g.header()
	isPairs := !slices.ContainsFunc(titles, suggestsHyperedges) && g.hasWidthAtMost(offset+len(titles))
	if from, to, ok := g.namedEnds(); ok {
		certain = isPairs && (from == offset || !g.isSpaced()) // in a list of words, "from" and "to" are likely words
		return Layout{Header: true, Named: certain, Columns: [2]int{from, to}}, certain
	}
	if columns, ok := g.endsBesideMeasure(titles, offset); ok && isPairs {
		return Layout{Header: true, Named: true, Columns: columns}, true
	}
	certain = g.hasCommentedEnds() || every(g.Lines, func(line []byte) bool {
		return cells.AttributesAt(line) > 0 && line[len(line)-1] == '}' && !cells.IsOneOf(line[0], "{[")
	})
	return Layout{Named: certain, Columns: [2]int{0, 1}}, certain
}

// endsBesideMeasure recognizes a header by a title such as weight, or by two such as geneA and geneB.
func (g *grid) endsBesideMeasure(titles []string, offset int) (columns [2]int, ok bool) {
	if len(titles) < 2 || len(g.Rows) < 2 {
		return columns, false
	}
	isShort := func(row []string) bool { return len(row) < offset+2 }
	isTitle := func(cell string) bool { return cell == titles[0] || cell == titles[1] }
	if slices.ContainsFunc(g.Rows[1:], isShort) || g.anyBelowHeader(isTitle) {
		return columns, false
	}
	switch measure := g.measureColumn(titles, offset); measure {
	case 0:
		return [2]int{offset + 1, offset + 2}, true
	case 1:
		return [2]int{offset, offset + 2}, true
	default:
		return [2]int{offset, offset + 1}, measure == 2 || g.arePairedTitles(titles)
	}
}

// hasCommentedEnds reads a header in a comment, as SNAP and Netzschleuder write it.
func (g *grid) hasCommentedEnds() bool {
	titles := strings.FieldsFunc(string(g.Comment), func(r rune) bool {
		return r <= ' ' || strings.ContainsRune("#%,;", r)
	})
	from, to, ok := endsAmong(titles)
	fits := every(g.Rows, func(row []string) bool { return len(row) >= 2 && len(row) <= len(titles) })
	return ok && [2]int{from, to} == [2]int{0, 1} && fits && !slices.ContainsFunc(titles, suggestsHyperedges)
}

// header returns the names of the columns of data, and 1 if a column of row names comes before those. pandas and
// R's write.csv leave an empty cell above the row names, and R's write.table leaves none.
func (g *grid) header() (titles []string, offset int) {
	titles = g.Rows[0]
	if titles[0] == "" && g.hasRowNames() {
		return titles[1:], 1
	}
	if every(g.Rows[1:], func(row []string) bool { return len(row) == len(titles)+1 }) && g.hasRowNamesOfR() {
		return titles, 1
	}
	return titles, 0
}

// hasRowNames reports whether the rows below the first all start differently.
func (g *grid) hasRowNames() bool {
	seen := map[string]bool{"": true}
	for _, row := range g.Rows[1:] {
		if seen[row[0]] {
			return false
		}
		seen[row[0]] = true
	}
	return len(g.Rows) > 1
}

// hasRowNamesOfR tells row names from a header that only leaves out its last column: R quotes them, or counts.
func (g *grid) hasRowNamesOfR() bool {
	var first []string
	for _, row := range g.Rows[1:] {
		first = append(first, row[0])
	}
	quoted := every(g.Lines, func(line []byte) bool { return line[0] == '"' })
	named := !every(g.Rows[1:], func(row []string) bool { return cells.IsNumber(row[len(row)-1]) })
	return g.hasRowNames() && oneIf(quoted)+oneIf(named)+oneIf(cells.IsSeries(first)) >= 2
}

// anyBelowHeader reports whether some cell under the first row passes a test.
func (g *grid) anyBelowHeader(test func(string) bool) bool {
	return slices.ContainsFunc(g.Rows[1:], func(row []string) bool { return slices.ContainsFunc(row, test) })
}

// isDataFrame reports whether pandas or R have put column numbers above a list, and row names before it.
func (g *grid) isDataFrame() bool {
	if len(g.Rows) < 2 {
		return false
	}
	titles, offset := g.header()
	return offset == 1 && cells.IsSeries(titles) && (g.Rows[0][0] == "" || titles[0] == "V1" || titles[0] == "X1")
}

// measureColumn returns which of the first three titles names a measure and stands above numbers, or -1. A few
// values may be missing. Only a weight, or a time as in SocioPatterns, may come before an end.
func (g *grid) measureColumn(titles []string, offset int) int {
	for i := 2; i >= 0 && len(titles) > 2; i-- {
		title, numbers := strings.ToLower(titles[i]), 0
		for _, row := range g.Rows[1:] {
			numbers += oneIf(len(row) > offset+i && cells.IsNumber(row[offset+i]))
		}
		isTime := i == 0 && slices.Contains([]string{"t", "time", "timestamp"}, title) && numbers == len(g.Rows)-1
		leads := title == "weight" || isTime && !g.allBelowHeader(offset+1, cells.IsBit)
		named := i == 2 && slices.Contains(measureWords, title) || leads && len(titles) == 3
		if named && 2*numbers >= len(g.Rows) {
			return i
		}
	}
	return -1
}

// arePairedTitles reports whether the first two titles are such as V1,V2 or geneA,geneB, and the names below are not.
func (g *grid) arePairedTitles(titles []string) bool {
	a, b := titles[0], titles[1]
	if a == "" || len(a) != len(b) {
		return false
	}
	last := len(a) - 1
	prefix := a[:last]
	isDefaultOfR := len(titles) == 2 && slices.Contains([]string{"V", "X", "Var"}, prefix)
	known := isDefaultOfR || slices.Contains(endStems, strings.ToLower(strings.TrimRight(prefix, "_ .")))
	return known && prefix == b[:last] && slices.Contains([]string{"12", "AB", "ab"}, a[last:]+b[last:]) &&
		!g.anyBelowHeader(func(cell string) bool { return strings.HasPrefix(cell, prefix) && len(cell) <= len(a)+1 })
}
