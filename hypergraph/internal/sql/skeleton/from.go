package skeleton

// This file reads a FROM clause. It is a flat list: only brackets nest, as the order of joins does not matter here.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

func (p *parser) sources() (all []*Source) {
	for more := true; more; more = p.eat(",") && !p.atListEnd() {
		all = p.joined(all, 0)
	}
	return all
}

// atListEnd reports whether no item can start here, so that a comma before it was a trailing one, as BigQuery allows.
func (p *parser) atListEnd() bool {
	isLimit := p.atSequence("limit") && p.peek(1).Kind == scan.Number
	return !p.more() || listEnds[p.key(0)] || p.key(1) == "by" || isLimit
}

var listEnds = set("; ) where having union intersect except")

// joined appends a source, and those that are joined to it. unconditioned counts the joins that may still get an ON,
// as in a JOIN b JOIN c ON … ON ….
func (p *parser) joined(all []*Source, unconditioned int) []*Source {
	last := p.source()
	all = append(all, last)
	for {
		switch {
		case p.atJoin():
			join, lateral := p.joinWords()
			last = p.source()
			last.Join, last.Lateral = join, last.Lateral || lateral
			all = append(all, last)
			unconditioned++
		case p.atSequence("lateral", "view"):
			all = append(all, p.lateralView())
		case unconditioned > 0 && p.atSequence("match_condition", "("):
			p.at++
			p.block.Filters = append(p.block.Filters, p.primary())
		case unconditioned > 0 && p.atSequence("on") && p.key(1) != "conflict" && p.key(1) != "duplicate":
			p.at++
			if last.Join.Using != nil {
				all, last = bracketLastJoin(all)
			}
			last.Join.On = append(last.Join.On, p.condition())
			unconditioned--
		case unconditioned > 0 && p.atSequence("using") && p.key(1) != "sample":
			p.at++
			if last.Join.hasCondition() {
				all, last = bracketLastJoin(all)
			}
			p.oneOrList(func() { last.Join.Using = append(last.Join.Using, p.oneName()) })
			if p.eat("as") {
				last.Join.Alias = p.oneName()
			}
			unconditioned--
		case p.atPhrase(reshapings):
			first := len(all) - 1
			for first > 0 && all[first].Join.Explicit {
				first--
			}
			last = p.suffixes(&Source{At: last.At, Nested: append([]*Source(nil), all[first:]...)})
			all = append(all[:first], last)
		case !p.skipTemplate():
			return all
		}
	}
}

func (j Join) hasCondition() bool { return j.On != nil || j.Using != nil || j.Natural }

// bracketLastJoin reads a JOIN b JOIN c USING (x) as a JOIN (b JOIN c USING (x)), for a further condition. It returns
// the sources, and the last of them.
func bracketLastJoin(all []*Source) ([]*Source, *Source) {
	first := len(all) - 1
	for first > 0 && all[first].Join.hasCondition() {
		first--
	}
	if !all[first].Join.Explicit {
		return all, all[len(all)-1]
	}
	bracket := &Source{At: all[first].At, Join: all[first].Join, Nested: slices.Clone(all[first:])}
	all[first].Join = Join{}
	return append(all[:first], bracket), bracket
}

func (p *parser) atJoin() bool {
	n := 0
	for joinWords[p.key(n)] && n < 5 {
		n++
	}
	return p.key(n) == "join" || n > 0 && p.key(n) == "apply" || p.key(n) == "straight_join"
}

// joinWords reads what atJoin found. T-SQL's APPLY is a lateral join.
func (p *parser) joinWords() (join Join, lateral bool) {
	for join.Explicit = true; joinWords[p.key(0)]; p.at++ {
		join.Outer = join.Outer || outerWords[p.key(0)]
		join.Natural = join.Natural || p.atSequence("natural")
	}
	p.at++
	return join, p.key(-1) == "apply"
}

// lateralView reads Spark's LATERAL VIEW f(x) t AS a, b.
func (p *parser) lateralView() *Source {
	p.at += 2
	p.eat("outer")
	s := &Source{At: p.peek(0).Place, Call: p.primary(), Join: Join{Explicit: true}}
	if !p.atSequence("as") {
		s.Alias = p.alias()
	}
	if first := p.alias(); first.Text != "" {
		for s.Columns = []Name{first}; p.eat(","); {
			s.Columns = append(s.Columns, p.oneName())
		}
	}
	return s
}

func (p *parser) source() *Source {
	p.checkSize()
	s, mark := &Source{At: p.peek(0).Place, Lateral: p.eat("lateral")}, len(p.leaves)
	if p.atSequence("only") && (p.isName(1) || p.key(1) == "(") {
		p.at++
	}
	switch {
	case p.atSequence("(") && p.atQuery(0), p.atSequence("(", "values"):
		s.Query = p.bracketedQuery()
	case p.atSequence("("), p.atSequence("{", "oj"):
		partner := p.open()
		p.eat("oj")
		s.Nested = p.sources()
		p.close(partner)
	case p.atSequence("values") && !p.isName(1) && !afterTable[p.key(1)]:
		p.at++
		s.Query = p.inBlock(p.values)
	case p.atSequence("identifier", "(") && p.peek(1).span <= 3:
		s.Table = []Name{{Text: p.peek(p.peek(1).span).Text}}
		p.at += p.past(1)
	default:
		p.tableOrCall(s)
	}
	s = p.suffixes(s)
	if s.Nested != nil && s.Columns != nil { // names for the columns of a join are those for its star
		block := &Block{Items: []Item{{}}, From: s.Nested, Mentions: p.leaves[mark:]}
		s.Nested, s.Query = nil, &Query{Block: block}
	}
	return s
}

