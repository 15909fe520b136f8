package skeleton

// This file skips the statements that are no queries. It reads the queries within them where it can, and warns of
// those that it cannot.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// skipStatement moves to the next statement, and warns if that skips a join.
func (p *parser) skipStatement() {
	start := p.at
	for p.more() && (p.at == p.start || !p.atStatement() || alterActions[p.key(0)]) {
		if p.at > p.start && p.atDefinition() {
			break
		}
		p.skip()
	}
	p.warnOfQuery(start, "passed over a query in this statement")
}

// alterActions could start a statement, but go on with an ALTER.
var alterActions = set("set drop alter")

var queryInText = lazy.Regexp(`(?is)\b(select|update|delete)\s.*\b(join\s|from\s[^;]*\swhere\s[^;]*\w\.\w+\s*=)`)

// warnOfQuery warns if the tokens that were skipped from start on could hold a join, also within their strings.
func (p *parser) warnOfQuery(start int, cause string) {
	hasSelect := false
	for i := start; i < min(p.at, len(p.tokens)); i++ {
		t := &p.tokens[i]
		switch {
		case t.key == "select":
			hasSelect = true
		case t.key == "join", t.key == "where" && hasSelect:
			p.warn(t, cause)
			return
		case p.warnOfString(t):
			return
		}
	}
}

// warnOfString warns if a token is a string with a query that may join, and reports whether it is.
func (p *parser) warnOfString(t *token) bool {
	hasQuery := t.Kind == scan.String && len(t.Text) > 20 && queryInText().MatchString(t.Text)
	if hasQuery {
		p.warn(t, "passed over a query in a string")
	}
	return hasQuery
}

// otherStatement skips a statement of any other kind, but reads the queries that stand in it.
func (p *parser) otherStatement() {
	verb, n := p.key(0), p.object()
	object := p.key(n)
	isRoutine := n > 0 && p.peek(n).IsRoutine() && verb != "drop"
	switch {
	// In the first two, a bare name may be a column or a variable. The variables of T-SQL have an @.
	case isRoutine && !p.script.IsTSQL():
		p.passOver(len(p.tokens), "the queries in a routine")
	case object == "policy", object == "rule":
		p.passOver(len(p.tokens), "the queries in a "+object)
	case mentioning[verb]:
		for p.at++; p.more(); p.at++ {
			isMention := p.key(-1) == "," || mentioning[p.key(-1)]
			if !isMention && p.atStatementOnNewLine() {
				break
			}
		}
	case scan.IsVerb(verb) || p.key(1) == ":" || verb == "<<":
		p.commandWithQueries()
	default:
		p.whole(p.unknownStatement)
	}
}

func (p *parser) atStatementOnNewLine() bool { return p.peek(0).StartsLine && p.atStatement() }

// commandWithQueries skips a known statement. A query in brackets, as in IF EXISTS (…), is a statement of its own.
func (p *parser) commandWithQueries() {
	if p.atSequence("declare") || p.atSequence("let") || p.atSequence("for") {
		p.declare()
	}
	for least := p.at + 1; ; least = p.at {
		p.passOver(least, "a join in this statement")
		if !p.atSequence("(") {
			return
		}
		end := p.at + p.past(0)
		if p.peek(0).span == 0 { // all the rest is within the broken bracket
			end = len(p.tokens)
		}
		p.read(func() { p.statement.Kind, p.statement.Query = Select, p.bracketedQuery() })
		p.at = end
	}
}

// passOver moves to the first query or statement that starts at least at a token. It says what it has passed over, if
// that may join, and fails on what the lexer could not read.
func (p *parser) passOver(least int, what string) {
	p.read(func() {
		for p.more() && (p.at < least || !p.atQueryOrCommand()) {
			p.at++
		}
		p.warnOfQuery(p.start, "passed over "+what)
		passed := p.tokens[p.start:min(p.at, len(p.tokens))]
		if i := slices.IndexFunc(passed, func(t token) bool { return t.Kind == scan.Broken }); i >= 0 {
			p.fail(&passed[i], passed[i].Text)
		}
	})
}

func (p *parser) atQueryOrCommand() bool {
	switch key := p.key(0); {
	case key == ";", key == "create", key == "declare", p.peek(0).StartsLine && starters[key]:
		return true
	}
	return p.atSelect(0) || p.atChange() || p.atDefinition()
}

// declare records the variables of DECLARE a, b.
func (p *parser) declare() {
	for n := 1; p.isName(n); n += 2 {
		p.variables[strings.ToLower(p.peek(n).Text)] = true
		if p.key(n+1) != "," {
			return
		}
	}
}

// unknownStatement skips a statement that starts with a word that we do not know. If it has the clauses of a query,
// that word is taken to be wrong.
func (p *parser) unknownStatement() {
	first, hasFrom := p.peek(0), false
	continuesQuery := isCloser(first.key) || reserved[first.key] || p.atClause() || p.atJoin()
	if first.Kind == scan.Broken || continuesQuery {
		p.unexpected("")
	}
	for p.more() && (p.at == p.start || !p.atStatementOnNewLine()) && !p.atSequence(";") {
		if p.atSequence("join") || p.atSequence("where") && hasFrom {
			p.fail(first, "syntax error at or near "+textio.Excerpt(first.Text)+"; expected a statement")
		}
		hasFrom = hasFrom || p.atSequence("from")
		p.skip()
	}
	p.warn(first, "passed over a statement that starts with "+textio.Excerpt(first.Text)+"; only queries are read")
}
