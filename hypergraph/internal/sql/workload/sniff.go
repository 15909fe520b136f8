package workload

import (
	"bytes"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/jinja"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Sniff reports whether the start of a text is SQL, plain or in a template, a log or a table of queries.
func Sniff(head []byte) bool {
	start := bytes.TrimSpace(head)
	if textio.IsDeclared(start) {
		return false
	}
	if startsWithAny(start, "-- ", "--\n", "/*") || IsWrapped(head) {
		return true
	}
	if jinja.Starts(start) {
		rendered := jinja.Render(scan.File(start, ""))
		return rendered.IsTemplate && startsWithStatement(rendered.SQL)
	}
	return startsWithStatement(head)
}

// startsWithStatement looks past a preamble for a definition, a query, or a change of rows that may join.
func startsWithStatement(head []byte) bool {
	// A text of another format has no semicolon and is all one statement, so a short scan spares it the long one.
	if s, _ := scan.Text(head[:min(len(head), 256)], "").Next(); len(s.Tokens) > 1 && !opens(s.Tokens[0]) {
		return false
	}
	scanner := scan.Text(head, "")
	s, more := scanner.Next()
	for more && s.Tokens.At(0).Kind == scan.Command {
		s, more = scanner.Next()
	}
	first := s.Tokens.At(0)
	if first.Is("from") {
		return startsFromFirst().Match(head)
	}
	isHeader := s.Tokens.At(1).Is(",")
	if isHeader || !opens(first) {
		return false
	}
	for more && !isTelling(s) {
		s, more = scanner.Next()
	}
	return more
}

// isTelling reports whether a statement defines something, is a query or holds one. It wants some punctuation, which a
// list of words lacks.
func isTelling(s scan.Statement) bool {
	ts := s.Tokens
	object, _ := ts.Created()
	isPunctuated := !s.Unfinished || ts.Find(")", "as") > 0
	query := ts[max(ts.Index("select", "update", "delete", "merge"), 0):]
	switch first := ts.At(0); {
	case first.IsAny("create", "alter", "drop") && len(object) > 1 && isPunctuated:
		return true
	case !query.At(0).IsAny("select", "update", "delete", "merge") || isSPARQL(query):
		return false
	case first.IsAny("select", "with", "explain", "(") && query.Has("from"):
		return true
	case first.Is("select") && !s.Unfinished && ts.Find(")", "as") > 1:
		return true
	case first.Is("insert") && ts.At(1).IsAny("into", "overwrite", "or"):
		return s.Terminated || query.Has("=", "*", ",", ".")
	}
	return query.Has("=", "*") && query.Has("from", "set", "using", "join", "where")
}

// opens reports whether a statement may start with a token.
func opens(t scan.Token) bool {
	return t.Is("(") || t.Kind == scan.Word && (scan.IsVerb(t.Name()) || scan.IsCommand(t.Name()))
}

// startsFromFirst recognizes DuckDB's FROM before SELECT, and not the header "from to" of an edge list.
var startsFromFirst = lazy.Regexp(`(?is)^\s*from\s+((['"(]|\w+\.)[^;]*\sselect\s|[^;]*\sjoin\s[^;]*\son\s[^;]*=)`)

// isSPARQL recognizes a SELECT of ?variables, or from an <address>.
func isSPARQL(ts scan.Tokens) bool {
	ts.Accept("select")
	ts.AcceptAny("distinct", "reduced")
	return ts.At(0).Is("?") && ts.At(1).Kind == scan.Word && ts.At(1).Joined || ts.At(ts.Find("from")+1).Is("<")
}
