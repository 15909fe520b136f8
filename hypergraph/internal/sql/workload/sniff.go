package workload

import (
	"bytes"
	"slices"
	"strings"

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
	return startsWithStatement(head) || isScriptWithQuery(head)
}

var scriptWords = strings.Fields("export copy prepare cache summarize describe truncate merge update delete while " +
	"execute delimiter")

// isScriptWithQuery reports whether a text starts with a word of SQL or SQL*Plus, and has a query somewhere. It wants
// an equals sign or a star in that, which a list of words lacks.
func isScriptWithQuery(head []byte) bool {
	start := bytes.TrimSpace(head)
	first := firstWord(start[:min(len(start), 20)])
	if !slices.Contains(scriptWords, first) && !slices.Contains(preambleWords, first) && !scan.IsCommand(first) {
		return false
	}
	for statement := range scan.Batches(scan.Text(head, "")) {
		ts := statement.Tokens
		at := ts.Index("select", "update")
		if at >= 0 && ts[at:].Has("from") && ts[at:].Has("=", "*") && !isSPARQL(ts[at:]) {
			return true
		}
	}
	return false
}

// startsWithStatement looks past a preamble for a definition, a query, or a change of rows that may join.
func startsWithStatement(head []byte) bool {
	if startsWithAtom(bytes.TrimSpace(head)) {
		return false
	}
	scanner := scan.Text(head, "")
	for range 200 {
		s, _ := scanner.Next()
		ts := s.Tokens
		object, _ := ts.Created()
		isPunctuated := !s.Unfinished || ts.Find(")", "as") > 0 // as a list of words is not
		switch first := ts.At(0); {
		case first.IsAny("create", "alter", "drop") && len(object) > 1 && isPunctuated:
			return true
		case first.IsAny("select", "with", "explain", "(") && isSelect(ts):
			return !isSPARQL(ts)
		case first.Is("select") && !s.Unfinished && ts.Find(")", "as") > 1:
			return true
		case first.Is("from") && startsFromFirst().Match(head):
			return true
		case first.IsAny("insert", "update", "delete", "merge") && changeOfRows().Match(head):
			return true
		case first.Kind != scan.Command && !first.IsAny(preambleWords...):
			return false
		}
	}
	return false
}

// startsWithAtom reports whether text starts as HyperBench does, with a comment from "%" or with "name(". Such a
// text has no semicolon, so that the scanner would read all of it as one statement.
func startsWithAtom(text []byte) bool {
	name, _, found := bytes.Cut(text[:min(len(text), 100)], []byte("("))
	word := strings.ToLower(string(bytes.TrimSpace(name)))
	isPlain := !strings.ContainsFunc(word, func(r rune) bool { return r <= '/' || r == '[' || r == '\\' || r == '`' })
	isKeyword := word == "with" || word == "explain" || slices.Contains(preambleWords, word)
	isAtom := found && word != "" && isPlain && !isKeyword
	return bytes.HasPrefix(text, []byte("%")) || isAtom
}

var preambleWords = strings.Fields("set use begin start pragma select if connect conn create alter drop grant print " +
	"declare exec commit do whenever end insert column define")

func isSelect(ts scan.Tokens) bool { return ts.Has("select") && ts[ts.Index("select"):].Has("from") }

// changeOfRows wants some punctuation, which a list of words lacks.
var changeOfRows = lazy.Regexp(`(?is)\b(insert\s+(into|overwrite|or)\s[^;]*\bselect\s[^;]*\bfrom\s.*[=;]|` +
	`insert\s+into\s[^;]*\bselect\s[^;]*[*,.][^;]*\sfrom\s|update\s[^;]*\sset\s+[^\s;]+\s*=|` +
	`(delete|merge)\s[^;]*\s(using|join|where)\s[^;]*=)`)

// startsFromFirst recognizes DuckDB's FROM before SELECT, and not the header "from to" of an edge list.
var startsFromFirst = lazy.Regexp(`(?is)^\s*from\s+((['"(]|\w+\.)[^;]*\sselect\s|[^;]*\sjoin\s[^;]*\son\s[^;]*=)`)

// isSPARQL recognizes a SELECT of ?variables, or from an <address>.
func isSPARQL(ts scan.Tokens) bool {
	ts.Accept("select")
	ts.AcceptAny("distinct", "reduced")
	return ts.At(0).Is("?") && ts.At(1).Kind == scan.Word && ts.At(1).Joined || ts.At(ts.Find("from")+1).Is("<")
}
