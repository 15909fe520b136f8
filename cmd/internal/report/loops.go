package report

// This file puts a list of loops into words, or JSON.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/cmd/internal/since"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Found is the loops of one input, and which ones were sought.
type Found struct {
	Loops    []*schema.Loop
	More     bool                        // whether the limit left some out
	Accepted int                         // how many --accept left out
	Changes  map[*schema.Loop]since.Loop // what is new of each, under --since

	Kinds      []schema.LoopKind // those to name if there is no loop
	Scope      string            // such words as " through sale to firm"
	Since      string            // the label of the older input, if any
	AcceptFile string            // that of the file of accepted loops, if any
}

// Loops prints a list of loops.
func (p Printer) Loops(in *Input, found Found) error {
	if p.JSON {
		r := listedLoops{headOf(in), make([]listedLoop, len(found.Loops)), found.More}
		for i, l := range found.Loops {
			r.Loops[i] = listedLoopOf(in, l)
		}
		return writeJSON(p.W, r)
	}
	e := p.explain(in)
	e.headline(colour(len(found.Loops) == 0, headline(found)))
	for _, l := range found.Loops {
		fmt.Fprintf(e.w, "\n  %s\n", e.title(l))
		e.drawLoop(l)
	}
	kinds, _ := kindsOf(found.Loops)
	for _, kind := range kinds {
		if kind != "" {
			e.paragraph(kindMeanings[kind])
		}
	}
	if found.More {
		e.paragraph("There are more. --limit sets how many are listed, and 0 lists all.")
	}
	if found.Since != "" || found.AcceptFile != "" {
		e.howToAccept(found.AcceptFile, found.Loops)
	}
	return nil
}

// AuditSQL prints a query for each loop of a schema, and all else in comments. It reports whether every name could be
// quoted.
func (p Printer) AuditSQL(in *Input, model *schema.Model, found Found) (complete bool) {
	fmt.Fprintf(p.W, "-- %s: %s\n", names.Printable(in.Label()), names.Printable(headline(found)))
	complete = true
	for _, l := range found.Loops {
		query := model.AuditSQL(l)
		fmt.Fprintf(p.W, "\n%s\n", query)
		complete = complete && strings.HasSuffix(query, ";")
	}
	return complete
}

type listedLoops struct {
	jsonHead
	Loops []listedLoop `json:"loops"`
	More  bool         `json:"more,omitempty"`
}

type listedLoop struct {
	Kind     schema.LoopKind `json:"kind,omitempty"`
	From     string          `json:"from,omitempty"`
	To       string          `json:"to,omitempty"`
	Edges    []string        `json:"edges,omitempty"`
	Vertices []string        `json:"vertices"`
	Routes   [][]listedKey   `json:"routes,omitempty"`
}

type listedKey struct {
	Table         string   `json:"table"`
	Columns       []string `json:"columns"`
	Target        string   `json:"target"`
	TargetColumns []string `json:"target_columns"`
	File          string   `json:"file,omitempty"`
	Line          int      `json:"line,omitempty"`
}

func listedLoopOf(in *Input, l *schema.Loop) listedLoop {
	table := in.Hypergraph.EdgeName // not called for a graph, whose loops have no edges
	out := listedLoop{Kind: l.Kind, Edges: namesOf(l.Edges, table), Vertices: namesOf(l.Vertices, in.vertexName)}
	if !HasRoutes(l.Kind) {
		return out
	}
	out.From, out.To = table(l.From), table(l.To)
	for _, route := range l.Routes {
		var keys []listedKey
		for _, k := range route {
			keys = append(keys, listedKey{table(k.From), k.Columns, table(k.To), k.TargetColumns, k.Place.File,
				k.Place.Line})
		}
		out.Routes = append(out.Routes, keys)
	}
	return out
}

// kindMeanings says what each kind of loop means, and how it is mended.
var kindMeanings = map[schema.LoopKind]string{
	schema.Fork: "A fork is two routes of foreign keys to one table. No foreign key on them makes them agree, so a " +
		"row can belong to two different rows of that table. If they should agree, carry that table's key along both " +
		"routes, in composite foreign keys on columns that are not null. That also ends the loop.",
	schema.Shortcut: "A shortcut is a key beside a route of two keys to the same table. No foreign key on them makes " +
		"them agree. If they should, add the column of that key to the first key of the route, which makes it " +
		"composite.",
	schema.Tame: "A tame loop has a join tree once each table is extended by lookups on unique keys, so its join " +
		"can run in time linear in input plus output.",
	schema.Wild: "A wild loop may blow up, as its unique keys give it no join tree. If a query joins its tables all " +
		"the way round, " + mayBlowUp,
}

