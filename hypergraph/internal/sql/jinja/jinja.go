// Package jinja turns SQL with Jinja's tags, such as a dbt model, into plain SQL.
//
// Nothing is executed. An if gives the first branch that earlier ifs allow, a for its body
// once, and an expression the name or placeholder that suits its place in the SQL around it.
// That takes one pass, which follows strings, comments, brackets and clauses. A branch that is
// left out is rendered too, to see whether it may hold a join, and then taken back.
package jinja

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Result is a rendered template.
type Result struct {
	SQL        []byte
	IsTemplate bool            // it has a tag outside its strings and comments; else its SQL is the text itself
	Warnings   []*textio.Error // on macros, branches and loops that might hide a join
	Fault      *textio.Error   // if set, the SQL is only what comes before it

	source        *scan.Source
	leftOut       []int // the line of each macro and branch that the SQL lacks, with a warning or without
	substitutions []substitution
	tags          map[string][]tagAt // for the tokens of the SQL that the template does not have
}

// TakeBefore removes the warnings before a line, and reports whether anything is left out there.
func (r *Result) TakeBefore(line int) (warnings []*textio.Error, leftOut bool) {
	for len(r.Warnings) > 0 && r.Warnings[0].Line < line {
		warnings, r.Warnings = append(warnings, r.Warnings[0]), r.Warnings[1:]
	}
	for len(r.leftOut) > 0 && r.leftOut[0] < line {
		leftOut, r.leftOut = true, r.leftOut[1:]
	}
	return warnings, leftOut
}

// Render returns the SQL of a text that may have tags.
func Render(source *scan.Source) *Result {
	plain := &Result{source: source, SQL: source.Text}
	has := func(opener string) bool { return bytes.Contains(source.Text, []byte(opener)) }
	if !has("{{") && !has("{%") && !has("{#") {
		return plain
	}
	r := &renderer{
		Result: Result{source: source}, rest: string(source.Text), choices: newChoices(),
		bound: map[string]bool{}, numbers: map[string]int{}, withItems: withItems(source.Text),
	}
	for r.rest != "" && r.Fault == nil {
		if r.atTag() {
			r.tag()
		} else if r.muted() {
			text, _, _ := strings.Cut(r.rest[1:], "{")
			r.replace(1+len(text), "")
		} else {
			r.token()
		}
	}
	if !r.IsTemplate {
		return plain
	}
	if len(r.blocks) > 0 && r.Fault == nil {
		open := r.blocks[len(r.blocks)-1]
		r.fail(open.at, "this "+open.kind+" is never closed by end"+open.kind)
	}
	// A loop is warned of at its end, after what it holds.
	slices.SortStableFunc(r.Warnings, func(a, b *textio.Error) int { return a.Line - b.Line })
	return &r.Result
}

// Starts reports whether a text opens with a tag that no list of sets would.
func Starts(text []byte) bool {
	return len(text) > 1 && text[0] == '{' && openingTag().Match(text[:min(len(text), 200)])
}

var (
	openingTag    = lazy.Regexp(`^\{(\{-?\s*[\w.]+\s*\(|%|#)`)
	withItemName  = lazy.Regexp(`(?i)(\w+)"?\s+as\s*\(`)
	callStart     = lazy.Regexp(`^([\w.]+)\s*\(`)
	stringLiteral = lazy.Regexp(`'[^']*'|"[^"]*"`)
	tokenOfTest   = lazy.Regexp(`'[^']*'|\w+|[<>=!]=|\S`)
	otherTurn     = lazy.Regexp(`[<>]|(prev|next)item|index0$`)
	excerpt       = lazy.Regexp(`"(\\.|[^"\\])*"`)
	wordOrSign    = lazy.Regexp(`[\w[:^ascii:]]+|\S`)
	joinWords     = lazy.Regexp(`(?i)\b(join|select)\b|\w\s*=\s*[a-z_]\w*\.`)
	noToken       = lazy.Regexp(`^(?s:[\0- ]+|--[^\n]*|/\*.*?(\*/|$)|` + laterBranches + `|\{%.*?%\}|\{#.*?#\})*`)
)

const laterBranches = `\{%[-+\s]*el(se|if)\b.*?\{%[-+\s]*endif.*?%\}`

// withItems returns the names that may be those of WITH items.
func withItems(text []byte) map[string]bool {
	names := map[string]bool{}
	for _, match := range withItemName().FindAllSubmatch(text, -1) {
		names[strings.ToLower(string(match[1]))] = true
	}
	return names
}

type renderer struct {
	Result
	rest string
	context

	blocks  []block
	choices *choices
	raw     bool            // within {% raw %}
	bound   map[string]bool // the variables that the template sets, which may hold any SQL
	numbers map[string]int  // of the distinct macro calls

	withItems map[string]bool
	joinSigns int // how many tokens so far may be part of a join
}

// context is what the SQL so far says of the next token. A copy of it stays valid.
type context struct {
	level
	closer     string // of the string, quoted name or comment that is open
	openingLag int    // when that was opened
	last       string // token, in lower case
}

// level is the state of the SQL within one pair of brackets.
type level struct {
	clause  string // the keyword that opened it
	opener  string // the token before the bracket
	between bool   // whether a BETWEEN waits for its AND
	nested  bool   // whether the clause started outside the bracket
	outer   *level // nil outside all brackets
}

