package skeleton

// This file finds the statements of a script, and goes on after one that is broken.

import (
	"cmp"
	"iter"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// reader is what the statements of one text share.
type reader struct {
	script    scan.Statement // the batch that is being read
	name      string
	maxDepth  int
	variables map[string]bool
	found     []*Statement
}

// Parse yields the statements of a text. name is used in errors. A maxDepth of 0 is the default. The methods of an
// expression serve only until the next statement is yielded, as its tokens are then overwritten.
func Parse(source scan.Statements, name string, maxDepth int) iter.Seq[*Statement] {
	return func(yield func(*Statement) bool) {
		r := &reader{name: name, variables: map[string]bool{}, maxDepth: cmp.Or(maxDepth, textio.DefaultMaxDepth)}
		var tokens []token
		for more := true; more; {
			r.script, more = scan.NextBatch(source)
			r.found, tokens = r.found[:0], prepare(tokens[:0], r.script.Tokens)
			p := &parser{reader: r, tokens: tokens, statement: &Statement{}}
			for p.more() {
				p.nextStatement()
			}
			r.placeDoubts()
			for _, s := range r.found {
				if !yield(s) {
					return
				}
			}
		}
	}
}

// placeDoubts gives each warning of the lexer to the statement that it is in.
func (r *reader) placeDoubts() {
	i := 0
	for _, doubt := range r.script.Doubts {
		if len(r.found) == 0 {
			r.found = append(r.found, &Statement{})
		}
		for i+1 < len(r.found) && int(r.found[i+1].At.Line) <= doubt.Line {
			i++
		}
		r.found[i].Warnings = append(r.found[i].Warnings, doubt)
	}
}

// read runs one reading as a statement of its own, and reports whether it went well.
func (p *parser) read(reading func()) bool {
	s := &Statement{At: p.peek(0).Place, Variables: p.variables}
	if p.script.QuotesStrings {
		s.DoubleQuotes = Strings
	}
	p.statement, p.start, p.depth, p.block, p.query, p.leaves = s, p.at, 0, &Block{}, &Query{}, nil
	reading()
	if s.Err != nil {
		s.Query = nil
	}
	if len(s.Columns) > 0 {
		s.Query.readByPosition()
	}
	if s.Kind != Other || s.Err != nil || s.Warnings != nil {
		p.found = append(p.found, s)
	}
	p.statement = &Statement{}
	return s.Err == nil
}

func (p *parser) nextStatement() {
	switch {
	case p.eat(";"):
	case p.atSequence("explain") || p.atSequence("prepare") && p.key(2) != "from":
		p.whole(func() {
			for !p.atEnd() && !p.atQueryOrCreate() {
				p.skip()
			}
			if p.atDefinition() {
				p.definition()
			} else if p.atSequence("create") {
				p.skipStatement()
			} else if !p.atEnd() {
				p.queryOrChange()
			}
		})
	case p.atQuery(0) && !p.atSequence("table") || p.atChange():
		p.whole(p.queryOrChange)
	case p.atDefinition():
		p.whole(p.definition)
	default:
		p.otherStatement()
	}
}

// whole reads a statement that must end where the reading does. After an error, it moves to the next one.
func (p *parser) whole(reading func()) {
	start := p.at
	if p.read(func() {
		reading()
		if !p.atEnd() && !starters[p.key(0)] && !p.atChange() && !p.atBracketedStatement() {
			p.unexpected("")
		}
	}) {
		return
	}
	failedAt, indent := p.at, p.tokens[start].Column
	p.at = start
	// Any other statement has its main query further on.
	awaitsSelect := !p.peek(0).IsAny("select", "update", "delete")
	for p.at += p.past(0); !p.atEnd(); p.at += p.past(0) {
		before := p.peek(-1)
		goesOn := awaitsMore(before) || p.atSequence("select") && awaitsSelect
		awaitsSelect = awaitsSelect && !p.atSequence("select")
		isOutdented := p.at >= failedAt && p.peek(0).StartsLine && p.peek(0).Column <= indent
		if before.Kind == scan.Broken || isOutdented && !goesOn && p.atQueryOrCreate() {
			return
		}
	}
}

func (p *parser) atEnd() bool { return !p.more() || p.atSequence(";") }

func (p *parser) atQueryOrCreate() bool {
	return p.atSelect(0) || p.atChange() || p.atSequence("create")
}

// awaitsMore reports whether no statement can end with a token.
func awaitsMore(t *token) bool {
	if t.Kind == scan.Symbol {
		return !isCloser(t.key) && t.key != "*"
	}
	return setOperators[t.key] || t.key == "all" || t.key == "as"
}

func (p *parser) queryOrChange() {
	p.statement.Kind = Select
	p.statement.Query = p.fullQuery()
}

// atStatement reports whether a word that could be a name starts the next statement.
func (p *parser) atStatement() bool {
	t := p.peek(0)
	switch {
	case p.atSelect(0) && t.key != "(", t.key == ";":
		return true
	case !starters[t.key] || p.depth > 0 || afterAlias[p.key(1)] && !p.atSequence("delete", "from"):
		return false
	}
	return t.StartsLine || p.atChange() || t.IsAny("end", "create", "declare")
}

// atBracketedStatement reports whether a query in brackets starts a line, where no semicolon came before.
func (p *parser) atBracketedStatement() bool {
	return p.depth == 0 && p.atSequence("(") && p.peek(0).Column == 1 && p.atSelect(0)
}

// object returns how far ahead the word is for the kind of thing that the statement creates, alters or drops, or 0.
func (p *parser) object() int {
	isDefinition := p.atSequence("create") || p.atSequence("alter") || p.atSequence("drop")
	for n := 1; isDefinition && n < scan.FarthestObject; n++ {
		if p.peek(n).IsObject() {
			return n
		}
	}
	return 0
}

// atDefinition reports whether that is a view or a table.
func (p *parser) atDefinition() bool {
	n := p.object()
	return n > 0 && p.peek(n).IsAny("view", "table")
}

// definition reads a statement that creates, alters or drops a view or a table.
func (p *parser) definition() {
	s, verb, n := p.statement, p.key(0), p.object()
	s.Kind = Table
	if p.key(n) == "view" && p.key(n-1) != "materialized" {
		s.Kind = View
	}
	p.at += n + 1
	isFunction := p.isName(1) && p.eat("function") // BigQuery's TABLE FUNCTION
	_ = p.eat("if", "not", "exists") || p.eat("if", "exists")
	if p.atSequence("only") && p.isName(1) {
		p.at++
	}
	s.Name = p.tablePath()
	if verb == "drop" || verb == "alter" && s.Kind == Table {
		s.Kind = Drop
		p.skipStatement()
		return
	}
	s.Columns = p.columnNames()
	if isFunction { // they are its parameters
		for _, parameter := range s.Columns {
			p.variables[parameter.Text] = true
		}
		s.Columns = s.Columns[:0]
	}
	for !p.atEnd() {
		if p.atSequence("with") && (definitionOptions[p.key(1)] || !p.atSelect(0)) {
			p.at++
			continue
		}
		// MySQL needs no AS. In T-SQL, a query on a new line is the next statement.
		needsNoAs := p.atSelect(0) && (s.Columns == nil || !p.peek(0).StartsLine)
		if (p.eat("as") || needsNoAs) && p.atQuery(0) {
			s.Query = p.fullQuery()
			break
		}
		if p.atStatement() {
			break
		}
		p.skip()
	}
	if s.Query == nil && verb == "alter" {
		s.Kind = Other
	}
	if s.Query != nil && (p.peek(0).IsAny("distributed", "no", "primary") || p.atSequence("on", "commit")) {
		p.skipStatement()
	}
}
