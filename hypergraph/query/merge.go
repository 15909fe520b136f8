package query

// This file merges blocks as an optimizer does. A block that only selects, projects and joins is read again at
// each use, so that its tables become edges of the block that uses it. It has no edge itself: its columns carry a
// negative table number, and resolve follows them through the select list when an equality needs them.

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
)

// mostInlined bounds the uses in one statement, which can double with each WITH item.
const mostInlined = 500

// definition is a view, WITH item or derived table that can be inlined.
type definition struct {
	query   *ast.SelectStmt
	outer   *scope
	sql     *rewritten
	columns []string // the names that it gives to its first columns
	lateral bool
}

// inlined is one use of a definition.
type inlined struct {
	*definition
	scope *scope
	names []string // of the items of its select list
}

var aggregates = strings.Fields("count sum avg min max array_agg string_agg group_concat listagg json_agg jsonb_agg " +
	"bool_and bool_or every any_value stddev stddev_pop stddev_samp variance var_pop var_samp median countif " +
	"count_if count_big corr max_by min_by collect_list collect_set approx_count_distinct")

func isAggregate(call *ast.FuncCall) bool {
	name := lowerNames(call.GetFuncname())
	return call != nil && (call.Over != nil || call.AggStar || call.AggDistinct || call.AggWithinGroup ||
		call.AggFilter != nil || slices.Contains(aggregates, name[len(name)-1]))
}

func isStar(target *ast.Node) bool {
	return slices.Contains(lowerNames(target.GetResTarget().GetVal().GetColumnRef().GetFields()), "*")
}

// mergeable reports whether a block only selects, projects and joins.
func (b *builder) mergeable(q *ast.SelectStmt) bool {
	if !b.merging || q == nil || q.Larg != nil || len(q.FromClause) == 0 || len(q.GroupClause) > 0 ||
		len(q.DistinctClause) > 0 || q.HavingClause != nil || q.LimitCount != nil || q.LimitOffset != nil {
		return false
	}
	if len(q.TargetList) > 0 && b.sql.followsTop(q.TargetList[0].GetResTarget().GetLocation()) {
		return false
	}
	plain := true
	visit(reflect.ValueOf(q.TargetList), func(node *ast.Node) bool {
		plain = plain && !isAggregate(node.GetFuncCall())
		return plain && node.GetSelectStmt() == nil
	})
	return plain
}

// inline adds the tables of a definition to the present block, with the name of its use before theirs.
func (b *builder) inline(d *definition, name string, alias *ast.Alias) from {
	if alias != nil {
		name = alias.Aliasname
	}
	b.uses++
	if b.uses > mostInlined {
		b.fail(1, fmt.Sprintf("views and subqueries are used more than %d times", mostInlined))
		return b.occurrence(name, alias, shape{open: true})
	}
	sql, path := b.sql, b.path
	b.sql, b.path = d.sql, path+name+"/"
	s := b.block(d.query, d.outer, d.lateral)
	b.sql, b.path = sql, path

	renames := lowerNames(alias.GetColnames())
	if len(d.columns)+len(renames) > 0 && slices.ContainsFunc(d.query.TargetList, isStar) {
		b.fail(1, fmt.Sprintf("%q renames the columns of a star", name))
	}
	var items shape
	for _, target := range d.query.TargetList {
		item := ""
		if !isStar(target) {
			item = outputOf(&ast.SelectStmt{TargetList: []*ast.Node{target}}, s).columns[0]
		}
		items.columns = append(items.columns, item)
	}
	b.inlined = append(b.inlined, inlined{d, s, items.renamed(d.columns).renamed(renames).columns})
	return from{relations: []*relation{{shape: outputOf(d.query, s).renamed(d.columns).renamed(renames),
		edge: -int32(len(b.inlined)), aliases: []string{strings.ToLower(name)}}}}
}

