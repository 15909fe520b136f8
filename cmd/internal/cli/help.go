package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/internal/spelling"
)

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
Run "nestpoint help COMMAND" for more, or "nestpoint --version".
`)
}

func (c *command) writeHelp(w io.Writer, fs *pflag.FlagSet) {
	fmt.Fprintf(w, "Usage: nestpoint %s [FLAGS] %s\n\n%s\n\nExamples:\n",
		c.name, c.arguments, strings.TrimSpace(c.about))
	for line := range strings.SplitSeq(strings.TrimSpace(c.examples), "\n") {
		fmt.Fprintln(w, " ", line)
	}
	fmt.Fprintf(w, "\nFlags:\n%s", fs.FlagUsagesWrapped(100))
}

// suggest ends the message about a word that is not among the known ones.
func suggest(word string, known []string) string {
	if nearest := spelling.Nearest(word, known); nearest != "" {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return "; choose from " + strings.Join(known, ", ")
}
