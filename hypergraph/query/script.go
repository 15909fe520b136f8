package query

// This file reads the statements of plain SQL in order, and keeps the views and tables that they define.

import (
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/jinja"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
)

// script is what the statements of one text share.
type script struct {
	name string
	*catalog
	defined map[string][]*definition // by the last part of the name
}

// readSource reads SQL that may have Jinja's tags. If it has none, and scanned is set, it is not scanned again.
func (c *catalog) readSource(
	source *scan.Source, scanned scan.Statements,
) (statements []*Statement, warnings []*format.Error, err error) {
	rendered := jinja.Render(source)
	if rendered.Fault != nil {
		return nil, nil, rendered.Fault
	}
	if scanned == nil || rendered.IsTemplate {
		scanned = rendered.Statements()
	}
	f := &script{name: source.Name, catalog: c, defined: map[string][]*definition{}}
	var last *Statement
	var ofLast *definition
	for read := range skeleton.Parse(scanned, source.Name, c.options.MaxDepth) {
		if last != nil { // a tag may give no token, so only the next statement shows where the last one ends
			last.takeOmissions(ofLast, rendered, int(read.At.Line))
		}
		s, d := f.statement(read)
		f.define(read, d)
		if s == nil {
			reword(rendered, read.Warnings...)
			warnings = append(warnings, read.Warnings...)
			continue
		}
		s.restore(rendered)
		statements, last, ofLast = append(statements, s), s, d
	}
	if last == nil {
		return nil, append(warnings, rendered.Warnings...), nil
	}
	last.takeOmissions(ofLast, rendered, math.MaxInt)
	return statements, warnings, nil
}

// statement returns the judged statement, if there is a query or an error, and what a view of it would be.
func (f *script) statement(read *skeleton.Statement) (*Statement, *definition) {
	s := &Statement{Line: int(read.At.Line)}
	if read.Err != nil {
		s.Err = read.Err
		return s, nil
	}
	if read.Query == nil {
		return nil, nil
	}
	d, err := f.build(read)
	if err != nil {
		s.Err = err
		return s, nil
	}
	if read.Kind == skeleton.Change && len(d.part.tables) < 2 {
		return nil, nil
	}
	s.Hypergraph, s.Notes, s.Warnings = d.part.graph().Hypergraph(), d.part.notes(), d.warnings
	s.graph, s.hasKeys = sync.OnceValue(d.part.graph), f.options.Schema != nil
	s.trivial, s.partial = !d.part.hasTable, d.part.isPartial()
	if s.trivial && isHousekeeping(read.Query) {
		return nil, d
	}
	return s, d
}

// isHousekeeping recognizes the SELECTs by which a dump changes a setting or a sequence.
func isHousekeeping(q *skeleton.Query) bool {
	return q.Block != nil && slices.ContainsFunc(q.Block.Items, func(item skeleton.Item) bool {
		return item.Expr != nil && len(item.Expr.Path) == 1 &&
			(item.Expr.Path[0].Text == "set_config" || item.Expr.Path[0].Text == "setval")
	})
}

// define records what a statement does to the name of a view or a table. d is the definition of its query, if any.
func (f *script) define(read *skeleton.Statement, d *definition) {
	if len(read.Name) == 0 {
		return
	}
	namespace, name := splitPath(read.Name)
	f.defined[name] = slices.DeleteFunc(f.defined[name], func(old *definition) bool {
		return sameNamespace(old.namespace, namespace)
	})
	switch {
	case read.Kind == skeleton.View && d != nil:
	case d != nil: // a stored result is a table like any other, whose columns are known
		d = &definition{columns: d.columns}
	case read.Kind == skeleton.Table && f.tables[name] == nil:
		d = &definition{columns: columns{names: lowerNames(read.Columns)}}
	default:
		return
	}
	d.namespace = namespace
	f.defined[name] = append(f.defined[name], d)
}

// lookUp returns the view or table of a name, from this text or else the schema, or nil.
func (f *script) lookUp(namespace, name string) *definition {
	for _, d := range slices.Backward(f.defined[name]) {
		if sameNamespace(d.namespace, namespace) {
			return d
		}
	}
	return f.catalog.lookUp(namespace, name)
}

func sameNamespace(a, b string) bool { return a == b || a == "" || b == "" }

// splitPath returns the last two parts of a path, in lower case.
func splitPath(path []skeleton.Name) (namespace, name string) {
	if len(path) > 1 {
		namespace = strings.ToLower(path[len(path)-2].Text)
	}
	return namespace, strings.ToLower(path[len(path)-1].Text)
}

func lowerNames(names []skeleton.Name) []string {
	lower := make([]string, len(names))
	for i, name := range names {
		lower[i] = strings.ToLower(name.Text)
	}
	return lower
}
