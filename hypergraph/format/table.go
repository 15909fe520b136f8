package format

import (
	"fmt"
	"math"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// table is the body of a METIS or hMETIS file. A blank line there is an empty
// row if the header's count needs it, and otherwise nothing, so what a number
// means is known only at the end.
type table struct {
	*parser
	rows.Rows
	lines []int32 // of each row
}

// readTable reads count rows. If ids is not negative, every number is an id up
// to it, and a wrong one is reported at its column.
func (p *parser) readTable(count int64, ids int32, noun string) *table {
	t := &table{parser: p}
	filled := int64(0)
	for p.next() {
		if !p.more() && cells.IsComment(p.line) || filled == count && p.strayZero() {
			continue
		}
		if p.more() && (ids < 0 || !p.strayZero()) {
			p.tooMany(filled, count, noun)
			filled++
		}
		for p.more() {
			if ids < 0 {
				n, _ := p.whole("a whole number")
				t.Items = p.push(t.Items, int32(min(n, math.MaxInt32)))
			} else if !p.strayZero() {
				t.Items = p.push(t.Items, 1+p.id("a vertex", ids))
			}
		}
		t.EndRow()
		t.lines = p.push(t.lines, int32(p.number))
	}
	p.tooFew(int64(t.Len()), count, noun)
	if filled == count {
		t.dropBlankRows()
	} else if int(t.Start[count]) < len(t.Items) {
		p.fail(p.rest, fmt.Sprintf("the header declares %s, but the file has %d without its blank lines and more "+
			"than that with them", english.Plural(count, noun), filled))
	} else {
		t.Start = t.Start[:count+1]
	}
	return t
}

func (t *table) dropBlankRows() {
	kept := 0
	for i := range t.Len() {
		if len(t.Row(i)) > 0 {
			t.lines[kept] = t.lines[i]
			kept++
		}
	}
	t.Start = slices.Compact(t.Start)
}

func (t *table) failIn(row int32, cause string) { t.failOnLine(int(t.lines[row]), cause) }

// ids returns the first count rows, less skip numbers at the start of each and
// with only every step-th after that, as ids from 0 below n.
func (t *table) ids(count int32, skip, step int, n int32) rows.Rows {
	out := rows.Rows{Start: rows.Make[int32](1, count+1), Items: t.Items[:0]}
	for i := range count {
		row := t.Row(i)
		if len(row) < skip || (len(row)-skip)%step != 0 {
			t.failIn(i, "a weight that the header promises is missing on this line")
		}
		for at := skip; at < len(row); at += step {
			if row[at] < 1 || row[at] > n {
				t.failIn(i, outOfRange("a vertex", int64(row[at]), n))
			}
			out.Items = append(out.Items, row[at]-1)
		}
		out.EndRow()
	}
	return out
}

// weightFlags reads the optional "fmt" of a header: binary digits, up to most.
func (p *parser) weightFlags(most int64) (units, tens, hundreds bool) {
	if !p.more() {
		return false, false, false
	}
	flags, at := p.whole("the weight flags")
	if flags > most || flags%10 > 1 || flags/10%10 > 1 {
		p.fail(at, fmt.Sprintf("expected weight flags such as 0, 1, 10 or 11, found %d; if this line is no header, "+
			"use `Options.Format` list", flags))
	}
	if flags != 0 {
		p.drop("weights")
	}
	return flags%10 == 1, flags/10%10 == 1, flags >= 100
}

func ifElse[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
