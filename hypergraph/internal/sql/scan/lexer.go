package scan

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// lexer makes tokens. A fault in the text becomes a Broken token, so that it can cost just its own statement.
type lexer struct {
	input
	dialect   Dialect
	delimiter string // set by MySQL's DELIMITER, unless it is ";"
	doubts    []*textio.Error
	position

	text     []byte          // of the token that is being read
	texts    strings.Builder // holds those of many tokens, to spare each an allocation
	joined   bool            // whether no space comes before that token
	lastLine int32           // where the token before it ended

	sawCast     bool            // "::", which no dialect with # comments has
	temporaries map[string]bool // the names such as #t so far
}

// position is where in a statement the next token stands. The splitter keeps it.
type position struct {
	previous     Token // an End before the first
	atStart      bool  // a command of the client may come
	inTable      bool  // the statement creates or alters a table, and has no query so far
	amongColumns bool  // of CREATE TABLE, or the actions of ALTER TABLE
	inFrom       bool  // FROM is the last clause that was opened
	hasOptions   bool  // as BigQuery's OPTIONS (name = value)
	inData       bool  // the text of a string is not wanted
	inOptional   bool  // within Metabase's [[ ]]
	openLists    int   // the [ that are no quotes
}

func isWordByte(c byte) bool { return sqlword.IsByte(c) || c == '$' || c == '#' }

func wordLength(text []byte) (n int) {
	for n < len(text) && isWordByte(text[n]) {
		n++
	}
	return n
}

// next returns a token. A terminator is an End with some text.
func (l *lexer) next() Token {
	for l.joined = true; ; l.joined = false {
		l.skipBlanks()
		t := Token{Place: l.here(), StartsLine: l.place.Line > l.lastLine, Joined: l.joined}
		if !l.more() {
			return t
		}
		l.text, t.Quote = l.text[:0], l.ahead[0]
		t.Kind = l.token(t.StartsLine)
		if t.Kind == skipped {
			continue
		}
		t.Text, l.lastLine = l.storeText(), l.place.Line
		l.dialect.learnFrom(t)
		return t
	}
}

// skipped is the kind of what gives no token, such as a comment.
const skipped = Broken + 1

// A terminal's colours, which get into SQL that is copied from a log.
const escape = 0x1b

var colourCode = lazy.Regexp(`^\x1b(\[[0-9;:?]*[A-Za-z]|\(B)`)

func (l *lexer) skipBlanks() {
	for l.more() && l.ahead[0]-1 < ' ' && l.ahead[0] != escape {
		l.advance(1)
		l.joined = false
	}
}

func (l *lexer) atDelimiter() bool { return l.delimiter != "" && l.has(l.delimiter) }

func (l *lexer) storeText() string {
	const chunk = 4096
	if len(l.text) <= 1 { // such a string takes no allocation
		return string(l.text)
	}
	if l.texts.Cap()-l.texts.Len() < len(l.text) {
		l.texts = strings.Builder{}
		l.texts.Grow(max(chunk, len(l.text)))
	}
	start := l.texts.Len()
	l.texts.Write(l.text)
	return l.texts.String()[start:]
}

// take makes the next n bytes the text of a token.
func (l *lexer) take(n int, kind Kind) Kind {
	l.text = append(l.text, l.ahead[:n]...)
	l.advance(n)
	return kind
}

func (l *lexer) skip(n int) Kind {
	l.advance(n)
	return skipped
}

func (l *lexer) broken(cause string) Kind {
	l.text = append(l.text[:0], cause...)
	return Broken
}

// blankLength returns the length of a space beyond ASCII that starts a text, or 0. They come with SQL from web pages.
func blankLength(text []byte) int {
	if c, n := utf8.DecodeRune(text); unicode.IsSpace(c) || c == '\u200b' {
		return n
	}
	return 0
}

