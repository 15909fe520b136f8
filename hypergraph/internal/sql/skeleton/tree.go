// Package skeleton reads as much of SQL as its joins depend on: blocks, FROM items, aliases, select lists and
// conditions. It needs no dialect to be named.
//
// The reader is strict wherever a join can stand, so a word that it does not know is an error there. It is tolerant
// within the brackets of a call, a window or a hint, where it only collects columns and subqueries. It never goes
// back, and takes time linear in the text.
package skeleton

import (
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Statement is a statement that has a query, an error or a warning, or that changes what a name means.
type Statement struct {
	Kind     Kind
	At       scan.Place
	Name     []Name // of the view or table
	Columns  []Name // listed after Name
	Query    *Query // nil if there is none, or an error
	Err      *textio.Error
	Warnings []*textio.Error

	DoubleQuotes Quoting
	Variables    map[string]bool // the bare names that are declared so far, in lower case
}

// Kind is a kind of statement.
type Kind uint8

// The kinds of statement.
const (
	Other  Kind = iota
	Select      // also the query of an INSERT
	Change      // UPDATE, DELETE or MERGE, as one block with the target among its sources
	View
	Table // also a materialized view
	Drop  // of a view or table, or a change of its columns
)

// Quoting says what a statement shows about its double quotes.
type Quoting uint8

// What double quotes mark.
const (
	Unknown Quoting = iota
	Names
	Strings
)

// Name is one part of a dotted name, without its quotes. A bare one is in lower case.
type Name struct {
	Text  string
	Quote byte
}

// Query is a Block, or else has Operands: several for a set operation, or one in brackets.
type Query struct {
	With     []WithItem
	Block    *Block
	Operands []*Query
	ByName   bool    // the operands are matched by the names of their columns
	Capped   bool    // it keeps its first rows, at least one, by LIMIT, TOP, FETCH or ROWNUM
	Limited  bool    // it drops rows in another way, as by OFFSET
	Tail     []*Expr // the clauses that follow a set operation or a bracket
}

// WithItem names a query.
type WithItem struct {
	Name      Name
	Columns   []Name
	Query     *Query
	Recursive bool // by the keyword, which not all dialects need
}

// Block is one SELECT or VALUES list.
type Block struct {
	Items         []Item
	From          []*Source
	Where, Having *Expr
	Filters       []*Expr // conditions that cannot join: QUALIFY and CONNECT BY
	Others        []*Expr // in all other clauses
	Mentions      []*Expr // all its columns and subqueries, but not what is within those

	// Summarizes says that a row may depend on other rows: by grouping, an aggregate, a window or CONNECT BY.
	Summarizes bool
	Distinct   bool
}

// Item is an item of a select list. It is a star if Expr is nil.
type Item struct {
	Expr  *Expr
	Alias Name

	// Comparison is the whole of an item a = b that was taken for T-SQL's b AS a, in a script that may be another's.
	Comparison *Expr

	Qualifier []Name // before the star
	Except    []Name
	Replace   []Item
	Rename    [][2]Name
	Unlisted  bool // it stands for columns that cannot be told, as COLUMNS('a.*') does
}

// Source is an item of a FROM clause. One of Table, Query, Nested and Call is set.
type Source struct {
	At      scan.Place
	Table   []Name
	Query   *Query
	Nested  []*Source // in brackets
	Call    *Expr     // a function, or UNNEST
	Lateral bool

	Alias   Name
	Columns []Name // listed after the alias
	Extra   []Name // columns that a clause adds, as WITH OFFSET does

	Join Join // with the sources before it
}

// Name returns the alias, or else the last part of the table's name.
func (s *Source) Name() Name {
	if s.Alias.Text == "" && s.Table != nil {
		return s.Table[len(s.Table)-1]
	}
	return s.Alias
}

// Flatten returns the sources with all those in their brackets.
func Flatten(sources []*Source) (all []*Source) {
	for _, s := range sources {
		all = append(append(all, s), Flatten(s.Nested)...)
	}
	return all
}

// Join says how a source is joined. The zero value is a comma.
type Join struct {
	Explicit, Outer, Natural bool
	On                       []*Expr
	Using                    []Name
	Alias                    Name // of the columns in Using
}

// Op is a kind of expression.
type Op uint8

// The kinds of expression, each with the fields that it uses.
const (
	Opaque   Op = iota // any other; a call has the name of its function for a Path
	Column             // Path
	Receiver           // Path: what stands before the name of a function, which is a column or a namespace
	Cast               // one of Args; also COLLATE
	Equal              // two Args
	Row                // Args
	And                // Args
	Or                 // Args
	Exists             // one of Args, a Subquery
	In                 // two Args, the second a Subquery; also = ANY
	Subquery           // Query
	Null               // the constant
	Varying            // an aggregate, a window or a random value, which is no function of one row
)

// Expr is an expression.
type Expr struct {
	Op    Op
	At    scan.Place
	Path  []Name
	Args  []*Expr
	Query *Query

	// Leaves are the expressions within it, or itself, that are a Column, Receiver, Subquery or Varying, in order.
	Leaves []*Expr

	Outer bool // an Equal that has Oracle's (+), or the like
	Infix bool // it has an operator outside all brackets

	start    int // of its tokens among the parser's
	tokens   []token
	template bool // it is a placeholder that is replaced as text
}
