// Package names maps distinct names to dense ids and back, without a heap
// object per name.
//
// The names lie back to back in one array, and a hash table with linear probing,
// at most two thirds full, finds them in expected constant time. A slot keeps the
// hash beside the index, so a probe reads the text only on a likely match, and
// growing reads none. The hash is seeded anew in each process, so no input can be
// made to collide; ids do not depend on it. Names that end in a number mostly go
// round the hash table: see serial.go.
package names

import (
	"hash/maphash"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// Table is a list of distinct names. The zero value is empty. Once nothing
// more is added it is safe for concurrent use.
type Table struct {
	// The first numbered names are a prefix and a count, and take no space.
	numbered int32
	prefix   string
	first    int // the number of the first

	text    []byte   // the other names, back to back
	end     []uint32 // end[i] is where stored name i ends in text
	slots   []slot   // a power of two of them
	hashed  int      // how many slots are taken
	serials serials
}

// slot is the hash of a stored name and its index, in one word. Zero is empty.
type slot uint64

func newSlot(hash uint32, index int32) slot { return slot(hash)<<32 | slot(index+1) }
func (s slot) hash() uint32                 { return uint32(s >> 32) }
func (s slot) index() int32                 { return int32(s) - 1 }

var seed = maphash.MakeSeed()

// Numbered returns the table prefix+"1" … prefix+n, in constant space.
func Numbered(prefix string, n int32) *Table { return &Table{prefix: prefix, first: 1, numbered: n} }

// FromZero returns the table "0" … n-1, in constant space.
func FromZero(n int32) *Table { return &Table{numbered: n} }

// IsNumbered reports whether the names come from [Numbered] with that prefix, and none was given.
func (t *Table) IsNumbered(prefix string) bool { return len(t.end) == 0 && t.prefix == prefix }

// Len returns the number of names.
func (t *Table) Len() int32 { return t.numbered + int32(len(t.end)) }

// Bytes returns the size of the stored names, which may not pass 4 GiB.
func (t *Table) Bytes() int { return len(t.text) }

// IsPlain reports whether all names are ASCII without white space.
func (t *Table) IsPlain() bool {
	for _, c := range t.text {
		if c <= ' ' || c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Name returns the name with the given id. It panics if there is none.
func (t *Table) Name(id int32) string {
	if id < 0 {
		panic("names: the id " + strconv.Itoa(int(id)) + " is out of range")
	}
	if id < t.numbered {
		return t.prefix + strconv.Itoa(int(id)+t.first)
	}
	return t.stored(id - t.numbered)
}

// stored aliases text, whose filled part is never written again.
func (t *Table) stored(i int32) string { return between(t.text, t.end, int(i)) }

// Lookup returns the id of a name.
func (t *Table) Lookup(name string) (id int32, ok bool) {
	id = t.lookup(name, t.keyOf(name))
	return max(id, 0), id >= 0
}

// Intern returns the id of a name, adding a copy of it if it is new.
func (t *Table) Intern(name string) (id int32, added bool) { return t.intern(name, t.keyOf(name)) }

// key says where to look for a name: under its number if that is not noSerial,
// and else under its hash. It holds until the serials are next extended.
type key struct {
	serial int32
	hash   uint32
}

func (t *Table) keyOf(name string) key {
	if t.serials.index != nil {
		if n := t.serials.number(name); t.serials.covers(n) {
			return key{serial: n}
		}
	}
	return key{noSerial, hash(name)}
}

func (t *Table) lookup(name string, k key) int32 {
	if id, ok := t.lookupNumbered(name); ok {
		return id
	}
	index := int32(-1)
	if k.serial != noSerial {
		index = t.serials.index[k.serial] - 1
	} else if len(t.slots) > 0 {
		index = t.find(name, k.hash).index()
	}
	if index < 0 {
		return -1
	}
	return t.numbered + index
}

func (t *Table) intern(name string, k key) (id int32, added bool) {
	if t.numbered > 0 {
		if id, ok := t.lookupNumbered(name); ok {
			return id, false
		}
	}
	if k.serial != noSerial {
		entry := &t.serials.index[k.serial]
		added = *entry == 0
		if added {
			*entry = t.store(name) + 1
		}
		return t.numbered + *entry - 1, added
	}
	if 3*t.hashed >= 2*len(t.slots) {
		t.grow()
	}
	s := t.find(name, k.hash)
	added = *s == 0
	if added {
		*s = newSlot(k.hash, t.store(name))
		t.hashed++
		t.extendSerials(t.stored(s.index()))
	}
	return t.numbered + s.index(), added
}

// store appends a name and returns its index.
func (t *Table) store(name string) int32 {
	if uint64(len(t.text))+uint64(len(name)) > math.MaxUint32 {
		panic("names: more than 4 GiB of names")
	}
	t.text = append(rows.Reserve(t.text, len(name)), name...)
	t.end = append(rows.Reserve(t.end, 1), uint32(len(t.text)))
	return int32(len(t.end) - 1)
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
	n -= t.first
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
