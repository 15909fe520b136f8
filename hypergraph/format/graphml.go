package format

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var _ = register(codec{
	format: GraphML, extensions: []string{".graphml"}, read: readGraphML,
	writeHypergraph: writeGraphMLHypergraph, writeGraph: writeGraphMLGraph,
})

// graphMLReader reads GraphML. Nested graphs are flattened.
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
	node int32  // the one that it is or describes, or -1
	key  string
}

// drawnLabel is the kind of the elements in which yEd and yEd Live keep the text of a node,
// deep within its <data>.
const drawnLabel = "drawn label"

// graphMLChildren lists what is read within each element.
var graphMLChildren = map[string][]string{
	"document":  {"graphml"},
	"graphml":   {"key", "graph"},
	"graph":     {"node", "edge", "hyperedge", "data", "locator"},
	"node":      {"data", "graph", "locator"},
	"edge":      {"data", "graph"},
	"hyperedge": {"endpoint", "data", "graph"},
}

func readGraphML(p *parser) {
	r := &graphMLReader{network: network{parser: p}, keys: map[string]string{}}
	r.open = []graphMLElement{{kind: "document", node: -1}}
	for token := range p.xmlTokens {
		switch token := token.(type) {
		case xml.StartElement:
			r.start(token)
		case xml.EndElement:
			r.end()
		case xml.CharData:
			if kind := r.open[len(r.open)-1].kind; kind == "data" || kind == drawnLabel {
				r.content = append(r.content, token...)
			}
		}
	}
	switch {
	case r.graphs == 0:
		p.expectedBeforeEnd("<graph> within <graphml>")
	case r.hyperedges.Len() > 0:
		r.finishHyperedges()
	default:
		r.finish()
	}
}

func (r *graphMLReader) start(e xml.StartElement) {
	parent, element := r.open[len(r.open)-1].kind, graphMLElement{node: r.open[len(r.open)-1].node}
	if slices.Contains(graphMLChildren[parent], e.Name.Local) {
		element.kind = e.Name.Local
	} else if element.node >= 0 && slices.Contains([]string{"NodeLabel", "Label", "Label.Text"}, e.Name.Local) {
		text, _ := xmlAttribute(e, "Text")
		element.kind, r.content = drawnLabel, append(r.content[:0], text...)
	}
	edgeDefault, _ := xmlAttribute(e, "edgedefault")
	if directed, _ := xmlAttribute(e, "directed"); directed == "true" || edgeDefault == "directed" {
		r.drop("directions")
	}
	switch element.kind {
	case "key":
		r.keys[r.requiredAttribute(e, "id")], _ = xmlAttribute(e, "attr.name")
	case "graph":
		element.node = -1
		if parent != "graphml" {
			r.warnFile("nested", "the nodes and edges of nested graphs were read as part of the outer graph")
		} else if r.graphs++; r.graphs > 1 {
			r.fail(r.rest, secondGraph)
		}
	case "locator":
		r.fail(r.rest, "part of the graph is in another file, which is not opened")
	case "node":
		element.node = r.declare(r.requiredAttribute(e, "id"))
	case "edge":
		r.link(r.requiredAttribute(e, "source"), r.requiredAttribute(e, "target"))
	case "hyperedge":
		if slices.ContainsFunc(r.open, func(e graphMLElement) bool { return e.kind == "hyperedge" }) {
			r.fail(r.rest, "a hyperedge within a hyperedge is not read")
		}
		id, _ := xmlAttribute(e, "id")
		r.nameEdge(id)
	case "endpoint":
		r.hyperedges.Items = r.push(r.hyperedges.Items, r.mention(r.requiredAttribute(e, "node")))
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
	case element.kind == drawnLabel:
		r.nodes[element.node].setDrawnLabel(string(r.content))
	case element.kind != "data":
	case parent.kind == "graph" && element.key == tagKey:
		r.tags = strings.Fields(string(r.content))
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

func writeGraphMLHypergraph(w *writer, h *hypergraph.Hypergraph) { writeGraphML(w, tagIncidences(h)) }

func writeGraphMLGraph(w *writer, g *incidence.Graph) { writeGraphML(w, tagGraph(g)) }

// writeGraphML gives a name as the id, which NetworkX shows, and as the label, which Gephi does.
func writeGraphML(w *writer, g taggedGraph) {
	const key = "  <key id=\"%s\" for=\"%s\" attr.name=\"%[1]s\" attr.type=\"%[3]s\"/>\n"
	w.text(xml.Header + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")
	fmt.Fprintf(w, key, "label", "node", "string")
	if g.hasSides() {
		fmt.Fprintf(w, key, "bipartite", "node", "int")
	}
	tags := ""
	if len(g.tags) > 0 {
		fmt.Fprintf(w, key, tagKey, "graph", "string")
		tags = fmt.Sprintf("    <data key=%q>%s</data>\n", tagKey, strings.Join(g.tags, " "))
	}
	w.text("  <graph edgedefault=\"undirected\">\n" + tags)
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
