package skeleton

import (
	"regexp"
	"strings"
)

type class int

const (
	symbol class = iota
	word
	quoted
	literal
	broken // key is the message
)

type token struct {
	class            class
	key              string // a word in upper case, or a symbol
	start, end, line int
	match            int // for an opening bracket the index of its partner, else 0
}

var (
	dollarTag = regexp.MustCompile(`^\$\w*\$`)
	hashParam = regexp.MustCompile(`^##\w+([:?][^#\n]*)?##`)
	clientRow = regexp.MustCompile(`(?i)^(/\s*$|go\s*$|(prompt|rem|spool|ttitle)\s|col(umn)?\s+\S+\s+(for|hea|new_v))`)
	operators = []string{"<=>", "->>", "::", "<=", ">=", "<>", "!=", "==", "->", "=>", "||", "#>"}
)

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return c == '_' || c >= 0x80 || 'a' <= c|' ' && c|' ' <= 'z' }
func inWord(c byte) bool   { return isLetter(c) || isDigit(c) || c == '$' || c == '#' }

func lex(text string) []token {
	tokens := make([]token, 0, len(text)/5)
	line, last := 1, token{}
	for i := len(text) - len(strings.TrimPrefix(text, "\ufeff")); i < len(text); {
		rest := text[i:]
		n := ignored(rest, last.key)
		if i == 0 || text[i-1] == '\n' {
			row, _, _ := strings.Cut(rest, "\n")
			if (last.key == ";" || last.line == 0 || len(row) < 4) && clientRow.MatchString(row) {
				last = token{key: ";", start: i, end: i + len(row), line: line}
				tokens, n = append(tokens, last), len(row)
			}
		}
		if n == 0 {
			last = token{start: i, line: line}
			last.class, last.key, n = scan(rest)
			last.end = i + n
			tokens = append(tokens, last)
		}
		line += strings.Count(rest[:n], "\n")
		i += n
	}
	return tokens
}

// ignored gives the length of the space or comment that opens s.
func ignored(s, previous string) int {
	hash := s[0] == '#' && !strings.HasPrefix(s, "#>") && !hashParam.MatchString(s)
	if hash && len(s) > 1 && inWord(s[1]) {
		hash = !beforeTable[previous]
	}
	switch {
	case s[0] <= ' ':
		return 1
	case hash, strings.HasPrefix(s, "--"), strings.HasPrefix(s, "//"):
		row, _, _ := strings.Cut(s, "\n")
		return len(row)
	case strings.HasPrefix(s, "/*"):
		if n := strings.Index(s[2:], "*/"); n >= 0 {
			return n + 4
		}
	}
	return 0
}

func scan(s string) (class, string, int) {
	c := s[0]
	switch {
	case strings.HasPrefix(s, "/*"):
		return broken, "comment is not closed", len(s)
	case c == '\'' || c == '"' || c == '`':
		return scanQuoted(s)
	case c == '$' && dollarTag.MatchString(s):
		return scanUntil(s, dollarTag.FindString(s))
	case c == '#' && hashParam.MatchString(s):
		return literal, "", len(hashParam.FindString(s))
	case c == '?':
		return literal, "", 1
	case (inWord(c) || c == '@') && !strings.HasPrefix(s, "#>"):
		n := 1
		for n < len(s) && (inWord(s[n]) || s[n] == '@' || isDigit(c) && s[n] == '.') {
			n++
		}
		if isDigit(c) || c == '@' || c == '$' {
			return literal, "", n
		}
		return word, strings.ToUpper(s[:n]), n
	}
	for _, op := range operators {
		if strings.HasPrefix(s, op) {
			return symbol, op, len(op)
		}
	}
	return symbol, s[:1], 1
}

func scanUntil(s, mark string) (class, string, int) {
	n := strings.Index(s[len(mark):], mark)
	if n < 0 {
		return broken, "string is not closed", len(s)
	}
	return literal, "", n + 2*len(mark)
}

func scanQuoted(s string) (class, string, int) {
	q := s[0]
	if strings.HasPrefix(s, `"""`) || strings.HasPrefix(s, "'''") && len(s) > 3 && s[3] == '\n' {
		return scanUntil(s, s[:3])
	}
	for i := 1; i < len(s); i++ {
		switch {
		case s[i] == '\\' && i+2 < len(s):
			// Dialects differ on \': it ends the string if what follows may follow a string.
			if s[i+1] != q || !strings.ContainsRune(",);\n", rune(s[i+2])) && i > 1 {
				i++
			}
		case s[i] != q:
		case i+1 < len(s) && s[i+1] == q:
			i++
		case q == '\'':
			return literal, "", i + 1
		default:
			return quoted, "", i + 1
		}
	}
	return broken, "quote is not closed", len(s)
}
