package skeleton

// atQuery reports whether a query starts here, perhaps in brackets.
func (p *parser) atQuery() bool {
	n := 0
	for n < maxDepth && p.key(n) == "(" {
		n++
	}
	return p.key(n) == "SELECT" || p.key(n) == "WITH"
}

// atSubquery reports whether the bracket here holds a query, and not a join or an expression that starts with one.
func (p *parser) atSubquery() bool {
	n := 0
	for ; n < maxDepth && p.key(n) == "("; n++ {
		next := p.key(p.peek(n).match + 1 - p.at)
		if n > 0 && next != ")" && next != "ORDER" && next != "LIMIT" && !setWords[next] {
			return false
		}
	}
	return n > 0 && (p.key(n) == "SELECT" || p.key(n) == "WITH" || p.key(n) == "FROM")
}

func (p *parser) subquery() *Query {
	p.expect("(")
	q := p.query()
	p.expect(")")
	return q
}

func (p *parser) query() *Query {
	defer p.restore(p.descend())
	q := &Query{}
	if p.eat("WITH") {
		p.with(q)
	}
	for p.more() {
		q.Operands = append(q.Operands, p.operand(q))
		if !setWords[p.key(0)] {
			break
		}
		p.skip()
		_ = p.eat("ALL") || p.eat("DISTINCT")
		_ = p.eat("BY") && p.eat("NAME")
		if !p.more() {
			p.unexpected()
		}
	}
	if len(q.Operands) == 0 {
		p.unexpected()
	}
	if len(q.Operands) == 1 && q.Operands[0].Block != nil && q.Operands[0].With == nil {
		q.Block, q.Limited, q.Operands = q.Operands[0].Block, q.Limited || q.Operands[0].Limited, nil
	}
	p.tail(q)
	return q
}

func (p *parser) with(q *Query) {
	q.Recursive = p.eat("RECURSIVE")
	for ok := true; ok; ok = p.eat(",") && p.atName() {
		item := WithItem{Name: p.name(), Columns: p.names()}
		p.expect("AS")
		p.eat("NOT")
		p.eat("MATERIALIZED")
		item.Query = p.subquery()
		q.With = append(q.With, item)
	}
}

func (p *parser) tail(q *Query) {
	switch p.key(0) {
	case "ORDER", "LIMIT", "OFFSET", "FETCH", "FOR", "OPTION":
	default:
		return
	}
	start := p.at
	for p.more() && !closes(p.key(0)) && !starters[p.key(0)] && !setWords[p.key(0)] {
		switch p.key(0) {
		case "LIMIT", "OFFSET", "FETCH":
			q.Limited = true
		case "WHERE", "JOIN":
			p.unexpected()
		}
		if p.key(1) == "WITH" && p.key(2) == "TIES" || p.key(0) == "FOR" {
			p.skip()
		}
		p.skip()
	}
	p.warnOfJoins(start)
}

func (p *parser) operand(parent *Query) *Query {
	switch p.key(0) {
	case "(":
		return p.subquery()
	case "UPDATE", "DELETE", "MERGE":
		return p.change()
	case "VALUES":
		return &Query{Block: &Block{Line: p.peek(0).line, Items: []Item{{}}, From: []*From{p.fromItem()}}}
	}
	outer, b := p.block, &Block{Line: p.peek(0).line}
	p.block = b
	if p.eat("FROM") {
		b.From = p.fromList()
	}
	if b.From == nil || p.key(0) == "SELECT" {
		p.selectList(parent)
	} else {
		b.Items = []Item{{}}
	}
	p.clauses(b)
	p.block = outer
	return &Query{Block: b}
}

func (p *parser) selectList(q *Query) {
	p.expect("SELECT")
	if p.eat("AS") {
		p.skip() // STRUCT or VALUE
	}
	p.eat("ALL")
	p.block.Distinct = p.eat("DISTINCT")
	if p.eat("ON") {
		p.skip()
	}
	if p.key(0) == "TOP" && (p.key(1) == "(" || p.peek(1).class == literal) {
		p.skip()
		p.skip()
		p.eat("PERCENT")
		_ = p.eat("WITH") && p.eat("TIES")
		q.Limited = true
	}
	for ok := true; ok; ok = p.eat(",") && p.key(0) != "FROM" && p.key(0) != ")" {
		p.block.Items = append(p.block.Items, p.item())
	}
}

func (p *parser) item() Item {
	var item Item
	if !p.eat("*") {
		e := p.expr()
		if !p.eat(".") {
			return Item{Expr: e, Alias: p.alias()}
		}
		p.expect("*")
		item.Qualifier = e.Path
	}
	for {
		switch {
		case p.eat("EXCLUDE") || p.key(1) == "(" && p.key(2) != "SELECT" && p.eat("EXCEPT"):
			if p.atName() {
				item.Except = []Name{p.name()}
			} else {
				item.Except = p.names()
			}
		case p.eat("REPLACE"):
			item.Replace = p.aliased()
		case p.eat("RENAME"):
			item.Rename = p.aliased()
		default:
			return item
		}
	}
}

func (p *parser) aliased() []Item {
	var items []Item
	list := p.eat("(")
	for ok := true; ok; ok = list && p.eat(",") {
		items = append(items, Item{Expr: p.expr(), Alias: p.alias()})
	}
	if list {
		p.expect(")")
	}
	return items
}

func (p *parser) alias() Name {
	if p.eat("AS") || p.atName() {
		return p.name()
	}
	return Name{}
}

