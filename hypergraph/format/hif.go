package format

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: HIF, extensions: []string{".hif", ".json"}, read: readHIF, writeHypergraph: writeHIF})

// hifReader reads the Hypergraph Interchange Format and enforces its schema.
type hifReader struct {
	*jsonio.Reader
	p            *parser
	nodes, edges hifSide
}

// hifSide collects the ids of the nodes, or of the edges, wherever the file gives them.
type hifSide struct {
	*interner
	key   string
	kinds []hifMention // of each id in turn
}

type hifMention struct{ isNumber, inIncidence bool }

func readHIF(p *parser) {
	r := &hifReader{Reader: p.openJSON(), p: p}
	r.nodes, r.edges = hifSide{interner: p.newInterner(), key: "node"}, hifSide{interner: p.newInterner(), key: "edge"}
	seen := map[string]bool{}
	for k := range r.Object() {
		key := string(k)
		if seen[key] {
			r.Fail(fmt.Sprintf("the key %q is given twice", key))
		}
		seen[key] = true
		r.topLevel(key)
	}
	if !seen["incidences"] {
		r.Fail(`HIF requires the key "incidences"`)
	}
	closeJSON(r.Reader)
	row, column := r.edges.finish(), r.nodes.finish()
	p.deliverHypergraph(r.nodes.table, r.edges.table, rows.FromPairs(r.edges.table.Len(), row, column))
}

func (r *hifReader) topLevel(key string) {
	switch key {
	case "network-type":
		switch kind := string(r.String()); kind {
		case "undirected":
		case "directed":
			r.p.warnFile("type", "the network is directed; the head and tail of each edge were read as one set")
		case "asc":
			r.p.warnFile("type", "the network is a simplicial complex; only the faces that it lists were read as edges")
		default:
			r.Fail(`"network-type" must be "undirected", "directed" or "asc", not ` + textio.Excerpt(kind))
		}
	case "metadata":
		r.skipObject("metadata", "metadata")
	case "incidences":
		r.records("an incidence", &r.edges, &r.nodes)
	case "nodes":
		r.records("a node", &r.nodes)
	case "edges":
		r.records("an edge", &r.edges)
	default:
		r.Fail("HIF allows no top-level key " + textio.Excerpt(key))
	}
}

func (r *hifReader) skipObject(key, what string) {
	if r.Peek() != '{' {
		r.Expected(fmt.Sprintf("an object for %q", key))
	}
	r.p.skipAttributes(r.Reader, what)
}

// records reads an array of objects, each with one id for each of sides.
func (r *hifReader) records(what string, sides ...*hifSide) {
	isIncidence := len(sides) == 2
	for range r.Array() {
		var found [2]int
	keys:
		for key := range r.Object() {
			for i, side := range sides {
				if string(key) == side.key {
					found[i]++
					r.id(side, isIncidence)
					continue keys
				}
			}
			r.attribute(key, what, isIncidence)
		}
		for i, side := range sides {
			if found[i] != 1 {
				r.Fail(fmt.Sprintf("%s requires the key %q, once", what, side.key))
			}
		}
	}
}

func (r *hifReader) attribute(key []byte, what string, isIncidence bool) {
	switch {
	case string(key) == "weight":
		r.p.drop("weights")
		if c := r.Peek(); c == 'N' || c == 'I' { // NaN or Infinity
			r.Skip()
		} else {
			jsonNumber(r.Reader, `a number for "weight"`)
		}
	case string(key) == "attrs":
		r.skipObject("attrs", "attributes")
	case string(key) == "direction" && isIncidence:
		r.p.drop("directions")
		if d := r.String(); string(d) != "head" && string(d) != "tail" {
			r.Fail(`"direction" must be "head" or "tail", not ` + textio.Excerpt(d))
		}
	default:
		r.Fail("HIF allows no key " + textio.Excerpt(key) + " in " + what)
	}
}

func (r *hifReader) id(side *hifSide, inIncidence bool) {
	const what = "a string or a whole number as an id"
	isNumber := r.Peek() != '"'
	var name []byte
	if !isNumber {
		name = r.String()
	} else if name = jsonNumber(r.Reader, what); bytes.ContainsAny(name, ".eEI") {
		// JSON Schema counts 1.0 as an integer.
		x, err := strconv.ParseFloat(string(name), 64)
		if err != nil || x != math.Floor(x) || math.IsInf(x, 0) {
			r.Fail("expected " + what + ", found " + textio.Excerpt(name))
		}
		name = strconv.AppendFloat(nil, x, 'f', 0, 64)
	}
	side.add(name)
	side.kinds = append(rows.Reserve(side.kinds, 1), hifMention{isNumber, inIncidence})
}

// finish returns the ids that the incidences mention.
func (s *hifSide) finish() []int32 {
	all := s.resolve()
	const asNumber, asString = 1, 2
	kept, spellings := all[:0], make([]uint8, s.table.Len())
	for i, id := range all {
		spellings[id] |= ifElse[uint8](s.kinds[i].isNumber, asNumber, asString)
		if spellings[id] == asNumber|asString && s.p.isFirstWarning("spelling") {
			s.p.warnFile("spelling",
				fmt.Sprintf("the number %s and the string %[1]q were read as the same %s", s.table.Name(id), s.key))
		}
		if s.kinds[i].inIncidence {
			kept = append(kept, id)
		}
	}
	return kept
}

func writeHIF(w *writer, h *hypergraph.Hypergraph) {
	comma := ""
	record := func(pairs ...string) {
		line := append(append(w.AvailableBuffer(), comma...), "\n    {"...)
		for i := 0; i < len(pairs); i += 2 {
			line = jsonio.AppendString(append(line, pairs[i]...), pairs[i+1])
		}
		w.Write(append(line, '}'))
		comma = ","
	}
	array := func(key string) {
		w.text(key)
		comma = ""
	}
	array("{\n  \"network-type\": \"undirected\",\n  \"nodes\": [")
	for v := range h.NumVertices() {
		record(`"node": `, h.VertexName(v))
	}
	array("\n  ],\n  \"edges\": [")
	for e := range h.NumEdges() {
		record(`"edge": `, h.EdgeName(e))
	}
	array("\n  ],\n  \"incidences\": [")
	for e := range h.NumEdges() {
		for _, v := range h.Edge(e) {
			record(`"edge": `, h.EdgeName(e), `, "node": `, h.VertexName(v))
		}
	}
	w.text("\n  ]\n}\n")
}
