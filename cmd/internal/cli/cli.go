// Package cli is the nestpoint command: a file for each subcommand, and the flags,
// inputs, output files and help that they share. A subcommand calls the library, and
// hands the result to package report.
package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/outfile"
	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/internal/spelling"
)

// version is replaced by the release script.
var version = "0.1.0"

// The exit statuses.
const (
	statusYes         = 0
	statusNo          = 1
	statusBad         = 2
	statusUnfinished  = 3
	statusInterrupted = process.StatusInterrupted
)

// command is a subcommand. define declares its flags and returns what runs it;
// help and completions come from the same call.
type command struct {
	name, arguments, summary string
	about, examples          string
	words                    func() []string // the arguments to complete, if they are not files
	rewrites                 bool            // whether -o may name a hypergraph or graph file that is its input
	groups                   []flagGroup     // for the help, which lists a flag that is in none after them
	define                   func(*pflag.FlagSet) action
}

type action func(s *session, args []string) error

func commands() []*command {
	return []*command{
		&checkCommand, &loopsCommand, &coreCommand, &classifyCommand, &verifyCommand,
		&enumerateCommand, &countCommand, &repairCommand,
		&statsCommand, &convertCommand, &drawCommand, &generateCommand, &fuzzCommand, &completionCommand,
	}
}

func (c *command) flags() (*pflag.FlagSet, action) {
	fs := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	fs.SortFlags, fs.Usage = false, func() {}
	run := c.define(fs)
	fs.BoolP("help", "h", false, "show this help")
	return fs, run
}

// findCommand suggests one of the commands, or of the other words, for a name that is none.
func findCommand(name string, others ...string) (*command, error) {
	var known []string
	for _, c := range commands() {
		if c.name == name {
			return c, nil
		}
		known = append(known, c.name)
	}
	if strings.HasPrefix(name, "-") {
		return nil, usagef("the command comes first, and flags such as %s after it", name)
	}
	if _, err := os.Stat(name); err == nil {
		return nil, usagef("%q is not a command; did you mean \"nestpoint check %s\"?", name, name)
	}
	return nil, usagef("%q is not a command%s", name, suggest(name, append(known, others...)))
}

// usageError is a mistake on the command line.
type usageError struct{ error }

// Printf-style arguments have no narrower type.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// statusError is an error with another exit status than statusBad.
type statusError struct {
	error
	status int
}

// Main runs the command and returns its exit status.
func Main(args []string) int {
	s := newSession(args)
	defer func() { s.Close(s.status == statusInterrupted) }()
	switch {
	case len(args) == 0:
		writeOverview(s.stderr)
		s.raise(statusBad)
	case args[0] == "--version" || args[0] == "version":
		fmt.Fprintln(s.stdout, "nestpoint", version)
	case slices.Contains([]string{"help", "--help", "-h"}, args[0]):
		s.showError(pointTo("nestpoint help", s.help(args[1:])))
	default:
		if c, err := findCommand(args[0]); err != nil {
			s.showError(pointTo("nestpoint help", err))
		} else {
			s.showError(pointTo("nestpoint help "+c.name, c.run(s, args[1:])))
		}
	}
	s.showError(s.stdout.Flush())
	return s.status
}

// pointTo adds a page of the help to a mistake on the command line, and leaves any other error as it is.
func pointTo(help string, err error) error {
	switch err.(type) {
	case usageError, *outfile.Refusal:
		//lint:ignore ST1005 this ends the message
		return fmt.Errorf("%w\nRun %q for usage.", err, help)
	}
	return err
}

func (c *command) run(s *session, args []string) error {
	fs, run := c.flags()
	if err := fs.Parse(args); err != nil {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
			return noSuchFlag(fs, unknown)
		}
		return usageError{err}
	}
	if help, _ := fs.GetBool("help"); help {
		c.writeHelp(s.stdout, fs)
		return nil
	}
	if output := fs.Lookup("output"); output != nil {
		s.rewrites = c.rewrites
		if err := s.planOutput(output.Value.String()); err != nil {
			return err
		}
	}
	return run(s, fs.Args())
}

// noSuchFlag suggests the nearest flag, also for a long one that was typed with one dash.
func noSuchFlag(fs *pflag.FlagSet, unknown *pflag.NotExistError) error {
	name := "--" + unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		letters, _, _ = strings.Cut(letters, "=")
		name = "-" + letters
	}
	var known []string
	for _, f := range visibleFlags(fs) {
		known = append(known, "--"+f.Name)
	}
	if nearest := spelling.Nearest(name, append(known, "--help")); nearest != "" {
		return usagef("%s has no flag %s; did you mean %q?", fs.Name(), name, nearest)
	}
	return usagef("%s has no flag %s", fs.Name(), name)
}
