package query

// This file says what an expression is to the model. One over a single occurrence of a table is a term, and is named
// by its text, so that it is the same term wherever it stands.

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
	"github.com/nestpoint/nestpoint/internal/textio"
)

type term struct {
	kind kind
	joins.Column
	reach   reach
	guessed bool // an outer block may have the column instead
	infix   bool // its text needs brackets within another's

	doubt   string // what was assumed of a term that has two readings; a join on it gets a warning
	blame   origin // of an untraced one
	problem string // of an unplaced one
	at      scan.Place
}

type kind uint8

const (
	constant kind = iota // of no table
	single               // of one table
	computed             // a column of a merged block that depends on several tables
	mixed                // of several tables or rows
	untraced             // a column of a merged block, of a table that cannot be told
	unplaced             // of a table of this block that cannot be told
)

// mayJoin reports whether an equality with the term can be a join.
func (t term) mayJoin() bool { return t.doubt != "" || t.kind != constant && t.kind != mixed }

// text returns how a term is written within another, with a mark for its table.
func (t term) text() string {
	switch {
	case t.infix:
		return "(" + t.Name + ")"
	case strings.Contains(t.Name, joins.TableMark):
		return t.Name
	}
	return joins.TableMark + t.Name
}

func (t term) field(path []string) term {
	if len(path) > 0 {
		t.Name += "." + strings.Join(path, ".")
	}
	return t
}

// longestTerm bounds a name, which can double with each merged block. A longer one ends in its hash.
const longestTerm = 200

// selected returns the term of an item of a select list. A constant is in doubt unless all its pieces are known.
func (b *builder) selected(item skeleton.Item, s *scope) term {
	if !b.merging || s.block.Summarizes || s.block.Distinct {
		return term{kind: mixed}
	}
	e := withoutCasts(item.Expr)
	t := b.term(e, s)
	if b.mayBeName(e, s) { // here a name in double quotes is seldom a string
		t = b.placed(e, s)
	}
	if t.kind != constant {
		return t
	}
	unread := item.Expr.Unread(len(s.relations) > 0)
	// A function that gives several rows adds a column to its table. $1 is the first column of a staged file.
	isColumn := e.Generates() || strings.HasPrefix(unread, "$") && readsStage(s.block)
	switch edge := s.onlyEdge(); {
	case isColumn && edge != noTable:
		return term{kind: single, Column: joins.Column{Table: edge, Name: e.Spell(nil)}}
	case unread != "":
		t.doubt = "took " + textio.Excerpt(unread) + " in a select list for a constant, though it may differ by row"
	case item.Comparison != nil:
		t.doubt = "took " + textio.Excerpt(item.Alias.Text+" = …") + " in a select list for the alias of a constant, " +
			"as in T-SQL; if it is a comparison, name it with AS"
	}
	return t
}

// readsStage reports whether a block reads only the files of one of Snowflake's stages.
func readsStage(block *skeleton.Block) bool {
	if len(block.From) != 1 {
		return false
	}
	source := block.From[0]
	return source.Table != nil && strings.HasPrefix(source.Table[0].Text, "@")
}

func (b *builder) term(e *skeleton.Expr, s *scope) term {
	if e.Op == skeleton.Column {
		if b.isString(e, s) {
			return term{}
		}
		return b.placed(e, s)
	}
	// An expression is seldom made of strings alone, so text in double quotes is a column if nothing else is.
	asName := func(leaf *skeleton.Expr, s *scope) term {
		if b.mayBeName(leaf, s) && startsWithLetter(leaf.Path[0].Text) {
			return b.placed(leaf, s)
		}
		return b.leafTerm(leaf, s)
	}
	bare := withoutCasts(e)
	if t := combine(bare, s, b.leafTerm); t.kind != constant || !slices.ContainsFunc(bare.Leaves, isDoubleQuoted) {
		return t
	}
	return combine(bare, s, asName)
}

func startsWithLetter(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) || first == '_'
}

