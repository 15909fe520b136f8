// Package query turns SQL queries into join hypergraphs.
//
// Each SELECT block has an edge for each occurrence of a table, and a vertex for
// each class of terms that its equalities tie together. Blocks are merged as an
// optimizer merges them. The hypergraph of a statement is the disjoint union of
// what remains, so its class is the weakest among those parts.
// docs/reference/databases.md describes the model and its limits.
package query

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Options say how to read queries.
type Options struct {
	// Schema gives tables their columns, and views their definitions. Without it, a
	// column in a join must be qualified, unless the query shows which table has it.
	Schema *schema.Schema

	// MaxDepth limits the nesting of brackets. The default is 200.
	MaxDepth int

	// Blocks says how the SELECT blocks of a statement are judged. The default is Merged.
	Blocks Blocks
}

// Blocks says how the SELECT blocks of a statement are judged.
type Blocks string

// The ways to judge blocks.
const (
	Merged Blocks = "merged" // as an optimizer merges them
	Apart  Blocks = "apart"  // each alone, on the equalities of columns in WHERE and in joins
)

func (b Blocks) check() error {
	if b != "" && b != Merged && b != Apart {
		return fmt.Errorf("`Options.Blocks` is %q, and must be %q or %q", b, Merged, Apart)
	}
	return nil
}

// Statement is a SELECT statement, or the query within a statement that creates or changes something.
type Statement struct {
	Line int // where it starts

	// Err says why this statement could not be read, and then the rest is empty.
	Err error

	// Hypergraph names each edge by its alias or table, with #2, #3, … where a
	// name comes again. The table r within a merged view v is called v/r.
	Hypergraph *hypergraph.Hypergraph

	// Notes say what the statement has and the model leaves out.
	Notes []string

	// Warnings say that this statement may not have been read as it was meant.
	Warnings []*format.Error

	// The graph of the joins takes several times the space of its part, and few callers need it, so it is made again
	// for those that do.
	graph func() *joins.Graph

	under func(Blocks) *hypergraph.Hypergraph

	hasKeys bool // it was read with Options.Schema
	trivial bool // it selects from no table
	partial bool // the model lacks a condition, macro or branch, whether or not a warning says so
}

// HasJoins reports whether the model ties any two tables together. Without that, a statement is acyclic trivially.
func (s *Statement) HasJoins() bool {
	if s.Err != nil {
		return false
	}
	for v := range s.Hypergraph.NumVertices() {
		if len(s.Hypergraph.EdgesOf(v)) > 1 {
			return true
		}
	}
	return false
}

// Complete reports whether the model left out no condition between tables, and no macro or branch of a template.
// Any warning counts against that, as it may stand for one of those.
func (s *Statement) Complete() bool { return s.Err == nil && !s.partial && len(s.Warnings) == 0 }

// Under returns the hypergraph that the statement has under a model of its blocks, or nil if it has none there.
func (s *Statement) Under(blocks Blocks) *hypergraph.Hypergraph {
	if s.under == nil {
		return nil
	}
	return s.under(blocks)
}

// Join returns the condition that joins two edges on a vertex that both hold,
// such as "o.customer_id = c.id".
func (s *Statement) Join(vertex, left, right int32) string {
	return s.graph().Join(vertex, left, right)
}

// JoinLines returns the lines, in order, of the equalities from which [Statement.Join] follows. One within a view has
// the line where that is used.
func (s *Statement) JoinLines(vertex, left, right int32) []int {
	return s.graph().Lines(vertex, left, right)
}

// Loop says whether a β-cycle is tame or wild, by the unique keys of [Options.Schema]. Without a schema it returns nil.
func (s *Statement) Loop(vertices, edges []int32) *schema.Loop {
	if !s.hasKeys {
		return nil
	}
	tame, others := s.graph().Tame(edges, vertices)
	l := &schema.Loop{Kind: schema.Wild, Vertices: vertices, Edges: edges, OtherJoins: others}
	if tame {
		l.Kind = schema.Tame
	}
	return l
}
