package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// numbering is the number, from 0, that each vertex or edge is written with,
// and what has each number.
type numbering struct{ of, at []int32 }

// number keeps names that are numbers already, in any order unless the order is to be kept, and else
// counts by position. first is the number that the format starts with.
func (w *writer) number(kind string, n int32, name func(int32) string, first int) numbering {
	for _, base := range []int{first, 1 - first} {
		numbers := ifElse(base == 0, names.FromZero(n), names.Numbered("", n))
		result := numbering{make([]int32, 0, n), make([]int32, n)}
		for i := range n {
			id, ok := numbers.Lookup(name(i))
			if !ok || w.ordered && id != i {
				break
			}
			result.of, result.at[id] = append(result.of, id), i
		}
		if len(result.of) == int(n) {
			if base != first {
				w.lose(fmt.Sprintf("the %s numbers, which now count from %d", kind, first))
			}
			return result
		}
	}
	if kind == "edge" {
		w.loseEdgeNames(n, name)
	} else {
		w.lose("the vertex names")
	}
	return numbering{rows.Identity(n), rows.Identity(n)}
}

// numbers writes ids, counted from 1, on the current line.
func (w *writer) numbers(prefix string, ids ...int32) {
	line := append(w.AvailableBuffer(), prefix...)
	for i, id := range ids {
		if i > 0 {
			line = append(line, ' ')
		}
		line = strconv.AppendInt(line, int64(id)+1, 10)
	}
	w.Write(append(line, '\n'))
}

// renumbered returns the numbers of ids in increasing order, in scratch.
func (n numbering) renumbered(scratch, ids []int32) []int32 {
	start := len(scratch)
	for _, id := range ids {
		scratch = append(scratch, n.of[id])
	}
	slices.Sort(scratch[start:])
	return scratch
}

// edgeLines writes each edge of g as two numbers, the larger first if descending.
func (w *writer) edgeLines(prefix string, g *incidence.Graph, descending bool) {
	vertices := w.number("vertex", g.NumVertices(), g.VertexName, 1)
	for u, v := range g.Edges() {
		u, v = vertices.of[u], vertices.of[v]
		if u < v == descending {
			u, v = v, u
		}
		w.numbers(prefix, u, v)
	}
}

// numberedEdges gives write each edge by the numbers of its vertices, for a format that keeps no names.
func (w *writer) numberedEdges(h *hypergraph.Hypergraph, write func(line []int32)) {
	vertices := w.number("vertex", h.NumVertices(), h.VertexName, 1)
	w.loseEdgeNames(h.NumEdges(), h.EdgeName)
	var line []int32
	for e := range h.NumEdges() {
		line = vertices.renumbered(line[:0], h.Edge(e))
		write(line)
	}
}
