package jinja

// This file chooses the SQL that stands for a tag {{ … }}.

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// expression is what a tag is known to stand for.
type expression struct {
	kind      kind
	name      string // a word for it in SQL
	qualifier string // of a table
	source    string // the macro or variable, for messages
}

type kind int

const (
	nothing   kind = iota
	literal        // name is its text
	table          // ref, source or this
	parameter      // a value from outside the template
	variable       // set by the template
	macro
)

// substitute replaces a tag of n bytes.
func (r *renderer) substitute(n int, inside string, at scan.Place) {
	inside, omitted := r.choose(inside)
	if joinWords().MatchString(omitted) {
		r.warn(at, "a branch of this tag was left out")
	}
	e := r.parse(inside)
	if e.kind == macro && r.closer == "" || omitted != "" {
		r.leftOut = append(r.leftOut, int(at.Line))
	}
	if after := strings.TrimLeft(r.rest[n:], " \t\n"); r.rest[n-3] == '-' && strings.HasPrefix(after, "_") {
		n = len(r.rest) - len(after)
	}
	sql := e.name
	if r.closer == "" {
		var doubtful bool
		sql, doubtful = r.standIn(e, r.rest[n:])
		if doubtful {
			r.warn(at, textio.Excerpt(e.source)+" was not expanded")
		}
		if e.kind == literal {
			for _, word := range strings.Fields(strings.ToLower(sql)) {
				r.follow(word)
			}
		} else if sql != "" {
			r.last = operand
		}
	}
	r.replace(n, sql)
}

// choose returns the branch of "a if c else b" that is taken, as of a block, and the one that is left out.
func (r *renderer) choose(text string) (taken, omitted string) {
	mask := func(s string) string { return strings.Repeat("x", len(s)) }
	masked := strings.ReplaceAll(stringLiteral().ReplaceAllStringFunc(text, mask), "\n", " ")
	first, rest, found := strings.Cut(masked, " if ")
	if !found || strings.Count(first, "(") != strings.Count(first, ")") {
		return text, ""
	}
	condition, second, _ := strings.Cut(rest, " else ")
	condition = text[len(text)-len(rest):][:len(condition)]
	taken, omitted = text[:len(first)], text[len(text)-len(second):]
	if !r.choices.holds(condition) {
		taken, omitted = omitted, taken
	}
	if strings.Contains(condition, "loop.") && !joinWords().MatchString(omitted) { // it parts two turns
		omitted = ""
	}
	return strings.TrimSpace(taken), strings.Trim(omitted, ` '"`)
}

func (r *renderer) parse(text string) expression {
	if text == "" {
		return expression{}
	}
	if stringLiteral().FindString(text) == text {
		return expression{kind: literal, name: strings.ReplaceAll(text[1:len(text)-1], "\n", " ")}
	}
	if call := callStart().FindStringSubmatch(text); call != nil {
		return r.parseCall(call[1], text)
	}
	path, _, _ := strings.Cut(text, "|") // a filter
	path = strings.TrimSpace(path)
	switch e := (expression{kind: parameter, name: asWord(path), source: text}); {
	case path == "this":
		return expression{kind: table, name: path}
	case r.bound[path[:sqlword.Length(path)]]:
		e.kind = variable
		return e
	default:
		return e
	}
}

func (r *renderer) parseCall(callee, text string) expression {
	var arguments []string
	for _, quoted := range stringLiteral().FindAllString(text, 2) {
		arguments = append(arguments, asWord(quoted[1:len(quoted)-1]))
	}
	isPlain := strings.Count(text, "(") == 1 && !strings.Contains(text, "~")
	switch {
	case sqlword.Among(callee, "config log print return") || strings.HasPrefix(callee, "exceptions.") ||
		strings.HasSuffix(callee, ".append"):
		return expression{}
	case sqlword.Among(callee, "var env_var") && len(arguments) > 0:
		return expression{kind: parameter, name: arguments[0], source: text}
	case callee == "source" && len(arguments) == 2 && isPlain:
		return expression{kind: table, qualifier: arguments[0], name: arguments[1]}
	case callee == "ref" && len(arguments) > 0 && isPlain:
		if strings.Contains(text, "=") { // the second is a version
			arguments = arguments[:1]
		}
		return expression{kind: table, name: arguments[len(arguments)-1]}
	}
	// Equal calls get equal names, and others do not.
	r.numbers[text] = cmp.Or(r.numbers[text], len(r.numbers)+1)
	e := expression{kind: macro, source: callee}
	e.name = asWord(callee[strings.LastIndexByte(callee, '.')+1:]) + "_" + strconv.Itoa(r.numbers[text])
	if callee == "ref" || callee == "source" {
		e.kind = table
	}
	return e
}

// asWord makes a bare name of a text.
func asWord(text string) string {
	word := []byte(strings.ToLower(text))
	for i, c := range word {
		if !sqlword.IsByte(c) {
			word[i] = '_'
		}
	}
	return cmp.Or(string(word), "_")
}

