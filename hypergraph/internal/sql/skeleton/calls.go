package skeleton

// This file reads columns and calls. Within the brackets of a call no join can stand, other than in a subquery, so
// any keywords and punctuation may come between its expressions.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

func (p *parser) columnOrCall() *Expr {
	start, mark := p.at, len(p.leaves)
	path := append(make([]Name, 0, 2), p.oneName()) // most columns are t.x
	for p.atNextName() {
		p.at++
		path = append(path, p.oneName())
	}
	if len(path) > 1 {
		p.noteName(path)
	}
	startsStatement := p.atBracketedStatement() && (len(path) > 1 || p.script.IsTSQL())
	if !p.atSequence("(") || p.atSequence("(", "+", ")") || startsStatement {
		if len(path) == 1 && slices.Contains(p.bound, strings.ToLower(path[0].Text)) {
			return p.node(Opaque, start, mark)
		}
		e := p.leaf(Column, start)
		e.Path = path
		return e
	}
	function := strings.ToLower(path[len(path)-1].Text)
	if len(path) > 1 {
		e := p.leaf(Receiver, start)
		e.Path, e.tokens = path[:len(path)-1], e.tokens[:len(e.tokens)-2]
	}
	summarizes := p.key(1) == "distinct" || p.atSequence("(", "*", ")") ||
		isAggregate(function) || path[0].Text == "hll_count"
	first := p.arguments(function)
	summarizes = p.callSuffixes() || summarizes
	p.block.Summarizes = p.block.Summarizes || summarizes
	switch {
	case summarizes || volatile[function]:
		p.leaf(Varying, p.at)
	case first != nil && (function == "cast" || function == "try_cast" || function == "safe_cast"):
		return p.node(Cast, start, mark, first)
	}
	e := p.node(Opaque, start, mark)
	e.Path = path[len(path)-1:]
	return e
}

// atNextName reports whether a dotted name goes on.
func (p *parser) atNextName() bool {
	if !p.atSequence(".") && !p.atSequence("..") {
		return false
	}
	return p.peek(1).IsName() || p.peek(1).Kind == scan.Number || p.key(1) == "$"
}

var (
	// These follow the arguments of a call that looks at other rows. They stand before a bracket, or alone.
	windowBrackets = newPhrases("within group (", "over|filter|keep (", "from first|last over (")
	windowWords    = newPhrases("over NAME", "ignore|respect nulls", "from first|last over NAME",
		"from first|last ignore|respect nulls")

	fullTextSearch = newPhrases("against (")
)

// callSuffixes reads what may follow the arguments, and reports whether that makes the call look at other rows.
func (p *parser) callSuffixes() (summarizes bool) {
	for p.argumentsAfter(windowBrackets) || p.eatPhrase(windowWords) {
		summarizes = true
	}
	p.argumentsAfter(fullTextSearch)
	return summarizes
}

// argumentsAfter reads a phrase that ends in an opening bracket, if one comes next, and the arguments in that.
func (p *parser) argumentsAfter(table phrases) bool {
	n := p.phraseLength(0, table)
	if n > 0 {
		p.at += n - 1
		p.arguments("")
	}
	return n > 0
}

// arguments reads a bracket of expressions with any words between them, and returns the first, or nil.
func (p *parser) arguments(function string) (first *Expr) {
	if p.atSequence("(") && p.atSelect(0) {
		return p.subquery()
	}
	bound, datePart := len(p.bound), p.datePart(function)
	partner := p.open()
	for due := true; p.more() && !isCloser(p.key(0)); {
		switch {
		case p.atSelect(0) && !p.atSequence("("): // a query without brackets of its own
			start, q := p.at, p.fullQuery()
			p.leaf(Subquery, start).Query = q
		case p.atSequence("join"), p.atSequence(";"):
			p.unexpected(partner)
		case p.atSequence("as"), p.atSequence("returning"),
			p.atSequence("using") && (p.peek(1).Kind == scan.Symbol || function == "convert"):
			p.at++
			p.skipType()
		case due && p.peek(0).IsName() && (p.key(1) == "=>" || p.key(1) == ":="): // the name of a parameter
			p.at += 2
		case p.at == datePart, due && p.atType(function):
			p.at++
			if p.atSequence("(") {
				p.skip()
			}
			due, function = false, "" // a call has one such word
		case isOpener(p.key(0)) && (!due || p.followsKeyword()):
			// It belongs to a keyword, as in COLUMNS (…).
			p.arguments("")
			due = false
		case due && p.atArgument(partner):
			p.bindParameters()
			e := p.expr()
			if first == nil {
				first = e
			}
			due = false
		default: // a keyword or punctuation, after which a value may come
			due = !orderModifiers[p.key(0)] && !p.atSequence("ignore") && !p.atSequence("respect")
			p.skip()
		}
	}
	p.close(partner)
	p.bound = p.bound[:bound]
	return first
}

// atArgument reports whether an expression starts here, within a bracket that ends in partner.
func (p *parser) atArgument(partner string) bool {
	if placeholderSigns[p.key(0)] {
		return p.placeholder() > 0 && !(p.atSequence(":") && p.peek(0).Joined && partner != ")")
	}
	return p.startsValue(0) && !p.atFiller()
}

// followsKeyword reports whether the word before takes a bracket of its own, and not a value.
func (p *parser) followsKeyword() bool {
	return p.isName(-1) && p.key(-1) != "by" && p.key(-1) != "for"
}

// atFiller reports whether a word that could be a column is a keyword here, as it is if a value follows it.
func (p *parser) atFiller() bool {
	key, next := p.key(0), p.peek(1)
	switch {
	case !fillers[key] || next.Kind == scan.End:
		return false
	case key == "by":
		return true
	case next.key == "between" || next.key == "from":
		return keywordPairs[key+"_"+next.key]
	}
	isOperator := reserved[next.key] || matchWords[next.key] || infixWords[next.key] || afterValue[next.key]
	return next.Kind != scan.Symbol && !isOperator
}

// atType reports whether a type comes next as an argument of CONVERT.
func (p *parser) atType(function string) bool {
	key, next := p.key(0), p.key(1)
	isAlone := next == "," || next == ")" || next == "("
	return strings.HasSuffix(function, "convert") && (types[key] || typeContinuations[key]) && isAlone
}

// skipType skips what follows AS, up to the end of the argument.
func (p *parser) skipType() {
	for p.more() && !isCloser(p.key(0)) && !p.peek(0).IsAny(",", "from", "select") {
		p.skipAngles()
	}
}

// bindParameters skips the head of a lambda, as x ->, (x, y) -> or LAMBDA x:, and records its names.
// JSON's a -> 'k' is none.
func (p *parser) bindParameters() {
	end := p.past(0)
	if p.atSequence("lambda") && p.isName(1) {
		for end = 2; p.key(end) == "," && p.isName(end+1); {
			end += 2
		}
	} else if p.key(end) != "->" || !p.isName(end+1) && p.key(end+1) != "(" || p.key(-1) != "," {
		return
	}
	for n := range end {
		if p.isName(n) {
			p.bound = append(p.bound, strings.ToLower(p.peek(n).Text))
		}
	}
	p.at += end + 1
}