func (p *parser) clauses(b *Block) {
	for {
		switch {
		case p.eat("INTO"):
			p.path()
		case b.From == nil && p.eat("FROM"):
			b.From = p.fromList()
		case b.Where == nil && p.eat("WHERE"):
			b.Where = p.conjuncts()
		case p.eat("GROUP"):
			p.expect("BY")
			b.Grouped = true
			for ok := !p.eat("ALL"); ok; ok = p.eat(",") {
				_ = p.key(1) == "SETS" && p.eat("GROUPING")
				b.GroupBy = append(b.GroupBy, p.expr())
			}
			_ = p.key(1) == "ROLLUP" && p.eat("WITH") && p.eat("ROLLUP")
		case p.eat("HAVING"):
			b.Having, b.Grouped = p.conjuncts(), true
		case p.eat("QUALIFY"):
			b.Qualify, b.Windowed = p.conjuncts(), true
		case p.eat("WINDOW"):
			for ok := true; ok; ok = p.eat(",") {
				p.name()
				p.expect("AS")
				p.skip()
			}
		default:
			return
		}
	}
}

func (p *parser) fromList() []*From {
	var list []*From
	for ok := true; ok; ok = p.eat(",") || p.key(0) == "LATERAL" {
		list = append(list, p.joined())
	}
	return list
}

func (p *parser) joined() *From {
	defer p.restore(p.descend())
	left := p.fromItem()
	for joinWords[p.key(0)] || p.key(0) == "JOIN" || p.key(0) == "STRAIGHT_JOIN" {
		p.descend()
		j, line := &Join{Left: left}, p.peek(0).line
		seen := map[string]bool{}
		for joinWords[p.key(0)] {
			seen[p.key(0)] = true
			p.skip()
		}
		apply := p.eat("APPLY")
		if !apply && !p.eat("STRAIGHT_JOIN") {
			p.expect("JOIN")
		}
		j.Semi, j.Anti, j.AsOf, j.Natural = seen["SEMI"], seen["ANTI"], seen["ASOF"], seen["NATURAL"]
		j.KeepsLeft = !j.Semi && !j.Anti && (seen["LEFT"] || seen["FULL"] || apply && seen["OUTER"])
		j.KeepsRight = !j.Semi && !j.Anti && (seen["RIGHT"] || seen["FULL"])
		j.Right = p.fromItem()
		j.Right.Lateral = j.Right.Lateral || apply
		if p.eat("ON") {
			j.On = p.conjuncts()
		} else if p.eat("USING") {
			j.Using = p.names()
		}
		left = &From{Line: line, Join: j}
	}
	return left
}

func (p *parser) fromItem() *From {
	defer p.restore(p.descend())
	f := &From{Line: p.peek(0).line, Lateral: p.eat("LATERAL")}
	view := f.Lateral && p.eat("VIEW")
	_ = view && p.eat("OUTER")
	switch {
	case p.eat("VALUES"):
		f.Call = &Expr{Line: f.Line}
		for ok := true; ok; ok = p.eat(",") {
			f.Call.absorb(p.expr())
		}
	case p.atSubquery():
		f.Query = p.subquery()
	case p.eat("("):
		f = p.joined()
		p.expect(")")
	case reserved[p.key(0)]:
		p.unexpected()
	default:
		p.table(f)
	}
	p.fromAlias(f)
	for ok := view && p.eat("AS"); ok; ok = p.eat(",") {
		f.Columns = append(f.Columns, p.name())
	}
	return p.suffixes(f)
}

func (p *parser) table(f *From) {
	f.Table = p.path()
	// BigQuery's project names hold dashes, and its table names may end in a star.
	for p.more() && p.peek(0).start == p.tokens[p.at-1].end {
		t := p.peek(0)
		if t.key == "." {
			p.skip()
			f.Table = append(f.Table, p.path()...)
		} else if t.key == "-" || t.key == "*" || t.class == word || t.class == literal {
			p.descend()
			p.skip()
			f.Table[len(f.Table)-1].Text += p.text[t.start:t.end]
		} else {
			break
		}
	}
	if p.key(0) == "(" && p.key(1) != "NOLOCK" {
		f.Table, f.Call = nil, &Expr{Line: f.Line}
		p.arguments(f.Call)
	}
}

func (p *parser) fromAlias(f *From) {
	if alias := p.alias(); alias.Text != "" {
		f.Alias = alias
	}
	if p.key(1) != "NOLOCK" && f.Columns == nil {
		f.Columns = p.names()
	}
}

func (p *parser) suffixes(f *From) *From {
	for {
		switch {
		case p.key(0) == "(" && p.key(1) == "NOLOCK", p.key(1) == "(" && p.eat("WITH"):
			p.skip()
		case p.key(1) == "OFFSET" && p.eat("WITH"):
			p.skip()
			p.alias()
		case p.key(1) == "ORDINALITY" && p.eat("WITH"):
			p.skip()
			p.fromAlias(f)
		case p.eat("TABLESAMPLE"), p.key(1) == "INDEX" && (p.eat("USE") || p.eat("FORCE") || p.eat("IGNORE")):
			_ = p.atName() && p.name().Text != ""
			p.skip()
		case p.eat("PIVOT"), p.eat("UNPIVOT"):
			p.descend()
			_ = (p.eat("INCLUDE") || p.eat("EXCLUDE")) && p.eat("NULLS")
			start := p.at
			p.skip()
			p.warnOfJoins(start)
			f = &From{Line: f.Line, Wrapped: f}
			p.fromAlias(f)
		default:
			return f
		}
	}
}
