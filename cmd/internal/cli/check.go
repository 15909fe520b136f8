package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
)

var checkCommand = command{
	name: "check", arguments: "[INPUT…]", summary: "say whether an input is acyclic, and prove it",
	about: `
Says whether a hypergraph is β-acyclic, or a graph chordal bipartite. Yes comes
with an elimination order and status 0; no comes with a cycle and status 1.
--level asks for another degree of acyclicity: berge ⊂ gamma ⊂ beta ⊂ alpha.
--since gives status 1 only for a β-cycle that is new against an older schema
or hypergraph, which is read with the same flags and may be empty.`,
	examples: `
nestpoint check query.hg
nestpoint check schema.sql
nestpoint check postgres://localhost/shop
nestpoint check --merge migrations/
nestpoint check --since old/schema.rb db/schema.rb
nestpoint check --level alpha --json query.hg > proof.json
nauty-geng -bq 8 | nestpoint check --select yes`,
	groups: []flagGroup{
		{"The question", "level since accept"},
		{"Output", "json full select annotate"},
		{"Speed", "jobs"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &checkFlags{
			fs:     fs,
			level:  choiceFlag(fs, "level", "beta", "the `LEVEL` of acyclicity", levelNames...),
			asJSON: fs.Bool("json", false, "print the whole certificate as one line of JSON, for verify"),
			full:   fs.Bool("full", false, "do not shorten a long order or cycle"),
			selected: choiceFlag(fs, "select", "",
				"be a filter, with status 0, that passes on the inputs with this `ANSWER`", "yes", "no"),
			guard:  defineGuardFlags(fs),
			jobs:   jobsFlag(fs),
			inputs: defineInputFlags(fs),
		}
		return f.run
	},
}

// levelNames is indexed by class.
var levelNames = []string{"berge", "gamma", "beta", "alpha"}

type checkFlags struct {
	fs              *pflag.FlagSet
	level, selected *string
	asJSON, full    *bool
	guard           guardFlags
	jobs            *int
	inputs          *inputFlags
}

func (f *checkFlags) run(s *session, args []string) error {
	if err := conflict(f.fs, "select", "json", "full", "since"); err != nil {
		return err
	}
	level, compares := hierarchy.Class(slices.Index(levelNames, *f.level)), len(*f.guard.since) > 0
	switch {
	case compares && level != hierarchy.Beta:
		return usagef("--since compares β-cycles, and cannot be used with --level %s", level)
	case !compares && (f.fs.Changed("accept") || *f.guard.annotate):
		return usagef("check takes --accept and --annotate only with --since; loops takes them alone too")
	}
	if *f.selected != "" && level == hierarchy.Beta && !f.inputs.options.AsHypergraph {
		f.inputs.takeGraph6 = func(s *session) func([]byte) bool { return selectSmall(s, *f.selected == "yes") }
	}
	g, err := f.guard.open(s, f.inputs, args, *f.asJSON)
	if err != nil {
		return err
	}
	if g.annotations != nil { // they do not pass through the queue that keeps the output of jobs in order
		*f.jobs = 1
	}
	f.inputs.readEach(s, g.sources, *f.jobs, func(s *session, in *report.Input) error {
		if in.Graph != nil && level != hierarchy.Beta {
			return fmt.Errorf("%s is a graph, and --level %s is for hypergraphs; add --as hypergraph",
				in.Label(), level)
		}
		return f.answer(s, g, in, decide(in, level))
	})
	return nil
}

// answer acts on the verdict on one input.
func (f *checkFlags) answer(s *session, g *guard, in *report.Input, verdict *certificate.Certificate) error {
	printer := report.Printer{W: s.stdout, JSON: *f.asJSON, Full: *f.full}
	switch {
	case *f.selected != "" && verdict.Holds == (*f.selected == "yes"):
		return passOn(s, in)
	case *f.selected != "":
		return nil
	case g.old != nil: // only a new loop is a no
		c, err := g.old.compare(in)
		if err != nil {
			return err
		}
		found := g.collect(s, in, slices.Values(c.newCycles(context.Background())), 0)
		found.Since, found.Changes = g.old.label, c.changes
		return cmp.Or(printer.CheckSince(in, verdict, found), g.finish(s, in, found, *f.asJSON))
	case !verdict.Holds:
		s.raise(statusNo)
	}
	return cmp.Or(printer.Check(in, verdict), g.finish(s, in, report.Found{}, *f.asJSON))
}

func decide(in *report.Input, level hierarchy.Class) *certificate.Certificate {
	if in.Graph != nil {
		return belim.CheckGraph(in.Graph)
	}
	c := hierarchy.Check(in.Hypergraph, level)
	if level == hierarchy.Beta && !c.Holds && in.HasKeys() {
		c.Cycle = cycleToShow(in, c.Cycle)
	}
	return c
}
