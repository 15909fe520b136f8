package input

// This file has what it takes to compare an input with an older one.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Schema returns all the tables that were read, before any option shaped them, and
// the model that was made of them. For an input of another kind both are nil.
func (in *Input) Schema() (*schema.Schema, *schema.Model) { return in.tables, in.model }

// Empty reports whether the only fault is that there was nothing to read: a text with
// comments at most, a folder without input, or SQL or a database without a table.
func (e *Error) Empty() bool {
	// The causes come from several readers, in an error type that has only text.
	ends := []string{
		": the input is empty, or has only comments", ": there is no table", " holds no input", noTableNoQuery,
	}
	return e.Err != nil && slices.ContainsFunc(ends, func(end string) bool { return strings.HasSuffix(e.Error(), end) })
}

const noTableNoQuery = "there is no table and no query here; " +
	"if the tables are in another file, name both, with `Options.Merge`"