func kindNoun(kind schema.LoopKind) string {
	if HasRoutes(kind) {
		return string(kind)
	}
	return strings.TrimSpace(string(kind) + " loop")
}

// kindsOf returns the kinds in the order of their first loops.
func kindsOf(found []*schema.Loop) (kinds []schema.LoopKind, count map[schema.LoopKind]int) {
	count = map[schema.LoopKind]int{}
	for _, l := range found {
		if count[l.Kind] == 0 {
			kinds = append(kinds, l.Kind)
		}
		count[l.Kind]++
	}
	return kinds, count
}

// headline returns such words as "2 forks and 1 wild loop through sale".
func headline(found Found) string {
	age, scope := "", found.Scope
	if found.Since != "" {
		age, scope = "new ", scope+" since "+found.Since
	}
	var parts []string
	kinds, count := kindsOf(found.Loops)
	for _, kind := range kinds {
		parts = append(parts, english.Plural(count[kind], age+kindNoun(kind)))
	}
	if len(parts) == 0 {
		for _, kind := range found.Kinds {
			parts = append(parts, "no "+age+kindNoun(kind))
		}
	}
	text := "no " + age + "loop"
	if last := len(parts) - 1; last > 0 {
		text = strings.Join(parts[:last], ", ") + " and " + parts[last]
	} else if last == 0 {
		text = parts[0]
	}
	if found.More {
		return text + scope + ", and more"
	}
	return text + scope + besidesAccepted(found.Accepted)
}

func (e explanation) title(l *schema.Loop) string {
	switch {
	case HasRoutes(l.Kind):
		return fmt.Sprintf("%s %s -> %s", l.Kind, e.edge(l.From), e.edge(l.To))
	case e.in.Graph != nil:
		return "hole of " + english.Plural(len(l.Vertices), "vertex")
	case e.in.HasTables():
		return kindNoun(l.Kind) + " of " + english.Plural(len(l.Edges), "table")
	}
	return "β-cycle of " + english.Plural(len(l.Edges), "edge")
}

// drawLoop prints the routes of a loop, or else its ring.
func (e explanation) drawLoop(l *schema.Loop) {
	switch {
	case HasRoutes(l.Kind):
		e.routes(l)
	case e.in.Graph != nil:
		e.hole(l.Vertices)
	case e.in.HasTables():
		e.joins(l)
	default:
		e.cycle(&certificate.Cycle{Vertices: l.Vertices, Edges: l.Edges})
	}
}

// routes prints a line for each key of a fork or shortcut, with its place.
func (e explanation) routes(l *schema.Loop) {
	var keys, places []string
	for i, route := range l.Routes {
		for j, key := range route {
			lead := []string{"by ", "and"}[i]
			if j > 0 {
				lead = "   "
			}
			keys, places = append(keys, lead+" "+e.key(key)), append(places, placeWords(key.Place))
		}
	}
	// If the lines are too wide, drop the folders of the input's own path, which the headline has.
	if widest(keys)+widest(places) > loopWidth-len("      ") {
		for i, key := range slices.Concat(l.Routes[:]...) {
			if key.Place.File == e.in.Name {
				places[i] = placeWords(schema.Place{File: filepath.Base(key.Place.File), Line: key.Place.Line})
			}
		}
	}
	width := min(widest(keys), loopWidth-len("      ")-widest(places))
	for i, key := range keys {
		line := strings.TrimRight(columns.Pad(key, width)+"  "+places[i], " ")
		if columns.Width(line) <= loopWidth-len("    ") {
			fmt.Fprintln(e.w, "   ", line)
			continue
		}
		e.fold("    ", "          ", key)
		if places[i] != "" {
			fmt.Fprintln(e.w, "         ", places[i])
		}
	}
}

func widest(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, columns.Width(line))
	}
	return width
}

// key returns "sale.site_id → site".
func (e explanation) key(key *schema.Reference) string {
	from := key.Columns[0]
	if len(key.Columns) > 1 {
		from = "(" + strings.Join(key.Columns, ", ") + ")"
	}
	return names.Printable(e.in.Hypergraph.EdgeName(key.From)+"."+from) + " → " + e.edge(key.To)
}

// placeWords returns "shop.sql:12", or "" for a live database.
func placeWords(place schema.Place) string {
	if place.File == "" {
		return ""
	}
	return fmt.Sprintf("%s:%d", textio.Label(place.File), place.Line)
}
