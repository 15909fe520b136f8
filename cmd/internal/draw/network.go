package draw

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// network is the incidence graph with the cycle marked, or the part of it around
// the cycle, or around the end of the elimination order.
type network struct {
	*Subject
	g     *incidence.Graph
	nodes []int32
	links [][2]int32
	cycle map[int32]bool
	title string
}

func (s *Subject) asGraph() *incidence.Graph {
	if s.Graph != nil {
		return s.Graph
	}
	return incidence.Of(s.Hypergraph)
}

func newNetwork(s *Subject, g *incidence.Graph, maxLinks int) *network {
	n := &network{Subject: s, g: g, cycle: map[int32]bool{}, title: shorten(s.Name, 80) + " is " + s.Verdict}
	var seeds []int32
	if cycle := s.Certificate.Cycle; cycle != nil {
		for i, v := range cycle.Vertices {
			if s.Graph == nil {
				seeds = append(seeds, s.Hypergraph.NumVertices()+cycle.Edges[i])
			}
			seeds = append(seeds, v)
		}
		for _, node := range seeds[:min(len(seeds), maxLinks)] {
			n.cycle[node] = true
		}
		n.title += "; the cycle is in bold"
	} else if order := s.Certificate.CBEO; len(order) > 0 {
		seeds = []int32{order[max(0, len(s.Certificate.EliminationOrder)-1)]}
		if s.Graph != nil {
			seeds[0] = order[len(order)-1]
		}
	}
	if int(max(n.g.NumVertices(), n.g.NumEdges())) <= maxLinks {
		n.grow(rows.Identity(n.g.NumVertices()), maxLinks+1)
		return n
	}
	n.grow(seeds[:min(len(seeds), maxLinks)], maxLinks)
	switch nodes, links := int(g.NumVertices()), int(g.NumEdges()); {
	case len(n.nodes) < nodes:
		n.title += cutTo(len(n.nodes), nodes, "node")
	case len(n.links) < links:
		n.title += cutTo(len(n.links), links, "link")
	}
	return n
}

func cutTo(shown, all int, noun string) string {
	return fmt.Sprintf(" (cut to %s of %s)", english.Thousands(strconv.Itoa(shown)), english.Plural(all, noun))
}

// grow takes the seeds, and then their surroundings while there are fewer links than maxLinks.
func (n *network) grow(seeds []int32, maxLinks int) {
	kept := map[int32]bool{}
	add := func(node int32) {
		kept[node], n.nodes = true, append(n.nodes, node)
		for _, other := range n.g.Neighbors(node) {
			if kept[other] && (len(n.links) < maxLinks || n.onCycle(node, other)) {
				n.links = append(n.links, [2]int32{other, node})
			}
		}
	}
	for _, node := range seeds {
		add(node)
	}
	for i := 0; i < len(n.nodes); i++ {
		for _, node := range n.g.Neighbors(n.nodes[i]) {
			if !kept[node] && len(n.links) < maxLinks {
				add(node)
			}
		}
	}
}

// onCycle tells a link too, by its ends, as the cycle has no chord.
func (n *network) onCycle(nodes ...int32) bool {
	return !slices.ContainsFunc(nodes, func(node int32) bool { return !n.cycle[node] })
}

func (n *network) label(node int32) (name string, isEdge bool) {
	const maxWidth = 80
	switch {
	case n.Graph != nil:
		return shorten(n.Graph.VertexName(node), maxWidth), false
	case node < n.Hypergraph.NumVertices():
		return shorten(n.Hypergraph.VertexName(node), maxWidth), false
	}
	return shorten(n.Hypergraph.EdgeName(node-n.Hypergraph.NumVertices()), maxWidth), true
}

// DOT writes the incidence graph for Graphviz.
func DOT(w io.Writer, s *Subject) error {
	const marked = `, color="#c2410c", penwidth=3`
	n, b := newNetwork(s, s.asGraph(), 2000), bufio.NewWriter(w)
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace // Graphviz reads entities in labels
	fmt.Fprintf(b, "graph {\n  graph [label=\"%s\", labelloc=t, layout=neato, overlap=false, sep=\"+8\", "+
		"outputorder=edgesfirst, fontname=Helvetica]\n", quote(n.title))
	fmt.Fprintln(b, "  node [fontname=Helvetica, style=filled, fillcolor=white]\n  edge [color=gray50]")
	for _, node := range n.nodes {
		name, isEdge := n.label(node)
		attributes := ""
		if isEdge {
			attributes = `, shape=box, fillcolor="#e3ecf8"`
		}
		if n.onCycle(node) {
			attributes += marked
		}
		fmt.Fprintf(b, "  n%d [label=\"%s\"%s]\n", node, quote(name), attributes)
	}
	for _, link := range n.links {
		fmt.Fprintf(b, "  n%d -- n%d", link[0], link[1])
		if n.onCycle(link[:]...) {
			fmt.Fprintf(b, " [%s]", marked[2:])
		}
		fmt.Fprintln(b)
	}
	fmt.Fprintln(b, "}")
	return b.Flush()
}

// mermaidText spells all but letters and digits as entity codes.
func mermaidText(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' {
			b.WriteRune(r)
		} else {
			b.WriteString("#" + strconv.Itoa(int(r)) + ";")
		}
	}
	return b.String()
}

// Mermaid writes the incidence graph as a flowchart, within the 500 links and
// 50,000 characters that Mermaid draws by default.
func Mermaid(w io.Writer, s *Subject) error {
	g := s.asGraph()
	for links := 450; ; links = links * 3 / 4 {
		if text := flowchart(newNetwork(s, g, links)); len(text) < 49_000 || links < 20 {
			_, err := io.WriteString(w, text)
			return err
		}
	}
}

func flowchart(n *network) string {
	b := new(strings.Builder)
	fmt.Fprintf(b, "flowchart LR\n  classDef cycle stroke:#c2410c,stroke-width:4px\n  classDef plain "+
		"fill:none,stroke:none\n  caption[\"%s\"]:::plain\n", mermaidText(n.title))
	for _, node := range n.nodes {
		name, isEdge := n.label(node)
		shape := "  n%d([\"%s\"])"
		if isEdge {
			shape = "  n%d[\"%s\"]"
		}
		fmt.Fprintf(b, shape, node, mermaidText(name))
		if n.onCycle(node) {
			fmt.Fprint(b, ":::cycle")
		}
		fmt.Fprintln(b)
	}
	for _, link := range n.links {
		line := "---"
		if n.onCycle(link[:]...) {
			line = "==="
		}
		fmt.Fprintf(b, "  n%d %s n%d\n", link[0], line, link[1])
	}
	return b.String()
}
