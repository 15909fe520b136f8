package query

// This file takes the SQL out of the form that it came in, and hands it to readSource.

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/jinja"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/workload"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Read returns the queries in a file, which may be compressed and in any common
// encoding. It may be plain SQL, a dbt model, a query a line with a label before or
// after it, a CSV or TSV with a column "query", or MySQL's slow log. A broken
// statement has an Err, and costs only itself. The warnings name statements that may
// join tables and were passed over. name is used in errors.
func Read(r io.Reader, name string, options Options) (statements []*Statement, warnings []*format.Error, err error) {
	if err := options.Blocks.check(); err != nil {
		return nil, nil, err
	}
	text, scanned, err := readText(r)
	if err != nil {
		line := 1 + bytes.Count(text, []byte("\n"))
		column := 1 + len(bytes.Runes(text[bytes.LastIndexByte(text, '\n')+1:]))
		return nil, nil, textio.ReadFailure(name, line, column, err)
	}
	statements, warnings, err = readStatements(text, scanned, name, options)
	offerOtherModel(statements, options, func(other Options) []*Statement {
		again, _, _ := readStatements(text, nil, name, other) // a statement that fails there has no other model
		return again
	})
	return statements, warnings, err
}

// offerOtherModel lets each statement find its hypergraph under the other Blocks. The text is read again at most once.
func offerOtherModel(statements []*Statement, options Options, read func(Options) []*Statement) {
	given := cmp.Or(options.Blocks, Merged)
	options.Blocks = map[Blocks]Blocks{Merged: Apart, Apart: Merged}[given]
	byLine := sync.OnceValue(func() map[int][]*Statement {
		found := map[int][]*Statement{}
		for _, s := range read(options) {
			found[s.Line] = append(found[s.Line], s)
		}
		return found
	})
	earlier := map[int]int{} // by line
	for _, s := range statements {
		i := earlier[s.Line]
		earlier[s.Line]++
		s.under = func(blocks Blocks) *hypergraph.Hypergraph {
			switch {
			case blocks == given:
				return s.Hypergraph
			case blocks == options.Blocks && i < len(byLine()[s.Line]):
				return byLine()[s.Line][i].Hypergraph
			}
			return nil
		}
	}
}

func readStatements(
	text []byte, scanned scan.Statements, name string, options Options,
) (statements []*Statement, warnings []*format.Error, err error) {
	c := newCatalog(options)
	c.budget += len(text) / bytesPerCopy
	pieces, labelled := workload.Split(text)
	if pieces == nil {
		statements, warnings, err = c.readSource(scan.File(text, name), scanned)
	}
	for _, piece := range pieces {
		piece.Name = name
		found, passedOver := c.readPiece(piece)
		statements, warnings = append(statements, found...), append(warnings, passedOver...)
	}
	if !labelled {
		statements, warnings = withoutTrivial(statements, warnings)
	}
	return statements, warnings, err
}

// readText returns the decoded text, and its statements if it is scanned already.
func readText(r io.Reader) ([]byte, scan.Statements, error) {
	if tape, isScanned := r.(*scan.Tape); isScanned {
		return tape.Text(), tape, nil
	}
	decoded := textio.Open(r, 0)
	defer decoded.Close()
	text, err := io.ReadAll(decoded)
	return text, nil, err
}

// withoutTrivial drops the SELECTs of no table, by which a script sets a variable or prints a heading, unless there is
// nothing else.
func withoutTrivial(statements []*Statement, warnings []*format.Error) (kept []*Statement, _ []*format.Error) {
	var ofDropped []*format.Error
	for _, s := range statements {
		if s.trivial {
			ofDropped = append(ofDropped, s.Warnings...)
		} else {
			kept = append(kept, s)
		}
	}
	if kept == nil {
		return statements, warnings
	}
	warnings = append(warnings, ofDropped...)
	slices.SortStableFunc(warnings, func(a, b *format.Error) int { return a.Line - b.Line })
	return kept, warnings
}

// takeOmissions gives a statement what its template warns of or leaves out before a line. Its definition, if it has
// one, passes that on to the users of a view.
func (s *Statement) takeOmissions(d *definition, rendered *jinja.Result, line int) {
	warnings, isPartial := rendered.TakeBefore(line)
	s.Warnings, s.partial = append(s.Warnings, warnings...), s.partial || isPartial
	if d != nil {
		d.warnings = append(d.warnings, warnings...)
		if isPartial {
			d.part.omits |= templateParts
		}
	}
}

// restore words the messages on a statement in terms of its template.
func (s *Statement) restore(rendered *jinja.Result) {
	if fault, placed := errors.AsType[*format.Error](s.Err); placed {
		reword(rendered, fault)
	}
	reword(rendered, s.Warnings...)
	for i, note := range s.Notes {
		s.Notes[i] = rendered.Reword(note, scan.Place{Line: int32(s.Line + 1)})
	}
}

func reword(rendered *jinja.Result, faults ...*format.Error) {
	for _, f := range faults {
		f.Cause = rendered.Reword(f.Cause, scan.Place{Line: int32(f.Line), Column: int32(f.Column)})
	}
}

// readPiece reads one line, row or entry. A fault in it costs only that piece.
func (c *catalog) readPiece(piece workload.Piece) ([]*Statement, []*format.Error) {
	statements, warnings, err := c.readSource(&piece.Source, nil)
	if piece.Fault != "" {
		err = piece.Start.Fault(piece.Name, piece.Fault)
	}
	if err != nil {
		return []*Statement{{Line: int(piece.Start.Line), Err: err}}, nil
	}
	return statements, warnings
}
