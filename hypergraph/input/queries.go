package input

// This file decides whether SQL is read as a schema or for its queries, and yields the queries.

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/jinja"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// maxWorkloadBytes is above the 16 MiB for other files of queries. Those may turn out to be a dump of any size,
// which should not be held in memory; a log is known by its start.
const maxWorkloadBytes = 256 << 20

// readSQL yields the schema in a text that declares tables, and else its queries.
// With Options.Schema, queries come first.
func (p *pass) readSQL(text *textio.Reader, name string) error {
	ddl := &schema.DDL{MaxDepth: p.reader.MaxDepth}
	hasSchema := p.reader.forQueries.tables != nil
	mayBeQueries := func() bool {
		return hasSchema || !ddl.Declares() && (ddl.Len() == 0 || !p.reader.shapesSchema())
	}
	// The text is read as a schema, and kept for a second reading while it may yet be queries.
	tape := scan.NewTape(interruptible{p.ctx, text}, name, mayBeQueries)
	ddlErr := ddl.Read(tape, name)
	if ddlErr != nil && ddl.Declares() { // else a template may be at fault, or one query among many
		return ddlErr
	}
	isRecorded := mayBeQueries() && tape.Rewind()
	reading := describeReading(SQL, text)
	var passedOver []*format.Error
	if isRecorded {
		statements, warnings, err := p.readQueries(tape, name)
		if err != nil {
			return err
		}
		if len(statements) > 0 {
			p.deliverQueries(statements, warnings, reading)
			return nil
		}
		passedOver = warnings
		if ddlErr != nil && jinja.Render(scan.File(tape.Text(), name)).IsTemplate {
			ddlErr = nil // it took the tags for SQL
		}
	}
	tables, warnings := ddl.Schema()
	warnings = withoutRepeats(warnings)
	switch {
	case ddlErr != nil:
		return ddlErr
	case !isRecorded && mayBeQueries() && !ddl.Declares():
		const cause = "no table is declared here, and a file of queries may have at most 16 MiB"
		return &format.Error{Name: name, Cause: cause}
	case ddl.Len() > 0:
		if line := ddl.QueryLine(); line > 0 {
			warnings = append(warnings, &format.Error{Name: name, Line: line, Column: 1, Cause: queriesLeftOut})
		}
		p.deliverSchema(tables, warnings, SQL, reading)
	default:
		hints := slices.Concat(passedOver[:min(len(passedOver), 1)], warnings[:min(len(warnings), 3)])
		p.fail(0, textio.ReadFailure(name, 0, 0, errNoTableNoQuery), hints)
	}
	return nil
}

const errNoTableNoQuery textio.Empty = "there is no table and no query here; " +
	"if the tables are in another file, name both, with `Options.Merge`"

const queriesLeftOut = "this file creates tables, so it was read as a schema and its queries were left out; " +
	"to read them, name the file with `Options.Schema` as well"

// readWorkload yields the queries of a text that cannot be a schema.
func (p *pass) readWorkload(text *textio.Reader, name string) error {
	limited := &io.LimitedReader{R: text, N: maxWorkloadBytes + 1}
	all, err := io.ReadAll(limited)
	if err != nil {
		return textio.ReadFailure(name, 0, 0, err)
	}
	if limited.N == 0 {
		return &format.Error{Name: name, Cause: "a log or table of queries may have at most 256 MiB"}
	}
	statements, warnings, err := p.readQueries(textio.Decoded(interruptible{p.ctx, bytes.NewReader(all)}), name)
	if err != nil {
		return err
	}
	if len(statements) == 0 {
		hints := warnings[:min(len(warnings), 3)]
		p.fail(0, &format.Error{Name: name, Cause: "there is no query of a table here"}, hints)
	}
	p.deliverQueries(statements, warnings, describeReading(SQL, text))
	return nil
}

func (p *pass) readQueries(text io.Reader, name string) ([]*query.Statement, []*format.Error, error) {
	r := p.reader
	options := query.Options{Schema: r.forQueries.tables, MaxDepth: r.MaxDepth, Blocks: r.Blocks}
	return query.Read(text, name, options)
}

// deliverQueries gives each query its own warnings. One on a statement that was passed over
// has no query of its own, and goes with the next, or else the last.
func (p *pass) deliverQueries(statements []*query.Statement, passedOver []*format.Error, reading string) {
	passedOver = withoutRepeats(passedOver)
	for i, statement := range statements {
		due := 0
		for due < len(passedOver) && (passedOver[due].Line <= statement.Line || i == len(statements)-1) {
			due++
		}
		warnings := slices.Concat(p.reader.forQueries.warnings, passedOver[:due], withoutRepeats(statement.Warnings))
		passedOver = passedOver[due:]
		if i > 0 && statements[i-1].Line == statement.Line {
			p.earlierOnLine++
		} else {
			p.earlierOnLine = 0
		}
		line := statement.Line
		if len(statements) == 1 {
			line = 0
		}
		if !p.deliverQuery(statement, line, slices.Clip(warnings), reading) {
			return
		}
	}
}

func (p *pass) deliverQuery(statement *query.Statement, line int, warnings []*format.Error, reading string) bool {
	err := statement.Err
	if err == nil && p.reader.shapesSchema() {
		err = errors.New(textio.Label(p.Name) + " holds queries, and " + onlyForSchemas)
	}
	if err != nil {
		return p.fail(line, err, warnings)
	}
	d := &format.Document{Hypergraph: statement.Hypergraph, Format: SQL, Line: line, Warnings: warnings}
	return p.deliver(&Input{
		Document: d, Kind: Query, Reading: reading, Blocks: cmp.Or(p.reader.Blocks, query.Merged),
		Notes: statement.Notes, statement: statement,
	})
}
