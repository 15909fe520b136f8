package format

// What GML, GraphML, GEXF and node-link JSON share: nodes with ids and labels, and links between ids.
//
// A hypergraph is written as its incidence graph. Each node has "bipartite" 0 for a
// vertex or 1 for an edge, as in NetworkX. The graph's attribute "nestpoint" holds
// the tags below, which say how to get back what was written.

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

const (
	tagKey        = "nestpoint"
	tagHypergraph = "hypergraph"
	tagPrefixed   = "prefixed" // names start with "v:" or "e:"
	tagEscaped    = "escaped"  // names have Go's backslash escapes
)

const secondGraph = "the file holds a second graph; save each in a file of its own"

type networkNode struct {
	label, name       string
	hasLabel, hasName bool
	side              string
	declared          bool
	line              int // of the first mention
}

type network struct {
	*parser
	ids   names.Table
	nodes []networkNode
	ends  []int32
	tags  []string
}

func (n *network) mention(id string) int32 {
	if int64(n.ids.Bytes())+int64(len(id)) > 3<<30 {
		n.fail(nil, "the names in the input take more than 3 GiB")
	}
	v, added := n.ids.Intern(id)
	if added {
		n.checkSize(len(n.nodes))
		n.nodes = append(n.nodes, networkNode{line: n.number})
	}
	return v
}

func (n *network) declare(id string) int32 {
	v := n.mention(id)
	if n.nodes[v].declared {
		n.fail(nil, "a second node has the id "+textio.Excerpt(id))
	}
	n.nodes[v].declared = true
	return v
}

func (n *network) link(source, target string) {
	n.ends = n.push(n.push(n.ends, n.mention(source)), n.mention(target))
}

// set keeps an attribute of a node, and reports whether it is one that matters.
func (node *networkNode) set(key, value string) bool {
	switch key {
	case "label", "Label":
		node.label, node.hasLabel = value, true
	case "name":
		node.name, node.hasName = value, true
	case "bipartite":
		node.side = strings.TrimSuffix(strings.TrimSpace(value), ".0")
	default:
		return false
	}
	return true
}

// setDrawnLabel takes the first text that an editor draws on a node, unless it has a label.
func (node *networkNode) setDrawnLabel(text string) {
	if text = strings.TrimSpace(text); text != "" && !node.hasLabel {
		node.set("label", text)
	}
}

// nodeNames names the nodes by their labels, or else their names, if each has
// its own, and otherwise by their ids.
func (n *network) nodeNames() *names.Table {
	for v, node := range n.nodes {
		if !node.declared {
			n.failOnLine(node.line, "no node has the id "+textio.Excerpt(n.ids.Name(int32(v))))
		}
	}
	for _, byLabel := range []bool{true, false} {
		table := new(names.Table)
		for _, node := range n.nodes {
			if ifElse(byLabel, node.hasLabel, node.hasName) {
				table.Intern(n.unescaped(ifElse(byLabel, node.label, node.name)))
			}
		}
		if int(table.Len()) == len(n.nodes) {
			return table
		}
	}
	if slices.ContainsFunc(n.nodes, func(node networkNode) bool { return node.hasLabel || node.hasName }) {
		n.drop("labels")
		n.warnFile("labels", "the nodes are named by their ids, since not every node has a label of its own")
	}
	return &n.ids
}

func (n *network) unescaped(name string) string {
	if slices.Contains(n.tags, tagEscaped) {
		if plain, err := strconv.Unquote(`"` + name + `"`); err == nil {
			return plain
		}
	}
	return name
}

func (n *network) finish() {
	table := n.nodeNames()
	if !slices.Contains(n.tags, tagHypergraph) {
		n.deliverGraph(table, n.ends)
		return
	}
	refuse := func(v int32, cause string) {
		cause = "the graph is marked as a hypergraph, but node " + textio.Excerpt(table.Name(v)) + cause
		n.failOnLine(n.nodes[v].line, cause)
	}
	var vertices, edges names.Table
	index := make([]int32, len(n.nodes))
	for v := range table.Len() {
		side, name := n.nodes[v].side, table.Name(v)
		if side != "0" && side != "1" {
			refuse(v, ` has no "bipartite" of 0 or 1`)
		}
		if slices.Contains(n.tags, tagPrefixed) {
			name = strings.TrimPrefix(name, ifElse(side == "0", "v:", "e:"))
		}
		id, added := ifElse(side == "0", &vertices, &edges).Intern(name)
		if !added {
			refuse(v, " repeats a name")
		}
		index[v] = id
	}
	var row, column []int32
	for pair := range slices.Chunk(n.ends, 2) {
		v, e := pair[0], pair[1]
		if n.nodes[v].side == n.nodes[e].side {
			refuse(v, " is joined to its own side")
		} else if n.nodes[v].side == "1" {
			v, e = e, v
		}
		row, column = append(row, index[e]), append(column, index[v])
	}
	n.deliverHypergraph(&vertices, &edges, rows.FromPairs(edges.Len(), row, column))
}

// taggedGraph is a graph as it is written.
type taggedGraph struct {
	*incidence.Graph
	firstEdge int32 // of a hypergraph
	tags      []string
}

func tagGraph(g *incidence.Graph) taggedGraph {
	for v := range g.NumVertices() {
		if name := g.VertexName(v); !utf8.ValidString(name) || strings.ContainsFunc(name, outsideXML) {
			return taggedGraph{Graph: g, tags: []string{tagEscaped}}
		}
	}
	return taggedGraph{Graph: g}
}

func outsideXML(r rune) bool {
	isControl := r < ' ' && r != '\t' && r != '\n' && r != '\r'
	return isControl || r == 0xfffe || r == 0xffff || r == 0xfeff
}

func tagIncidences(h *hypergraph.Hypergraph) taggedGraph {
	g := tagGraph(incidence.Of(h))
	g.firstEdge, g.tags = h.NumVertices(), append(g.tags, tagHypergraph)
	if h.NumVertices() > 0 && g.VertexName(0) != h.VertexName(0) {
		g.tags = append(g.tags, tagPrefixed)
	}
	return g
}

func (g taggedGraph) hasSides() bool { return slices.Contains(g.tags, tagHypergraph) }

func (g taggedGraph) side(v int32) int { return ifElse(v < g.firstEdge, 0, 1) }

// label returns a name with character references for markup, for controls and for what is above highest.
func (g taggedGraph) label(v int32, highest rune) string {
	name := g.VertexName(v)
	if slices.Contains(g.tags, tagEscaped) {
		quoted := strconv.Quote(name)
		name = quoted[1 : len(quoted)-1]
	}
	var b strings.Builder
	for _, r := range name {
		switch {
		case r == '&':
			b.WriteString("&amp;")
		case r == '"':
			b.WriteString("&quot;")
		case r < ' ' || r > highest || r == '<' || r == '>':
			b.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
