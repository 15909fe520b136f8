package cli

// This file has the flags with which loops and check guard a build.

import (
	"bufio"
	"fmt"
	"io"
	"iter"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/actions"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

type guardFlags struct {
	fs       *pflag.FlagSet
	since    *[]string
	accept   *string
	annotate *bool
}

func defineGuardFlags(fs *pflag.FlagSet) guardFlags {
	return guardFlags{
		fs:       fs,
		since:    fs.StringArray("since", nil, "fail only on a loop that the input `OLD` did not have (repeatable)"),
		accept:   fs.String("accept", "", "leave out the loops that this `FILE` names, one a line"),
		annotate: fs.Bool("annotate", false, "also print each loop as an annotation of GitHub Actions"),
	}
}

// guard is what those flags name, and the sources to which they apply.
type guard struct {
	old         *baseline // nil without --since
	accepted    acceptFile
	annotations io.Writer // nil without --annotate
	sources     []*input.Source
}

// open comes before anything is printed, as it may change the streams of the session.
func (f guardFlags) open(s *session, inputs *inputFlags, args []string, asJSON bool) (g *guard, err error) {
	g = &guard{}
	if *f.annotate {
		g.annotations = s.startAnnotating(asJSON)
	}
	if f.fs.Changed("accept") {
		if g.accepted, err = readAcceptFile(s, *f.accept); err != nil {
			return nil, err
		}
	}
	if len(*f.since) > 0 {
		if g.old, err = inputs.readBaseline(s, *f.since, args); err != nil {
			return nil, err
		}
	}
	g.sources, err = inputs.sources(s, args)
	if g.old != nil && len(g.sources) > 1 && len(g.old.inputs) > 1 {
		return nil, usagef("--since cannot pair %d inputs with %d older ones; name one on either side, "+
			"or add --merge if each side is one schema", len(g.sources), len(g.old.inputs))
	}
	return g, err
}

// collect returns the loops that are not accepted, up to a limit unless that is 0. Any such loop makes the answer no.
func (g *guard) collect(s *session, in *report.Input, loops iter.Seq[*schema.Loop], limit int) report.Found {
	found := report.Found{AcceptFile: g.accepted.label}
	for l := range loops {
		if g.accepted.has(in, l) {
			found.Accepted++
			continue
		}
		if limit > 0 && len(found.Loops) == limit {
			found.More = true
			break
		}
		found.Loops = append(found.Loops, l)
		s.raise(statusNo)
	}
	g.accepted.noteStale(s, in)
	return found
}

// startAnnotating escapes any workflow command in what the session prints, and returns a writer for the annotations.
// The runner reads both streams, so under --json the annotations take standard error.
func (s *session) startAnnotating(asJSON bool) (annotations io.Writer) {
	stdout, stderr := s.Stdout(), s.stderr
	s.stdout, s.stderr = bufio.NewWriter(&actions.Text{W: stdout}), &actions.Text{W: stderr}
	if asJSON {
		return stderr
	}
	return stdout
}

// finish ends the report on one input, with an annotation for each loop under --annotate.
func (g *guard) finish(s *session, in *report.Input, found report.Found, asJSON bool) error {
	if !asJSON && (len(g.sources) > 1 || in.Line > 0) {
		fmt.Fprintln(s.stdout) // before the next input
	}
	if g.annotations == nil {
		return nil
	}
	s.stdout.Flush() // Main reports a failure
	return report.Printer{W: g.annotations}.Annotations(in, found)
}