// standIn returns the SQL for an expression before the rest of the template, and whether that might hide a join.
func (r *renderer) standIn(e expression, rest string) (sql string, doubtful bool) {
	switch e.kind {
	case nothing, literal:
		return e.name, false
	case table:
		r.follow(quotedName)
		if e.qualifier == "" && r.withItems[e.name] { // a model is never the WITH item of its name
			e.qualifier = "ref"
		}
		if e.qualifier != "" {
			return `"` + e.qualifier + `"."` + e.name + `"`, false
		}
		return `"` + e.name + `"`, false
	}
	clause, inCondition := r.clause, r.inCondition()
	next, onLaterLine := nextToken(rest)
	goesOn := rest != "" && (isNamePart(rest[0]) || rest[0] == '(')
	if isNamePart(r.lastByte()) || goesOn {
		r.follow(quotedName)
		return e.name, e.kind == macro && inCondition
	}
	if sql, isQuery := r.queryStandIn(`"`+e.name+`"`, next); isQuery {
		return sql, true
	}
	switch {
	case clause == "from" && sqlword.Among(r.last, "from join , ("):
		return `"` + e.name + `"`, e.kind != parameter
	case sqlword.Among(r.last, "as :"), clause == "from" && e.kind != macro && sqlword.Among(next, "on using"):
		return e.name, false
	case strings.HasSuffix(e.source, "group_by") && !sqlword.Among(r.last, beforeOperand):
		r.clause = "group"
		return "group by 1", false
	case !sqlword.Among(r.last, beforeOperand): // it adds to what is whole without it
		return "", inCondition || clause == "from"
	case inCondition:
		isWhole := sqlword.Among(r.last, "on where having qualify and or not (") &&
			!sqlword.Among(next, "= < > ! , in is like between")
		doubtful = e.kind != parameter || isWhole && sqlword.Among(r.opener, " on where and or not")
		if r.last == "in" {
			return "(?)", doubtful
		}
		return "?", doubtful
	case clause == "select":
		return r.columnStandIn(e, next, onLaterLine), false
	case r.last == "(":
		return e.name, false
	}
	return "?", false
}

const (
	beforeOperand = "( [ , = < > + - * / % | select distinct all top on where having qualify and or not in is like " +
		"ilike between case when then else by limit offset interval from zone"
	afterOperand = "as from and or is in not like ilike between over when then else end"
)

// queryStandIn serves where a whole query or WITH item is due.
func (r *renderer) queryStandIn(name, next string) (sql string, isQuery bool) {
	query := "select * from " + name
	item := name + " as (" + query + ")"
	amongItems := r.clause == "with" && !r.nested
	switch {
	case r.last == "" && next == ",":
		r.clause = "with"
		return "with " + item, true
	case amongItems && sqlword.Among(r.last, "with recursive ,"):
		if next == "as" {
			return name, true
		}
		return item, true
	case amongItems && sqlword.Among(next, "select ,"):
		return "", true
	case !amongItems && !r.awaitsQuery(next):
		return "", r.last == ""
	case next == "and" || next == "or": // its own WHERE goes on
		r.clause, r.nested = "where", false
		return query + " where true", true
	}
	r.clause, r.nested = "from", false
	return query, true
}

// afterQuery can follow a query, or go on with its FROM clause.
const afterQuery = "union intersect except where group having qualify order limit"

// awaitsQuery reports whether a tag before the token next can only be a query.
func (r *renderer) awaitsQuery(next string) bool {
	switch r.last {
	case "":
		return sqlword.Among(next, " ; and or join inner left right full cross "+afterQuery)
	case "union", "intersect", "except":
		return true
	case "all":
		return r.clause != "select"
	case "(":
		isBlock := sqlword.Among(r.opener, "as from join exists")
		goesOn := next == "where" || r.opener == "as" && next == "and"
		return goesOn || isBlock && sqlword.Among(next, ") "+afterQuery)
	case "as": // of CREATE
		return r.clause == "" && r.outer == nil && sqlword.Among(next, " ; "+afterQuery)
	}
	return r.clause == "insert" && r.last != "into" && sqlword.Among(next, afterQuery)
}

// columnStandIn serves in a select list.
func (r *renderer) columnStandIn(e expression, next string, onLaterLine bool) string {
	startsItem := !r.nested && sqlword.Among(r.last, "select distinct ,")
	startsName := sqlword.Length(next) > 0 && !sqlword.Among(next, afterOperand)
	mayBeList := e.kind == macro || strings.Contains(e.source, "join(") // as in {{ columns | join(', ') }}
	switch {
	case r.last == "*" && sqlword.Among(next, "from , {"): // more columns after SELECT *
		return ""
	case startsItem && mayBeList && sqlword.Among(next, "from , {"):
		return "*"
	case startsItem && mayBeList && onLaterLine && startsName:
		return "*," // it ends in a comma
	case e.kind == parameter:
		return "?"
	}
	return e.name
}

// nextToken returns "" at the end. It looks past white space, comments, the tags of blocks, and later branches.
func nextToken(rest string) (token string, onLaterLine bool) {
	const farthest = 2000
	ahead := rest[:min(len(rest), farthest)]
	passed := noToken().FindString(ahead)
	ahead = ahead[len(passed):]
	return strings.ToLower(ahead[:max(sqlword.Length(ahead), min(len(ahead), 1))]), strings.Contains(passed, "\n")
}
