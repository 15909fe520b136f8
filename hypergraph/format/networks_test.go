package format_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// networks are files of other programs. warning is a part of the only one, if there is to be any.
var networks = []struct {
	format              format.Format
	text, want, warning string
}{
	{"dimacs", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 7\n", "3: 1|2 2|3", ""},
	{"dimacs", "p min 3 2\nn 1 4\nn 3 -4\na 1 2 0 4 2\na 2 3 0 2 -1\n", "3: 1|2 2|3", ""},
	{"dimacs", "p asn 3 2\nn 2\na 2 1 9\na 2 3 8\n", "3: 1|2 2|3", ""},
	{"dimacs", "p other 3 1\ne 1 2\n", "3: 1|2", ""},
	{"pace", "p ocr 2 2 3\n1 3\n2 3\n2 4\n", "4: 1|3 2|3 2|4", ""},
	{"pace", "p ocr 1 2 2 1\n2\n1\n3\n1 2\n1 3\n", "3: 1|2 1|3", ""},
	{"graphml", `<graphml xmlns:y="y"><graph><node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel hasText="false"/>
		<y:NodeLabel>a b<y:LabelModel><y:Smart/></y:LabelModel>
		</y:NodeLabel><y:NodeLabel>second</y:NodeLabel></y:ShapeNode></data></node>
		<node id="n1"><data key="d4"><y:Label><y:Label.Text>c</y:Label.Text></y:Label></data></node>
		<node id="n2"><data key="d4"><y:Label Text="d"/></data></node>
		<edge source="n0" target="n1"><data key="d9"><y:Label Text="e"/></data></edge>
		<edge source="n1" target="n2"/></graph></graphml>`, "3: a b|c c|d", ""},
	{"gml", `graph [ node [ id 0 LabelGraphics [ text "a" fontSize 12 ] ] node [ id 1 label "b" ]
		edge [ source 0 target 1 ] ]`, "2: a|b", ""},

	{"pajek",
		"% c\n*Network n\n*Vertices 4\n1 \"é b\" 0.1 0.2 box\n3 c,d\n*Arcs :1 \"r\"\n1 2 0.5 c Red\n*Edges\n2: 2 3\n",
		"4: 2|c,d 2|é b", ""},
	{"pajek", "*vertices 4\n*edgeslist\n1 2 3\n4\n*ARCSLIST\n3 4\n", "4: 1|2 1|3 3|4", ""},
	{"pajek", "*Vertices 3\n*Matrix\n0 1 0\n1 0\n2.5\n0 2.5 0\n", "3: 1|2 2|3", ""},
	{"pajek", "*Vertices 5 3\n1 a\n2 b\n3 c\n4 a\n*Matrix\n1 0\n1 1\n0 1\n", "3: 5(b|c) a(a|b)", ""},
	{"pajek", "*Vertices 4 2\n*Edges\n1 3\n3 2\n", "2: 3(1|2) 4()", ""},
	{"pajek", "*Vertices 3\n1 \"a \\\"b\\\" c\" ic \"x\"\n2 \"&#34;\"\n3 \"d\\\"\n*Edges\n1 2\n2 3\n",
		`3: "|a "b" c "|d\`, ""},
	{"pajek", "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "2: 1|2", ""},
	{"pajek", "*partition p\n*vertices 2\n1\n1\n*network n\n*vertices 2\n*arcs\n1 2\n", "2: 1|2", ""},
	{"pajek", "*Vertices 3 1\n1 a\n2 b\n3 b\n*Edges\n1 2\n", "1: 2(a) 3()", `two vertices have the label "b"`},
	{"pajek", "*Vertices 2\n1 a\n", "2: ", "check that it is whole"},

	{"nodelink", `{"directed": true, "graph": {}, "nodes": [{"id": "é", "w": NaN}, {"id": 7}, {"id": [0, 1]}],
		"edges": [{"source": "é", "target": 7, "key": 0}, {"source": [0, 1], "target": 7}]}`, "3: (0, 1)|7 7|é", ""},
	{"nodelink", `{"links": [{"source": 0, "target": 1}], "nodes": [{"name": 1}, {"name": 2}, {"name": 0}]}`,
		"3: 1|2", ""},
	{"nodelink", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a",
		"target": {"name": "b"}}]}`, "2: a|b", ""},
	{"nodelink", `{"nodes": ["a", "b"], "edges": [[0, 1]]}`, "2: a|b", ""},
	{"nodelink", `{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}`, "2: 1|2", "as positions"},
	{"nodelink",
		`{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2}]}`, "2: a|b", ""},
	{"nodelink", `{"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
		"edges": [{"data": {"source": "a", "target": "b"}}]}`, "2: a|b", ""},

	{"gexf",
		`<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3"><meta/><graph><nodes><node id="0" label="é &amp; b"/>
	
			<node id="1" label="c"><attvalues><attvalue for="0" value="x"/></attvalues></node><node id="2" label="d"/></nodes>
		<edges><edge source="0" target="1" weight="2"/></edges></graph></gexf>`, "3: c|é & b", ""},
	{"gexf", `<gexf><graph><nodes><node id="a"><nodes><node id="b"/><node id="c"/></nodes>
		<edges><edge source="b" target="c"/></edges></node></nodes></graph></gexf>`, "3: b|c", "within other nodes"},
	{"gexf", `<gexf><graph mode="dynamic"/></gexf>`, "0: ", "all times"},

	{"gmt", "# c\nset é\tna\ta\tb\t\t\nS\t\tb,1.0\t\"c,d\"\n", "3: S(b|c,d) set é(a|b)", ""},
	{"gmt", "R\tna\ta\nR\tna\tb\n", "2: R#2(b) R(a)", "already a set"},
	{"gmt", "R\ta\tb\nS\tb\tc\n", "2: R(b) S(c)", `"b" is a gene elsewhere`},
	{"gmt", "R\tna\ta,b\n", "1: R(a,b)", "as one gene"},
	{"gmt", "name\tdescription\tgenes\nR\tna\ta\n", "1: R(a)", "header"},
}

func TestNetworks(t *testing.T) {
	for _, c := range networks {
		d, err := read("a."+string(c.format), c.text)
		switch {
		case err != nil:
			t.Errorf("%q: %v", c.text, err)
		case d.Format != c.format || show(d) != c.want || len(d.Warnings) != min(len(c.warning), 1):
			t.Errorf("%q: got %s %q, %v", c.text, d.Format, show(d), d.Warnings)
		case c.warning != "" && !strings.Contains(d.Warnings[0].Error(), c.warning):
			t.Errorf("%q: got %v, want %q", c.text, d.Warnings[0], c.warning)
		}
	}
}

func TestGeneSetsUnderAnotherName(t *testing.T) {
	for text, want := range map[string]format.Format{
		"R\t\ta\tb\tc\t\nS\t\tb\tc\t\n":                 format.GMT,
		"R\thttp://x/R\ta\tb\tc\nS\thttp://x/S\tb\tc\n": format.GMT,
		"a\tb\tc\td\nb\tna\tc\n":                        format.List,
	} {
		if d, err := read("a.txt", text); err != nil || d.Format != want {
			t.Errorf("%q: got %+v, %v", text, d, err)
		}
	}
}

func TestBadNetworks(t *testing.T) {
	for _, c := range [][3]string{
		{"dimacs", "p geom 2 2\nv 0 0\nv 1 1\n", `the header "p geom" names an unknown kind of problem`},
		{"dimacs", "p edge 3 1\ne 1 2 3 4\n", "a:2:9: expected the end of the line"},
		{"pace", "p sat 2\n(*(1 2))\n", `a:1:8: the header "p sat" names an unknown kind of problem`},
		{"pace", "p ocr 1 2 2 1\n2\n", "declares 3 ordered vertices, but the file has 1"},
		{"pace", "p ocr 30000000 30000000 0\n", "a:1:16: the header declares 60,000,000 vertices, above the limit"},
		{"pajek", "*Vertices 2000000000\n", "a:1:11: the header declares 2,000,000,000 vertices, above the limit"},
		{"pajek", "*Vertices 2\n*Edges\n1 3\n", "a:3:3: expected a vertex from 1 to 2"},
		{"pajek", "*Vertices 2\n*Edges\n1\n", "a:3:2: expected a vertex"},
		{"pajek", "*Vertices 2\n1 a\n1 2\n", "a:3:1: there is already a vertex numbered 1"},
		{"pajek", "*Vertices 2\n1 \"a\n", "a:2:3: this label has no closing quote"},
		{"pajek", "*Vertices 3 2\n*Edges\n1 2\n", "vertices 1 and 2 are of the same"},
		{"pajek", "*Vertices 2\n*Matrix\n0 1\n1\n", "declares 4 matrix entries, but the file has 3"},
		{"pajek", "*Vertices 0\n*Matrix\n0\n", "a:3:1: the header declares 0 matrix entries, and here is one more"},
		{"pajek", "*Vertices 2\n*Events\n", `a:2:1: expected *Vertices, *Edges`},
		{"pajek", "*Vertices 5 3\n*Matrix\n1 1 0\n0 1 1\n", "a:3:5: the header declares rows of 2 numbers"},
		{"pajek", "*Edges\n1 2\n", "a:1:1: expected a header"},
		{"nodelink",
			"{\"nodes\": [{\"id\": \"a\"}],\n\"links\": [" + strings.Repeat("[\"a\", \"a\"],\n", 5000) + `["a", "b"]]}`,
			`a:5002:1: the end "b" of this link`},
		{"nodelink", "{\"nodes\": [1,\n1], \"links\": []}", `a:2:1: a second node has the id "1"`},
		{"nodelink", `{"nodes": [1], "links": [{"source": 1}]}`, `a link needs a "source" and a "target"`},
		{"nodelink", `{"nodes": [1]}`, "requires the key"},
		{"nodelink", `{"nodes": [` + strings.Repeat("[", 300), "Options.MaxDepth"},
		{"gexf", "<gexf><graph><edges>\n<edge source=\"a\" target=\"b\"/></edges></graph></gexf>",
			`a:2:1: no node has the id "a"`},
		{"gexf", `<gexf><graph><node id="a"/></graph></gexf>`, "not within the <nodes>"},
		{"gexf", "<gexf>" + strings.Repeat("<a>", 300), "Options.MaxDepth"},
		{"gmt", "R\tna\ta\nS na b\n", "a:2:1: expected the name of a set"},
	} {
		_, err := readFrom(strings.NewReader(c[1]), "a", format.Options{Format: format.Format(c[0])})
		if _, placed := errors.AsType[*format.Error](err); !placed || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want %q", c[1], err, c[2])
		}
	}
}

