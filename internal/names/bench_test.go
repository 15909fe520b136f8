package names

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

// batches returns more names than fit in the processor's cache, shuffled.
func batches(seed uint64) []*Batch {
	all := []*Batch{{}}
	for _, i := range rand.New(rand.NewPCG(seed, 1)).Perm(300_000) {
		if all[len(all)-1].Add([]byte("name" + strconv.Itoa(i))) {
			all = append(all, new(Batch))
		}
	}
	return all
}

func internAll(all []*Batch) (t *Table, ids []int32) {
	t = new(Table)
	for _, batch := range all {
		ids = t.InternAll(batch, ids[:0])
	}
	return t, ids
}

func BenchmarkInternAll(b *testing.B) {
	all := batches(1)
	for b.Loop() {
		internAll(all)
	}
}

func BenchmarkLookupAll(b *testing.B) {
	table, ids := internAll(batches(1))
	all := batches(2)
	for b.Loop() {
		for _, batch := range all {
			ids = table.LookupAll(batch, ids[:0])
		}
	}
}
