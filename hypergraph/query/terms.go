package query

import (
	"slices"
	"strings"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
)

// mostSteps bounds the work on expressions, which can double with each inlined block.
const mostSteps = 200_000

// term returns an expression over one table occurrence as a column of it, named by its text.
func (b *builder) term(node *ast.Node, s *scope) (joins.Column, bool) {
	t := &speller{builder: b, scope: s, table: -1}
	name := t.spell(node)
	return joins.Column{Table: t.table, Name: name}, !t.failed && t.table >= 0
}

// speller writes an expression without its qualifiers, so that equal terms get equal names.
type speller struct {
	*builder
	scope  *scope
	table  int32
	failed bool // it spans tables, or has a part that is not understood
}

func (t *speller) spell(node *ast.Node) string {
	t.steps++
	if t.steps > mostSteps {
		t.fail(1, "the expressions in the joins grow too large")
		t.failed = true
		return ""
	}
	switch call, e := node.GetFuncCall(), node.GetAExpr(); {
	case columnOf(node) != nil:
		return t.column(lowerNames(columnOf(node).Fields))
	case node.GetTypeCast() != nil:
		return t.spell(node.GetTypeCast().Arg)
	case node.GetAConst() != nil:
		return t.sql.tokenAt(node.GetAConst().Location).Text
	case call != nil && !isAggregate(call):
		return strings.Join(lowerNames(call.Funcname), ".") + t.list(call.Args, ", ")
	case node.GetCoalesceExpr() != nil:
		return "coalesce" + t.list(node.GetCoalesceExpr().Args, ", ")
	case e.GetKind() == ast.A_Expr_Kind_AEXPR_OP && e.Lexpr != nil:
		return t.list([]*ast.Node{e.Lexpr, e.Rexpr}, " "+strings.Join(lowerNames(e.Name), ".")+" ")
	}
	t.failed = true
	return ""
}

func (t *speller) list(nodes []*ast.Node, separator string) string {
	parts := make([]string, len(nodes))
	for i, node := range nodes {
		parts[i] = t.spell(node)
	}
	return "(" + strings.Join(parts, separator) + ")"
}

func (t *speller) column(path []string) string {
	at := t.scope.place(path)
	if at.problem != "" || at.apart || path[len(path)-1] == "*" ||
		len(path) == 1 && slices.Contains(pseudoColumns, path[0]) {
		t.failed = true
		return ""
	}
	column, ok := t.resolve(at.Column)
	t.failed = t.failed || !ok || t.table >= 0 && t.table != column.Table
	t.table = column.Table
	return column.Name
}

// isString reports whether one side of an equality is taken for a string: it is a bare name in double quotes, no
// table is known to have such a column, and the other side does not quote its names that way.
func (b *builder) isString(side, other *ast.Node, s *scope) bool {
	column := side.GetColumnRef()
	if len(column.GetFields()) != 1 || b.sql.tokenAt(column.Location).Quote != '"' || columnOf(other) == nil ||
		b.sql.tokenAt(columnOf(other).Location).Quote == '"' || len(s.relations) < 2 {
		return false
	}
	if known, _ := s.holders(lowerNames(column.Fields)[0]); len(known) > 0 {
		return false
	}
	b.quotedStrings = true
	return true
}
