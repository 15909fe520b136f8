package query

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sqlscan"
)

// rewritten is a query in PostgreSQL's dialect, and where each piece came from.
// Only its joins need to mean the same, so all values become one placeholder.
type rewritten struct {
	text    string
	offsets []int32
	tokens  []sqlscan.Token

	longNames map[string]string // by their stand-ins
}

func (r *rewritten) tokenAt(offset int32) sqlscan.Token {
	i, found := slices.BinarySearch(r.offsets, offset)
	if !found {
		i--
	}
	if i < 0 {
		return sqlscan.Token{}
	}
	return r.tokens[i]
}

// followsTop reports whether TOP, which the text leaves out, comes just before an offset.
func (r *rewritten) followsTop(offset int32) bool {
	i, _ := slices.BinarySearch(r.offsets, offset)
	return i > 0 && r.tokens[i-1].Is("top")
}

func rewrite(ts sqlscan.Tokens) *rewritten {
	r := new(rewritten)
	var text strings.Builder
	for i, glue := 0, false; i < len(ts); {
		piece, length := translate(ts[:i], ts[i:])
		if ts[i].IsName() && ts[i].Kind != sqlscan.String && len(ts[i].Text) > longestName {
			piece, length = r.standIn(ts[i].Name()), 1
		}
		verbatim := length == 0
		if verbatim {
			piece, length = ts[i].Text, 1
		}
		if !glue || !verbatim || !ts[i].Joined {
			text.WriteByte(' ')
		}
		r.offsets, r.tokens = append(r.offsets, int32(text.Len())), append(r.tokens, ts[i])
		text.WriteString(piece)
		i, glue = i+length, verbatim
	}
	r.text = text.String()
	return r
}

var timeUnits = strings.Fields("day days month months year years week weeks hour hours minute minutes second seconds " +
	"quarter")

// groupLength returns how many tokens reach to the end of a group that starts at i, or 0.
func groupLength(ts sqlscan.Tokens, i int) int {
	rest := ts[min(i, len(ts)):]
	if _, ok := rest.Group(); !ok {
		return 0
	}
	return len(ts) - len(rest)
}

// restOfBlock returns how many tokens come before the bracket that closes round ts.
func restOfBlock(ts sqlscan.Tokens) int {
	depth := 0
	for i, t := range ts {
		depth += t.Nesting()
		if depth < 0 {
			return i
		}
	}
	return len(ts)
}

// translate returns what replaces the first tokens of ts, and how many those
// are; 0 leaves the first as it is.
func translate(before, ts sqlscan.Tokens) (piece string, length int) {
	previous := before.At(len(before) - 1)
	if n := placeholder(before, ts); n > 0 {
		switch {
		case previous.Is("in"):
			return "($1)", n
		case previous.Is("is") || previous.Is("not") && before.At(len(before)-2).Is("is"):
			return "null", n
		case previous.Is("from", "join") && !before.At(len(before)-2).Is("distinct") && ts[0].Is("{"):
			return templateTable(ts[:n]), n
		case ts.At(n).Is(":") && ts.At(n+1).Is("="): // MySQL assigns to a variable
			return "$1 +", n + 2
		}
		return "$1", n
	}
	switch t, second := ts[0], ts.At(1); {
	case t.Kind == sqlscan.Quoted, t.Kind == sqlscan.String && previous.Is("as"):
		return quoteName(t.Text), 1
	case t.Kind == sqlscan.String:
		return "'x'", 1
	case t.Kind == sqlscan.Word && (t.Text[0] == '#' || t.Text[0] == '@'): // a temporary table
		return quoteName(t.Name()), 1
	case t.Is("interval") && (second.Kind == sqlscan.Number || second.Is("?")) && ts.At(2).Is(timeUnits...):
		return "$1", 3
	case t.Kind == sqlscan.Number && previous.Is("+", "-") && second.Is(timeUnits...):
		return "$1", 2
	case t.Is("top") && previous.Is("select", "distinct", "all") &&
		(second.Kind == sqlscan.Number || groupLength(ts, 1) > 0):
		rest := ts[max(2, groupLength(ts, 1)):]
		rest.Accept("percent")
		rest.Accept("with", "ties")
		return "", len(ts) - len(rest)
	case t.Is(",") && (before.At(len(before)-2).Is("limit") ||
		before.At(len(before)-3).Is("limit") && before.At(len(before)-2).Is(":", "%", "$")):
		return "offset", 1
	}
	return translateWords(previous, ts)
}

