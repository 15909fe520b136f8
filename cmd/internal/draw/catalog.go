package draw

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Catalog is the loops of a schema, table by table. The page holds each loop once, and its script shows those of the
// table that is picked.
type Catalog struct {
	Loops    []*schema.Loop
	Entries  []Entry // for the whole schema, and then for each table
	Meanings map[schema.LoopKind]string
	SQL      func(*schema.Loop) string // of a fork or shortcut
}

// Entry has the loops of one table, or of all.
type Entry struct {
	Name  string `json:"name"`
	Lists []List `json:"lists"`
}

// List is the loops of one kind.
type List struct {
	Kind schema.LoopKind `json:"kind"`

	// These are indices of Catalog.Loops: the routes that end at the table, those that start there, and the rest.
	To    []int `json:"to,omitempty"`
	From  []int `json:"from,omitempty"`
	Other []int `json:"other,omitempty"`

	// Cut says that the list may lack some.
	Cut bool `json:"cut,omitempty"`
}

// Len returns the number of loops.
func (l List) Len() int { return len(l.To) + len(l.From) + len(l.Other) }

// card is a loop as the page draws it. That is in HTML, so that long names fold on a narrow screen.
type card struct {
	Title      string
	From, To   string
	Routes     [][]stop // two, or none
	Ring       []stop
	OtherJoins []string
	SQL        string
}

func newCard(s *Subject, l *schema.Loop) card {
	if !hasRoutes(l) {
		title := fmt.Sprintf("%s loop of %d tables", l.Kind, len(l.Edges))
		return card{Title: title, Ring: cycleRing(s, l.Vertices, l.Edges).stops, OtherJoins: otherJoins(l)}
	}
	c := card{From: visible(s.Hypergraph.EdgeName(l.From)), To: visible(s.Hypergraph.EdgeName(l.To))}
	c.Title, c.SQL = fmt.Sprintf("%s from %s to %s", l.Kind, c.From, c.To), s.Catalog.SQL(l)
	for _, route := range l.Routes {
		c.Routes = append(c.Routes, routeStops(s, route, "onward"))
	}
	return c
}
