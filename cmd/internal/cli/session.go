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
	"unicode"

	"github.com/nestpoint/nestpoint/cmd/internal/outfile"
	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/hypergraph/format"
)

// session is where a command writes, and the exit status so far. Inputs that
// run in parallel each get a copy.
type session struct {
	stdout *bufio.Writer
	stderr io.Writer
	status int
	*invocation
}

// invocation is what all sessions share.
type invocation struct {
	*process.Process
	commands []*command // for completion, which is one of them and so cannot call commands()
	secret   secrets
	outputs
}

func newSession(args []string) *session {
	shared := &invocation{commands: commands(), secret: findSecrets(args)}
	shared.Process = process.Start(shared.files.Shut)
	return &session{stdout: bufio.NewWriterSize(shared.Stdout(), 1<<16), stderr: os.Stderr, invocation: shared}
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

// raise makes the exit status at least this.
func (s *session) raise(status int) { s.status = max(s.status, status) }

// say writes a line to standard error, after the results so far.
func (s *session) say(line string) {
	s.stdout.Flush()
	// A message may quote an argument, and names in it come from the input.
	line = s.secret.hide(optionsAsFlags.Replace(line))
	fmt.Fprintln(s.stderr, strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, line))
}

// showError shows an error, if there is one, and raises the exit status.
func (s *session) showError(err error) {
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

// fork returns a session for another goroutine.
func (s *session) fork(stdout, stderr io.Writer) *session {
	return &session{stdout: bufio.NewWriter(stdout), stderr: stderr, invocation: s.invocation}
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
