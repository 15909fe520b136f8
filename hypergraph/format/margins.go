package format

import (
	"math"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
)

// margins finds the marginal totals that a spreadsheet, pandas' crosstab or R's addmargins put below a matrix. A label
// alone proves nothing, so the numbers must add up too.
type margins struct {
	sums     []float64 // of the rows so far
	rows     int
	weighted bool // whether one of those has an entry other than 0 or 1
}

// isTotalRow reports whether a labelled row is the sum of those so far, and otherwise adds it to them. Under any
// label, counts below rows of 0 and 1 are totals.
func (m *margins) isTotalRow(fields [][]byte) bool {
	entries := fields[1:]
	for len(m.sums) < len(entries) {
		m.sums = append(m.sums, 0)
	}
	equal, weighted := len(entries) == len(m.sums), false
	for i, cell := range entries {
		value := cells.ValueOf(string(cell))
		equal = equal && addsUp(m.sums[i], value)
		weighted = weighted || value != 0 && value != 1
	}
	isCountsBelowBits := weighted && !m.weighted
	if equal && m.rows > 1 && (isCountsBelowBits || namesTotal(string(fields[0]))) {
		return true
	}
	for i, cell := range entries {
		m.sums[i] += cells.ValueOf(string(cell))
	}
	m.rows++
	m.weighted = m.weighted || weighted
	return false
}

func marginWord(label []byte) string {
	return ifElse(namesAbundance(string(label)), "abundances", "totals")
}

func (r *records) dropField(i int) {
	r.Fields, r.Starts = slices.Delete(r.Fields, i, i+1), slices.Delete(r.Starts, i, i+1)
}

// marginColumn returns the column of the rows that holds their abundances or their totals, or 0.
func marginColumn(g *cells.Grid, l detect.Layout) int {
	if !l.Header || len(g.Rows) < 2 {
		return 0
	}
	top, from, last := g.Rows[0], ifElse(l.RowNames, 1, 0), len(g.Rows[1])-1
	if i := slices.IndexFunc(top, namesAbundance); i >= 0 && l.RowNames {
		return i + ifElse(l.Corner, 0, 1)
	}
	isOff := func(row []string) bool {
		if len(row) != last+1 {
			return true
		}
		sum := 0.0
		for _, cell := range row[from:last] {
			sum += cells.ValueOf(cell)
		}
		return !addsUp(sum, cells.ValueOf(row[last]))
	}
	isNamed := last >= from+2 && last+1 >= len(top) && namesTotal(top[len(top)-1])
	if isNamed && !slices.ContainsFunc(g.Rows[1:], isOff) {
		return last
	}
	return 0
}

// namesTotal reports whether a label is that of a row or column of totals.
func namesTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "all"}, strings.ToLower(label))
}

// addsUp allows for rounding.
func addsUp(sum, total float64) bool { return math.Abs(sum-total) <= 1e-6*math.Abs(total) }

// namesAbundance reports whether a label is that of the counts of species beside a matrix. The Web of Life leaves out
// its opening quote.
func namesAbundance(label string) bool {
	label = strings.ToLower(strings.Trim(label, `"`))
	return label == "abundance" || label == "abundances"
}
