package query

// This file finds the equalities that a condition implies.

import (
	"slices"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
)

// condition adds the equalities that a WHERE, ON or HAVING clause implies, and its subqueries.
func (b *builder) condition(e *skeleton.Expr, s *scope) {
	switch {
	case e == nil:
	case e.Op == skeleton.And:
		for _, conjunct := range e.Args {
			b.condition(conjunct, s)
		}
	case e.Op == skeleton.Exists && b.merging && !s.grouped && isMergeableInExists(e.Args[0].Query):
		b.query(e.Args[0].Query, s, true)
	case e.Op == skeleton.In && b.merging && !s.grouped:
		b.in(e.Args[0], e.Args[1].Query, s)
	default:
		b.ties = append(b.ties, slices.DeleteFunc(b.equalities(e, s), equality.testsNull)...)
		b.subqueries(s, e)
	}
}

// in joins a subquery to the values that are looked for in it.
func (b *builder) in(tested *skeleton.Expr, q *skeleton.Query, s *scope) {
	b.subqueries(s, tested)
	values := []*skeleton.Expr{tested}
	if tested.Op == skeleton.Row {
		values = tested.Args
	}
	merges := b.merges(q)
	output := b.query(q, s, merges).from(origin{q, unnamedBlock})
	if !merges {
		edge := b.add(table{name: unnamedBlock, within: unnamedBlock})
		output = output.of(edge)
	}
	for i, value := range values {
		x, y := b.term(value, s), term{kind: single, Column: joins.Column{Table: output.table, Name: columnName(i)}}
		switch {
		case i < len(output.names) && output.closed:
			y = output.term(i)
		case merges && output.isStarOfOneTable():
			y.Table = output.rest[0].table
		case merges:
			y.kind, y.blame = untraced, output.origin
		}
		if x.kind == unplaced {
			b.doubt(x)
			continue
		}
		b.warnOfDoubts(x, y, value.At)
		b.ties = append(b.ties, b.join(x, y, value.At)...)
	}
}

func columnName(i int) string { return "column" + strconv.Itoa(i+1) }

// null stands for NULL as one more column. All that a branch tests with IS NULL are thus equal in it, and
// a = b OR (a IS NULL AND b IS NULL) implies that a and b are. A tie to null itself joins nothing.
var null = joins.Column{Table: noTable}

func (e equality) testsNull() bool { return e.from == null }

func (b *builder) equalities(e *skeleton.Expr, s *scope) (all []equality) {
	if e.Outer {
		b.omits |= outerJoins
	}
	switch e.Op {
	case skeleton.And:
		for _, arg := range e.Args {
			all = append(all, b.equalities(arg, s)...)
		}
	case skeleton.Or:
		all = b.equalities(e.Args[0], s)
		for _, arg := range e.Args[1:] {
			all = b.common(all, b.equalities(arg, s))
		}
	case skeleton.Equal:
		all = b.equate(e.Args[0], e.Args[1], s)
		if e.Args[1].Op == skeleton.Null && b.merging {
			if t := b.term(e.Args[0], s); (t.kind == single || t.kind == computed) && t.reach != inApart {
				all = []equality{{null, t.Column, e.At.Line}}
			}
		}
	case skeleton.In:
		b.omits |= correlation
	default:
		b.leaveOut(s, e)
	}
	return all
}

// common returns what both of two branches imply.
func (b *builder) common(first, second []equality) (both []equality) {
	var a, c, kept joins.Classes
	for _, e := range first {
		a.Union(e.from, e.to)
	}
	for _, e := range second {
		c.Union(e.from, e.to)
	}
	leaders := map[[2]int]joins.Column{{a.Find(null), c.Find(null)}: null}
	for _, column := range a.Columns {
		key := [2]int{a.Find(column), c.Find(column)}
		if leader, ok := leaders[key]; !ok {
			leaders[key] = column
		} else if column != null {
			both = append(both, equality{leader, column, first[0].line})
			kept.Union(leader, column)
		}
	}
	for _, e := range slices.Concat(first, second) {
		if !e.testsNull() && e.from.Table != e.to.Table && kept.Find(e.from) != kept.Find(e.to) {
			b.omits |= otherConditions
		}
	}
	return both
}

