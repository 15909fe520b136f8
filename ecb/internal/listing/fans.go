package listing

import (
	"math/bits"
	"slices"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// Fans is a batch of solutions, grouped by what they share. A fan is a set of elements, its stem, with further
// elements, its tips. It stands for one solution for each tip, the stem and that tip, or without tips for the stem
// alone. Fan i is row i of Stems and of Tips. A stem is increasing, and the tips are in any order.
//
// A listing of cubes uses the same batches. There a stem is the fixed elements of a cube, the tips are its free ones,
// increasing, and each cube counts once towards the limit.
type Fans struct {
	Stems, Tips rows.Rows
	cubes       bool
}

// addTips gives the fan at hand the tip elements[i] for each bit i of set, and returns how many those are.
func (f *Fans) addTips(elements []int32, set []uint64) int {
	start := len(f.Tips.Items)
	tips := slices.Grow(f.Tips.Items, 64*len(set))
	room, n := tips[start:cap(tips)], 0
	for i, word := range set {
		for from := elements[64*i:]; word != 0; word &= word - 1 {
			room[n] = from[bits.TrailingZeros64(word)]
			n++
		}
	}
	f.Tips.Items = tips[:start+n]
	return n
}

// endFan ends the fan at hand with a stem in any order.
func (f *Fans) endFan(stem []int32) {
	appendSorted(&f.Stems, stem)
	f.Tips.EndRow()
}

func appendSorted(to *rows.Rows, elements []int32) {
	start := len(to.Items)
	to.Items = append(to.Items, elements...)
	slices.Sort(to.Items[start:])
	to.EndRow()
}

// keep cuts the batch down to its first n solutions or cubes, which must be at least one.
func (f *Fans) keep(n int) {
	if f.cubes {
		f.Stems.Start, f.Tips.Start = f.Stems.Start[:n+1], f.Tips.Start[:n+1]
		return
	}
	fans := int32(0)
	for ; n > 0; fans++ {
		n -= max(len(f.Tips.Row(fans)), 1)
	}
	f.Stems.Start, f.Tips.Start = f.Stems.Start[:fans+1], f.Tips.Start[:fans+1]
	f.Tips.Start[fans] += int32(n) // the last fan may have had too many
}

func (f *Fans) copyFrom(other *Fans) {
	f.Stems.Start = append(f.Stems.Start[:0], other.Stems.Start...)
	f.Stems.Items = append(slices.Grow(f.Stems.Items[:0], 1), other.Stems.Items...) // so that no stem is nil
	f.Tips.Start = append(f.Tips.Start[:0], other.Tips.Start...)
	f.Tips.Items = append(f.Tips.Items[:0], other.Tips.Items...)
}
