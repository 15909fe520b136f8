package ground

import (
	"slices"

	"github.com/nestpoint/nestpoint/internal/rows"
)

// FirstTwins returns, for each vertex, the first that has the same neighbours. Should two hashes collide, some twins
// go unnoticed, which costs only speed.
func FirstTwins(adjacent *rows.Rows) []int32 {
	first, byHash := rows.Identity(adjacent.Len()), make(map[uint64]int32, adjacent.Len())
	for v := range adjacent.Len() {
		var hash uint64
		for _, w := range adjacent.Row(v) {
			hash = (hash ^ hash>>32 + uint64(w) + 1) * 0x9e3779b97f4a7c15
		}
		if twin, seen := byHash[hash]; seen && slices.Equal(adjacent.Row(twin), adjacent.Row(v)) {
			first[v] = twin
		} else {
			byHash[hash] = v
		}
	}
	return first
}
