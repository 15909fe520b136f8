package query

// This file merges blocks as an optimizer does.
//
// A view or WITH item that only selects, projects and joins is built once, as a part of its own, whose columns say
// which term of which table each one is. A use copies that part. So no definition is read twice, and the cost of a use
// is known before it is paid. A derived table has one use, and is built in place.
//
// Without a schema, a joined column cannot always be traced to its table, as in SELECT * FROM r, s. That shows only
// when a later equality needs the column. The block to blame is then kept as one edge, and the statement built again.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
	"github.com/nestpoint/nestpoint/internal/textio"
)

const (
	// maxCopied bounds the tables and ties that uses add to one statement, as they can double with each WITH item.
	maxCopied = 5000
	// maxRounds bounds how often a statement is built. The last round merges no view, WITH item or derived table.
	maxRounds = 20
)

// definition is what the name of a table, view or WITH item stands for.
type definition struct {
	columns columns
	unique  [][]string // the keys of a table of Options.Schema
	part    *part      // nil for a table, and for a WITH item that is judged where it stands
	origin  origin     // of the part
	merges  bool
	used    bool // whether the part of a WITH item has been included

	isView    bool
	namespace string
	warnings  []*format.Error // of a view
	unread    string          // why the definition of a view is not known
}

// origin is a block that may be merged.
type origin struct {
	query *skeleton.Query
	name  string
}

// unnamedBlock is the name of a subquery without an alias.
const unnamedBlock = "subquery"

// builder adds the blocks of one statement to its part.
type builder struct {
	*script
	read    *skeleton.Statement
	merging bool
	kept    map[*skeleton.Query]bool // as one edge, though they could be merged
	last    bool                     // the round in which all are kept

	*part
	err      *format.Error
	warnings []*format.Error
	blamed   []blame
	apart    []*definition // whose parts are still to be included, each once
	copied   int
	inAlias  bool // an alias of a select list is being followed
}

// blame says why a block must be kept as one edge.
type blame struct {
	query   *skeleton.Query
	warning *format.Error
}

// build returns the statement's query as the definition of a view.
func (f *script) build(read *skeleton.Statement) (*definition, *format.Error) {
	kept, warnings := map[*skeleton.Query]bool{}, slices.Clip(read.Warnings)
	for round := 1; ; round++ {
		b := &builder{script: f, read: read, merging: f.options.Blocks != Apart, kept: kept, last: round == maxRounds,
			part: &part{}}
		output := b.query(read.Query, nil, false)
		for _, blame := range b.blamed {
			if !kept[blame.query] {
				kept[blame.query], warnings = true, append(warnings, blame.warning)
			}
		}
		if len(b.blamed) == 0 || b.last {
			b.warnings = append(warnings, b.warnings...)
			return b.finish(output)
		}
	}
}

// finish adds what is judged apart, and returns the definition of the whole.
func (b *builder) finish(output columns) (*definition, *format.Error) {
	if b.last {
		b.warn(b.read.At, "too many joined columns cannot be traced to their tables, so all views and "+
			"subqueries in FROM are judged apart, and a cycle through them may be missed")
	}
	for _, d := range b.apart {
		b.include(d.part, d.origin.name)
		b.placeTiesOf(d, b.read.At)
	}
	guessed, err := b.checkGuesses()
	if b.err != nil || err != nil {
		return nil, cmp.Or(b.err, err)
	}
	d := &definition{columns: output.renamed(b.read.Columns), part: b.part, origin: origin{query: b.read.Query},
		merges: b.merging && isMergeable(b.read.Query), isView: true, warnings: append(b.warnings, guessed...)}
	if path := b.read.Name; len(path) > 0 {
		d.origin.name = path[len(path)-1].Text
	}
	return d, nil
}

func (b *builder) fail(at scan.Place, cause string) {
	if b.err == nil {
		b.err = at.Fault(b.name, cause)
	}
}

func (b *builder) warn(at scan.Place, cause string) {
	b.warnings = append(b.warnings, at.Fault(b.name, cause))
}

// isMergeable reports whether a query only selects, projects and joins.
func isMergeable(q *skeleton.Query) bool {
	for !q.Capped && !q.Limited && len(q.Operands) == 1 {
		q = q.Operands[0]
	}
	return !q.Capped && isMergeableInExists(q) && !q.Block.Distinct
}

// isMergeableInExists also allows DISTINCT and a cap on the rows, which do not change whether there is a row.
func isMergeableInExists(q *skeleton.Query) bool {
	for !q.Limited && len(q.Operands) == 1 {
		q = q.Operands[0]
	}
	if q.Limited || q.Block == nil || q.Block.Summarizes {
		return false
	}
	if len(q.Block.From) > 0 {
		return true
	}
	// Without FROM it names the columns of an outer block, or else constants. Other rows are an edge.
	isColumn := func(e *skeleton.Expr) bool { return e.Op == skeleton.Column }
	generates := func(item skeleton.Item) bool { return item.Expr == nil || item.Expr.Generates() }
	if mentions := q.Block.Mentions; len(mentions) > 0 {
		return slices.ContainsFunc(mentions, isColumn)
	}
	return !slices.ContainsFunc(q.Block.Items, generates)
}

