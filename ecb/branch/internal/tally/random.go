package tally

import (
	"math/big"
	"math/rand/v2"
)

// Below returns a uniform number below n.
func Below(random *rand.Rand, n *big.Int) *big.Int {
	if n.IsUint64() {
		return new(big.Int).SetUint64(random.Uint64N(n.Uint64()))
	}
	bytes := make([]byte, (n.BitLen()+7)/8)
	for x := new(big.Int); ; {
		for i := range bytes {
			bytes[i] = byte(random.Uint32())
		}
		bytes[0] >>= 8*len(bytes) - n.BitLen() // as many bits as n has, so at least half of the tries succeed
		x.SetBytes(bytes)
		if x.Cmp(n) < 0 {
			return x
		}
	}
}

// AppendSubset appends a uniform subset of the elements, of the given size if the scale knows sizes.
func (s Scale) AppendSubset(to []int32, random *rand.Rand, elements []int32, size int) []int32 {
	for i, element := range elements {
		chances, outOf := 1, 2
		if s.BySize() {
			chances, outOf = size, len(elements)-i
		}
		if random.IntN(outOf) < chances {
			to = append(to, element)
			size--
		}
	}
	return to
}
