package query

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// builder adds the blocks of one statement to its hypergraph.
type builder struct {
	*file
	*Statement
	sql    *rewritten
	tables int // occurrences that are not functions or subqueries

	merging     bool
	inlined     []inlined
	path        string // the names of the uses being inlined, such as "v/w/"
	uses, steps int    // counted against mostInlined and mostSteps

	otherConditions, correlated, outerJoins, quotedStrings bool
}

func (b *builder) fail(location int32, cause string) {
	if b.Statement.Err == nil {
		b.Statement.Err = b.fault(b.sql.tokenAt(location), cause)
	}
}

func (b *builder) summarize() {
	if b.quotedStrings {
		b.Notes = append(b.Notes, "took text in double quotes for a string; if it is a column, qualify it")
	}
	var parts []string
	if b.otherConditions {
		parts = append(parts, "conditions between tables that are not plain equalities")
	}
	if b.correlated {
		parts = append(parts, "the correlation of a subquery with its outer block")
	}
	if b.outerJoins || strings.Contains(b.sql.text, "/*+*/") {
		parts = append(parts, "the order of the outer joins, which count as inner ones")
	}
	if parts != nil {
		b.Notes = append(b.Notes, "the model leaves out "+strings.Join(parts, "; "))
	}
}

// query adds a SELECT, a VALUES list or a set operation, and returns its columns.
func (b *builder) query(q *ast.SelectStmt, outer *scope) shape {
	if q == nil { // a WITH item that changes data
		return shape{open: true}
	}
	if q.Larg != nil {
		outer = b.commonTables(q.WithClause, outer)
		columns := b.query(q.Larg, outer)
		b.query(q.Rarg, outer)
		return columns
	}
	return outputOf(q, b.block(q, outer, false))
}

// block adds one SELECT or VALUES list. If it is merged, its equalities may reach the block round it.
func (b *builder) block(q *ast.SelectStmt, outer *scope, merged bool) *scope {
	s := &scope{outer: b.commonTables(q.WithClause, outer), merged: merged}
	for _, item := range q.FromClause {
		s.from = s.and(b.fromItem(item, s))
	}
	b.condition(q.WhereClause, s)
	if b.merging && q.HavingClause != nil {
		b.having(q, s)
	}
	for _, nodes := range [][]*ast.Node{q.TargetList, {q.HavingClause}, q.GroupClause, q.SortClause, q.ValuesLists} {
		for _, node := range nodes {
			b.subqueries(node, s)
		}
	}
	return s
}

func (b *builder) commonTables(with *ast.WithClause, outer *scope) *scope {
	s := outer
	for _, node := range with.GetCtes() {
		// A scope for each item keeps later names from one that is inlined.
		before := s
		s = &scope{outer: before, with: map[string]shape{}, merged: true}
		cte := node.GetCommonTableExpr()
		name, columns := strings.ToLower(cte.Ctename), lowerNames(cte.Aliascolnames)
		if with.Recursive {
			s.with[name] = shape{columns: columns, open: len(columns) == 0}
		}
		if q := cte.Ctequery.GetSelectStmt(); with.Recursive && q.GetLarg() != nil && q.WithClause == nil {
			// The first branch gives the columns that the second refers to.
			s.with[name] = b.query(q.Larg, s).renamed(columns)
			b.query(q.Rarg, s)
		} else if b.mergeable(q) {
			s.with[name] = shape{definition: &definition{query: q, outer: before, sql: b.sql, columns: columns}}
		} else {
			s.with[name] = b.query(q, s).renamed(columns)
		}
	}
	return s
}

func outputOf(q *ast.SelectStmt, s *scope) (output shape) {
	if len(q.ValuesLists) > 0 {
		for i := range q.ValuesLists[0].GetList().GetItems() {
			output.columns = append(output.columns, fmt.Sprint("column", i+1))
		}
	}
	for _, node := range q.TargetList {
		target := node.GetResTarget()
		path := lowerNames(slices.Concat(columnOf(target.Val).GetFields(), target.Val.GetFuncCall().GetFuncname()))
		last := len(path) - 1
		switch {
		case target.Name != "" || last < 0:
			output.columns = append(output.columns, strings.ToLower(target.Name))
		case path[last] != "*":
			output.columns = append(output.columns, path[last])
		default:
			source := s.from
			if last > 0 {
				source = s.named(path[:last])
			}
			all := source.shape()
			output.columns, output.open = append(output.columns, all.columns...), output.open || all.open
		}
	}
	return output
}

