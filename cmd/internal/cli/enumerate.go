package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/english"
)

var enumerateCommand = command{
	name: "enumerate", arguments: "[INPUT]", summary: "list the acyclic sub-hypergraphs",
	about: `
Lists the β-acyclic sets of edges of a hypergraph, or the sets of vertices that
induce a chordal bipartite subgraph of a graph, one a line. The empty set is an
empty line. With --jobs 1 the order repeats from run to run.

The engine ecb is the paper's, with a bound on its amortized time. The engine
branch is faster on most inputs, and is chosen by any flag that ecb cannot serve,
and by --min-size, which ecb can only filter by.
A line of --cubes is a fixed part, "+", and elements that may be added freely.`,
	examples: `
nestpoint enumerate query.hg --min-size 3
nestpoint enumerate schema.sql --maximal --require orders
nestpoint enumerate network.edgelist --sample 1000 --seed 7
nestpoint enumerate network.edgelist --engine branch --shard 3/16 -o part-3.txt.zst
nestpoint enumerate network.edgelist --discard`,
	groups: []flagGroup{
		{"Which solutions", "over min-size max-size require exclude connected maximal"},
		{"How many of them", "limit sample seed shard"},
		{"Output", "output json cubes discard"},
		{"Time and memory", "engine jobs timeout max-memory"},
	},
	define: func(fs *pflag.FlagSet) action {
		f := &enumerateFlags{
			problemFlags: defineProblemFlags(fs, "", "stop after this `TIME`, such as 30s, with status 3"),
			filters:      defineFilterFlags(fs),
			engine:       choiceFlag(fs, "engine", "ecb", "the `ENGINE`", "ecb", "branch"),
			maximal:      fs.Bool("maximal", false, "list only the solutions to which nothing can be added"),
			cubes:        fs.Bool("cubes", false, "list whole cubes of solutions, which is far shorter"),
			sample:       parsedFlag(fs, "sample", "", "draw `N` solutions uniformly and independently", parseCount),
			seed:         fs.Uint64("seed", 1, "start the random numbers of --sample from `S`"),
			limit:        parsedFlag(fs, "limit", "", "stop after `N` lines", parseCount),
			shard:        parsedFlag(fs, "shard", "", "list only part `I/N` of them, with I from 0", parseShard),
			discard:      fs.Bool("discard", false, "visit every solution and print only how many"),
			asJSON:       fs.Bool("json", false, "print each solution as JSON"),
			path:         outputFlag(fs, "the list"),
		}
		f.inputs = defineInputFlags(fs)
		return f.run
	},
}

type enumerateFlags struct {
	*problemFlags
	filters                         filterFlags
	engine, path                    *string
	sample, limit                   *int
	seed                            *uint64
	shard                           *[2]int
	maximal, cubes, discard, asJSON *bool
}

func parseShard(text string) (shard [2]int, err error) {
	index, total, _ := strings.Cut(text, "/")
	shard[0], err = strconv.Atoi(index)
	if shard[1], _ = strconv.Atoi(total); err != nil || shard[0] < 0 || shard[0] >= shard[1] {
		return shard, errors.New("expected I/N with I from 0 to N-1, such as 0/16")
	}
	return shard, nil
}

// branchOnly are the flags that ECB cannot serve.
var branchOnly = []string{"require", "exclude", "connected", "maximal", "cubes", "sample"}

func (f *enumerateFlags) check() error {
	for _, name := range branchOnly {
		if f.fs.Changed(name) && f.fs.Changed("engine") && *f.engine == "ecb" {
			return usagef("the engine ecb cannot serve --%s; leave out --engine", name)
		}
	}
	if f.fs.Changed("seed") && !f.fs.Changed("sample") {
		return usagef("--seed is for --sample")
	}
	return cmp.Or(conflict(f.fs, "sample", "maximal", "cubes", "shard"), conflict(f.fs, "cubes", "maximal", "discard"))
}

