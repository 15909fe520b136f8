// Package detect says what a text is, from its start and its name: a format with its layout, or something that is not
// read. table.go has all the evidence, in order. A mark is what sets one format apart, such as a header line or a
// keyword.
//
// Nearly any text can be read as a list, so that needs evidence too: its lines are rows of names and not sentences
// (text.go), and its columns are alike (doubts.go).
package detect

import (
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// A Reading is how a text is to be read.
type Reading struct {
	Format  string // empty if it is refused
	Refusal string
	Titles  int  // how many lines come before the format starts
	Guessed bool // no mark of the text tells its format
	Layout
	Doubts []Doubt
}

// Layout says what the rows and columns of a table are.
type Layout struct {
	Header   bool   // the first row names the columns
	RowNames bool   // the first column names the rows
	Corner   bool   // the header has a cell above the row names
	Axes     string // that cell, if it says what the rows and columns are, as edge\vertex does
	Columns  [2]int // the ends of an edge, or a vertex and its edge
	Named    bool   // the text says which columns those are

	Tuples           bool // a name may be a tuple of Python
	Sets, Dictionary bool // a list is written in brackets
}

// A Doubt is a warning that names another reading.
type Doubt struct {
	Text string

	// A doubt may rest on more than the sample shows: that all rows have one width, or that their number is one of
	// these.
	IfRegular bool
	IfRows    []int
}

// maxTitleLines is how many lines of text may stand above a header.
const maxTitleLines = 5

// Of detects the format. byExtension is the one that files of its name are usually in, if any.
func Of(s *Sample, byExtension string) Reading {
	s.fallback = s.formatByName(byExtension)
	r, found := s.byEvidence()
	if !found {
		r = s.withoutMark()
	}
	if r.Format == "" {
		return r
	}
	body := s.after(r.Titles)
	if declares(r.Format)(s) { // its names may pass for a header
		r.Layout = Layout{Columns: [2]int{0, 1}, Header: r.Format == "pairs" && body.hasPairsHeader()}
		return r
	}
	r.Layout = body.layout(r.Format)
	r.Doubts = body.doubts(&r)
	return r
}

// As finds the title and the layout of a text whose format is known.
func As(s *Sample, format string) Reading {
	r := Reading{Format: format}
	if declares(format)(s) {
		return Of(s, "")
	}
	s.fallback = format
	if found, ok := s.byEvidence(); ok && found.Format == format {
		r.Titles = found.Titles
	} else {
		r.Titles = s.wordsAboveNumbers(format)
	}
	r.Layout = s.after(r.Titles).layout(format)
	return r
}

func (s *Sample) byEvidence() (r Reading, found bool) {
	for _, rule := range evidence() {
		if rule.fits(s) {
			return Reading{Format: rule.format, Refusal: rule.refusal}, true
		}
	}
	for _, titles := range s.possibleTitles() {
		body := s.after(titles)
		if body.isLabelledMatrix() && s.hasOnlyTitleCells(titles) {
			return Reading{Format: "matrix", Titles: titles}, true
		}
		for _, rule := range evidence() {
			if !rule.mayHaveTitle || !rule.fits(body) {
				continue
			}
			if rule.format == "hyperbench" && slices.ContainsFunc(s.lines[:titles], mayBePartOfEdge) {
				titles = 0 // for its reader to name the damage
			}
			return Reading{Format: rule.format, Titles: titles}, true
		}
	}
	// A header in the wrong place is an error for its reader to name.
	for i := range s.lines {
		if format := s.problemAt(i); format == "cnf" || format == "pace" && s.words(i)[1] == "htd" {
			return Reading{Format: format}, true
		}
	}
	return r, false
}

// withoutMark goes by the extension, and else takes a list.
func (s *Sample) withoutMark() Reading {
	r := Reading{Format: s.fallback, Titles: s.wordsAboveNumbers(s.fallback), Guessed: true}
	// The reader of a format with a grammar reports a fault itself.
	hasGrammar := !slices.Contains([]string{"list", "pairs", "edgelist", "adjlist"}, r.Format)
	if r.Titles == 0 && !hasGrammar && !s.holdsSets() {
		if refusal := s.otherText(); refusal != "" {
			return Reading{Refusal: refusal}
		}
	}
	if r.Format == "list" && s.startsWithTitleCell() {
		r.Titles = max(r.Titles, 1)
	}
	return r
}

func (s *Sample) formatByName(byExtension string) string {
	switch extension := textio.Extension(s.name); {
	case extension == ".ncol":
		return "edgelist" // igraph's, perhaps with weights
	case byExtension == "", extension == ".csv":
		return "list"
	case byExtension == "hyperbench" && !s.hasAny("()") && slices.ContainsFunc(s.lines, cells.AllNumbers):
		return "list" // other tools give this extension to lists of numbers
	}
	return byExtension
}

func (s *Sample) layout(format string) (l Layout) {
	switch format {
	case "list":
		l.Dictionary, l.Sets = s.isDictionary(), s.holdsSets()
	case "pairs":
		l = s.grid().pairsHeader()
	case "edgelist":
		l, _ = s.grid().ends()
		l.Tuples = s.grid().HasTuples()
	case "adjlist":
		l.Tuples = s.grid().HasTuples()
	case "matrix":
		if axes := s.corner(); axes != "" {
			return Layout{Header: true, RowNames: true, Corner: true, Axes: axes}
		}
		l, _ = s.grid().matrixLayout()
	}
	return l
}
