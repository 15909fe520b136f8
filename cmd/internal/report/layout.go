package report

// This file lays text out: headlines, paragraphs, lists and rings.

import (
	"fmt"
	"io"
	"strings"

	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// An explanation is the text on one input.
type explanation struct {
	w    io.Writer
	in   *Input
	full bool // whether to leave long lists unshortened
}

func (e explanation) vertex(v int32) string { return names.Quote(e.in.vertexName(v)) }
func (e explanation) edge(id int32) string  { return names.Quote(e.in.Hypergraph.EdgeName(id)) }

// headline starts the text with the result, and says how the input was read.
func (e explanation) headline(result string) {
	fmt.Fprintf(e.w, "%s: %s\n  %s\n", e.in.Label(), result, e.in.summary())
	if edge := e.in.firstEdge(); edge != "" {
		fmt.Fprintln(e.w, " ", edge)
	}
}

// The widths of prose, and of the lines of a loop.
const (
	lineWidth = 80
	loopWidth = 100
)

// wrap breaks words into indented lines.
func wrap(w io.Writer, indent string, words []string) {
	for _, line := range columns.Wrap(words, lineWidth-len(indent)) {
		fmt.Fprintln(w, indent+line)
	}
}

func (e explanation) paragraph(text string) {
	fmt.Fprintln(e.w)
	wrap(e.w, "  ", strings.Fields(text))
}

// heading is a paragraph with a blank line after it.
func (e explanation) heading(text string) {
	e.paragraph(text)
	fmt.Fprintln(e.w)
}

// fold prints a line of a loop. If that is too wide it goes on in further lines, which start with an operator.
func (e explanation) fold(first, further, line string) {
	const cut = "\n" // no name has one, as it is printed
	for _, operator := range []string{"= ", "→ ", "← ", "── ", "(line"} {
		line = strings.ReplaceAll(line, " "+operator, cut+operator)
	}
	for i, part := range columns.Wrap(strings.Split(line, cut), loopWidth-columns.Width(further)) {
		if i > 0 {
			first = further
		}
		fmt.Fprintln(e.w, first+part)
	}
}

// shorten puts each item into words, or only the first and last ones, with a remark between them.
func shorten[T any](e explanation, items []T, maxShown int, words func(T) string) (shown []string) {
	for i := 0; i < len(items); i++ {
		if skipped := len(items) - maxShown; !e.full && skipped > 2 && i == maxShown*3/4 {
			shown = append(shown, fmt.Sprintf("… %s more (--full shows all) …", english.Thousands(fmt.Sprint(skipped))))
			i += skipped
		}
		shown = append(shown, words(items[i]))
	}
	return shown
}

// list prints the items under a heading, if there are any.
func list[T any](e explanation, heading string, items []T, words func(T) string) {
	if len(items) > 0 {
		e.heading(heading)
		wrap(e.w, "    ", shorten(e, items, 40, words))
	}
}

// lines prints indented lines as they are.
func (e explanation) lines(lines []string) {
	for _, line := range lines {
		fmt.Fprintln(e.w, "   ", line)
	}
}

// ring draws the n links of a cycle, one a line, with a bracket that closes it. Each leads from one position to the
// next.
func (e explanation) ring(n int, link func(at, next int) string) {
	lines := shorten(e, rows.Identity(int32(n)), 20, func(at int32) string { return link(int(at), int(at+1)%n) })
	for i, line := range lines {
		bracket, further := "│ ", "│   "
		switch i {
		case 0:
			bracket = "┌▶"
		case len(lines) - 1:
			bracket, further = "└─", "    "
		}
		e.fold("    "+bracket+" ", "    "+further+" ", line)
	}
}
