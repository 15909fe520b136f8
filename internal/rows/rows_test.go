package rows

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomPairs(r *rand.Rand, height, width int32, n int) (row, column []int32) {
	for range n {
		row, column = append(row, r.Int32N(height)), append(column, r.Int32N(width))
	}
	return row, column
}

func TestRowsAgreeWithASetOfPairs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		height, width := 1+r.Int32N(8), 1+r.Int32N(8)
		row, column := randomPairs(r, height, width, r.IntN(30))
		set, firstRepeat := map[[2]int32]bool{}, int32(-1)
		for i := range row {
			pair := [2]int32{row[i], column[i]}
			if set[pair] && (firstRepeat < 0 || row[i] < firstRepeat) {
				firstRepeat = row[i]
			}
			set[pair] = true
		}
		m := FromPairs(height, row, column)
		if dropped, first := m.Normalize(); dropped != len(row)-len(set) || first != firstRepeat {
			t.Fatalf("%v, %v: dropped %d, from row %d", row, column, dropped, first)
		}
		transposed := m.Transpose(width)
		keep, columns := randomPairs(r, height, width, 3)
		columns = SortedSet(columns)
		selected := m.Select(keep, columns, width)
		requireRows(t, &m, height, width, func(i, j int32) bool { return set[[2]int32{i, j}] })
		requireRows(t, &transposed, width, height, func(j, i int32) bool { return set[[2]int32{i, j}] })
		requireRows(t, &selected, 3, int32(len(columns)), func(i, j int32) bool {
			return set[[2]int32{keep[i], columns[j]}]
		})
	}
}

func requireRows(t *testing.T, m *Rows, height, width int32, has func(i, j int32) bool) {
	t.Helper()
	if m.Len() != height {
		t.Fatalf("%d rows, want %d", m.Len(), height)
	}
	for i := range height {
		want := slices.DeleteFunc(Identity(width), func(j int32) bool { return !has(i, j) })
		if row := m.Row(i); !slices.Equal(row, want) || cap(row) != len(row) {
			t.Fatalf("row %d is %v, with room for %d; want %v", i, row, cap(row), want)
		}
	}
}

func TestPartitionSortsByTheSetsThatRefineIt(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		n := 1 + r.Int32N(20)
		p, key := NewPartition(n), make([]int, n) // a binary digit for each refinement
		for range 4 {
			front := r.IntN(2) == 0
			for x := range n {
				moves := r.IntN(2) == 0
				if moves {
					p.Move(x, front)
				}
				key[x] *= 2
				if moves != front {
					key[x]++
				}
			}
			p.Split(front)
		}
		for i, x := range p.Order {
			for _, y := range p.Order[:i] {
				if p.Index(x) != int32(i) || key[y] > key[x] || (key[x] == key[y]) != (p.ClassOf(x) == p.ClassOf(y)) {
					t.Fatalf("order %v, keys %v, classes %v", p.Order, key, p.Classes)
				}
			}
		}
	}
}

func TestArrange(t *testing.T) {
	p := NewPartition(4)
	keys := []Keyed{WithKey(1<<31-1, 0), WithKey(5, 1), WithKey(0, 2), WithKey(5, 3)}
	slices.Sort(keys)
	p.Arrange(keys)
	if !slices.Equal(p.Order, []int32{2, 1, 3, 0}) || p.ClassOf(3) != (Class{From: 1, To: 3}) || p.Index(0) != 3 {
		t.Errorf("order %v, classes %v", p.Order, p.Classes)
	}
}

func TestACycleReadsTheSameFromAnywhere(t *testing.T) {
	cycle := []int32{0, 5, 2, 3, 1, 4} // three vertices, then three edges
	for range 2 {
		for i := range cycle {
			turned := slices.Concat(cycle[i:], cycle[:i])
			vertices, edges := SplitCycle(turned, 3)
			if got := fmt.Sprint(NormalCycle(turned), vertices, edges); got != "[0 4 1 3 2 5] [1 0 2] [0 1 2]" {
				t.Errorf("%v: %s", turned, got)
			}
		}
		slices.Reverse(cycle)
	}
}

func TestPreorder(t *testing.T) {
	if got := fmt.Sprint(Preorder([]int32{2, -1, 1, 1, -1})); got != "[1 2 0 3 4] [0 1 2 1 0]" {
		t.Error(got)
	}
}

func TestLargeArraysKeepTheirContents(t *testing.T) {
	s := Reserve([]int32{7}, 2<<20) // enough to ask for huge pages
	if !slices.Equal(s, []int32{7}) || cap(s) <= 2<<20 {
		t.Errorf("%v, with room for %d", s, cap(s))
	}
}

func BenchmarkFromPairsAndNormalize(b *testing.B) {
	row, column := randomPairs(rand.New(rand.NewPCG(1, 1)), 1e5, 1e5, 1e6)
	for b.Loop() {
		m := FromPairs(1e5, row, column)
		m.Normalize()
	}
}

func BenchmarkTranspose(b *testing.B) {
	row, column := randomPairs(rand.New(rand.NewPCG(1, 1)), 1e5, 1e5, 1e6)
	m := FromPairs(1e5, row, column)
	for b.Loop() {
		m.Transpose(1e5)
	}
}
