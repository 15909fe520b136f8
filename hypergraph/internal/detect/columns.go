package detect

// This file compares the columns of some rows with each other.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
)

// A table is some rows, and the columns that all of them have.
type table struct {
	rows      [][]string
	columns   []column
	width     int
	isRegular bool // no row is wider

	columnOf  map[string]int // the one column that has each name, or shared
	inSeveral int            // how many names are in several columns
}

const shared = -1

type column []string

func newTable(rows [][]string) *table {
	t := &table{rows: rows, width: len(rows[0]), columnOf: map[string]int{}}
	for _, row := range rows {
		t.width = min(t.width, len(row))
	}
	t.columns, t.isRegular = make([]column, t.width), every(rows, func(row []string) bool {
		return len(row) == t.width
	})
	for _, row := range rows {
		for i, name := range row {
			if i < t.width {
				t.columns[i] = append(t.columns[i], name)
			}
			if known, met := t.columnOf[name]; !met {
				t.columnOf[name] = i
			} else if known != i && known != shared {
				t.columnOf[name], t.inSeveral = shared, t.inSeveral+1
			}
		}
	}
	return t
}

func (c column) isNumeric() bool { return every(c, cells.IsNumber) }

func (c column) isWords() bool { return !slices.ContainsFunc(c, cells.IsNumber) }

func (c column) isWhole() bool {
	return c.isNumeric() && every(c, func(cell string) bool {
		return !strings.ContainsAny(strings.TrimSuffix(cell, "."), ".,")
	})
}

func (c column) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(c)))) }

func (c column) values() []float64 {
	values := make([]float64, len(c))
	for i, cell := range c {
		values[i], _ = cells.NumberIn(cell)
	}
	return values
}

// isUnixTime reports whether the cells could be Unix times from 1973 on.
func (c column) isUnixTime() bool { return c.isNumeric() && slices.Min(c.values()) > 1e8 }

// hasOwnNames reports whether no name of a column is in another.
func (t *table) hasOwnNames(i int) bool {
	return every(t.columns[i], func(name string) bool { return t.columnOf[name] == i })
}

// countsRows reports whether the first column counts from 0 or 1, and is not just vertices that come in order.
func (t *table) countsRows() bool {
	const beyondChance = 12
	first := t.columns[0]
	return len(first) > 2 && cells.IsSeries(first) && cells.Stem(first[0]) == "" &&
		(t.hasOwnNames(0) || len(first) >= beyondChance)
}

// isItemsets reports whether each row is whole numbers that rise, perhaps after one prefix as in v1 v2 v7.
func (t *table) isItemsets() bool {
	prefix := cells.Stem(t.rows[0][0])
	return every(t.rows, func(row []string) bool {
		last := -1
		for _, cell := range row {
			n, err := strconv.Atoi(strings.TrimPrefix(cell, prefix))
			if err != nil || n <= last {
				return false
			}
			last = n
		}
		return true
	})
}

// looksLikeMatrix reports whether the rows look like those of a matrix: numbers stand under a header and beside
// labels, or half of the cells are 0 or 1 and they repeat within most rows, as the vertices of an edge do not.
func (t *table) looksLikeMatrix(headed bool) bool {
	if !t.isRegular || t.width < 3 || len(t.rows) < 2 {
		return false
	}
	all := slices.Concat(t.rows...)
	isZero := func(cell string) bool { return cells.IsNumber(cell) && cells.ValueOf(cell) == 0 }
	isEntries := every(t.rows, func(row []string) bool { return every(row[1:], cells.IsEntry) })
	repeating := count(t.rows, func(row []string) bool {
		return column(row).distinct() < len(row) && slices.ContainsFunc(row, isZero)
	})
	isMostlyBits := count(all, isZero) > 1 && 2*count(all, cells.IsBit) >= len(all)
	if headed {
		return isMostlyBits || isEntries && t.columns[0].isWords()
	}
	hasTwoValues := len(t.columnOf) == 2
	return isEntries && (2*repeating > len(t.rows) || hasTwoValues && isMostlyBits)
}

