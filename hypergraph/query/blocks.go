package query

// This file walks the blocks of a query and their FROM clauses.

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
)

// query adds a query and returns its columns. If it is merged, its equalities may reach the block round it.
func (b *builder) query(q *skeleton.Query, outer *scope, merged bool) (output columns) {
	s := b.withItems(q, outer)
	if q.Block != nil {
		output = b.block(q.Block, &scope{outer: s, merged: merged})
	}
	for i, operand := range q.Operands {
		found := b.query(operand, s, merged)
		if i == 0 {
			output = found
		} else if q.ByName {
			output = columns{names: output.names}
		}
	}
	b.subqueries(&scope{outer: s}, q.Tail...)
	if s != outer {
		b.apart = append(b.apart, slices.DeleteFunc(s.waiting, func(d *definition) bool { return d.used })...)
	}
	return output
}

func (b *builder) block(block *skeleton.Block, s *scope) columns {
	s.block = block
	occurrences := map[string]int{}
	for _, source := range skeleton.Flatten(block.From) {
		if source.Table != nil {
			occurrences[source.Table[len(source.Table)-1].Text]++
		}
	}
	for _, on := range b.sources(block.From, s, occurrences) {
		s.sides = s.relations[slices.Index(s.relations, on.first) : slices.Index(s.relations, on.last)+1]
		b.condition(on.condition, s)
	}
	s.sides = nil
	b.condition(block.Where, s)
	for _, item := range block.Items {
		b.subqueries(s, item.Expr)
		for _, replacement := range item.Replace {
			b.subqueries(s, replacement.Expr)
		}
	}
	output := b.output(block, s)
	s.grouped = true
	if b.merging {
		b.condition(block.Having, s)
	} else {
		b.subqueries(s, block.Having)
	}
	b.leaveOut(s, block.Filters...)
	b.subqueries(s, block.Filters...)
	b.subqueries(s, block.Others...)
	return output
}

// subqueries adds the blocks within expressions, each apart.
func (b *builder) subqueries(s *scope, expressions ...*skeleton.Expr) {
	for _, e := range expressions {
		if e == nil {
			continue
		}
		for _, leaf := range e.Leaves {
			if leaf.Op == skeleton.Subquery {
				b.query(leaf.Query, s, false)
			}
		}
	}
}

// onClause is the condition of a join, and the first and last relation on its two sides. It waits for the whole
// FROM clause, as SQLite lets it name a later table.
type onClause struct {
	condition   *skeleton.Expr
	first, last *relation
}

// sources adds the relations of a FROM clause to s.
func (b *builder) sources(sources []*skeleton.Source, s *scope, counts map[string]int) (conditions []onClause) {
	first := len(s.relations)
	for _, source := range sources {
		middle := len(s.relations)
		if !source.Join.Explicit {
			first = middle
		}
		if source.Nested != nil {
			conditions = append(conditions, b.sources(source.Nested, s, counts)...)
			if alias := strings.ToLower(source.Alias.Text); alias != "" {
				for _, r := range s.relations[middle:] {
					r.aliases = append(r.aliases, alias)
				}
			}
		} else {
			s.add(b.relation(source, s, counts))
		}
		if source.Join.Outer {
			b.omits |= outerJoins
		}
		if merged := b.shareColumns(source, s.relations[first:middle], s.relations[middle:]); merged != nil {
			s.relations = slices.Insert(s.relations, first, merged)
		}
		for _, condition := range source.Join.On {
			conditions = append(conditions, onClause{condition, s.relations[first], s.relations[len(s.relations)-1]})
		}
	}
	return conditions
}

func (b *builder) relation(source *skeleton.Source, s *scope, counts map[string]int) *relation {
	r := &relation{}
	alias := source.Alias.Text
	switch {
	case source.Table != nil:
		name := source.Table[len(source.Table)-1].Text
		t := table{name: cmp.Or(alias, name), within: name}
		if counts[name] > 1 && alias != "" {
			t.within += ":" + alias
		}
		alias = t.name
		r.namespace, name = splitPath(source.Table)
		r.columns = b.table(r.namespace, name, t, source.At, s)
		if len(source.Columns) > 0 && r.columns.terms == nil { // its keys have the old names
			b.tables[r.columns.table].unique = nil
		}
	case source.Query != nil:
		alias = cmp.Or(alias, unnamedBlock)
		r.columns = b.derived(source, alias, s)
	default:
		b.subqueries(s, source.Call)
		name := cmp.Or(alias, "function")
		lateral := len(s.relations) > 0 &&
			slices.ContainsFunc(source.Call.Leaves, func(e *skeleton.Expr) bool { return e.Op == skeleton.Column })
		edge := b.add(table{name: name, within: name, lateral: lateral})
		r.columns = columns{closed: len(source.Columns) > 0}.of(edge)
		if alias != "" { // a function of one column gives it the alias for a name
			r.shown = []string{strings.ToLower(alias)}
		} else if len(source.Call.Path) > 0 {
			alias = source.Call.Path[0].Text
		}
	}
	r.columns = r.columns.renamed(source.Columns)
	r.aliases, r.shown = []string{strings.ToLower(alias)}, append(r.shown, lowerNames(source.Extra)...)
	if stem, _, isFile := strings.Cut(path.Base(r.aliases[0]), "."); isFile { // DuckDB's FROM 'data/r.csv' is r
		r.aliases = []string{stem, r.aliases[0]}
	}
	return r
}

func (b *builder) table(namespace, name string, t table, at scan.Place, s *scope) columns {
	b.hasTable = true
	var d *definition
	if namespace == "" {
		d = b.withItem(name, s)
	}
	if d == nil {
		d = b.lookUp(namespace, name)
	}
	if d == nil {
		if b.options.Schema != nil && b.merging && name != "dual" && b.unknown == "" {
			b.unknown = name
		}
		return columns{}.of(b.add(t))
	}
	return b.use(d, t, at)
}

func (b *builder) derived(source *skeleton.Source, alias string, s *scope) columns {
	// Several dialects need no LATERAL before a subquery that names a table to its left.
	left := &scope{relations: s.relations, outer: s.outer, merged: s.merged, hidden: !source.Lateral}
	first := int32(len(b.tables))
	if !b.merges(source.Query) {
		output := b.query(source.Query, left, false).renamed(source.Columns)
		return output.of(b.add(table{name: alias, within: alias}))
	}
	output := b.query(source.Query, left, true)
	b.enclose(first, alias)
	if int(first) == len(b.tables) && output.areConstant() {
		b.add(table{name: alias, within: alias})
	}
	return output.from(origin{source.Query, alias})
}
