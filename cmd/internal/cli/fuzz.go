package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var fuzzCommand = command{
	name: "fuzz", arguments: "[CLAIM…]", summary: "test the theorems, or a claim of your own",
	about: `
Tests claims on small inputs: by default all the theorems. A false claim gets a
small counterexample, in a form that the other commands read, and status 1.
A claim is untested if no input met its hypothesis.

A formula has ! & | => <=> and parentheses. For --claim it is about hypergraphs,
with words such as beta, alpha, dual(…), every_edge_subset(…) and primal(…). For
--graph-claim, and within primal, line and incidence, it is about graphs, with
words such as chordal, bipartite and complement(…). --list defines them all.

A program for --against reads one graph6 line at a time, and answers each with a
line "yes" if the graph is chordal bipartite, or "no". With --as hypergraph it
reads one HyperBench line, and answers for β-acyclicity. By default it first gets
all graphs of up to 7 vertices, or hypergraphs of up to 4 vertices and 4 edges.`,
	examples: `
nestpoint fuzz
nestpoint fuzz --errata
nestpoint fuzz --claim 'alpha & linear => beta' --exhaustive 5
nestpoint fuzz --claim 'beta <=> every_edge_subset(alpha)'
nestpoint fuzz --graph-claim 'chordal => strongly_chordal'
nestpoint fuzz --against './my-recognizer --quiet'
nauty-geng -q 8 | nestpoint fuzz cbeo chain --from -`,
	words: claimNames,
	groups: []flagGroup{
		{"Which claims", "claim graph-claim errata against list"},
		{"Which inputs", "seed cases max-size exhaustive from"},
		{"Output", "json output"},
		{"Time", "time timeout jobs"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &fuzzFlags{
			fs:       fs,
			list:     fs.Bool("list", false, "list the claims, and the words of formulas with their definitions"),
			errata:   fs.Bool("errata", false, "run the paper's statements as they are printed, which are false"),
			formulas: fs.StringArray("claim", nil, "test this `FORMULA` about hypergraphs (repeatable)"),
			onGraphs: fs.StringArray("graph-claim", nil, "test this `FORMULA` about graphs (repeatable)"),
			against:  fs.String("against", "", "test this `PROGRAM` against our recognizer"),
			timeout: parsedFlag(fs, "timeout", "5s",
				"wait this `TIME` for each answer of the program, its start included", parseDuration),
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
		for _, flag := range f.inputs.declared {
			fs.Lookup(flag.name).Hidden = flag.heading == forSchemas || flag.heading == forQueries
		}
		return f.run
	},
}

type fuzzFlags struct {
	fs                               *pflag.FlagSet
	list, errata, asJSON             *bool
	formulas, onGraphs               *[]string
	against, from, path              *string
	seed                             *uint64
	cases, maxSize, exhaustive, jobs *int
	time, timeout                    *time.Duration
	inputs                           *inputFlags
}

// trial is a claim with its outcome so far, and the arguments that select it.
type trial struct {
	report.Trial
	selector   []string
	recognizer *recognizer  // under --against
	options    fuzz.Options // of its latest run
}

func newTrial(claim fuzz.Claim, selector ...string) *trial {
	return &trial{Trial: report.Trial{Claim: claim}, selector: selector}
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
		switch {
		case i < 0 && strings.ContainsAny(name, "=&|!("):
			return nil, usagef("a formula goes after --claim, or --graph-claim if it is about graphs")
		case i < 0:
			return nil, usagef("%q is not a claim%s", name, suggest(name, known))
		}
		named = append(named, all[i])
	}
	switch {
	case *f.errata:
		named = append(named, fuzz.Errata()...)
	case !f.selects(args):
		named = fuzz.Theorems()
	}
	for _, claim := range named {
		trials = append(trials, newTrial(claim, claim.Name))
	}
	ofHypergraphs, err1 := hypergraphClaims.trials(*f.formulas, graphClaims)
	ofGraphs, err2 := graphClaims.trials(*f.onGraphs, hypergraphClaims)
	return slices.Concat(trials, ofHypergraphs, ofGraphs), cmp.Or(err1, err2)
}

// selects reports whether any claim was asked for.
func (f *fuzzFlags) selects(args []string) bool {
	return len(args)+len(*f.formulas)+len(*f.onGraphs) > 0 || *f.errata || *f.against != ""
}

// formulaFlag is a flag that takes formulas.
type formulaFlag struct {
	name, about string
	parse       func(string) (fuzz.Claim, error)
}

var (
	hypergraphClaims = formulaFlag{"--claim", "hypergraphs", fuzz.Parse}
	graphClaims      = formulaFlag{"--graph-claim", "graphs", fuzz.ParseGraph}
)

// trials parses the formulas, and points to the other flag if a bad one would do there.
func (f formulaFlag) trials(formulas []string, other formulaFlag) (trials []*trial, err error) {
	for _, formula := range formulas {
		claim, err := f.parse(formula)
		if err == nil {
			trials = append(trials, newTrial(claim, f.name, claim.Name))
			continue
		}
		_, otherErr := other.parse(formula)
		if otherErr == nil {
			err = fmt.Errorf("%w\nAs it stands, this is a claim about %s: give it to %s", err, other.about, other.name)
		}
		return nil, err
	}
	return trials, nil
}

func (f *fuzzFlags) options() (fuzz.Options, error) {
	options := fuzz.Options{Seed: *f.seed, Cases: *f.cases, MaxSize: *f.maxSize}
	if f.fs.Changed("exhaustive") {
		options.Exhaustive, options.MaxSize = true, *f.exhaustive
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
	trials, badClaims := f.trials(args)
	options, badOptions := f.options()
	if err := cmp.Or(badClaims, badOptions); err != nil {
		return err
	}
	if *f.list {
		for _, t := range trials {
			fmt.Fprintf(s.stdout, "%-26s %s\n", t.Name, t.Statement)
		}
		if !f.selects(args) {
			report.Printer{W: s.stdout}.Predicates()
		}
		return nil
	}
	s.TakeTerm() // to stop the program of --against
	ctx, cancel := s.LongWork(0)
	defer cancel()
	if *f.against != "" {
		s.protect(append(strings.Fields(*f.against), *f.against)...) // the program, or its script
		if err := s.checkOutput(); err != nil {
			return err
		}
		program, err := startRecognizer(ctx, *f.against, *f.timeout)
		if err != nil {
			return err
		}
		defer program.stop()
		t := program.trial(f.inputs.options.AsHypergraph)
		if !slices.ContainsFunc([]string{"cases", "max-size", "exhaustive", "from", "time"}, f.fs.Changed) {
			t.run(ctx, smallInputs(t.Claim))
		}
		trials = append(trials, t)
	}
	for _, t := range trials {
		if t.Largest > 0 && options.MaxSize > t.Largest {
			s.say(fmt.Sprintf("nestpoint: note: %s takes inputs of size %d at most", t.Name, t.Largest))
		}
	}
	if *f.from == "" {
		f.runAll(ctx, s, trials, options)
	} else if err := f.runOnFile(ctx, s, trials); err != nil {
		return err
	}
	return f.finish(s, trials, options)
}

// runAll runs the open claims, each with an equal share of --time.
func (f *fuzzFlags) runAll(ctx context.Context, s *session, trials []*trial, options fuzz.Options) {
	var started atomic.Int64
	defer process.ShowProgress(func(time.Duration) (line, note string) {
		return fmt.Sprintf("claim %d of %d", started.Load(), len(trials)), ""
	})()
	jobs := cmp.Or(*f.jobs, runtime.GOMAXPROCS(0))
	s.inOrder(len(trials), jobs, func(s *session, i int) {
		started.Add(1)
		ctx, cancel := ctx, func() {}
		if *f.time > 0 {
			rounds := (len(trials) - i + jobs - 1) / jobs
			ctx, cancel = context.WithTimeout(ctx, time.Until(s.Started.Add(*f.time))/time.Duration(rounds))
		}
		defer cancel()
		trials[i].run(ctx, options)
	})
}

// isOpen reports whether the claim is neither refuted nor stopped.
func (t *trial) isOpen() bool { return t.Counterexample == nil && t.Err == nil }

// run tries an open claim on more inputs, and adds to its counts.
func (t *trial) run(ctx context.Context, options fuzz.Options) {
	if !t.isOpen() {
		return
	}
	latest, err := fuzz.Run(ctx, t.Claim, options)
	latest.Cases += t.Cases
	latest.Relevant += t.Relevant
	latest.TooLarge += t.TooLarge
	t.Report, t.Err, t.options = latest, err, options
	if options.Cases < 0 && !options.Exhaustive && errors.Is(err, context.DeadlineExceeded) {
		t.Err = nil // without a number of cases, --time is the normal end
	}
	if t.recognizer != nil && t.Counterexample != nil && !errors.Is(t.Reason, fuzz.ErrUnshrinkable) {
		t.confirm()
	}
	if errors.Is(t.Reason, context.Canceled) || errors.Is(t.Reason, errCannotStart) { // the input is not to blame
		t.Err, t.Counterexample, t.Relevant = t.Reason, nil, t.Relevant-1
	}
}

// runOnFile reads the inputs once for all claims, a batch at a time.
func (f *fuzzFlags) runOnFile(ctx context.Context, s *session, trials []*trial) error {
	const batchSize = 1 << 14
	sources, err := f.inputs.sources(s, []string{*f.from})
	var batch []*format.Document
	var origins []string
	runBatch := func() (anyOpen bool) {
		f.runAll(ctx, s, trials, fuzz.Options{Inputs: slices.Values(batch)})
		for _, t := range trials {
			i := slices.Index(batch, t.Input)
			if i >= 0 {
				t.Origin = textio.Label(origins[i])
			}
		}
		batch, origins = batch[:0], origins[:0]
		return slices.ContainsFunc(trials, (*trial).isOpen)
	}
	for _, src := range sources {
		for in, err := range f.inputs.read(s, src) {
			if err != nil {
				return err
			}
			batch, origins = append(batch, in.Document), append(origins, in.Name)
			if len(batch) == batchSize && !runBatch() {
				return nil
			}
		}
	}
	runBatch()
	return err
}
