package format

import (
	"bytes"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// This file settles how an input is read, by the options or else by package detect, and skips what is no part of it,
// such as a title.

// start sets p.format and p.reading, and leaves the parser before the first line of the format.
func (p *parser) start() {
	if p.options.Skip < 0 {
		p.fail(nil, "`Options.Skip` cannot be negative")
	}
	for i := 0; i < p.options.Skip && p.next(); i++ {
	}
	s, err := p.sample()
	if given := p.options.Format; given != "" {
		p.reading = detect.As(s, string(given))
	} else {
		p.detect(s, err)
	}
	p.format = Format(p.reading.Format)
	if p.options.Columns != "" {
		p.requireTable()
	}
	for range p.reading.Titles {
		if p.next(); cells.IsData(cells.Trim(p.line)) && p.options.Columns == "" {
			p.warn("title", nil, "skipped as a title: "+textio.Excerpt(cells.Trim(p.line)))
		}
	}
}

func (p *parser) sample() (*detect.Sample, error) {
	const minLines, maxBytes = 5, 16 << 20
	head, ended, err := detect.Head(p.in)
	if len(p.buf) > 0 || !ended && bytes.Count(head, []byte("\n")) < minLines { // s.Longer may overwrite head
		head = slices.Concat(p.buf, head)
	}
	s := detect.NewSample(head, ended, p.name)
	s.Skipped, s.Longer = p.number, func() ([]byte, bool) {
		for !p.eof && len(p.buf) < maxBytes && bytes.Count(p.buf, []byte("\n")) < minLines {
			p.fill()
		}
		return p.buf, p.eof
	}
	return s, err
}

func (p *parser) detect(s *detect.Sample, err error) {
	if err == textio.ErrSQLite {
		p.fail(nil, "this is an SQLite database; read it with package hypergraph/input")
	}
	p.reading = detect.Of(s, string(ByExtension(p.name)))
	switch {
	case p.reading.Format == "":
		p.fail(nil, p.reading.Refusal)
	case err != nil || !p.reading.Guessed || s.HasData():
	case s.Ended():
		panic(bailout{textio.ReadFailure(p.name, 1, 1, textio.Empty("the input is empty, or has only comments"))})
	default:
		p.warnFile("reading", "the format could not be told from the start, which is all comments; "+
			"name it with `Options.Format`")
	}
}

// noteDoubt warns of the first other possible reading that fits all the rows.
func (p *parser) noteDoubt(rows int, isRegular bool) {
	for _, d := range p.reading.Doubts {
		if (isRegular || !d.IfRegular) && (d.IfRows == nil || slices.Contains(d.IfRows, rows)) {
			p.warnFile("reading", d.Text)
		}
	}
}
