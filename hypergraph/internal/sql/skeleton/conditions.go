package skeleton

// This file reads expressions down to their comparisons. Only OR, AND, NOT and the comparisons need their precedence,
// since whatever binds more tightly is one side of an equality.

import (
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// node returns the expression of the tokens from start on, which added the leaves from mark on.
func (p *parser) node(op Op, start, mark int, args ...*Expr) *Expr {
	e := &Expr{Op: op, start: start, Args: args, Leaves: p.leaves[mark:len(p.leaves):len(p.leaves)]}
	if end := min(p.at, len(p.tokens)); start < end {
		e.tokens, e.At = p.tokens[start:end], p.tokens[start].Place
	}
	return e
}

// leaf returns an expression of the tokens from start on that is its own leaf.
func (p *parser) leaf(op Op, start int) *Expr {
	p.leaves = append(p.leaves, nil)
	e := p.node(op, start, len(p.leaves)-1)
	e.Leaves[0] = e
	return e
}

// condition reads an expression that may join tables.
func (p *parser) condition() *Expr {
	if p.eat("current", "of") { // a cursor
		p.oneName()
		return &Expr{}
	}
	e := p.expr()
	p.warnOfTemplates(e)
	return e
}

// warnOfTemplates warns of each whole condition that is a placeholder for text.
func (p *parser) warnOfTemplates(e *Expr) {
	switch {
	case e.Op == And:
		for _, arg := range e.Args {
			p.warnOfTemplates(arg)
		}
	case e.template:
		p.warn(&e.tokens[0], "this placeholder might hide a join")
	}
}

func (p *parser) expr() *Expr { return p.list(Or, "or", p.exclusion) }

func (p *parser) exclusion() *Expr { return p.list(Opaque, "xor", p.conjunction) }

func (p *parser) conjunction() *Expr { return p.list(And, "and", p.ampersands) }

// ampersands reads operands with && between them. That is MySQL's AND if one of them is a condition, and else
// PostgreSQL's test whether two values overlap.
func (p *parser) ampersands() *Expr {
	start, mark := p.at, len(p.leaves)
	first := p.negation()
	if !p.atAmpersands() {
		return first
	}
	args, hasCondition := []*Expr{first}, p.isCondition(first)
	for p.atAmpersands() {
		p.at++
		p.restOfOperator()
		arg := p.negation()
		args, hasCondition = append(args, arg), hasCondition || p.isCondition(arg)
	}
	if hasCondition {
		return p.node(And, start, mark, args...)
	}
	e := p.node(Opaque, start, mark)
	e.Infix = true
	return e
}

// atAmpersands tells the operator from the &&name of SQL*Plus.
func (p *parser) atAmpersands() bool {
	startsOperand := p.key(2) == "." || p.key(2) == "(" || comparisons[p.key(2)]
	return p.atSequence("&&") && (!p.atTemplate() || p.peek(0).Joined || startsOperand)
}

// isCondition reports whether the expression that was just read is true or false by its form.
func (p *parser) isCondition(e *Expr) bool {
	return p.comparedAt == p.at || slices.Contains([]Op{Equal, And, Or, Exists, In}, e.Op)
}

func (p *parser) list(op Op, word string, part func() *Expr) *Expr {
	start, mark := p.at, len(p.leaves)
	first := part()
	if !p.atConnective(word) {
		return first
	}
	args := []*Expr{first}
	for p.atConnective(word) {
		p.at++
		args = append(args, part())
	}
	return p.node(op, start, mark, args...)
}

func (p *parser) atConnective(word string) bool {
	if p.atTemplate() && p.key(p.placeholder()) == word {
		p.skipTemplate()
	}
	return p.atSequence(word)
}

func (p *parser) negation() *Expr {
	start, mark := p.at, len(p.leaves)
	if !p.atSequence("not") {
		return p.predicate()
	}
	for p.eat("not") {
	}
	p.predicate()
	return p.node(Opaque, start, mark)
}

// predicate reads a value and the comparisons that follow it.
func (p *parser) predicate() *Expr {
	start, mark, marks := p.at, len(p.leaves), p.outerMarks
	e := p.value()
	for first := true; ; first = false {
		isOldOuter := p.atSequence("*=") || p.atSequence("=*")
		op, right, found := p.comparison()
		if !found {
			return e
		}
		if !first || right == nil {
			op = Opaque
		}
		e = p.node(op, start, mark, e, right)
		e.Infix, e.Outer, p.comparedAt = true, isOldOuter || p.outerMarks > marks, p.at
		if op == Opaque {
			e.Args = nil
		}
	}
}

// comparison reads an operator and its right side, if one comes next.
func (p *parser) comparison() (op Op, right *Expr, found bool) {
	negated := p.atSequence("not") && (negatable[p.key(1)] || matchWords[p.key(1)])
	if negated {
		p.at++
	}
	switch key := p.key(0); {
	case comparisons[key]:
		op, right = p.operator()
	case p.eat("is"):
		op, right = p.isTest()
	case p.eat("in"):
		op, right = p.membership()
	case p.eat("between"):
		p.eatAny("symmetric", "asymmetric")
		p.value()
		p.expect("and")
		p.value()
	case matchWords[key] && p.startsValue(1):
		p.at++
		p.eatAny("to", "like", "of")
		p.value()
		if p.eat("escape") {
			p.value()
		}
	case p.eat("isnull"):
		op, right = Equal, &Expr{Op: Null}
	case !p.eat("notnull") && !(negated && p.eat("null")):
		return Opaque, nil, false
	}
	if negated {
		op = Opaque
	}
	return op, right, true
}

func (p *parser) operator() (Op, *Expr) {
	isEqual := equalSigns[p.key(0)]
	p.at++
	if p.restOfOperator() {
		isEqual = false
	}
	isAny := (p.atSequence("any") || p.atSequence("some")) && p.key(1) == "("
	if isAny || p.atSequence("all", "(") {
		isEqual = isEqual && isAny && p.atQuery(1) // in an array, no one element is equal
		p.at++
	}
	right := p.comparand()
	switch {
	case !isEqual:
		return Opaque, nil
	case isAny && right.Op == Subquery:
		right.Query.readByPosition()
		return In, right
	}
	return Equal, right
}

// comparand reads the right side of a comparison.
func (p *parser) comparand() *Expr {
	if p.atSequence("not") {
		return p.negation()
	}
	return p.value()
}

// properties may follow IS, and compare with nothing.
var properties = newPhrases(
	"document|normalized|nan|empty|infinite|unknown", "nfc|nfd|nfkc|nfkd normalized", "of type|- (…)",
	"json value|scalar|array|object|- with|without unique keys|-", "json value|scalar|array|object|-",
)

// isTest reads what follows IS.
func (p *parser) isTest() (Op, *Expr) {
	negated := p.eat("not") != p.eat("distinct", "from")
	if p.eatPhrase(properties) {
		return Opaque, nil
	}
	right := p.comparand() // SQLite's a IS b is an equality, too
	if negated {
		return Opaque, nil
	}
	return Equal, right
}

// membership reads what follows IN. A list of one value is an equality.
func (p *parser) membership() (Op, *Expr) {
	start := p.at
	isList := p.atSequence("(") && !p.atQuery(0)
	right := p.value()
	switch {
	case right.Op == Subquery:
		right.Query.readByPosition()
		return In, right
	case isList && len(right.tokens) < p.at-start: // brackets were dropped, as they are round one value
		return Equal, right
	}
	return Opaque, nil
}

// startsValue reports whether an operand could start at token n.
func (p *parser) startsValue(n int) bool {
	t := p.peek(n)
	switch t.Kind {
	case scan.End, scan.Broken:
		return false
	case scan.Symbol:
		isFraction := t.key == "." && p.peek(n+1).Kind == scan.Number
		return isOpener(t.key) || prefixes[t.key] || placeholderSigns[t.key] || isFraction
	}
	return !reserved[t.key] || t.key == "not"
}

var placeholderSigns = set("? : $ & && % # ...")
