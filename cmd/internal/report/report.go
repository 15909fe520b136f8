// Package report puts results into words, tables and JSON. It reads no input and no
// flag, writes only where it is told to, and sets no exit status.
package report

import (
	"io"
	"os"
	"sync"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
)

// A Printer has a method for each kind of result. Text goes to a buffered writer, whose
// owner learns of a failure when it flushes, so the methods need not report one.
type Printer struct {
	W    io.Writer
	JSON bool
	Full bool // whether to leave long lists unshortened
}

func (p Printer) explain(in *Input) explanation { return explanation{p.W, in, p.Full} }

var wantsColour = sync.OnceValue(func() bool { return os.Getenv("NO_COLOR") == "" && process.IsTerminal(os.Stdout) })

// colour makes a verdict green or red, if standard output is a terminal that wants it.
func colour(good bool, text string) string {
	switch {
	case !wantsColour():
		return text
	case good:
		return "\x1b[1;32m" + text + "\x1b[0m"
	}
	return "\x1b[1;31m" + text + "\x1b[0m"
}
