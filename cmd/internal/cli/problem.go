package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/spelling"
)

// problemFlags are the flags that enumerate, count and repair share.
type problemFlags struct {
	fs               *pflag.FlagSet
	over             *string
	require, exclude *[]string
	timeout          *time.Duration
	memory           *int64
	jobs             *int
	inputs           *inputFlags
}

func defineProblemFlags(fs *pflag.FlagSet, timeout, timeoutUsage string) *problemFlags {
	return &problemFlags{
		fs: fs,
		over: choiceFlag(fs, "over", "", "the `SIDE` of a hypergraph to choose from (default: edges)",
			"edges", "vertices", "both"),
		require: fs.StringArray("require", nil, "always keep these `NAMES`, separated by commas (repeatable)"),
		exclude: fs.StringArray("exclude", nil, "never keep these `NAMES`"),
		timeout: parsedFlag(fs, "timeout", timeout, timeoutUsage, parseDuration),
		memory: parsedFlag(fs, "max-memory", "",
			"keep the caches within this `SIZE` (default: 2G, or half of a lower memory limit)", parseBytes),
		jobs: jobsFlag(fs),
	}
}

// load reads the input, and returns the problem and the options that the flags name.
func (f *problemFlags) load(
	ctx context.Context, s *session, args []string,
) (in *report.Input, p *ecb.Problem, options branch.Options, err error) {
	if in, err = f.inputs.readInTime(ctx, s, args); err != nil {
		return
	}
	if p, err = problemOver(in, *f.over); err != nil {
		return
	}
	options.Jobs, options.MaxMemory = *f.jobs, *f.memory
	if options.Require, err = findElements(in, p, "--require", *f.require); err == nil {
		options.Exclude, err = findElements(in, p, "--exclude", *f.exclude)
	}
	return
}

// readInTime is readOne for a command with a timeout, which a slow input must not outlast.
func (f *inputFlags) readInTime(ctx context.Context, s *session, args []string) (*report.Input, error) {
	reading := s.fork(io.Discard, s.stderr) // it may outlive this call
	in, err := process.InTime(ctx, 0, func() (*report.Input, error) { return f.readOne(reading, args) })
	if err != nil && err == ctx.Err() {
		return nil, stoppedEarly(err, "while reading the input")
	}
	s.raise(reading.status)
	return in, err
}

// problemOver returns the problem that --over names.
func problemOver(in *report.Input, over string) (*ecb.Problem, error) {
	switch {
	case in.Graph != nil && (over == "" || over == "vertices"):
		return ecb.OverGraph(in.Graph), nil
	case in.Graph != nil:
		return nil, usagef("%s is a graph, whose solutions are sets of vertices; for --over %s add --as hypergraph",
			in.Label(), over)
	case over == "vertices":
		return ecb.OverVertices(in.Hypergraph), nil
	case over == "both":
		return ecb.OverBoth(in.Hypergraph), nil
	}
	return ecb.OverEdges(in.Hypergraph), nil
}

// findElements looks up names. A value is one name if it can be, and else a list.
// "v:" or "e:" in front tells a vertex from an edge of the same name.
func findElements(in *report.Input, p *ecb.Problem, flag string, values []string) (elements []int32, err error) {
	for _, value := range values {
		list := []string{value}
		if elementsNamed(p, value) == nil {
			list = strings.Split(value, ",")
			for i := range list {
				list[i] = strings.TrimSpace(list[i])
			}
		}
		for _, name := range list {
			found := elementsNamed(p, name)
			if len(found) == 0 {
				return nil, noSuchElement(in, p, flag, name)
			}
			if len(found) > 1 {
				return nil, fmt.Errorf("%s: %q is both a vertex and an edge; write v:%[2]s or e:%[2]s", flag, name)
			}
			elements = append(elements, found[0])
		}
	}
	return elements, nil
}

func elementsNamed(p *ecb.Problem, name string) (found []int32) {
	try := func(name string, isEdge bool) {
		if element, ok := p.Element(name, isEdge); ok {
			found = append(found, element)
		}
	}
	try(name, false)
	try(name, true)
	if side, bare, ok := strings.Cut(name, ":"); found == nil && ok && (side == "v" || side == "e") {
		try(bare, side == "e")
	}
	return found
}

func noSuchElement(in *report.Input, p *ecb.Problem, flag, name string) error {
	known := make([]string, p.Len())
	for element := range p.Len() {
		known[element], _ = p.Name(element)
	}
	if spelling.Nearest(name, known) != "" && !hasName(in, name) {
		return fmt.Errorf("%s: there is no %q to choose%s", flag, name, suggest(name, known))
	}
	return fmt.Errorf("%s: there is no %q to choose; --over says whether edges or vertices are chosen", flag, name)
}

func hasName(in *report.Input, name string) bool {
	if in.Hypergraph == nil {
		return false
	}
	_, isVertex := in.Hypergraph.VertexID(name)
	_, isEdge := in.Hypergraph.EdgeID(name)
	return isVertex || isEdge
}

// filterFlags select among solutions.
type filterFlags struct {
	minSize, maxSize *int
	connected        *bool
}

func defineFilterFlags(fs *pflag.FlagSet) filterFlags {
	return filterFlags{
		minSize:   parsedFlag(fs, "min-size", "", "take only solutions of `N` elements or more", parseCount),
		maxSize:   parsedFlag(fs, "max-size", "", "take only solutions of `N` elements or fewer", parseCount),
		connected: fs.Bool("connected", false, "take only solutions that hang together, and the empty one"),
	}
}

func (f filterFlags) apply(fs *pflag.FlagSet, options *branch.Options) error {
	options.MinSize, options.MaxSize, options.Connected = *f.minSize, *f.maxSize, *f.connected
	if fs.Changed("max-size") && *f.maxSize < *f.minSize {
		return usagef("--min-size %d is above --max-size %d", *f.minSize, *f.maxSize)
	}
	if fs.Changed("max-size") && *f.maxSize == 0 {
		options.MaxSize = -1
	}
	return nil
}
