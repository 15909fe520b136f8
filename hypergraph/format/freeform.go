package format

// This file scans the formats in which a line break is white space: HyperBench, GML, rules and Python's dictionaries.

import (
	"bytes"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
)

// endOfFile is what peek returns when no text is left.
const endOfFile = -1

// peek skips white space and comments, across lines, and returns the next byte.
func (p *parser) peek() int {
	if len(p.rest) > 0 {
		if c := p.rest[0]; ' ' < c && c < utf8.RuneSelf && !mayStartComment(c) { // nearly always
			return int(c)
		}
	}
	for {
		p.rest = cells.TrimLeft(p.rest)
		if len(p.rest) > 0 && !p.startsComment(p.rest) {
			return int(p.rest[0])
		}
		if !p.next() {
			return endOfFile
		}
	}
}

func mayStartComment(c byte) bool { return c == '#' || c == '%' || c == '/' }

func startsWithHash(text []byte) bool { return text[0] == '#' }

func startsLineComment(text []byte) bool {
	return text[0] == '#' || text[0] == '%' || bytes.HasPrefix(text, []byte("//"))
}

// accept reads c if it comes next, and reports whether it did.
func (p *parser) accept(c byte) bool {
	if p.peek() != int(c) {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) require(c byte) {
	if !p.accept(c) {
		p.expected(`"` + string(rune(c)) + `"`)
	}
}

// readUntil reads past the next delimiter, on whichever line, and returns the text before it and whether there was one.
func (p *parser) readUntil(delimiter string) (text []byte, found bool) {
	for {
		before, after, found := bytes.Cut(p.rest, []byte(delimiter))
		text = append(text, before...)
		if found {
			p.rest = after
			return text, true
		}
		if !p.next() {
			return nil, false
		}
		text = append(text, '\n')
	}
}

// closingQuote returns where the quote that text starts with is closed, or -1.
func closingQuote(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i
		}
	}
	return -1
}
