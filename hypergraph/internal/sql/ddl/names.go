package ddl

// This file reads the names of tables, with the placeholders that templates leave in them.

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// reference consumes the name of a table.
func (s *script) reference(ts *scan.Tokens) (ref reference, ok bool) {
	var parts []string
	var token scan.Token
	for {
		first := ts.At(0)
		part, found := namePart(ts)
		if !found {
			break
		}
		s.bareSpaces.note(token) // the part before this one
		token = first
		if first.Quote == '`' && !s.IsMySQL() { // BigQuery quotes a whole path
			parts = append(parts, strings.Split(part, ".")...)
		} else {
			parts = append(parts, part)
		}
		if !ts.Accept(".") {
			break
		}
		if ts.Accept(".") { // database..table
			parts = append(parts, "")
		}
	}
	if len(parts) == 0 {
		return ref, false
	}
	ref = reference{Name: Name{Table: parts[len(parts)-1]}, qualified: len(parts) > 1, path: s.path, token: token}
	if ref.qualified {
		ref.Namespace = s.namespace(parts[len(parts)-2])
	}
	return ref, true
}

// table consumes a name, and returns the table that it means, or nil.
func (s *script) table(ts *scan.Tokens) *draft {
	ref, _ := s.reference(ts)
	return s.find(ref)
}

// namePart consumes a name up to a dot. Signs that touch it belong to it, as in
// my-project, %prefix%users, @extschema@ and :schema.
func namePart(ts *scan.Tokens) (name string, ok bool) {
	isSign := func(t scan.Token) bool { return t.IsAny("-", "%", "@", ":", "&") }
	startsWithSign := isSign(ts.At(0)) && ts.At(1).Joined && ts.At(1).IsName()
	if !ts.At(0).IsName() && !startsWithSign {
		return "", false
	}
	var text strings.Builder
	for {
		t, next := ts.At(0), ts.At(1)
		text.WriteString(t.Name())
		*ts = (*ts)[1:]
		followsSign := isSign(t) && (next.IsName() || next.Kind == scan.Number)
		if !next.Joined || !isSign(next) && !followsSign {
			return text.String(), true
		}
	}
}

// namespace returns "" for the default namespaces of PostgreSQL and SQL Server, and
// for the first placeholder that stands for one.
func (d *Reader) namespace(name string) string {
	lower := strings.ToLower(name)
	if lower == "public" || lower == "dbo" {
		d.mainIsOrdinary = true
		return ""
	}
	if name == "" || !strings.ContainsAny(name[:1], "{$%@:&") {
		return name
	}
	bare := strings.NewReplacer(" ", "", `"`, "", "'", "").Replace(lower)
	if d.placeholder == "" || d.placeholder == bare {
		d.placeholder = bare
		return ""
	}
	return bare
}

// shown takes "main" for the default namespace, as SQLite and DuckDB do, unless the
// statements have shown it to be one among others.
func (d *Reader) shown(name Name) Name {
	if !d.mainIsOrdinary && strings.EqualFold(name.Namespace, "main") {
		name.Namespace = ""
	}
	return name
}

func (d *Reader) sameSpace(a, b string) bool {
	return strings.EqualFold(d.shown(Name{Namespace: a}).Namespace, d.shown(Name{Namespace: b}).Namespace)
}

// simplify makes one word of each placeholder and the words that touch it. It leaves out
// a template's own conditions, and the fields of STRUCT<…>, whose commas part no columns.
func (s *script) simplify(ts scan.Tokens) scan.Tokens {
	if !ts.Has("{", "$", "<") {
		return ts
	}
	var simple scan.Tokens
	afterPlaceholder, warned := false, false
	for len(ts) > 0 {
		t, n := ts[0], placeholderLength(ts)
		switch {
		case t.Is("<") && simple.At(len(simple)-1).IsAny("struct", "array", "map"):
			ts = ts[max(1, closing(ts, "<", ">")):]
			continue
		case n > 0 && isCondition(ts[:n]):
			if !warned {
				s.warn(t, "this template was read as if all its conditions held")
			}
			ts, afterPlaceholder, warned = ts[n:], false, true
			if len(ts) > 0 {
				ts[0].Joined = false
			}
			continue
		case n > 0:
			t.Kind = scan.Word
			for _, piece := range ts[1:n] {
				t.Text += piece.Text
			}
		}
		if (n > 0 || afterPlaceholder) && extendsWord(simple.At(len(simple)-1), t) {
			simple[len(simple)-1].Text += t.Text
		} else {
			simple = append(simple, t)
		}
		ts, afterPlaceholder = ts[max(n, 1):], n > 0
	}
	return simple
}

func extendsWord(word, t scan.Token) bool {
	isPiece := t.Kind == scan.Word || t.Kind == scan.Number
	return isPiece && t.Joined && word.Kind == scan.Word && len(word.Text) < longestName
}

// These bound the work on brackets that never close, and on names that never end.
const (
	farthestClose = 1000
	longestName   = 1000
)

// placeholderLength returns how many tokens make the {…}, ${…} or $(…) at the start, or 0.
func placeholderLength(ts scan.Tokens) int {
	switch {
	case ts[0].Is("{"), ts.StartsWith("$", "{"):
		return closing(ts, "{", "}")
	case ts.StartsWith("$", "("):
		return closing(ts, "(", ")")
	}
	return 0
}

// closing returns how many tokens there are up to the close of the first bracket, or 0.
func closing(ts scan.Tokens, open, close string) int {
	depth := 0
	for i, t := range ts[:min(len(ts), farthestClose)] {
		if t.Is(open) {
			depth++
		} else if t.Is(close) {
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// isCondition recognizes the forms of Jinja and of Go's templates.
func isCondition(placeholder scan.Tokens) bool {
	if placeholder.Accept("{", "{") {
		placeholder.Accept("-")
		return placeholder.At(0).IsAny("if", "else", "end", "range", "with")
	}
	return placeholder.StartsWith("{", "%")
}