func (l *level) inCondition() bool { return sqlword.Among(l.clause, "on where having qualify") }

func (r *renderer) offset() int { return len(r.source.Text) - len(r.rest) }

// lag returns by how much the SQL so far is shorter than its template.
func (r *renderer) lag() int { return r.offset() - len(r.SQL) }

// copy passes on n bytes.
func (r *renderer) copy(n int) { r.SQL, r.rest = append(r.SQL, r.rest[:n]...), r.rest[n:] }

// replace writes some SQL in the place of n bytes.
func (r *renderer) replace(n int, sql string) {
	s := substitution{span{r.offset(), r.offset() + n}, span{len(r.SQL), len(r.SQL) + len(sql)}}
	r.substitutions, r.SQL, r.rest = append(r.substitutions, s), append(r.SQL, sql...), r.rest[n:]
}

func (r *renderer) lastByte() byte {
	if len(r.SQL) == 0 {
		return ' '
	}
	return r.SQL[len(r.SQL)-1]
}

func isNamePart(c byte) bool { return sqlword.IsByte(c) || c == '.' }

// token passes on one token, or one character of a string or comment.
func (r *renderer) token() {
	switch c := r.rest[0]; {
	case r.closer == "'" && r.lag() > r.openingLag && !(isNamePart(c) && isNamePart(r.lastByte())):
		// Spaces keep a string as long as it is in the template. Stored certificates name a join's vertex by that text.
		r.replace(0, strings.Repeat(" ", r.lag()-r.openingLag))
	case r.closer != "" && strings.HasPrefix(r.rest, r.closer):
		r.copy(len(r.closer))
		r.closer = ""
	case r.closer == "'" && strings.HasPrefix(r.rest, `\\`),
		r.closer == "'" && strings.HasPrefix(r.rest, `\'`) && sqlword.Length(r.rest[2:]) > 0:
		r.copy(2)
	case r.closer == "" && r.lastByte() == '_' && strings.HasPrefix(strings.TrimLeft(r.rest, " \t"), "{{-"):
		r.replace(strings.IndexByte(r.rest, '{'), "") // the white space that a hyphen strips matters only in a name
	case r.closer != "" || c <= ' ':
		r.copy(1)
	case strings.HasPrefix(r.rest, "--"), strings.HasPrefix(r.rest, "# "):
		r.open(2, "\n")
	case strings.HasPrefix(r.rest, "/*"):
		r.open(2, "*/")
	case c == '\'' || c == '"' || c == '`':
		if c != '\'' {
			r.follow(quotedName)
		}
		r.open(1, r.rest[:1])
		r.last = operand
	case strings.HasPrefix(r.rest, "<=>"):
		r.follow("=")
		r.copy(3)
	case strings.IndexByte("<>!", c) >= 0 && strings.HasPrefix(r.rest[1:], "="):
		r.follow("<")
		r.copy(2)
	case c == '$' && strings.HasPrefix(r.rest[1+sqlword.Length(r.rest[1:]):], "$"):
		n := 2 + sqlword.Length(r.rest[1:])
		r.open(n, r.rest[:n])
		r.last = operand
	default:
		n := max(sqlword.Length(r.rest), 1)
		r.follow(strings.ToLower(r.rest[:n]))
		r.copy(n)
	}
}

func (r *renderer) open(n int, closer string) {
	r.copy(n)
	r.closer, r.openingLag = closer, r.lag()
}

// operand stands for a last token that is a string, a quoted name or a placeholder.
const operand = "0"

// quotedName stands for any name in quotes.
const quotedName = "_"

// follow keeps track of brackets and clauses.
func (r *renderer) follow(token string) {
	if r.mayJoin(token) {
		r.joinSigns++
	}
	switch {
	case r.last == ".":
		token = operand
	case token == "(":
		outer := r.level
		r.level = level{clause: r.clause, opener: r.last, nested: true, outer: &outer}
	case token == ")" && r.outer != nil:
		r.level = *r.outer
	case token == ";":
		r.level, token = level{}, ""
	case token == "from" && r.last == "distinct":
		token = "="
	case token == "from" && r.nested: // as in EXTRACT(day FROM x)
	case token == "between":
		r.between = true
	case token == "and" && r.between: // a value follows, and no condition
		r.between, token = false, "between"
	case token == "insert" && r.last == "":
		r.clause = token
	case token == "join":
		r.clause = "from"
	case token == "select", token == "with" && sqlword.Among(r.last, " ( as"):
		r.clause, r.nested = token, false
	case sqlword.Among(token, "from on where having qualify group order limit"):
		r.clause = token
	}
	r.last = token
}

// mayJoin reports whether the next token may join a table, or tie one column to another.
func (r *renderer) mayJoin(token string) bool {
	switch token {
	case "join", "straight_join", "apply", "using", "exists":
		return true
	case ",":
		return !r.nested && (r.clause == "from" || r.clause == "on")
	case "select":
		return sqlword.Among(r.opener, "in any some")
	}
	isComparand := r.last == "=" || r.last == "(" && r.opener == "in"
	if !isComparand || !r.inCondition() {
		return false
	}
	isName := sqlword.Length(token) > 0 && !isConstant(token) && !sqlword.Among(token, "true false null date timestamp")
	return isName || token == "("
}
