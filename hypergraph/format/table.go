package format

import (
	"fmt"
	"math"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// table is the body of a file of METIS, hMETIS, PaToH or HGF, which has a row on each line. A blank line there is an
// empty row if the header's count needs it, and otherwise nothing, so what a row means is known only at the end.
type table struct {
	*parser
	rows.Rows
	lines  []int32 // of each row
	blanks []int32 // the rows that come from blank lines
}

// filled returns how many rows do not come from blank lines.
func (t *table) filled() int64 { return int64(t.Len()) - int64(len(t.blanks)) }

// nextLine moves to the next line of data, and adds a row for each blank line before it.
func (t *table) nextLine() bool {
	for t.next() {
		if t.more() {
			return true
		}
		if !cells.IsComment(t.line) {
			t.addBlankRow()
		}
	}
	return false
}

func (t *table) endRow() {
	t.EndRow()
	t.lines = t.push(t.lines, int32(t.number))
}

func (t *table) addBlankRow() {
	t.blanks = t.push(t.blanks, t.Len())
	t.endRow()
}

// keepRows leaves count rows, for which it takes as many of the first blank lines as it needs.
func (t *table) keepRows(count int64, noun string) {
	t.tooFew(int64(t.Len()), count, noun)
	surplus, kept := t.blanks[count-t.filled():], 0
	if len(surplus) == 0 {
		return
	}
	for i := range t.Len() {
		if len(surplus) > 0 && surplus[0] == i {
			surplus = surplus[1:]
			continue
		}
		t.Start[kept+1], t.lines[kept] = t.Start[i+1], t.lines[i]
		kept++
	}
	t.Start = t.Start[:kept+1]
}

// readTable reads count rows of whole numbers. If ids is not negative, every number is an id up
// to it, and a wrong one is reported at its column.
func (p *parser) readTable(count int64, ids int32, noun string) *table {
	t := &table{parser: p}
	for t.nextLine() {
		if (ids >= 0 || t.filled() == count) && p.strayZero() {
			t.addBlankRow()
			continue
		}
		p.tooMany(t.filled(), count, noun)
		for p.more() {
			if ids < 0 {
				n, _ := p.whole("a whole number")
				t.Items = p.push(t.Items, int32(min(n, math.MaxInt32)))
			} else if !p.strayZero() {
				t.Items = p.push(t.Items, 1+p.id("a vertex", ids))
			}
		}
		t.endRow()
	}
	// The place of a row says whose neighbours or weight it holds, so all blank lines among the data count or none.
	if t.filled() < count && count < int64(t.Len()) && int(t.Start[count]) < len(t.Items) {
		p.fail(p.rest, fmt.Sprintf("the header declares %s, but the file has %d without its blank lines and more "+
			"than that with them", english.Plural(count, noun), t.filled()))
	}
	t.keepRows(count, noun)
	return t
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
