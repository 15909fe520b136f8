package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/graph6"
	"github.com/nestpoint/nestpoint/internal/names"
)

var _ = register(codec{format: Sparse6, extensions: []string{".s6"}, read: readGraph6, writeGraph: writeSparse6})

var _ = register(codec{format: Graph6, extensions: []string{".g6"}, read: readGraph6, writeGraph: writeGraph6})

// graph6Line returns the graph on a line of graph6 or sparse6, if it has one.
func graph6Line(line []byte) []byte {
	if cells.IsComment(line) {
		return nil
	}
	return bytes.TrimPrefix(bytes.TrimPrefix(cells.Trim(line), []byte(">>graph6<<")), []byte(">>sparse6<<"))
}

// readGraph6 reads both formats, since nauty's tools let a file mix them.
func readGraph6(p *parser) {
	for graphs := 0; p.next(); {
		text := graph6Line(p.line)
		if len(text) == 0 {
			continue
		}
		d := p.graph6Document(text)
		d.Text = string(text)
		// Looking further than what has arrived would hold up a pipe.
		if graphs++; graphs > 1 || moreGraphs(p.buf) || len(text) > 1000 && moreGraphs(p.lookAhead()) {
			d.Line = p.number
		}
		p.deliver(d)
	}
}

func moreGraphs(text []byte) bool {
	for line := range bytes.Lines(text) {
		if len(bytes.TrimSpace(graph6Line(line))) > 0 {
			return true
		}
	}
	return false
}

func (p *parser) graph6Document(text []byte) *Document {
	body, sparse := bytes.CutPrefix(text, []byte(":"))
	switch bad := graph6.FirstInvalid(body); {
	case text[0] == '&':
		p.fail(text, "this is digraph6; make it undirected with nauty's underlyingg")
	case text[0] == ';':
		p.fail(text, "this is incremental sparse6; expand it with nauty's copyg")
	case bad >= 0:
		p.fail(body[bad:], fmt.Sprintf("graph6 and sparse6 have no character %q",
			bytes.Runes(body[bad:min(bad+4, len(body))])[0]))
	}
	order, body, ok := graph6.Order(body)
	if !ok {
		p.fail(text, "the number of vertices is cut short")
	}
	n := p.declared(order, "vertices", text)
	var ends []int32
	edge := func(u, v int32) { ends = p.push(p.push(ends, u), v) }
	p.format = Sparse6
	if sparse {
		graph6.SparseEdges(n, body, edge)
	} else if want := graph6.DenseLength(order); int64(len(body)) != want {
		p.fail(text, fmt.Sprintf("a graph of %d vertices takes %s after its size, but this line has %d",
			n, english.Plural(want, "character"), len(body)))
	} else {
		p.format = Graph6
		graph6.DenseEdges(n, body, edge)
	}
	return p.graphDocument(names.FromZero(n), ends)
}

// maxDense keeps a graph6 line under a gigabyte.
const maxDense = 100_000

func writeGraph6(w *writer, g *incidence.Graph) {
	if g.NumVertices() > maxDense {
		w.err = errors.New("graph6 takes a bit for each pair of vertices, which is too much for this graph; " +
			"use sparse6")
		return
	}
	w.packed(g, "", (*graph6.Packer).PutDense)
}

func writeSparse6(w *writer, g *incidence.Graph) { w.packed(g, ":", (*graph6.Packer).PutSparse) }

func (w *writer) packed(g *incidence.Graph, mark string, body func(*graph6.Packer, int32, func(int32) []int32)) {
	vertices := w.number("vertex", g.NumVertices(), g.VertexName, 0)
	p := &graph6.Packer{Text: []byte(mark)}
	p.PutOrder(g.NumVertices())
	var around []int32
	body(p, g.NumVertices(), func(v int32) []int32 {
		around = vertices.renumbered(around[:0], g.Neighbors(vertices.at[v]))
		below, _ := slices.BinarySearch(around, v)
		return around[:below]
	})
	w.Write(append(p.Text, '\n'))
}
