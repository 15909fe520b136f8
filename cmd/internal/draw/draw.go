// Package draw shows why a verdict is what it is: as SVG, as one HTML page, or
// as source for Graphviz or Mermaid. It needs none of those, and no network.
package draw

import (
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/names"
)

// Subject is an input with its verdict on β-acyclicity.
type Subject struct {
	*format.Document
	Certificate *certificate.Certificate

	// Name calls the input, Verdict is such as "not β-acyclic", and Summary says
	// how it was read.
	Name, Verdict, Summary string

	// Join, for a schema or a query, gives the condition that joins two edges on a vertex.
	Join func(vertex, left, right int32) string

	// Loop, for a cyclic schema or query, is the cycle with what the keys say of it. Place words a key's file and line.
	Loop  *schema.Loop
	Place func(schema.Place) string

	// The rest is for the page alone.
	Class   hierarchy.Class
	Meaning string   // of the verdict, in a sentence
	Repair  *Repair  // nil if none is needed, or none was found in time
	Catalog *Catalog // of a cyclic schema, in place of a repair

	Notes     []string  // on what the model leaves out
	AboutLoop []Passage // under the ring
}

// Passage is a paragraph, and the lines of code that it introduces.
type Passage struct {
	Text  string
	Lines []string
}

// Repair is the least repair that was found.
type Repair struct {
	Sentence string
	Removed  []string
	Rest     *format.Document
}

// nouns returns what the vertices and the edges are called.
func (s *Subject) nouns() (vertex, edge string) {
	switch {
	case s.Graph != nil:
		return "vertex", "neighbour"
	case s.Join != nil:
		return "join column", "table"
	}
	return "vertex", "edge"
}

// SVG writes the incidence matrix in elimination order, or the cycle as a ring.
func SVG(w io.Writer, s *Subject) error {
	var f figure
	if s.Certificate.Holds {
		f = newMatrix(s, s.Document).figure()
	} else {
		r := newRing(s)
		f = r.round()
		if len(r.otherJoins) > 0 {
			f.caption += " The tables are also joined on " + strings.Join(r.otherJoins, ", and ") + "."
		}
	}
	const margin, headline = 20, 17
	title := shorten(s.Name, 48) + " is " + s.Verdict
	width := max(f.width, textWidth(title)*headline/fontSize, 440)
	for _, word := range strings.Fields(f.caption) {
		width = max(width, textWidth(word))
	}
	var c canvas
	c.printf(`<text class="title" x="0" y="16">%s</text>`, escape(title))
	y := 28.0
	for _, line := range columns.Wrap(strings.Fields(f.caption), int(width/charWidth)) {
		y += lineHeight
		c.text("soft", 0, y-5, line)
	}
	y += 12
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" class="figure" role="img" `+
		`width="%.0f" height="%.0f" viewBox="%d %[3]d %.0[1]f %.0[2]f">
<title>%[4]s</title>
<style>%[5]s</style>
<rect class="paper" x="%[3]d" y="%[3]d" width="%.0[1]f" height="%.0[2]f"/>
%[6]s<g transform="translate(%.0[7]f %.0[8]f)">
%[9]s</g>
</svg>
`, width+2*margin, y+f.height+2*margin, -margin, escape(title), figureStyle, c.String(), (width-f.width)/2, y, f.body)
	return err
}

// figure is a drawing without its frame.
type figure struct {
	body, caption string
	width, height float64
}

// Labels are in a monospaced font, so that their widths are known without one.
const (
	fontSize   = 13
	charWidth  = 0.62 * fontSize
	lineHeight = 18
)

// textWidth allows a little more for what a fallback font may have to draw.
func textWidth(text string) float64 {
	columns := float64(columns.Width(text))
	for _, r := range text {
		if r >= 0x530 {
			columns += 0.3
		}
	}
	return columns * charWidth
}

// visible makes a name fit to be shown: with no control characters, and never empty.
func visible(name string) string {
	if strings.TrimSpace(name) == "" {
		return names.Quote(name)
	}
	return names.Printable(name)
}

// shorten cuts the middle out of a long name.
func shorten(name string, maxWidth int) string {
	name = visible(name)
	runes := []rune(name)
	for keep := min(len(runes)/2, maxWidth/2); columns.Width(name) > maxWidth; keep-- {
		name = string(runes[:keep]) + "…" + string(runes[len(runes)-keep:])
	}
	return name
}

func escape(text string) string { return html.EscapeString(text) }

// canvas collects SVG elements.
type canvas struct{ strings.Builder }

// printf has the arguments of fmt.Printf. It escapes nothing.
func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

func (c *canvas) text(class string, x, y float64, text string) {
	c.printf(`<text class="%s" x="%.1f" y="%.1f">%s</text>`, class, x, y, escape(text))
}

// name is text for a name that may be shortened, with the whole in a tooltip.
func (c *canvas) name(class string, x, y float64, shown, whole string) {
	if shown == visible(whole) {
		c.text(class, x, y, shown)
		return
	}
	c.printf(`<g><title>%s</title>`, escape(visible(whole)))
	c.text(class, x, y, shown)
	c.printf(`</g>`)
}
