// This file cuts a part into pieces that can be repaired apart. A hole lies within one block, that is, one maximal
// subgraph without a cut vertex. So blocks bear on each other only through the undecided vertices that they share, and
// a piece is a group of blocks that hang together by those. Real schemas have many small pieces around one large one,
// and each small one is soon proved. The blocks come from one depth-first search (Hopcroft and Tarjan).

package repair

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// cyclicBlocks returns the edges of each block that has a cycle. The graph must be connected.
func cyclicBlocks(g *rows.Rows) (blocks [][][2]int32) {
	type visit struct {
		vertex, next int32
		edgesBefore  int
	}
	depth, low := make([]int, g.Len()), make([]int, g.Len())
	depth[0], low[0] = 1, 1
	var edges [][2]int32
	for path := []visit{{}}; ; {
		top := &path[len(path)-1]
		v := top.vertex
		if int(top.next) < len(g.Row(v)) {
			w := g.Row(v)[top.next]
			top.next++
			if depth[w] == 0 {
				path = append(path, visit{vertex: w, edgesBefore: len(edges)})
				depth[w], low[w], edges = len(path), len(path), append(edges, [2]int32{v, w})
			} else if depth[w] < depth[v]-1 {
				low[v], edges = min(low[v], depth[w]), append(edges, [2]int32{v, w})
			}
			continue
		}
		if len(path) == 1 {
			return blocks
		}
		parent := path[len(path)-2].vertex
		low[parent] = min(low[parent], low[v])
		if low[v] >= depth[parent] {
			if block := edges[top.edgesBefore:]; len(block) > 1 {
				blocks = append(blocks, slices.Clone(block))
			}
			edges = edges[:top.edgesBefore]
		}
		path = path[:len(path)-1]
	}
}

// pieces returns the pieces of a connected part. An undecided vertex is in one at most.
func pieces(g *ground.Graph) (all []*ground.Graph) {
	blocks := cyclicBlocks(&g.Adjacent)
	groups := ground.Forest(rows.Identity(int32(len(blocks))))
	blockOf := slices.Repeat([]int32{-1}, len(g.Initial))
	for i, block := range blocks {
		for _, edge := range block {
			for _, v := range edge {
				if g.Initial[v] == ground.Undecided && blockOf[v] >= 0 {
					groups.Join(blockOf[v], int32(i))
				}
				blockOf[v] = int32(i)
			}
		}
	}
	edges := make([][][2]int32, len(blocks))
	for i, block := range blocks {
		group := groups.Root(int32(i))
		edges[group] = append(edges[group], block...)
	}
	position := make([]int32, len(g.Initial))
	for _, group := range edges {
		if len(group) > 0 {
			all = append(all, spannedBy(g, group, position))
		}
	}
	return all
}

// spannedBy returns the graph of the given edges of g. It overwrites position.
func spannedBy(g *ground.Graph, edges [][2]int32, position []int32) *ground.Graph {
	var from, to []int32
	for _, edge := range edges {
		from, to = append(from, edge[0], edge[1]), append(to, edge[1], edge[0])
	}
	piece := g.NewPart(rows.SortedSet(from), g.Initial, position)
	for i := range from {
		from[i], to[i] = position[from[i]], position[to[i]]
	}
	piece.Adjacent = rows.FromPairs(int32(len(piece.Initial)), from, to)
	piece.Adjacent.Normalize()
	return piece
}
