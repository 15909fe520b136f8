package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

// Repair prints what to remove from the side that --over names.
func (p Printer) Repair(in *Input, problem *ecb.Problem, removal *branch.Removal, over string) error {
	r := newRepaired(in, problem, removal, over)
	if p.JSON {
		return writeJSON(p.W, r)
	}
	goal, quality := "β-acyclic", "optimal"
	if in.Graph != nil {
		goal = "chordal bipartite"
	}
	if len(r.Removed) == 0 {
		p.explain(in).headline("nothing to remove, as it is " + goal + " (optimal)")
		return nil
	}
	if !r.Optimal {
		quality = "best found; at least " + english.Thousands(fmt.Sprint(r.LowerBound)) + " must go"
	}
	removed, all := english.Thousands(fmt.Sprint(len(r.Removed))), english.Plural(problem.Len(), elementNoun(in, over))
	p.explain(in).headline(fmt.Sprintf("remove %s of %s to make it %s (%s)", removed, all, goal, quality))
	fmt.Fprintln(p.W)
	if over == "both" {
		writeNames(p.W, "vertices:", r.RemovedVertices)
		writeNames(p.W, "edges:", r.RemovedEdges)
	} else {
		writeNames(p.W, "", r.Removed)
	}
	return nil
}

type repaired struct {
	jsonHead
	Removed    []string `json:"removed"`
	Optimal    bool     `json:"optimal"`
	LowerBound int      `json:"lower_bound"`

	// Under --over both, Removed is these two, one after the other.
	RemovedVertices []string `json:"removed_vertices,omitzero"`
	RemovedEdges    []string `json:"removed_edges,omitzero"`
}

func newRepaired(in *Input, p *ecb.Problem, removal *branch.Removal, over string) repaired {
	r := repaired{jsonHead: headOf(in), Removed: []string{}, Optimal: removal.Optimal(), LowerBound: removal.LowerBound}
	vertices := 0
	for _, element := range removal.Removed {
		name, isEdge := p.Name(element)
		if r.Removed = append(r.Removed, name); !isEdge {
			vertices++
		}
	}
	if over == "both" {
		r.RemovedVertices, r.RemovedEdges = r.Removed[:vertices], r.Removed[vertices:]
	}
	return r
}

// elementNoun says what is chosen.
func elementNoun(in *Input, over string) string {
	switch {
	case over == "both":
		return "element"
	case in.Graph != nil || over == "vertices":
		return "vertex"
	case in.HasTables():
		return "table"
	}
	return "edge"
}

// writeNames writes the names, if there are any, after a heading that may be empty.
func writeNames(w io.Writer, heading string, list []string) {
	words := strings.Fields(heading)
	for _, name := range list {
		words = append(words, names.Quote(name))
	}
	if len(list) > 0 {
		wrap(w, "    ", words)
	}
}
