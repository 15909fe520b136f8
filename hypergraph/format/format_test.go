package format_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func readFrom(r io.Reader, name string, options format.Options) (last *format.Document, err error) {
	for d, err := range format.Read(r, name, options) {
		if err != nil {
			return nil, err
		}
		last = d
	}
	return last, nil
}

func read(name, text string) (*format.Document, error) {
	return readFrom(strings.NewReader(text), name, format.Options{})
}

// show spells out a document whatever the order of its ids.
func show(d *format.Document) string {
	h, withNames := d.Hypergraph, true
	if h == nil {
		h, withNames = d.Graph.EdgeHypergraph(), false
	}
	var edges []string
	for e := range h.NumEdges() {
		var members []string
		for _, v := range h.Edge(e) {
			members = append(members, h.VertexName(v))
		}
		slices.Sort(members)
		if edges = append(edges, strings.Join(members, "|")); withNames {
			edges[e] = h.EdgeName(e) + "(" + edges[e] + ")"
		}
	}
	slices.Sort(edges)
	return fmt.Sprintf("%d: %s", h.NumVertices(), strings.Join(edges, " "))
}

var position = regexp.MustCompile(`e(\d+\()`)

// same takes the edge names e1 and 1 as equal, since both only tell the position.
func same(a, b *format.Document) bool {
	normal := func(d *format.Document) []string {
		return slices.Sorted(strings.SplitSeq(position.ReplaceAllString(show(d), "$1"), " "))
	}
	return slices.Equal(normal(a), normal(b))
}

var samples = []struct {
	format           format.Format
	name, text, want string
}{
	{"hyperbench", "a.txt", "% c\n<defVar: x>\nR (é, b), // c\n\"S s\"(b,\n\"c,d\") T().\n", "3: R(b|é) S s(b|c,d) T()"},
	{"list", "a", "# c\né b c\n\"d \"\"x\"\"\" b # c\n", `4: e1(b|c|é) e2(b|d "x")`},
	{"list", "a.csv", "New York,é,c\n\"d,e\", c,\n", "4: e1(New York|c|é) e2(c|d,e)"},
	{"list", "a.csv", "sep=;\na,1;b;c\nb;;d\n", "4: e1(a,1|b|c) e2(b|d)"},
	{"pairs", "a.txt", "weight\tEdge ID\tnode\n1\tR\té\n1\tR\tb c\n2\tS\té\n", "2: R(b c|é) S(é)"},
	{"pace", "a.hgr", "c c\np htd 4 2\n2 2 3\nc\n1 1 2\n", "4: 1(1|2) 2(2|3)"},
	{"pace", "a.hgr", "p hs 3 2\n1 2\n2 3\n", "3: e1(1|2) e2(2|3)"},
	{"pace", "a", "p tw 4 2\n1 2\n2 3\n", "4: 1|2 2|3"},
	{"hmetis", "a.hgr", "% c\n2 3 11\n9 1 2\n0 2 3\n5\n0\n5\n", "3: e1(1|2) e2(2|3)"},
	{"hif", "a", `{"nodes": [{"node": "é"}],` + "\n" + `"incidences": [{"edge": 1.0, "node": "a\n", "attrs": {"a": [1]}}]}` + "\n", "2: 1(a\n)"},
	{"konect", "out.a", "% bip unweighted\n% 2 3 2\n1 1\n2 1\n", "3: 1(1|2) 2()"},
	{"konect", "out.a", "% sym dynamic\n1 2 1\n2 7 1\n2 1 -1\n", "3: 2|7"},
	{"cnf", "a", "c c\np cnf 4 2\n1 -2\n0 2 3 0\n%\n0\n", "4: e1(1|2) e2(2|3)"},
	{"mtx", "a", "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 3\n2 1 1.5D0\n3 2 -1\n3 1 0\n", "3: 1|2 2|3"},
	{"mtx", "a", "%%MatrixMarket matrix array integer general\n1 2\n0\n4\n", "3: c2|r1"},
	{"mtx", "a", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n1\n", "3: 1|2 2|3"},
	{"edgelist", "a.el", "é b {'weight': 4, 'x': 1}\nb \"c d\"\n", "3: b|c d b|é"},
	{"edgelist", "a.edges", "source;target\n1;2;0,5\n2;3;1,5\n", "3: 1|2 2|3"},
	{"edgelist", "a", "(0, 0) (0, 1) {}\n(0, 1) é {'w': 1}\n", "3: (0, 0)|(0, 1) (0, 1)|é"},
	{"edgelist", "a", "\"from\" \"to\"\n\"1\" \"é\" \"b\"\n\"2\" \"b\" \"c\"\n", "3: b|c b|é"},
	{"adjlist", "a.adjlist", "a b é\nb\nd\n", "4: a|b a|é"},
	{"matrix", "a.csv", ",é,b,c\nR,1,0.5,0\nS,,1,1\n", "3: R(b|é) S(b|c)"},
	{"matrix", "a", "a\tb\tc\nb\t1\t0\t1\na\t0\t1\t0\nc\t0\t1\t0\n", "3: a|b b|c"},
	{"dimacs", "a", "c c\np edge 3 2\nn 1 5\ne 1 2\ne 2 3\n", "3: 1|2 2|3"},
	{"metis", "a.graph", "3 2 11 2\n1 1 2 9\n1 1 1 9 3 9\n1 1 2 9\n", "3: 1|2 2|3"},
	{"graph6", "a", "DQc\n", "5: 0|2 0|4 1|3 3|4"},
	{"sparse6", "a", ":Fa@x^\n", "7: 0|1 0|2 1|2 5|6"},
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	w.Write([]byte(text))
	w.Close()
	return b.String()
}

func zstded(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest))
	return string(w.EncodeAll([]byte(text), nil))
}

