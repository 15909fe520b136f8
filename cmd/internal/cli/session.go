package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"
	"unicode"

	"golang.org/x/term"

	"github.com/nestpoint/nestpoint/cmd/internal/outfile"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/hypergraph/format"
)

// session is where a command writes, and the exit status so far. Inputs that
// run in parallel each get a copy.
type session struct {
	stdout *bufio.Writer
	stderr io.Writer
	status int
	*process
}

// process is what all sessions share.
type process struct {
	started  time.Time
	commands []*command
	secret   secrets
	interrupts
	outputs
	collector
}

func newSession(args []string) *session {
	p := &process{started: time.Now(), secret: findSecrets(args)}
	p.watchSignals()
	return &session{stdout: bufio.NewWriterSize(standardOutput{p}, 1<<16), stderr: os.Stderr, process: p}
}

// stoppedEarly turns the error of a search into that of the command.
func stoppedEarly(err error, detail string) error {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return statusError{errors.New("stopped by --timeout " + detail), statusUnfinished}
	case errors.Is(err, branch.ErrMemory):
		return statusError{errors.New("out of memory " + detail + "; --max-memory raises the budget"), statusUnfinished}
	case errors.Is(err, branch.ErrNoSolution):
		return statusError{err, statusNo}
	case errors.Is(err, context.Canceled):
		return statusError{errors.New("interrupted " + detail), statusInterrupted}
	}
	return err
}

func (s *session) raise(status int) { s.status = max(s.status, status) }

// say writes a line to standard error, after the results so far.
func (s *session) say(line string) {
	s.stdout.Flush()
	line = optionsAsFlags.Replace(line)
	// A message may quote an argument, and names in it come from the input.
	line = s.secret.hide(line)
	fmt.Fprintln(s.stderr, strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, line))
}

// report shows an error, if there is one, and raises the exit status.
func (s *session) report(err error) {
	if err == nil || outfile.ClosedPipe(err) {
		return
	}
	status := statusBad
	if e, ok := errors.AsType[statusError](err); ok {
		status = e.status
	}
	s.raise(status)
	if _, placed := errors.AsType[*format.Error](err); placed {
		s.say(err.Error())
	} else if e, ok := err.(*fs.PathError); ok {
		s.say(fmt.Sprintf("nestpoint: %s: %v", e.Path, e.Err))
	} else {
		s.say("nestpoint: " + err.Error())
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

// painter colours a verdict, if standard output is a terminal that wants it.
type painter bool

func newPainter() painter { return painter(os.Getenv("NO_COLOR") == "" && isTerminal(os.Stdout)) }

func (p painter) verdict(good bool, text string) string {
	switch {
	case !bool(p):
		return text
	case good:
		return "\x1b[1;32m" + text + "\x1b[0m"
	}
	return "\x1b[1;31m" + text + "\x1b[0m"
}

// detached returns a session for a goroutine that prints no results.
func (s *session) detached() *session {
	return &session{stdout: bufio.NewWriter(io.Discard), stderr: s.stderr, process: s.process}
}

// holdMessages keeps warnings and errors from breaking up a table, until release
// is called or there are very many.
func (s *session) holdMessages() (release func()) {
	stderr, held := s.stderr, bufio.NewWriterSize(s.stderr, 1<<20)
	s.stderr = held
	return func() {
		s.stdout.Flush()
		held.Flush()
		s.stderr = stderr
	}
}
