package detect

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// A Sample is the start of a text, and the name of its file.
type Sample struct {
	name  string
	head  []byte
	ended bool     // whether that is all of the text
	lines [][]byte // trimmed
	data  [][]byte // the first of those that are neither blank nor comments

	// Skipped is how many lines of the file come before the sample.
	Skipped int

	// Longer, if set, returns a sample with a few whole lines, for a table whose first row fills this one.
	Longer func() (head []byte, ended bool)

	fallback string // the format if there is no mark
	titled   bool   // whether a title was taken off
	start    []byte // what opening returns, once it has been called
	rows     *grid  // likewise for grid
}

// NewSample returns the sample of a text that starts with head.
func NewSample(head []byte, ended bool, name string) *Sample {
	const maxData = 60
	s := &Sample{name: name, head: head, ended: ended}
	s.lines = make([][]byte, 0, 1+bytes.Count(head, []byte("\n")))
	for line := range bytes.Lines(head) {
		line = cells.Trim(bytes.TrimSuffix(line, []byte("\n")))
		s.lines = append(s.lines, line)
		if len(s.data) < maxData && cells.IsData(line) {
			s.data = append(s.data, line)
		}
	}
	return s
}

// Head returns the start of a text and whether that is all of it, and consumes nothing. One line of graph6 is enough,
// so that a pipe is answered graph by graph.
func Head(text *textio.Reader) (head []byte, ended bool, err error) {
	return text.Head(func(head []byte) bool {
		first, _, _ := bytes.Cut(head, []byte("\n"))
		mayBePacked := !cells.IsData(first) || !bytes.ContainsAny(cells.Trim(first), " (,")
		return mayBePacked && bytes.HasSuffix(head, []byte("\n")) && NewSample(head, true, "").graph6Variant() != ""
	})
}

// HasData reports whether some line is neither blank nor a comment.
func (s *Sample) HasData() bool { return len(s.data) > 0 }

// Ended reports whether the sample is all of the text.
func (s *Sample) Ended() bool { return s.ended }

// after returns the sample without its first lines.
func (s *Sample) after(lines int) *Sample {
	if lines == 0 {
		return s
	}
	rest := s.head
	for range lines {
		_, rest, _ = bytes.Cut(rest, []byte("\n"))
	}
	body := NewSample(rest, s.ended, s.name)
	body.Skipped, body.fallback, body.titled = s.Skipped+lines, s.fallback, true
	return body
}

// complete returns the lines, without a last one that is cut off.
func (s *Sample) complete() [][]byte {
	if s.ended || len(s.lines) == 0 || bytes.HasSuffix(s.head, []byte("\n")) {
		return s.lines
	}
	return s.lines[:len(s.lines)-1]
}

// opening returns the starts of the first lines of data, each with a newline.
func (s *Sample) opening() []byte {
	if s.start == nil {
		for _, line := range s.data[:min(len(s.data), 12)] {
			s.start = append(append(s.start, line[:min(len(line), 300)]...), '\n')
		}
	}
	return s.start
}

func (s *Sample) startsWithNumbers() bool { return s.HasData() && cells.AllNumbers(s.data[0]) }

func (s *Sample) has(text string) bool { return bytes.Contains(s.head, []byte(text)) }

func (s *Sample) hasKey(keys ...string) bool { return jsonio.HasKey(s.head, keys...) }

func (s *Sample) hasAny(characters string) bool { return bytes.ContainsAny(s.head, characters) }

// comments returns the lines above the first one of data.
func (s *Sample) comments() [][]byte {
	if i := slices.IndexFunc(s.lines, cells.IsData); i >= 0 {
		return s.lines[:i]
	}
	return s.lines
}

// words returns the first words of line i, in lower case.
func (s *Sample) words(i int) []string {
	line := s.lines[i]
	return strings.FieldsFunc(strings.ToLower(string(line[:min(len(line), 200)])), func(r rune) bool {
		return r <= ' ' || strings.ContainsRune(",;\"\u00a0", r)
	})
}

// isFilled reports whether line i has data, and is more than a spreadsheet's empty row or its word on the separator.
func (s *Sample) isFilled(i int) bool {
	_, declares := cells.DeclaredSeparator(s.lines[i])
	return cells.IsData(s.lines[i]) && !declares && len(s.words(i)) > 0
}

// possibleTitles returns each number of lines that could be a title: a few lines of words.
func (s *Sample) possibleTitles() (counts []int) {
	for i, line := range s.lines {
		if cells.AllNumbers(line) || len(counts) == maxTitleLines {
			break
		}
		if s.isFilled(i) && !isDIMACSComment(line) {
			counts = append(counts, i+1)
		} else if n := len(counts) - 1; n >= 0 && counts[n] == i && len(s.words(i)) == 0 {
			counts[n]++ // an empty row goes with the title above it
		}
	}
	return counts
}

// hasOnlyTitleCells reports whether each of the first lines has at most one cell, and that no entry of a matrix.
func (s *Sample) hasOnlyTitleCells(lines int) bool {
	g := s.grid()
	for i, row := range g.Rows {
		if g.LinesAbove[i] < lines && (len(row) > 1 || cells.IsEntry(row[0])) {
			return false
		}
	}
	return true
}

// startsWithTitleCell reports whether a spreadsheet has a phrase alone in its first row, and an empty row below.
func (s *Sample) startsWithTitleCell() bool {
	if len(s.lines) < 3 || len(s.lines[1]) == 0 || len(bytes.Trim(s.lines[1], ",;")) > 0 {
		return false
	}
	cell, padded := bytes.CutSuffix(s.lines[0], s.lines[1])
	return padded && bytes.Contains(cell, []byte(" ")) && !bytes.ContainsAny(cells.OutsideQuotes(cell), ",;")
}

// isSpaced reports whether white space separates the cells. That is how we write lists, so a header needs more proof.
func (g *grid) isSpaced() bool { return g.Separator == ' ' || g.Separator == 0 }

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}

// grid has the tests on the rows of a table.
type grid struct{ *cells.Grid }

func (s *Sample) grid() *grid {
	const minRows = 4
	if s.rows == nil {
		head, ended := s.head, s.ended
		if !ended && s.Longer != nil && len(s.lines) <= minRows && s.mayBeTable() {
			head, ended = s.Longer()
		}
		s.rows = &grid{cells.NewGrid(head, ended)}
	}
	return s.rows
}
