package report

import (
	"fmt"
	"strings"

	"github.com/nestpoint/nestpoint/belim/core"
	"github.com/nestpoint/nestpoint/internal/english"
)

type coreJSON struct {
	jsonHead
	Vertices []string `json:"core_vertices"`
	Edges    []string `json:"core_edges"`
	Order    []string `json:"elimination_order"`
	*widthJSON
}

type widthJSON struct {
	Width      int        `json:"width"`
	LowerBound int        `json:"lower_bound"`
	Sets       [][]string `json:"nest_sets"`
}

func coreJSONOf(in *Input, c *core.Core, sets *core.NestSets) coreJSON {
	h := in.Hypergraph
	r := coreJSON{jsonHead: headOf(in), Vertices: namesOf(c.Vertices, h.VertexName),
		Edges: namesOf(c.Edges, h.EdgeName), Order: namesOf(c.Order, h.VertexName)}
	if sets != nil {
		r.widthJSON = &widthJSON{sets.Width, sets.LowerBound, make([][]string, len(sets.Sets))}
		for i, set := range sets.Sets {
			r.Sets[i] = namesOf(set, h.VertexName)
		}
	}
	return r
}

// Core prints a core, and the nest-sets unless they are nil.
func (p Printer) Core(in *Input, c *core.Core, sets *core.NestSets) error {
	if p.JSON {
		return writeJSON(p.W, coreJSONOf(in, c, sets))
	}
	e, edge := p.explain(in), elementNoun(in, "edges")
	if len(c.Vertices) == 0 {
		e.headline("the core is empty, so it is β-acyclic")
	} else {
		e.headline("a core of " + english.Plural(len(c.Vertices), "vertex") + " and " +
			english.Plural(len(c.Edges), edge))
	}
	list(e, "Delete these vertices in this order, and each is a nest point when its turn comes:", c.Order, e.vertex)
	list(e, "These are left, and none of them is a nest point:", c.Vertices, e.vertex)
	list(e, "They lie in these "+edge+"s:", c.Edges, e.edge)
	if sets != nil {
		e.width(sets, sets.Sets[len(c.Order):])
	}
	return nil
}

func (e explanation) width(sets *core.NestSets, ofCore [][]int32) {
	text := fmt.Sprintf("The nest-set width is %d.", sets.Width)
	if sets.LowerBound < sets.Width {
		text = fmt.Sprintf("The nest-set width is between %d and %d; the search was stopped.", sets.LowerBound,
			sets.Width)
	}
	if len(ofCore) == 0 {
		e.paragraph(text)
		return
	}
	e.heading(text + " Delete the core in these sets, and the edges that meet each are nested outside it:")
	const cut = "\n" // no name has one, as it is printed
	inBraces := func(set []int32) string { return "{" + strings.Join(shorten(e, set, 40, e.vertex), cut) + "}" }
	for _, set := range shorten(e, ofCore, 20, inBraces) {
		wrap(e.w, "    ", strings.Split(set, cut))
	}
}
