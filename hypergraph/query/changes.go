package query

import (
	"slices"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sqlscan"
)

// queryOfChange returns the part of an INSERT, UPDATE, DELETE or MERGE that can join tables, or nil.
func queryOfChange(ts sqlscan.Tokens) sqlscan.Tokens {
	switch first := ts[0]; {
	case first.Is("insert") && ts.Find("select") >= 0:
		body := ts[ts.Find("select", "with"):]
		for i := range body {
			if body[i:].StartsWith("on", "conflict") || body[i:].StartsWith("on", "duplicate", "key") {
				body = body[:i]
				break
			}
		}
		if end := body.Find("returning"); end >= 0 {
			return body[:end]
		}
		return body
	case first.Is("update") && ts.Find("from") >= 0, first.Is("delete", "merge") && ts.Find("using") >= 0:
		return ts
	}
	return nil
}

// selectOf returns a SELECT with the joins of a statement, or nil.
func selectOf(statement *ast.Node) *ast.SelectStmt {
	joining := func(with *ast.WithClause, target *ast.RangeVar, others []*ast.Node, where *ast.Node) *ast.SelectStmt {
		table := &ast.Node{Node: &ast.Node_RangeVar{RangeVar: target}}
		return &ast.SelectStmt{WithClause: with, FromClause: append([]*ast.Node{table}, others...), WhereClause: where}
	}
	if u := statement.GetUpdateStmt(); u != nil {
		// T-SQL names the target again in FROM, and means the same occurrence.
		q := joining(u.WithClause, u.Relation, u.FromClause, u.WhereClause)
		if u.Relation.Alias == nil && slices.ContainsFunc(q.FromClause[1:], named(u.Relation.Relname)) {
			q.FromClause = q.FromClause[1:]
		}
		q.TargetList = u.TargetList
		return q
	}
	if d := statement.GetDeleteStmt(); d != nil {
		return joining(d.WithClause, d.Relation, d.UsingClause, d.WhereClause)
	}
	if m := statement.GetMergeStmt(); m != nil {
		return joining(m.WithClause, m.Relation, []*ast.Node{m.SourceRelation}, m.JoinCondition)
	}
	return statement.GetSelectStmt()
}

// named returns a test of whether a FROM item has a table that goes by a name.
func named(name string) func(*ast.Node) bool {
	return func(item *ast.Node) bool {
		if j := item.GetJoinExpr(); j != nil {
			return named(name)(j.Larg) || named(name)(j.Rarg)
		}
		table := item.GetRangeVar()
		return table.GetAlias().GetAliasname() == name || table.GetAlias() == nil && table.GetRelname() == name
	}
}
