package format

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var _ = register(codec{
	format: MatrixMarket, extensions: []string{".mtx"}, read: readMatrix,
	writeHypergraph: writeMatrixHypergraph, writeGraph: writeMatrixGraph,
})

// rowsAreEdges is the comment by which a matrix that we wrote reads back as a hypergraph.
const rowsAreEdges = "% hypergraph: each row is an edge"

// matrixReader reads where a Matrix Market file has entries other than zero.
type matrixReader struct {
	*parser
	layout, field, symmetry string
	height, width           int32
	row, column             []int32
}

func readMatrix(p *parser) {
	r := &matrixReader{parser: p}
	r.banner()
	asHypergraph := p.options.AsHypergraph
	for found := false; !found; found = p.more() {
		if !p.next() {
			p.expectedBeforeEnd("the size of the matrix")
		}
		asHypergraph = asHypergraph || bytes.HasPrefix(cells.Trim(bytes.TrimLeft(cells.Trim(p.line), "%")),
			[]byte("hypergraph:"))
	}
	r.height, r.width = p.size("rows"), p.size("columns")
	if r.symmetry != "general" && r.height != r.width {
		p.fail(nil, "a "+r.symmetry+" matrix must be square")
	}
	if r.layout == "array" {
		r.array()
	} else {
		r.coordinates()
	}
	if asHypergraph {
		r.deliverRows()
	} else {
		r.deliverAdjacency()
	}
}

func (r *matrixReader) banner() {
	const example = `"%%MatrixMarket matrix coordinate pattern general"`
	for found := false; !found; found = cells.IsMatrixBanner(r.line) {
		if r.more() || !r.next() {
			r.fail(nil, "expected a banner such as "+example)
		}
	}
	r.rest = bytes.TrimLeft(cells.TrimLeft(r.line), "%")
	r.word()
	oneOf := func(words ...string) string {
		at := r.rest
		word := strings.ToLower(string(r.word()))
		if !slices.Contains(words, word) {
			r.rest = at
			r.expected(strings.Join(words, " or "))
		}
		return word
	}
	oneOf("matrix")
	r.layout = oneOf("coordinate", "array")
	r.field = oneOf("pattern", "real", "double", "integer", "unsigned-integer", "complex")
	r.symmetry = oneOf("general", "symmetric", "skew-symmetric", "hermitian")
	if r.layout == "array" && r.field == "pattern" {
		r.fail(nil, "an array cannot be a pattern")
	}
}

// entry reads the value of an entry, if it has one, and keeps it unless that is zero.
func (r *matrixReader) entry(i, j int32) {
	isZero := false
	if r.field != "pattern" {
		r.drop("values")
		isZero = r.real("a value")
		if r.field == "complex" {
			isZero = r.real("an imaginary part") && isZero
		}
	}
	if !isZero {
		r.row, r.column = r.push(r.row, i), r.push(r.column, j)
	} else if r.layout != "array" {
		r.warn("stored zero", nil, "an entry that is stored but zero counts as absent")
	}
}

func (r *matrixReader) coordinates() {
	entries, _ := r.whole("the number of entries")
	r.endLine()
	found := int64(0)
	for r.nextBodyLine() {
		r.tooMany(found, entries, "entry")
		found++
		r.entry(r.id("a row", r.height), r.id("a column", r.width))
		r.endEdgeLine()
	}
	r.tooFew(found, entries, "entry")
}

// array reads column by column; of a symmetric matrix, from the diagonal down.
func (r *matrixReader) array() {
	r.endLine()
	height := int64(r.height)
	entries, top := height*int64(r.width), func(int32) int32 { return 0 }
	switch r.symmetry {
	case "symmetric", "hermitian":
		entries, top = height*(height+1)/2, func(j int32) int32 { return j }
	case "skew-symmetric":
		entries, top = height*(height-1)/2, func(j int32) int32 { return j + 1 }
	}
	found, i, j := int64(0), top(0), int32(0)
	for r.more() || r.nextData() {
		r.tooMany(found, entries, "entry")
		found++
		r.entry(i, j)
		if i++; i == r.height {
			j++
			i = top(j)
		}
	}
	r.tooFew(found, entries, "entry")
}

func (r *matrixReader) deliverRows() {
	if r.symmetry != "general" {
		for k := range len(r.row) {
			if i, j := r.row[k], r.column[k]; i != j {
				r.row, r.column = r.push(r.row, j), r.push(r.column, i)
			}
		}
	}
	r.deliverHypergraph(names.Numbered("", r.width), nil, rows.FromPairs(r.height, r.row, r.column))
}

func (r *matrixReader) deliverAdjacency() {
	const other = "; use `Options.AsHypergraph` to read its rows as edges"
	vertices, offset := names.Numbered("", r.height), int32(0)
	if r.height != r.width {
		r.warnFile("reading", "the matrix is not square, and was read as the bipartite graph of its rows r1, r2, "+
			"… and columns c1, c2, …"+other)
		vertices, offset = names.Numbered("r", r.height), r.height
		for j := range int(r.width) {
			vertices.Intern("c" + strconv.Itoa(j+1))
		}
	} else if r.symmetry == "general" {
		r.warnFile("reading", "the matrix was read as the adjacencies of a graph, without directions"+other)
		r.drop("directions")
	}
	ends := rows.Room(2 * len(r.row))
	for k, i := range r.row {
		ends = append(ends, i, offset+r.column[k])
	}
	r.deliverGraph(vertices, ends)
}

func writeMatrixHypergraph(w *writer, h *hypergraph.Hypergraph) {
	fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate pattern general\n%s\n%d %d %d\n",
		rowsAreEdges, h.NumEdges(), h.NumVertices(), h.NumIncidences())
	vertices := w.number("vertex", h.NumVertices(), h.VertexName, 1)
	w.loseEdgeNames(h.NumEdges(), h.EdgeName)
	for e := range h.NumEdges() {
		for _, v := range h.Edge(e) {
			w.numbers("", e, vertices.of[v])
		}
	}
}

func writeMatrixGraph(w *writer, g *incidence.Graph) {
	fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate pattern symmetric\n%d %[1]d %d\n", g.NumVertices(), g.NumEdges())
	w.edgeLines("", g, true)
}
