package skeleton

// This file matches fixed forms of syntax, so that the dialects' many hints and options can stand in tables.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// phrases are forms of syntax, by their first keyword. A form is a sequence of parts, and a part the alternatives for
// one token.
type phrases map[string][][][]string

// newPhrases takes each form as its parts with spaces between them. In a part, a|b is either, and a|- is a or nothing.
// (…) is a bracket with all that it holds. NAME and NUMBER are a token of that kind, and ANY is any token.
func newPhrases(forms ...string) phrases {
	table := phrases{}
	for _, form := range forms {
		var parts [][]string
		for part := range strings.FieldsSeq(form) {
			parts = append(parts, strings.Split(part, "|"))
		}
		for _, first := range parts[0] {
			table[first] = append(table[first], parts)
		}
	}
	return table
}

// phraseLength returns how many tokens the first form has that starts at a token, or 0.
func (p *parser) phraseLength(start int, table phrases) int {
forms:
	for _, form := range table[p.key(start)] {
		n := start
		for _, part := range form {
			switch {
			case slices.Contains(part, "(…)") && p.key(n) == "(" && p.peek(n).span > 0:
				n = p.past(n)
			case slices.ContainsFunc(part, func(alternative string) bool { return p.fits(n, alternative) }):
				n++
			case !slices.Contains(part, "-"):
				continue forms
			}
		}
		return n - start
	}
	return 0
}

func (p *parser) fits(n int, alternative string) bool {
	switch kind := p.peek(n).Kind; alternative {
	case "NAME":
		return p.isName(n)
	case "NUMBER":
		return kind == scan.Number
	case "ANY":
		return kind != scan.End && kind != scan.Broken
	}
	return p.key(n) == alternative && alternative != "-"
}

func (p *parser) atPhrase(table phrases) bool { return p.phraseLength(0, table) > 0 }

func (p *parser) eatPhrase(table phrases) bool {
	n := p.phraseLength(0, table)
	p.at += n
	return n > 0
}