// combine returns the term of an expression from those of its leaves.
func combine(e *skeleton.Expr, s *scope, termOf func(*skeleton.Expr, *scope) term) (whole term) {
	if e.Op == skeleton.Column {
		return termOf(e, s)
	}
	doubt := ""
	texts := make([]string, len(e.Leaves))
	for i, leaf := range e.Leaves {
		t := termOf(leaf, s)
		doubt = cmp.Or(doubt, t.doubt)
		switch {
		case t.kind == constant:
		case t.kind == computed, t.kind == mixed, whole.kind == single && t.kind == single && t.Table != whole.Table:
			return term{kind: mixed, doubt: doubt}
		case t.kind > whole.kind:
			t.reach, t.guessed = max(t.reach, whole.reach), t.guessed || whole.guessed
			whole = t
		default:
			whole.reach = max(t.reach, whole.reach)
		}
		if t.kind == single {
			texts[i] = t.text()
		}
	}
	whole.doubt = doubt
	if whole.kind == single {
		whole.Name, whole.infix = e.Spell(texts), e.Infix
		if len(whole.Name) > longestTerm {
			whole.Name = fmt.Sprintf("%s… %.8x", strings.ToValidUTF8(whole.Name[:longestTerm/2], ""),
				sha256.Sum256([]byte(whole.Name)))
		}
	}
	return whole
}

func (b *builder) leafTerm(leaf *skeleton.Expr, s *scope) term {
	switch leaf.Op {
	case skeleton.Column:
		return b.term(leaf, s)
	case skeleton.Receiver: // t.x.lower() has a column, and project.dataset.f() has none
		if len(leaf.Path) > 1 {
			at, _ := s.placeQualified(lowerNames(leaf.Path))
			return at.term
		}
		return term{}
	}
	return term{kind: mixed}
}

// isDoubleQuoted reports whether an expression is a bare name in double quotes, which some dialects take for a string.
func isDoubleQuoted(e *skeleton.Expr) bool {
	return e.Op == skeleton.Column && len(e.Path) == 1 && e.Path[0].Quote == '"'
}

// isString reports whether a bare name in double quotes is taken for a string. It is unless a table is known to have
// such a column, or the statement writes other names so, and there is a table that may have it.
func (b *builder) isString(column *skeleton.Expr, s *scope) bool {
	if !isDoubleQuoted(column) {
		return false
	}
	at := s.placeBare(strings.ToLower(column.Path[0].Text))
	isAlias := s.aliased(column) != nil
	switch b.read.DoubleQuotes {
	case skeleton.Names:
		return !at.isPossible() && !isAlias
	case skeleton.Unknown:
		return !at.known && !(isAlias && (s.grouped || !at.isPossible()))
	}
	return !at.known
}

// mayBeName reports whether an expression is text in double quotes that could be a column or an alias.
func (b *builder) mayBeName(column *skeleton.Expr, s *scope) bool {
	return isDoubleQuoted(column) && b.read.DoubleQuotes != skeleton.Strings &&
		(s.placeBare(strings.ToLower(column.Path[0].Text)).isPossible() || s.aliased(column) != nil)
}

// placed returns the term of a column.
func (b *builder) placed(column *skeleton.Expr, s *scope) term {
	path := lowerNames(column.Path)
	at := s.place(path)
	if at.known {
		if b.read.DoubleQuotes == skeleton.Strings && isDoubleQuoted(column) {
			at.doubt = "took " + textio.Excerpt(path[0]) + " for a column; if it is a string, put it in single quotes"
		}
		return at.term
	}
	isDepth := slices.Equal(path, []string{"level"}) && at.holder == nil && s.mayBeHierarchical()
	if b.read.Variables[path[0]] || isDepth {
		return term{}
	}
	// Many dialects let an expression use an alias of the select list. A column comes first, other than in HAVING.
	if item := s.aliased(column); item != nil && !b.inAlias && (at.holder == nil || s.grouped) {
		b.inAlias = true
		t := b.term(item, s)
		b.inAlias = false
		if at.problem != "" && !(s.grouped && t.kind == mixed) {
			t.doubt = "took " + textio.Excerpt(path[0]) + " for the alias in the select list, but a table may have " +
				"such a column; give the tables with `Options.Schema`, or qualify it"
		}
		return t
	}
	if at.holder != nil {
		return at.term
	}
	if at.problem == "" {
		at.problem = fmt.Sprintf("no table here has a column %q", path[0])
	}
	return term{kind: unplaced, Column: joins.Column{Name: path[len(path)-1]}, reach: at.reach, problem: at.problem,
		at: column.At}
}
