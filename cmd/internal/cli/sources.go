package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"sync/atomic"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// sources returns what the arguments name.
func (f *inputFlags) sources(s *session, args []string) ([]*input.Source, error) {
	if len(args) == 0 {
		if process.IsTerminal(os.Stdin) {
			return nil, usagef(`name an input, or "-" to type one`)
		}
		args = []string{"-"}
	}
	if first := slices.Index(args, "-"); first >= 0 && slices.Contains(args[first+1:], "-") {
		return nil, usagef("standard input can be read only once")
	}
	f.stdin.s = s
	found, err := input.Find(context.Background(), f.options, args...)
	for _, failure := range found.Errors {
		s.showError(failure.Err)
	}
	f.unlisted = found.Errors
	for _, note := range found.Notes {
		s.say("nestpoint: note: " + note)
	}
	s.warnAll(found.Warnings)
	f.schemaWarnings = found.Warnings
	if err == nil {
		err = s.protectSources(slices.Concat(args, f.options.Schema), found.Sources)
	}
	return found.Sources, err
}

// read yields what one source holds, and shows its warnings and notes.
func (f *inputFlags) read(s *session, src *input.Source) iter.Seq2[*report.Input, error] {
	return func(yield func(*report.Input, error) bool) {
		if src.Name == "-" {
			f.stdin.s = s
		}
		var take func([]byte) bool
		if f.takeGraph6 != nil {
			take = f.takeGraph6(s)
		}
		for in, err := range src.Sift(context.Background(), take) {
			err = f.showWarnings(s, in, err)
			var read *report.Input
			if failure, failed := errors.AsType[*input.Error](err); failed {
				if f.onRefusal != nil {
					f.onRefusal(s, failure)
				}
				err = failure.Err
			} else if err == nil {
				notes := noteLines(in)
				read = &report.Input{Input: in, Remarks: remarksOf(in.Warnings, notes)}
				for _, note := range notes {
					s.say(note)
				}
			}
			if !yield(read, err) {
				return
			}
		}
	}
}

func (f *inputFlags) oneSource(s *session, args []string) (*input.Source, error) {
	sources, err := f.sources(s, args)
	if err != nil {
		return nil, err
	}
	if len(sources) == 1 {
		return sources[0], nil
	}
	advice := ""
	if slices.ContainsFunc(sources, func(src *input.Source) bool { return textio.HasSQLExtension(src.Name) }) {
		advice = "; --merge reads SQL files as one schema"
	}
	return nil, usagef("this command takes one input, not %d%s", len(sources), advice)
}

// readOne returns the input of a command that takes exactly one.
func (f *inputFlags) readOne(s *session, args []string) (*report.Input, error) {
	src, err := f.oneSource(s, args)
	if err != nil {
		return nil, err
	}
	var only *report.Input
	for in, err := range f.read(s, src) {
		if err != nil {
			return nil, err
		}
		if only != nil {
			return nil, fmt.Errorf("%s holds more than one graph or query, and this command takes one",
				textio.Label(src.Name))
		}
		only = in
	}
	if only == nil {
		return nil, fmt.Errorf("%s holds no graph", textio.Label(src.Name))
	}
	return only, nil
}

// readEach calls use for each input, on several sources at once. A bad one is
// reported and the rest still run. It returns how many were bad.
func (f *inputFlags) readEach(
	s *session, sources []*input.Source, jobs int, use func(*session, *report.Input) error,
) int {
	var bad atomic.Int64
	var sawSchema, sawEmpty atomic.Bool
	s.inOrder(len(sources), jobs, func(s *session, i int) {
		for in, err := range f.read(s, sources[i]) {
			if textio.IsEmpty(err) {
				sawEmpty.Store(true)
			}
			if err == nil {
				if in.Kind == input.Schema {
					sawSchema.Store(true)
				}
				err = use(s, in)
			}
			if err != nil {
				bad.Add(1)
				s.showError(err)
			}
		}
	})
	// Most migrations create no table. The verdicts on the others then say little of the whole.
	if sawSchema.Load() && sawEmpty.Load() {
		s.say("nestpoint: note: each file was read alone; if they are the parts of one schema, add --merge")
	}
	return int(bad.Load())
}

// open opens a file, or standard input for "-", and returns its name for errors.
func (s *session) open(path string) (r io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(&flushBeforeRead{s}), textio.StdinName, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, "", err
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		f.Close()
		return nil, "", fmt.Errorf("%s is a folder; name a file in it", path)
	}
	return f, path, nil
}

// flushBeforeRead reads standard input. It first passes on the results so far,
// so that the command can sit in a pipe.
type flushBeforeRead struct{ s *session }

func (r *flushBeforeRead) Read(p []byte) (int, error) {
	r.s.stdout.Flush()
	return os.Stdin.Read(p)
}
