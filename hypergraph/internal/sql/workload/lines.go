package workload

// This file reads a query a line. A label, such as a count or the name of a database,
// may stand before or after each. The danger is to cut one query of several lines into
// many, so a text without labels counts only if no line can go on from the one before.

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
	"github.com/nestpoint/nestpoint/internal/lazy"
)

const label, number = `[\pL\pN_][\pL\pN_.+-]*`, `-?\d[\d.eE+-]*`

var (
	leadingLabel = lazy.Regexp(`^((?:` + label + ` *(?:\|\|?|[\t,:;#])\s*|` + number + ` +)+)(?i:\(*select\b|with\b)`)
	finalLabel   = lazy.Regexp(`(?:;(?:[\s|,#]*` + label + `)+|(?: *\t+` + label + `)+|(?:\|\|` + number + `)+)$`)
)

const (
	// clauseWords go on with a statement, or start one that is no query.
	clauseWords = "select from where and or not on using join inner left right full cross natural outer group order " +
		"by having limit offset fetch union intersect except minus all distinct as when then else end case in is " +
		"like between exists window qualify into values for option lateral with " +
		"create alter drop insert update delete merge set use declare begin commit go explain prepare exec if print"
	beforeQuery = "( union intersect except minus all distinct as"
)

// line is a line that is not blank and no comment.
type line struct {
	Piece
	isQuery  bool
	labelled bool   // beyond doubt
	bare     []byte // SQL without what may be a label after it
}

func splitLines(text []byte) (pieces []Piece, hasLabels bool) {
	var lines []line
	number, queries, labelled := 0, 0, 0
	for raw := range bytes.Lines(text) {
		number++
		raw = bytes.TrimRight(raw, " \t\r\n")
		if start := bytes.TrimSpace(raw); len(start) == 0 || startsWithAny(start, "--", "#") {
			continue
		}
		l := readLine(raw, number)
		lines = append(lines, l)
		if l.isQuery {
			queries++
		}
		if l.labelled {
			labelled++
		}
		if strays := len(lines) - queries; strays > 2+queries {
			return nil, false
		}
	}
	hasLabels = labelled > 0 && (2*labelled > len(lines) || 2*labelled >= len(lines) && standAlone(lines))
	if !hasLabels && (queries < 2 || queries < len(lines) || !standAlone(lines)) {
		return nil, false
	}
	pieces = make([]Piece, len(lines))
	for i, l := range lines {
		pieces[i] = l.Piece
		if hasLabels || l.labelled {
			pieces[i].Text = l.bare
		}
	}
	return pieces, hasLabels
}

func readLine(raw []byte, number int) line {
	l := line{Piece: newPiece(raw, number, 1)}
	if !startsQuery(raw) {
		label := labelBefore(raw)
		if label == nil || sqlword.Among(firstWord(raw), clauseWords) {
			l.bare = raw
			if sqlword.Among(firstWord(raw), "insert update delete merge") {
				l.bare, _ = cutLabel(raw)
			} else {
				l.Fault = "this file has a query a line, and this line holds none"
			}
			return l
		}
		l.Piece, l.labelled = newPiece(raw[len(label):], number, 1+utf8.RuneCount(label)), true
	}
	var isSure bool
	l.bare, isSure = cutLabel(l.Text)
	l.isQuery = hasOwnFrom(l.bare)
	l.labelled = l.isQuery && (l.labelled || isSure)
	return l
}

func labelBefore(raw []byte) []byte {
	start := raw[:min(len(raw), 200)]
	lower := bytes.ToLower(start)
	if !bytes.Contains(lower, []byte("select")) && !bytes.Contains(lower, []byte("with")) {
		return nil // every input comes here, and most need no pattern compiled
	}
	if match := leadingLabel().FindSubmatch(start); match != nil {
		return match[1]
	}
	return nil
}

func startsQuery(sql []byte) bool {
	return sqlword.Among(firstWord(bytes.TrimLeft(sql, " \t(")), "select with")
}

// cutLabel removes what may be a label after a query. It is not sure if that could also be the query's end.
func cutLabel(sql []byte) (query []byte, isSure bool) {
	tail := max(len(sql)-200, 0)
	separator := bytes.IndexAny(sql[tail:len(sql)-1], ";\t|")
	if separator < 0 {
		return sql, false
	}
	tail += separator
	at := finalLabel().FindIndex(sql[tail:])
	if at == nil {
		return sql, false
	}
	query, label := sql[:tail+at[0]], sql[tail+at[0]:]
	name := bytes.TrimLeft(label, " \t;|,#")
	if sqlword.Among(firstWord(name), clauseWords) {
		return sql, false
	}
	end := lastToken(query)
	isOpen := sqlword.Among(end, clauseWords+" = < > , + - / (") && end != "end"
	isAlias := bytes.Contains(query, append(bytes.Clone(name), '.'))
	return query, label[0] == ';' || !isOpen && !isAlias
}

// hasOwnFrom reports whether a line has a SELECT and then a FROM, and past any WITH items.
func hasOwnFrom(sql []byte) bool {
	if firstWord(bytes.TrimSpace(sql)) == "with" {
		if s, _ := scan.Text(sql, "").Next(); s.Tokens.Find("select") < 0 {
			return false
		}
	}
	lower := bytes.ToLower(sql)
	return bytes.Contains(lower, []byte(" from ")) || bytes.Contains(lower, []byte(" from(")) ||
		bytes.Contains(lower, []byte(")from "))
}

// standAlone reports whether no line can be part of the statement on another.
func standAlone(lines []line) bool {
	for i, l := range lines {
		code, _, _ := bytes.Cut(l.Text, []byte("--"))
		end := lastToken(code)
		if sqlword.Among(end, beforeQuery) || bytes.Count(code, []byte("/*")) != bytes.Count(code, []byte("*/")) ||
			bytes.Contains(code, []byte("{%")) {
			return false
		}
		if l.isQuery {
			if i > 0 && bytes.TrimSpace(l.Text)[0] == '(' && lastToken(lines[i-1].Text) != ";" && !l.labelled {
				return false
			}
			continue
		}
		// A stray line must not look like SQL, nor follow a line that awaits more.
		word := firstWord(l.Text)
		if word == "select" && end == ";" {
			continue
		}
		looksLikeSQL := word == "" || sqlword.Among(word, clauseWords) || end == ";"
		isAwaited := i > 0 && sqlword.Among(lastToken(lines[i-1].Text), clauseWords+" = < > , + - / .")
		if looksLikeSQL || isAwaited {
			return false
		}
	}
	return true
}

// lastToken returns the last word, in lower case, or else the last character.
func lastToken(sql []byte) string {
	sql = bytes.TrimSpace(sql)
	start := len(sql)
	for start > 0 && sqlword.IsByte(sql[start-1]) {
		start--
	}
	if start == len(sql) {
		start = max(start-1, 0)
	}
	return strings.ToLower(string(sql[start:]))
}
