package heap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPopGivesTheLeast(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	h := New(func(a, b int) bool { return a < b })
	var held []int
	for range 2000 {
		if len(held) == 0 || r.IntN(5) < 3 {
			held = append(held, r.IntN(100))
			h.Push(held[len(held)-1])
			continue
		}
		slices.Sort(held)
		if got := h.Pop(); got != held[0] || h.Len() != len(held)-1 {
			t.Fatalf("popped %d and kept %d of %v", got, h.Len(), held)
		}
		held = held[1:]
	}
}
