package ddl

// This file takes the statements from the scanner, and passes over those whose bulk cannot define a table.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/textio"
)

func (s *script) run(source scan.Statements) error {
	s.shadowed = map[*draft]bool{}
	for s.err == nil {
		var more bool
		if s.Statement, more = source.Next(); !more {
			return source.Err()
		}
		if err := s.checkTokens(); err != nil {
			return err
		}
		switch ts := s.Tokens; {
		case len(ts) == 0:
		case s.IsRoutine:
			s.skipRoutine(ts)
		case changesRows(ts):
			s.Summary.countChange(ts)
		default:
			s.apply(ts)
		}
	}
	return s.err
}

// changesRows leaves out the INSERT by which a dump of SQLite creates a virtual table.
func changesRows(ts scan.Tokens) bool {
	return ts.At(0).IsAny("insert", "update", "delete", "merge", "replace") &&
		!ts.At(2).IsAny("sqlite_master", "sqlite_schema")
}

// checkTokens refuses what could not be lexed, as it may hide a table. The limits hold only for what is parsed.
func (s *script) checkTokens() error {
	isParsed := !s.IsRoutine && !changesRows(s.Tokens)
	depth, maxDepth := 0, cmp.Or(s.MaxDepth, textio.DefaultMaxDepth)
	for i, t := range s.Tokens {
		depth += t.Nesting()
		switch isCut := s.TooLong && i == len(s.Tokens)-1; {
		case t.Kind == scan.Broken && (isParsed || !isCut):
			return t.Fault(s.fileName, t.Text)
		case depth > maxDepth && isParsed:
			return t.Fault(s.fileName, textio.TooDeep(maxDepth))
		}
	}
	return nil
}

// skipRoutine notes what the body of a routine does to tables. A temporary one is the routine's own affair.
func (s *script) skipRoutine(ts scan.Tokens) {
	s.apply(ts[:slices.IndexFunc(ts, scan.Token.IsRoutine)+1])
	for i, t := range ts {
		verb := ts.At(i - 1)
		if !t.Is("table") || !verb.IsAny("create", "alter", "drop", "rename") ||
			strings.HasPrefix(ts.At(i+1).Text, "#") {
			continue
		}
		s.routinesAlter = true
		if s.Unfinished && verb.Is("create") {
			s.warn(t, "this CREATE TABLE was passed over, as the routine before it has no clear end")
		}
	}
}

// tokensOf returns the first statement in a string.
func tokensOf(text string) scan.Tokens {
	s, _ := scan.Text([]byte(text), "").Next()
	return s.Tokens
}
