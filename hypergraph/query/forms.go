package query

// This file takes the SQL out of the form that it came in, and hands it to readPlain.

import (
	"bytes"
	"errors"
	"io"
	"sort"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/jinja"
	"github.com/nestpoint/nestpoint/hypergraph/internal/workload"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Read returns the queries in a file, which may be compressed and in any common
// encoding. It may be plain SQL, a dbt model, a query a line with a label before or
// after it, a CSV or TSV with a column "query", or MySQL's slow log. A SELECT of no
// table is no query. The warnings name statements that may join tables and were
// passed over. name is used in errors.
func Read(r io.Reader, name string, options Options) (statements []*Statement, warnings []*format.Error, err error) {
	decoded := textio.Open(r, 0)
	defer decoded.Close()
	text, err := io.ReadAll(decoded)
	if err != nil {
		line := 1 + bytes.Count(text, []byte("\n"))
		column := 1 + len(bytes.Runes(text[bytes.LastIndexByte(text, '\n')+1:]))
		return nil, nil, &format.Error{Name: name, Line: line, Column: column, Cause: err.Error()}
	}
	pieces := workload.Split(text)
	if pieces == nil {
		return readTemplate(text, name, options)
	}
	for _, piece := range pieces {
		found, passedOver := readPiece(piece, name, options)
		statements, warnings = append(statements, found...), append(warnings, passedOver...)
	}
	return statements, warnings, nil
}

// readTemplate reads SQL that may have Jinja's tags.
func readTemplate(text []byte, name string, options Options) ([]*Statement, []*format.Error, error) {
	rendered := jinja.Render(text)
	if rendered == nil {
		return readPlain(textio.Decoded(bytes.NewReader(text)), name, options)
	}
	if rendered.Fault != nil {
		rendered.Fault.Name = name
		return nil, nil, rendered.Fault
	}
	statements, warnings, err := readPlain(textio.Decoded(bytes.NewReader(rendered.SQL)), name, options)
	for _, w := range rendered.Warnings {
		w.Name = name
		if len(statements) == 0 {
			warnings = append(warnings, w)
			continue
		}
		after := sort.Search(len(statements), func(i int) bool { return statements[i].Line > w.Line })
		owner := statements[max(after-1, 0)]
		owner.Warnings = append(owner.Warnings, w)
	}
	return statements, warnings, err
}

// readPiece reads one line, row or entry, and gives all that it finds its place in the file.
func readPiece(piece workload.Piece, name string, options Options) ([]*Statement, []*format.Error) {
	if piece.Fault != "" {
		fault := &format.Error{Name: name, Line: piece.Line, Column: piece.Column, Cause: piece.Fault}
		return []*Statement{{Line: piece.Line, Err: fault}}, nil
	}
	statements, warnings, err := readTemplate(piece.SQL, name, options)
	if err != nil {
		statements = []*Statement{{Line: 1, Err: err}}
	}
	lineInFile := func(line int) int { return min(piece.Line+max(line, 1)-1, piece.LastLine) }
	inFile := func(faults ...*format.Error) (moved []*format.Error) {
		for _, fault := range faults {
			e := *fault // statements may share one
			if e.Line == 1 {
				e.Column += piece.Column - 1
			}
			e.Line = lineInFile(e.Line)
			moved = append(moved, &e)
		}
		return moved
	}
	for _, s := range statements {
		s.Line, s.Warnings = lineInFile(s.Line), inFile(s.Warnings...)
		if fault, placed := errors.AsType[*format.Error](s.Err); placed {
			s.Err = inFile(fault)[0]
		}
	}
	return statements, inFile(warnings...)
}
