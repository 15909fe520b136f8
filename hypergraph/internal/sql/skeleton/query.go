package skeleton

// This file reads queries, their blocks and their clauses.

import (
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// atSelect reports whether token n starts a SELECT, perhaps with WITH items or brackets before it.
func (p *parser) atSelect(n int) bool {
	switch p.key(n) {
	case "select":
		return !notAfterVerb[p.key(n+1)] || p.key(n+1) == "as" || p.key(n+1) == "range" || p.key(n+1) == "no"
	case "with":
		if p.key(n+1) == "recursive" || p.key(n+1) == "xmlnamespaces" {
			return true
		}
		as := n + 2
		if p.key(as) == "(" {
			as = p.past(as)
		}
		return p.peek(n+1).IsName() && p.key(as) == "as" && afterWithAs[p.key(as+1)]
	case "(":
		return p.holdsQuery(n)
	}
	return false
}

var otherQueries = newPhrases("from", "values (|row", "table NAME", "pivot|unpivot NAME|(")

// atQuery is atSelect, and also knows the queries that start with another word.
func (p *parser) atQuery(n int) bool {
	withStartsLine := n == 0 && p.atSequence("with") && p.peek(0).StartsLine && !definitionOptions[p.key(1)]
	return p.atSelect(n) || p.phraseLength(n, otherQueries) > 0 || withStartsLine && p.key(2) == "as"
}

// holdsQuery reports whether bracket n holds just a query. ((SELECT 1) UNION …) does, and ((SELECT 1) + 2) does not.
func (p *parser) holdsQuery(n int) bool {
	for depth := 0; p.key(n+1) == "("; depth++ {
		n++
		after := p.key(p.past(n))
		continuesQuery := after == ")" || setOperators[after] || tailWords[after]
		if depth > p.maxDepth || p.peek(n).span > 0 && !continuesQuery {
			return depth > p.maxDepth
		}
	}
	return p.atQuery(n+1) || p.key(n+1) == "with" && p.key(n+3) == "as"
}

func (p *parser) bracketedQuery() *Query {
	partner := p.open()
	q := p.fullQuery()
	p.close(partner)
	return q
}

// fullQuery reads WITH items, and then a change of rows or the operands of a set operation.
func (p *parser) fullQuery() *Query {
	p.checkSize()
	with := p.withItems()
	if p.atChange() {
		return &Query{With: with, Operands: []*Query{p.change()}, Limited: true}
	}
	inBrackets := p.atSequence("(")
	q := p.operand()
	if inBrackets || p.atSetOperator() {
		q = &Query{Operands: []*Query{q}}
		for p.atSetOperator() {
			p.eatAll(joinWords)
			p.eatPhrase(setOperations)
			q.ByName = p.eatPhrase(byName) || q.ByName
			q.Operands = append(q.Operands, p.operand())
		}
		tail := p.inBlock(p.clauses)
		if b := tail.Block; b.From != nil || b.Where != nil {
			p.fail(p.peek(-1), "syntax error: a query in brackets can be followed only by ORDER BY or a limit")
		}
		q.Tail, q.Capped, q.Limited = tail.Block.Others, tail.Capped, tail.Limited
	}
	q.With = with
	return q
}

func (p *parser) withItems() (items []WithItem) {
	if !p.eat("with") {
		return nil
	}
	recursive := p.eat("recursive")
	for more := true; more && !p.atSequence("select"); more = p.eat(",") {
		if p.atSequence("xmlnamespaces", "(") {
			p.at += p.past(1)
			continue
		}
		item := WithItem{Name: p.oneName(), Columns: p.columnNames(), Recursive: recursive}
		if p.atSequence("using", "key", "(") {
			p.at += p.past(2)
		}
		p.expect("as")
		_ = p.eat("materialized") || p.eat("not", "materialized")
		item.Query = p.bracketedQuery()
		if item.Columns != nil {
			item.Query.readByPosition()
		}
		p.skipSearchAndCycle()
		items = append(items, item)
	}
	return items
}

// skipSearchAndCycle skips the clauses that order and stop a recursion.
func (p *parser) skipSearchAndCycle() {
	for p.eatAny("search", "cycle") {
		p.skipTo("set")
		p.eat("set")
		p.oneName()
		for p.eatAny("to", "default", "using") {
			p.primary()
		}
	}
}

func (p *parser) atSetOperator() bool {
	n := 0
	for n < 2 && joinWords[p.key(n)] { // BigQuery's FULL OUTER UNION
		n++
	}
	return setOperators[p.key(n)] && (p.key(n) != "minus" || p.atQuery(n+1) || p.key(n+1) == "all")
}

var (
	setOperations = newPhrases("union|intersect|except|minus all|distinct|- strict|-")
	byName        = newPhrases("by name on (…)", "by name", "corresponding by (…)", "corresponding")
)

func (p *parser) operand() *Query {
	switch {
	case p.atSequence("("):
		return p.bracketedQuery()
	case p.atSequence("with"):
		return p.fullQuery()
	}
	return p.inBlock(func(b *Block) {
		switch {
		case p.atSequence("select"):
			p.selectList(b)
		case p.eat("from"): // DuckDB and Hive may start with it
			b.From = p.sources()
			if p.eat("insert") {
				p.insertHead()
			}
			b.Items = []Item{{}}
			if p.atSequence("select") {
				p.selectList(b)
			}
		case p.eat("values"):
			p.values(b)
		case p.eat("table"):
			b.From, b.Items = []*Source{p.source()}, []Item{{}}
		case p.eatAny("pivot", "unpivot"):
			b.From, b.Items, b.Summarizes = []*Source{p.source()}, []Item{{Unlisted: true}}, true
			b.Others = p.subqueriesUntil(p.atStatement)
		default:
			p.unexpected("SELECT")
		}
		p.clauses(b)
	})
}

// inBlock returns the query of a new block, which read fills.
func (p *parser) inBlock(read func(*Block)) *Query {
	block, query, leaves := p.block, p.query, p.leaves
	q := &Query{Block: &Block{}}
	p.block, p.query, p.leaves = q.Block, q, nil
	read(q.Block)
	q.Block.Mentions = p.leaves
	p.block, p.query, p.leaves = block, query, leaves
	return q
}

// values reads the rows of a VALUES list.
func (p *parser) values(b *Block) {
	for more := true; more; more = p.eat(",") && !p.atSequence(")") {
		b.Others = append(b.Others, p.expr())
	}
	first := b.Others[:1]
	if first[0].Op == Row {
		first = first[0].Args
	}
	for i, e := range first {
		b.Items = append(b.Items, Item{Expr: e, Alias: Name{Text: "column" + strconv.Itoa(i+1)}})
	}
	b.Others = b.Others[1:]
	b.Summarizes = b.Summarizes || len(b.Others) > 0
}

var clauseStarts = newPhrases(
	"from|where|having|into",
	"group|order|cluster|distribute|sort|connect by|siblings",
	"window ANY as", "start with", "lateral view",
	// These say how to run a query, or how to deliver it.
	"option (", "compute ANY (", "lock in", "using sample", "bulk collect", "settings ANY =", "then return",
	"optimize for", "model ANY by", "model return",
)

// atClause reports whether a clause starts here. Most of their first words can also be names.
func (p *parser) atClause() bool {
	next := p.peek(1)
	startsValue := next.Kind != scan.Symbol && next.Kind != scan.End && !reserved[next.key] || valueSigns[next.key]
	switch p.key(0) {
	case "limit", "offset":
		return startsValue && p.key(2) != "by" && (!joinWords[next.key] || next.key == "all")
	case "qualify", "prewhere", "returning", "output":
		return startsValue || next.key == "not" || next.key == "*"
	case "fetch":
		return (next.key == "first" || next.key == "next") && p.key(2) != "from"
	case "set":
		return p.statement.Kind == Change || p.depth > 0 && startsValue
	case "for":
		return next.Kind == scan.Word && next.key != "system_time"
	case "with":
		return next.Kind == scan.Word && !p.atQuery(0)
	}
	return p.atPhrase(clauseStarts)
}

// clauses reads what follows a select list. Dialects differ in the order, so any is taken.
func (p *parser) clauses(b *Block) {
	for p.skipTemplate() || p.atClause() && p.clause(b) {
	}
}

func (p *parser) clause(b *Block) bool {
	switch {
	case b.From == nil && p.eat("from"):
		b.From = p.sources()
	case b.Where == nil && p.eat("where"):
		b.Where = p.condition()
	case b.From != nil && p.eat("prewhere"): // ClickHouse's, which may stand beside WHERE
		join := &b.From[len(b.From)-1].Join
		join.On = append(join.On, p.condition())
	case b.Having == nil && p.eat("having"):
		b.Having, b.Summarizes = p.condition(), true
	case p.eat("qualify"), p.eat("start", "with"), p.eat("connect", "by", "nocycle"), p.eat("connect", "by"):
		b.Filters, b.Summarizes = append(b.Filters, p.condition()), true
	case p.eat("group", "by"):
		b.Summarizes = true
		p.eat("distinct")
		if !p.eat("all") || p.atPlainName() {
			p.orderList(b)
		}
	case p.key(1) == "by" || p.atSequence("order", "siblings"):
		p.at++
		p.eat("siblings")
		p.expect("by")
		p.orderList(b)
	case p.atSequence("limit"), p.atSequence("offset"), p.atSequence("fetch"):
		p.limit(b)
	case p.atSequence("from"), p.atSequence("where"), p.atSequence("having"),
		p.atSequence("set"), p.atSequence("lateral"):
		return false
	default:
		b.Summarizes = b.Summarizes || p.atSequence("model") || p.atSequence("using")
		p.at++
		p.eatAny("update", "no") // as in FOR UPDATE, which starts no statement
		b.Others = append(b.Others, p.subqueriesUntil(func() bool {
			mayJoin := p.atJoin() || p.atSequence("and") || p.atSequence("on")
			return mayJoin || p.atEndOfClause()
		})...)
	}
	return true
}

func (p *parser) atEndOfClause() bool { return p.atClause() || p.atStatement() || p.atSetOperator() }

// atPlainName reports whether a name comes next that starts no clause or statement.
func (p *parser) atPlainName() bool { return p.isName(0) && !p.atEndOfClause() }

// orderList reads what GROUP BY or ORDER BY takes.
func (p *parser) orderList(b *Block) {
	for more := true; more; more = p.eat(",") && !p.atClause() && !p.atListEnd() {
		b.Others = append(b.Others, p.expr())
		if p.atSequence("using") && p.peek(1).Kind == scan.Symbol {
			p.at += 2
			p.restOfOperator()
		}
		p.eatAll(orderModifiers)
		if p.atSequence("grouping", "sets") {
			p.at += p.past(2)
		}
	}
}

func (p *parser) limit(b *Block) {
	p.query.Capped, p.query.Limited = true, p.query.Limited || p.atSequence("offset")
	isFetch := p.atSequence("fetch")
	p.at++
	if isFetch {
		p.at++
	}
	for more := !p.atSequence("row") && !p.atSequence("rows"); more; more = p.eat(",") {
		if p.key(1) == "%" && p.peek(0).Kind == scan.Number && p.peek(2).Kind != scan.Number {
			p.at += 2
		} else {
			p.cap(b, p.expr())
		}
		p.query.Limited = p.query.Limited || p.atSequence(",") // MySQL's LIMIT offset, count
	}
	p.eat("percent")
	p.eatAny("row", "rows")
	if isFetch {
		p.eat("only")
	}
}

// cap records the most rows that the query gives. A parameter is taken to be positive.
func (p *parser) cap(b *Block, count *Expr) {
	mayBeNone := len(count.Leaves) > 0 || len(count.tokens) == 1 && count.tokens[0].Text == "0"
	b.Others, p.query.Capped, p.query.Limited = append(b.Others, count), true, p.query.Limited || mayBeNone
}

// subqueriesUntil skips tokens up to the end of the bracket, or until done says so outside all further brackets.
// It returns the subqueries among them.
func (p *parser) subqueriesUntil(done func() bool) (found []*Expr) {
	for p.more() && !isCloser(p.key(0)) && !done() {
		switch {
		case p.atSequence("(") && p.atSelect(0):
			found = append(found, p.subquery())
		case isOpener(p.key(0)):
			partner := p.open()
			isStray := func() bool { return p.atSequence("select") || p.atSequence(";") }
			found = append(found, p.subqueriesUntil(isStray)...)
			p.close(partner)
		default:
			p.skip()
		}
	}
	return found
}
