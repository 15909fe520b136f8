// Package workload finds the SQL in the forms that collections of queries are
// published in: a query a line, a table with a column of queries, and MySQL's slow log.
// It also tells whether a text is SQL at all.
package workload

import (
	"bytes"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
	"github.com/nestpoint/nestpoint/internal/lazy"
)

// Piece is the SQL of one line, row or entry. Each is read alone, so that a fault stays within it.
type Piece struct {
	scan.Source
	Fault string // why it has no SQL
}

func newPiece(sql []byte, line, column int) Piece {
	return Piece{Source: scan.Source{Text: sql, Start: scan.Place{Line: int32(line), Column: int32(column)}}}
}

func badPiece(line int, fault string) Piece { return Piece{newPiece(nil, line, 1).Source, fault} }

// IsWrapped reports whether a text starts in a form that has more than SQL: any but bare queries, one a line.
func IsWrapped(head []byte) bool {
	_, wrapped := Split(head)
	return wrapped
}

// Split returns the pieces of a text, or nil if it is in none of the forms, and what IsWrapped does.
func Split(text []byte) (pieces []Piece, wrapped bool) {
	if pieces := splitSlowLog(text); pieces != nil {
		return pieces, true
	}
	if pieces := splitTable(text); pieces != nil {
		return pieces, true
	}
	return splitLines(text)
}

var statementStart = lazy.Regexp(`(?is)^(\s|\(|/\*.*?\*/|--[^\n]*\n)*` +
	`(select[ \n*(].*\bfrom\b|with\s.*\bas\s*\(|insert\s+into\s|` +
	`update\s.*\sset\s.*=|delete\s+from\s|merge\s+into\s)`)

// isStatement reports whether a text reads like a query or a change of rows, and not just like words.
func isStatement(text []byte) bool { return statementStart().Match(text) }

// firstWord returns the letters, digits and underscores that start a text, in lower case.
func firstWord(text []byte) string {
	return strings.ToLower(string(text[:sqlword.Length(text)]))
}

func startsWithAny(text []byte, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if bytes.HasPrefix(text, []byte(prefix)) {
			return true
		}
	}
	return false
}
