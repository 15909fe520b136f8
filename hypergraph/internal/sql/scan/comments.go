package scan

// This file reads comments, and tells them from the operators and names that start alike.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/lazy"
)

var (
	// The parameters of the Stack Exchange Data Explorer, such as ##UserId:int?5##.
	explorerParameter = lazy.Regexp(`^##\w+([:?][^#\n]*)?##`)
	// PostgreSQL's operators on JSON, with the start of their path.
	pathOperator = lazy.Regexp(`(?i)^#(>>?|-)\s*(\(*(e?'|array\[|[$:@]\w|\?\s*[=:)]|%[s(])|\w+\.\w+\s*[=:)])`)
	joinAhead    = lazy.Regexp(`(?i)=|\s(from|join)\s`)
	joinWithin   = lazy.Regexp(`(?i)\sjoin\s|\w\.\w+\s*=\s*\w+\.\w`)
	equalsAhead  = lazy.Regexp(`^\s*\w+\.\w+\s*=`)
)

// hash reads a comment of MySQL or BigQuery, an operator of PostgreSQL, a placeholder or a temporary table.
func (l *lexer) hash(second byte) Kind {
	line := l.near()
	if parameter := explorerParameter().Find(line); parameter != nil {
		return l.take(len(parameter), String)
	}
	name := line[:wordLength(line)]
	switch hasName := len(bytes.TrimLeft(name, "#")) > 0; {
	case hasName && l.isTemporary(name):
		return l.word()
	case second == '{', second == '>' && l.previous.Is("<"), !hasName && l.hashIsOperator(line):
		return l.take(1, Symbol)
	}
	return l.lineComment()
}

func (l *lexer) hashIsOperator(line []byte) bool {
	if !l.afterOperand() || l.dialect.QuotesStrings {
		return false
	}
	beside, hasCasts := l.besideOperand(), l.sawCast || bytes.Contains(l.ahead, []byte("::"))
	switch {
	case pathOperator().Match(l.ahead[:min(len(l.ahead), farthest)]):
		return true
	case l.amongColumns:
		return false
	case l.has("#>"), l.has("#-") && !l.has("#--"):
		if !beside {
			l.doubtComment(line, "#", "PostgreSQL")
		}
		return beside
	case !goesOn(line[1:]):
		return false
	case !hasCasts && (beside || numberAhead().Match(line[1:])):
		l.doubtComment(line, "#", "PostgreSQL")
	}
	return hasCasts
}

var beforeTable = strings.Fields("from join into table update insert delete merge using exists references .")

// isTemporary reports whether a word that starts with # stands where a table does, or has done so.
func (l *lexer) isTemporary(word []byte) bool {
	name := strings.ToLower(string(word))
	qualifies := l.at(len(word)) == '.' && isWordByte(l.at(len(word)+1)) && l.place.Line == l.lastLine && !l.afterOperand()
	isDue := l.previous.IsAny(beforeTable...) || l.inFrom && l.previous.Is(",") || qualifies
	if isDue && !l.dialect.QuotesStrings {
		if l.temporaries == nil {
			l.temporaries = map[string]bool{}
		}
		l.temporaries[name] = true
	}
	return l.dialect.bracketedNames || l.temporaries[name]
}

// slash reads a comment or a division. Two slashes are a comment in Snowflake and H2, and a division in DuckDB.
func (l *lexer) slash(second byte) Kind {
	switch second {
	case '*':
		return l.blockComment()
	case '/':
		line := l.near()
		if l.amongColumns || !l.besideOperand() || !goesOn(line[2:]) {
			return l.lineComment()
		}
		if equalsAhead().Match(line[2:]) {
			l.doubtComment(line, "//", "DuckDB")
			return l.lineComment()
		}
	}
	return l.take(1, Symbol)
}

func (l *lexer) doubt(cause string) { l.doubts = append(l.doubts, l.here().Fault(l.name, cause)) }

func (l *lexer) doubtComment(comment []byte, mark, dialect string) {
	if joinAhead().Match(comment) {
		l.doubt("took " + mark + " for the start of a comment; if it is the operator of " + dialect +
			", a join in the rest of the line is missed")
	}
}

// doubtPassed warns if text that gives no tokens has a join.
func (l *lexer) doubtPassed(text []byte, what string) {
	if joinWithin().Match(text) {
		l.doubt("passed over a join in " + what)
	}
}

// Migration tools keep the way back in the same file, after one of these comments.
var (
	downMarks = []string{"+goose down", "+migrate down", "migrate:down", "down migration", "//@undo", "// @undo",
		"!downs", "create above / drop below"}
	upMarks = []string{"+goose up", "+migrate up", "migrate:up", "up migration", "!ups"}
)

func hasMark(line []byte, marks []string) bool {
	line = bytes.TrimSpace(line)
	if len(line) > 80 || !bytes.HasPrefix(line, []byte("--")) && !bytes.HasPrefix(line, []byte("#")) {
		return false
	}
	text := strings.ToLower(strings.Trim(string(line), "-# \t"))
	return slices.ContainsFunc(marks, func(mark string) bool {
		// Options may follow a mark, but after one of plain words it is a sentence.
		return text == mark || strings.HasPrefix(text, mark+" ") && !strings.HasSuffix(mark, " migration")
	})
}

func (l *lexer) lineComment() Kind {
	if l.has("-- MySQL dump") || l.has("-- MariaDB dump") {
		l.dialect = mysql
	}
	for down := hasMark(l.restOfLine(), downMarks); down && l.more() && !hasMark(l.restOfLine(), upMarks); {
		l.skipLine()
		l.advance(1)
	}
	l.skipLine()
	return skipped
}

func (l *lexer) blockComment() Kind {
	if l.has("/*!") {
		inside, _, _ := bytes.Cut(l.near(), []byte("*/"))
		l.doubtPassed(inside, "a comment that MySQL runs")
	}
	if l.has("/*!") && l.at(3)-'0' < 10 || l.has("/*M!") {
		l.dialect = mysql
	}
	if !l.dialect.QuotesStrings {
		if n := nestedLength(l.ahead); n > 0 {
			return l.skip(n)
		}
	}
	l.advance(2)
	if !l.skipPast("*/", nil) {
		return l.broken("this comment is never closed; is the file cut short?")
	}
	return skipped
}

// nestedLength measures the comment that starts a text, if its marks balance within a window, and else returns 0.
func nestedLength(text []byte) int {
	for i, depth := 2, 1; i+1 < min(len(text), window); i++ {
		switch string(text[i : i+2]) {
		case "/*":
			i, depth = i+1, depth+1
		case "*/":
			i, depth = i+1, depth-1
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
