package format

// This file cuts a Datalog program into statements of tokens.

import (
	"bytes"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// ruleToken matches an arrow, an IRI, a word, or an operator. A word may hold "-",
// ":" and "/", as the constants of benchmarks do.
var ruleToken = lazy.Regexp(`^(:-|<-|<[\pL][^<>\s,()]*>|\\\+|\d+\.\d+|` +
	`[?$]?[\pL\pN_]+(?:(?:[-:/#@]|://)[\pL\pN_]+)*'*|[=!<>\\]*=[<=]?|<>|&&|.)`)

// statement is a fact or a rule.
type statement struct {
	line       int
	head, body []string
	isRule     bool
}

// ruleScanner reads statements. One ends at a dot, or at the end of a line after
// a whole atom of a body, if the next line starts with a word.
type ruleScanner struct {
	*parser
	declared bool // whether Soufflé's .decl was seen, under which every name is a variable
}

func (s *ruleScanner) statement() (st statement, found bool) {
	depth, last, lastLine := 0, "", 0
	for s.skipBlanks(!found) {
		afterBodyAtom := depth == 0 && len(st.body) > 0 && last == ")"
		if afterBodyAtom && s.number > lastLine && isRuleWord(string(s.rest[:1])) {
			return st, true
		}
		if !found {
			st.line, found = s.number, true
		}
		last, lastLine = s.token(), s.number
		depth += nesting(last)
		switch {
		case depth < 0:
			s.fail(s.rest, `this ")" closes nothing`)
		case depth > s.options.MaxDepth:
			s.fail(s.rest, textio.TooDeep(s.options.MaxDepth))
		case depth == 0 && last == ".":
			return st, true
		case depth == 0 && slices.Contains([]string{":-", "<-", "←"}, last):
			if st.isRule {
				s.fail(s.rest, `a second arrow; is the "." of the rule before missing?`)
			}
			st.isRule = true
		case st.isRule:
			st.body = append(st.body, last)
		default:
			st.head = append(st.head, last)
		}
	}
	if found && (depth > 0 || last != ")" || !st.isRule) {
		s.fail(s.rest, "the file ends inside a rule; is it cut short?")
	}
	return st, found
}

// nesting returns by how much a token changes the depth of brackets.
func nesting(token string) int { return ifElse(token == "(", 1, 0) - ifElse(token == ")", 1, 0) }

func (s *ruleScanner) token() string {
	var length int
	if s.rest[0] == '"' || s.rest[0] == '\'' {
		length = closingQuote(s.rest) + 1
	} else {
		length = len(ruleToken().Find(s.rest))
	}
	if length == 0 {
		s.fail(s.rest, "this quoted text is not closed on its line")
	}
	token := string(s.rest[:length])
	s.rest = s.rest[length:]
	return token
}

// skipBlanks skips blanks, comments and, between statements, directives. It reports whether text is left.
func (s *ruleScanner) skipBlanks(between bool) bool {
	for s.peek() != endOfFile {
		switch {
		case bytes.HasPrefix(s.rest, []byte("/*")):
			if _, closed := s.readUntil("*/"); !closed {
				s.fail(s.rest, "the file ends inside a comment")
			}
		case between && cells.IsOneOf(s.rest[0], ".@"):
			s.declared = s.declared || bytes.HasPrefix(s.rest, []byte(".decl"))
			s.rest = nil
		default:
			return true
		}
	}
	return false
}
