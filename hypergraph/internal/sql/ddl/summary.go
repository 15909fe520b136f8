package ddl

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// Summary tells a schema from a script of queries that keeps its results in tables.
type Summary struct {
	Declares  bool // whether a lasting table was given by its columns, or got a foreign key
	QueryLine int  // of the first query that is more than a dump's housekeeping, or 0
}

func (c *Summary) count(ts scan.Tokens) {
	isQuery := ts[0].IsAny("select", "with")
	if ts[0].Is("create") {
		object, temporary := ts.Created()
		if !object.Accept("table") {
			return
		}
		object.Accept("if", "not", "exists")
		isScratch := temporary || ts.At(1).Is("volatile") || strings.HasPrefix(object.At(0).Text, "#")
		isDerived := (object.Has("select") || object.At(object.Find("as")+1).Is("from")) && !object.Has("references")
		c.Declares = c.Declares || !isScratch && !isDerived
		isQuery = isDerived && (object.Has("join") || object.Has("where"))
	}
	c.Declares = c.Declares || ts[0].Is("alter") && ts.Has("references")
	if isQuery && ts.Has("from") {
		c.noteQuery(ts)
	}
}

// countChange counts a statement that changes rows as a query, if it has the words of a join.
func (c *Summary) countChange(ts scan.Tokens) {
	rest := ts
	rest.Accept("delete", "from")
	if from := rest.Index("from"); rest.Has("join", "using") || from >= 0 && rest[from:].Has("where") {
		c.noteQuery(ts)
	}
}

func (c *Summary) noteQuery(ts scan.Tokens) {
	if c.QueryLine == 0 && !slices.ContainsFunc(ts, isHousekeeping) {
		c.QueryLine = int(ts[0].Line)
	}
}

// isHousekeeping recognizes the names by which a script asks the catalog, or sets a sequence.
func isHousekeeping(t scan.Token) bool {
	name := strings.ToLower(t.Text)
	return t.Kind != scan.String && (strings.HasPrefix(name, "pg_") || strings.HasPrefix(name, "sqlite_") ||
		slices.Contains(catalogNames, name))
}

var catalogNames = strings.Fields("setval information_schema sys sysobjects sysdatabases dual user_tables all_tables " +
	"user_objects all_objects")
