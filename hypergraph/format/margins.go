package format

import (
	"math"
	"slices"
	"strings"
)

// margins finds the totals that a spreadsheet, pandas' crosstab or R's addmargins put round a matrix. A label alone
// proves nothing, so the numbers must add up too.
type margins struct {
	column   int       // the field that holds the total of each row, or 0
	sums     []float64 // of the rows so far
	rows     int
	weighted bool // whether one of those has an entry other than 0 or 1
}

func namesTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "all"}, strings.ToLower(label))
}

// addsUp allows for rounding.
func addsUp(sum, total float64) bool { return math.Abs(sum-total) <= 1e-6*math.Abs(total) }

// totalColumn returns the last field of the rows if it holds their totals, and otherwise 0.
func (g grid) totalColumn(shape matrixShape) int {
	g, _ = g.withoutTitles()
	if !shape.header || len(g.rows) < 2 {
		return 0
	}
	top, from, last := g.rows[0], ifElse(shape.rowLabels, 1, 0), len(g.rows[1])-1
	isTotal := last >= from+2 && last+1 >= len(top) && namesTotal(top[len(top)-1]) &&
		every(g.rows[1:], func(row []string) bool {
			if len(row) != last+1 {
				return false
			}
			sum := 0.0
			for _, cell := range row[from:last] {
				sum += valueOf(cell)
			}
			return addsUp(sum, valueOf(row[last]))
		})
	return ifElse(isTotal, last, 0)
}

// isTotalRow reports whether a labelled row is the sum of those so far, and otherwise adds it to them. Under any
// label, counts below rows of 0 and 1 are totals.
func (m *margins) isTotalRow(fields [][]byte) bool {
	cells := fields[1:]
	for len(m.sums) < len(cells) {
		m.sums = append(m.sums, 0)
	}
	equal, weighted := len(cells) == len(m.sums), false
	for i, cell := range cells {
		value := valueOf(string(cell))
		equal = equal && addsUp(m.sums[i], value)
		weighted = weighted || value != 0 && value != 1
	}
	if equal && m.rows > 1 && (weighted && !m.weighted || namesTotal(string(fields[0]))) {
		return true
	}
	for i, cell := range cells {
		m.sums[i] += valueOf(string(cell))
	}
	m.rows++
	m.weighted = m.weighted || weighted
	return false
}
