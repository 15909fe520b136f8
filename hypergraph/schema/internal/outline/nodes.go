package outline

import "slices"

// Nodes is a run of nodes. Beyond its ends lie zero nodes, so a reader may look ahead freely.
type Nodes []Node

// Is reports whether the node is that word or mark.
func (n Node) Is(text string) bool { return (n.Kind == Word || n.Kind == Mark) && n.Text == text }

// Opens reports whether the node is a group with that opener.
func (n Node) Opens(opener string) bool { return n.Kind == Group && n.Text == opener }

// IsName reports whether the node is a word or a string.
func (n Node) IsName() bool { return n.Kind == Word || n.Kind == String }

// At returns node i.
func (ns Nodes) At(i int) Node {
	if i < 0 || i >= len(ns) {
		return Node{}
	}
	return ns[i]
}

// Last returns the last node.
func (ns Nodes) Last() Node { return ns.At(len(ns) - 1) }

// From returns the nodes from i on.
func (ns Nodes) From(i int) Nodes { return ns[min(i, len(ns)):] }

// Lines splits at newlines and semicolons, and leaves out empty lines. A line goes on after a comma or colon, and
// before an opening brace.
func (ns Nodes) Lines() (lines []Nodes) {
	var line Nodes
	ended := false
	for _, n := range ns {
		if n.Is("\n") || n.Is(";") {
			ended = len(line) > 0 && !line.Last().Is(",") && !line.Last().Is(":")
			continue
		}
		if ended && !n.Opens("{") {
			lines, line = append(lines, line), nil
		}
		line, ended = append(line, n), false
	}
	if len(line) > 0 {
		lines = append(lines, line)
	}
	return lines
}

// List splits at commas, and leaves out newlines and empty items.
func (ns Nodes) List() []Nodes {
	items := []Nodes{nil}
	for _, n := range ns {
		if n.Is(",") {
			items = append(items, nil)
		} else if !n.Is("\n") {
			items[len(items)-1] = append(items[len(items)-1], n)
		}
	}
	return slices.DeleteFunc(items, func(item Nodes) bool { return len(item) == 0 })
}

// Arguments are those of a call.
type Arguments struct {
	Plain []Nodes
	Named map[string]Nodes // from key: value, or key => value
}

// Arguments reads a list of arguments.
func (ns Nodes) Arguments() Arguments {
	a := Arguments{Named: map[string]Nodes{}}
	for _, item := range ns.List() {
		switch {
		case item[0].IsName() && item.At(1).Is(":"):
			a.Named[item[0].Text] = item[2:]
		case item[0].IsName() && item.At(1).Is("=") && item.At(2).Is(">"):
			a.Named[item[0].Text] = item[3:]
		default:
			a.Plain = append(a.Plain, item)
		}
	}
	return a
}

// At returns plain argument i, or nil.
func (a Arguments) At(i int) Nodes {
	if i >= len(a.Plain) {
		return nil
	}
	return a.Plain[i]
}

// Literal returns the text of a lone string, and else "".
func (ns Nodes) Literal() string {
	if len(ns) != 1 || ns[0].Kind != String {
		return ""
	}
	return ns[0].Text
}
