package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var fuzzCommand = command{
	name: "fuzz", arguments: "[CLAIM…]", summary: "test the theorems, or a claim of your own",
	about: `
Tests claims on small inputs: by default all the theorems. A false claim gets its
smallest counterexample, in a form that the other commands read, and status 1.
A claim is untested if no input met its hypothesis.

A formula for --claim has ! & | => <=> and parentheses over berge, gamma, beta,
alpha, conformal, chordal, linear, helly, connected and dual(…).

A program for --against reads one graph6 line at a time, and answers each with a
line "yes" if the graph is chordal bipartite, or "no". With --as hypergraph it
reads one HyperBench line, and answers for β-acyclicity.`,
	examples: `
nestpoint fuzz
nestpoint fuzz --errata
nestpoint fuzz --claim 'alpha & linear => beta' --exhaustive 5
nestpoint fuzz --against './my-recognizer --quiet'
nauty-geng -q 8 | nestpoint fuzz cbeo chain --from -`,
	words: claimNames,
	define: func(fs *pflag.FlagSet) action {
		f := &fuzzFlags{
			fs:       fs,
			list:     fs.Bool("list", false, "list the claims and do not run them"),
			errata:   fs.Bool("errata", false, "run the paper's statements as they are printed, which are false"),
			formulas: fs.StringArray("claim", nil, "test this `FORMULA` (repeatable)"),
			against:  fs.String("against", "", "test this `PROGRAM` against our recognizer"),
			patience: parsedFlag(fs, "timeout", "5s",
				"wait this `TIME` for each answer of the program", parseDuration),
			seed:  fs.Uint64("seed", 1, "start the random numbers from `S`"),
			cases: parsedFlag(fs, "cases", "2000", "generate `N` inputs for each claim", parseCount),
			time: parsedFlag(fs, "time", "",
				"run for this `TIME` in all, or until --cases if that is given", parseDuration),
			maxSize: parsedFlag(fs, "max-size", "8",
				"generate up to `N` vertices, and as many edges of a hypergraph", parseCount),
			exhaustive: parsedFlag(fs, "exhaustive", "", "try every input of up to size `N`", parseCount),
			from:       fs.String("from", "", "try the inputs in this `FILE`, such as nauty writes"),
			asJSON:     fs.Bool("json", false, "print one line of JSON for each claim"),
			path:       outputFlag(fs, "the first counterexample"),
			jobs:       jobsFlag(fs),
			inputs:     defineInputFlags(fs),
		}
		for _, name := range []string{
			"merge", "schema", "blocks", "join-on", "table", "exclude-table", "ignore-column",
		} {
			fs.Lookup(name).Hidden = true
		}
		return f.run
	},
}

type fuzzFlags struct {
	fs                               *pflag.FlagSet
	list, errata, asJSON             *bool
	formulas                         *[]string
	against, from, path              *string
	seed                             *uint64
	cases, maxSize, exhaustive, jobs *int
	time, patience                   *time.Duration
	inputs                           *inputFlags
}

// trial is a claim, the arguments that select it, and its outcome so far.
type trial struct {
	fuzz.Claim
	selector []string
	fuzz.Report
	err error

	origin string // the name of Input, under --from
	rival  *rival // under --against
}

func claimNames() (known []string) {
	for _, claim := range slices.Concat(fuzz.Theorems(), fuzz.Errata()) {
		known = append(known, claim.Name)
	}
	return known
}

func (f *fuzzFlags) trials(args []string) (trials []*trial, err error) {
	var named []fuzz.Claim
	all, known := slices.Concat(fuzz.Theorems(), fuzz.Errata()), claimNames()
	for _, name := range args {
		i := slices.Index(known, name)
		if i < 0 && strings.ContainsAny(name, "=&|!(") {
			return nil, usagef("a formula goes after --claim")
		} else if i < 0 {
			return nil, usagef("%q is not a claim%s", name, suggest(name, known))
		}
		named = append(named, all[i])
	}
	switch {
	case *f.errata:
		named = append(named, fuzz.Errata()...)
	case len(args)+len(*f.formulas) == 0 && *f.against == "":
		named = fuzz.Theorems()
	}
	for _, claim := range named {
		trials = append(trials, &trial{Claim: claim, selector: []string{claim.Name}})
	}
	for _, formula := range *f.formulas {
		claim, err := fuzz.Parse(formula)
		if err != nil {
			return nil, err
		}
		trials = append(trials, &trial{Claim: claim, selector: []string{"--claim", claim.Name}})
	}
	return trials, nil
}

func (f *fuzzFlags) options() (fuzz.Options, error) {
	options := fuzz.Options{Seed: *f.seed, Cases: *f.cases, MaxSize: *f.maxSize, Exhaustive: f.fs.Changed("exhaustive")}
	if options.Exhaustive {
		options.MaxSize = *f.exhaustive
	}
	if *f.time > 0 && !f.fs.Changed("cases") {
		options.Cases = -1
	}
	switch {
	case options.Cases == 0:
		return options, usagef("--cases must be 1 or more")
	case options.MaxSize < 1 || options.MaxSize > 64:
		return options, usagef("the size of the inputs must be from 1 to 64")
	case f.fs.Changed("time") && *f.time == 0:
		return options, usagef("--time must be above 0")
	case f.fs.Changed("against") && strings.TrimSpace(*f.against) == "":
		return options, usagef("--against names no program")
	}
	return options, cmp.Or(conflict(f.fs, "exhaustive", "from", "cases", "max-size"),
		conflict(f.fs, "from", "cases", "max-size"), conflict(f.fs, "list", "json"))
}

