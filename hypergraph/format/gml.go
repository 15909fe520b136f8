package format

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{
	format: GML, extensions: []string{".gml"}, read: readGML,
	writeHypergraph: writeGMLHypergraph, writeGraph: writeGMLGraph,
})

// gmlReader reads GML: keys, each with a number, a string, or more keys in brackets.
type gmlReader struct{ network }

func readGML(p *parser) {
	r := &gmlReader{network{parser: p}}
	found := false
	for r.peek() != endOfFile {
		if r.key() != "graph" {
			r.value(0)
			continue
		}
		if found {
			r.fail(nil, secondGraph)
		}
		found = true
		r.list(r.graphEntry)
	}
	if !found {
		r.expectedBeforeEnd(`"graph ["`)
	}
	r.finish()
}

// nextByte is peek where the file may not end.
func (r *gmlReader) nextByte() byte {
	if r.peek() == endOfFile {
		r.fail(r.rest, "the file ends in the middle of a list or before a value; is it cut short?")
	}
	return r.rest[0]
}

func (r *gmlReader) bare(what string) string {
	end := 0
	for end < len(r.rest) && !cells.IsOneOf(r.rest[end], `[]"`) && cells.BlankWidth(r.rest[end:]) == 0 {
		end++
	}
	if end == 0 {
		r.expected(what)
	}
	word := r.rest[:end]
	r.rest = r.rest[end:]
	return string(word)
}

func (r *gmlReader) key() string {
	if r.nextByte() < 'A' {
		r.expected("a key")
	}
	return r.bare("a key")
}

// list calls entry for each key between brackets, to read its value.
func (r *gmlReader) list(entry func(key string)) {
	if r.nextByte() != '[' {
		r.expected(`"["`)
	}
	r.rest = r.rest[1:]
	for r.nextByte() != ']' {
		entry(r.key())
	}
	r.rest = r.rest[1:]
}

// value returns a number or a string, or skips a list, within depth brackets.
func (r *gmlReader) value(depth int) string {
	if r.nextByte() != '[' {
		return r.scalar()
	}
	for open := 0; ; {
		switch r.nextByte() {
		case '[':
			if open++; depth+open > r.options.MaxDepth {
				r.fail(r.rest, textio.TooDeep(r.options.MaxDepth))
			}
			r.rest = r.rest[1:]
		case ']':
			r.rest = r.rest[1:]
			if open--; open == 0 {
				return ""
			}
		default:
			r.scalar()
		}
	}
}

func (r *gmlReader) scalar() string {
	if r.nextByte() != '"' {
		return r.bare("a value")
	}
	r.rest = r.rest[1:]
	start := r.number
	text, closed := r.readUntil(`"`)
	if !closed {
		r.fail(r.rest, fmt.Sprintf("the string that starts on line %d has no closing quote", start))
	}
	return decodeEntities(string(text))
}

var entity = lazy.Regexp(`&#?\w+;`)

// decodeEntities reads numbers itself, since HTML gives some of them other meanings.
func decodeEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entity().ReplaceAllStringFunc(text, func(e string) string {
		if code, err := strconv.ParseUint(e[2:len(e)-1], 10, 21); err == nil && e[1] == '#' {
			return string(rune(code))
		}
		if plain := html.UnescapeString(e); plain == ";" || !strings.HasSuffix(plain, ";") {
			return plain
		}
		return e
	})
}

func (r *gmlReader) graphEntry(key string) {
	switch key {
	case "node":
		r.node()
	case "edge":
		r.edge()
	case "directed":
		if r.scalar() != "0" {
			r.drop("directions")
		}
	case tagKey:
		r.tags = strings.Fields(r.scalar())
	default:
		r.value(1)
	}
}

func (r *gmlReader) node() {
	node, v := networkNode{declared: true, line: r.number}, int32(-1)
	r.list(func(key string) {
		if key == "id" && v < 0 {
			v = r.declare(r.scalar())
		} else if key == "LabelGraphics" && r.nextByte() == '[' {
			r.labelGraphics(&node)
		} else if !node.set(key, r.value(2)) {
			r.drop("attributes")
		}
	})
	if v < 0 {
		r.fail(nil, `this node has no "id"`)
	}
	r.nodes[v] = node
}

// labelGraphics reads how yEd draws a label.
func (r *gmlReader) labelGraphics(node *networkNode) {
	r.drop("attributes")
	r.list(func(key string) {
		if value := r.value(3); key == "text" {
			node.setDrawnLabel(value)
		}
	})
}

func (r *gmlReader) edge() {
	var sources, targets []string
	r.list(func(key string) {
		switch key {
		case "source":
			sources = append(sources, r.scalar())
		case "target":
			targets = append(targets, r.scalar())
		default:
			r.value(2)
			r.drop("attributes")
		}
	})
	if len(sources) != 1 || len(targets) != 1 {
		r.fail(nil, `an edge needs one "source" and one "target"`)
	}
	r.link(sources[0], targets[0])
}

func writeGMLHypergraph(w *writer, h *hypergraph.Hypergraph) { writeGML(w, tagIncidences(h)) }

func writeGMLGraph(w *writer, g *incidence.Graph) { writeGML(w, tagGraph(g)) }

// writeGML writes ASCII, as NetworkX reads nothing else.
func writeGML(w *writer, g taggedGraph) {
	w.text("graph [\n  directed 0\n")
	if len(g.tags) > 0 {
		fmt.Fprintf(w, "  %s \"%s\"\n", tagKey, strings.Join(g.tags, " "))
	}
	for v := range g.NumVertices() {
		fmt.Fprintf(w, "  node [\n    id %d\n    label \"%s\"\n", v, g.label(v, '~'))
		if g.hasSides() {
			fmt.Fprintf(w, "    bipartite %d\n", g.side(v))
		}
		w.text("  ]\n")
	}
	for u, v := range g.Edges() {
		fmt.Fprintf(w, "  edge [\n    source %d\n    target %d\n  ]\n", u, v)
	}
	w.text("]\n")
}
