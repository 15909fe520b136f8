// Package query turns SELECT statements into join hypergraphs.
//
// Each SELECT block has an edge for each occurrence of a table, and a vertex for
// each class of terms that its equalities tie together. Blocks are merged as an
// optimizer merges them. The hypergraph of a statement is the disjoint union of
// what remains, so its class is the weakest among those parts.
// docs/databases.md describes the model and its limits.
package query

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/sqlc-dev/oliphant"
	"github.com/sqlc-dev/oliphant/ast"
	"github.com/sqlc-dev/oliphant/parser"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sqlscan"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Options say how to read queries.
type Options struct {
	// Schema gives tables their columns. Without it, a column in a join must be
	// qualified, unless only one table can have it.
	Schema *schema.Schema

	// MaxDepth limits the nesting of brackets. The default is 200.
	MaxDepth int

	// Blocks says how the SELECT blocks of a statement are judged. The default is Merged.
	Blocks Blocks
}

// Blocks says how the SELECT blocks of a statement are judged.
type Blocks string

// The ways to judge blocks.
const (
	Merged Blocks = "merged" // as an optimizer merges them
	Apart  Blocks = "apart"  // each alone
)

// Statement is a SELECT statement, or the query within a statement that creates or changes something.
type Statement struct {
	Line int // where it starts

	// Err says why this statement could not be read, and then the rest is empty.
	Err error

	// Hypergraph names each edge by its alias or table, with #2, #3, … where a
	// name comes again.
	Hypergraph *hypergraph.Hypergraph

	// Notes say what the statement has and the model leaves out.
	Notes []string

	// Warnings say that this statement may not have been read as it was meant.
	Warnings []*format.Error

	graph joins.Graph
}

// Join returns the condition that joins two edges on a vertex that both hold,
// such as "o.customer_id = c.id".
func (s *Statement) Join(vertex, left, right int32) string { return s.graph.Join(vertex, left, right) }

// readPlain is [Read] for plain SQL. forms.go calls it once for a file, or for each line or row of a workload.
func readPlain(r io.Reader, name string, options Options) (
	statements []*Statement, warnings []*format.Error, err error,
) {
	text := textio.Open(r, 0)
	defer text.Close()
	f := &file{Scanner: sqlscan.NewScanner(text, name, options.MaxDepth), options: options, views: map[string]shape{}}
	f.KeepsChanges = true
	for ts := f.Next(); ts != nil; ts = f.Next() {
		if !ts[0].Is(knownWords...) && ts[0].Kind != sqlscan.Command && queryOfChange(ts) == nil {
			warnings = append(warnings, f.fault(ts[0], "passed over a statement that starts "+
				"with "+textio.Excerpt(ts[0].Text)+"; only queries are read"))
		}
		if s := f.statement(ts); s != nil {
			statements = append(statements, s)
		}
	}
	if fault, failed := errors.AsType[*format.Error](f.Err()); failed {
		return nil, nil, fault
	}
	return statements, warnings, nil
}

// knownWords start a query, or a statement that joins nothing.
var knownWords = strings.Fields("select with ( explain prepare create alter drop set use begin start commit rollback " +
	"end declare comment grant pragma analyze")

// file is what the statements of one file share.
type file struct {
	*sqlscan.Scanner
	options Options
	views   map[string]shape
}

// fault returns an error or a warning at a token.
func (f *file) fault(at sqlscan.Token, cause string) *format.Error {
	return f.Fault(at, cause)
}

// mostTokens keeps the parser's recursion within the stack.
const mostTokens = 100_000

func (f *file) statement(ts sqlscan.Tokens) *Statement {
	s := &Statement{Line: int(ts[0].Line)}
	body, view, columns := queryOf(ts)
	if len(body) == 0 {
		return nil
	}
	if len(body) > mostTokens {
		s.Err = f.fault(ts[0], fmt.Sprintf("this query has more than %d tokens", mostTokens))
		return s
	}
	sql := rewrite(body)
	tree, err := oliphant.Parse(sql.text)
	if err != nil {
		if q := skeletonOf(body); q != nil {
			return f.judge(s, ts[0], q, sql, view, columns)
		}
		at := len(sql.text)
		if e, ok := errors.AsType[*parser.Error](err); ok && e.Cursorpos > 0 {
			runes := []rune(sql.text)
			at = len(string(runes[:min(e.Cursorpos-1, len(runes))]))
		}
		s.Err = f.fault(sql.tokenAt(int32(at)), strings.Replace(err.Error(), `"$1"`, "a placeholder", 1))
		return s
	}
	if len(tree.Stmts) != 1 || selectOf(tree.Stmts[0].Stmt) == nil {
		s.Err = f.fault(body[0], "expected one SELECT statement")
		return s
	}
	q := selectOf(tree.Stmts[0].Stmt)
	sql.restoreNames(&ast.Node{Node: &ast.Node_SelectStmt{SelectStmt: q}})
	return f.judge(s, ts[0], q, sql, view, columns)
}

// judge fills s with the hypergraph of q, and records the view that it defines, if any.
func (f *file) judge(
	s *Statement, start sqlscan.Token, q *ast.SelectStmt, sql *rewritten, view string, columns []string,
) *Statement {
	b := &builder{file: f, Statement: s, sql: sql, merging: f.options.Blocks != Apart}
	isMergeable := b.mergeable(q)
	output := b.query(q, nil)
	if fault, failed := errors.AsType[*format.Error](s.Err); failed && b.merging {
		s = &Statement{Line: s.Line, Warnings: []*format.Error{f.fault(start,
			"judged each block apart, on equalities of columns alone, so a cycle may be missed: "+fault.Cause)}}
		b = &builder{file: f, Statement: s, sql: sql}
		output = b.query(q, nil)
	}
	if view != "" {
		output = output.renamed(columns)
		if isMergeable && s.Err == nil {
			output.definition = &definition{query: q, sql: sql, columns: columns}
		}
		f.views[view] = output
	}
	if s.Err != nil {
		return &Statement{Line: s.Line, Err: s.Err}
	}
	if b.tables == 0 {
		return nil
	}
	s.Hypergraph = s.graph.Build(true)
	b.summarize()
	return s
}

// queryOf returns the query within a statement, if any, and the view that it defines.
func queryOf(ts sqlscan.Tokens) (body sqlscan.Tokens, view string, columns []string) {
	switch first := ts[0]; {
	case first.Is("select", "with", "("):
		return ts, "", nil
	case first.Is("explain", "prepare"):
		if i := ts.Find("select", "with"); i >= 0 {
			return ts[i:], "", nil
		}
	case first.Is("create", "alter"):
		object, _ := ts.Created()
		as := object.Find("as")
		isDerived := first.Is("create") && object.At(0).Is("table") && object.At(as+1).Is("select", "with", "(")
		if !object.At(0).Is("view") && !isDerived || as < 0 {
			return nil, "", nil
		}
		head, body := object[1:as], object[as+1:]
		head.Accept("if", "not", "exists")
		if path := head.Path(); path != nil && !isDerived {
			view = strings.ToLower(path[len(path)-1])
		}
		list, _ := head.Group()
		for _, column := range list.Split() {
			columns = append(columns, column[0].Name())
		}
		// WITH CHECK OPTION, WITH NO DATA and the like.
		for i := max(1, len(body)-4); i < len(body); i++ {
			if body[i].Is("with") && body[len(body)-1].Is("option", "data", "only") {
				body = body[:i]
			}
		}
		return body, view, columns
	}
	return queryOfChange(ts), "", nil
}
