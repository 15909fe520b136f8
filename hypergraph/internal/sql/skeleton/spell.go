package skeleton

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// Spell writes an expression in one way, whatever its spaces, comments and letter case. Leaf i is written as
// leaves[i], unless that is empty.
func (e *Expr) Spell(leaves []string) string {
	var text strings.Builder
	var last token
	next := 0
	for i := 0; i < len(e.tokens); i++ {
		t := e.tokens[i]
		word := t.spelling()
		if last.key == ":" && t.Kind == scan.Word { // case matters in Snowflake's paths
			word = t.Text
		}
		for start := e.start + i; next < len(leaves) && e.Leaves[next].start == start; next++ {
			if leaves[next] != "" {
				word = leaves[next]
				i += len(e.Leaves[next].tokens) - 1
			}
		}
		if text.Len() > 0 && needsSpace(last, t) {
			text.WriteByte(' ')
		}
		text.WriteString(word)
		last = t
	}
	return text.String()
}

// Precedes reports whether an expression ends before another starts.
func (e *Expr) Precedes(other *Expr) bool { return e.start+len(e.tokens) <= other.start }

func (t token) spelling() string {
	switch t.Kind {
	case scan.String:
		return "'" + strings.ReplaceAll(t.Text, "'", "''") + "'"
	case scan.Quoted:
		return `"` + t.Text + `"`
	}
	return strings.ToLower(t.Text)
}

func needsSpace(before, after token) bool {
	isTight := tight[before.key] || tight[after.key] || isCloser(after.key) || after.key == ","
	return !isTight || before.key == ","
}

var tight = set("( [ . :: :")
