package skeleton

// This file prepares the lexer's tokens, and has the parser's ways to look at them and move among them.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/textio"
)

type token struct {
	scan.Token
	key  string // a symbol, or a word in lower case that may be a keyword
	span int    // for an opening bracket, the distance to its partner, if it has one
}

func isOpener(key string) bool { return key == "(" || key == "[" || key == "{" }
func isCloser(key string) bool { return key == ")" || key == "]" || key == "}" }

var operators = set("<=> <= >= <> != ^= == := => :: || && |> |>> *= =* -> ->> << >> <-> <# <@ @> .. ...")

// prepare joins the pieces of operators and numbers, and pairs the brackets. It appends to an empty list.
func prepare(tokens []token, raw scan.Tokens) []token {
	var open []int
	for _, r := range raw {
		last := len(tokens) - 1
		if last >= 0 && r.Joined && tokens[last].absorb(r) {
			continue
		}
		t := token{Token: r}
		switch {
		case r.Kind == scan.Word && r.Text[0]-'0' < 10: // 1e9, 0xff or 10L
			t.Kind = scan.Number
		case r.Kind == scan.Symbol, r.Kind == scan.Word && r.Text == "@@":
			t.Kind, t.key = scan.Symbol, r.Text
		case r.Kind == scan.End:
			t.key = ";"
		case r.Kind == scan.Word && !(r.Joined && last >= 0 && tokens[last].key == "."):
			t.key = strings.ToLower(r.Text)
		}
		if isOpener(t.key) {
			open = append(open, len(tokens))
		} else if n := len(open) - 1; n >= 0 && isCloser(t.key) && pairs[tokens[open[n]].key] == t.key {
			tokens[open[n]].span = len(tokens) - open[n]
			open = open[:n]
		}
		tokens = append(tokens, t)
	}
	return tokens
}

var pairs = map[string]string{"(": ")", "[": "]", "{": "}"}

// absorb adds the next token to t, if the two are one operator.
func (t *token) absorb(next scan.Token) bool {
	if t.Kind != scan.Symbol || next.Kind != scan.Symbol || !operators[t.key+next.Text] {
		return false
	}
	t.key += next.Text
	t.Text = t.key
	return true
}

// maxTokens bounds the work on one query, and the parser's recursion.
const maxTokens = 100_000

// parser reads the tokens between two terminators. After an error it sees only their end, so that every loop stops.
type parser struct {
	*reader
	tokens []token
	at     int

	qualifiers map[string]bool // the words before a dot, once they are needed

	statement *Statement
	start     int // of the statement
	depth     int // of brackets

	block  *Block
	query  *Query
	leaves []*Expr // of the block so far

	bound      []string // the parameters of the lambdas round this place
	listDepth  int      // of the innermost select list
	outerMarks int      // how often (+) has come
	comparedAt int      // where the last comparison ended
}

var endOfTokens token

func (p *parser) peek(n int) *token {
	if i := p.at + n; i >= 0 && i < len(p.tokens) && p.statement.Err == nil {
		return &p.tokens[i]
	}
	return &endOfTokens
}

func (p *parser) key(n int) string { return p.peek(n).key }
func (p *parser) more() bool       { return p.peek(0) != &endOfTokens }

// atSequence reports whether a sequence of keywords or symbols comes next.
func (p *parser) atSequence(keys ...string) bool {
	for i, key := range keys {
		if p.key(i) != key {
			return false
		}
	}
	return true
}

// eat consumes a sequence of keywords or symbols, if all of it is there.
func (p *parser) eat(keys ...string) bool {
	found := p.atSequence(keys...)
	if found {
		p.at += len(keys)
	}
	return found
}

// eatAny consumes one of the keywords or symbols.
func (p *parser) eatAny(keys ...string) bool {
	return slices.Contains(keys, p.key(0)) && p.eat(p.key(0))
}

func (p *parser) eatAll(words map[string]bool) {
	for words[p.key(0)] {
		p.at++
	}
}

func (p *parser) expect(key string) {
	if !p.eat(key) {
		p.unexpected(strings.ToUpper(key))
	}
}

// past returns how far ahead the token is that follows token n, and its partner if it is a bracket.
func (p *parser) past(n int) int { return n + p.peek(n).span + 1 }

// skip consumes one token, or one bracket with all that it holds.
func (p *parser) skip() {
	if t := p.peek(0); t.Kind == scan.Broken || !p.more() || isOpener(t.key) && t.span == 0 {
		p.unexpected("")
		return
	}
	p.at += p.past(0)
}

// skipTo skips up to one of the keywords or symbols.
func (p *parser) skipTo(keys ...string) {
	for p.more() && !slices.Contains(keys, p.key(0)) {
		p.skip()
	}
}

// open enters the bracket that comes next, and returns its partner for close.
func (p *parser) open() string {
	t := p.peek(0)
	switch {
	case !isOpener(t.key):
		p.unexpected("(")
	case p.depth >= p.maxDepth:
		p.fail(t, textio.TooDeep(p.maxDepth))
	}
	p.at++
	p.depth++
	return pairs[t.key]
}

func (p *parser) close(partner string) {
	p.depth--
	if !p.eat(partner) {
		p.unexpected(partner)
	}
}

func (p *parser) fail(at *token, cause string) {
	if p.statement.Err == nil {
		p.statement.Err = at.Fault(p.name, cause)
	}
}

func (p *parser) warn(at *token, cause string) {
	p.statement.Warnings = append(p.statement.Warnings, at.Fault(p.name, cause))
}

// unexpected reports a syntax error, at its cause as far as that can be told.
func (p *parser) unexpected(wanted string) {
	if p.statement.Err != nil {
		return
	}
	if wanted != "" {
		wanted = "; expected " + wanted
	}
	t := p.peek(0)
	switch unclosed := p.unclosed(); {
	case t.Kind == scan.Broken:
		p.fail(t, t.Text)
	case unclosed != nil && (!p.more() || t == unclosed || p.atStatement()):
		p.fail(unclosed, "this "+unclosed.key+" is never closed")
	case !p.more():
		p.fail(&p.tokens[len(p.tokens)-1], "syntax error at the end of the statement"+wanted)
	case isCloser(t.key) && p.depth == 0:
		p.fail(t, "this "+t.key+" closes nothing")
	case t.key == "|>":
		p.fail(t, "pipe syntax is not read; write the query with SELECT and FROM")
	default:
		p.fail(t, "syntax error at or near "+textio.Excerpt(t.Text)+wanted)
	}
}

// unclosed returns the last bracket of the statement so far that has no partner, or nil.
func (p *parser) unclosed() *token {
	for i := min(p.at, len(p.tokens)-1); i >= p.start; i-- {
		if t := &p.tokens[i]; isOpener(t.key) && t.span == 0 {
			return t
		}
	}
	return nil
}

// checkSize is called on every path of the recursion.
func (p *parser) checkSize() {
	if p.at-p.start > maxTokens {
		p.fail(&p.tokens[p.start], fmt.Sprintf("this query has more than %d tokens", maxTokens))
	}
}