// For a matrix or two modes, the table may have the sizes either way round.
func TestPublicNetworks(t *testing.T) {
	for _, row := range testenv.Expected(t, "networks.tsv") {
		d, err := readPath(t, testenv.Data(t, row["file"]))
		switch {
		case err != nil:
			if !strings.Contains(row["must"], "refuse") {
				t.Error(err)
			}
		case sizesOf(d) == row["vertices"]+" "+row["edges"]:
		case sizesOf(d) == row["edges"]+" "+row["vertices"] && d.Graph == nil:
		case !strings.Contains(row["must"], "warn") || !namesAnotherReading(d):
			t.Errorf("%s: got %s, want %v", row["file"], sizesOf(d), row)
		}
	}
}

func TestAnEdgeListWarnsOfNamesWithSpaces(t *testing.T) {
	for name, warnings := range map[string]int{"New York": 1, "York": 0} {
		var b incidence.Builder
		b.AddEdge(name, "Leeds")
		lost, err := format.Write(io.Discard, &format.Document{Graph: b.Build()}, format.EdgeList)
		if err != nil || len(lost) != warnings || warnings > 0 && !strings.Contains(lost[0], "graphml") {
			t.Errorf("%s: lost %q, %v", name, lost, err)
		}
	}
}

func TestEachNetworkOfAPajekProject(t *testing.T) {
	const project = "*Network a\n*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n5\n6\n" +
		"*Network b\n*Vertices 2 1\n*Edges\n1 2\n"
	var got []string
	for d, err := range format.Read(strings.NewReader(project), "a.paj", format.Options{Format: format.Pajek}) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprint(d.Line, " ", show(d)))
	}
	if !slices.Equal(got, []string{"1 2: 1|2", "9 1: 2(1)"}) {
		t.Errorf("got %q", got)
	}
}

