package format

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{
	format: HyperBench, extensions: []string{".hg", ".dtl"}, read: readHyperBench,
	writeHypergraph: writeHyperBench,
})

// hyperBenchReader reads
//
//	file = { "<" definition ">" } [ edge { [ "," ] edge } ] "."
//	edge = name "(" [ name { "," name } ] ")"
//
// The final dot is required: it is what shows that the file is whole.
type hyperBenchReader struct {
	*parser
	separator byte
	ends      [256]bool // the bytes that may end a bare name
	last      []byte    // a copy of the last name, for errors

	// Names of edges are interned in batches too, which saves a quarter of the time. A repeat therefore shows late, and
	// each name in the batch keeps its place.
	edges       *interner
	places      []position
	known       position // of the last edge
	knownOffset int      // its offset in its line
}

type position struct{ line, column int }

func readHyperBench(p *parser) {
	p.startsComment = startsHyperBenchComment
	r := &hyperBenchReader{parser: p, separator: ',', edges: p.newInterner()}
	if semicolonsSeparate(p.lookAhead()) {
		r.separator = ';'
	}
	for _, c := range []byte(" \t\v\f\x1a\xc2\xe3(),%\"") {
		r.ends[c] = true
	}
	r.ends[r.separator] = true
	for r.accept('<') {
		if _, closed := r.readUntil(">"); !closed {
			r.fail(r.rest, `the file ends inside a definition that "<" opened`)
		}
	}
	lists := p.newEdgeLists()
	for !r.accept('.') {
		r.edge(lists)
		if !r.accept(',') && !r.accept(';') && r.peek() == endOfFile {
			r.expectedMore(`"," or the final "." after the last edge`)
		}
	}
	r.checkEdgeNames()
	if r.peek() != endOfFile {
		r.fail(r.rest, `text follows the final "."; edges are separated by commas`)
	}
	p.deliverHypergraph(lists.table, r.edges.table, lists.members())
}

// startsHyperBenchComment leaves out "#" before a word, as a name may start so.
func startsHyperBenchComment(text []byte) bool {
	if text[0] == '#' {
		return len(text) == 1 || text[1] == ' '
	}
	return startsLineComment(text)
}

// semicolonsSeparate reports whether a text has semicolons in place of all commas.
func semicolonsSeparate(head []byte) bool {
	found := false
	for line := range bytes.Lines(head) {
		if cells.IsComment(line) {
			continue
		}
		if bytes.IndexByte(line, ',') >= 0 {
			return false
		}
		found = found || bytes.IndexByte(line, ';') >= 0
	}
	return found
}

// expectedMore is expected where the file may have ended.
func (r *hyperBenchReader) expectedMore(what string) {
	r.checkEdgeNames() // for the first fault to be the one reported
	if r.peek() == endOfFile {
		r.fail(r.rest, "expected "+what+", but the file ends here; is it cut short?")
	}
	r.expected(what)
}

func (r *hyperBenchReader) edge(lists *edgeLists) {
	r.places = append(r.places, r.position())
	if r.edges.batch.Add(r.readName("the name of an edge")) {
		r.checkEdgeNames()
	}
	if !r.accept('(') {
		r.expectedMore(`"(" after edge ` + textio.Excerpt(r.last))
	}
	for more := !r.accept(')'); more; {
		if r.plainVertices(lists) {
			break
		}
		lists.add(r.readName("a vertex"))
		more = r.accept(r.separator)
		if !more && !r.accept(')') {
			r.expectedMore(`"," or ")" after vertex ` + textio.Excerpt(r.last))
		}
	}
	lists.endEdge()
}

// plainVertices is a short cut through the usual case: bare names, each followed at
// once by a separator or the closing bracket. It reports whether it passed that bracket.
func (r *hyperBenchReader) plainVertices(lists *edgeLists) (closed bool) {
	text := r.rest
	for !closed && len(text) > 0 && !mayStartComment(text[0]) {
		end := 0
		for end < len(text) && !r.ends[text[end]] {
			end++
		}
		if end == 0 || end == len(text) || text[end] != r.separator && text[end] != ')' {
			break
		}
		lists.add(text[:end])
		closed, text = text[end] == ')', text[end+1:]
	}
	r.rest = text
	return closed
}

// position counts on from the last edge, as one line may hold them all.
func (r *hyperBenchReader) position() position {
	if r.known.line != r.number {
		r.known, r.knownOffset = position{r.number, 1}, 0
	}
	offset := len(r.line) - len(r.rest)
	r.known.column += utf8.RuneCount(r.line[r.knownOffset:offset])
	r.knownOffset = offset
	return r.known
}

func (r *hyperBenchReader) checkEdgeNames() {
	before := r.edges.table.Len()
	r.edges.ids = r.edges.ids[:0]
	for i, id := range r.edges.resolve() {
		if at := r.places[i]; id != before+int32(i) {
			cause := edgeTwice([]byte(r.edges.table.Name(id)))
			panic(bailout{&Error{Name: r.name, Line: at.line, Column: at.column, Cause: cause}})
		}
	}
	r.places = r.places[:0]
}

func (r *hyperBenchReader) readName(what string) []byte {
	if r.peek() == '"' {
		return r.readQuoted()
	}
	text, end := r.rest, 0
	for end < len(text) && (!r.ends[text[end]] || text[end] >= 0x80 && cells.BlankWidth(text[end:]) == 0) {
		end++
	}
	if end == 0 {
		r.expectedMore(what)
	}
	r.last, r.rest = append(r.last[:0], text[:end]...), text[end:]
	return r.last
}

func (r *hyperBenchReader) readQuoted() []byte {
	end := closingQuote(r.rest)
	if end < 0 {
		r.fail(r.rest, "this quoted name is not closed on its line")
	}
	name, err := strconv.Unquote(string(r.rest[:end+1]))
	if err != nil { // a backslash that escapes nothing stands for itself
		name = string(r.rest[1:end])
	}
	r.last, r.rest = append(r.last[:0], name...), r.rest[end+1:]
	return r.last
}

func writeHyperBench(w *writer, h *hypergraph.Hypergraph) {
	w.loseIsolated(h)
	name := func(s string) {
		if isBareInHyperBench(s) {
			w.text(s)
		} else {
			w.text(strconv.Quote(s))
		}
	}
	w.warnOfSharedName(h)
	for e := range h.NumEdges() {
		if e > 0 {
			w.text(",\n")
		}
		name(h.EdgeName(e))
		w.text("(")
		for i, v := range h.Edge(e) {
			if i > 0 {
				w.text(",")
			}
			name(h.VertexName(v))
		}
		w.text(")")
	}
	w.text(".\n")
}

// isBareInHyperBench reports whether a name needs no quotes. BalancedGo takes an
// ASCII letter, digit or "_", and then those and some punctuation; of that, what
// has a meaning to our own reader is left out.
func isBareInHyperBench(name string) bool {
	for i, c := range []byte(name) {
		isWord := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_'
		if !isWord && (i == 0 || !cells.IsOneOf(c, `.:!?\/=[]'$>-+~@*`)) {
			return false
		}
	}
	return name != "" && !strings.Contains(name, ":-")
}

func (w *writer) warnOfSharedName(h *hypergraph.Hypergraph) {
	for e := range h.NumEdges() {
		if _, shared := h.VertexID(h.EdgeName(e)); shared {
			w.lose("the difference between the edge and the vertex named " + textio.Excerpt(h.EdgeName(e)) +
				" for BalancedGo, which has one name space for both")
			return
		}
	}
}
