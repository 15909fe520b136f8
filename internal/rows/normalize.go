package rows

import (
	"slices"

	"github.com/nestpoint/nestpoint/internal/beside"
)

// Normalize sorts each row and drops its repeats, in place. It returns how
// many items it dropped and the first row that had one, or -1.
func (r *Rows) Normalize() (dropped int, first int32) {
	var repeats bool
	if len(r.Items) >= beside.Worthwhile {
		repeats = sortInHalves(*r)
	} else {
		repeats = r.sort(0, r.Len())
	}
	if !repeats {
		return 0, -1
	}
	first = -1
	var from, end int32
	for i := range r.Len() {
		row := r.Items[from:r.Start[i+1]]
		from = r.Start[i+1]
		kept := slices.Compact(row)
		if len(kept) < len(row) && first < 0 {
			first = i
		}
		end += int32(copy(r.Items[end:], kept))
		r.Start[i+1] = end
	}
	dropped = len(r.Items) - int(end)
	r.Items = r.Items[:end]
	return dropped, first
}

func sortInHalves(r Rows) (repeats bool) {
	middle := r.Middle()
	var upper, lower bool
	beside.Both(func() { upper = r.sort(0, middle) }, func() { lower = r.sort(middle, r.Len()) })
	return upper || lower
}

// sort sorts the rows from … to-1, and reports whether any holds an item twice.
func (r *Rows) sort(from, to int32) (repeats bool) {
	var spare []int32
	for i := from; i < to; i++ {
		row := r.Row(i)
		if increases(row) {
			continue
		}
		if len(row) < longRow {
			slices.Sort(row)
		} else {
			spare = Reserve(spare[:0], len(row))[:len(row)]
			radixSort(row, spare)
		}
		repeats = repeats || !increases(row)
	}
	return repeats
}

func increases(row []int32) bool {
	for i := 1; i < len(row); i++ {
		if row[i-1] >= row[i] {
			return false
		}
	}
	return true
}

// longRow is the length from which sorting by bytes beats comparing.
const longRow = 96

// radixSort sorts ids by one byte after another, with the help of as many spare ones.
func radixSort(ids, spare []int32) {
	from, to := ids, spare
	for shift, largest := 0, slices.Max(ids); largest>>shift > 0; shift += 8 {
		var next [256]int32
		for _, id := range from {
			next[byte(id>>shift)]++
		}
		at := int32(0)
		for digit, count := range next {
			next[digit], at = at, at+count
		}
		for _, id := range from {
			to[next[byte(id>>shift)]] = id
			next[byte(id>>shift)]++
		}
		from, to = to, from
	}
	copy(ids, from)
}
