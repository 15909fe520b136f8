package names

import (
	"strings"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// Most large files give their names serial numbers: 17, or v17 after the stem "v".
// Such a name needs no hash and no comparison, for its number can index an array.
// That array is a fraction of the size of the hash table, and one load takes the
// place of three: the slot, the end of the name, and its text.
//
// The array holds every stored name that is the stem and a number below its length.
// It grows only while it stays within a constant factor of the number of names, so
// sparse numbers are hashed like any other name.

// serials finds stored names by their numbers.
type serials struct {
	stem  string
	index []int32 // by number: the index of the stored name, plus one
}

const (
	minSerials = 64 // names; a smaller table only hashes
	sparseness = 4  // the array grows for a number below this many times the names
	noSerial   = 1<<31 - 1
)

// number returns the number that follows the stem in name, or noSerial. Leading
// zeros make another name.
func (s *serials) number(name string) int32 {
	const maxDigits = 9
	from := len(s.stem)
	if len(name) <= from || len(name) > from+maxDigits || name[from] == '0' && len(name) > from+1 {
		return noSerial
	}
	for i := range from { // a stem is too short for a call to pay
		if name[i] != s.stem[i] {
			return noSerial
		}
	}
	n := int32(0)
	for i := from; i < len(name); i++ {
		digit := name[i] - '0'
		if digit > 9 {
			return noSerial
		}
		n = 10*n + int32(digit)
	}
	return n
}

// covers reports whether the name with number n belongs in the array.
func (s *serials) covers(n int32) bool { return int(n) < len(s.index) }

// extendSerials makes the array cover the number of the name just hashed, unless
// that would leave it too sparse. The first name that it covers sets the stem.
func (t *Table) extendSerials(name string) {
	if len(t.end) < minSerials {
		return
	}
	s := &t.serials
	if s.index == nil {
		s.stem = strings.TrimRight(name, "0123456789")
	}
	n := s.number(name)
	if n >= noSerial/2 || int(n)/sparseness >= len(t.end) {
		return
	}
	index := rows.Zeros(max(2*int(n), len(t.end))) // long enough to pay for the pass below
	copy(index, s.index)
	s.index = index
	// Names that were hashed for want of room move in. Their slots are never asked for again.
	for _, slot := range t.slots {
		if slot == 0 {
			continue
		}
		if n := s.number(t.stored(slot.index())); s.covers(n) {
			index[n] = slot.index() + 1
		}
	}
}
