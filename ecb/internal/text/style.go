// Package text writes solutions as lines of names or of JSON.
package text

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/internal/jsonio"
	"github.com/nestpoint/nestpoint/internal/names"
)

// Style is how a set of elements is written.
type Style struct {
	open, between, close string // before, between and after the two sides
	split                int32  // the first element of the second side; -1 if there is one side
	plain                bool

	text    []byte // each name, followed by one byte of separator, with spare capacity to read past the end
	end     []int
	longest int // name
}

// NewStyle returns the plain style, of names and spaces, or the JSON one.
func NewStyle(p *problem.Problem, json bool) *Style {
	s := &Style{split: -1, plain: !json, close: "\n", end: make([]int, 1, p.Len()+1)}
	if p.Sides() == problem.Both {
		s.split, s.between = p.Hypergraph().NumVertices(), "| "
	}
	if json {
		s.open, s.between, s.close = `{"vertices":[`, `],"edges":[`, "]}\n"
		if p.Sides() == problem.Edges {
			s.open = `{"edges":[`
		}
	}
	for element := range p.Len() {
		name, _ := p.Name(element)
		if json {
			s.text = append(jsonio.AppendString(s.text, name), ',')
		} else {
			s.text = append(append(s.text, names.Quote(name)...), ' ')
		}
		s.longest = max(s.longest, len(s.text)-s.end[element])
		s.end = append(s.end, len(s.text))
	}
	s.text = slices.Grow(s.text, len(padded{}))
	return s
}

func (s *Style) name(element int32) []byte { return s.text[s.end[element]:s.end[element+1]] }

// paddedName returns a text for overCopy that starts with a name, and the length of that name, which must fit.
func (s *Style) paddedName(element int32) (_ []byte, length uint8) {
	start := s.end[element]
	return s.text[start : start+len(padded{})], uint8(s.end[element+1] - start)
}

// Append appends the line for increasing elements.
func (s *Style) Append(line []byte, elements []int32) []byte {
	line = append(line, s.open...)
	start := len(line)
	if s.split >= 0 {
		for ; len(elements) > 0 && elements[0] < s.split; elements = elements[1:] {
			line = append(line, s.name(elements[0])...)
		}
		line, start = s.endFirstSide(line, start)
	}
	for _, element := range elements {
		line = append(line, s.name(element)...)
	}
	return s.endLine(line, start)
}

// endFirstSide and endLine take back the last separator, if there is one after start.
func (s *Style) endFirstSide(line []byte, start int) (_ []byte, next int) {
	if s.plain {
		return append(line, s.between...), start
	}
	line = append(line[:max(start, len(line)-1)], s.between...)
	return line, len(line)
}

func (s *Style) endLine(line []byte, start int) []byte {
	return append(line[:max(start, len(line)-1)], s.close...)
}

// AppendCube appends the line for a fixed and a free part.
func (s *Style) AppendCube(line []byte, fixed, free []int32) []byte {
	if !s.plain {
		line = s.Append(append(line, `{"fixed":`...), fixed)
		line = s.Append(append(line[:len(line)-1], `,"free":`...), free)
		return append(line[:len(line)-1], "}\n"...)
	}
	start := len(line)
	line = s.Append(line, fixed)
	if len(line) == start+1 {
		line = line[:start]
	} else {
		line[len(line)-1] = ' '
	}
	line = s.Append(append(line, "+ "...), free)
	if len(free) == 0 && s.split < 0 {
		line = append(line[:len(line)-2], '\n')
	}
	return line
}