func must(text string, err error) string {
	if err != nil {
		panic(err)
	}
	return text
}

var savedAs = map[string]func(string) string{
	"clean":           func(s string) string { return s },
	"byte-order mark": func(s string) string { return "\ufeff" + s },
	"CRLF":            func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":              func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"no last newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"blank lines":     func(s string) string { return "\n" + strings.ReplaceAll(s, "\n", "\n\n") },
	"trailing spaces": func(s string) string { return strings.ReplaceAll(s, "\n", "  \n") },
	"Windows-1252":    func(s string) string { return must(charmap.Windows1252.NewEncoder().String(s)) },
	"UTF-16": func(s string) string {
		return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
	},
	"UTF-16 unmarked": func(s string) string {
		return must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(s))
	},
	"gzip": gzipped,
	"zstd": zstded,
}

func TestSamplesAsPeopleSaveThem(t *testing.T) {
	for _, s := range samples {
		forms := maps.Clone(savedAs)
		if slices.Contains([]format.Format{"hyperbench", "pairs", "pace", "hmetis", "konect", "cnf", "mtx", "dimacs", "metis"}, s.format) {
			forms["title"] = func(s string) string { return "Export of our data (March)\n\n" + s }
		}
		for form, save := range forms {
			for _, r := range []io.Reader{strings.NewReader(save(s.text)), iotest.OneByteReader(strings.NewReader(save(s.text)))} {
				d, err := readFrom(r, s.name, format.Options{})
				if err != nil {
					t.Errorf("%q, %s: %v", s.text, form, err)
				} else if d.Format != s.format || show(d) != s.want {
					t.Errorf("%q, %s: got %s %q, want %q", s.text, form, d.Format, show(d), s.want)
				}
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	for _, c := range [][3]string{
		{"a.hg", "R(é,price S(b).", `a.hg:1:11: expected "," or ")" after vertex "price", found "S(b)."`},
		{"a", "p edge 2 1\ne 1 2 red\n", `a:2:7: expected a weight, found "red"`},
		{"a.patoh", "1 4 2 4 2\n\u2003\n", `a.patoh:2:1: expected the weight of an edge`},
		{"a.hg", "R(a),\n S(b), R(c).", `a.hg:2:8: there is already an edge named "R"`},
		{"a.hg", "R(a). S(b).", `a.hg:1:7: text follows the final "."`},
		{"a", " \n", "a:1:1: the input is empty"},
		{"a", "a b\n\"c d\n", "a:2:1: this quoted name is not closed"},
		{"a", "a b c d e f g h\nc\x00\n", "a:2:2: a zero byte"},
		{"a", "PK\x03\x04 and so on", "zip archive"},
		{"a.el", "1 2\n3\n", "a.el:2:2: expected two vertices"},
		{"a", "p htd 2000000000 1\n", "a:1:7: the header declares 2,000,000,000 vertices, above the limit"},
		{"a", ":~~@?????\n", "above the limit"},
		{"a", "p htd 3 2\n1 1 4\n", "a:2:5: expected a vertex from 1 to 3"},
		{"a", "p htd 3 2\n1 1\n1 2\n", "a:3:1: there is already an edge numbered 1"},
		{"a", "1 1\np htd 3 1\n", "a:1:1: expected a header"},
		{"a", "p hs 3 1\n1\n2\n", "a:3:1: the header declares 1 edge, and here is one more"},
		{"a.hgr", "3 3\n1 2\n2 3\n", "declares 3 edges, but the file has 2"},
		{"a.hgr", "1 3 1\n5 1 7\n", "a.hgr:2:1: expected a vertex from 1 to 3"},
		{"a.graph", "3 1\n2\n3\n\n", "a.graph:2:1: vertex 1 lists 2 as a neighbour, but 2 does not list 1"},
		{"a", "p cnf 2 2\n1 2 0\n", "declares 2 clauses, but the file has 1"},
		{"a", "p edge 3 1\ne 1 2\ne 2 3\n", "declares 1 edge, but the file has 2"},
		{"a", "% sym unweighted\n% 2 3 3\n1 2\n", "declares 2 lines"},
		{"a", "%%MatrixMarket matrix array real general\n30000000 30000000\n1\n", "but the file has 1"},
		{"a", "[[1, 2],\n [2, 3]", "a:2:8: a bracket is never closed"},
		{"a", "{1, 2}\n{2, 3]\n", "a:2:6: expected edges in brackets"},
		{"a", "strict graph g {\n a -- b\n}\n", "DOT"},
		{"a", "<?xml version=\"1.0\"?>\n<graphml>\n", "XML"},
		{"a.g6", "DQ\n", "takes 2 characters"},
		{"a", `{"incidences":[{"edge":1.5,"node":1}]}`, "a:1:24: expected a string or a whole number"},
		{"a", `{"metadata":{"a":` + strings.Repeat("[", 300), "Options.MaxDepth"},
	} {
		_, err := read(c[0], c[1])
		if _, placed := errors.AsType[*format.Error](err); !placed || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want %q", c[1], err, c[2])
		}
	}
	bomb := gzipped(strings.Repeat("a b\n", 1<<20))
	if _, err := readFrom(strings.NewReader(bomb), "a", format.Options{MaxBytes: 1 << 20}); err == nil || !strings.Contains(err.Error(), "Options.MaxBytes") {
		t.Errorf("got %v", err)
	}
}

func TestAFileCutShortIsAnError(t *testing.T) {
	list := strings.Repeat("a b c\nb c d\n", 20)
	for name, text := range map[string]string{"a.hg": "R(a,b),\nS(b,c), T(c).", "a.gz": gzipped(list), "a.zst": zstded(list), "a.json": `{"incidences":[]}`} {
		for end := range len(text) {
			if d, err := read(name, text[:end]); err == nil {
				t.Errorf("%s cut to %d bytes reads as %s", name, end, show(d))
			}
		}
	}
}

func TestQuirksGetOneWarning(t *testing.T) {
	for _, c := range [][3]string{
		{"a", "1 2\n2 3\n", "Options.Format` edgelist"},
		{"a", "2 3\n1 2 3\n2 3\n", "Options.Format` hmetis"},
		{"a", "(0, 1) (1, 2)\n(1, 2) (2, 3)\n", "if each is a vertex"},
		{"a", "1 2 100\n2 3 200\n3 4 300\n4 1 400\n", "column 3 looks like a time"},
		{"a.edges", "1 2 3\n3 4 5\n", "Options.Format` list"},
		{"a", "a a b\nb b c\n", "2 repeated vertices"},
		{"a", "a b c\nb c d\nc,d e f\n", `read "c,d" as one name`},
		{"a", "Baskets\n1 2 3\n2 3 4\n3\n", "title"},
		{"a", "a, b, d\nb, c\nc a\n", `read "c a" as one name`},
		{"a", "1,2,3\n3,4,5\n5,6,1.\n", `read "1." as one name`},
		{"a", "a，b\nb，c\n", "as one name"},
		{"a", "edge,nodes\nR,\"a,b\"\n", "as one vertex"},
		{"a", "table column\ncolumn row\nrow table\n", "comes again below"},
		{"a", "1 2 0.5\n2 3 0.7\n", "column 3 looks like a weight"},
		{"a", "e1: a b\ne2: b c\n", "to name an edge"},
		{"a", "edge,node1,node2\nR,a,b\n", "`Options.Skip` 1"},
		{"a", "node1,node2,node3\na,b,c\n", "`Options.Skip` 1"},
		{"a", "#a b\nb c d\nc #a\n", "a:1:1: skipped as a comment"},
		{"a", "p htd 3 2\n1 1 2\n2 2", "a:3:4: the last line has no line break"},
		{"a", strings.Repeat("% padding\n", 70_000) + "a b c\n", "all comments"},
		{"a.el", "1 1\n2 2\n", "2 self-loops"},
		{"a.el", "1 2\n2 1\n1 2\n", "2 repeats of an edge"},
		{"a", "p cnf 2 1\n1 2 0\n0\n", `stray final "0"`},
		{"a", "p hs 2 2\n1 2 0\n1 0\n", `stray final "0"`},
		{"a.hgr", "2 2\n\n1 2\n", "empty edge"},
		{"a", "caf\u00e9 cafe\u0301 x\n", "look alike"},
		{"a", "caf\xe9 b c\n", "Windows-1252"},
		{"a", `{"incidences":[{"edge":1,"node":1},{"edge":"1","node":2}]}`, "the same edge"},
	} {
		if d, err := read(c[0], c[1]); err != nil || len(d.Warnings) != 1 || !strings.Contains(d.Warnings[0].Error(), c[2]) {
			t.Errorf("%q: got %+v, %v; want %q", c[1], d, err, c[2])
		}
	}
}

func TestListsByHand(t *testing.T) {
	for text, want := range map[string]string{
		"{1,2,3}\n{3, 4}\n":                        "4: e1(1|2|3) e2(3|4)",
		"[['a b', \"c\"],\n ('c',)]":               "2: e1(a b|c) e2(c)",
		"1,2;\n2,3,4;\n":                           "4: e1(1|2) e2(2|3|4)",
		"# format: edgelist\ngraph art {}\n":       "2: art|graph",
		"Our links\nweight,target,source\n1,a,b\n": "2: a|b",
		"AB\nAC\n":                    "2: e1(AB) e2(AC)",
		"% sym group\n1 2 3\n":        "3: e1(1|2|3)",
		"Source,Target,Type\na,b,x\n": "2: a|b",
	} {
		if d, err := read("a", text); err != nil || show(d) != want {
			t.Errorf("%q: got %+v, %v", text, d, err)
		}
	}
}

func TestWhatIsWrittenIsDetected(t *testing.T) {
	for _, first := range [][]string{{"item", "set"}, {"Bw"}, {"<def"}, {"."}, {"{}"}, {"[a]"}, {"p", "hs", "1"}, {"from", "to"}, {"graph", "["}} {
		var b hypergraph.Builder
		b.AddEdge(first[0], first...)
		want := &format.Document{Hypergraph: b.Build()}
		for _, f := range []format.Format{format.List, format.HyperBench} {
			var text strings.Builder
			format.Write(&text, want, f)
			if d, err := read("a", text.String()); err != nil || d.Format != f || d.Hypergraph.NumIncidences() != want.Hypergraph.NumIncidences() {
				t.Errorf("%q: got %+v, %v", &text, d, err)
			}
		}
	}
}

func TestQuotedLineBreakAndOddComment(t *testing.T) {
	for text, want := range map[string]string{"vertex,edge\n\"a\nb\",R\nc,R\n": "2: R(a\nb|c)", "c (a,\np edge 1 0\n": "1: "} {
		if d, err := read("a", text); err != nil || show(d) != want {
			t.Errorf("%q: got %+v, %v", text, d, err)
		}
	}
}

func TestLinesOfManyMegabytes(t *testing.T) {
	var list, edges strings.Builder
	for i := range 400_000 {
		fmt.Fprintf(&list, "名%d ", i)
		fmt.Fprintf(&edges, "e%d(名%d),", i, i)
	}
	for _, text := range []string{list.String(), edges.String() + "."} {
		if d, err := read("a", text); err != nil || d.Hypergraph.NumVertices() != 400_000 {
			t.Error(err)
		}
	}
}

func renamed(t *rapid.T, shape *hypergraph.Hypergraph) *hypergraph.Hypergraph {
	names := rapid.SliceOfNDistinct(rapid.StringOfN(rapid.RuneFrom([]rune(`ap1 ,;."'\#%()=-<{|/é名`+"\t")), 1, 3, -1), 5, 5, rapid.ID).Draw(t, "names")
	var b hypergraph.Builder
	for v := range shape.NumVertices() {
		b.AddVertex(names[v])
	}
	for e := range shape.NumEdges() {
		var members []string
		for _, v := range shape.Edge(e) {
			members = append(members, names[v])
		}
		b.AddEdge(names[e], members...)
	}
	return b.Build()
}

// What is written reads back the same, unless a loss was reported; and then at
// least the incidences are as many.
func TestRoundTrip(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		h, g := fuzz.Hypergraphs(5).Draw(t, "h"), fuzz.Graphs(9).Draw(t, "g")
		documents := []*format.Document{{Hypergraph: h}, {Hypergraph: renamed(t, h)}, {Graph: g}}
		for i := 0; i < len(documents); i++ {
			d := documents[i]
			for _, f := range format.Formats() {
				var text bytes.Buffer
				lost, err := format.Write(&text, d, f)
				if err != nil {
					continue
				}
				written := text.String()
				back, err := readFrom(&text, "a", format.Options{Format: f})
				if err != nil {
					t.Fatalf("%s: %v\n%s", f, err, written)
				}
				if (back.Graph == nil) != (d.Graph == nil) {
					continue
				}
				if len(lost) == 0 && !same(back, d) || d.Graph != nil && back.Graph.NumEdges() != g.NumEdges() ||
					d.Graph == nil && back.Hypergraph.NumIncidences() != h.NumIncidences() {
					t.Fatalf("%s: wrote %q, read %q, lost %v\n%s", f, show(d), show(back), lost, written)
				}
				// The second trip has numbers for names. Many formats give the same document.
				known := func(other *format.Document) bool {
					return (other.Graph == nil) == (back.Graph == nil) && same(other, back) && show(other) == show(back)
				}
				if i < 3 && !slices.ContainsFunc(documents, known) {
					documents = append(documents, back)
				}
			}
		}
	})
}

