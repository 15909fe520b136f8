package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

var loopsCommand = command{
	name: "loops", arguments: "[INPUT…]", summary: "list the loops, and say which of them matter",
	about: `
Lists the β-cycles of a hypergraph or the holes of a graph, shortest first, with
status 1 if it lists any. In a schema each loop has a kind, and forks come first:

  fork      two routes of foreign keys to one table, which may disagree
  shortcut  the same, with one key beside a route of two; listed on request
  tame      unique keys keep its join fast
  wild      its keys do not rule out a blow-up`,
	examples: `
nestpoint loops db/schema.rb
nestpoint loops schema.sql --kind fork,shortcut --to organizations
nestpoint loops schema.sql --sql --limit 0
nestpoint loops db/schema.rb --kind fork --since old.rb --accept db/loops.txt
nestpoint loops query.hg --through orders --limit 0 --json`,
	groups: []flagGroup{
		{"Which loops", "kind through to limit"},
		{"Guarding a build", "since accept annotate"},
		{"Output", "sql dialect json full"},
		{"Time", "timeout"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &loopsFlags{
			fs: fs,
			kinds: parsedFlag(fs, "kind", "fork,tame,wild",
				"list these `KINDS`, of fork, shortcut, tame and wild", parseKinds),
			through: fs.String("through", "", "keep the loops through the table, edge or vertex `NAME`"),
			to:      fs.String("to", "", "keep the forks and shortcuts that end at this `TABLE`"),
			limit:   parsedFlag(fs, "limit", "20", "list at most `N` loops; 0 is no limit", parseCount),
			asJSON:  fs.Bool("json", false, "print one line of JSON for each input"),
			full:    fs.Bool("full", false, "do not shorten a long loop"),
			timeout: parsedFlag(fs, "timeout", "", "stop after this `TIME`, such as 30s, with status 3", parseDuration),
			asSQL:   fs.Bool("sql", false, "print a query for the rows whose routes disagree"),
			dialect: parsedFlag(fs, "dialect", "", "quote for this `SERVER`: "+dialectNames, parseDialect),
			inputs:  defineInputFlags(fs),
			guard:   defineGuardFlags(fs),
		}
		return f.run
	},
}

type loopsFlags struct {
	fs           *pflag.FlagSet
	kinds        *[]schema.LoopKind
	through, to  *string
	limit        *int
	asJSON, full *bool
	asSQL        *bool
	dialect      *schema.Dialect
	timeout      *time.Duration
	inputs       *inputFlags
	guard        guardFlags
}

func parseKinds(text string) (kinds []schema.LoopKind, err error) {
	known := []string{string(schema.Fork), string(schema.Shortcut), string(schema.Tame), string(schema.Wild)}
	for word := range strings.SplitSeq(text, ",") {
		word = strings.TrimSpace(word)
		if !slices.Contains(known, word) {
			return nil, fmt.Errorf("%q is not among the kinds%s", word, suggest(word, known))
		}
		kinds = append(kinds, schema.LoopKind(word))
	}
	return kinds, nil
}

// check also narrows the kinds under --to and --sql, as only a loop with routes ends at a table, or has a query.
func (f *loopsFlags) check() error {
	if f.fs.Changed("to") || *f.asSQL {
		*f.kinds = slices.DeleteFunc(*f.kinds, func(kind schema.LoopKind) bool { return !report.HasRoutes(kind) })
	}
	switch {
	case !*f.asSQL && f.fs.Changed("dialect"):
		return errors.New("--dialect needs --sql")
	case *f.asSQL && f.fs.Changed("json"):
		return errors.New("--sql prints only SQL, so it cannot go with --json")
	case *f.asSQL && len(*f.kinds) == 0:
		return errors.New("--sql is for forks and shortcuts, and --kind has neither")
	case len(*f.kinds) == 0:
		return errors.New("--to is for forks and shortcuts, and --kind has neither")
	}
	return conflict(f.fs, "sql", "annotate")
}

func (f *loopsFlags) run(s *session, args []string) error {
	if err := f.check(); err != nil {
		return err
	}
	ctx, cancel := s.LongWork(*f.timeout)
	defer cancel()
	g, err := f.guard.open(s, f.inputs, args, *f.asJSON)
	if err != nil {
		return err
	}
	f.inputs.readEach(s, g.sources, 1, func(s *session, in *report.Input) error {
		found, err := f.find(ctx, s, g, in)
		if err != nil {
			return err
		}
		// What was found before a timeout is listed too, but "none" would not be true.
		stopped := stoppedEarly(ctx.Err(), "after "+english.Plural(len(found.Loops), "loop"))
		switch {
		case stopped != nil && len(found.Loops) == 0:
			return stopped
		case *f.asSQL:
			return cmp.Or(f.writeSQL(s, in, found), stopped)
		}
		err = report.Printer{W: s.stdout, JSON: *f.asJSON, Full: *f.full}.Loops(in, found)
		return cmp.Or(err, g.finish(s, in, found, *f.asJSON), stopped)
	})
	return nil
}

func (f *loopsFlags) find(ctx context.Context, s *session, g *guard, in *report.Input) (found report.Found, err error) {
	q, err := f.question(in)
	if err != nil {
		return found, err
	}
	if g.old == nil {
		found = g.collect(s, in, q.loops(ctx, in), *f.limit)
	} else {
		c, err := g.old.compare(in)
		if err != nil {
			return found, err
		}
		found = g.collect(s, in, c.newLoops(ctx, q), *f.limit)
		found.Since, found.Changes = g.old.label, c.changes
	}
	for _, name := range []string{"through", "to"} {
		if flag := f.fs.Lookup(name); flag.Changed {
			found.Scope += " " + name + " " + names.Quote(flag.Value.String())
		}
	}
	if f.fs.Changed("kind") || f.fs.Changed("to") || *f.asSQL {
		found.Kinds = q.kinds
	}
	return found, nil
}

func (f *loopsFlags) question(in *report.Input) (q loopQuestion, err error) {
	if f.fs.Changed("kind") && !in.HasKeys() {
		return q, fmt.Errorf("%s is a %s with no keys to tell the kinds by; --kind is for a schema, "+
			"or a query with --schema", in.Label(), in.Kind)
	}
	q.kinds = *f.kinds
	if f.fs.Changed("to") {
		if in.Kind != input.Schema {
			return q, fmt.Errorf("%s is a %s, and --to is for schemas", in.Label(), in.Kind)
		}
		to, err := edgeNamed(in, *f.to)
		if err != nil {
			return q, err
		}
		q.to = []int32{to}
	}
	if f.fs.Changed("through") {
		q.through, err = lookUp(in, *f.through)
	}
	return q, err
}
