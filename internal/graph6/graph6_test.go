package graph6

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Edges are pairs u < v, sorted by v and then u, as both formats list them.
type edges [][2]int32

func (e *edges) add(u, v int32) { *e = append(*e, [2]int32{u, v}) }

func (e edges) pack(n int32, put func(*Packer, int32, func(int32) []int32)) []byte {
	earlier := make([][]int32, n)
	for _, edge := range e {
		earlier[edge[1]] = append(earlier[edge[1]], edge[0])
	}
	var p Packer
	p.PutOrder(n)
	put(&p, n, func(v int32) []int32 { return earlier[v] })
	return p.Text
}

func randomEdges(r *rand.Rand, n int32, density float64) (e edges) {
	for v := range n {
		for u := range v {
			if r.Float64() < density {
				e.add(u, v)
			}
		}
	}
	return e
}

// The values are those of the formats' specification.
func TestKnownEncodings(t *testing.T) {
	if got := (edges{{0, 2}, {1, 3}, {0, 4}, {3, 4}}).pack(5, (*Packer).PutDense); string(got) != "DQc" {
		t.Errorf("graph6: %s", got)
	}
	if got := (edges{{0, 1}, {0, 2}, {1, 2}, {5, 6}}).pack(7, (*Packer).PutSparse); string(got) != "Fa@x^" {
		t.Errorf("sparse6: %s", got)
	}
}

func TestOrdersAtEachChangeOfLength(t *testing.T) {
	for n, length := range map[int32]int{0: 1, 62: 1, 63: 4, 258047: 4, 258048: 8, 1<<31 - 1: 8} {
		var p Packer
		p.PutOrder(n)
		if got, rest, ok := Order(p.Text); !ok || got != int64(n) || len(rest) != 0 || len(p.Text) != length {
			t.Errorf("%d became %q, then %d", n, p.Text, got)
		}
		if _, _, ok := Order(p.Text[:length-1]); ok {
			t.Errorf("read %q without its last byte", p.Text)
		}
	}
}

func TestRoundTrips(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		n := r.Int32N(1 + r.Int32N(70)) // often small, where sparse6 has its special padding
		want := randomEdges(r, n, r.Float64()*r.Float64())
		line := want.pack(n, (*Packer).PutDense)
		var dense, sparse edges
		_, body, _ := Order(line)
		DenseEdges(n, body, dense.add)
		_, body, _ = Order(want.pack(n, (*Packer).PutSparse))
		SparseEdges(n, body, sparse.add)
		if !IsDense(line) || !slices.Equal(dense, want) || !slices.Equal(sparse, want) {
			t.Fatalf("%d vertices, %v: graph6 gave %v, sparse6 %v", n, want, dense, sparse)
		}
		var neighbors, wanted [64]uint64
		for _, e := range want {
			wanted[e[0]%64] |= 1 << e[1]
			wanted[e[1]%64] |= 1 << e[0]
		}
		if got, ok := Small(line, &neighbors); ok != (n <= 62) || ok && (got != int(n) || neighbors != wanted) {
			t.Fatalf("Small(%s) = %d, %v", line, got, ok)
		}
	}
}

func TestIsDenseRefusesNearMisses(t *testing.T) {
	for _, line := range []string{"", "DQ", "DQc?", "DQd", "D c", "DQ\x7f", "~", "~~~~~~~~"} {
		if IsDense([]byte(line)) {
			t.Errorf("accepted %q", line)
		}
	}
}

func BenchmarkSmall(b *testing.B) {
	line := randomEdges(rand.New(rand.NewPCG(1, 1)), 12, 0.3).pack(12, (*Packer).PutDense)
	var neighbors [64]uint64
	for b.Loop() {
		Small(line, &neighbors)
	}
}

func BenchmarkSparseEdges(b *testing.B) {
	_, body, _ := Order(randomEdges(rand.New(rand.NewPCG(1, 1)), 1000, 0.02).pack(1000, (*Packer).PutSparse))
	b.SetBytes(int64(len(body)))
	for b.Loop() {
		SparseEdges(1000, body, func(_, _ int32) {})
	}
}
