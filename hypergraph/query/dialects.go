package query

// This file reads a statement that PostgreSQL's grammar refuses by its skeleton, and gives that the same tree.

import (
	"strings"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sqlscan"
	"github.com/nestpoint/nestpoint/hypergraph/query/internal/skeleton"
)

// skeletonOf returns the tree of a query, or nil unless the skeleton's reader understands all of it.
func skeletonOf(ts sqlscan.Tokens) *ast.SelectStmt {
	var text strings.Builder
	for _, t := range ts {
		if !t.Joined {
			text.WriteByte(' ')
		}
		switch t.Kind {
		case sqlscan.Quoted:
			text.WriteString("`" + strings.ReplaceAll(t.Text, "`", "``") + "`")
		case sqlscan.String:
			text.WriteString("'" + strings.NewReplacer("'", "", `\`, "").Replace(t.Text) + "'")
		default:
			text.WriteString(t.Text)
		}
	}
	all := skeleton.Read(text.String())
	if len(all) != 1 || all[0].Query == nil || len(all[0].Warnings) > 0 {
		return nil
	}
	return treeOf(all[0].Query)
}

func each[T any](items []T, convert func(T) *ast.Node) (nodes []*ast.Node) {
	for _, item := range items {
		nodes = append(nodes, convert(item))
	}
	return nodes
}

func nameNode(name skeleton.Name) *ast.Node {
	return &ast.Node{Node: &ast.Node_String_{String_: &ast.String{Sval: name.Text}}}
}

func queryNode(q *skeleton.Query) *ast.Node {
	return &ast.Node{Node: &ast.Node_SelectStmt{SelectStmt: treeOf(q)}}
}

func columnNode(fields []*ast.Node) *ast.Node {
	return &ast.Node{Node: &ast.Node_ColumnRef{ColumnRef: &ast.ColumnRef{Fields: fields, Location: 1}}}
}

func boolNode(op ast.BoolExprType, args []*skeleton.Expr) *ast.Node {
	if len(args) == 0 {
		return nil
	}
	return &ast.Node{Node: &ast.Node_BoolExpr{BoolExpr: &ast.BoolExpr{Boolop: op, Args: each(args, exprNode)}}}
}

func treeOf(q *skeleton.Query) *ast.SelectStmt {
	tree := new(ast.SelectStmt)
	if q == nil {
		return tree
	}
	for i, operand := range q.Operands {
		if i == 0 {
			tree = &ast.SelectStmt{Larg: treeOf(operand)}
		} else if tree.Rarg == nil {
			tree.Rarg = treeOf(operand)
		} else {
			tree = &ast.SelectStmt{Larg: tree, Rarg: treeOf(operand)}
		}
	}
	tree.WithClause = &ast.WithClause{Recursive: q.Recursive, Ctes: each(q.With, func(w skeleton.WithItem) *ast.Node {
		return &ast.Node{Node: &ast.Node_CommonTableExpr{CommonTableExpr: &ast.CommonTableExpr{
			Ctename: w.Name.Text, Aliascolnames: each(w.Columns, nameNode), Ctequery: queryNode(w.Query)}}}
	})}
	if b := q.Block; b != nil {
		tree.TargetList, tree.FromClause = each(b.Items, itemNode), each(b.From, fromNode)
		tree.GroupClause, tree.SortClause = each(b.GroupBy, exprNode), each(b.Qualify, exprNode)
		tree.WhereClause = boolNode(ast.BoolExprType_AND_EXPR, b.Where)
		tree.HavingClause = boolNode(ast.BoolExprType_AND_EXPR, b.Having)
		if q.Limited || b.Grouped || b.Distinct || b.Windowed || len(b.Qualify) > 0 {
			tree.LimitCount = new(ast.Node) // any of these keeps the block from being merged
		}
	}
	return tree
}

func itemNode(item skeleton.Item) *ast.Node {
	value := columnNode(append(each(item.Qualifier, nameNode), nameNode(skeleton.Name{Text: "*"})))
	if item.Expr != nil {
		value = exprNode(item.Expr)
	}
	return &ast.Node{Node: &ast.Node_ResTarget{ResTarget: &ast.ResTarget{Name: item.Alias.Text, Val: value}}}
}

func fromNode(f *skeleton.From) *ast.Node {
	var alias *ast.Alias
	if f.Alias.Text != "" {
		alias = &ast.Alias{Aliasname: f.Alias.Text, Colnames: each(f.Columns, nameNode)}
	}
	switch j := f.Join; {
	case len(f.Table) > 0:
		table := &ast.RangeVar{Relname: f.Table[len(f.Table)-1].Text, Alias: alias, Location: 1}
		if len(f.Table) > 1 {
			table.Schemaname = f.Table[len(f.Table)-2].Text
		}
		return &ast.Node{Node: &ast.Node_RangeVar{RangeVar: table}}
	case f.Query != nil:
		return &ast.Node{Node: &ast.Node_RangeSubselect{RangeSubselect: &ast.RangeSubselect{
			Subquery: queryNode(f.Query), Alias: alias, Lateral: f.Lateral}}}
	case j != nil:
		kind := ast.JoinType_JOIN_INNER
		if j.KeepsLeft || j.KeepsRight || j.Anti {
			kind = ast.JoinType_JOIN_LEFT
		}
		return &ast.Node{Node: &ast.Node_JoinExpr{JoinExpr: &ast.JoinExpr{Jointype: kind, IsNatural: j.Natural,
			Larg: fromNode(j.Left), Rarg: fromNode(j.Right), UsingClause: each(j.Using, nameNode), Alias: alias,
			Quals: boolNode(ast.BoolExprType_AND_EXPR, j.On)}}}
	}
	function := &ast.RangeFunction{Alias: alias}
	if f.Wrapped != nil {
		inner := &skeleton.Query{Block: &skeleton.Block{From: []*skeleton.From{f.Wrapped}}}
		function.Functions = []*ast.Node{queryNode(inner)}
	} else if f.Call != nil {
		function.Functions = []*ast.Node{exprNode(f.Call)}
	}
	return &ast.Node{Node: &ast.Node_RangeFunction{RangeFunction: function}}
}

func exprNode(e *skeleton.Expr) *ast.Node {
	link := &ast.SubLink{SubLinkType: ast.SubLinkType_EXPR_SUBLINK}
	switch e.Op {
	case skeleton.Column:
		return columnNode(each(e.Path, nameNode))
	case skeleton.Constant:
		return &ast.Node{Node: &ast.Node_AConst{AConst: new(ast.A_Const)}}
	case skeleton.Equal:
		return &ast.Node{Node: &ast.Node_AExpr{AExpr: &ast.A_Expr{Kind: ast.A_Expr_Kind_AEXPR_OP,
			Name: []*ast.Node{nameNode(skeleton.Name{Text: "="})}, Lexpr: exprNode(e.Args[0]), Rexpr: exprNode(e.Args[1])}}}
	case skeleton.Row:
		return &ast.Node{Node: &ast.Node_RowExpr{RowExpr: &ast.RowExpr{Args: each(e.Args, exprNode)}}}
	case skeleton.And:
		return boolNode(ast.BoolExprType_AND_EXPR, e.Args)
	case skeleton.Or:
		return boolNode(ast.BoolExprType_OR_EXPR, e.Args)
	case skeleton.Not:
		return boolNode(ast.BoolExprType_NOT_EXPR, e.Args)
	case skeleton.Opaque:
		return &ast.Node{Node: &ast.Node_FuncCall{FuncCall: &ast.FuncCall{
			Funcname: []*ast.Node{nameNode(skeleton.Name{Text: "[" + e.Text + "]"})}, Args: each(e.Args, exprNode)}}}
	case skeleton.Exists:
		link.SubLinkType = ast.SubLinkType_EXISTS_SUBLINK
	case skeleton.In:
		link.SubLinkType, link.Testexpr = ast.SubLinkType_ANY_SUBLINK, exprNode(e.Args[0])
	}
	link.Subselect = queryNode(e.Query)
	return &ast.Node{Node: &ast.Node_SubLink{SubLink: link}}
}
