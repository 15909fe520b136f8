package report

// This file puts the new loops of an input into words, or JSON.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/cmd/internal/since"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

// checkedSince is what check --since adds to a certificate.
type checkedSince struct {
	checked
	NewLoops []jsonLoop `json:"new_loops"`
}

// jsonLoop is a cycle in the certificate's form.
type jsonLoop struct {
	Kind      schema.LoopKind `json:"kind,omitempty"`
	From      string          `json:"from,omitempty"`
	To        string          `json:"to,omitempty"`
	Vertices  []string        `json:"vertices"`
	Edges     []string        `json:"edges"`
	BoundedBy boundedBy       `json:"bounded_by,omitzero"`
}

func checkedSinceOf(in *Input, c *certificate.Certificate, found Found) checkedSince {
	r := checkedSince{checkedOf(in, c), make([]jsonLoop, len(found.Loops))}
	for i, loop := range found.Loops {
		l := listedLoopOf(in, loop)
		r.NewLoops[i] = jsonLoop{l.Kind, l.From, l.To, l.Vertices, l.Edges, boundedByOf(in, found.Changes[loop].Cycle)}
	}
	return r
}

// CheckSince is Check where only new loops count.
func (p Printer) CheckSince(in *Input, c *certificate.Certificate, found Found) error {
	if p.JSON {
		return writeCertificate(p.W, in, c, checkedSinceOf(in, c, found))
	}
	const maxShown = 20
	e, shown, verdict := p.explain(in), found.Loops, "no new loop"
	if len(shown) > 0 {
		verdict = english.Plural(len(shown), "new loop")
	}
	e.headline(colour(len(shown) == 0, verdict) + " since " + found.Since + besidesAccepted(found.Accepted))
	switch {
	case c.Holds:
		e.paragraph("It is β-acyclic: it has no loop at all.")
	case len(shown)+found.Accepted > 0:
	case in.Kind == input.Schema:
		e.paragraph("It is not β-acyclic, but each column that lies on a loop lay on one before.")
	default:
		e.paragraph("It is not β-acyclic, but wherever a loop enters or leaves an edge, one did before.")
	}
	if !p.Full {
		shown = shown[:min(len(shown), maxShown)]
	}
	for i, l := range shown {
		if in.Kind == input.Schema {
			e.newLoopOfTables(i+1, l, found.Changes[l])
		} else {
			e.newLoopOfEdges(i+1, found.Changes[l])
		}
	}
	if more := len(found.Loops) - len(shown); more > 0 {
		e.paragraph(fmt.Sprintf("… and %s, none shorter (--full shows all).", english.Plural(more, "more new loop")))
	}
	e.howToAccept(found.AcceptFile, shown)
	return nil
}

func (e explanation) newLoopOfEdges(number int, change since.Loop) {
	places := shorten(e, change.For, 8, func(at since.Incidence) string {
		return e.vertex(at.Vertex) + " in " + e.edge(at.Edge)
	})
	e.heading(fmt.Sprintf("New loop %d, of %s, runs through %s:", number,
		english.Plural(len(change.Cycle.Edges), "edge"), strings.Join(places, ", ")))
	e.cycle(change.Cycle)
}

func (e explanation) newLoopOfTables(number int, l *schema.Loop, change since.Loop) {
	columns := shorten(e, change.Columns, 8, func(c since.Column) string {
		if c.Beside != "" {
			return fmt.Sprintf("%s (one vertex with %s)", e.column(c.TiedColumn), names.Printable(c.Beside))
		}
		return e.column(c.TiedColumn)
	})
	e.heading(fmt.Sprintf("New loop %d, a %s, runs through %s:", number, e.title(l), strings.Join(columns, ", ")))
	e.drawLoop(l)
	e.passages(aboutLoop(e.in, change.Cycle, certificate.BetaAcyclic))
	e.closingKeys(change.Keys)
}

func (e explanation) column(c schema.TiedColumn) string {
	return names.Printable(e.in.Hypergraph.EdgeName(c.Edge) + "." + c.Name)
}

// closingKeys gives each key a line that starts with its place, for an editor to follow.
func (e explanation) closingKeys(keys []schema.Tie) {
	switch {
	case e.in.JoinOn != schema.Keys:
		return
	case len(keys) == 0:
		e.paragraph("Its joins need no new key. A loop also arises when a key or table that cut across it is removed.")
		return
	}
	e.heading("It was closed by:")
	e.lines(shorten(e, slices.SortedStableFunc(slices.Values(keys), comparePlaces), 20, func(key schema.Tie) string {
		line := e.column(key.From) + " → " + e.column(key.To)
		if place := placeWords(key.Place); place != "" {
			return place + ": " + line
		}
		return line
	}))
}
