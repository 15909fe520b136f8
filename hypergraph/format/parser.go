package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
	"github.com/nestpoint/nestpoint/internal/beside"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// maxIncidences keeps every offset in an incidence graph within an int32.
const maxIncidences = 1<<30 - 1

// parser is what the readers of all formats share: lines, positions, errors and
// warnings. As in go/parser, an error unwinds the reader by a panic that run
// recovers.
type parser struct {
	name    string
	options Options
	in      *textio.Reader
	yield   func(*Document, error) bool
	format  Format
	reading detect.Reading

	line    []byte // without its newline; valid until the next one
	rest    []byte // the part of line not yet read
	number  int
	buf     []byte // read ahead
	store   []byte // the array that buf lies in
	eof     bool
	unended bool // whether the last line has no newline

	startsComment  func(text []byte) bool // for peek; such a comment runs to the end of its line
	cStartsComment bool                   // for nextData, in the formats of DIMACS and PACE
	errorPrefix    string                 // goes before the cause of each error

	longBatch int            // how many names are worth a hand-over to the background
	tasks     []*beside.Task // of the interners; run waits for them

	warnings []*Error
	warned   []string // the kinds so far
	dropped  []string
}

// bailout ends a reader, with an error unless the caller has seen enough.
type bailout struct{ err error }

func (p *parser) run() (err error) {
	defer func() {
		if r := recover(); r != nil {
			b, ok := r.(bailout)
			if !ok {
				panic(r)
			}
			err = b.err
		}
	}()
	defer func() {
		for _, task := range p.tasks {
			defer task.Wait() // deferred, so that all are awaited even if one panics
		}
	}()
	p.start()
	c, err := lookup(p.format)
	if err != nil {
		return err
	}
	c.read(p)
	return nil
}

// next moves to the next line and reports whether there is one. At the end the
// position stays on the last line.
func (p *parser) next() bool {
	for searched := 0; ; {
		if i := bytes.IndexByte(p.buf[searched:], '\n'); i >= 0 {
			p.line, p.buf = p.buf[:searched+i], p.buf[searched+i+1:]
			break
		}
		searched = len(p.buf)
		if p.eof {
			if searched == 0 {
				p.rest = p.line[len(p.line):]
				return false
			}
			p.line, p.buf, p.unended = p.buf, nil, true
			break
		}
		p.fill()
	}
	p.rest = p.line
	p.number++
	return true
}

func (p *parser) fill() {
	if len(p.buf) == cap(p.buf) {
		// The last line may still be needed for the place of an error.
		p.line = bytes.Clone(p.line)
		if size := max(2*len(p.buf), min(4*len(p.store), 1<<18), 4096); size > len(p.store) {
			p.store = make([]byte, size)
		}
		p.buf = p.store[:copy(p.store, p.buf)]
	}
	from := len(p.buf)
	n, err := p.in.Read(p.buf[from:cap(p.buf)])
	p.buf = p.buf[:from+n]
	failAt := func(at int, cause error) {
		start := bytes.LastIndexByte(p.buf[:at], '\n') + 1
		line := p.number + 1 + bytes.Count(p.buf[:at], []byte{'\n'})
		panic(bailout{textio.ReadFailure(p.name, line, 1+utf8.RuneCount(p.buf[start:at]), cause)})
	}
	if zero := bytes.IndexByte(p.buf[from:], 0); zero >= 0 {
		failAt(from+zero, errors.New("a zero byte: the file is damaged, or is not text"))
	}
	p.eof = err != nil
	if p.eof && err != io.EOF {
		failAt(len(p.buf), err)
	}
}

// lookAhead returns a sample of the text after the current line.
func (p *parser) lookAhead() []byte {
	head, _, _ := p.in.Head(nil) // next reports any error when it gets there
	return slices.Concat(p.buf, head)
}

