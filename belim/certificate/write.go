package certificate

import (
	"fmt"
	"io"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/names"
)

// version is that of the JSON form. A reader ignores keys that it does not
// know, so only a change of meaning needs a new one.
const version = 1

// Write writes c as one line of JSON, in the names of h. input labels the line,
// usually with a file name. It does not check the proof, but an id that is out of
// range has no name: then it writes nothing and returns a [*Rejection].
func (c *Certificate) Write(w io.Writer, input string, h *hypergraph.Hypergraph) error {
	return c.write(w, input, ofHypergraph(h))
}

// WriteGraph is [Certificate.Write] for a graph.
func (c *Certificate) WriteGraph(w io.Writer, input string, g *incidence.Graph) error {
	return c.write(w, input, ofGraph(g))
}

func (c *Certificate) write(w io.Writer, input string, s subject) error {
	if err := c.requireBoth(s); err != nil {
		return err
	}
	if err := c.checkIDs(s); err != nil {
		return err
	}
	e := &encoder{Writer: jsonio.NewWriter(w), subject: s}
	e.Raw(fmt.Sprintf(`{"version":%d,"input":`, version))
	e.String(input)
	e.Raw(`,"property":`)
	e.String(string(c.Property))
	e.Raw(fmt.Sprintf(`,"holds":%t,"vertices":%d,"edges":%d,"certificate":{`, c.Holds, s.vertices(), s.edges()))
	comma := ""
	for _, p := range parts {
		if p.present(c) {
			e.Raw(comma + `"` + p.name + `":`)
			p.write(e, c)
			comma = ","
		}
	}
	e.Raw("}}\n")
	return e.Flush()
}

type encoder struct {
	*jsonio.Writer
	subject subject
}

func (e *encoder) names(ids []int32, ofEdges bool) {
	e.Raw("[")
	e.each(e.subject.names(ofEdges), ids, "", "")
	e.Raw("]")
}

// nodes writes each run of vertices, or of edges, as objects that say which.
func (e *encoder) nodes(ids []int32) {
	n := e.subject.vertices()
	var run []int32
	e.Raw("[")
	for len(ids) > 0 {
		ofEdges, offset, before := ids[0] >= n, int32(0), `{"vertex":`
		if ofEdges {
			offset, before = n, `{"edge":`
		}
		for run = run[:0]; len(ids) > 0 && len(run) < 4096 && (ids[0] >= n) == ofEdges; ids = ids[1:] {
			run = append(run, ids[0]-offset)
		}
		e.each(e.subject.names(ofEdges), run, before, "}")
		if len(ids) > 0 {
			e.Raw(",")
		}
	}
	e.Raw("]")
}

func (e *encoder) each(table *names.Table, ids []int32, before, after string) {
	for i, name := range table.All(ids) {
		if i > 0 {
			e.Raw(",")
		}
		e.Raw(before)
		e.String(name)
		e.Raw(after)
	}
}

func (e *encoder) cycle(c *Cycle) {
	e.Raw(`{"vertices":`)
	e.names(c.Vertices, false)
	if e.subject.h != nil {
		e.Raw(`,"edges":`)
		e.names(c.Edges, true)
	}
	e.Raw("}")
}

// step writes an object that names a node and, under key, another of its kind.
func (e *encoder) step(index int, node int32, key string, other int32) {
	if index > 0 {
		e.Raw(",")
	}
	before, table, offset := `{"vertex":`, e.subject.names(false), int32(0)
	if n := e.subject.vertices(); node >= n {
		before, table, offset = `{"edge":`, e.subject.names(true), n
	}
	e.Raw(before)
	e.String(table.Name(node - offset))
	if other != None {
		e.Raw(key)
		e.String(table.Name(other - offset))
	}
	e.Raw("}")
}

func (e *encoder) reductions(steps []Reduction) {
	e.Raw("[")
	for i, r := range steps {
		e.step(i, r.Node, `,"twin":`, r.Twin)
	}
	e.Raw("]")
}

func (e *encoder) joinTree(parents []int32) {
	n := e.subject.vertices()
	e.Raw("[")
	for edge, parent := range parents {
		if parent != None {
			parent += n
		}
		e.step(edge, n+int32(edge), `,"parent":`, parent)
	}
	e.Raw("]")
}
