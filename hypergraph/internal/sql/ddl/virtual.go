package ddl

// This file is about SQLite's virtual tables, and the shadow tables that hold their data.

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/lazy"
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

var (
	comments = lazy.Regexp(`(?s)/\*.*?\*/|--[^\n]*\n`)
	module   = lazy.Regexp(`\busing\W+(fts[345]|rtree|rtree_i32|geopoly)\b`)
	// With content=, the text is in a table of the user's, whatever that is called.
	externalContent = lazy.Regexp(`[(,]\s*content\s*=`)
)

// ShadowSuffixes returns the ends of the names of a virtual table's shadow tables.
func ShadowSuffixes(statement string) (suffixes []string) {
	statement = strings.ToLower(comments().ReplaceAllString(statement, " "))
	if !externalContent().MatchString(statement) || strings.Contains(statement, "contentless_unindexed") {
		suffixes = []string{"content"}
	}
	switch match := module().FindStringSubmatch(statement); {
	case match == nil:
		return nil
	case match[1] == "fts3":
		return []string{"content", "segments", "segdir", "stat"}
	case match[1] == "fts4":
		return append(suffixes, "segments", "segdir", "stat", "docsize")
	case match[1] == "fts5":
		return append(suffixes, "data", "idx", "config", "docsize")
	}
	return []string{"node", "parent", "rowid"}
}