// templateTable returns the table in dbt's {{ ref('name') }} or {{ name }}.
func templateTable(ts sqlscan.Tokens) string {
	name := "table"
	for _, t := range ts {
		if t.IsName() {
			name = t.Name()
		}
	}
	return quoteName(name)
}

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

func translateWords(previous sqlscan.Token, ts sqlscan.Tokens) (piece string, length int) {
	switch t, second := ts[0], ts.At(1); {
	case ts.StartsWith("(", "+", ")"):
		return "/*+*/", 3
	case ts.StartsWith("(", "nolock", ")"):
		return "", 3
	case t.Is("hash", "loop", "merge") && second.Is("join") && previous.Is("inner", "left", "right", "full", "outer"):
		return "", 1
	case ts.StartsWith("for", "xml"), ts.StartsWith("for", "json"), t.Is("option") && second.Is("("):
		return "", restOfBlock(ts)
	case t.Is("against") && previous.Is(")") && groupLength(ts, 1) > 0:
		return "", groupLength(ts, 1)
	case t.Is("convert", "try_convert") && second.Is("(") && groupLength(ts, 3) > 0 &&
		ts.At(groupLength(ts, 3)).Is(","):
		return "f(", groupLength(ts, 3) + 1
	case t.Is("div") && second.Kind == sqlscan.Number:
		return "/", 1
	case ts.StartsWith("<", "=", ">"):
		return "=", 3
	case ts.StartsWith("=", "="):
		return "=", 2
	case t.Is("minus") && second.Is("select", "("):
		return "except", 1
	case t.Is("cross", "outer") && second.Is("apply"):
		return "cross join lateral", 2
	case t.Is("straight_join") && !previous.Is("select", "distinct"):
		return "join", 1
	case t.Is("straight_join", "sql_no_cache", "sql_calc_found_rows"):
		return "", 1
	case ts.StartsWith("with", "rollup"):
		return "", 2
	case ts.StartsWith("with", "(") && groupLength(ts, 1) > 0: // a table hint
		return "", groupLength(ts, 1)
	case t.Is("use", "force", "ignore") && second.Is("index", "key") && groupLength(ts, 2) > 0:
		return "", groupLength(ts, 2)
	case t.Is("regexp", "rlike", "glob") && second.Kind == sqlscan.String:
		return "like", 1
	case t.Is("separator") && second.Kind == sqlscan.String:
		return ",", 1
	case t.Is("convert", "left", "right", "if") && second.Is("(") && second.Joined && ts.At(3).Is(","):
		return "f", 1
	}
	return "", 0
}

// placeholder returns the length of ?, ?1, :name, @name, %s, %(name)s, &name,
// ${name}, $(name), #{name} or {{name}}, or 0.
func placeholder(before, ts sqlscan.Tokens) int {
	previous, t, second := before.At(len(before)-1), ts[0], ts.At(1)
	named := second.Joined && (second.Kind == sqlscan.Word || second.Kind == sqlscan.Number)
	afterValue := previous.Kind != sqlscan.Symbol && t.Joined || previous.Is(")", "]")
	switch {
	case t.Kind == sqlscan.Word && t.Text[0] == '@' && !previous.Is("from", "join"):
		return 1
	case t.Is("?") && named:
		return 2
	case t.Is("?") && second.Kind != sqlscan.String && !(second.Joined && second.Is("|", "&")): // else an operator of jsonb
		return 1
	case t.Is(":") && named && !previous.Is(":") && !afterValue, t.Is("$") && named,
		t.Is("&") && named && !afterValue && !previous.Is("&"), t.Is("%") && named &&
			second.Is("s", "d") && !afterValue:
		return 2
	case ts.StartsWith("%", "(") && ts.At(3).Is(")") && ts.At(4).Is("s", "d"):
		return 5
	case ts.StartsWith("$", "("):
		return groupLength(ts, 1)
	case t.Is("{"), t.Is("$", "#") && second.Is("{"):
		end := slices.IndexFunc(ts[:min(len(ts), 20)], func(t sqlscan.Token) bool { return t.Is("}") })
		if end >= 0 && ts.At(end+1).Is("}") {
			end++
		}
		return end + 1
	}
	return 0
}
