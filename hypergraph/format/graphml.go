package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// graphMLReader reads GraphML. Nested graphs are flattened. Package xml expands
// no entity that a document declares, and opens nothing.
type graphMLReader struct {
	network
	open       []graphMLElement
	keys       map[string]string // the name of each attribute, by its id
	content    []byte            // of the open data element
	graphs     int
	hyperedges rows.Rows
	edgeNames  names.Table
}

type graphMLElement struct {
	kind string // empty for one that is ignored, with all that it holds
	node int32
	key  string
}

// graphMLChildren lists what is read within each element.
var graphMLChildren = map[string][]string{
	"document":  {"graphml"},
	"graphml":   {"key", "graph"},
	"graph":     {"node", "edge", "hyperedge", "data", "locator"},
	"node":      {"data", "graph", "locator"},
	"edge":      {"data", "graph"},
	"hyperedge": {"endpoint", "data", "graph"},
}

// lineBytes feeds package xml byte by byte, so that the parser knows the place.
type lineBytes struct{ *parser }

func (l lineBytes) ReadByte() (byte, error) {
	if len(l.rest) == 0 {
		if !l.next() {
			return 0, io.EOF
		}
		return '\n', nil
	}
	c := l.rest[0]
	l.rest = l.rest[1:]
	return c, nil
}

func (l lineBytes) Read(p []byte) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	p[0], err = l.ReadByte()
	return ifElse(err == nil, 1, 0), err
}

func readGraphML(p *parser) {
	r := &graphMLReader{network: network{parser: p}, keys: map[string]string{}}
	r.open = []graphMLElement{{kind: "document"}}
	decoder := xml.NewDecoder(lineBytes{p})
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			p.fail(p.rest, "bad XML: "+strings.Replace(syntax.Msg, "unexpected EOF", "the file is cut short", 1))
		} else if err != nil {
			p.fail(p.rest, err.Error())
		}
		switch token := token.(type) {
		case xml.StartElement:
			r.start(token)
		case xml.EndElement:
			r.end()
		case xml.CharData:
			if r.open[len(r.open)-1].kind == "data" {
				r.content = append(r.content, token...)
			}
		}
	}
	switch {
	case r.graphs == 0:
		p.fail(p.rest, "expected <graph> within <graphml>, but the file ends here")
	case r.hyperedges.Len() > 0:
		r.finishHyperedges()
	default:
		r.finish()
	}
}

func xmlAttribute(e xml.StartElement, name string) (value string, ok bool) {
	for _, a := range e.Attr {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value, true
		}
	}
	return "", false
}

func (r *graphMLReader) required(e xml.StartElement, name string) string {
	value, ok := xmlAttribute(e, name)
	if !ok {
		r.fail(r.rest, fmt.Sprintf("this <%s> has no %q", e.Name.Local, name))
	}
	return value
}

func (r *graphMLReader) start(e xml.StartElement) {
	if len(r.open) > r.options.MaxDepth {
		r.fail(r.rest, textio.TooDeep(r.options.MaxDepth))
	}
	parent, element := r.open[len(r.open)-1].kind, graphMLElement{}
	if slices.Contains(graphMLChildren[parent], e.Name.Local) {
		element.kind = e.Name.Local
	}
	edgeDefault, _ := xmlAttribute(e, "edgedefault")
	if directed, _ := xmlAttribute(e, "directed"); directed == "true" || edgeDefault == "directed" {
		r.drop("directions")
	}
	switch element.kind {
	case "key":
		r.keys[r.required(e, "id")], _ = xmlAttribute(e, "attr.name")
	case "graph":
		if parent != "graphml" {
			r.remark("nested", "the nodes and edges of nested graphs were read as part of the outer graph")
		} else if r.graphs++; r.graphs > 1 {
			r.fail(r.rest, "the file holds a second graph; save each in a file of its own")
		}
	case "locator":
		r.fail(r.rest, "part of the graph is in another file, which is not opened")
	case "node":
		element.node = r.declare(r.required(e, "id"))
	case "edge":
		r.link(r.required(e, "source"), r.required(e, "target"))
	case "hyperedge":
		if slices.ContainsFunc(r.open, func(e graphMLElement) bool { return e.kind == "hyperedge" }) {
			r.fail(r.rest, "a hyperedge within a hyperedge is not read")
		}
		id, _ := xmlAttribute(e, "id")
		r.nameEdge(id)
	case "endpoint":
		r.hyperedges.Items = r.push(r.hyperedges.Items, r.mention(r.required(e, "node")))
	case "data":
		key, _ := xmlAttribute(e, "key")
		element.key, r.content = ifElse(r.keys[key] != "", r.keys[key], key), r.content[:0]
	}
	r.open = append(r.open, element)
}

