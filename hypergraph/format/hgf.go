package format

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var _ = register(codec{format: HGF, extensions: []string{".hgf"}, read: readHGF, writeHypergraph: writeHGF})

// readHGF reads the format of SimpleHypergraphs.jl: the numbers of vertices and
// edges, then an edge a line, as VERTEX=WEIGHT ….
func readHGF(p *parser) {
	for inComment := false; ; {
		if !p.next() {
			p.expectedBeforeEnd("the numbers of vertices and edges")
		}
		quotes := bytes.Count(p.line, []byte(`"""`))
		inComment = inComment != (quotes%2 == 1)
		if quotes == 0 && !inComment && p.more() {
			break
		}
	}
	n, m := p.size("vertices"), p.size("edges")
	p.endLine()
	var edges edgeRows
	for edges.nextLine(p) {
		p.tooMany(int64(edges.Len()), int64(m), "edge")
		for p.more() {
			at := p.rest
			vertex, weight, _ := bytes.Cut(p.word(), []byte("="))
			if string(vertex) == "||" { // between the tail and the head, in EHGF
				p.noteDirected()
				continue
			}
			v, err := strconv.ParseInt(string(vertex), 10, 64)
			if err != nil || len(weight) == 0 {
				p.rest = at
				p.expected(`a vertex and its weight, such as "3=1"`)
			}
			if v < 1 || v > int64(n) {
				p.fail(at, outOfRange("a vertex", v, n))
			}
			if string(weight) != "true" {
				p.drop("weights")
			}
			edges.Items = p.push(edges.Items, int32(v-1))
		}
		edges.EndRow()
	}
	p.deliverHypergraph(names.Numbered("", n), nil, edges.withEmpty(p, m))
}

// edgeRows collects edges that have a line each, where a blank line may be an empty edge.
type edgeRows struct {
	rows.Rows
	blanks []int32 // how many edges come before each blank line
}

func (e *edgeRows) nextLine(p *parser) bool {
	for p.next() {
		if p.more() {
			return true
		}
		if len(cells.Trim(p.line)) == 0 {
			e.blanks = p.push(e.blanks, e.Len())
		}
	}
	return false
}

// withEmpty returns m edges, for which it takes as many blank lines as it needs.
func (e *edgeRows) withEmpty(p *parser, m int32) rows.Rows {
	p.tooFew(int64(e.Len())+int64(len(e.blanks)), int64(m), "edge")
	blanks := e.blanks[:m-e.Len()]
	if len(blanks) == 0 {
		return e.Rows
	}
	var all rows.Rows
	for i := range e.Len() + 1 {
		for ; len(blanks) > 0 && blanks[0] == i; blanks = blanks[1:] {
			all.EndRow()
		}
		if i < e.Len() {
			all.Items = append(all.Items, e.Row(i)...)
			all.EndRow()
		}
	}
	return all
}

func writeHGF(w *writer, h *hypergraph.Hypergraph) {
	fmt.Fprintf(w, "%d %d\n", h.NumVertices(), h.NumEdges())
	w.numberedEdges(h, func(line []int32) {
		for i, v := range line {
			w.text(ifElse(i > 0, " ", "") + strconv.Itoa(int(v)+1) + "=true")
		}
		w.text("\n")
	})
}
