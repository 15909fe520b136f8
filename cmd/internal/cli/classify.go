package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"sync/atomic"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	door "github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/csvcell"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var classifyCommand = command{
	name: "classify", arguments: "[INPUT…]", summary: "tabulate the strongest class of each input",
	about: `
Prints the strongest class of each input: berge, gamma, beta, alpha or cyclic. A
folder stands for the files below it. The status is 0 whatever the classes.

A graph is taken as an incidence graph: berge is a forest, gamma is bipartite and
distance-hereditary, and beta is chordal bipartite.`,
	examples: `
nestpoint classify benchmarks/
nestpoint classify --schema schema.sql queries/
nestpoint classify --csv benchmarks/ > classes.csv`,
	define: func(fs *pflag.FlagSet) action {
		asJSON := fs.Bool("json", false, "print one line of JSON for each input")
		asCSV := fs.Bool("csv", false, "print CSV")
		jobs := jobsFlag(fs)
		inputs := defineInputFlags(fs)
		return func(s *session, args []string) error {
			if err := conflict(fs, "json", "csv"); err != nil {
				return err
			}
			sources, err := inputs.sources(s, args)
			if err != nil || len(sources) == 0 {
				return err
			}
			table := newClassTable(sources)
			write := table.row
			switch {
			case *asJSON:
				write = func(w io.Writer, c classified) error { return writeJSON(w, c) }
			case *asCSV:
				fmt.Fprintln(s.stdout, "input,format,vertices,edges,class")
				write = writeClassCSV
			default:
				defer s.holdMessages()()
				table.line(s.stdout, "input", "format", "vertices", "edges", "class")
				defer table.totals(s.stdout)
			}
			table.unread = inputs.readEach(s, sources, *jobs, func(s *session, in *input) error {
				return write(s.stdout, classify(in))
			})
			return nil
		}
	},
}

type classified struct {
	jsonHead
	Vertices int32         `json:"vertices"`
	Edges    int32         `json:"edges"`
	Class    string        `json:"class"`
	JoinOn   schema.JoinOn `json:"join_on,omitempty"`

	in    *input
	class hierarchy.Class
}

func classOf(in *input) hierarchy.Class {
	if in.Graph != nil {
		return hierarchy.ClassifyGraph(in.Graph)
	}
	return hierarchy.Classify(in.Hypergraph)
}

func classify(in *input) classified {
	c := classified{jsonHead: headOf(in), in: in, class: classOf(in)}
	c.Vertices, c.Edges = in.sizes()
	c.Class, c.JoinOn = c.class.String(), in.JoinOn
	return c
}

func writeClassCSV(w io.Writer, c classified) error {
	return csv.NewWriter(w).WriteAll([][]string{{csvcell.Guard(c.Input), string(c.in.Format), fmt.Sprint(c.Vertices),
		fmt.Sprint(c.Edges), c.Class}})
}

// classTable fixes its widths in advance, so that rows can stream.
type classTable struct {
	width  int
	counts [hierarchy.Cyclic + 1]atomic.Int64
	unread int
}

func newClassTable(sources []*door.Source) *classTable {
	t := &classTable{width: len("input")}
	for _, src := range sources {
		room := 0
		if src.Name == "-" || slices.Contains([]string{".g6", ".s6", ".sql"}, textio.Extension(src.Name)) {
			room = len(":100000") // for the line of each of its inputs
		}
		t.width = max(t.width, columns.Width(textio.Label(src.Name))+room)
	}
	return t
}

func (t *classTable) line(w io.Writer, input, format, vertices, edges, class string) error {
	_, err := fmt.Fprintf(w, "%s  %-10s %10s %10s  %s\n", columns.Pad(input, t.width), format, vertices, edges, class)
	return err
}

func (t *classTable) row(w io.Writer, c classified) error {
	t.counts[c.class].Add(1)
	read := string(c.in.Format)
	if c.JoinOn != "" {
		read += ", " + string(c.JoinOn)
	}
	return t.line(w, c.in.label(), read, fmt.Sprint(c.Vertices), fmt.Sprint(c.Edges), c.Class)
}

func (t *classTable) totals(w io.Writer) {
	total, parts := int64(0), ""
	for class := range t.counts {
		n := t.counts[class].Load()
		total, parts = total+n, parts+fmt.Sprintf(", %s %s", english.Thousands(fmt.Sprint(n)), hierarchy.Class(class))
	}
	fmt.Fprintf(w, "\ntotal %s:%s", english.Thousands(fmt.Sprint(total)), parts[1:])
	if t.unread > 0 {
		fmt.Fprintf(w, "; %d more could not be read", t.unread)
	}
	fmt.Fprintln(w)
}
