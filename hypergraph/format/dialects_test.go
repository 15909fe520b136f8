package format_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/nestpoint/nestpoint/hypergraph/format"
)

var dialects = []struct {
	format     format.Format
	text, want string
}{
	{"cnf", "h 1 -2 0\n7 2 3 0\n", "3: e1(1|2) e2(2|3)"},
	{"cnf", "p wcnf 3 2 9\n9 1 2 0\n1 2 3 0\n", "3: e1(1|2) e2(2|3)"},
	{"cnf", "p wcnf 3 1\n3 1 2 0\n", "3: e1(1|2)"},
	{"cnf", "p wcnf 3 1\n3 1 2 0\nw 1 0.5\n", "3: e1(1|2|3)"},
	{"cnf", "p cnf 3 2\na 1 0\ne 2 3 0\nw 1 0.3\n1 2 0\nx2 -3 0\n", "3: e1(1|2) e2(2|3)"},
	{"hgf", "3 3\n1=1 2=true\n\n3=0.5\n", "3: e1(1|2) e2() e3(3)"},
	{"patoh", "0 3 2 4 3\n9 0 1\n9 1 2\n1 1 1\n", "3: e1(0|1) e2(1|2)"},
	{"mtx", "%%MatrixMarket matrix coordinate unsigned-integer symmetric\n2 2 1\n2 1 7\n", "2: 1|2"},
	{"gml", `graph [ node [ id 1 label "&eacute;" ] node [ id 2 label "b" ] edge [ source 1 target 2 ] ]`, "2: b|é"},
	{"gml", `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]`, "2: 1|2"},
	{"graphml", `<graphml><graph><node id="a"/><hyperedge id="R"><endpoint node="a"/></hyperedge></graph></graphml>`,
		"1: R(a)"},
}

func TestDialects(t *testing.T) {
	for _, c := range dialects {
		if d, err := read("a", c.text); err != nil || d.Format != c.format || show(d) != c.want {
			t.Errorf("%q: %+v, %v", c.text, d, err)
		}
	}
}

func TestEntitiesAreNotExpanded(t *testing.T) {
	_, err := read("a", `<!DOCTYPE graphml [<!ENTITY x "y">]><graphml><graph><node id="&x;"/></graph></graphml>`)
	if err == nil || !strings.Contains(err.Error(), "&x;") {
		t.Error(err)
	}
}

func TestMoreArchives(t *testing.T) {
	const text = "R(a,b).\n"
	var x, l bytes.Buffer
	xw, _ := xz.NewWriter(&x)
	xw.Write([]byte(text))
	xw.Close()
	lw, _ := lzma.NewWriter(&l)
	lw.Write([]byte(text))
	lw.Close()
	for _, packed := range []string{x.String(), l.String(), gzipped("R(a,") + gzipped("b).\n") + "\x00\x00\x00"} {
		if d, err := read("a", packed); err != nil || show(d) != "2: R(a|b)" {
			t.Errorf("%q: %v", packed, err)
		}
		if _, err := read("a", packed[:len(packed)-6]); err == nil {
			t.Errorf("%q was read though cut short", packed)
		}
	}
}

func fuzzDialect(f *testing.F, in format.Format) {
	for _, c := range dialects {
		if c.format == in {
			f.Add([]byte(c.text))
		}
	}
	fuzzReader(f, in)
}

func FuzzWCNF(f *testing.F)    { fuzzDialect(f, format.CNF) }
func FuzzHGF(f *testing.F)     { fuzzDialect(f, format.HGF) }
func FuzzPaToH(f *testing.F)   { fuzzDialect(f, format.PaToH) }
func FuzzGML(f *testing.F)     { fuzzDialect(f, format.GML) }
func FuzzGraphML(f *testing.F) { fuzzDialect(f, format.GraphML) }
