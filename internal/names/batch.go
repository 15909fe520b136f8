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
	text   []byte
	end    []uint32
	hashes []uint32
	found  []int
}

// Add appends a copy of a name and reports whether the batch is now full.
func (b *Batch) Add(name []byte) (full bool) {
	b.text = append(b.text, name...)
	b.end = append(b.end, uint32(len(b.text)))
	return len(b.end) >= 256 || len(b.text) >= 1<<20
}

// Len returns the number of names waiting.
func (b *Batch) Len() int { return len(b.end) }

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
	t.warm(b)
	for i, h := range b.hashes {
		id, _ := t.intern(b.Name(i), h)
		ids = append(ids, id)
	}
	return ids
}

// LookupAll appends the id of each name of b, or -1 if it has none.
func (t *Table) LookupAll(b *Batch, ids []int32) []int32 {
	if first, ok := t.run(b); ok {
		for i := range int32(b.Len()) {
			ids = append(ids, first+i)
		}
		return ids
	}
	t.warm(b)
	for i, h := range b.hashes {
		ids = append(ids, t.lookup(b.Name(i), h))
	}
	return ids
}

// run reports whether b holds names that follow each other in the table, which
// takes no search.
func (t *Table) run(b *Batch) (first int32, ok bool) {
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

// warm hashes the names of b and loads the memory that resolving them reads.
func (t *Table) warm(b *Batch) {
	b.hashes = b.hashes[:0]
	for i := range b.end {
		b.hashes = append(b.hashes, hash(b.Name(i)))
	}
	const fitsInCache = 1 << 15 // slots
	if len(t.slots) < fitsInCache {
		return
	}
	// Each pass makes one of the three loads for every name: slot, end, text.
	mask, sum := uint32(len(t.slots)-1), 0
	for _, h := range b.hashes {
		sum += int(t.slots[h&mask])
	}
	b.found = b.found[:0]
	for _, h := range b.hashes {
		for i := h & mask; t.slots[i] != 0; i = (i + 1) & mask {
			if s := t.slots[i]; s.hash() == h {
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
			for i := range batch {
				batch[i] = t.Name(ids[from+i])
			}
			var sum byte
			for _, name := range batch {
				if name != "" {
					sum += name[0]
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
