package scan

// This file splits tokens into statements.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/textio"
)

// Statement is the tokens of one statement, without its terminator. Of the rows of an INSERT it has the first, and
// those with a query, and their strings are empty.
type Statement struct {
	Tokens  Tokens
	Dialect // as the text has shown it so far
	Doubts  []*textio.Error

	Terminated bool // it has a terminator, or needs none
	Unfinished bool // the input ends within it
	IsRoutine  bool // it has a body of statements, with an End for each of their semicolons
	TooLong    bool // its last token is a Broken one, which stands for all the rest
}

// Statements is a source of statements: a Scanner, or a Tape.
type Statements interface {
	// Next returns the next statement, or false at the end or after an error.
	Next() (Statement, bool)
	// Err returns the error of the reader, if any. A fault in the text is a Broken token instead.
	Err() error
}

// Scanner reads the statements of decoded text.
type Scanner struct {
	lexer
	tokens  Tokens
	carried Tokens // the start of the next statement
	depth   int    // of brackets

	object      Token // the word for what the statement creates or alters
	row         int   // where a row of data starts in tokens, with its comma, while it can be dropped
	afterValues bool
}

// maxTokens bounds the memory that one statement takes.
const maxTokens = 1 << 20

// NewScanner returns a scanner of a stream. name is used in errors.
func NewScanner(r io.Reader, name string) *Scanner {
	return &Scanner{lexer: lexer{input: input{r: r, name: name, place: Place{1, 1}}}}
}

// Text returns a scanner of a text in memory.
func Text(text []byte, name string) *Scanner {
	s := NewScanner(nil, name)
	s.ahead, s.eof = text, true
	return s
}

// Err returns the error of the reader, if any.
func (s *Scanner) Err() error { return s.err }

// Next returns the next statement, or false at the end or after an error. Only one that has doubts can lack tokens.
func (s *Scanner) Next() (Statement, bool) {
	for {
		statement, end := s.statement()
		statement.Tokens, statement.Dialect = slices.Clone(s.tokens), s.dialect
		statement.Doubts, s.doubts = s.doubts, nil
		statement.TooLong = len(s.tokens) > maxTokens
		statement.Terminated = statement.Terminated || end.Text != ""
		statement.Unfinished = end.Text == "" && s.carried == nil
		isEmpty := len(s.tokens) == 0 && statement.Doubts == nil
		if !isEmpty || statement.Unfinished {
			return statement, !isEmpty && s.err == nil
		}
	}
}

// statement reads up to a terminator, which it returns, or the start of another statement.
func (s *Scanner) statement() (statement Statement, end Token) {
	s.begin()
	for s.object.Kind == End || !s.object.IsRoutine() {
		t := s.next()
		switch {
		case t.Kind == End:
			s.skipDataAfter(t)
			return statement, t
		case t.Kind == Command && len(s.tokens) == 0:
			s.keep(t)
			return statement, t
		case t.Kind == Command:
		case t.Kind == Word && len(s.tokens) > 0 && s.carry(t):
			return statement, Token{}
		default:
			s.add(t)
		}
	}
	return Statement{IsRoutine: true, Terminated: true}, s.routineBody()
}

func (s *Scanner) begin() {
	s.tokens, s.depth, s.object, s.row, s.afterValues = s.tokens[:0], 0, Token{}, 0, false
	s.position = position{atStart: true}
	for _, t := range s.carried {
		s.add(t)
	}
	s.carried = nil
}

func (s *Scanner) skipDataAfter(terminator Token) {
	if s.tokens.At(0).Is("copy") && s.tokens.Find("stdin") > 0 && !s.skipCopyData() {
		s.keep(Token{Kind: Broken, Text: endlessCopy, Place: Place{terminator.Line, 1}})
	}
}

func (s *Scanner) keep(t Token) {
	s.previous = t
	if len(s.tokens) == maxTokens {
		t.Kind, t.Text = Broken, fmt.Sprintf("this statement has more than %d tokens", maxTokens)
	}
	if len(s.tokens) <= maxTokens {
		s.tokens = append(s.tokens, t)
	}
}

// The settings of SQL*Plus end with their line.
var settingWords = strings.Fields("set conn connect whenever show break var variable")

// add makes a token part of the statement, and tells the lexer where the next one stands.
func (s *Scanner) add(t Token) {
	s.hasOptions = s.hasOptions || s.previous.Is("options") && t.Is("(")
	s.keep(t)
	s.depth += t.Nesting()
	if s.afterValues {
		s.dropRow(t)
		return
	}
	first := s.tokens[0]
	if t.Kind == Word {
		s.noteWord(first, t)
	}
	s.atStart = first.IsAny(settingWords...) && !t.IsAny(",", "=")
	columnDepth := 0
	if first.Is("create") {
		columnDepth = 1
	}
	s.amongColumns = s.inTable && s.depth == columnDepth && !t.IsAny("table", "references")
}

