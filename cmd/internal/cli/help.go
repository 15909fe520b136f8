package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/internal/spelling"
)

// inputTopic is the one page of help that is not a command's.
const inputTopic = "input"

// flagGroup is a heading of the help, and the names of the flags under it, with spaces between them.
type flagGroup struct{ heading, names string }

// help serves "nestpoint help", with or without a command or topic.
func (s *session) help(args []string) error {
	switch {
	case len(args) == 0 || strings.HasPrefix(args[0], "-") || args[0] == "help":
		writeOverview(s.stdout)
	case args[0] == inputTopic:
		writeInputHelp(s.stdout)
	default:
		c, err := findCommand(args[0], inputTopic)
		if err != nil {
			return err
		}
		fs, _ := c.flags()
		c.writeHelp(s.stdout, fs)
	}
	return nil
}

func writeOverview(w io.Writer) {
	fmt.Fprint(w, "nestpoint decides β-acyclicity, with a proof for every answer.\n\nUsage: "+
		"nestpoint COMMAND [FLAGS] [INPUT…]\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-11s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, `
Examples:
  nestpoint check query.hg
  nestpoint check schema.sql
  nestpoint enumerate query.hg --min-size 3

An input is a file, a folder, a database URL, or "-" or nothing for standard input.
Exit status: 0 yes or done, 1 no, 2 bad usage or input, 3 out of time or memory.
For more, run "nestpoint help COMMAND", "nestpoint help input" or "nestpoint --version".
`)
}

func writeInputHelp(w io.Writer) {
	writeAbout(w, inputAbout, inputExamples)
	fs, groups := inputFlagSet()
	writeFlags(w, visibleFlags(fs), groups)
}

func (c *command) writeHelp(w io.Writer, fs *pflag.FlagSet) {
	fmt.Fprintf(w, "Usage: nestpoint %s [FLAGS] %s\n\n", c.name, c.arguments)
	writeAbout(w, c.about, c.examples)
	all := visibleFlags(fs)
	ofInput, _ := inputFlagSet()
	own := slices.DeleteFunc(slices.Clone(all), func(f *pflag.Flag) bool { return ofInput.Lookup(f.Name) != nil })
	writeFlags(w, own, c.groups)
	if len(own) < len(all) {
		fmt.Fprint(w, "\nFor the flags that say how an input is read, run \"nestpoint help input\".\n")
	}
}

func writeAbout(w io.Writer, about, examples string) {
	fmt.Fprintf(w, "%s\n\nExamples:\n", strings.TrimSpace(about))
	for line := range strings.SplitSeq(strings.TrimSpace(examples), "\n") {
		fmt.Fprintln(w, " ", line)
	}
}

// visibleFlags leaves out --help too, which its reader has found already.
func visibleFlags(fs *pflag.FlagSet) (flags []*pflag.Flag) {
	fs.VisitAll(func(f *pflag.Flag) {
		if !f.Hidden && f.Name != "help" {
			flags = append(flags, f)
		}
	})
	return flags
}

// writeFlags lists the flags by groups, and then those that are in none.
func writeFlags(w io.Writer, flags []*pflag.Flag, groups []flagGroup) {
	width := 0
	for _, f := range flags {
		width = max(width, len(flagSyntax(f)))
	}
	rest := slices.Clone(flags)
	for _, g := range groups {
		fmt.Fprintf(w, "\n%s:\n", g.heading)
		for name := range strings.FieldsSeq(g.names) {
			if i := slices.IndexFunc(rest, func(f *pflag.Flag) bool { return f.Name == name }); i >= 0 {
				writeFlag(w, rest[i], width)
				rest = slices.Delete(rest, i, i+1)
			}
		}
	}
	switch {
	case len(rest) == 0:
	case len(groups) == 0:
		fmt.Fprint(w, "\nFlags:\n")
	default:
		fmt.Fprint(w, "\nOther flags:\n")
	}
	for _, f := range rest {
		writeFlag(w, f, width)
	}
}

// writeFlag puts the usage of a flag beside its syntax, which is padded to the given width.
func writeFlag(w io.Writer, f *pflag.Flag, width int) {
	_, usage := pflag.UnquoteUsage(f)
	words := strings.Fields(usage)
	if !slices.Contains([]string{"", "false", "[]"}, f.DefValue) {
		words = append(words, "(default: "+f.DefValue+")")
	}
	const lineWidth, margins = 80, 4
	syntax := flagSyntax(f)
	for _, line := range columns.Wrap(words, lineWidth-margins-width) {
		fmt.Fprintf(w, "  %-*s  %s\n", width, syntax, line)
		syntax = ""
	}
}

// flagSyntax is such as "--json" or "-o, --output FILE".
func flagSyntax(f *pflag.Flag) string {
	syntax := "--" + f.Name
	if f.Shorthand != "" {
		syntax = "-" + f.Shorthand + ", " + syntax
	}
	if f.NoOptDefVal == "" {
		value, _ := pflag.UnquoteUsage(f)
		syntax += " " + value
	}
	return syntax
}

// suggest ends the message about a word that is not among the known ones.
func suggest(word string, known []string) string {
	if nearest := spelling.Nearest(word, known); nearest != "" {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return "; choose from " + strings.Join(known, ", ")
}
