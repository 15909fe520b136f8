package scan

// This file reads the lines that are meant for a client, such as mysql, psql, sqlcmd, SQL*Plus or sqlite3.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/lazy"
)

// These commands of SQL*Plus take free text, up to the end of the line.
var (
	remarkWords = strings.Fields("rem remark prompt pro spool spo pause host ho")
	reportWords = strings.Fields("col column ttitle btitle repheader repfooter compute comp accept acc clear " +
		"undef undefine def define")
)

var commandWords = slices.Concat(remarkWords, reportWords, settingWords, []string{"delimiter", "source"})

// IsCommand reports whether a word in lower case starts a command of a client.
func IsCommand(word string) bool { return slices.Contains(commandWords, word) }

// clientLine reads the line ahead, if it is for the client. One that ends a statement is an End, and one that includes
// a file a Command.
func (l *lexer) clientLine() (kind Kind, ok bool) {
	// A dump may have an INSERT on each of its lines, and no command starts with an I.
	if c := l.ahead[0] | 0x20; c == 'i' || !l.atStart && !strings.ContainsRune("g/:`", rune(c)) {
		return 0, false
	}
	line := l.near()
	start, _, _ := bytes.Cut(line[:min(len(line), 200)], []byte("--"))
	words := strings.Fields(strings.ToLower(string(start)))
	if len(words) == 0 {
		return 0, false
	}
	kind, mayEnd := skipped, l.atStart || l.place.Column == 1
	switch first := words[0]; {
	case isGo(words) && (mayEnd || l.dialect.IsTSQL()):
		kind, l.dialect, l.text = End, tsql, append(l.text, "go"...)
	case first == "/" && len(words) == 1 && mayEnd && !l.slashDivides(len(line)):
		kind, l.text = End, append(l.text, '/')
	case first == ":r", l.atStart && includesFile(first):
		kind, l.text = Command, append(l.text, line...)
	case first == ":setvar" || first == ":on" || first == ":connect":
		l.dialect = tsql
	case l.place.Column == 1 && l.has("```") && !bytes.Contains(line[3:], []byte("`")): // a fence, pasted from Markdown
	case !l.atStart:
		return 0, false
	case first == "delimiter" && len(words) > 1:
		l.dialect, l.delimiter = mysql, string(bytes.Fields(start)[1])
		if l.delimiter == ";" {
			l.delimiter = ""
		}
	case slices.Contains(reportWords, first):
		for l.more() && bytes.HasSuffix(bytes.TrimSpace(l.restOfLine()), []byte(" -")) { // it goes on in the next line
			l.skipLine()
			l.advance(1)
		}
	case !slices.Contains(remarkWords, first) && first[0] != '.':
		return 0, false
	}
	l.skipLine()
	return kind, true
}

// isGo recognizes the end of a batch, which may have a count.
func isGo(words []string) bool {
	hasCount := len(words) == 2 && words[1][0]-'0' < 10
	return (words[0] == "go" || words[0] == "go;") && (len(words) == 1 || hasCount)
}

func includesFile(word string) bool { return word == "source" || word == ".read" || word[0] == '@' }

var blanksAndComments = lazy.Regexp(`^(\s+|--.*|/\*(?s:.*?)\*/)*`)

// slashDivides reports whether a slash that is alone on a line of n bytes stands between two operands. It does unless
// a statement or a command may follow it.
func (l *lexer) slashDivides(n int) bool {
	if l.atStart || !l.afterOperand() {
		return false
	}
	next := l.ahead[n:]
	next = next[len(blanksAndComments().Find(next)):]
	if len(next) == 0 {
		return false
	}
	switch word := strings.ToLower(string(next[:wordLength(next)])); {
	case next[0] == '@': // a variable, or a file to include
		return joinAhead().Match(lineOf(next))
	case word == "":
		return strings.IndexByte(`/\;!`, next[0]) < 0
	default:
		return word == "case" || !IsVerb(word) && !IsCommand(word)
	}
}

// psqlCommand reads a backslash command. \g and its like end the statement.
func (l *lexer) psqlCommand() Kind {
	l.doubtPassed(l.near(), "this command")
	l.text = append(l.text, l.restOfLine()...)
	l.skipLine()
	words := strings.Fields(strings.ToLower(string(l.text)))
	from := slices.Index(words, "from")
	hasData := words[0] == `\copy` && from > 0 && from+1 < len(words) && strings.HasPrefix(words[from+1], "stdin")
	switch {
	case hasData && !l.skipCopyData():
		return l.broken(endlessCopy)
	case strings.HasPrefix(words[0], `\g`) && !strings.HasPrefix(words[0], `\gete`):
		return End
	}
	return Command
}

const endlessCopy = `the data of this COPY never ends with a line "\."; is the file cut short?`

// skipCopyData reports whether the data has its end.
func (l *lexer) skipCopyData() bool {
	for l.skipPast("\n\\.", nil) {
		if !l.more() || l.ahead[0] <= ' ' {
			return true
		}
	}
	return false
}