// stream returns the text after the current line, for a reader that does not go by lines. Blank lines stand for those
// before it, which keeps the numbers of the rest.
func (p *parser) stream() io.Reader {
	return io.MultiReader(bytes.NewReader(bytes.Repeat([]byte("\n"), p.number)), bytes.NewReader(p.buf), p.in)
}

// column returns where a part of the current line begins, or 1 if it is none.
func (p *parser) column(at []byte) int {
	offset := cap(p.line) - cap(at)
	if at == nil || offset < 0 || offset > len(p.line) {
		return 1
	}
	return 1 + utf8.RuneCount(p.line[:offset])
}

func (p *parser) place(at []byte, cause string) *Error {
	return &Error{Name: p.name, Line: max(p.number, 1), Column: p.column(at), Cause: cause}
}

// fail ends the reader with an error at a part of the current line.
func (p *parser) fail(at []byte, cause string) { panic(bailout{p.place(at, p.errorPrefix+cause)}) }

// failOnLine is fail for a line that has been passed.
func (p *parser) failOnLine(line int, cause string) {
	panic(bailout{&Error{Name: p.name, Line: line, Column: 1, Cause: cause}})
}

// expectedBeforeEnd fails at the end of a file that lacks something.
func (p *parser) expectedBeforeEnd(what string) {
	p.fail(p.rest, "expected "+what+", but the file ends here")
}

// expected fails because the rest of the line does not start as it should.
func (p *parser) expected(what string) {
	p.rest = cells.Trim(p.rest)
	if len(p.rest) == 0 {
		p.fail(p.rest, "expected "+what+", but the line ends here")
	}
	p.fail(p.rest, fmt.Sprintf("expected %s, found %s",
		what, textio.Excerpt(bytes.Fields(append(slices.Clip(p.rest), " ?"...))[0])))
}

// isFirstWarning reports whether a warning of this kind is still to be given.
func (p *parser) isFirstWarning(kind string) bool { return !slices.Contains(p.warned, kind) }

// warnOnce gives a warning if it is the first of its kind. A line or column of 0 stands for all.
func (p *parser) warnOnce(kind string, line, column int, cause string) {
	if p.isFirstWarning(kind) {
		p.warned = append(p.warned, kind)
		p.warnings = append(p.warnings, &Error{Name: p.name, Line: line, Column: column, Cause: cause})
	}
}

// warn is warnOnce at a part of the current line.
func (p *parser) warn(kind string, at []byte, cause string) {
	if p.isFirstWarning(kind) { // else the column is not worth counting
		p.warnOnce(kind, max(p.number, 1), p.column(at), cause)
	}
}

// warnFile is warnOnce for the file as a whole.
func (p *parser) warnFile(kind, cause string) { p.warnOnce(kind, 0, 0, cause) }

// drop records something in the input that a document has no place for.
func (p *parser) drop(what string) {
	if !slices.Contains(p.dropped, what) {
		p.dropped = append(p.dropped, what)
	}
}

// deliver hands a document to the caller.
func (p *parser) deliver(d *Document) {
	if p.in.Encoding == textio.Legacy {
		p.warnFile("encoding", "the text is not UTF-8, and was read as "+textio.Legacy+
			"; convert it with iconv if it is in another code page")
	}
	// A header shows that lines are missing, but not that the last is cut.
	if p.unended && cells.IsData(cells.Trim(p.line)) &&
		slices.Contains([]Format{PACE, HMetis, KONECT, MatrixMarket, DIMACS, Sparse6, Pajek, HGF}, p.format) {
		p.warn("unended", p.line[len(p.line):], "the last line has no line break, so check that it is whole")
	}
	if d.Graph != nil && p.options.AsHypergraph {
		d.Hypergraph, d.Graph = d.Graph.EdgeHypergraph(), nil
	}
	d.Format, d.Guessed, d.Warnings, d.Dropped = p.format, p.reading.Guessed, p.warnings, p.dropped
	p.warnings = nil
	if !p.yield(d, nil) {
		panic(bailout{})
	}
}

func ifElse[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