func TestPublicFilesThatMustBeRefused(t *testing.T) {
	for _, pattern := range []string{"hif/non-compliant/*", "pace/htd2019-checker/invalid_input/*"} {
		paths, _ := filepath.Glob(testenv.Data(t, pattern))
		for _, path := range paths {
			if _, err := format.ReadFile(path); err == nil {
				t.Errorf("read %s", path)
			}
		}
	}
}

func ExampleReadFile() {
	h, err := format.ReadFile("../../examples/triangle.hg")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(h.NumEdges(), h.EdgeName(0))
	// Output: 4 supplies
}

func ExampleReadGraphFile() {
	_, err := format.ReadGraphFile("../../examples/triangle.hg")
	fmt.Println(err)
	// Output: ../../examples/triangle.hg: read as hyperbench, this is a hypergraph and not a graph
}

func ExampleRead() {
	for d, err := range format.Read(strings.NewReader("Bg\nBw\nB\n"), "graphs.g6", format.Options{}) {
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println(d.Format, d.Graph.NumEdges())
	}
	// Output:
	// graph6 2
	// graph6 3
	// graphs.g6:3:1: a graph of 3 vertices takes 1 character after its size, but this line has 0
}

func ExampleWrite() {
	h := hypergraph.New(3, [][]int32{{0, 1}, {}})
	lost, err := format.Write(os.Stdout, &format.Document{Hypergraph: h}, format.HyperBench)
	fmt.Println(lost, err)
	// Output:
	// e1(v1,v2),
	// e2().
	// [1 isolated vertex] <nil>
}
