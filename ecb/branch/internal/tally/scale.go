// Package tally is what a counting method and its users agree on: the arithmetic of counts, the circuit in which
// a method gives its answer, and the interface of a method.
package tally

import (
	"math/big"
	"math/bits"
)

// Scale says how counts are kept. With a width of 0 a count is a plain number.
// Otherwise it is the polynomial whose coefficient k counts the solutions of
// size k, packed into one integer with width bits for each. Sums and products
// are then the same operations either way.
//
// A scale may count only the small sizes. The coefficients of larger ones are
// then ignored. They may overflow, which does no harm, as carries go upward.
type Scale struct {
	width uint
	sizes int // how many it counts
}

// One counts the empty solution alone, in any scale. Nothing may change it.
var One = big.NewInt(1)

// BySize reports whether the counts tell sizes apart.
func (s Scale) BySize() bool { return s.width > 0 }

// Step is how much one element adds to a size: 1, or 0 if the scale knows no sizes.
func (s Scale) Step() int { return int(min(s.width, 1)) }

// Either returns the count of the solutions without an element and with it.
func (s Scale) Either(without, with *big.Int) *big.Int {
	sum := new(big.Int).Lsh(with, s.width)
	return s.trim(sum.Add(sum, without))
}

// Times returns the count of two independent choices.
func (s Scale) Times(a, b *big.Int) *big.Int { return s.trim(new(big.Int).Mul(a, b)) }

// trim drops the sizes that are not counted.
func (s Scale) trim(count *big.Int) *big.Int {
	if words := s.sizes * int(s.width/wordBits); s.BySize() && len(count.Bits()) > words {
		count.SetBits(count.Bits()[:words])
	}
	return count
}

// OneOfSize returns the count of a single solution.
func (s Scale) OneOfSize(size int) *big.Int {
	if s.BySize() && size >= s.sizes {
		return new(big.Int)
	}
	return new(big.Int).Lsh(One, s.width*uint(size))
}

// Bits returns how many bits a count over n elements has at most.
func (s Scale) Bits(n int) int64 {
	if !s.BySize() {
		return int64(n) + 1
	}
	return int64(s.width) * int64(min(n+1, s.sizes))
}

// WithFree returns the count once n free elements are added.
func (s Scale) WithFree(count *big.Int, n int) *big.Int {
	switch {
	case n == 0:
		return count
	case s.width == 0:
		return new(big.Int).Lsh(count, uint(n))
	case n <= 8:
		return s.WithFree(s.Either(count, count), n-1)
	}
	return s.Times(count, s.pack(binomials(n, min(n, s.sizes-1))))
}

func binomials(n, most int) []*big.Int {
	row := []*big.Int{One}
	for k := range int64(most) {
		next := new(big.Int).Mul(row[k], big.NewInt(int64(n)-k))
		row = append(row, next.Quo(next, big.NewInt(k+1)))
	}
	return row
}

const wordBits = bits.UintSize // of a big.Word

// ScaleUpTo returns the scale that counts sets of n elements by size, up to most. Its width is a multiple of 64.
func ScaleUpTo(n, most int) Scale {
	most = min(most, n)
	needed := min(int64(n), int64(most)*int64(bits.Len(uint(n)))) // there are at most 2^n sets of a size, and n^size
	return Scale{width: uint(needed/64+1) * 64, sizes: most + 1}
}

func (s Scale) pack(coefficients []*big.Int) *big.Int {
	each := int(s.width / wordBits)
	words := make([]big.Word, each*len(coefficients))
	for k, c := range coefficients {
		copy(words[k*each:], c.Bits())
	}
	return new(big.Int).SetBits(words)
}

// Sizes returns how many coefficients a count has.
func (s Scale) Sizes(count *big.Int) int {
	if s.width == 0 {
		return 1
	}
	return min(s.sizes, (count.BitLen()+int(s.width)-1)/int(s.width))
}

// At returns the number of solutions of one size. The caller must not change it.
func (s Scale) At(count *big.Int, size int) *big.Int {
	if size < 0 || size >= s.Sizes(count) {
		return new(big.Int)
	}
	if s.width == 0 {
		return count
	}
	each, words := int(s.width/wordBits), count.Bits()
	end := min(len(words), (size+1)*each)
	return new(big.Int).SetBits(words[size*each : end : end])
}

// Convert returns a count of this scale in a wider one.
func (s Scale) Convert(count *big.Int, to Scale) *big.Int {
	if s == to {
		return count
	}
	coefficients := make([]*big.Int, s.Sizes(count))
	for k := range coefficients {
		coefficients[k] = s.At(count, k)
	}
	return to.pack(coefficients)
}

// Bytes returns about how much memory a count takes.
func Bytes(count *big.Int) int64 { return 48 + int64(cap(count.Bits()))*wordBits/8 }
