package format

// Node-link JSON has no specification. NetworkX gives each node an "id", by which "links" or
// "edges" refer to it. D3's examples also refer to a node by its name or its position, as
// NetworkX 1 did. Cytoscape, graphology and vis.js differ from these in a key or two.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: NodeLink, read: readNodeLink})

// nodeLinkReader keeps the links apart until it has all nodes, which may come after them.
type nodeLinkReader struct {
	network
	json   *jsonio.Reader
	hasIDs bool // else the id of a node is its position

	references names.Table // what the links call their ends, to which ends refers until all is read
	firstLines []int       // of each reference
}

// jsonNode holds the keys that may tell a node.
type jsonNode struct {
	networkNode
	id    string
	hasID bool
}

func readNodeLink(p *parser) {
	r := &nodeLinkReader{network: network{parser: p}, json: p.openJSON()}
	r.json.MaxDepth = min(r.json.MaxDepth, textio.HighestMaxDepth) // ids and nodes are read by recursion
	found := map[string]bool{}
	for key := range r.json.Object() {
		switch key := string(key); key {
		case "nodes":
			r.list(found, "nodes", r.node)
		case "links", "edges":
			r.list(found, "links", r.link)
		case "directed":
			if string(r.json.Literal("true or false")) == "true" {
				r.drop("directions")
			}
		case "multigraph":
			r.json.Skip()
		default:
			r.skipAttributes(r.json, "metadata")
		}
	}
	if len(found) < 2 {
		r.json.Fail(`node-link JSON requires the key "nodes", and "links" or "edges"`)
	}
	closeJSON(r.json)
	nodeOf := r.resolve()
	for i, reference := range r.ends {
		r.ends[i] = nodeOf[reference]
	}
	r.finish()
}

func (r *nodeLinkReader) list(found map[string]bool, what string, element func()) {
	if found[what] {
		r.json.Fail("this is a second list of " + what)
	}
	found[what] = true
	for range r.json.Array() {
		r.json.Peek()
		r.number = r.json.Line()
		element()
	}
}

func (r *nodeLinkReader) node() {
	node := jsonNode{networkNode: networkNode{declared: true, line: r.number}}
	r.describe(&node)
	if len(r.nodes) == 0 {
		r.hasIDs = node.hasID
	}
	if node.hasID != r.hasIDs {
		r.json.Fail(`some nodes have an "id", and others have none`)
	}
	if !node.hasID {
		node.id = strconv.Itoa(len(r.nodes))
	}
	if r.json.Err() == nil {
		v := r.declare(node.id)
		r.nodes[v] = node.networkNode
	}
}

// describe reads a node, which is an object or just an id.
func (r *nodeLinkReader) describe(node *jsonNode) {
	if r.json.Peek() != '{' {
		node.id, node.hasID = r.id(), true
		return
	}
	for key := range r.json.Object() {
		switch key, next := string(key), r.json.Peek(); {
		case key == "id", key == "key" && !node.hasID:
			node.id, node.hasID = r.id(), true
		case (key == "data" || key == "attributes") && next == '{':
			r.describeWithin(node)
		case (key == "label" || key == "name") && !strings.ContainsRune("{[n", rune(next)):
			node.set(key, r.id())
		default:
			r.skipAttributes(r.json, "attributes")
		}
	}
}

// describeWithin reads the keys of a node that lie one object deeper. Those outside it prevail.
func (r *nodeLinkReader) describeWithin(node *jsonNode) {
	var inner jsonNode
	r.describe(&inner)
	if !node.hasID {
		node.id, node.hasID = inner.id, inner.hasID
	}
	if !node.hasLabel && !node.hasName {
		inner.declared, inner.line = node.declared, node.line
		node.networkNode = inner.networkNode
	}
}

// id reads a string, a number, or the list that NetworkX makes of a tuple.
func (r *nodeLinkReader) id() string {
	switch r.json.Peek() {
	case 't', 'f':
		return strconv.FormatBool(r.json.Bool())
	case '[':
		var parts []string
		for range r.json.Array() {
			parts = append(parts, r.id())
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return string(jsonName(r.json))
}

// link reads an object with two ends, or a list of two.
func (r *nodeLinkReader) link() {
	ends := map[string]string{}
	if r.json.Peek() == '[' {
		for i := range r.json.Array() {
			if i < 2 {
				ends[[]string{"source", "target"}[i]] = r.id()
			} else {
				r.json.Fail("a link in brackets must have just two ends")
			}
		}
	} else {
		r.linkKeys(ends)
	}
	for _, keys := range [][2]string{{"source", "target"}, {"from", "to"}} {
		source, hasSource := ends[keys[0]]
		target, hasTarget := ends[keys[1]]
		if hasSource && hasTarget {
			r.refer(source)
			r.refer(target)
			return
		}
	}
	r.json.Fail(`a link needs a "source" and a "target"`)
}

func (r *nodeLinkReader) linkKeys(ends map[string]string) {
	for key := range r.json.Object() {
		switch key, next := string(key), r.json.Peek(); {
		case slices.Contains([]string{"source", "target", "from", "to"}, key) && next != 'n':
			var end jsonNode // D3's layout puts the whole node here
			if r.describe(&end); end.hasID || end.hasName {
				ends[key] = ifElse(end.hasID, end.id, end.name)
			}
		case key == "data" && next == '{' && len(ends) == 0:
			r.linkKeys(ends)
		default:
			r.skipAttributes(r.json, "attributes")
		}
	}
}

func (r *nodeLinkReader) refer(end string) {
	reference, added := r.references.Intern(end)
	if added {
		r.firstLines = append(r.firstLines, r.number)
	}
	r.ends = r.push(r.ends, reference)
}

// resolve returns the node of each reference. All references are ids, or else all are names,
// or else all are positions.
func (r *nodeLinkReader) resolve() []int32 {
	byID := r.lookUp(&r.ids)
	if !slices.Contains(byID, -1) {
		return byID
	}
	var named names.Table
	for _, node := range r.nodes {
		named.Intern(ifElse(node.hasName, node.name, node.label))
	}
	byName := r.lookUp(&named)
	if named.Len() == r.ids.Len() && !slices.Contains(byName, -1) {
		return byName
	}
	if byPosition := r.lookUp(names.FromZero(r.ids.Len())); !slices.Contains(byPosition, -1) {
		if slices.Max(byID) >= 0 {
			r.warnFile("positions", "read the ends of links as positions among the nodes, from 0, since "+
				textio.Excerpt(r.references.Name(int32(slices.Index(byID, -1))))+" is not the id of a node")
		}
		return byPosition
	}
	unknown := slices.Index(byID, -1)
	if slices.Max(byID) < 0 && slices.Contains(byName, -1) {
		unknown = slices.Index(byName, -1)
	}
	cause := fmt.Sprintf("the end %s of this link is not the %s of one node",
		textio.Excerpt(r.references.Name(int32(unknown))), ifElse(r.hasIDs, "id", "position or name"))
	panic(bailout{&Error{Name: r.name, Line: r.firstLines[unknown], Column: 1, Cause: cause}})
}

// lookUp returns where each reference is in a table, or -1.
func (r *nodeLinkReader) lookUp(table *names.Table) []int32 {
	found := make([]int32, r.references.Len())
	for i := range r.references.Len() {
		v, ok := table.Lookup(r.references.Name(i))
		found[i] = ifElse(ok, v, -1)
	}
	return found
}
