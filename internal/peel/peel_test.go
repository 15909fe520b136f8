package peel

import (
	"math/bits"
	"math/rand/v2"
	"testing"
)

func randomGraph(r *rand.Rand, n, edges int) (neighbors [64]uint64) {
	for range edges {
		if u, v := r.IntN(n), r.IntN(n); u != v {
			neighbors[u] |= 1 << v
			neighbors[v] |= 1 << u
		}
	}
	return neighbors
}

// peelByDefinition deletes one weak-simplicial vertex at a time, from the top.
func peelByDefinition(neighbors *[64]uint64, live uint64) uint64 {
	for v := 63; v >= 0; v-- {
		nested := live&(1<<v) != 0
		var sets []uint64
		for u := range 64 {
			if nested && neighbors[v]&live&(1<<u) != 0 {
				sets = append(sets, neighbors[u]&live)
			}
		}
		for _, a := range sets {
			for _, b := range sets {
				nested = nested && (a|b == a || a|b == b)
			}
		}
		if nested {
			live &^= 1 << v
			v = 64
		}
	}
	return live
}

func TestWordAgreesWithTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		n := 1 + r.IntN(64)
		neighbors := randomGraph(r, n, r.IntN(3*n))
		live, open := r.Uint64()|r.Uint64(), r.Uint64()
		want := peelByDefinition(&neighbors, live)
		left, busiest := Word(&neighbors, live, open)
		if want&open == 0 {
			if left&open != 0 || want&^left != 0 {
				t.Fatalf("left %b, want %b and nothing of %b", left, want, open)
			}
			continue
		}
		wantBusiest, most := -1, -1
		for v := range 64 {
			if degree := bits.OnesCount64(neighbors[v] & want); want&open&(1<<v) != 0 && degree > most {
				wantBusiest, most = v, degree
			}
		}
		if left != want || busiest != wantBusiest {
			t.Fatalf("got %b and %d, want %b and %d", left, busiest, want, wantBusiest)
		}
	}
}

func BenchmarkWord(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	var graphs [256][64]uint64
	for i := range graphs {
		graphs[i] = randomGraph(r, 40, 30+i%40)
	}
	for i := 0; b.Loop(); i++ {
		Word(&graphs[i%len(graphs)], 1<<40-1, 1<<40-1)
	}
}
