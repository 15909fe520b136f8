// Package input reads whatever the nestpoint command reads: files in any format,
// streams, folders, schemas, migrations, queries and databases.
//
// [Read] does it in one call. [Find] does the first half, for a program that wants
// to count the sources or read several at once.
//
// The package links no database driver. To read databases, SQLite files among
// them, set [Options.Database] to ReadWithWarnings of package schema/catalog.
package input

import (
	"context"
	"io"
	"iter"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// SQL is the format of queries, and of a schema from DDL or a database. Other
// schemas have [schema.Rails], [schema.Prisma] or [schema.DBML].
const SQL format.Format = "sql"

// Options say how to read. The zero value detects everything, has the default
// limits, and reads no database.
type Options struct {
	// Format overrides detection. It is one of [format.Formats], [SQL], [schema.Rails],
	// [schema.Prisma] or [schema.DBML].
	Format format.Format

	// AsHypergraph reads the edges of a graph, or the rows of a matrix, as the
	// edges of a hypergraph.
	AsHypergraph bool

	// Skip and Columns are as in [format.Options]. With either set, an input is read by package format.
	Skip    int
	Columns string

	// The limits are as in [format.Options].
	MaxBytes           int64
	MaxItems, MaxDepth int

	// Merge reads all paths as one schema. A folder then holds migrations, which
	// apply in version order.
	Merge bool

	// Schema gives queries their tables, from paths that are read as under Merge.
	// A file with both tables and queries is then read for its queries.
	Schema []string

	// Blocks is as in [query.Options]. Inputs that are no queries ignore it.
	Blocks query.Blocks

	// These are as in [schema.Options]. With any of them set, an input that is no
	// schema is an error.
	JoinOn                               schema.JoinOn
	Tables, ExcludeTables, IgnoreColumns []string

	// Database reads the database at a URL, as catalog.ReadWithWarnings does. If it
	// is nil, to name a database is an error.
	Database func(ctx context.Context, url string) (*schema.Schema, []*format.Error, error)

	// Stdin is the stream that the path "-" stands for. The default is [os.Stdin].
	Stdin io.Reader
}

// Kind says what an input is.
type Kind string

// The kinds. All but Graph come as a hypergraph.
const (
	Hypergraph Kind = "hypergraph"
	Graph      Kind = "graph"
	Schema     Kind = "schema" // an edge for each table
	Query      Kind = "query"  // an edge for each occurrence of a table
)

// Input is one hypergraph or graph, and how it was read.
type Input struct {
	// Document has the Hypergraph or Graph, and the Warnings, which say that the
	// reading may not be what was meant. A query has the warnings on
	// [Options.Schema], those on statements that were passed over just before it, and
	// its own. Line is set for one query among several, as it is for graphs.
	*format.Document

	// Name is that of the source, with ":" and the line if Line is set. Further
	// queries on the same line add "#2", "#3", ….
	Name string

	// Source is the file, stream, database or merged schema that the input came from.
	Source *Source

	// Kind says which of Hypergraph and Graph is set, and what its edges stand for.
	Kind Kind

	// Reading says to a person how it was read, such as "hyperbench (gzip)".
	Reading string

	// JoinOn says what the vertices of a schema are, and is empty for other kinds.
	JoinOn schema.JoinOn

	// Blocks says how the blocks of a query were read, and is empty for other kinds.
	Blocks query.Blocks

	// Notes cast no doubt on the reading. They say what the model leaves out.
	Notes []string

	statement *query.Statement // nil for other kinds
	model     *schema.Model    // likewise
	tables    *schema.Schema   // likewise
}

// Join returns the condition that joins two edges of a schema or query on a vertex
// that both hold, such as "rental.staff_id = staff.staff_id". For other kinds it
// returns "".
func (in *Input) Join(vertex, left, right int32) string {
	switch {
	case in.model != nil:
		return in.model.Join(vertex, left, right)
	case in.statement != nil:
		return in.statement.Join(vertex, left, right)
	}
	return ""
}

// HasJoins reports whether a query joins any two tables, as [query.Statement.HasJoins] does. It is false for other
// kinds.
func (in *Input) HasJoins() bool { return in.statement != nil && in.statement.HasJoins() }

// Complete reports whether the model of a query left nothing out, as [query.Statement.Complete] does. It is true for
// other kinds.
func (in *Input) Complete() bool { return in.statement == nil || in.statement.Complete() }

// Under returns the hypergraph of a query under a model of its blocks, as [query.Statement.Under] does. For other
// kinds it returns nil.
func (in *Input) Under(blocks query.Blocks) *hypergraph.Hypergraph {
	if in.statement == nil {
		return nil
	}
	return in.statement.Under(blocks)
}

// JoinLines returns the lines of a query from which [Input.Join] follows. For other kinds it returns nil.
func (in *Input) JoinLines(vertex, left, right int32) []int {
	if in.statement == nil {
		return nil
	}
	return in.statement.JoinLines(vertex, left, right)
}

// Loop says of which kind a β-cycle is, in a schema or in a query that was read with [Options.Schema]. Any other
// input has no keys to tell by, and gives nil.
func (in *Input) Loop(vertices, edges []int32) *schema.Loop {
	switch {
	case in.model != nil:
		return in.model.Loop(vertices, edges)
	case in.statement != nil:
		return in.statement.Loop(vertices, edges)
	}
	return nil
}

// BoundedBy returns a plan that joins these tables of a schema by lookups on unique
// keys, as [schema.Model.BoundedBy] does. It is nil if there is none, and for other kinds.
func (in *Input) BoundedBy(edges []int32) *schema.Bound {
	if in.model == nil {
		return nil
	}
	return in.model.BoundedBy(edges)
}

// Route names the columns through which two tables of a schema meet, if no key joins
// them directly, as [schema.Model.Route] does. For other kinds it returns "".
func (in *Input) Route(vertex, left, right int32) string {
	if in.model == nil {
		return ""
	}
	return in.model.Route(vertex, left, right)
}

// Referrers returns how many other tables of a schema have a foreign key to a table.
// For other kinds it returns 0.
func (in *Input) Referrers(edge int32) int {
	if in.model == nil {
		return 0
	}
	return in.model.Referrers(edge)
}

// Schema returns all the tables that were read, before any option shaped them, and
// the model that was made of them. For an input of another kind both are nil.
func (in *Input) Schema() (*schema.Schema, *schema.Model) { return in.tables, in.model }

// Error says that one input could not be read.
type Error struct {
	// Name is what the input would have been called.
	Name string

	// Err is the cause. For a fault in a text it is a [*format.Error].
	Err error

	// Warnings are those given before the failure, and may explain it.
	Warnings []*format.Error
}

// Error returns the message of the cause.
func (e *Error) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Empty reports whether the only fault is that there was nothing to read: a text with
// comments at most, a folder without input, or SQL or a database without a table.
func (e *Error) Empty() bool { return textio.IsEmpty(e.Err) }

// Read yields the inputs at the paths, in order and as it reads them. A path is a
// file, a folder, a database URL, or "-" for [Options.Stdin].
//
// An input that cannot be read comes as an [*Error], and the rest still follow.
// Any other error is the last, as is that of the context. The context cannot end a
// read of a stream that blocks.
//
// The first input also has the notes of [Set.Notes].
func Read(ctx context.Context, options Options, paths ...string) iter.Seq2[*Input, error] {
	return func(yield func(*Input, error) bool) {
		found, err := Find(ctx, options, paths...)
		if err != nil {
			yield(nil, err)
			return
		}
		for _, failure := range found.Errors {
			if !yield(nil, failure) {
				return
			}
		}
		notes := found.Notes
		for _, source := range found.Sources {
			for in, err := range source.Read(ctx) {
				if err == nil {
					in.Notes, notes = append(notes, in.Notes...), nil
				}
				if !yield(in, err) || err != nil && err == ctx.Err() {
					return
				}
			}
		}
	}
}