// resolve returns the term over a real table that a column stands for, if there is one.
func (b *builder) resolve(c joins.Column) (joins.Column, bool) {
	if c.Table >= 0 {
		return c, true
	}
	use := b.inlined[-c.Table-1]
	sql := b.sql
	b.sql = use.sql
	defer func() { b.sql = sql }()
	targets, own := use.query.TargetList, &scope{from: use.scope.from}
	if i := slices.Index(use.names, c.Name); i >= 0 && i < len(targets) {
		value := targets[i].GetResTarget().GetVal()
		if column := columnOf(value); column != nil {
			return b.resolveIn(own, lowerNames(column.Fields), column.Location)
		}
		return b.term(value, own)
	}
	var starred from
	for _, target := range targets {
		path := lowerNames(target.GetResTarget().GetVal().GetColumnRef().GetFields())
		switch {
		case isStar(target) && len(path) == 1:
			return b.resolveIn(own, []string{c.Name}, 1)
		case isStar(target):
			starred = starred.and(own.named(path[:len(path)-1]))
		}
	}
	return b.resolveIn(&scope{from: starred}, []string{c.Name}, 1)
}

func (b *builder) resolveIn(s *scope, path []string, location int32) (joins.Column, bool) {
	at := s.place(path)
	if at.problem != "" {
		b.fail(location, at.problem)
		return joins.Column{}, false
	}
	return b.resolve(at.Column)
}

// tie joins two columns, either of which may belong to an inlined block.
func (b *builder) tie(first, second joins.Column) {
	x, hasFirst := b.resolve(first)
	y, hasSecond := b.resolve(second)
	if hasFirst && hasSecond {
		b.graph.Tie(x, y)
	} else {
		b.otherConditions = true
	}
}

// semijoin merges a conjunct that is an EXISTS or an IN, and reports whether it was one that can be merged.
func (b *builder) semijoin(link *ast.SubLink, s *scope) bool {
	operator := lowerNames(link.GetOperName())
	isIn := link.GetSubLinkType() == ast.SubLinkType_ANY_SUBLINK && (len(operator) == 0 || operator[0] == "=")
	q := link.GetSubselect().GetSelectStmt()
	if !isIn && link.GetSubLinkType() != ast.SubLinkType_EXISTS_SUBLINK || !b.mergeable(q) {
		return false
	}
	inner := b.block(q, s, true)
	if !isIn {
		return true
	}
	b.subqueries(link.Testexpr, s)
	tested := link.Testexpr.GetRowExpr().GetArgs()
	if tested == nil {
		tested = []*ast.Node{link.Testexpr}
	}
	for i := range min(len(tested), len(q.TargetList)) {
		x, hasOuter := b.term(tested[i], s)
		y, hasInner := b.term(q.TargetList[i].GetResTarget().GetVal(), &scope{from: inner.from})
		if hasOuter && hasInner {
			b.graph.Tie(y, x)
		} else {
			b.correlated = true
		}
	}
	return true
}

// having joins the grouping columns that a HAVING clause equates.
func (b *builder) having(q *ast.SelectStmt, s *scope) {
	var grouped []joins.Column
	for _, node := range q.GroupClause {
		if column, ok := b.term(node, s); ok {
			grouped = append(grouped, column)
		}
	}
	for _, node := range conjuncts(q.HavingClause) {
		e := node.GetAExpr()
		if e.GetKind() != ast.A_Expr_Kind_AEXPR_OP || !slices.Equal(lowerNames(e.Name), []string{"="}) {
			continue
		}
		x, hasLeft := b.term(e.Lexpr, s)
		y, hasRight := b.term(e.Rexpr, s)
		if hasLeft && hasRight && slices.Contains(grouped, x) && slices.Contains(grouped, y) {
			b.graph.Tie(y, x)
		}
	}
}

func conjuncts(node *ast.Node) (all []*ast.Node) {
	if node.GetBoolExpr().GetBoolop() != ast.BoolExprType_AND_EXPR {
		return []*ast.Node{node}
	}
	for _, arg := range node.GetBoolExpr().Args {
		all = append(all, conjuncts(arg)...)
	}
	return all
}
