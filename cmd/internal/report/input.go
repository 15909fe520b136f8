package report

import (
	"fmt"
	"strings"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Input is one hypergraph or graph, with the words that the command has for it.
type Input struct {
	*input.Input
	Remarks []string // what standard error says about it, which JSON repeats
}

// Label returns the name as it is shown to a person.
func (in *Input) Label() string { return textio.Label(in.Name) }

// HasTables reports whether the input is a schema or a query.
func (in *Input) HasTables() bool { return in.Kind == input.Schema || in.Kind == input.Query }

// Sizes counts the vertices and the edges.
func (in *Input) Sizes() (vertices, edges int32) {
	if in.Graph != nil {
		return in.Graph.NumVertices(), in.Graph.NumEdges()
	}
	return in.Hypergraph.NumVertices(), in.Hypergraph.NumEdges()
}

func (in *Input) vertexName(v int32) string {
	if in.Graph != nil {
		return in.Graph.VertexName(v)
	}
	return in.Hypergraph.VertexName(v)
}

// namesOf never returns nil, which JSON would write as null.
func namesOf(ids []int32, name func(int32) string) []string {
	all := make([]string, len(ids))
	for i, id := range ids {
		all[i] = name(id)
	}
	return all
}

// summary says how the input was read and what was found.
func (in *Input) summary() string {
	n, m := in.Sizes()
	found := fmt.Sprintf("%s and %s", english.Plural(n, "vertex"), english.Plural(m, "edge"))
	switch {
	case in.Kind == input.Query:
		found = english.Plural(m, "table occurrence")
	case in.JoinOn == schema.Keys:
		found = english.Plural(m, "table") + ", joined on foreign keys"
	case in.JoinOn == schema.Names:
		found = english.Plural(m, "table") + ", joined on column names"
	}
	return fmt.Sprintf("read as %s: a %s of %s", in.Reading, in.Kind, found)
}

// firstEdge shows how a format that was guessed took the first edge, or returns "".
func (in *Input) firstEdge() string {
	const maxShown = 8
	if _, edges := in.Sizes(); !in.Guessed || edges == 0 {
		return ""
	}
	quoted := func(v int32) string { return names.Quote(in.vertexName(v)) }
	if in.Graph != nil {
		for u, v := range in.Graph.Edges() {
			return "first edge: " + quoted(u) + " — " + quoted(v)
		}
	}
	members := in.Hypergraph.Edge(0)
	shown := namesOf(members[:min(len(members), maxShown)], quoted)
	if len(members) > maxShown {
		shown = append(shown, "…")
	}
	return "first edge: {" + strings.Join(shown, " ") + "}"
}

// HasKeys reports whether the loops of the input have kinds. Where they do, even the empty loop has one.
func (in *Input) HasKeys() bool { return in.Loop(nil, nil) != nil }

// LoopOf says of which kind a β-cycle is. A loop has no Kind if no keys are known, and in a graph no Edges.
func (in *Input) LoopOf(c *certificate.Cycle) *schema.Loop {
	if l := in.Loop(c.Vertices, c.Edges); l != nil {
		return l
	}
	return &schema.Loop{Vertices: c.Vertices, Edges: c.Edges}
}

// HasRoutes reports whether loops of a kind are shown as two routes of keys.
func HasRoutes(kind schema.LoopKind) bool { return kind == schema.Fork || kind == schema.Shortcut }
