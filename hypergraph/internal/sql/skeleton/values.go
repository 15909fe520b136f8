package skeleton

// This file reads values: operands, and the operators that bind more tightly than a comparison.

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

func (p *parser) value() *Expr {
	start, mark := p.at, len(p.leaves)
	e := p.operandOfValue()
	if !p.infix() {
		return e
	}
	for more := true; more; more = p.infix() {
		if p.atSequence("not") {
			p.negation()
			continue
		}
		p.operandOfValue()
		if p.peek(-1).Kind == scan.Number && timeUnits[p.key(0)] && p.key(1) != "," && p.key(1) != "from" {
			p.at++ // Db2's d + 30 DAYS
		}
	}
	e = p.node(Opaque, start, mark)
	e.Infix = true
	return e
}

var infixPhrases = newPhrases("operator (…)", "at time zone")

// infix reads an operator, if one comes next.
func (p *parser) infix() bool {
	t := p.peek(0)
	switch {
	case infixWords[t.key] && p.startsValue(1):
		p.at++
	case p.eatPhrase(infixPhrases):
	case t.key == "&&", t.key == "|>", p.atTemplate() && !t.Joined:
		return false
	case t.Kind == scan.Symbol && isOperator(t.key) && !comparisons[t.key]:
		p.at++
		p.restOfOperator()
	default:
		return false
	}
	return true
}

func isOperator(key string) bool {
	return strings.IndexByte("+-*/%^&|~!@#?<>=", key[0]) >= 0 || key == ":="
}

// restOfOperator skips the further signs of an operator such as !~* or ?|, and reports whether there were any.
func (p *parser) restOfOperator() bool {
	start := p.at
	for t := p.peek(0); t.Joined && t.Kind == scan.Symbol && isOperator(t.key); t = p.peek(0) {
		if t.key == "-" || t.key == "+" || p.placeholder() > 0 && p.key(-1) != "@" { // it starts the operand
			break
		}
		p.at++
	}
	return p.at > start
}

func (p *parser) operandOfValue() *Expr {
	start, mark := p.at, len(p.leaves)
	signed := false
	for p.atPrefix() {
		signed = signed || !p.atSequence("binary")
		p.at++
		p.restOfOperator()
	}
	e := p.primary()
	for {
		switch {
		case p.atSequence("(", "+", ")"):
			p.at += 3
			p.outerMarks++
		case p.eat("::"):
			p.typeName()
			e = p.node(Cast, start, mark, e)
		case p.eat("collate"):
			p.tablePath()
			e = p.node(Cast, start, mark, e)
		case p.selector(), p.eat("at", "local"):
			e = p.node(Opaque, start, mark)
		case signed:
			return p.node(Opaque, start, mark)
		default:
			return e
		}
	}
}

// atPrefix reports whether a sign comes next, or a word such as PRIOR that is no column.
func (p *parser) atPrefix() bool {
	if !prefixes[p.key(0)] {
		return false
	}
	return p.peek(0).Kind == scan.Symbol || p.isName(1) && !p.peek(1).Joined || p.peek(1).Kind == scan.String
}

// selector reads a field, a subscript, a step of Snowflake's a:b or a method, if one comes next.
func (p *parser) selector() bool {
	t := p.peek(0)
	switch {
	case p.eat(".", "*"):
	case t.key == ".", t.key == ":" && t.Joined && p.peek(1).Joined && p.peek(1).IsName():
		p.at++
		if !p.atSequence("[") {
			p.oneName()
		}
		if p.atSequence("(") && !p.atSequence("(", "+", ")") {
			p.arguments("")
		}
	case t.key == "[":
		p.arguments("")
	case t.Quote == '[' && (t.Joined && !p.script.IsTSQL() || isSubscript(t.Text)):
		p.at++
	default:
		return false
	}
	return true
}

// isSubscript recognizes what the lexer took for a name in a [OFFSET(0)] or a [1].
func isSubscript(text string) bool {
	text = strings.ToLower(text)
	return strings.Contains(text, "offset(") || strings.Contains(text, "ordinal(") || len(text) == 1 && text[0]-'0' < 10
}

