package format

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/names"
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
	edges := &table{parser: p}
	for edges.nextLine() {
		p.tooMany(edges.filled(), int64(m), "edge")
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
		edges.endRow()
	}
	edges.keepRows(int64(m), "edge")
	p.deliverHypergraph(names.Numbered("", n), nil, edges.Rows)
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
