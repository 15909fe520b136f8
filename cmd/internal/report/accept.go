package report

import (
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/cmd/internal/accept"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// AcceptLine returns the line that accepts a loop.
func AcceptLine(in *Input, l *schema.Loop) string {
	listed := listedLoopOf(in, l)
	switch {
	case HasRoutes(l.Kind):
		return accept.Entry{Names: []string{listed.From, listed.To}, Routes: true}.String()
	case in.Graph != nil:
		return accept.Entry{Names: listed.Vertices}.String()
	}
	return accept.Entry{Names: listed.Edges}.String()
}

// howToAccept prints the lines that would accept the loops.
func (e explanation) howToAccept(file string, found []*schema.Loop) {
	if len(found) == 0 {
		return
	}
	if file == "" {
		e.heading("To accept a loop, put its line in a file, and name that with --accept:")
	} else {
		e.heading("To accept a loop, add its line to " + file + ":")
	}
	var lines []string
	for _, l := range found {
		lines = append(lines, AcceptLine(e.in, l))
	}
	slices.Sort(lines)
	e.lines(slices.Compact(lines))
}

// besidesAccepted ends a headline that leaves out so many accepted loops.
func besidesAccepted(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf(", besides %d accepted", n)
}