func TestANetworkCutShortIsAnError(t *testing.T) {
	for _, c := range networks {
		if c.format != format.NodeLink && c.format != format.GEXF {
			continue
		}
		for end := range len(c.text) {
			if d, err := readFrom(strings.NewReader(c.text[:end]), "a", format.Options{Format: c.format}); err == nil {
				t.Errorf("%q reads as %s", c.text[:end], show(d))
			}
		}
	}
}

func fuzzNetwork(f *testing.F, in format.Format) {
	for _, c := range networks {
		if c.format == in {
			f.Add([]byte(c.text))
		}
	}
	fuzzReader(f, in)
}

func FuzzPajek(f *testing.F)    { fuzzNetwork(f, format.Pajek) }
func FuzzNodeLink(f *testing.F) { fuzzNetwork(f, format.NodeLink) }
func FuzzGEXF(f *testing.F)     { fuzzNetwork(f, format.GEXF) }
func FuzzGMT(f *testing.F)      { fuzzNetwork(f, format.GMT) }

func TestNoLimitLetsANestedIDOverflowTheStack(t *testing.T) {
	text := `{"nodes": [{"id": ` + strings.Repeat("[", 200_000)
	_, err := readFrom(strings.NewReader(text), "in", format.Options{Format: format.NodeLink, MaxDepth: 1 << 30})
	if err == nil || !strings.HasSuffix(err.Error(), "nested more than 100000 deep") {
		t.Errorf("got %v, want the highest limit, and no advice to raise it", err)
	}
}
