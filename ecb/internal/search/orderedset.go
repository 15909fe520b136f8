package search

import "math/bits"

// orderedSet is a set of vertices as a tree of bit sets, 64 wide: each bit
// above the lowest level says that a word below is not empty.
type orderedSet struct {
	levels [][]uint64
	size   int
}

func newOrderedSet(n int32) orderedSet {
	var s orderedSet
	for words := int(n)/64 + 1; ; words = words/64 + 1 {
		s.levels = append(s.levels, make([]uint64, words))
		if words == 1 {
			return s
		}
	}
}

func (s *orderedSet) has(v int32) bool { return s.levels[0][v>>6]>>(v&63)&1 != 0 }

func (s *orderedSet) add(v int32) {
	s.size++
	for _, level := range s.levels {
		before := level[v>>6]
		level[v>>6] = before | 1<<(v&63)
		if before != 0 {
			return
		}
		v >>= 6
	}
}

func (s *orderedSet) remove(v int32) {
	s.size--
	for _, level := range s.levels {
		level[v>>6] &^= 1 << (v & 63)
		if level[v>>6] != 0 {
			return
		}
		v >>= 6
	}
}

// before returns the largest member below v, or -1.
func (s *orderedSet) before(v int32) int32 {
	for height, level := range s.levels {
		if word := level[v>>6] & (1<<(v&63) - 1); word != 0 {
			v = v&^63 | int32(bits.Len64(word)-1)
			for height--; height >= 0; height-- {
				v = v<<6 | int32(bits.Len64(s.levels[height][v])-1)
			}
			return v
		}
		v >>= 6
	}
	return -1
}
