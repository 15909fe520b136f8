// Package skeleton describes as much of an SQL statement as its joins depend on: its blocks, FROM items, aliases,
// select lists and conjuncts.
package skeleton

// A Statement is one statement of a file. It has a Query or an Err, never both.
type Statement struct {
	Kind     Kind
	Line     int    // where it starts, from 1
	End      int    // the offset of the byte after it
	Name     []Name // of the view or table that it creates or fills
	Columns  []Name // listed after Name
	Query    *Query // for UPDATE, DELETE and MERGE, one block with the target among its FROM items
	Err      *Problem
	Warnings []Problem
}

// A Kind is a kind of statement. EXPLAIN has the kind of what it explains.
type Kind int

// The kinds of statement.
const (
	Select Kind = iota
	CreateView
	CreateTableAs
	Insert
	Update
	Delete
	Merge
)

// A Problem is an error or a warning, at the place of its cause.
type Problem struct {
	Line    int
	Message string
}

// A Name is one part of a dotted name, without its quotes.
type Name struct {
	Text         string
	DoubleQuoted bool // some dialects read it as a string
}

// A Query is a Block, or a set operation over Operands.
type Query struct {
	With      []WithItem
	Recursive bool
	Block     *Block
	Operands  []*Query
	Limited   bool
}

// A WithItem names a query.
type WithItem struct {
	Name    Name
	Columns []Name
	Query   *Query
}

// A Block is one SELECT. Its conditions are lists of conjuncts.
type Block struct {
	Line                            int
	Items                           []Item
	From                            []*From
	Where, Having, Qualify, GroupBy []*Expr
	Grouped, Distinct, Windowed     bool // Grouped also where it only aggregates
}

// An Item of a select list is a star if Expr is nil.
type Item struct {
	Expr            *Expr
	Alias           Name
	Qualifier       []Name // before the star
	Except          []Name // also EXCLUDE
	Replace, Rename []Item
}

// A From is a FROM item: exactly one of Table, Query, Call, Wrapped and Join is set.
type From struct {
	Line    int
	Table   []Name
	Query   *Query
	Call    *Expr // a function, UNNEST or VALUES
	Wrapped *From // under PIVOT or the like
	Join    *Join
	Lateral bool
	Alias   Name
	Columns []Name
}

// A Join joins two FROM items.
type Join struct {
	Left, Right               *From
	KeepsLeft, KeepsRight     bool // the outer sides
	Semi, Anti, AsOf, Natural bool
	On                        []*Expr
	Using                     []Name
}

// An Op is a kind of expression.
type Op int

// The kinds of expression.
const (
	Opaque   Op = iota // Args are the columns and subqueries inside it
	Column             // Path
	Constant           // also a parameter
	Equal              // two Args
	Row                // Args
	And                // Args
	Or                 // Args
	Not                // one of Args
	Exists             // Query
	In                 // one of Args, and Query; also = ANY
	Subquery           // Query
)

// An Expr is an expression, as far as joins need it.
type Expr struct {
	Op    Op
	Line  int
	Text  string
	Path  []Name
	Args  []*Expr
	Query *Query
}
