package sweep

import (
	"math/bits"
	"slices"
)

// A layer is the states after some step, each a record of a key and a value. A large one is split by hash into shards,
// which different goroutines can fill. How it is split depends only on the size of the layer before.
type layer struct {
	layout   layout
	stride   int // the words of a record
	shards   []shard
	occupied slots // in any state
}

// A shard is a hash table over a flat arena of records.
type shard struct {
	records []uint64
	index   []uint64 // open addressing; an entry is the tag of a hash above the number of its record, counted from 1
	count   int
}

const (
	manyShards    = 32
	minSharded    = 1 << 12 // states
	maxInShard    = 1 << 26 // so that a reference to a state fits 31 bits
	entryTagShift = 32
)

// A ref names a state of a layer.
type ref int32

const noState ref = -1

func refTo(shard, record int) ref { return ref(record*manyShards + shard) }
func (r ref) shard() int          { return int(r) % manyShards }
func (r ref) record() int         { return int(r) / manyShards }

func hashOf(key []uint64) uint64 {
	var hash uint64
	for _, word := range key {
		high, low := bits.Mul64(hash^word^0xa0761d6478bd642f, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	return hash * 0xbf58476d1ce4e5b9
}

func (l *layer) shardOf(hash uint64) int { return int(hash>>24) & (len(l.shards) - 1) }

// reset empties the layer for about the expected number of states, and keeps its arenas.
func (l *layer) reset(p layout, valueWords, expected int) {
	l.layout, l.stride, l.occupied = p, p.words+valueWords, 0
	count := 1
	if expected >= minSharded {
		count = manyShards
	}
	if len(l.shards) != count {
		l.shards = make([]shard, count)
	}
	for i := range l.shards {
		s := &l.shards[i]
		s.records, s.count = s.records[:0], 0
		s.index = s.index[:min(cap(s.index), indexSize(expected/count))]
		clear(s.index)
	}
}

func (l *layer) states() (n int) {
	for i := range l.shards {
		n += l.shards[i].count
	}
	return n
}

func (l *layer) bytes() (n int64) {
	for i := range l.shards {
		n += 8 * int64(cap(l.shards[i].records)+cap(l.shards[i].index))
	}
	return n
}

// indexSize returns a power of two that leaves a third of an index empty.
func indexSize(records int) int { return 1 << bits.Len(uint(records+records/2+1)) }

// room returns the words that the arena and the index need to take more records.
func (s *shard) room(more, stride int) (records, index int) {
	records = cap(s.records)
	if needed := (s.count + more) * stride; needed > records {
		records = needed + needed/2
	}
	return records, max(len(s.index), indexSize(s.count+more))
}

// growth returns the bytes that reserve would allocate.
func (s *shard) growth(more, stride int) (bytes int64) {
	records, index := s.room(more, stride)
	if records > cap(s.records) {
		bytes += 8 * int64(records)
	}
	if index > len(s.index) {
		bytes += 8 * int64(index)
	}
	return bytes
}

// reserve makes room for more records.
func (s *shard) reserve(more, stride int) {
	records, index := s.room(more, stride)
	if records > cap(s.records) {
		s.records = append(make([]uint64, 0, records), s.records...)
	}
	if index == len(s.index) {
		return
	}
	old := s.index
	s.index = make([]uint64, index)
	for _, entry := range old {
		if entry == 0 {
			continue
		}
		i := s.home(entry)
		for s.index[i] != 0 {
			i = (i + 1) & (index - 1)
		}
		s.index[i] = entry
	}
}

// home returns where in the index the search for a hash, or for an entry, begins.
func (s *shard) home(hash uint64) int {
	return int((hash >> entryTagShift) * uint64(len(s.index)) >> entryTagShift)
}

func recordOf(entry uint64) int { return int(uint32(entry)) - 1 }

// find returns the number of the record with a key. If there is none it adds one, with a value of zero.
func (s *shard) find(hash uint64, key []uint64, stride int) (record int, added bool) {
	tag := hash >> entryTagShift
	for i := s.home(hash); ; i = (i + 1) & (len(s.index) - 1) {
		entry := s.index[i]
		if entry == 0 {
			at := len(s.records)
			s.records = s.records[:at+stride]
			clear(s.records[at+copy(s.records[at:], key):])
			s.count++
			s.index[i] = tag<<entryTagShift | uint64(s.count)
			return s.count - 1, true
		}
		record = recordOf(entry)
		if entry>>entryTagShift == tag && slices.Equal(s.records[record*stride:][:len(key)], key) {
			return record, false
		}
	}
}

func (l *layer) key(r ref) []uint64 {
	return l.shards[r.shard()].records[r.record()*l.stride:][:l.layout.words]
}

func (l *layer) value(r ref) []uint64 {
	return l.shards[r.shard()].records[r.record()*l.stride:][l.layout.words:l.stride]
}