func (b *builder) equate(left, right *skeleton.Expr, s *scope) (all []equality) {
	if left.Op == skeleton.Row && right.Op == skeleton.Row && len(left.Args) == len(right.Args) {
		for i := range left.Args {
			all = append(all, b.equate(left.Args[i], right.Args[i], s)...)
		}
		return all
	}
	left, right = withoutCasts(left), withoutCasts(right)
	areColumns := left.Op == skeleton.Column && right.Op == skeleton.Column
	x, y := b.term(left, s), b.term(right, s)
	if areColumns && x.kind == constant && y.kind == constant { // "a" = "b" compares no two strings
		x, y = b.placed(left, s), b.placed(right, s)
	}
	b.warnOfDoubts(x, y, left.At)
	switch {
	case !areColumns && !b.merging, x.kind == mixed, y.kind == mixed:
		b.leaveOut(s, left, right)
	case x.kind == constant || y.kind == constant:
		b.noteString(left, right, s)
	case x.reach == inApart || y.reach == inApart:
		b.omits |= correlation
	case x.kind == unplaced:
		b.cannotPlace(x, areColumns, s)
	case y.kind == unplaced:
		b.cannotPlace(y, areColumns, s)
	case (x.guessed || y.guessed) && ofOneTable(x, y):
		b.cannotPlace(term{at: left.At, problem: "cannot tell whether its columns are of this block or the outer " +
			"one; give the tables with `Options.Schema`, or qualify them"}, false, s)
	default:
		return b.join(x, y, left.At)
	}
	return nil
}

func ofOneTable(x, y term) bool { return x.kind == single && y.kind == single && x.Table == y.Table }

// warnOfDoubts warns of each side of an equality whose other reading may make or break a join.
func (b *builder) warnOfDoubts(x, y term, at scan.Place) {
	for _, sides := range [][2]term{{x, y}, {y, x}} {
		if t, other := sides[0], sides[1]; t.doubt != "" && other.mayJoin() {
			b.warn(at, "a join may be misread here: "+t.doubt)
			return
		}
	}
}

// join returns the tie between two terms that are equal, if both belong to tables.
func (b *builder) join(x, y term, at scan.Place) []equality {
	switch {
	case x.kind == constant || y.kind == constant:
	case x.reach == inApart || y.reach == inApart:
		b.omits |= correlation
	case x.kind == mixed || y.kind == mixed:
		b.omits |= otherConditions
	case x.kind == untraced:
		b.keep(x.blame, at, x.Name)
	case y.kind == untraced:
		b.keep(y.blame, at, y.Name)
	default:
		if x.kind == computed || y.kind == computed {
			b.omits |= otherConditions
		}
		return []equality{{y.Column, x.Column, at.Line}}
	}
	return nil
}

// cannotPlace deals with an equality whose table is not known. One between two columns of a block is nearly always a
// join, so the statement has no answer without it.
func (b *builder) cannotPlace(t term, areColumns bool, s *scope) {
	switch {
	case len(s.relations) > 1 && areColumns && !s.grouped:
		b.fail(t.at, t.problem)
	case len(s.relations) > 1 && b.merging, s.merged && s.outer.hasRelations():
		b.doubt(t)
	case s.outer.hasRelations():
		b.omits |= correlation
	}
}

func (b *builder) doubt(t term) {
	b.warn(t.at, "left out a condition that may be a join: "+t.problem)
}

// noteString notes an equality that would be a join if the text in double quotes were a column.
func (b *builder) noteString(left, right *skeleton.Expr, s *scope) {
	areColumns := left.Op == skeleton.Column && right.Op == skeleton.Column
	mayJoin := len(s.relations) > 1 && slices.ContainsFunc(s.relations, func(r *relation) bool { return !r.closed })
	hasString := areColumns && (b.isString(left, s) || b.isString(right, s))
	if hasString && mayJoin && b.read.DoubleQuotes == skeleton.Unknown {
		b.omits |= quotedStrings
	}
	b.leaveOut(s, left, right)
}

// leaveOut notes conditions that are no equalities, if they span tables or blocks.
func (b *builder) leaveOut(s *scope, parts ...*skeleton.Expr) {
	if b.omits&otherConditions != 0 && !s.outer.hasRelations() {
		return // there is nothing more to note
	}
	var first *joins.Column
	for _, part := range parts {
		for _, leaf := range part.Leaves {
			t := term{}
			if leaf.Op == skeleton.Column {
				t = b.term(leaf, s)
			}
			owner := joins.Column{Table: t.Table}
			if t.kind >= mixed {
				owner = joins.Column{Table: noTable, Name: t.Name}
			}
			switch {
			case t.reach == inApart:
				b.omits |= correlation
			case t.kind == constant, t.kind == mixed, t.kind == unplaced && len(s.relations) < 2:
			case first == nil:
				first = &owner
			case *first != owner:
				b.omits |= otherConditions
			}
		}
	}
}
