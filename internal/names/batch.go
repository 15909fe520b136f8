package names

import (
	"iter"
	"runtime"
	"unsafe"
)

// Batch collects names to be resolved together. In a table larger than the
// processor's cache one lookup waits for three loads in a row; a batch lets
// the loads of many names overlap.
type Batch struct {
	text  []byte
	end   []uint32
	keys  []key // of the group being resolved
	found []int
}

// group is how many names have their loads overlap.
const group = 256

// Add appends a copy of a name and reports whether the batch is now worth resolving.
func (b *Batch) Add(name []byte) (full bool) {
	b.text = append(b.text, name...)
	b.end = append(b.end, uint32(len(b.text)))
	return len(b.end) >= group || len(b.text) >= 1<<20
}

// Len returns the number of names waiting.
func (b *Batch) Len() int { return len(b.end) }

// Bytes returns the size of the names waiting.
func (b *Batch) Bytes() int { return len(b.text) }

// Name returns a waiting name. It is valid until the next Reset.
func (b *Batch) Name(i int) string { return between(b.text, b.end, i) }

// Reset empties the batch.
func (b *Batch) Reset() { b.text, b.end = b.text[:0], b.end[:0] }

func between(text []byte, end []uint32, i int) string {
	from := uint32(0)
	if i > 0 {
		from = end[i-1]
	}
	s := text[from:end[i]]
	return unsafe.String(unsafe.SliceData(s), len(s))
}

// InternAll interns the names of b in order and appends their ids.
func (t *Table) InternAll(b *Batch, ids []int32) []int32 {
	for from := 0; from < b.Len(); from += group {
		t.prefetch(b, from)
		covered := len(t.serials.index)
		for i, k := range b.keys {
			name := b.Name(from + i)
			if len(t.serials.index) != covered { // the array has grown, so the key is stale
				k = t.keyOf(name)
			}
			id, _ := t.intern(name, k)
			ids = append(ids, id)
		}
	}
	return ids
}

// LookupAll appends the id of each name of b, or -1 if it has none.
func (t *Table) LookupAll(b *Batch, ids []int32) []int32 {
	if first, ok := t.consecutive(b); ok {
		for i := range int32(b.Len()) {
			ids = append(ids, first+i)
		}
		return ids
	}
	for from := 0; from < b.Len(); from += group {
		t.prefetch(b, from)
		for i, k := range b.keys {
			ids = append(ids, t.lookup(b.Name(from+i), k))
		}
	}
	return ids
}

// consecutive reports whether b holds names that follow each other in the table, which
// takes no search.
func (t *Table) consecutive(b *Batch) (first int32, ok bool) {
	if b.Len() < 2 {
		return 0, false
	}
	first, ok = t.Lookup(b.Name(0))
	ok = ok && first >= t.numbered && first+int32(b.Len()) <= t.Len()
	for i := 1; ok && i < b.Len(); i++ {
		ok = t.Name(first+int32(i)) == b.Name(i)
	}
	return first, ok
}

// prefetch finds the keys of a group of names, and loads the memory that resolving them reads.
func (t *Table) prefetch(b *Batch, from int) {
	b.keys = b.keys[:0]
	for i := from; i < min(from+group, b.Len()); i++ {
		b.keys = append(b.keys, t.keyOf(b.Name(i)))
	}
	const fitsInCache = 1 << 14 // names
	if len(t.end) < fitsInCache {
		return
	}
	// Each pass makes one of the three loads for every hashed name: slot, end, text.
	mask, sum := uint32(len(t.slots)-1), 0
	for _, k := range b.keys {
		if k.serial != noSerial {
			sum += int(t.serials.index[k.serial])
		} else {
			sum += int(t.slots[k.hash&mask])
		}
	}
	b.found = b.found[:0]
	for _, k := range b.keys {
		for i := k.hash & mask; k.serial == noSerial && t.slots[i] != 0; i = (i + 1) & mask {
			if s := t.slots[i]; s.hash() == k.hash {
				b.found = append(b.found, int(s.index()))
				break
			}
		}
	}
	for i, id := range b.found {
		b.found[i] = int(t.end[id])
	}
	for _, end := range b.found {
		sum += int(t.text[max(end-1, 0)])
	}
	runtime.KeepAlive(sum) // or the loads would be optimized away
}

// All yields the name of each id with its index, loading them ahead in batches.
func (t *Table) All(ids []int32) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		var ahead [64]string
		for from := 0; from < len(ids); from += len(ahead) {
			batch := ahead[:min(len(ahead), len(ids)-from)]
			var sum byte // is only there to make the loads happen
			for _, id := range ids[from : from+len(batch)] {
				if id >= t.numbered {
					sum += byte(t.end[id-t.numbered])
				}
			}
			for i := range batch {
				batch[i] = t.Name(ids[from+i])
			}
			for _, name := range batch {
				if name != "" {
					sum += name[0] + name[len(name)-1]
				}
			}
			runtime.KeepAlive(sum)
			for i, name := range batch {
				if !yield(from+i, name) {
					return
				}
			}
		}
	}
}