// afterTable shows that the word before it is the name of a table.
var afterTable = set(". as where")

func (p *parser) tableOrCall(s *Source) {
	start, mark := p.at, len(p.leaves)
	if p.eat("rows", "from") {
		s.Table = []Name{{}}
	} else {
		s.Table = p.tablePath()
	}
	if p.atSequence("(") && !tableHints[p.key(1)] && !p.atBracketedStatement() {
		p.arguments("")
		for i := start; i < min(p.at, len(p.tokens)) && i < start+20; i++ { // as in OPENQUERY(server, '…')
			p.warnOfString(&p.tokens[i])
		}
		s.Call = p.node(Opaque, start, mark)
		s.Table, s.Call.Path = nil, s.Table[len(s.Table)-1:]
	} else if p.atSequence("*") { // PostgreSQL's way to include the tables that inherit
		p.at++
	}
}

// reshapings start the clauses that make other rows of a source.
var reshapings = newPhrases("pivot|unpivot|match_recognize xml|- (", "unpivot include|exclude nulls")

// suffixes reads the alias of a source, and the hints and clauses that may stand before or after it.
func (p *parser) suffixes(s *Source) *Source {
	for {
		switch {
		case s.Alias.Text == "" && p.atKeywordAlias():
			s.Alias = p.oneName()
		case p.atPhrase(reshapings):
			s = p.reshaped(s)
		case p.eat("with", "offset"):
			s.Extra = append(s.Extra, Name{Text: "offset"}, p.alias())
		case p.skipHint():
		case p.atSequence("as", "("): // the columns of a function that returns records
			p.at++
			s.Columns = p.columnNames()
		case s.Alias.Text == "" && !p.atSequence("match_condition", "("):
			s.Alias = p.alias()
			if s.Alias.Text == "" {
				return s
			}
			if !tableHints[p.key(1)] {
				s.Columns = p.columnNames()
			}
			if s.Columns != nil {
				s.Query.readByPosition()
			}
		default:
			return s
		}
	}
}

// atKeywordAlias reports whether a word before a join is an alias, though some dialect has it for a keyword, as in
// FROM sale remote LEFT JOIN. It is one if it qualifies a column somewhere.
func (p *parser) atKeywordAlias() bool {
	word := p.key(0)
	if !p.isName(0) || joinSides[word] {
		return false
	}
	p.at++
	beforeJoin := p.atJoin()
	p.at--
	if beforeJoin && p.qualifiers == nil {
		p.qualifiers = map[string]bool{}
		for i, t := range p.tokens[1:] {
			if t.key == "." {
				p.qualifiers[strings.ToLower(p.tokens[i].Text)] = true
			}
		}
	}
	return beforeJoin && p.qualifiers[word]
}

// joinSides are keywords before JOIN in every dialect.
var joinSides = set("left right full outer")

// reshaped returns a source under PIVOT or the like, as a block that groups it.
func (p *parser) reshaped(s *Source) *Source {
	q := p.inBlock(func(b *Block) {
		p.skipTo("(")
		partner := p.open()
		b.Others = p.subqueriesUntil(func() bool { return p.atSequence("select") })
		p.close(partner)
		b.From, b.Items, b.Summarizes = []*Source{s}, []Item{{Unlisted: true}}, true
	})
	outer := &Source{At: s.At, Query: q, Lateral: s.Lateral}
	if hasAlias := p.atSequence("as") || p.atPlainName() && !p.atJoin(); !hasAlias {
		outer.Alias = s.Name()
	}
	return outer
}

// These clauses say which rows or which version of a table to read, or how.
var (
	hints = newPhrases(
		"with|partition|subpartition|at|before|changes|repeatable|seed (…)",
		"partition|subpartition for (…)",
		"use|force|ignore index|key for|- join|order|group|- by|- (…)",
		"tablesample NUMBER %|percent|rows|- (…)|-",
		"tablesample|sample NAME|- (…)",
		"not indexed", "indexed by ANY", "with ordinality",
		"for system_time all", "for system_time contained in (…)",
	)
	hintsWithValue = newPhrases("as of timestamp|scn|-", "for ANY as of", "version|timestamp as of")
	hintsWithRange = newPhrases("for system_time between|from")

	// tableHints are those of T-SQL that need no WITH before their bracket, which otherwise names the columns.
	tableHints = set(`nolock readuncommitted readcommitted repeatableread serializable readpast rowlock paglock tablock
		tablockx updlock xlock holdlock nowait noexpand index`)
)

// skipHint skips one of those, if it comes next.
func (p *parser) skipHint() bool {
	switch {
	case p.atSequence("(") && tableHints[p.key(1)]:
		p.skip()
	case p.eat("partition", "by"): // Oracle's outer join that fills the gaps in each partition
		for more := true; more; more = p.key(-1) != ")" && p.eat(",") {
			p.value()
		}
	case p.eatPhrase(hintsWithRange):
		p.value()
		p.eatAny("and", "to")
		p.value()
	case p.eatPhrase(hintsWithValue):
		p.value()
	default:
		return p.eatPhrase(hints)
	}
	return true
}
