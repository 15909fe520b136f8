package belim

import "github.com/nestpoint/nestpoint/internal/rows"

// This file finds a hole in a graph that is not bipartite, in linear time.
//
// Such a graph has an edge within one breadth-first level. Take the first, and
// climb from both ends, a level at a time, until they have a common neighbour one
// level up. The cycle is odd, so it is no square. It has no chord: no earlier
// level has an edge within it, and an edge from one path to the next level of
// the other would have ended the climb.

// findOddHole returns an induced cycle of odd length, or nil if there is none.
func (c *core) findOddHole() []int32 {
	for u := range c.adjacent.Len() {
		for _, v := range c.adjacent.Row(u) {
			if c.second[u] == c.second[v] {
				return c.climb(u, v)
			}
		}
	}
	return nil
}

func (c *core) climb(u, v int32) []int32 {
	var left, right []int32
	beside := rows.Zeros(c.adjacent.Len()) // the step at which a vertex was just above u
	for step := int32(1); ; step++ {
		left, right = append(left, u), append(right, v)
		// Ids grow with the level, so the least neighbour lies one level up.
		upU, upV, apex := u, v, int32(-1)
		for _, w := range c.adjacent.Row(u) {
			upU = min(upU, w)
			if w < u && c.second[w] != c.second[u] {
				beside[w] = step
			}
		}
		for _, w := range c.adjacent.Row(v) {
			upV = min(upV, w)
			if beside[w] == step {
				apex = w
			}
		}
		if apex >= 0 {
			left = append(left, apex)
			for i := len(right) - 1; i >= 0; i-- {
				left = append(left, right[i])
			}
			return left
		}
		u, v = upU, upV
	}
}
