package format

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var _ = register(codec{
	format: KONECT, extensions: []string{".konect"}, read: readKONECT,
	writeHypergraph: writeKONECTHypergraph, writeGraph: writeKONECTGraph,
})

// konectReader reads a graph, or for "bip" a hypergraph whose vertices are the
// left column and whose edges are the right one.
type konectReader struct {
	*parser
	kind, weights string
	lines, count  int64 // declared (or -1) and found, since the last header
	sides         [2]konectSide
	pairs         int   // the lines of data in all
	removals      []int // those that take an edge away
}

// konectSide is one column. Its ids are checked against a declared size, or
// else stand for themselves.
type konectSide struct {
	size int32
	ids  []int32
	*interner
}

func readKONECT(p *parser) {
	r := &konectReader{parser: p, lines: -1}
	afterHeader := false
	for p.next() {
		text, isComment := bytes.CutPrefix(cells.TrimLeft(p.line), []byte("%"))
		switch {
		case isComment:
			p.rest = text
			afterHeader = r.commentLine(afterHeader)
		case p.more():
			r.dataLine()
		}
	}
	if r.kind == "" {
		p.expectedBeforeEnd(`a header such as "% bip unweighted"`)
	}
	p.tooFew(r.count, r.lines, "line")
	r.finish()
}

// commentLine reads what follows a "%", and reports whether sizes may come next.
func (r *konectReader) commentLine(afterHeader bool) bool {
	at := r.rest
	switch word := string(r.word()); {
	case word == "bip" || word == "sym" || word == "asym":
		if r.kind != "" && word != r.kind {
			r.fail(at, "a second header, of another kind")
		} else if r.kind != "" {
			r.warn("header", nil, "a second header: the data before and after it were read as one network")
		}
		r.tooFew(r.count, r.lines, "line")
		r.kind, r.weights, r.lines, r.count = word, string(r.word()), -1, 0
		return true
	case afterHeader && r.count == 0 && cells.AllNumbers(at):
		r.rest = at
		r.lines, _ = r.whole("the number of lines")
		if r.more() && r.sides[0].size == 0 && r.sides[0].interner == nil {
			r.sides[0].size = r.size("vertices")
			r.sides[1].size = r.sides[0].size
			if r.more() {
				r.sides[1].size = r.size("vertices")
			}
			if r.kind != "bip" {
				r.sides[0].size = max(r.sides[0].size, r.sides[1].size)
			}
		}
		return false
	}
	return afterHeader
}

func (r *konectReader) side(column int) *konectSide {
	if r.kind != "bip" {
		column = 0
	}
	return &r.sides[column]
}

func (r *konectReader) dataLine() {
	if r.kind == "" {
		r.expected(`a header such as "% bip unweighted"`)
	}
	if r.strayZero() {
		return
	}
	if r.lines >= 0 {
		r.tooMany(r.count, r.lines, "line")
	}
	r.count++
	r.pairs++
	for column := range 2 {
		s := r.side(column)
		if s.size > 0 {
			s.ids = r.push(s.ids, r.id("an id", s.size))
			continue
		}
		if s.interner == nil {
			s.interner = r.newInterner()
		}
		var digits [20]byte
		id, _ := r.whole("an id")
		s.add(strconv.AppendInt(digits[:0], id, 10))
	}
	if r.more() {
		r.drop("weights")
		if r.weights == "dynamic" && string(r.peekWord()) == "-1" {
			r.removals = append(r.removals, r.pairs-1)
		}
		r.real("a weight")
	}
}

func (s *konectSide) finish() (*names.Table, []int32) {
	if s.interner == nil {
		return names.Numbered("", s.size), s.ids
	}
	return s.table, s.resolve()
}

func (r *konectReader) finish() {
	vertices, left := r.sides[0].finish()
	if r.kind == "bip" {
		edges, right := r.sides[1].finish()
		pair := func(i int) [2]int32 { return [2]int32{left[i], right[i]} }
		members := rows.FromPairs(edges.Len(), r.surviving(right, pair), r.surviving(left, pair))
		r.deliverHypergraph(vertices, edges, members)
		return
	}
	if r.kind == "asym" {
		r.drop("directions")
	}
	r.deliverGraph(vertices, r.surviving(left, func(i int) [2]int32 {
		u, v := left[2*i], left[2*i+1]
		if r.kind == "sym" && u > v {
			return [2]int32{v, u}
		}
		return [2]int32{u, v}
	}))
}

// surviving returns the ids of the lines whose pair no later line removes. Each line has one of ids, or each has two.
func (r *konectReader) surviving(ids []int32, pair func(line int) [2]int32) (kept []int32) {
	if len(r.removals) == 0 {
		return ids
	}
	firstAlive := make(map[[2]int32]int)
	for _, line := range r.removals {
		firstAlive[pair(line)] = line + 1
	}
	perLine := len(ids) / r.pairs
	for i, id := range ids {
		if line := i / perLine; line >= firstAlive[pair(line)] {
			kept = append(kept, id)
		}
	}
	return kept
}

func writeKONECTHypergraph(w *writer, h *hypergraph.Hypergraph) {
	fmt.Fprintf(w, "%% bip unweighted\n%% %d %d %d\n", h.NumIncidences(), h.NumVertices(), h.NumEdges())
	vertices, edges := w.number("vertex", h.NumVertices(), h.VertexName, 1),
		w.number("edge", h.NumEdges(), h.EdgeName, 1)
	for e := range h.NumEdges() {
		for _, v := range h.Edge(e) {
			w.numbers("", vertices.of[v], edges.of[e])
		}
	}
}

func writeKONECTGraph(w *writer, g *incidence.Graph) {
	fmt.Fprintf(w, "%% sym unweighted\n%% %d %d %[2]d\n", g.NumEdges(), g.NumVertices())
	w.edgeLines("", g, false)
}
