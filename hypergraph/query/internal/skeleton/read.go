package skeleton

import (
	"fmt"
	"strings"
)

// maxDepth bounds the parser's recursion and the depth of its trees.
const maxDepth = 1000

// A parser reads one run of tokens. After an error it sees only the end, so that every loop stops.
type parser struct {
	text      string
	tokens    []token
	at, depth int
	out       *Statement
	block     *Block
}

// Read gives the statements of text that hold a query, an error or a warning.
func Read(text string) []Statement {
	var all []Statement
	tokens, start := lex(text), 0
	for i := 0; i <= len(tokens); i++ {
		if i == len(tokens) || tokens[i].key == ";" {
			p := parser{text: text, tokens: tokens[start:i]}
			all, start = p.statements(all), i+1
		}
	}
	return all
}

func (p *parser) statements(all []Statement) []Statement {
	for p.at < len(p.tokens) {
		s := Statement{Line: p.peek(0).line}
		p.out, p.block = &s, &Block{}
		if p.at == 0 {
			p.matchBrackets()
		}
		p.statement()
		if p.more() && !starters[p.key(0)] {
			p.unexpected()
		}
		if s.Err != nil {
			s.Query, p.at = nil, len(p.tokens)
		}
		s.End = p.tokens[p.at-1].end
		if s.Query != nil || s.Err != nil || s.Warnings != nil {
			all = append(all, s)
		}
	}
	return all
}

