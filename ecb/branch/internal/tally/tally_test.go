package tally

import (
	"fmt"
	"math/big"
	"testing"
)

func coefficients(s Scale, count *big.Int) string {
	var all []*big.Int
	for size := range s.Sizes(count) {
		all = append(all, s.At(count, size))
	}
	return fmt.Sprint(all)
}

func TestFreeElementsGiveBinomials(t *testing.T) {
	for _, n := range []int{0, 1, 8, 9, 63, 64, 130} {
		s := ScaleUpTo(n, n)
		count := s.WithFree(One, n)
		for size := -1; size <= n+1; size++ {
			want := new(big.Int)
			if size >= 0 {
				want.Binomial(int64(n), int64(size))
			}
			if got := s.At(count, size); got.Cmp(want) != 0 {
				t.Errorf("%d of %d: got %v, want %v", size, n, got, want)
			}
		}
	}
}

func TestProduct(t *testing.T) {
	for s, want := range map[Scale]string{{}: "[6]", ScaleUpTo(3, 3): "[1 3 2]"} {
		atMostOneOfTwo := &Choice{Count: s.Either(s.WithFree(One, 1), One)}
		if got := coefficients(s, s.Product([]int32{7}, atMostOneOfTwo).Count); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestConvertKeepsTheCoefficients(t *testing.T) {
	narrow, wide := ScaleUpTo(3, 3), ScaleUpTo(300, 300)
	if got := coefficients(wide, narrow.Convert(narrow.WithFree(One, 3), wide)); got != "[1 3 3 1]" {
		t.Errorf("got %s", got)
	}
}

func BenchmarkWithFree(b *testing.B) {
	s := ScaleUpTo(200, 200)
	count := s.WithFree(One, 100)
	for b.Loop() {
		s.WithFree(count, 100)
	}
}
