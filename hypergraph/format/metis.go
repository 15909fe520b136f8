package format

import (
	"fmt"
	"math"
	"slices"

	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

var _ = register(codec{
	format: Metis, extensions: []string{".graph", ".metis"}, read: readMetis,
	writeGraph: writeMetis,
})

func readMetis(p *parser) {
	p.headerLine("a header, the numbers of vertices and edges")
	n := p.size("vertices")
	m, _ := p.whole("the number of edges")
	edgeWeights, vertexWeights, sizes := p.weightFlags(111)
	constraints := int64(1)
	if p.more() {
		constraints, _ = p.whole("the number of weights of a vertex")
	}
	p.endLine()
	skip := int(ifElse(vertexWeights, max(1, min(constraints, math.MaxInt32)), 0) + ifElse[int64](sizes, 1, 0))
	t := p.readTable(int64(n), ifElse(edgeWeights || skip > 0, -1, n), "vertex")
	entries := 2 * m
	if sizes && !edgeWeights && !vertexWeights && int64(len(t.Items)) == m {
		// The 10th DIMACS challenge marks graphs with loops or repeats by 100, and counts entries.
		skip, entries = 0, m
	}
	adjacent := t.ids(n, skip, ifElse(edgeWeights, 2, 1), n)
	if found := int64(len(adjacent.Items)); found != entries {
		p.fail(p.rest, fmt.Sprintf("the header declares %s, which takes %d neighbours in all, but the file has %d",
			english.Plural(m, "edge"), entries, found))
	}
	if repeats, _ := adjacent.Normalize(); repeats > 0 {
		p.warnFile("repeat", "ignored "+english.Plural(repeats, "repeated neighbour"))
	}
	t.deliverSymmetric(adjacent)
}

func (t *table) deliverSymmetric(adjacent rows.Rows) {
	n := adjacent.Len()
	if back := adjacent.Transpose(n); !slices.Equal(back.Items, adjacent.Items) ||
		n > 0 && !slices.Equal(back.Start, adjacent.Start) {
		t.failAsymmetric(&adjacent)
	}
	simple := rows.WithRoom(n, len(adjacent.Items))
	for v := range n {
		for _, w := range adjacent.Row(v) {
			if w != v {
				simple.Items = append(simple.Items, w)
			}
		}
		simple.EndRow()
	}
	loops := len(adjacent.Items) - len(simple.Items)
	if loops > 0 {
		t.warnFile("loop", "ignored "+english.Plural(loops, "self-loop"))
	}
	t.deliver(&Document{Graph: sealed.New[incidence.Graph](store.NewGraph(simple,
		func() *names.Table { return names.Numbered("", n) }))})
}

func (t *table) failAsymmetric(adjacent *rows.Rows) {
	for v := range adjacent.Len() {
		for _, w := range adjacent.Row(v) {
			if _, found := slices.BinarySearch(adjacent.Row(w), v); !found {
				t.failIn(v, fmt.Sprintf("vertex %d lists %d as a neighbour, but %d does not list %d",
					v+1, w+1, w+1, v+1))
			}
		}
	}
}

func writeMetis(w *writer, g *incidence.Graph) {
	fmt.Fprintf(w, "%d %d\n", g.NumVertices(), g.NumEdges())
	vertices := w.number("vertex", g.NumVertices(), g.VertexName, 1)
	var line []int32
	for _, v := range vertices.at {
		line = vertices.renumbered(line[:0], g.Neighbors(v))
		w.numbers("", line...)
	}
}
