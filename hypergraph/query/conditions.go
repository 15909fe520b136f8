package query

import (
	"reflect"
	"slices"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
)

type equality [2]joins.Column

// condition adds the equalities that a WHERE or ON clause implies, and its subqueries.
func (b *builder) condition(node *ast.Node, s *scope) {
	if node == nil {
		return
	}
	for _, conjunct := range conjuncts(node) {
		if b.semijoin(conjunct.GetSubLink(), s) {
			continue
		}
		for _, e := range b.equalities(conjunct, s) {
			b.tie(e[1], e[0])
		}
		b.subqueries(conjunct, s)
	}
}

func (b *builder) equalities(node *ast.Node, s *scope) (all []equality) {
	switch boolean := node.GetBoolExpr(); boolean.GetBoolop() {
	case ast.BoolExprType_AND_EXPR:
		for _, arg := range boolean.Args {
			all = append(all, b.equalities(arg, s)...)
		}
		return all
	case ast.BoolExprType_OR_EXPR:
		all = b.equalities(boolean.Args[0], s)
		for _, arg := range boolean.Args[1:] {
			all = b.common(all, b.equalities(arg, s))
		}
		return all
	}
	e := node.GetAExpr()
	isEquality := e.GetKind() == ast.A_Expr_Kind_AEXPR_NOT_DISTINCT ||
		slices.Equal(lowerNames(e.GetName()), []string{"="}) && (e.Kind == ast.A_Expr_Kind_AEXPR_OP ||
			e.Kind == ast.A_Expr_Kind_AEXPR_IN && len(e.Rexpr.GetList().GetItems()) == 1)
	if !isEquality {
		b.leaveOut(s, node)
		return nil
	}
	right := e.Rexpr
	if list := right.GetList(); list != nil {
		right = list.Items[0]
	}
	return b.equate(e.Lexpr, right, s)
}

// common returns what both of two branches imply.
func (b *builder) common(first, second []equality) (both []equality) {
	var a, c, kept joins.Classes
	for _, e := range first {
		a.Union(e[0], e[1])
	}
	for _, e := range second {
		c.Union(e[0], e[1])
	}
	leaders := map[[2]int]joins.Column{}
	for _, column := range a.Columns {
		key := [2]int{a.Find(column), c.Find(column)}
		if leader, ok := leaders[key]; ok {
			both = append(both, equality{leader, column})
			kept.Union(leader, column)
		} else {
			leaders[key] = column
		}
	}
	for _, e := range slices.Concat(first, second) {
		b.otherConditions = b.otherConditions || e[0].Table != e[1].Table && kept.Find(e[0]) != kept.Find(e[1])
	}
	return both
}

// pseudoColumns look like columns, and are values.
var pseudoColumns = []string{"sysdate", "systimestamp", "rownum", "level"}

// columnOf returns the column that an expression is, perhaps with a cast, or nil.
func columnOf(node *ast.Node) *ast.ColumnRef {
	switch {
	case node.GetTypeCast() != nil:
		return columnOf(node.GetTypeCast().Arg)
	case node.GetCollateClause() != nil:
		return columnOf(node.GetCollateClause().Arg)
	}
	return node.GetColumnRef()
}

func (b *builder) equate(left, right *ast.Node, s *scope) (all []equality) {
	if x, y := left.GetRowExpr().GetArgs(), right.GetRowExpr().GetArgs(); len(x) > 0 && len(x) == len(y) {
		for i := range x {
			all = append(all, b.equate(x[i], y[i], s)...)
		}
		return all
	}
	if b.isString(left, right, s) || b.isString(right, left, s) {
		return nil
	}
	if b.merging && (columnOf(left) == nil || columnOf(right) == nil) && left.GetAConst() == nil &&
		right.GetAConst() == nil {
		x, hasLeft := b.term(left, s)
		y, hasRight := b.term(right, s)
		if hasLeft && hasRight && x.Table != y.Table {
			return []equality{{x, y}}
		}
	}
	var pair equality
	for i, side := range []*ast.Node{left, right} {
		column := columnOf(side)
		if column == nil || columnOf(right) == nil {
			b.leaveOut(s, left, right)
			return nil
		}
		path := lowerNames(column.Fields)
		at := s.place(path)
		switch {
		case at.apart:
			b.correlated = true
			return nil
		case at.problem != "" && (len(s.relations) < 2 ||
			len(path) == 1 && (slices.Contains(pseudoColumns, path[0]) || b.mayBeString(column))):
			// With one table in the block, this joins nothing wherever it belongs.
			b.correlated = b.correlated || s.outer != nil && len(s.relations) < 2
			return nil
		case at.problem != "":
			b.fail(column.Location, at.problem)
			return nil
		}
		pair[i] = at.Column
	}
	return []equality{pair}
}

// mayBeString reports whether a name is in double quotes where those mark strings.
func (b *builder) mayBeString(column *ast.ColumnRef) bool {
	return b.QuotesStrings() && b.sql.tokenAt(column.Location).Quote == '"'
}

// leaveOut notes a condition that is no equality, if it spans tables or blocks.
func (b *builder) leaveOut(s *scope, parts ...*ast.Node) {
	var tables []int32
	var unplaced []string
	visit(reflect.ValueOf(parts), func(node *ast.Node) bool {
		if column := node.GetColumnRef(); column != nil {
			path := lowerNames(column.Fields)
			switch at := s.place(path); {
			case at.outer:
				b.correlated = true
			case at.problem == "" && len(tables) < 2 && !slices.Contains(tables, at.Table):
				tables = append(tables, at.Table)
			case at.problem != "" && len(unplaced) < 2 && !slices.Contains(unplaced, path[len(path)-1]):
				unplaced = append(unplaced, path[len(path)-1])
			}
		}
		return node.GetSelectStmt() == nil
	})
	b.otherConditions = b.otherConditions || len(s.relations) > 1 && len(tables)+len(unplaced) > 1
}