// difference says how the columns differ in kind, or returns "" if all could be vertices.
func (t *table) difference() string {
	const maxBesideTime = 6 // columns
	hasThree := t.isRegular && t.width > 2 && len(t.rows) > 1
	for i := range t.columns {
		if hasThree && t.width <= maxBesideTime && t.isTime(i) {
			return fmt.Sprintf("column %d looks like a time", i+1)
		}
	}
	if t.isItemsets() || t.isRegular && t.width < 3 {
		return ""
	}
	if t.countsRows() {
		return "column 1 counts the rows"
	}
	for i := range t.columns {
		if words := slices.IndexFunc(t.columns, column.isWords); hasThree && words >= 0 && t.columns[i].isNumeric() {
			return fmt.Sprintf("column %d holds numbers and column %d words", i+1, words+1)
		}
		if hasThree && t.isMeasure(i) {
			return fmt.Sprintf("column %d looks like a weight", i+1)
		}
	}
	for i := range t.columns {
		if t.isUnlikeOthers(i) {
			return fmt.Sprintf("column %d has names of its own", i+1)
		}
	}
	return ""
}

// isTime reports whether a column looks like the times of the rows.
func (t *table) isTime(i int) bool {
	return t.risesLikeTime(i) || t.columns[i].isUnixTime() && !every(t.columns, column.isUnixTime)
}

// isMeasure reports whether a column holds fractions beside whole numbers. The last one may also give itself away by
// a sign of -1, or by a weight that equals a name in its row.
func (t *table) isMeasure(i int) bool {
	c := t.columns[i]
	if !c.isNumeric() {
		return false
	}
	if !c.isWhole() && slices.ContainsFunc(t.columns, column.isWhole) {
		return true
	}
	clashes := func(row []string) bool {
		return row[i] == "-1" || t.width == 3 && row[0] != row[1] && slices.Contains(row[:i], row[i])
	}
	return i == t.width-1 && t.width <= 4 && slices.ContainsFunc(t.rows, clashes)
}

// isUnlikeOthers reports whether a column has names of its own where, in a list, some would have come up elsewhere.
func (t *table) isUnlikeOthers(i int) bool {
	const minRepeats, minInSeveral = 3, 3
	c := t.columns[i]
	if !t.hasOwnNames(i) {
		return false
	}
	// One vertex may be in every edge, and each edge may end in a vertex of its own.
	repeats := c.distinct() > 1 && len(c)-c.distinct() >= minRepeats
	isLabel := (i == 0 || c.isNumeric()) && c.distinct() == len(c) && len(c) > minInSeveral
	return repeats || isLabel && t.inSeveral >= minInSeveral
}

// risesLikeTime reports whether a column of numbers never falls, and ends far above all others.
func (t *table) risesLikeTime(i int) bool {
	if !every(t.columns, column.isNumeric) || len(t.rows) < 3 {
		return false
	}
	values, others := t.columns[i].values(), slices.Concat(slices.Concat(t.columns[:i], t.columns[i+1:])...)
	last := values[len(values)-1]
	return slices.IsSorted(values) && values[0] < last && last > 2*slices.Max(others.values())
}

// readings returns the flags for each way to read the table. skip is the flag that skips its header, if it has one.
func (t *table) readings(skip string) string {
	list := "`Options.Format` list" + skip
	if t.width > 1 && t.hasOwnNames(0) && t.columns[0].distinct() == len(t.rows) || t.countsRows() {
		list += " `Options.Columns` 2- if each line is a label and an edge, or " + list
	}
	if !t.isRegular || t.width < 2 {
		return list + " if each line is an edge"
	}
	u, v := t.likelyEnds()
	vertex := t.width - 1
	for vertex > 1 && !t.columns[vertex].isWords() {
		vertex--
	}
	return fmt.Sprintf("`Options.Format` edgelist%s `Options.Columns` %d,%d if those are the ends of an edge, "+
		"`Options.Format` pairs%[1]s `Options.Columns` %[4]d,1 if those are a vertex and its edge, or %s if each "+
		"line is an edge",
		skip, u+1, v+1, vertex+1, list)
}

// mayStartWithHeader reports whether the first row is words that do not come again.
func (t *table) mayStartWithHeader() bool {
	below := slices.Concat(t.rows[1:]...)
	return t.isRegular && every(t.rows[0], func(cell string) bool {
		return !cells.IsNumber(cell) && !slices.Contains(below, cell)
	})
}

// likelyEnds returns the two columns, among the first few, that share the most names.
func (t *table) likelyEnds() (u, v int) {
	u, v, most := 0, 1, 0
	for j := range min(t.width, 8) {
		for i := range j {
			if n := count(t.columns[i], func(name string) bool {
				return slices.Contains(t.columns[j], name)
			}); n > most {
				u, v, most = i, j, n
			}
		}
	}
	return u, v
}
