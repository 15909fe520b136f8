package ddl

// This file is about SQLite's virtual tables, and the shadow tables that hold their data.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// restoreVirtual reads the INSERT INTO sqlite_schema by which a dump creates a virtual table.
func (s *script) restoreVirtual(insert scan.Tokens) {
	for _, value := range insert {
		if value.Kind != scan.String {
			continue
		}
		ts := tokensOf(value.Text)
		for i := range ts {
			ts[i].Place = value.Place
		}
		if ts.StartsWith("create", "virtual", "table") {
			s.apply(ts)
		}
	}
}

// shadowTables returns the shadow tables that a dump has created beside their virtual tables.
func (d *Reader) shadowTables() map[*draft]bool {
	shadows := map[*draft]bool{}
	for _, t := range d.tables {
		for _, suffix := range t.shadowSuffixes {
			if !t.dropped {
				shadows[d.inSpace(t.name.Namespace, t.name.Table+"_"+suffix)] = true
			}
		}
	}
	return shadows
}

// ShadowSuffixes returns the ends of the names of the shadow tables that a CREATE VIRTUAL TABLE makes.
func ShadowSuffixes(statement string) (suffixes []string) {
	ts := tokensOf(statement)
	ts = ts[ts.Find("using")+1:]
	module, arguments := strings.ToLower(ts.At(0).Text), ts[ts.Index("(")+1:].Split()
	// With content=, the text is in a table of the user's, whatever that is called.
	isExternal := func(argument scan.Tokens) bool { return argument.StartsWith("content", "=") }
	if !slices.ContainsFunc(arguments, isExternal) || ts.Has("contentless_unindexed") {
		suffixes = []string{"content"}
	}
	switch module {
	case "fts3":
		return []string{"content", "segments", "segdir", "stat"}
	case "fts4":
		return append(suffixes, "segments", "segdir", "stat", "docsize")
	case "fts5":
		return append(suffixes, "data", "idx", "config", "docsize")
	case "rtree", "rtree_i32", "geopoly":
		return []string{"node", "parent", "rowid"}
	}
	return nil
}