func (l *lexer) token(startsLine bool) Kind {
	if l.atDelimiter() {
		return l.take(len(l.delimiter), End)
	}
	if startsLine {
		if kind, ok := l.clientLine(); ok {
			return kind
		}
	}
	switch c, second := l.ahead[0], l.at(1); {
	case c == '\'' || c == '"' || c == '`':
		return l.quoted(l.dialect.backslashes)
	case c >= utf8.RuneSelf && blankLength(l.ahead) > 0:
		return l.skip(blankLength(l.ahead))
	case c == '@' && (isWordByte(second) || second == '@'):
		return l.word()
	case !isWordByte(c) || c == '#' || c == '$':
		return l.punctuation(c, second)
	case c|0x20 == 'n' && second|0x20 == 'q' && l.at(2) == '\'': // Oracle's national form of q'[…]'
		l.advance(1)
		return l.oracleQuoted()
	case second == '\'' || second == '"':
		return l.prefixed(c|0x20, second)
	}
	return l.word()
}

// punctuation reads what starts with neither a letter nor a quote.
func (l *lexer) punctuation(c, second byte) Kind {
	switch c {
	case 0:
		l.advance(len(l.ahead))
		l.eof = true
		return l.broken("a zero byte: the file is damaged, or is not text")
	case ';':
		if l.delimiter == "" {
			return l.take(1, End)
		}
	case '-':
		if second == '-' {
			return l.lineComment()
		}
	case '/':
		return l.slash(second)
	case '#':
		return l.hash(second)
	case '[', ']':
		return l.bracket(c, second)
	case '$':
		return l.dollar()
	case '\\':
		if second|0x20-'a' < 26 {
			return l.psqlCommand()
		}
	case escape:
		return l.skip(max(1, len(colourCode().Find(l.near()))))
	case ':':
		l.sawCast = l.sawCast || second == ':'
	}
	return l.take(1, Symbol)
}

func (l *lexer) word() Kind {
	end, digits := 1, l.ahead[0]-'0' < 10
	for ; end < len(l.ahead) && l.continuesWord(end); end++ {
		digits = digits && l.ahead[end]-'0' < 10
	}
	if digits {
		return l.take(end, Number)
	}
	return l.take(end, Word)
}

func (l *lexer) continuesWord(i int) bool {
	switch c := l.ahead[i]; {
	case l.delimiter != "" && bytes.HasPrefix(l.ahead[i:], []byte(l.delimiter)):
		return false
	case c == '@':
		return l.ahead[i-1] == '@'
	case c == '#':
		return !l.dialect.QuotesStrings // there it starts a comment
	case c >= utf8.RuneSelf:
		return blankLength(l.ahead[i:]) == 0
	}
	return isWordByte(l.ahead[i])
}

// near returns the rest of the line, as far as it is worth looking.
func (l *lexer) near() []byte { return lineOf(l.ahead) }

// farthest bounds a look along a line.
const farthest = 2000

func lineOf(text []byte) []byte {
	line, _, _ := bytes.Cut(text[:min(len(text), farthest)], []byte{'\n'})
	return line
}

var beforeOperand = strings.Fields("select distinct from join on where and or not by as in when then else having " +
	"case between like all table references constraint")

// afterOperand reports whether an operator could come next, on this line or a later one.
func (l *lexer) afterOperand() bool {
	if t := l.previous; t.Kind != Symbol {
		return t.Kind != End && !t.IsAny(beforeOperand...)
	}
	return l.previous.IsAny(")", "]")
}

// besideOperand is afterOperand for an operand that ends on this line.
func (l *lexer) besideOperand() bool { return l.place.Line == l.lastLine && l.afterOperand() }

var (
	// An operand, and then what may follow one.
	operandAhead = lazy.Regexp(`(?i)^\s*(\(|\d+\s*($|;)|[\w.]+\s*;\s*\w|[\w.]+(\(|\s*([]}),=<>*+]|::)|\s+(as|from)\s))`)
	numberAhead  = lazy.Regexp(`^\s*\d+\s`)
)

// goesOn reports whether the rest of a line reads like the right side of an operator, and not like a remark.
func goesOn(rest []byte) bool {
	closes := bytes.Count(rest, []byte(")")) > bytes.Count(rest, []byte("(")) || bytes.HasSuffix(rest, []byte(";"))
	return operandAhead().Match(rest) || closes && numberAhead().Match(rest)
}