func (s *Scanner) noteWord(first, t Token) {
	switch {
	case t.IsAny("from", "where", "select", "group", "order"):
		s.inFrom, s.inTable = t.Is("from"), s.inTable && !t.Is("select")
	case t.Is("values") && s.depth == 0 && first.IsAny("insert", "replace"):
		s.afterValues = !s.tokens.At(2).IsAny("sqlite_master", "sqlite_schema") // where a dump puts a virtual table
		s.inData = s.afterValues
	case s.object.Kind == End && len(s.tokens) <= FarthestObject && first.IsAny("create", "alter") && t.IsObject():
		s.object, s.inTable = t, t.Is("table")
	}
}

// dropRow forgets a row of data that a token ends, so that an INSERT of any length takes little memory.
func (s *Scanner) dropRow(t Token) {
	switch {
	case t.Kind == Broken, t.Is("select"):
		s.row = 0
	case s.depth > 0:
	case t.Is(","):
		s.row = len(s.tokens) - 1
	case t.Is(")") && s.row > 0:
		s.tokens, s.row = s.tokens[:s.row], 0
	case t.Kind == Word && !t.Is("row"): // a clause follows the rows
		s.row, s.afterValues, s.inData = 0, false, false
	}
}

// carry reports whether a word, or the one before it, starts another statement though no terminator came. If so it
// saves that start.
func (s *Scanner) carry(t Token) bool {
	switch isCreate := t.Is("create"); {
	case s.depth > 0 && !(isCreate && t.StartsLine):
		return false
	case len(s.tokens) > 1 && s.verbStartsStatement(t):
		s.tokens, s.carried = s.tokens[:len(s.tokens)-1], Tokens{s.previous, t}
	case s.mentionsStatements() && !(s.startsLineInBatch(t) && !s.previous.IsAny(",", "grant", "deny")):
		return false
	case isCreate || s.startsStatement(t):
		s.carried = Tokens{t}
	}
	return s.carried != nil
}

func (s *Scanner) startsLineInBatch(t Token) bool {
	return t.StartsLine && s.dialect.optionalTerminators
}

// mentionsStatements reports whether this statement may name others without making them, as GRANT CREATE TABLE does.
func (s *Scanner) mentionsStatements() bool {
	return s.tokens[0].IsAny("grant", "revoke", "deny", "audit", "noaudit", "show", "comment") ||
		s.tokens[0].Is("alter") && !s.tokens.At(1).Is("table")
}

// verbStartsStatement recognizes ALTER TABLE, DROP INDEX and their like by their second word.
func (s *Scanner) verbStartsStatement(object Token) bool {
	verb := s.previous
	switch {
	case object.Is("table") && verb.IsAny("alter", "drop", "rename", "create"):
		isCreateOrAlter := len(s.tokens) == 3 && s.tokens.StartsWith("create", "or")
		return !isCreateOrAlter && (!s.mentionsStatements() || s.startsLineInBatch(verb))
	case object.Is("index") && verb.IsAny("alter", "drop"): // which is also an action of MySQL's ALTER TABLE
		return !s.mentionsStatements() && (!s.tokens[0].Is("alter") || s.startsLineInBatch(verb))
	}
	return false
}

// These words, first on a line, start a statement where terminators are optional.
var starterWords = strings.Fields("insert print grant declare use if else end begin raiserror truncate")

func (s *Scanner) startsStatement(t Token) bool {
	first := s.tokens[0]
	switch {
	case t.IsAny("exec", "execute"):
		isQuery := first.IsAny("select", "with", "(", "explain") && !s.dialect.optionalTerminators
		mayHoldIt := first.IsAny("create", "alter", "drop", "set", "select", "with", "do")
		return !isQuery && (t.StartsLine || !mayHoldIt)
	case !t.StartsLine:
		return false
	case t.IsAny("select", "with", "grant", "insert", "rename") &&
		(first.IsAny(settingWords...) || first.IsAny("use", "declare", "print", "begin")):
		return true
	}
	holdsQuery := first.IsAny("select", "with") || s.object.Is("view")
	return s.dialect.optionalTerminators && t.IsAny(starterWords...) && !holdsQuery
}

// NextBatch returns the statements up to the next terminator as one, without the commands of the client, and whether
// more may follow. Where terminators are left out, a parser that knows the grammar divides them better.
func NextBatch(source Statements) (batch Statement, more bool) {
	for s, ok := source.Next(); ok; s, ok = source.Next() {
		batch.Dialect, batch.Doubts = s.Dialect, append(batch.Doubts, s.Doubts...)
		switch {
		case s.Tokens.At(0).Kind == Command:
		case batch.Tokens == nil: // this spares most batches a copy
			batch.Tokens = s.Tokens
		default:
			batch.Tokens = append(batch.Tokens, s.Tokens...)
		}
		if s.Terminated {
			return batch, true
		}
	}
	return batch, false
}
