package format

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// The formats made of numbers share what is in this file. Between numbers they
// accept whatever a spreadsheet puts there.

func gapWidth(text []byte) int {
	if c := text[0]; c == ' ' || c == ',' || c == ';' || c == '"' {
		return 1
	}
	return cells.BlankWidth(text)
}

// more skips to the next word and reports whether the line has one. A comment
// may end a line.
func (p *parser) more() bool {
	for len(p.rest) > 0 {
		c := p.rest[0]
		if c-'0' < 10 {
			return true
		}
		width := gapWidth(p.rest)
		if width == 0 {
			if !startsLineComment(p.rest) {
				return true
			}
			width = len(p.rest)
		}
		p.rest = p.rest[width:]
	}
	return false
}

// peekWord moves to the next word of the line, and returns it, or an empty one.
func (p *parser) peekWord() []byte {
	p.more()
	end := 0
	for end < len(p.rest) && gapWidth(p.rest[end:]) == 0 {
		end++
	}
	return p.rest[:end]
}

// word is peekWord, but moves past the word.
func (p *parser) word() []byte {
	word := p.peekWord()
	p.rest = p.rest[len(word):]
	return word
}

// nextData moves to the next line that is neither blank nor a comment.
func (p *parser) nextData() bool {
	for p.next() {
		if p.more() && !(p.cStartsComment && p.rest[0]|0x20 == 'c') {
			return true
		}
	}
	return false
}

// headerLine is nextData for a line that must be there.
func (p *parser) headerLine(what string) {
	if !p.nextData() {
		p.expectedBeforeEnd(what)
	}
}

// nextBodyLine is nextData for a body in which a line of just "0" is no record.
func (p *parser) nextBodyLine() bool {
	for p.nextData() {
		if !p.strayZero() {
			return true
		}
	}
	return false
}

// whole reads a whole number that is not negative, and returns where it stood.
func (p *parser) whole(what string) (n int64, at []byte) {
	p.more()
	at = p.rest
	end := 0
	for ; end < len(at) && at[end]-'0' < 10; end++ {
		n = 10*n + int64(at[end]-'0')
		if end >= 18 {
			p.fail(at, "this number is too large")
		}
	}
	if end == 0 || end < len(at) && at[end] != ' ' && gapWidth(at[end:]) == 0 {
		p.expected(what)
	}
	p.rest = at[end:]
	return n, at
}

// id reads a number in 1 … n and returns it less one.
func (p *parser) id(what string, n int32) int32 {
	id, at := p.whole(what)
	if id < 1 || id > int64(n) {
		p.fail(at, outOfRange(what, id, n))
	}
	return int32(id - 1)
}

func outOfRange(what string, id int64, n int32) string {
	return fmt.Sprintf("expected %s from 1 to %d, as the header declares, found %d", what, n, id)
}

// size reads from a header a number of things that take memory even if the
// file never mentions them.
func (p *parser) size(noun string) int32 {
	n, at := p.whole("the number of " + noun)
	return p.declared(n, noun, at)
}

func (p *parser) declared(n int64, noun string, at []byte) int32 {
	if n > int64(p.options.MaxItems) {
		p.fail(at, fmt.Sprintf("the header declares %s %s, above the limit of %s (`Options.MaxItems` raises it)",
			english.Thousands(fmt.Sprint(n)), noun, english.Thousands(fmt.Sprint(p.options.MaxItems))))
	}
	return int32(n)
}

// real reads any number and reports whether it is zero.
func (p *parser) real(what string) (isZero bool) {
	word := p.peekWord()
	x, err := strconv.ParseFloat(string(word), 64)
	if err != nil { // Fortran writes the exponent with a d
		x, err = strconv.ParseFloat(strings.Replace(strings.ToLower(string(word)), "d", "e", 1), 64)
	}
	if err != nil && !math.IsInf(x, 0) {
		p.expected(what)
	}
	p.rest = p.rest[len(word):]
	return x == 0
}

func (p *parser) endLine() {
	if p.more() {
		p.expected("the end of the line")
	}
}

// endEdgeLine is endLine where a stray 0, as clauses end, can do no harm.
func (p *parser) endEdgeLine() {
	if !p.strayZero() {
		p.endLine()
	}
}

// strayZero reads a 0 that is the last word of its line.
func (p *parser) strayZero() bool {
	if !p.more() || p.rest[0] != '0' {
		return false
	}
	at := p.rest
	if string(p.word()) != "0" || p.more() {
		p.rest = at
		return false
	}
	p.warn("zero", at, `ignored a stray final "0"`)
	return true
}

// knownProblems are the words after "p" in the graphs and hypergraphs of the DIMACS and PACE challenges.
var knownProblems = strings.Fields("edge edges col band sp max min asn htd hs tw ds td tdp vc cep tww ocr")

// problemLine reads the start of the header "p KIND …" and returns KIND. An unknown kind is tried as a graph. A fault
// may then lie in that guess rather than in the file, so any error says so.
func (p *parser) problemLine(header string) string {
	p.cStartsComment = true
	p.headerLine(header)
	if !bytes.EqualFold(p.peekWord(), []byte("p")) {
		p.expected(header)
	}
	p.word()
	kind := string(bytes.ToLower(p.word()))
	if !slices.Contains(knownProblems, kind) {
		p.errorPrefix = "the header " + textio.Excerpt("p "+kind) +
			" names an unknown kind of problem, and as a graph it fails: "
	}
	return kind
}

// tooMany fails if there is one thing more than the header declares.
func (p *parser) tooMany(sofar, declared int64, noun string) {
	if sofar >= declared {
		p.fail(p.rest, fmt.Sprintf("the header declares %s, and here is one more", english.Plural(declared, noun)))
	}
}

// tooFew fails at the end of a file that has less than its header declares.
func (p *parser) tooFew(found, declared int64, noun string) {
	if found < declared {
		p.fail(p.rest, fmt.Sprintf("the header declares %s, but the file has %d; is it cut short?",
			english.Plural(declared, noun), found))
	}
}

// push appends an id to a list that may grow very long.
func (p *parser) push(ids []int32, id int32) []int32 {
	if len(ids) == cap(ids) {
		p.checkSize(len(ids))
		ids = rows.Reserve(ids, 64)
	}
	return append(ids, id)
}
