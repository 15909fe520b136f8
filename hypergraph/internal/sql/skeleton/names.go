package skeleton

// This file reads names, aliases and placeholders.

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// isName reports whether token n can be a name.
func (p *parser) isName(n int) bool {
	t := p.peek(n)
	return t.Kind == scan.Quoted || t.Kind == scan.Word && !reserved[t.key]
}

// oneName reads a name where one is due, so that a keyword or a string serves too.
func (p *parser) oneName() Name {
	t := p.peek(0)
	if n := p.placeholder(); n > 0 && t.Kind == scan.Symbol {
		return p.glued()
	}
	if !t.IsName() && t.Kind != scan.Number {
		p.unexpected("a name")
		return Name{}
	}
	if t.Kind == scan.Word && p.templateFollows() {
		return p.glued()
	}
	p.at++
	if t.Kind == scan.Word || t.Kind == scan.Number {
		return Name{Text: strings.ToLower(t.Text)}
	}
	return Name{Text: t.Text, Quote: t.Quote}
}

// lastName reads a dotted name, and returns its last part.
func (p *parser) lastName() Name {
	name := p.oneName()
	for p.eat(".") {
		name = p.oneName()
	}
	return name
}

// templateFollows reports whether the next word goes on in a placeholder, as sales_${year} does.
func (p *parser) templateFollows() bool {
	next := p.peek(1)
	return next.Joined && (next.key == "{" || next.Kind == scan.Word && next.Text[0] == '@')
}

// noteName records that a name stands where no string could.
func (p *parser) noteName(path []Name) {
	for _, name := range path {
		if name.Quote == '"' && p.statement.DoubleQuotes == Unknown {
			p.statement.DoubleQuotes = Names
		}
	}
}

// glued reads as one name the words and placeholders that no space parts.
func (p *parser) glued() Name {
	var text strings.Builder
	for first := true; p.more() && (first || p.peek(0).Joined); first = false {
		n := p.placeholder()
		if kind := p.peek(0).Kind; n == 0 && (kind == scan.Word || kind == scan.Number || signsInNames[p.key(0)]) {
			n = 1
		}
		if n == 0 {
			break
		}
		for range n {
			text.WriteString(p.peek(0).Text)
			p.at++
		}
	}
	return Name{Text: strings.ToLower(text.String())}
}

// tablePath reads the name of a table. Its parts may be as BigQuery's my-project and events_*, or Oracle's t@link.
func (p *parser) tablePath() (path []Name) {
	for {
		switch t := p.peek(0); {
		case t.Kind == scan.Quoted && t.Quote == '`' && !strings.Contains(t.Text, "/"):
			for part := range strings.SplitSeq(p.oneName().Text, ".") {
				path = append(path, Name{Text: part, Quote: '`'})
			}
		case t.Kind == scan.Word && !reserved[t.key], t.Kind == scan.Number && path != nil, p.placeholder() > 0,
			t.key == "@":
			path = append(path, p.glued())
		case t.Kind == scan.Quoted || t.Kind == scan.String:
			path = append(path, p.oneName())
		default:
			p.unexpected("a table")
			return []Name{{}}
		}
		if p.eat(".", "*") || !p.eatAny(".", "..") { // MySQL has DELETE t.* FROM
			p.noteName(path)
			return path
		}
	}
}

// columnNames reads the first name of each entry of a list in brackets, if one comes next.
func (p *parser) columnNames() (names []Name) {
	if !p.atSequence("(") || p.atQuery(0) {
		return nil
	}
	p.oneOrList(func() {
		names = append(names, p.lastName())
		p.skipTo(",", ")") // a type, or options
	})
	return names
}

// alias reads a name with or without AS, if one comes next.
func (p *parser) alias() Name {
	if p.eat("as") {
		if p.atSequence("from") && p.isName(1) { // PostgreSQL takes any keyword after AS, but this one is a slip
			p.unexpected("a name")
		}
		return p.oneName()
	}
	if p.atPlainName() && !p.atJoin() {
		return p.oneName()
	}
	return Name{}
}

// placeholder returns the length of the placeholder that comes next, or 0: ?, ?1, :name, $1, @name, %s, %(name)s,
// &name, ${name}, $(name), #{name} or {name}.
func (p *parser) placeholder() int {
	t, next := p.peek(0), p.peek(1)
	named := next.Joined && (next.Kind == scan.Word || next.Kind == scan.Number)
	switch t.key {
	case "?":
		if named && next.Kind == scan.Number {
			return 2
		}
		return 1
	case "...": // the values that a digest of MySQL leaves out
		return 1
	case ":", "$", "&", "&&", "%", "#":
		switch {
		case named, next.Joined && next.IsName() && t.key == ":":
			return 2
		case t.key == "%" && next.key == "(" && next.span == 2:
			return 5
		case next.Joined && next.span > 0 && (t.key == "$" || next.key == "{"):
			return p.past(1)
		}
	case "{":
		holdsName := t.span <= 2 || p.key(2) == "." || p.key(2) == "["
		if t.span > 0 && (holdsName || next.key == "{") {
			return p.past(0)
		}
	}
	if t.Kind == scan.Word && t.Text[0] == '@' {
		return 1
	}
	return 0
}

// atTemplate reports whether a placeholder comes next that is replaced as text, and so may hold any SQL.
func (p *parser) atTemplate() bool {
	key := p.key(0)
	return p.placeholder() > 0 && (templateSigns[key] || key == "$" && p.peek(1).span > 0)
}

// skipTemplate skips a placeholder that stands for a clause or a condition, if one comes next.
func (p *parser) skipTemplate() bool {
	if !p.atTemplate() {
		return false
	}
	p.warn(p.peek(0), "this placeholder might hide a join")
	p.at += p.placeholder()
	return true
}