func (f *fuzzFlags) run(s *session, args []string) error {
	trials, err := f.trials(args)
	options, badOptions := f.options()
	err = cmp.Or(err, badOptions)
	if err != nil {
		return err
	}
	if *f.list {
		for _, t := range trials {
			fmt.Fprintf(s.stdout, "%-26s %s\n", t.Name, t.Statement)
		}
		return nil
	}
	ctx, cancel := s.longWork(0)
	defer cancel()
	if *f.against != "" {
		s.protect(append(strings.Fields(*f.against), *f.against)...) // the program, or its script
		if err := s.checkOutputs(); err != nil {
			return err
		}
		rival, err := startRival(ctx, *f.against, *f.patience)
		if err != nil {
			return err
		}
		defer rival.stop()
		trials = append(trials, rival.trial(*f.inputs.as != ""))
	}
	for _, t := range trials {
		if t.Largest > 0 && options.MaxSize > t.Largest {
			s.say(fmt.Sprintf("nestpoint: note: %s takes inputs of size %d at most", t.Name, t.Largest))
		}
	}
	if *f.from != "" {
		err = f.runOnFile(ctx, s, trials)
	} else {
		f.runAll(ctx, s, trials, options)
	}
	if err != nil {
		return err
	}
	return f.report(s, trials, options)
}

// runAll runs the claims that still stand, each with an equal share of --time.
func (f *fuzzFlags) runAll(ctx context.Context, s *session, trials []*trial, options fuzz.Options) {
	var next atomic.Int64
	defer s.showProgress(func(time.Duration) string {
		return fmt.Sprintf("claim %d of %d", min(int(next.Load()), len(trials)), len(trials))
	})()
	jobs := min(cmp.Or(*f.jobs, runtime.GOMAXPROCS(0)), len(trials))
	var workers sync.WaitGroup
	for range jobs {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(trials)); i = next.Add(1) - 1 {
				ctx, cancel := ctx, func() {}
				if rounds := (len(trials) - int(i) + jobs - 1) / jobs; *f.time > 0 {
					ctx, cancel = context.WithTimeout(ctx, time.Until(s.started.Add(*f.time))/time.Duration(rounds))
				}
				trials[i].run(ctx, options)
				cancel()
			}
		})
	}
	workers.Wait()
}

func (t *trial) run(ctx context.Context, options fuzz.Options) {
	if t.Counterexample != nil || t.err != nil {
		return
	}
	report, err := fuzz.Run(ctx, t.Claim, options)
	report.Cases, report.Relevant, report.TooLarge = t.Cases+report.Cases, t.Relevant+report.Relevant,
		t.TooLarge+report.TooLarge
	t.Report, t.err = report, err
	if options.Cases < 0 && !options.Exhaustive && errors.Is(err, context.DeadlineExceeded) {
		t.err = nil
	}
	if t.rival != nil && t.Counterexample != nil && !errors.Is(t.Reason, fuzz.ErrUnshrinkable) {
		t.confirm()
	}
	if errors.Is(t.Reason, context.Canceled) || errors.Is(t.Reason, errCannotStart) {
		t.err, t.Counterexample, t.Relevant = t.Reason, nil, t.Relevant-1
	}
}

// runOnFile reads the inputs once for all claims, a batch at a time.
func (f *fuzzFlags) runOnFile(ctx context.Context, s *session, trials []*trial) error {
	sources, err := f.inputs.sources(s, []string{*f.from})
	var batch []*format.Document
	var origins []string
	goOn := func() bool {
		f.runAll(ctx, s, trials, fuzz.Options{Inputs: slices.Values(batch)})
		for _, t := range trials {
			if i := slices.Index(batch, t.Input); i >= 0 {
				t.origin = textio.Label(origins[i])
			}
		}
		batch, origins = batch[:0], origins[:0]
		return slices.ContainsFunc(trials, func(t *trial) bool { return t.Counterexample == nil && t.err == nil })
	}
	for _, src := range sources {
		for in, err := range f.inputs.read(s, src) {
			if err != nil {
				return err
			}
			batch, origins = append(batch, in.Document), append(origins, in.Name)
			if len(batch) == 1<<14 && !goOn() {
				return nil
			}
		}
	}
	goOn()
	return err
}

func (t *trial) outcome() string {
	switch {
	case t.Counterexample != nil:
		return "false"
	case t.err != nil:
		return "unfinished"
	case t.Relevant == 0:
		return "untested"
	}
	return "passed"
}

func (f *fuzzFlags) report(s *session, trials []*trial, options fuzz.Options) (err error) {
	tally, saved := map[string]int{}, *f.path == ""
	for _, t := range trials {
		tally[t.outcome()]++
		err = cmp.Or(err, t.err)
		if t.Counterexample != nil {
			s.raise(statusNo)
		}
		if err := t.write(s.stdout, f.replay(t, options), *f.asJSON); err != nil {
			return err
		}
		if t.TooLarge > 0 {
			s.say(fmt.Sprintf("nestpoint: note: %s passed over %s above size %d",
				t.Name, english.Plural(t.TooLarge, "input"), t.Largest))
		}
		if !saved && t.Counterexample != nil {
			saved = true
			s.report(s.writeDocument(*f.path, t.Counterexample, cmp.Or(format.ByExtension(*f.path), t.Format())))
		}
	}
	if len(trials) > 1 && !*f.asJSON {
		fmt.Fprintf(s.stdout, "\n%s: %d passed, %d false, %d untested\n",
			english.Plural(len(trials), "claim"), tally["passed"], tally["false"], tally["untested"])
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return statusError{errors.New("--time ran out before all inputs were tried"), statusUnfinished}
	}
	return stoppedEarly(err, "before all inputs were tried")
}
