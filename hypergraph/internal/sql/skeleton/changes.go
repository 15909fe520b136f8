package skeleton

// This file reads the statements that change rows. Each becomes a query with the same joins.

import (
	"slices"
	"strings"
)

// atChange reports whether INSERT, UPDATE, DELETE or MERGE starts a statement here.
func (p *parser) atChange() bool {
	if !changeVerbs[p.key(0)] || p.key(1) == "or" {
		return p.atPhrase(replacingChanges)
	}
	hasTarget := p.isName(1) || beforeTarget[p.key(1)]
	isMention := notAfterVerb[p.key(1)] && !p.atSequence("insert", "table")
	isClause := p.key(-1) == "for" || p.key(-1) == "key"
	return hasTarget && !isMention && !isClause
}

var (
	changeVerbs      = set("insert update delete merge")
	replacingChanges = newPhrases("replace|upsert into", "insert|update or replace|ignore|abort|fail|rollback")
	// beforeTarget stand between the verb of a change and its table, or open a placeholder for that.
	beforeTarget = set("into from { $")
)

var changeModifiers = newPhrases("or ANY", "low_priority|high_priority|delayed|quick|ignore", "top (…) percent|-")

// change reads a statement that atChange found.
func (p *parser) change() *Query {
	start, verb := p.at, p.key(0)
	p.at++
	for p.eatPhrase(changeModifiers) {
	}
	if verb != "update" && verb != "delete" && verb != "merge" {
		return p.insert()
	}
	if p.depth == 0 {
		p.statement.Kind = Change
	}
	return p.inBlock(func(b *Block) {
		switch verb {
		case "update":
			p.update(b)
		case "delete":
			p.delete(b)
		default:
			p.merge(b)
		}
		p.clauses(b)
		if p.targetHasAlias(b.From, start) {
			b.From = b.From[1:]
		}
		b.Items, b.Summarizes = []Item{{Unlisted: true}}, true
	})
}

// insertHead moves to the query of an INSERT, and reports whether it has one.
func (p *parser) insertHead() bool {
	for p.more() && !isCloser(p.key(0)) {
		if p.atQuery(0) && !p.atSequence("table") && !p.atSequence("values") {
			return true
		}
		if p.atSequence("values") || p.atSequence("value") || p.atSequence("set") || p.atStatement() {
			break
		}
		p.skip()
	}
	return false
}

func (p *parser) insert() *Query {
	if p.atSequence("all") || p.atSequence("first") { // Oracle's INTO … VALUES, several times, and then the query
		p.skipTo("select")
	}
	if p.insertHead() {
		q := p.fullQuery()
		if p.atSequence("on", "conflict") || p.atSequence("on", "duplicate") {
			q = &Query{Operands: []*Query{q}, Limited: true, Tail: p.upsert()}
		}
		return q
	}
	if p.depth == 0 {
		p.statement.Kind = Change
	}
	return p.inBlock(func(b *Block) {
		b.Items, b.Others = []Item{{Unlisted: true}}, p.upsert()
	})
}

// upsert skips the rest of an INSERT, and returns the subqueries in it.
func (p *parser) upsert() []*Expr {
	return p.subqueriesUntil(func() bool {
		isAction := p.atSequence("update") && (p.key(-1) == "do" || p.key(-1) == "key")
		isOwn := isAction || p.atSequence("set") && !p.script.IsTSQL()
		return p.atStatement() && !isOwn && !p.atSequence("end") && !p.atSequence("else")
	})
}

func (p *parser) update(b *Block) {
	b.From = p.sources()
	if p.eat("from") { // Teradata has it before SET
		b.From = withTarget(b.From, p.sources())
	}
	p.expect("set")
	for more := true; more; more = p.eat(",") {
		b.Others = append(b.Others, p.expr())
	}
	p.output(b)
	if p.eat("from") {
		b.From = withTarget(b.From, p.sources())
	}
}

func (p *parser) delete(b *Block) {
	p.eat("from")
	b.From = p.sources()
	p.output(b)
	if p.eatAny("from", "using") {
		b.From = withTarget(b.From, p.sources())
	}
}

// output skips T-SQL's OUTPUT clause, which may come before FROM.
func (p *parser) output(b *Block) {
	for p.atSequence("output") || p.atSequence("into") {
		p.clause(b)
	}
}

// withTarget puts the targets of a change before its other sources. T-SQL and MySQL name a target twice, as in
// UPDATE t … FROM t JOIN u, and mean one occurrence.
func withTarget(targets, others []*Source) []*Source {
	targets = slices.DeleteFunc(targets, func(target *Source) bool {
		isTarget := func(s *Source) bool { return strings.EqualFold(s.Name().Text, target.Name().Text) }
		return target.Alias.Text == "" && target.Table != nil && slices.ContainsFunc(Flatten(others), isTarget)
	})
	return append(targets, others...)
}

// targetHasAlias recognizes T-SQL's UPDATE t … FROM t x, which has one occurrence of t. In PostgreSQL it has two, and
// then the statement, which began at start, has to qualify a column by t.
func (p *parser) targetHasAlias(from []*Source, start int) bool {
	if len(from) < 2 || from[0].Table == nil || from[0].Alias.Text != "" || from[1].Join.Explicit {
		return false
	}
	name := from[0].Name().Text
	for n := start - p.at; n < 0 && !p.script.IsTSQL(); n++ {
		if strings.EqualFold(p.peek(n).Text, name) && p.key(n+1) == "." {
			return false
		}
	}
	isOther := func(s *Source) bool { return s.Table == nil || !strings.EqualFold(s.Table[len(s.Table)-1].Text, name) }
	return len(slices.DeleteFunc(Flatten(from[1:]), isOther)) == 1
}

// merge reads MERGE INTO t USING s ON … as a join of the two.
func (p *parser) merge(b *Block) {
	p.eat("into")
	target := p.source()
	p.expect("using")
	b.From = p.joined([]*Source{target}, 1)
	b.From[min(1, len(b.From)-1)].Join.Explicit = true
	if !p.atSequence("when") {
		p.unexpected("WHEN")
	}
	b.Others = p.subqueriesUntil(func() bool { return p.atSequence(";") })
}
