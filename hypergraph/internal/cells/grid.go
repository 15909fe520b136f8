package cells

import (
	"bytes"
	"slices"
)

// Grid is the first rows of a text, split into cells.
type Grid struct {
	Rows       [][]string // without the empty cells at their ends
	Lines      [][]byte   // of each row
	LinesAbove []int      // how many lines come before each row
	Comment    []byte     // the last comment above the rows
	Separator  byte
}

func (g *Grid) add(fields [][]byte, line []byte, above int) {
	if len(fields) == 0 {
		return
	}
	row := make([]string, len(fields))
	for i, field := range fields {
		row[i] = string(field)
	}
	g.Rows, g.Lines, g.LinesAbove = append(g.Rows, row), append(g.Lines, Trim(line)), append(g.LinesAbove, above)
}

// NewGrid splits the start of a text. ended says whether that is all of it.
func NewGrid(head []byte, ended bool) *Grid {
	const maxRows = 100
	g := &Grid{Separator: ChooseSeparator(head[:min(len(head), 1<<13)])}
	split, above := Splitter{Separator: g.Separator}, -1
	for line := range bytes.Lines(head) {
		above++
		line, isWhole := bytes.CutSuffix(line, []byte("\n"))
		if len(g.Rows) == maxRows || !isWhole && !ended && len(g.Rows) > 1 {
			break
		}
		if _, declares := DeclaredSeparator(line); declares {
			continue
		}
		if !IsComment(line) {
			g.add(split.Split(line), line, above)
		} else if len(g.Rows) == 0 && len(Trim(line)) > 1 {
			g.Comment = line
		}
	}
	return g
}

// HasTuples reports whether some name of an edge list is a tuple, as in "(0, 0) (0, 1)".
func (g *Grid) HasTuples() bool {
	for _, line := range g.Lines {
		if at := AttributesAt(line); at > 0 {
			line = line[:at]
		}
		fields := SplitTuples(nil, line)
		if bytes.Contains(line, []byte("\t")) {
			fields = bytes.Split(line, []byte("\t")) // "Paris (Texas, US)" is one name there
		}
		if !bytes.Contains(line, []byte(`"`)) && slices.ContainsFunc(fields[:min(len(fields), 2)], isTuple) {
			return true
		}
	}
	return false
}

func isTuple(name []byte) bool {
	return bytes.HasPrefix(name, []byte("(")) && bytes.HasSuffix(name, []byte(")")) &&
		bytes.Contains(name, []byte(", "))
}

// HasTuplePairs reports whether each line is two tuples, as in an edge list without attributes.
func (g *Grid) HasTuplePairs() bool {
	return len(g.Lines) > 1 && !slices.ContainsFunc(g.Lines, func(line []byte) bool {
		fields := SplitTuples(nil, line)
		return len(fields) != 2 || !isTuple(fields[0]) || !isTuple(fields[1]) || bytes.Contains(line, []byte("),"))
	})
}