// merges reports whether a view, WITH item or derived table is to be merged in this round.
func (b *builder) merges(q *skeleton.Query) bool {
	return b.merging && !b.last && !b.kept[q] && isMergeable(q)
}

// keep asks for another round, in which a block is one edge, as a column of it cannot be traced.
func (b *builder) keep(block origin, at scan.Place, column string) {
	name := textio.Excerpt(block.name)
	if block.name == unnamedBlock {
		name = "a subquery"
	}
	b.blamed = append(b.blamed, blame{block.query, at.Fault(b.name, fmt.Sprintf("cannot tell which table gives %s its "+
		"column %s, so that block is judged apart, and a cycle through it may be missed; give the tables with "+
		"`Options.Schema`", name, textio.Excerpt(column)))})
}

// withItems builds the WITH items of a query, and returns their scope.
func (b *builder) withItems(q *skeleton.Query, outer *scope) *scope {
	if len(q.With) == 0 {
		return outer
	}
	s := &scope{outer: outer, merged: true, part: b.part, with: map[string]*definition{},
		unbuilt: map[string]skeleton.WithItem{}}
	for _, item := range q.With {
		if item.Recursive {
			s.unbuilt[strings.ToLower(item.Name.Text)] = item
		}
	}
	for _, item := range q.With {
		if _, isDue := s.unbuilt[strings.ToLower(item.Name.Text)]; isDue || !item.Recursive {
			b.buildWithItem(item, s)
		}
	}
	return s
}

// withItem returns the WITH item that a name means, or nil.
func (b *builder) withItem(name string, s *scope) *definition {
	for ; s != nil; s = s.outer {
		if item, isDue := s.unbuilt[name]; isDue {
			b.buildWithItem(item, s)
		}
		if d := s.with[name]; d != nil {
			return d
		}
	}
	return nil
}

func (b *builder) buildWithItem(item skeleton.WithItem, s *scope) {
	name := strings.ToLower(item.Name.Text)
	delete(s.unbuilt, name)
	d := &definition{origin: origin{item.Query, item.Name.Text}, merges: b.merges(item.Query)}
	interrupted := b.part
	b.part = s.part
	switch body := item.Query; {
	case d.merges:
		d.part = &part{}
		b.part = d.part
		d.columns = b.query(body, s, false).renamed(item.Columns).from(d.origin)
		s.waiting = append(s.waiting, d)
	case item.Recursive && len(body.Operands) > 1 && body.With == nil:
		// The first branch gives the columns that the others refer to.
		d.columns = b.query(body.Operands[0], s, false).renamed(item.Columns)
		s.with[name] = d
		for _, branch := range body.Operands[1:] {
			b.query(branch, s, false)
		}
	default:
		d.columns = b.query(body, s, false).renamed(item.Columns)
	}
	b.part, s.with[name] = interrupted, d
}

// placeTiesOf gives the ties of a view that was just included the line of its use, as it may be of another file.
func (b *builder) placeTiesOf(d *definition, at scan.Place) {
	for i := len(b.ties) - len(d.part.ties); d.isView && i < len(b.ties); i++ {
		b.ties[i].line = at.Line
	}
}

const inView = "in a view that is used here: "

// use returns the columns of one occurrence of a name, and adds its edge or the tables that it stands for.
func (b *builder) use(d *definition, t table, at scan.Place) columns {
	if d.unread != "" {
		b.warn(at, "took the view "+textio.Excerpt(t.within)+" for a table, so a cycle through it may be missed: "+
			d.unread)
	}
	if d.part == nil || !b.merging {
		t.unique = d.unique
		return d.columns.of(b.add(t))
	}
	for _, w := range d.warnings[:min(len(d.warnings), 1)] {
		cause := strings.TrimPrefix(w.Cause, inView)
		b.warn(at, inView+cause)
	}
	fits := b.copied+d.part.size() <= maxCopied
	if !fits {
		b.warn(at, fmt.Sprintf("views and WITH items add more than %d tables and joins to this statement, so this "+
			"use is one edge, and a cycle through it may be missed", maxCopied))
	} else if fits = b.afford(d.part.size(), b.copied); !fits {
		b.warn(at, "the views and WITH items of this input expand to too many tables and joins in all, so "+
			"this use is one edge, and a cycle through it may be missed")
		if len(d.columns.names) > freeCopies { // a star would pass them all on to the next view
			return columns{}.of(b.add(t))
		}
	}
	if d.merges && fits && !b.last && !b.kept[d.origin.query] {
		d.used = true
		b.copied += d.part.size()
		merged := d.columns.moved(b.include(d.part, t.within))
		if len(d.part.tables) == 0 { // a row of constants
			b.add(t)
		}
		if d.isView { // the blocks within it are built already
			for i := len(b.guesses) - len(d.part.guesses); i < len(b.guesses); i++ {
				b.guesses[i].at = at
			}
			b.placeTiesOf(d, at)
			return merged.blaming(origin{d.origin.query, t.within})
		}
		return merged
	}
	if d.isView && fits && !slices.Contains(b.apart, d) {
		b.copied += d.part.size()
		b.apart = append(b.apart, d)
	}
	return d.columns.of(b.add(t))
}
