// Package names maps distinct names to dense ids and back, without a heap
// object per name.
//
// The names lie back to back in one array, and a hash table with linear probing,
// at most two thirds full, finds them in expected constant time. A slot keeps the
// hash beside the index, so a probe reads the text only on a likely match, and
// growing reads none. The hash is seeded anew in each process, so no input can be
// made to collide; ids do not depend on it.
package names

import (
	"hash/maphash"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// Table is a list of distinct names. The zero value is empty. Once nothing
// more is added it is safe for concurrent use.
type Table struct {
	// The first numbered names are prefix+"1", prefix+"2", … and take no space.
	numbered int32
	prefix   string
	fromZero bool // whether they count from "0" instead

	text  []byte   // the other names, back to back
	end   []uint32 // end[i] is where stored name i ends in text
	slots []slot   // a power of two of them
}

// slot is the hash of a stored name and its index, in one word. Zero is empty.
type slot uint64

func newSlot(hash uint32, index int) slot { return slot(hash)<<32 | slot(index+1) }
func (s slot) hash() uint32               { return uint32(s >> 32) }
func (s slot) index() int32               { return int32(s) - 1 }

var seed = maphash.MakeSeed()

// Numbered returns the table prefix+"1" … prefix+n, in constant space.
func Numbered(prefix string, n int32) *Table { return &Table{prefix: prefix, numbered: n} }

// FromZero returns the table "0" … n-1, in constant space.
func FromZero(n int32) *Table { return &Table{numbered: n, fromZero: true} }

func (t *Table) first() int {
	if t.fromZero {
		return 0
	}
	return 1
}

// Len returns the number of names.
func (t *Table) Len() int32 { return t.numbered + int32(len(t.end)) }

// Bytes returns the size of the stored names, which may not pass 4 GiB.
func (t *Table) Bytes() int { return len(t.text) }

// IsPlain reports whether all names are ASCII without white space.
func (t *Table) IsPlain() bool {
	return !slices.ContainsFunc(t.text, func(c byte) bool { return c <= ' ' || c >= utf8.RuneSelf })
}

// Name returns the name with the given id. It panics if there is none.
func (t *Table) Name(id int32) string {
	if id < 0 {
		panic("names: the id " + strconv.Itoa(int(id)) + " is out of range")
	}
	if id < t.numbered {
		return t.prefix + strconv.Itoa(int(id)+t.first())
	}
	return t.stored(id - t.numbered)
}

// stored aliases text, whose filled part is never written again.
func (t *Table) stored(i int32) string { return between(t.text, t.end, int(i)) }

// Lookup returns the id of a name.
func (t *Table) Lookup(name string) (id int32, ok bool) {
	id = t.lookup(name, hash(name))
	return max(id, 0), id >= 0
}

// Intern returns the id of a name, adding a copy of it if it is new.
func (t *Table) Intern(name string) (id int32, added bool) { return t.intern(name, hash(name)) }

func (t *Table) lookup(name string, h uint32) int32 {
	if id, ok := t.lookupNumbered(name); ok {
		return id
	}
	if len(t.slots) > 0 {
		if s := *t.find(name, h); s != 0 {
			return t.numbered + s.index()
		}
	}
	return -1
}

func (t *Table) intern(name string, h uint32) (id int32, added bool) {
	if id, ok := t.lookupNumbered(name); ok {
		return id, false
	}
	if 3*len(t.end) >= 2*len(t.slots) {
		t.grow()
	}
	s := t.find(name, h)
	added = *s == 0
	if added {
		if uint64(len(t.text))+uint64(len(name)) > math.MaxUint32 {
			panic("names: more than 4 GiB of names")
		}
		t.text = append(rows.Reserve(t.text, len(name)), name...)
		t.end = append(rows.Reserve(t.end, 1), uint32(len(t.text)))
		*s = newSlot(h, len(t.end)-1)
	}
	return t.numbered + s.index(), added
}

// Select returns a table of the names with the given distinct ids.
func (t *Table) Select(ids []int32) *Table {
	out := new(Table)
	for _, id := range ids {
		out.Intern(t.Name(id))
	}
	return out
}

func (t *Table) lookupNumbered(name string) (id int32, ok bool) {
	if t.numbered == 0 {
		return 0, false
	}
	digits, ok := strings.CutPrefix(name, t.prefix)
	// Atoi would also take a sign or leading zeros, which make another name.
	if !ok || digits == "" || digits[0] > '9' || digits[0] < '1' && digits != "0" {
		return 0, false
	}
	n, err := strconv.Atoi(digits)
	n -= t.first()
	if err != nil || n < 0 || n >= int(t.numbered) {
		return 0, false
	}
	return int32(n), true
}

func hash(name string) uint32 { return uint32(maphash.String(seed, name)) }

// find returns the slot that holds name, or the empty one where it belongs.
func (t *Table) find(name string, h uint32) *slot {
	mask := uint32(len(t.slots) - 1)
	for i := h & mask; ; i = (i + 1) & mask {
		if s := t.slots[i]; s == 0 || s.hash() == h && t.stored(s.index()) == name {
			return &t.slots[i]
		}
	}
}

func (t *Table) grow() {
	old := t.slots
	t.slots = rows.Make[slot](max(16, 2*len(old)), max(16, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s == 0 {
			continue
		}
		i := s.hash() & mask
		for t.slots[i] != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}