func (p *parser) matchBrackets() {
	var open []int
	for i, t := range p.tokens {
		switch {
		case t.class == broken:
			p.fail(t.line, t.key)
		case t.key == "(" || t.key == "[" || t.key == "{":
			open = append(open, i)
		case closes(t.key) && len(open) == 0:
			p.fail(t.line, t.key+" closes nothing")
		case closes(t.key):
			p.tokens[open[len(open)-1]].match = i
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		t := p.tokens[open[len(open)-1]]
		p.fail(t.line, t.key+" is not closed")
	}
}

func closes(key string) bool { return key == ")" || key == "]" || key == "}" }

func (p *parser) statement() {
	if p.eat("EXPLAIN") {
		for p.more() && !starters[p.key(0)] && !p.atQuery() {
			p.skip()
		}
	}
	switch {
	case p.eat("CREATE"):
		p.create()
	case p.eat("INSERT"):
		p.out.Kind = Insert
		p.eat("INTO")
		p.out.Name = p.path()
		if !p.atQuery() {
			p.out.Columns = p.names()
		}
		p.body()
	case p.key(0) == "UPDATE" || p.key(0) == "DELETE" || p.key(0) == "MERGE":
		p.out.Query = p.change()
	case p.atQuery() || p.key(0) == "FROM" || p.key(0) == "(":
		p.out.Query = p.query()
	case otherVerbs[p.key(0)]:
		p.skip()
		p.passOver()
	default:
		p.unexpected()
	}
}

func (p *parser) create() {
	for p.more() && p.key(0) != "VIEW" && p.key(0) != "TABLE" && !starters[p.key(0)] {
		p.skip()
	}
	p.out.Kind = CreateView
	if p.key(0) == "TABLE" {
		p.out.Kind = CreateTableAs
	}
	if !p.eat("VIEW") && !p.eat("TABLE") {
		return
	}
	_ = p.eat("IF") && p.eat("NOT") && p.eat("EXISTS")
	p.out.Name = p.path()
	p.out.Columns = p.names()
	for p.more() && !p.eat("AS") && (!starters[p.key(0)] || p.key(0) == "WITH") {
		p.skip()
	}
	p.body()
}

func (p *parser) body() {
	if p.atQuery() {
		p.out.Query = p.query()
	}
	p.passOver()
}

// passOver skips to the next statement, and warns of what could hold a join.
func (p *parser) passOver() {
	start := p.at
	for p.more() && !starters[p.key(0)] {
		p.skip()
	}
	p.warnOfJoins(start)
}

func (p *parser) warnOfJoins(start int) {
	for _, t := range p.tokens[start:p.at] {
		if t.key == "SELECT" || t.key == "JOIN" {
			p.warn(t.line, "this "+t.key+" stands in a clause that is not read")
			return
		}
	}
}

func (p *parser) change() *Query {
	b := &Block{Line: p.peek(0).line}
	p.out.Kind = map[string]Kind{"UPDATE": Update, "DELETE": Delete, "MERGE": Merge}[p.key(0)]
	p.skip()
	_ = p.eat("FROM") || p.eat("INTO")
	b.From = p.fromList()
	if p.eat("SET") {
		for ok := true; ok; ok = p.eat(",") {
			b.Items = append(b.Items, Item{Expr: p.expr()})
		}
	}
	if p.eat("FROM") || p.eat("USING") {
		rest := p.fromList()
		if len(b.From) == 1 && repeats(rest, b.From[0]) {
			b.From = nil
		}
		b.From = append(b.From, rest...)
	}
	if p.eat("WHERE") || p.eat("ON") {
		b.Where = p.conjuncts()
	}
	start := p.at
	for p.more() && (p.out.Kind == Merge || !starters[p.key(0)]) {
		p.skip()
	}
	p.warnOfJoins(start)
	return &Query{Block: b}
}

// repeats reports whether target only refers to one of items, as in T-SQL's UPDATE t … FROM t JOIN u.
func repeats(items []*From, target *From) bool {
	for _, f := range items {
		if f.Join != nil && repeats([]*From{f.Join.Left, f.Join.Right}, target) {
			return true
		}
		if target.Alias.Text == "" && f.label() != "" && strings.EqualFold(f.label(), target.label()) {
			return true
		}
	}
	return false
}

func (f *From) label() string {
	if f.Alias.Text == "" && len(f.Table) > 0 {
		return f.Table[len(f.Table)-1].Text
	}
	return f.Alias.Text
}

func (p *parser) more() bool       { return p.out.Err == nil && p.at < len(p.tokens) }
func (p *parser) key(n int) string { return p.peek(n).key }

func (p *parser) peek(n int) token {
	if p.out != nil && p.out.Err != nil || p.at+n >= len(p.tokens) {
		return token{line: p.tokens[len(p.tokens)-1].line}
	}
	return p.tokens[p.at+n]
}

func (p *parser) eat(key string) bool {
	if p.key(0) != key {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(key string) {
	if !p.eat(key) {
		p.unexpected()
	}
}

// skip passes one token, or one bracket with its contents.
func (p *parser) skip() {
	if p.more() {
		p.at = max(p.at, p.peek(0).match) + 1
	}
}

func (p *parser) fail(line int, message string) {
	if p.out.Err == nil {
		p.out.Err = &Problem{line, message}
	}
}

func (p *parser) warn(line int, message string) {
	p.out.Warnings = append(p.out.Warnings, Problem{line, message})
}

func (p *parser) unexpected() {
	t := p.peek(0)
	if !p.more() {
		p.fail(t.line, "the statement ends too early")
	}
	p.fail(t.line, fmt.Sprintf("unexpected %.40q", p.text[t.start:t.end]))
}

// descend counts a level of nesting, and gives the depth to restore.
func (p *parser) descend() int {
	p.depth++
	if p.depth > maxDepth {
		p.fail(p.peek(0).line, "the statement is nested too deeply")
	}
	return p.depth - 1
}

func (p *parser) restore(depth int) { p.depth = depth }

func (p *parser) atName() bool {
	t := p.peek(0)
	return t.class == quoted || t.class == word && !reserved[t.key] || t.key == "["
}

func (p *parser) name() Name {
	t := p.peek(0)
	if t.class == symbol && t.key != "[" {
		p.unexpected()
		return Name{}
	}
	p.skip()
	text := p.text[t.start:t.end]
	switch {
	case t.key == "[":
		return Name{Text: p.text[t.end:p.tokens[t.match].start]}
	case t.class == quoted || text[0] == '\'':
		return Name{strings.ReplaceAll(text[1:len(text)-1], text[:1]+text[:1], text[:1]), text[0] == '"'}
	}
	return Name{Text: text}
}

func (p *parser) path() []Name {
	path := []Name{p.name()}
	for p.key(0) == "." && p.key(1) != "*" {
		p.skip()
		p.eat(".")
		path = append(path, p.name())
	}
	return path
}

// names reads the first name of each entry of a bracketed list, if there is one.
func (p *parser) names() []Name {
	if !p.eat("(") {
		return nil
	}
	var names []Name
	for ok := p.key(0) != ")"; ok; ok = p.eat(",") {
		names = append(names, p.name())
		for p.more() && p.key(0) != "," && p.key(0) != ")" {
			p.skip()
		}
	}
	p.expect(")")
	return names
}
