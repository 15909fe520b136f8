// Package rows stores a sparse 0/1 matrix as sorted lists of column ids, one
// list a row, in two flat arrays (compressed sparse rows).
package rows

import (
	"slices"

	"github.com/nestpoint/nestpoint/internal/beside"
)

// Rows is a list of lists of ids. Row i is Items[Start[i]:Start[i+1]].
// The zero value has no rows.
type Rows struct {
	Start []int32
	Items []int32
}

// Len returns the number of rows.
func (r *Rows) Len() int32 { return int32(max(len(r.Start)-1, 0)) }

// Row returns row i. Appending to it leaves the next row alone.
func (r *Rows) Row(i int32) []int32 {
	from, to := r.Start[i], r.Start[i+1]
	return r.Items[from:to:to]
}

// EndRow closes a row that holds the items appended since the last row.
func (r *Rows) EndRow() {
	if len(r.Start) == 0 {
		r.Start = append(r.Start, 0)
	}
	r.Start = append(Reserve(r.Start, 1), int32(len(r.Items)))
}

// FromPairs returns n rows in which row[i] holds column[i], in the order given.
func FromPairs(n int32, row, column []int32) Rows {
	next := Offsets(n, row)
	items := Zeros(len(row))
	for i, r := range row {
		items[next[r+1]] = column[i]
		next[r+1]++
	}
	return Rows{Start: next[:n+1], Items: items}
}

// Transpose returns the matrix by columns. Its rows are sorted whether or not
// those of r are.
func (r *Rows) Transpose(columns int32) Rows {
	if len(r.Items) >= beside.Worthwhile {
		return transposeInHalves(*r, columns)
	}
	next := Offsets(columns, r.Items)
	items := Zeros(len(r.Items))
	r.scatter(0, r.Len(), next[1:], items)
	return Rows{Start: next[:columns+1], Items: items}
}

// transposeInHalves gives each half of the rows its own stretch of every column.
func transposeInHalves(r Rows, columns int32) Rows {
	middle := r.Middle()
	upper, start := Zeros(columns), Zeros(columns+1)
	lower := start[1:] // ends up where each column ends
	var items []int32
	beside.Both(
		func() { tally(r.Items[:r.Start[middle]], upper); items = Zeros(len(r.Items)) },
		func() { tally(r.Items[r.Start[middle]:], lower) })
	at := int32(0)
	for c := range columns {
		upper[c], lower[c], at = at, at+upper[c], at+upper[c]+lower[c]
	}
	beside.Both(func() { r.scatter(0, middle, upper, items) }, func() { r.scatter(middle, r.Len(), lower, items) })
	return Rows{Start: start, Items: items}
}

// scatter writes the rows from … to-1 into their columns, of which c goes on at items[next[c]].
func (r *Rows) scatter(from, to int32, next, items []int32) {
	for i := from; i < to; i++ {
		for _, c := range r.Row(i) {
			items[next[c]] = i
			next[c]++
		}
	}
}

func tally(keys, counts []int32) {
	for _, k := range keys {
		counts[k]++
	}
}

// Middle returns the row before which about half of the items lie.
func (r *Rows) Middle() int32 {
	middle, _ := slices.BinarySearch(r.Start, int32(len(r.Items)/2))
	return int32(middle)
}

// Offsets returns a slice whose entry k+1 is where the row of key k starts.
// Filling the rows by advancing those entries turns it into a Start array.
func Offsets(n int32, keys []int32) []int32 {
	next := Zeros(int(n) + 2)
	tally(keys, next[2:])
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	return next
}

// Select returns the rows listed in keep, cut down to the listed columns and
// renumbered by position in columns. The rows stay sorted if columns is. width is
// the number of columns of r.
func (r *Rows) Select(keep, columns []int32, width int32) Rows {
	position := Zeros(width)
	for i, c := range columns {
		position[c] = int32(i) + 1
	}
	var out Rows
	for _, i := range keep {
		for _, c := range r.Row(i) {
			if p := position[c]; p > 0 {
				out.Items = append(out.Items, p-1)
			}
		}
		out.EndRow()
	}
	return out
}

// Identity returns 0, 1, …, n-1.
func Identity(n int32) []int32 {
	ids := Zeros(n)
	for i := range n {
		ids[i] = i
	}
	return ids
}

// SortedSet returns the distinct ids in increasing order, in a new slice.
func SortedSet(ids []int32) []int32 {
	return slices.Compact(slices.Sorted(slices.Values(ids)))
}
