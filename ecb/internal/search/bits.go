package search

import "math/bits"

// A word is a set of the numbers 0 … 63. The masks by 63 change no result; they
// let the compiler drop its checks on indexes and shifts.

func first(set uint64) int { return bits.TrailingZeros64(set) & 63 }
func last(set uint64) int  { return (bits.Len64(set) - 1) & 63 }

func only(i int) uint64            { return 1 << (i & 63) }
func holds(set uint64, i int) bool { return set&only(i) != 0 }

// below returns the set 0 … n-1, for n up to 64.
func below(n int) uint64 { return 1<<uint(n) - 1 }

// bitOf returns 1 if a set of several words holds v, and else 0.
func bitOf(set []uint64, v int32) uint64 { return set[v>>6] >> (v & 63) & 1 }

func count(set []uint64) (n int) {
	for _, word := range set {
		n += bits.OnesCount64(word)
	}
	return n
}

// transpose mirrors a matrix of bits, by swapping the two off-diagonal quarters of
// blocks of 64 rows, then 32, and so on.
func transpose(m *[64]uint64) {
	low := below(32)
	for half := 32; half > 0; half /= 2 {
		for block := 0; block < 64; block += 2 * half {
			for i := block; i < block+half; i++ {
				differ := (m[i&63]>>(half&63) ^ m[(i+half)&63]) & low
				m[i&63] ^= differ << (half & 63)
				m[(i+half)&63] ^= differ
			}
		}
		low ^= low << (half / 2)
	}
}
