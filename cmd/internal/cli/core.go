package cli

import (
	"fmt"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/core"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/format"
)

var coreCommand = command{
	name: "core", arguments: "[INPUT]", summary: "delete the nest points, and show what is left",
	about: `
Deletes nest points until there is none. What is left is the core, which is empty
exactly when the input is β-acyclic. The status is 0 either way.

--width goes on by deleting nest-sets: sets of vertices outside which the edges
that meet them are nested. The nest-set width is the least size that does.`,
	examples: `
nestpoint core query.hg
nestpoint core polynomial.hg -o rest.hg
nestpoint core schema.sql --width --json`,
	groups: []flagGroup{
		{"The question", "width timeout"},
		{"Output", "output to json full"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &coreFlags{
			fs:      fs,
			width:   fs.Bool("width", false, "also find the nest-set width"),
			timeout: parsedFlag(fs, "timeout", "10s", "give two bounds on the width after this `TIME`", parseDuration),
			path:    outputFlag(fs, "the core"),
			to:      toFlag(fs, "by the extension of -o"),
			asJSON:  fs.Bool("json", false, "print one line of JSON"),
			full:    fs.Bool("full", false, "do not shorten long lists"),
			inputs:  defineInputFlags(fs),
		}
		return f.run
	},
}

type coreFlags struct {
	fs                  *pflag.FlagSet
	width, asJSON, full *bool
	timeout             *time.Duration
	path, to            *string
	inputs              *inputFlags
}

func (f *coreFlags) run(s *session, args []string) error {
	if f.fs.Changed("to") && *f.path == "" {
		return usagef("--to is for the file of -o")
	}
	in, err := f.inputs.readOne(s, args)
	if err != nil {
		return err
	}
	if in.Graph != nil {
		return fmt.Errorf("%s is a graph, and core is for hypergraphs; add --as hypergraph", in.Label())
	}
	c := core.Of(in.Hypergraph)
	if *f.path != "" {
		rest := &format.Document{Hypergraph: in.Hypergraph.Sub(c.Vertices, c.Edges), Dropped: in.Dropped}
		if err := s.writeDocument(*f.path, rest, format.Format(*f.to)); err != nil {
			return err
		}
	}
	var sets *core.NestSets
	if *f.width {
		ctx, cancel := s.LongWork(*f.timeout)
		defer cancel()
		sets = core.Width(ctx, in.Hypergraph)
		if err := certificate.CheckNestSets(in.Hypergraph, sets.Sets); err != nil {
			return fmt.Errorf("the nest-sets fail their check, which is a bug: %w", err)
		}
	}
	printer := report.Printer{W: s.stdout, JSON: *f.asJSON, Full: *f.full}
	if *f.path == "-" {
		printer.W = s.stderr
	}
	return printer.Core(in, c, sets)
}