// fromItem adds one item of a FROM clause. s holds the items before it.
func (b *builder) fromItem(node *ast.Node, s *scope) from {
	switch item := node.GetNode().(type) {
	case *ast.Node_RangeVar:
		b.tables++
		table := item.RangeVar
		columns := b.shapeOf(table, s)
		if b.merging && columns.definition != nil {
			return b.inline(columns.definition, table.Relname, table.Alias)
		}
		f := b.occurrence(table.Relname, table.Alias, columns)
		f.relations[0].namespace = strings.ToLower(table.Schemaname)
		return f
	case *ast.Node_RangeSubselect:
		visible := s.outer
		if item.RangeSubselect.Lateral {
			visible = s
		}
		if q := item.RangeSubselect.Subquery.GetSelectStmt(); b.mergeable(q) {
			d := &definition{query: q, outer: visible, sql: b.sql, lateral: item.RangeSubselect.Lateral}
			return b.inline(d, "subquery", item.RangeSubselect.Alias)
		}
		return b.occurrence("subquery", item.RangeSubselect.Alias,
			b.query(item.RangeSubselect.Subquery.GetSelectStmt(), visible))
	case *ast.Node_RangeTableSample:
		return b.fromItem(item.RangeTableSample.Relation, s)
	case *ast.Node_JoinExpr:
		return b.join(item.JoinExpr, s)
	}
	b.subqueries(node, s)
	alias := cmp.Or(node.GetRangeFunction().GetAlias(), node.GetRangeTableFunc().GetAlias(),
		node.GetJsonTable().GetAlias())
	return b.occurrence("function", alias, shape{open: len(alias.GetColnames()) == 0})
}

func (b *builder) occurrence(name string, alias *ast.Alias, columns shape) from {
	name = cmp.Or(alias.GetAliasname(), name)
	r := &relation{shape: columns.renamed(lowerNames(alias.GetColnames())), edge: b.graph.AddTable(b.path + name),
		aliases: []string{strings.ToLower(name)}}
	return from{relations: []*relation{r}}
}

func (b *builder) shapeOf(table *ast.RangeVar, s *scope) shape {
	name := strings.ToLower(table.Relname)
	if found, ok := s.commonTable(name); ok && table.Schemaname == "" {
		return found
	}
	if found, ok := b.views[name]; ok {
		return found
	}
	var best *schema.Table
	if b.options.Schema != nil {
		for i := range b.options.Schema.Tables {
			t := &b.options.Schema.Tables[i]
			if strings.EqualFold(t.Name.Table, name) &&
				(best == nil || strings.EqualFold(t.Name.Namespace, table.Schemaname) ||
					t.Name.Namespace == "" && !strings.EqualFold(best.Name.Namespace, table.Schemaname)) {
				best = t
			}
		}
	}
	if best == nil {
		return shape{open: true}
	}
	return shape{open: best.Incomplete || len(best.Columns) == 0}.renamed(best.Columns)
}

func (b *builder) join(j *ast.JoinExpr, s *scope) from {
	b.outerJoins = b.outerJoins || j.Jointype != ast.JoinType_JOIN_INNER
	left := b.fromItem(j.Larg, s)
	right := b.fromItem(j.Rarg, &scope{from: from{}.and(s.from).and(left), outer: s.outer, merged: s.merged})
	common, location := lowerNames(j.UsingClause), firstLocation(j.Rarg)
	if j.IsNatural {
		a, c := left.shape(), right.shape()
		if a.open || c.open {
			b.fail(location, "cannot tell which columns this NATURAL JOIN shares; "+
				"give the tables with `Options.Schema`")
		}
		common = slices.DeleteFunc(a.columns, func(name string) bool {
			return name == "" || !slices.Contains(c.columns, name)
		})
	}
	both := from{}.and(left).and(right)
	for _, name := range common {
		x, y := (&scope{from: left}).place([]string{name}), (&scope{from: right}).place([]string{name})
		if problem := cmp.Or(x.problem, y.problem); problem != "" {
			b.fail(location, problem)
			continue
		}
		b.tie(y.Column, x.Column)
		both.shared[name] = x.Column
	}
	b.condition(j.Quals, &scope{from: both, outer: s.outer, merged: s.merged})
	if j.Alias != nil {
		for _, r := range both.relations {
			r.aliases = append(r.aliases, strings.ToLower(j.Alias.Aliasname))
		}
	}
	return both
}

func firstLocation(item *ast.Node) (location int32) {
	visit(reflect.ValueOf(item), func(node *ast.Node) bool {
		location = cmp.Or(location, node.GetRangeVar().GetLocation())
		return location == 0
	})
	return max(location, 1)
}

// subqueries adds the blocks within an expression.
func (b *builder) subqueries(expression *ast.Node, s *scope) {
	visit(reflect.ValueOf(expression), func(node *ast.Node) bool {
		if link := node.GetSubLink(); link != nil {
			b.correlated = b.correlated || link.Testexpr != nil
		}
		if q := node.GetSelectStmt(); q != nil {
			b.query(q, s)
		}
		return node.GetSelectStmt() == nil
	})
}

// visit calls enter on each node of a syntax tree, and goes below it if enter
// says so. The tree has hundreds of node types and no walker of its own.
func visit(v reflect.Value, enter func(*ast.Node) bool) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if v.IsNil() {
			return
		}
		if node, isNode := reflect.TypeAssert[*ast.Node](v); !isNode || enter(node) {
			visit(v.Elem(), enter)
		}
	case reflect.Slice:
		for i := range v.Len() {
			visit(v.Index(i), enter)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanInterface() {
				visit(field, enter)
			}
		}
	}
}