func (p *parser) primary() *Expr {
	p.checkSize()
	start, mark, t := p.at, len(p.leaves), p.peek(0)
	switch n := p.placeholder(); {
	case n > 0 && (p.key(n) != "." || !p.isName(n+1)):
		isTemplate := p.atTemplate()
		p.at += n
		if p.peek(0).Joined && (p.peek(0).Kind == scan.Word && !reserved[p.key(0)] || p.templateAhead()) {
			p.glued()
		}
		e := p.node(Opaque, start, mark)
		e.template = isTemplate
		return e
	case t.key == "(":
		return p.brackets()
	case isOpener(t.key):
		p.arguments("")
	case t.Kind == scan.String:
		for p.at++; p.peek(0).Kind == scan.String; {
			p.at++
		}
	case t.Kind == scan.Number && !(p.key(1) == "." && p.peek(2).Joined && p.isName(2)),
		t.key == "." && p.peek(1).Kind == scan.Number:
		p.number()
	case n > 0, p.isName(0), t.Kind == scan.Number:
		return p.named()
	default:
		p.unexpected("a value")
	}
	return p.node(Opaque, start, mark)
}

func (p *parser) templateAhead() bool { return p.peek(0).key == "{" || p.peek(0).key == "$" }

// number reads the pieces of a number such as 1.5 or 2.
func (p *parser) number() {
	for p.at++; p.peek(0).Joined && (p.atSequence(".") || p.peek(0).Kind == scan.Number); {
		p.at++
	}
}

func (p *parser) subquery() *Expr {
	start := p.at
	q := p.bracketedQuery()
	e := p.leaf(Subquery, start)
	e.Query = q
	return e
}

// brackets reads a subquery, a row, or an expression in brackets, which it returns without them.
func (p *parser) brackets() *Expr {
	if p.atQuery(0) {
		return p.subquery()
	}
	start, mark := p.at, len(p.leaves)
	partner := p.open()
	var args []*Expr
	for more := !p.atSequence(")"); more; more = p.eat(",") && !p.atSequence(")") {
		args = append(args, p.expr())
		if p.eat("as") { // a field of a struct
			p.oneName()
		}
	}
	p.close(partner)
	if len(args) == 1 {
		return args[0]
	}
	return p.node(Row, start, mark, args...)
}

// named reads what starts with a word or a name: a column, a call, or a form with keywords.
func (p *parser) named() *Expr {
	start, mark := p.at, len(p.leaves)
	switch key, next, isAlone := p.key(0), p.peek(1), p.key(1) != "("; {
	case next.key == "." && key != "interval": // a qualifier, whatever else the word may be
		return p.columnOrCall()
	case key == "case" && next.key != ",":
		p.caseExpression()
	case key == "exists" && next.key == "(" && p.atQuery(1):
		p.at++
		return p.node(Exists, start, mark, p.subquery())
	case key == "row" && next.key == "(" && p.key(2) != "*":
		p.at++
		return p.brackets()
	case key == "interval" && p.atInterval():
		p.interval()
	case generics[key] && p.atTypeArgument(1):
		p.typeName()
		if isOpener(p.key(0)) {
			p.arguments("")
		} else {
			p.at++ // a list that the lexer took for a name, or a string
		}
	case p.argumentsAfter(constructors):
	case p.eat("next", "value", "for"):
		p.tablePath()
	case key == "null" && isAlone:
		p.at++
		return p.node(Null, start, mark)
	case key == "rownum" && isAlone:
		p.rownum()
	case constants[key] && isAlone:
		p.at++
	case p.typedLiteral():
	default:
		return p.columnOrCall()
	}
	return p.node(Opaque, start, mark)
}

var constructors = newPhrases("array|struct|map|range [|{", "grouping sets (", "collation for (")

// atTypeArgument reports whether token n starts the <T> of a type such as ARRAY<T>, and no comparison.
func (p *parser) atTypeArgument(n int) bool {
	return p.key(n) == "<" && p.peek(n).Joined && p.isName(n+1) && p.key(n+2) != "."
}

