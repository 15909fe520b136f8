package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/csvcell"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// classRow is an input with its class, or with the error that refused it.
type classRow struct {
	jsonHead
	*classified
	Error string `json:"error,omitempty"`
}

type classified struct {
	Vertices int32         `json:"vertices"`
	Edges    int32         `json:"edges"`
	Class    string        `json:"class"`
	JoinOn   schema.JoinOn `json:"join_on,omitempty"`
	Joins    *bool         `json:"joins,omitempty"`    // nil but for a query
	Complete *bool         `json:"complete,omitempty"` // likewise
}

// A ClassTable prints a row for each input: as text, unless JSON or CSV is set. Several goroutines may add rows.
type ClassTable struct {
	JSON, CSV  bool
	WithErrors bool // whether CSV has a column of errors

	width   int // of the names in text, which is fixed in advance so that rows can stream
	classes [hierarchy.Cyclic + 1]tally
	noJoin  tally // the queries that are acyclic trivially, which classes does not count
}

// tally counts inputs, and those of them whose model is incomplete.
type tally struct{ all, incomplete atomic.Int64 }

// Start makes room for the names of the sources, and prints the heading.
func (t *ClassTable) Start(w io.Writer, sources []*input.Source) {
	t.width = len("input")
	for _, src := range sources {
		room := 0
		if src.Name == "-" || slices.Contains([]string{".g6", ".s6", ".sql"}, textio.Extension(src.Name)) {
			room = len(":100000") // for the line of each of its inputs
		}
		t.width = max(t.width, columns.Width(textio.Label(src.Name))+room)
	}
	if t.CSV {
		t.csvLine(w, "input", "format", "vertices", "edges", "class", "error", "joins", "complete")
	} else if !t.JSON {
		t.textLine(w, "input", "format", "vertices", "edges", "class")
	}
}

// Row prints the class of an input.
func (t *ClassTable) Row(w io.Writer, in *Input, class hierarchy.Class) error {
	c := &classified{Class: class.String(), JoinOn: in.JoinOn}
	c.Vertices, c.Edges = in.Sizes()
	joins, complete, count := "", "", &t.classes[class]
	if in.Kind == input.Query {
		c.Joins, c.Complete = new(in.HasJoins()), new(in.Complete())
		joins, complete = fmt.Sprint(*c.Joins), fmt.Sprint(*c.Complete)
		if !*c.Joins {
			count = &t.noJoin
		}
	}
	count.all.Add(1)
	if !in.Complete() {
		count.incomplete.Add(1)
	}
	read := string(in.Format)
	switch {
	case t.JSON:
		return writeJSON(w, classRow{jsonHead: headOf(in), classified: c})
	case t.CSV:
		return t.csvLine(w, in.Name, read, fmt.Sprint(c.Vertices), fmt.Sprint(c.Edges), c.Class, "", joins, complete)
	case c.JoinOn != "":
		read += ", " + string(c.JoinOn)
	}
	return t.textLine(w, in.Label(), read, fmt.Sprint(c.Vertices), fmt.Sprint(c.Edges), c.Class)
}

// Refusal prints why an input could not be read. The warnings are as the Remarks of an [Input].
func (t *ClassTable) Refusal(w io.Writer, name, why string, warnings []string) error {
	switch {
	case t.JSON:
		return writeJSON(w, classRow{jsonHead: jsonHead{1, name, remarks{warnings}}, Error: why})
	case t.CSV:
		return t.csvLine(w, name, "", "", "", "", why, "", "")
	}
	return t.textLine(w, textio.Label(name), "-", "-", "-", "error: "+names.Printable(why))
}

func (t *ClassTable) csvLine(w io.Writer, cells ...string) error {
	const errorColumn = 5
	if !t.WithErrors {
		cells = slices.Delete(cells, errorColumn, errorColumn+1)
	}
	for i := range cells {
		cells[i] = csvcell.Guard(cells[i])
	}
	return csv.NewWriter(w).WriteAll([][]string{cells})
}

func (t *ClassTable) textLine(w io.Writer, input, format, vertices, edges, class string) error {
	_, err := fmt.Fprintf(w, "%s  %-13s %10s %10s  %s\n", columns.Pad(input, t.width), format, vertices, edges, class)
	return err
}

// Totals ends the text, given how many inputs were refused.
func (t *ClassTable) Totals(w io.Writer, unread int) {
	number := func(n int64) string { return english.Thousands(fmt.Sprint(n)) }
	var counts, doubts []string
	var acyclic, incomplete int64
	for class := range hierarchy.Cyclic + 1 {
		count := &t.classes[class]
		counts = append(counts, number(count.all.Load())+" "+class.String())
		if class != hierarchy.Cyclic {
			acyclic, incomplete = acyclic+count.all.Load(), incomplete+count.incomplete.Load()
		}
	}
	if incomplete > 0 {
		doubts = append(doubts, number(incomplete)+" of "+number(acyclic)+" acyclic")
	}
	noJoin := t.noJoin.all.Load()
	if noJoin > 0 {
		counts = append(counts, number(noJoin)+" without a join")
	}
	if n := t.noJoin.incomplete.Load(); n > 0 {
		doubts = append(doubts, number(n)+" of "+number(noJoin)+" without a join")
	}
	total := acyclic + t.classes[hierarchy.Cyclic].all.Load() + noJoin
	fmt.Fprintf(w, "\ntotal %s: %s", number(total), strings.Join(counts, ", "))
	if unread > 0 {
		fmt.Fprintf(w, "; %d more could not be read", unread)
	}
	fmt.Fprintln(w)
	if doubts != nil {
		fmt.Fprintln(w, "verdicts that rest on an incomplete model:", strings.Join(doubts, ", "))
	}
}
