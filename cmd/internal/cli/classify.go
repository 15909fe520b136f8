package cli

import (
	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/input"
)

var classifyCommand = command{
	name: "classify", arguments: "[INPUT…]", summary: "tabulate the strongest class of each input",
	about: `
Prints the strongest class of each input: berge, gamma, beta, alpha or cyclic. A
folder stands for the files below it. The status is 0 whatever the classes.

A graph is taken as an incidence graph: berge is a forest, gamma is bipartite and
distance-hereditary, and beta is chordal bipartite.

The total counts queries without a join apart. A model is incomplete if it left out
a condition between tables, a macro or a branch, or has a warning. --json and --csv
give both for each query, as "joins" and "complete".`,
	examples: `
nestpoint classify benchmarks/
nestpoint classify --schema schema.sql queries/
nestpoint classify --csv benchmarks/ > classes.csv`,
	groups: []flagGroup{
		{"Output", "json csv with-errors"},
		{"Speed", "jobs"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &classifyFlags{
			fs:         fs,
			asJSON:     fs.Bool("json", false, "print one line of JSON for each input"),
			asCSV:      fs.Bool("csv", false, "print CSV"),
			withErrors: fs.Bool("with-errors", false, "give a row to each input or statement that is refused, too"),
			jobs:       jobsFlag(fs),
			inputs:     defineInputFlags(fs),
		}
		return f.run
	},
}

type classifyFlags struct {
	fs                        *pflag.FlagSet
	asJSON, asCSV, withErrors *bool
	jobs                      *int
	inputs                    *inputFlags
}

func (f *classifyFlags) run(s *session, args []string) error {
	if err := conflict(f.fs, "json", "csv"); err != nil {
		return err
	}
	sources, err := f.inputs.sources(s, args)
	if err != nil || len(sources) == 0 && !*f.withErrors {
		return err
	}
	table := &report.ClassTable{JSON: *f.asJSON, CSV: *f.asCSV, WithErrors: *f.withErrors}
	asText := !table.JSON && !table.CSV
	if asText {
		defer s.holdMessages()()
	}
	table.Start(s.stdout, sources)
	if *f.withErrors {
		f.inputs.onRefusal = func(s *session, e *input.Error) {
			why := s.secret.hide(optionsAsFlags.Replace(e.Error()))
			s.showError(table.Refusal(s.stdout, s.secret.hide(e.Name), why, remarksOf(e.Warnings, nil)))
		}
		for _, e := range f.inputs.unlisted {
			f.inputs.onRefusal(s, e)
		}
	}
	unread := f.inputs.readEach(s, sources, *f.jobs, func(s *session, in *report.Input) error {
		return table.Row(s.stdout, in, classOf(in))
	})
	if asText {
		table.Totals(s.stdout, unread)
	}
	return nil
}

func classOf(in *report.Input) hierarchy.Class {
	if in.Graph != nil {
		return hierarchy.ClassifyGraph(in.Graph)
	}
	return hierarchy.Classify(in.Hypergraph)
}