// rownum skips Oracle's number of the row, which a query compares in order to keep some rows.
func (p *parser) rownum() {
	keepsFirst := p.key(1) == "<" || p.key(1) == "<=" || p.key(1) == "=" && p.peek(2).Text == "1"
	p.query.Capped, p.query.Limited = true, p.query.Limited || !keepsFirst
	p.at++
}

func (p *parser) caseExpression() {
	p.at++
	if !p.atSequence("when") {
		p.expr()
	}
	for p.eat("when") {
		p.expr()
		p.expect("then")
		p.expr()
	}
	if p.eat("else") {
		p.expr()
	}
	p.expect("end")
}

func (p *parser) atInterval() bool {
	next := p.peek(1)
	if next.Kind == scan.Symbol {
		return p.startsValue(1) && (next.key != "-" && next.key != "+" || p.peek(2).Joined)
	}
	isKeyword := next.key == "not" || next.key == "end" || orderModifiers[next.key] || p.key(2) == "by"
	return p.startsValue(1) && !isKeyword
}

func (p *parser) interval() {
	p.at++
	if p.peek(0).Kind == scan.String && (p.peek(1).Kind != scan.Symbol || p.key(1) != "||") {
		p.at++
	} else {
		p.value()
	}
	for timeUnits[p.key(0)] || p.atSequence("to") && timeUnits[p.key(1)] {
		p.at++
		if p.atSequence("(") && p.peek(0).span == 2 {
			p.skip()
		}
		if p.peek(0).Kind == scan.Number && timeUnits[p.key(1)] { // Spark's 1 YEAR 2 MONTHS
			p.at++
		}
	}
}

// typedLiteral reads one such as DATE '2020-01-01', also with a placeholder for the string, if it comes next.
func (p *parser) typedLiteral() bool {
	n, isType := 1, types[p.key(0)]
	if isType && p.key(1) == "(" && p.peek(2).Kind == scan.Number {
		n = p.past(1)
	}
	if p.key(n+1) == "time" && p.key(n+2) == "zone" && p.key(n) != "at" {
		n += 3
	} else if typeContinuations[p.key(n)] {
		n++
	}
	isLiteral := p.peek(n).Kind == scan.String && !p.isStringAlias(n) || isType && p.standsForString(n)
	if p.peek(0).Kind != scan.Word || !isLiteral {
		return false
	}
	p.at += n
	p.at += max(p.placeholder(), 1)
	return true
}

// isStringAlias reports whether the string at token n may be an alias, as in MySQL's SELECT a 'name'.
func (p *parser) isStringAlias(n int) bool {
	return !p.peek(n).Joined && p.depth == p.listDepth && (p.key(n+1) == "," || p.key(n+1) == "from")
}

// standsForString reports whether token n, which follows a type, is a string or starts a placeholder for one.
func (p *parser) standsForString(n int) bool {
	switch t := p.peek(n); t.key {
	case "$":
		return true
	case "?":
		return !p.startsValue(n + 1)
	case ":":
		return !t.Joined
	default:
		return t.Kind == scan.String || t.Quote == '"' && p.statement.DoubleQuotes == Strings
	}
}

// skipAngles skips one token or bracket, or all of the <…> of a type such as ARRAY<STRUCT<a INT, b INT>>.
func (p *parser) skipAngles() {
	for open, first := 0, true; p.more() && (first || open > 0); first = false {
		open += strings.Count(p.key(0), "<") - strings.Count(p.key(0), ">")
		p.skip()
	}
}

// typeName skips a type.
func (p *parser) typeName() {
	isInterval := p.atSequence("interval")
	p.lastName()
	if generics[p.key(-1)] && p.atSequence("<") {
		p.skipAngles()
		return
	}
	for {
		switch {
		case p.atSequence("(") && !p.atSequence("(", "+"), p.atSequence("["), typeContinuations[p.key(0)],
			isInterval && (timeUnits[p.key(0)] || p.atSequence("to")):
			p.skip()
		case !p.eat("with", "time", "zone") && !p.eat("without", "time", "zone"):
			return
		}
	}
}
