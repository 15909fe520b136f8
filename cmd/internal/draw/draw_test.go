package draw

import (
	"encoding/xml"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/generate"
	"github.com/nestpoint/nestpoint/incidence"
)

func subjectOf(h *hypergraph.Hypergraph) *Subject {
	d := &format.Document{Hypergraph: h}
	return &Subject{Document: d, Certificate: belim.Check(h), Class: hierarchy.Classify(h), Name: "input"}
}

func subjectOfGraph(g *incidence.Graph) *Subject {
	d := &format.Document{Graph: g}
	return &Subject{Document: d, Certificate: belim.CheckGraph(g), Class: hierarchy.ClassifyGraph(g), Name: "input"}
}

// pictures draws s in every way, and requires that the SVG is well formed.
func pictures(t *testing.T, s *Subject) map[string]string {
	t.Helper()
	all := map[string]string{}
	writers := map[string]func(io.Writer, *Subject) error{"svg": SVG, "html": HTML, "dot": DOT, "mermaid": Mermaid}
	for kind, write := range writers {
		var b strings.Builder
		if err := write(&b, s); err != nil {
			t.Fatal(kind, err)
		}
		all[kind] = b.String()
	}
	if err := xml.Unmarshal([]byte(all["svg"]), new(struct{})); err != nil || strings.Contains(all["svg"], "NaN") {
		t.Fatalf("%v\n%s", err, all["svg"])
	}
	return all
}

func TestNamesStayText(t *testing.T) {
	const name = `"]<b>&`
	var b hypergraph.Builder
	b.AddEdge(name, name, "bell\a")
	b.AddEdge("second", "bell\a", "c")
	b.AddEdge("third", "c", name)
	cyclic := b.Build()
	escaped := map[string]string{"svg": "]&lt;b&gt;&amp;", "html": "]&lt;b&gt;&amp;", "dot": `\"]<b>&amp;`,
		"mermaid": "#34;#93;#60;b#62;#38;"}
	for _, h := range []*hypergraph.Hypergraph{cyclic, cyclic.KeepEdges([]int32{0, 1})} {
		for kind, text := range pictures(t, subjectOf(h)) {
			raw := kind != "dot" && strings.Contains(text, name) || strings.Contains(text, "\a")
			if raw || !strings.Contains(text, escaped[kind]) {
				t.Errorf("%s:\n%s", kind, text)
			}
		}
	}
}

func TestOnlyTheCycleIsMarked(t *testing.T) {
	all := pictures(t, subjectOf(hypergraph.New(4, [][]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}})))
	for _, c := range []struct {
		kind, mark string
		want       int
	}{{"mermaid", "===", 6}, {"mermaid", "---", 2}, {"dot", "penwidth", 12}, {"svg", `<rect class="edge"`, 3}} {
		if got := strings.Count(all[c.kind], c.mark); got != c.want {
			t.Errorf("%s has %d of %s, want %d", c.kind, got, c.mark, c.want)
		}
	}
}

func TestLargeInputsAreCutAndSaySo(t *testing.T) {
	ring, _ := generate.Cycle(1500, generate.Options{})
	tree, _ := generate.Tree(1500, generate.Options{})
	for _, h := range []*hypergraph.Hypergraph{ring, tree} {
		for _, s := range []*Subject{subjectOf(h), subjectOfGraph(incidence.Of(h))} {
			for kind, text := range pictures(t, s) {
				if !strings.Contains(strings.ToLower(text), "cut") || kind == "mermaid" && len(text) > 50_000 {
					t.Errorf("%s, %d bytes, for holds = %v", kind, len(text), s.Certificate.Holds)
				}
			}
		}
	}
}

func TestEmptyInputsAreDrawn(t *testing.T) {
	for _, s := range []*Subject{subjectOf(hypergraph.New(0, nil)), subjectOfGraph(incidence.New(0, nil))} {
		for kind, text := range pictures(t, s) {
			if !strings.Contains(text, "input") {
				t.Errorf("%s has no title", kind)
			}
		}
	}
}

// The caption claims this.
func TestTheColumnsOfARowAreNestedBelowIt(t *testing.T) {
	for seed := range uint64(50) {
		h, _ := generate.Interval(45, 45, 8, generate.Options{Seed: seed, Shuffle: true})
		s := subjectOf(h)
		m := newMatrix(s, s.Document)
		for row := range m.rows {
			marked := m.marked(row)
			for i := 1; i < len(marked); i++ {
				for _, below := range m.ones[marked[i-1]] {
					if below > row && !slices.Contains(m.ones[marked[i]], below) {
						t.Fatalf("seed %d, row %d: %v", seed, row, m.ones)
					}
				}
			}
		}
	}
}

func TestShortenFits(t *testing.T) {
	for _, name := range []string{strings.Repeat("ab", 30), strings.Repeat("注文", 30)} {
		if got := shorten(name, 11); columns.Width(got) > 11 || !strings.Contains(got, "…") || got[:3] != name[:3] {
			t.Errorf("%s became %s", name, got)
		}
	}
}
