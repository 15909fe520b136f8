package skeleton

import (
	"slices"
	"strings"
)

func (p *parser) conjuncts() []*Expr {
	e := p.expr()
	if e.Op == And {
		return e.Args
	}
	return []*Expr{e}
}

// absorb adds the columns and subqueries of part to the opaque expression e.
func (e *Expr) absorb(part *Expr) {
	if part.Op == Column {
		e.Args = append(e.Args, part)
		return
	}
	if part.Query != nil {
		e.Args = append(e.Args, &Expr{Op: Subquery, Line: part.Line, Query: part.Query})
	}
	for _, arg := range part.Args {
		e.absorb(arg)
	}
}

func opaque(e *Expr) *Expr {
	if e.Op == Opaque {
		return e
	}
	o := &Expr{Line: e.Line}
	o.absorb(e)
	return o
}

// finish gives e the text from token start to here.
func (p *parser) finish(e *Expr, start int) *Expr {
	if p.at > start {
		e.Line, e.Text = p.tokens[start].line, p.text[p.tokens[start].start:p.tokens[p.at-1].end]
	}
	return e
}

func (p *parser) expr() *Expr {
	return p.chain(Or, "OR", func() *Expr { return p.chain(And, "AND", p.negation) })
}

func (p *parser) chain(op Op, key string, next func() *Expr) *Expr {
	start := p.at
	part := next()
	if p.key(0) != key {
		return part
	}
	e := &Expr{Op: op}
	for {
		if part.Op == op {
			e.Args = append(e.Args, part.Args...)
		} else {
			e.Args = append(e.Args, part)
		}
		if !p.eat(key) {
			return p.finish(e, start)
		}
		part = next()
	}
}

func (p *parser) negation() *Expr {
	defer p.restore(p.descend())
	start := p.at
	if p.eat("NOT") {
		return p.finish(&Expr{Op: Not, Args: []*Expr{p.negation()}}, start)
	}
	e := p.arithmetic()
	for infix[p.key(0)] || p.key(0) == "NOT" {
		p.descend()
		e = p.finish(p.comparison(e), start)
	}
	return e
}

func (p *parser) comparison(left *Expr) *Expr {
	not, key := p.eat("NOT"), p.key(0)
	p.skip()
	if key == "IS" {
		same := p.eat("NOT")
		if p.eat("DISTINCT") && p.eat("FROM") && same {
			key = "="
		}
	}
	some := (p.key(0) == "ANY" || p.key(0) == "SOME") && p.key(1) == "(" && p.key(2) == "SELECT"
	if key == "=" && some {
		p.skip()
		key = "IN"
	}
	var e *Expr
	switch {
	case key == "IN" && p.atSubquery():
		e = &Expr{Op: In, Line: left.Line, Args: []*Expr{left}, Query: p.subquery()}
	case (key == "=" || key == "==" || key == "<=>") && p.key(0) != "ANY" && p.key(0) != "ALL":
		e = &Expr{Op: Equal, Args: []*Expr{left, p.arithmetic()}}
	default:
		e = opaque(left)
		e.absorb(p.arithmetic())
		if key == "BETWEEN" && p.eat("AND") {
			e.absorb(p.arithmetic())
		}
	}
	if not {
		return &Expr{Op: Not, Args: []*Expr{e}}
	}
	return e
}

var tightOperators = set("+ - * / % || & | ^ ~ -> ->> #> DIV MOD")

func (p *parser) arithmetic() *Expr {
	start := p.at
	e := p.operandExpr()
	for tightOperators[p.key(0)] {
		p.skip()
		e = opaque(e)
		e.absorb(p.operandExpr())
	}
	return p.finish(e, start)
}

func (p *parser) operandExpr() *Expr {
	defer p.restore(p.descend())
	if p.eat("-") || p.eat("+") || p.eat("~") {
		return opaque(p.operandExpr())
	}
	e := p.primary()
	for {
		switch {
		case p.eat("::"):
			e = opaque(e)
			p.name()
			_ = p.eat("PRECISION") || p.eat("VARYING")
			if p.key(0) == "(" {
				p.skip()
			}
		case p.key(0) == "(" && p.key(1) == "+" && p.key(2) == ")":
			p.warn(p.peek(0).line, "the outer join (+) is read as an inner join")
			p.skip()
		case p.key(0) == "[" && p.peek(0).start == p.tokens[p.at-1].end:
			e = opaque(e)
			p.arguments(e)
		case p.key(1) != "]" && p.eat(":"), p.key(1) != "*" && p.eat("."), p.eat("COLLATE"):
			e = opaque(e)
			p.name()
		case p.key(1) == "TIME" && p.eat("AT") && p.eat("TIME") && p.eat("ZONE"):
			e = opaque(e)
			e.absorb(p.primary())
		default:
			return e
		}
	}
}