func (r *graphMLReader) end() {
	element, parent := r.open[len(r.open)-1], r.open[len(r.open)-2]
	r.open = r.open[:len(r.open)-1]
	switch {
	case element.kind == "hyperedge":
		r.hyperedges.EndRow()
	case element.kind != "data":
	case parent.kind == "graph" && element.key == markKey:
		r.marks = strings.Fields(string(r.content))
	case parent.kind != "node" || !r.nodes[parent.node].set(element.key, string(r.content)):
		r.drop("attributes")
	}
}

// nameEdge names the next edge by its id, or by its position if that is missing or taken.
func (r *graphMLReader) nameEdge(id string) {
	position := r.edgeNames.Len() + 1
	if id == "" {
		id = fmt.Sprint("e", position)
	}
	r.edgeNames.Intern(id)
	for n := 2; r.edgeNames.Len() < position; n++ {
		r.edgeNames.Intern(fmt.Sprintf("e%d_%d", position, n))
	}
}

// finishHyperedges delivers the hyperedges, and after them the edges of two ends.
func (r *graphMLReader) finishHyperedges() {
	for pair := range slices.Chunk(r.ends, 2) {
		r.hyperedges.Items = append(r.hyperedges.Items, pair...)
		r.hyperedges.EndRow()
		r.nameEdge("")
	}
	r.deliverHypergraph(r.nodeNames(), &r.edgeNames, r.hyperedges)
}

var graphMLStart = lazy.Regexp(`(?s)^\s*(?:<[?!].*?>\s*)*<(?:\w+:)?graphml[\s>]`)

func looksLikeGraphML(head []byte) bool {
	return bytes.Contains(head, []byte("graphml")) && graphMLStart().Match(head)
}

func writeGraphMLHypergraph(w *writer, h *hypergraph.Hypergraph) { writeGraphML(w, markIncidences(h)) }

func writeGraphMLGraph(w *writer, g *incidence.Graph) { writeGraphML(w, markGraph(g)) }

// writeGraphML gives a name as the id, which NetworkX shows, and as the label, which Gephi does.
func writeGraphML(w *writer, g markedGraph) {
	const key = "  <key id=\"%s\" for=\"%s\" attr.name=\"%[1]s\" attr.type=\"%[3]s\"/>\n"
	w.text(xml.Header + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")
	fmt.Fprintf(w, key, "label", "node", "string")
	if g.hasSides() {
		fmt.Fprintf(w, key, "bipartite", "node", "int")
	}
	mark := ""
	if len(g.marks) > 0 {
		fmt.Fprintf(w, key, markKey, "graph", "string")
		mark = fmt.Sprintf("    <data key=%q>%s</data>\n", markKey, strings.Join(g.marks, " "))
	}
	w.text("  <graph edgedefault=\"undirected\">\n" + mark)
	label := func(v int32) string { return g.label(v, unicode.MaxRune) }
	for v := range g.NumVertices() {
		fmt.Fprintf(w, `    <node id="%s"><data key="label">%[1]s</data>`, label(v))
		if g.hasSides() {
			fmt.Fprintf(w, `<data key="bipartite">%d</data>`, g.side(v))
		}
		w.text("</node>\n")
	}
	for u, v := range g.Edges() {
		fmt.Fprintf(w, "    <edge source=\"%s\" target=\"%s\"/>\n", label(u), label(v))
	}
	w.text("  </graph>\n</graphml>\n")
}