func (f *enumerateFlags) run(s *session, args []string) error {
	if err := f.check(); err != nil {
		return err
	}
	s.TakeTerm() // to keep the lines so far
	ctx, cancel := s.LongWork(*f.timeout)
	defer cancel()
	_, p, options, err := f.load(ctx, s, args)
	if err = cmp.Or(err, f.filters.apply(f.fs, &options)); err != nil {
		return err
	}
	created, err := s.create(*f.path)
	if err != nil {
		return err
	}
	defer created.abandon()
	out := listOutput{created, f.fs.Changed("shard")}
	if !out.isStream() && !*f.discard { // refuse a listing that could not be kept if it were cut short
		if err := s.files.Check(out.partPath()); err != nil {
			return err
		}
	}
	if out.file == nil {
		out.Writer = s.Stdout() // the lines come in large blocks
	}
	s.MayBlock(out.isStream())
	if f.fs.Changed("sample") {
		s.BudgetMemory(options.MaxMemory)
	}
	var lines lineCount
	eta, stopProgress := f.eta(), func() {}
	if *f.discard || out.file != nil || !process.IsTerminal(os.Stdout) {
		stopProgress = followListing(ctx, eta, f.estimable(), &lines, p, options)
	}
	if limit, given := f.lineLimit(); limit > 0 || !given {
		options.Limit = limit
		err = f.list(ctx, p, options, out.Writer, &lines)
	}
	stopProgress()
	switch {
	case err == nil && *f.discard:
		if _, err := fmt.Fprintln(out, lines.total()); err != nil {
			return err
		}
		return out.commit()
	case err == nil:
		return out.commitList(true)
	case out.failed():
		return out.salvage(err)
	case err == ctx.Err() && !*f.discard:
		s.showError(out.commitList(false))
	}
	if f.fs.Changed("sample") && lines.total() == 0 {
		return stoppedEarly(err, "before the first sample, for which the solutions must be counted")
	}
	return stoppedEarly(err, "after "+english.Plural(lines.total(), eta.Noun))
}

// lineLimit returns the lesser of --limit and --sample, if either is given.
func (f *enumerateFlags) lineLimit() (limit uint64, given bool) {
	if f.fs.Changed("limit") && f.fs.Changed("sample") {
		return uint64(min(*f.limit, *f.sample)), true
	}
	return uint64(max(*f.limit, *f.sample)), f.fs.Changed("limit") || f.fs.Changed("sample")
}

// eta returns what the flags say of how long the listing is.
func (f *enumerateFlags) eta() *report.ETA {
	eta := &report.ETA{Noun: "solution", Shards: f.shard[1], Timeout: *f.timeout, Endless: f.fs.Changed("sample")}
	eta.Limit, _ = f.lineLimit()
	if *f.cubes {
		eta.Noun = "cube"
	}
	return eta
}

// estimable reports whether the lines are the solutions that an estimate counts.
func (f *enumerateFlags) estimable() bool {
	return !*f.cubes && !*f.maximal && !*f.filters.connected && !f.fs.Changed("sample")
}

// lineCount is how far the output has come, whoever writes it.
type lineCount struct {
	listing atomic.Pointer[ecb.Listing]
	written atomic.Uint64 // cubes and samples
}

func (c *lineCount) total() uint64 {
	if l := c.listing.Load(); l != nil {
		return l.Listed()
	}
	return c.written.Load()
}

func (f *enumerateFlags) list(
	ctx context.Context, p *ecb.Problem, options branch.Options, w io.Writer, lines *lineCount,
) (err error) {
	style := ecb.Text
	if *f.asJSON {
		style = ecb.JSON
	}
	options.Shard, options.Shards = f.shard[0], f.shard[1]
	var l *ecb.Listing
	switch {
	case f.fs.Changed("sample"):
		return f.writeSamples(ctx, p, options, style, w, lines)
	case *f.cubes:
		return writeCubes(ctx, p, options, style, w, lines)
	case *f.maximal:
		l, err = branch.Maximal(p, options)
	case *f.engine == "branch" || slices.ContainsFunc(branchOnly, f.fs.Changed) ||
		options.MinSize > 0 && !f.fs.Changed("engine"):
		l, err = branch.List(p, options)
	default:
		l, err = ecb.List(p, options.Options)
	}
	if err != nil {
		return err
	}
	lines.listing.Store(l)
	if *f.discard {
		_, err = l.Discard(ctx)
	} else {
		_, err = l.Write(ctx, w, style)
	}
	return err
}

func writeCubes(
	ctx context.Context, p *ecb.Problem, options branch.Options, style ecb.Style, w io.Writer, lines *lineCount,
) error {
	cubes, err := branch.Cubes(ctx, p, options)
	if err != nil {
		return err
	}
	encoder, buffered := ecb.NewEncoder(p, style), bufio.NewWriterSize(w, 1<<16)
	for cube := range cubes {
		if _, err := buffered.Write(encoder.AppendCube(buffered.AvailableBuffer(), cube.Fixed, cube.Free)); err != nil {
			return err
		}
		lines.written.Add(1)
	}
	return cmp.Or(buffered.Flush(), ctx.Err())
}

func (f *enumerateFlags) writeSamples(
	ctx context.Context, p *ecb.Problem, options branch.Options, style ecb.Style, w io.Writer, lines *lineCount,
) error {
	wanted := options.Limit
	options.Limit = 0 // Sample takes none
	encoder, buffered := ecb.NewEncoder(p, style), bufio.NewWriterSize(w, 1<<16)
	for solution, err := range branch.Sample(ctx, p, *f.seed, options) {
		if err == nil && !*f.discard {
			_, err = buffered.Write(encoder.AppendSet(buffered.AvailableBuffer(), solution))
		}
		if err != nil || lines.written.Add(1) == wanted {
			return cmp.Or(buffered.Flush(), err)
		}
	}
	return nil
}