func (p *parser) primary() *Expr {
	t := p.peek(0)
	e := &Expr{Line: t.line}
	switch {
	case t.class == literal || constants[t.key] && p.key(1) != "(":
		p.skip()
		e.Op = Constant
		if p.key(0) == "DAYS" {
			p.skip()
		}
	case p.eat(":"):
		p.name()
		e.Op = Constant
	case p.atSubquery():
		e.Op, e.Query = Subquery, p.subquery()
	case t.key == "(":
		return p.row()
	case t.key == "{", t.key == "[" && (p.peek(1).class != word || p.key(2) == "," || p.key(2) == "("):
		p.arguments(e)
	case p.key(1) == "(" && p.eat("EXISTS"):
		e.Op, e.Query = Exists, p.subquery()
	case p.eat("CASE"):
		for p.more() && !p.eat("END") {
			if !p.eat("WHEN") && !p.eat("THEN") && !p.eat("ELSE") {
				e.absorb(p.expr())
			}
		}
	case !reserved[p.key(1)] && p.key(1) != "," && p.key(1) != ")" && p.eat("INTERVAL"):
		e.absorb(p.arithmetic())
		if dateParts[p.key(0)] {
			p.skip()
		}
	case t.class == word && !reserved[t.key] && p.atString(1):
		p.at += 2 // a typed or prefixed string
		e.Op = Constant
	case p.atName() || p.key(1) == "(" && (t.key == "LEFT" || t.key == "RIGHT" || t.key == "OFFSET"):
		e.Path = p.path()
		if p.key(0) != "(" || p.key(1) == "+" && p.key(2) == ")" {
			e.Op = Column
			return e
		}
		e.Path = nil
		p.call(e, t.key)
	default:
		p.unexpected()
	}
	return e
}

// atString reports whether token n is a string, or a quoted name that touches or follows a prefix.
func (p *parser) atString(n int) bool {
	t := p.peek(n)
	if t.class == quoted {
		return t.start == p.peek(n-1).end || p.key(n-1) == "DATE" || p.key(n-1) == "TIMESTAMP"
	}
	return t.class == literal && p.text[t.start] == '\''
}

func (p *parser) row() *Expr {
	e := &Expr{Op: Row}
	p.expect("(")
	for ok := p.key(0) != ")"; ok; ok = p.eat(",") {
		e.Args = append(e.Args, p.expr())
	}
	p.expect(")")
	if len(e.Args) == 1 {
		return e.Args[0]
	}
	return e
}

func (p *parser) call(e *Expr, function string) {
	p.arguments(e)
	if strings.Contains(function, "DATE") || strings.Contains(function, "TIME") || function == "EXTRACT" {
		e.Args = slices.DeleteFunc(e.Args, func(a *Expr) bool {
			return len(a.Path) == 1 && dateParts[strings.ToUpper(a.Path[0].Text)]
		})
	}
	for {
		switch {
		case p.eat("WITHIN") && p.eat("GROUP"), p.key(1) == "(" && p.eat("FILTER"):
			p.arguments(e)
		case p.key(1) == "NULLS" && (p.eat("IGNORE") || p.eat("RESPECT")):
			p.skip()
		case p.eat("OVER"):
			p.block.Windowed = true
			if p.key(0) == "(" {
				p.arguments(e)
			} else {
				p.name()
			}
			return
		default:
			p.block.Grouped = p.block.Grouped || aggregates[function]
			return
		}
	}
}

// arguments gathers in e the columns and subqueries of the bracket that opens here.
func (p *parser) arguments(e *Expr) {
	if p.atSubquery() {
		e.absorb(&Expr{Line: p.peek(0).line, Query: p.subquery()})
		return
	}
	end := p.peek(0).match
	if end == 0 {
		p.unexpected()
		return
	}
	p.at++
	for p.more() && p.at < end {
		switch {
		case p.eat("AS"): // a type, or the name of a field
			for p.more() && p.at < end && p.key(0) != "," {
				p.skip()
			}
		case p.key(1) == "->" && p.peek(2).class != literal:
			p.lambda(e)
		case p.key(1) == "=>":
			p.skip()
			p.skip()
		case fillers[p.key(0)] && (p.key(1) != "." || p.peek(0).class != word):
			p.skip()
		default:
			e.absorb(p.expr())
		}
	}
	if p.more() && p.at == end {
		p.at++
	} else {
		p.unexpected()
	}
}

// lambda gathers in e the columns of a lambda's body, less its variable.
func (p *parser) lambda(e *Expr) {
	variable := p.name().Text
	p.skip()
	for _, arg := range opaque(p.expr()).Args {
		if arg.Op != Column || !strings.EqualFold(arg.Path[0].Text, variable) {
			e.Args = append(e.Args, arg)
		}
	}
}
