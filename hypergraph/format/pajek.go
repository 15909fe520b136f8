package format

// Pajek's networks, as its manual describes them and as Pajek, igraph, NetworkX and Gephi write them.

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: Pajek, read: readPajek})

type pajekNetwork struct {
	vertices  int32
	firstMode int32            // how many of the vertices are of the first mode; 0 if there is one mode
	labels    map[int32]string // of each vertex that has a line
	ends      []int32
	hasLinks  bool // whether there was a section for them
}

type pajekReader struct {
	*parser
	pajekNetwork
	heading   string // of the next section, in lower case; empty at the end
	headingAt []byte
}

// pajekData are the headings of what a project file holds beside its networks.
var pajekData = []string{"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}

// readPajek delivers each network, of which a project file may have several.
func readPajek(p *parser) {
	r := &pajekReader{parser: p}
	r.expectHeading()
	for first := true; first || r.heading != ""; first = false {
		line := r.number
		r.pajekNetwork = pajekNetwork{}
		for r.heading != "" && !r.atNextNetwork() {
			r.section()
		}
		d := r.document()
		if !first || r.heading != "" {
			d.Line = line
		}
		r.deliver(d)
		r.warned, r.dropped = nil, nil
	}
}

func (r *pajekReader) atNextNetwork() bool {
	return r.labels != nil && (r.heading == "*network" || r.heading == "*vertices")
}

func (r *pajekReader) expectHeading() {
	if r.nextInSection() {
		r.expected(`a header such as "*Vertices 5"`)
	}
}

func (r *pajekReader) document() *Document {
	if r.labels == nil {
		r.expectedBeforeEnd(`a header such as "*Vertices 5"`)
	}
	if !r.hasLinks {
		r.warnFile("links", `the network has no section such as "*Edges" or "*Arcs", so check that it is whole`)
	}
	if r.firstMode == 0 {
		return r.graphDocument(r.names(0, r.vertices), r.ends)
	}
	var vertex, edge []int32
	for pair := range slices.Chunk(r.ends, 2) {
		vertex, edge = append(vertex, slices.Min(pair)), append(edge, slices.Max(pair)-r.firstMode)
	}
	members := rows.FromPairs(r.vertices-r.firstMode, edge, vertex)
	return r.hypergraphDocument(r.names(0, r.firstMode), r.names(r.firstMode, r.vertices), members)
}

// nextInSection moves to the next line with data, and reports whether that belongs to the
// current section. If not, it reads the heading.
func (r *pajekReader) nextInSection() bool {
	r.heading = ""
	if !r.nextData() {
		return false
	}
	if r.rest[0] != '*' {
		return true
	}
	r.headingAt = r.rest
	heading, _, _ := bytes.Cut(r.word(), []byte(":")) // the number of a relation may follow
	r.heading = strings.ToLower(string(heading))
	return false
}

func (r *pajekReader) section() {
	switch r.heading {
	case "*network":
		r.expectHeading()
	case "*vertices":
		r.vertexSection()
	case "*edges", "*arcs":
		r.linkSection(r.pair)
	case "*edgeslist", "*arcslist":
		r.linkSection(r.neighbours)
	case "*matrix":
		r.matrixSection()
	default:
		if !slices.Contains(pajekData, r.heading) {
			r.rest = r.headingAt
			r.expected("*Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
		}
		r.drop("vertex data")
		for r.nextInSection() || r.heading == "*vertices" { // which here only counts the values
		}
	}
}

func (r *pajekReader) vertexSection() {
	r.vertices, r.labels = r.size("vertices"), map[int32]string{}
	if r.more() {
		first, at := r.whole("the number of vertices of the first mode")
		if first > int64(r.vertices) {
			r.fail(at, fmt.Sprintf("the first mode cannot have %d of the %d vertices", first, r.vertices))
		} else if first < int64(r.vertices) {
			r.firstMode = int32(first)
		}
		r.endLine()
	}
	for r.nextInSection() {
		at := r.rest
		v := r.id("a vertex", r.vertices)
		if _, twice := r.labels[v]; twice {
			r.fail(at, fmt.Sprintf("there is already a vertex numbered %d", v+1))
		}
		r.labels[v] = r.label()
		if r.more() {
			r.drop("attributes")
		}
	}
}

// label reads a word, or a text in quotes. Writers leave a quote within that as it is, or
// put a backslash before it, or write a character reference.
func (r *pajekReader) label() string {
	blanks := " \t"
	if len(r.rest) > 0 && (r.rest[0] == ',' || r.rest[0] == ';') { // as a spreadsheet saves it
		blanks, r.rest = string(r.rest[:1]), r.rest[1:]
	}
	text := cells.Trim(r.rest)
	if len(text) == 0 || text[0] != '"' {
		end := bytes.IndexAny(text, blanks)
		if end < 0 {
			end = len(text)
		}
		r.rest = text[end:]
		return string(text[:end])
	}
	end := labelEnd(text, blanks)
	if end == 0 {
		r.fail(text, "this label has no closing quote")
	}
	r.rest = text[end+1:]
	return decodeEntities(pajekEscapes.Replace(string(text[1:end])))
}

var pajekEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// labelEnd finds the first quote after text[0] that is not escaped and ends a word, or
// else the last quote, or else returns 0.
func labelEnd(text []byte, blanks string) int {
	for i := 1; i < len(text)-1; i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == '"' && strings.IndexByte(blanks, text[i+1]) >= 0 {
			return i
		}
	}
	return bytes.LastIndexByte(text, '"')
}

// linkSection calls line for each line, after the number of a relation that it may start with.
func (r *pajekReader) linkSection(line func()) {
	r.startLinks()
	directed := strings.HasPrefix(r.heading, "*arcs")
	for r.nextInSection() {
		if bytes.HasSuffix(r.peekWord(), []byte(":")) {
			r.word()
			r.drop("relations")
		}
		if directed {
			r.drop("directions")
		}
		line()
	}
}

func (r *pajekReader) startLinks() {
	if r.labels == nil {
		r.fail(r.headingAt, `expected a header such as "*Vertices 5" before this section`)
	}
	if bytes.Contains(r.line, []byte(":")) {
		r.drop("relations")
	}
	r.hasLinks = true
}

func (r *pajekReader) pair() {
	r.link(r.id("a vertex", r.vertices), r.id("a vertex", r.vertices))
	if r.more() {
		r.drop("weights")
	}
}

func (r *pajekReader) neighbours() {
	for u := r.id("a vertex", r.vertices); r.more(); {
		r.link(u, r.id("a vertex", r.vertices))
	}
}

func (r *pajekReader) link(u, v int32) {
	if r.firstMode > 0 && (u < r.firstMode) == (v < r.firstMode) {
		r.fail(nil, fmt.Sprintf("the header declares two modes, but vertices %d and %d are of the same", u+1, v+1))
	}
	r.ends = r.push(r.push(r.ends, u), v)
}

// matrixSection reads a square matrix, or one with a row for each vertex of the first mode
// and a column for each of the second. A row may take several lines.
func (r *pajekReader) matrixSection() {
	r.startLinks()
	height, width := int64(r.vertices), int64(r.vertices-r.firstMode)
	if r.firstMode > 0 {
		height = int64(r.firstMode)
	}
	count := int64(0)
	present := map[[2]int32]bool{}
	for r.nextInSection() {
		for start := count; r.more(); count++ {
			r.tooMany(count, height*width, "matrix entry")
			if count > start && count%width == 0 {
				r.fail(r.rest, fmt.Sprintf("the header declares rows of %s, and here is one more",
					english.Plural(width, "number")))
			}
			at, u, v := r.rest, int32(count/width), r.firstMode+int32(count%width)
			if r.real("a number") {
				continue
			}
			if string(at[:len(at)-len(r.rest)]) != "1" {
				r.drop("weights")
			}
			// The two entries of a symmetric matrix are one edge, and no repeat.
			if present[[2]int32{u, v}] = true; u == v || !present[[2]int32{v, u}] {
				r.link(u, v)
			}
		}
	}
	r.tooFew(count, height*width, "matrix entry")
}

// names names a range of vertices by their labels if those differ, and otherwise by their
// numbers. As in Pajek, a vertex without a label has its number for one.
func (r *pajekReader) names(from, to int32) *names.Table {
	if from == 0 && len(r.labels) == 0 {
		return names.Numbered("", to)
	}
	table := new(names.Table)
	for v := from; v < to; v++ {
		label := r.labels[v]
		if label == "" {
			label = strconv.Itoa(int(v) + 1)
		}
		if _, added := table.Intern(label); !added {
			r.drop("labels")
			r.warnFile("labels",
				"numbers stand for the labels, since two vertices have the label "+textio.Excerpt(label))
			return names.Numbered("", to).Select(rows.Identity(to)[from:])
		}
	}
	return table
}
