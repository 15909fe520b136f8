package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Write writes the hypergraph or graph of d in the given format. lost names
// whatever that format cannot hold, such as "the edge names", and what
// d dropped when it was read.
//
// In a format for hypergraphs, a graph is written as its edges. A hypergraph
// cannot be written in a format for graphs, unless each edge has two vertices.
func Write(w io.Writer, d *Document, f Format) (lost []string, err error) {
	c, err := lookup(f)
	if err != nil {
		return nil, err
	}
	if d.Graph == nil && d.Hypergraph == nil {
		return nil, errors.New("the document holds neither a hypergraph nor a graph")
	}
	if f == List || f == EdgeList {
		w = &declaringWriter{Writer: w, format: f}
	}
	out := &writer{Writer: buffers.Get().(*bufio.Writer), ordered: d.Ordered}
	out.Reset(w)
	defer func() {
		out.Reset(nil)
		buffers.Put(out.Writer)
	}()
	for _, what := range d.Dropped {
		out.lose("the " + what)
	}
	// These have no list of the vertices, so a reader meets each in its first edge.
	if d.Ordered && slices.Contains([]Format{HyperBench, List, Pairs, EdgeList}, f) {
		out.lose("the order of the vertices")
	}
	switch {
	case c.writeGraph == nil && c.writeHypergraph == nil:
		return nil, fmt.Errorf("the format %s can be read but not written", f)
	case d.Graph != nil && c.writeGraph != nil:
		c.writeGraph(out, d.Graph)
	case d.Graph != nil:
		out.lose("the fact that this is a graph, so it reads back as a hypergraph")
		c.writeHypergraph(out, d.Graph.EdgeHypergraph())
	case c.writeHypergraph != nil:
		c.writeHypergraph(out, d.Hypergraph)
	default:
		g, err := out.asGraph(d.Hypergraph, f)
		if err != nil {
			return nil, err
		}
		c.writeGraph(out, g)
	}
	if out.err != nil {
		return nil, out.err
	}
	return out.lost, out.Flush()
}

// buffers are used again, since a buffer costs far more than a small graph, and
// those are written by the million.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, textio.HeadSize) }}

// writer leaves write errors to Flush.
type writer struct {
	*bufio.Writer
	ordered bool // see Document.Ordered
	lost    []string
	err     error // why the document cannot be written at all
}

func (w *writer) asGraph(h *hypergraph.Hypergraph, f Format) (*incidence.Graph, error) {
	var b incidence.Builder
	for v := range h.NumVertices() {
		b.AddVertex(h.VertexName(v))
	}
	for e := range h.NumEdges() {
		ends := h.Edge(e)
		if len(ends) != 2 {
			return nil, fmt.Errorf("%s holds graphs, but edge %q has %s; "+
				"write the incidence graph instead (`incidence.Of`)",
				f, h.EdgeName(e), english.Plural(len(ends), "vertex"))
		}
		b.AddEdge(h.VertexName(ends[0]), h.VertexName(ends[1]))
	}
	g := b.Build()
	w.loseEdgeNames(h.NumEdges(), h.EdgeName)
	if repeats := h.NumEdges() - g.NumEdges(); repeats > 0 {
		w.lose(english.Plural(repeats, "repeated edge"))
	}
	return g, nil
}

func (w *writer) text(s string) { w.WriteString(s) }

func (w *writer) lose(what string) {
	if !slices.Contains(w.lost, what) {
		w.lost = append(w.lost, what)
	}
}

func (w *writer) loseCount(noun string, n int32, lost func(int32) bool) {
	count := 0
	for i := range n {
		if lost(i) {
			count++
		}
	}
	if count > 0 {
		w.lose(english.Plural(count, noun))
	}
}

func (w *writer) loseIsolated(h *hypergraph.Hypergraph) {
	w.loseCount("isolated vertex", h.NumVertices(), func(v int32) bool { return len(h.EdgesOf(v)) == 0 })
}

func (w *writer) loseEmpty(h *hypergraph.Hypergraph) {
	w.loseCount("empty edge", h.NumEdges(), func(e int32) bool { return len(h.Edge(e)) == 0 })
}

// loseEdgeNames notes the loss unless the names only tell the position: e1, e2, …
// or 1, 2, ….
func (w *writer) loseEdgeNames(n int32, name func(int32) string) {
	for i := range n {
		if strings.TrimPrefix(name(i), "e") != strconv.Itoa(int(i)+1) {
			w.lose("the edge names")
			return
		}
	}
}
