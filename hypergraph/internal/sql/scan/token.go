// Package scan divides SQL into statements and tokens, for schemas and queries alike, without being told its dialect.
// It streams, and drops the rows of data.
package scan

import (
	"slices"
	"strings"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds. The zero Token is an End.
const (
	End     Kind = iota // of the statement or the input
	Word                // a keyword or a bare name; also @variable and #temporary
	Quoted              // a name in double quotes, backticks or brackets
	String              // in single quotes or dollar quotes
	Number              // digits
	Symbol              // one character
	Command             // a whole line for the client, such as \i file
	Broken              // what could not be read; Text says why
)

// Token is one token. Text is without quotes.
type Token struct {
	Text string
	Place
	Kind       Kind
	Quote      byte // that opens a Quoted
	StartsLine bool
	Joined     bool // to the token before, with no space
}

// Is reports whether t is a keyword or symbol, in any case.
func (t Token) Is(word string) bool {
	return len(word) == len(t.Text) && (t.Kind == Word || t.Kind == Symbol) && strings.EqualFold(word, t.Text)
}

// IsAny is Is for one of several.
func (t Token) IsAny(words ...string) bool {
	if t.Kind != Word && t.Kind != Symbol {
		return false
	}
	for _, word := range words {
		if len(word) == len(t.Text) && strings.EqualFold(word, t.Text) {
			return true
		}
	}
	return false
}

// IsName reports whether t can be a name. SQLite takes a string for one.
func (t Token) IsName() bool { return t.Kind == Word || t.Kind == Quoted || t.Kind == String }

// Name returns the name that t stands for: a bare one is folded to lower case.
func (t Token) Name() string {
	if t.Kind == Word {
		return strings.ToLower(t.Text)
	}
	return t.Text
}

// Tokens is a statement, or what is left of one.
type Tokens []Token

// At returns token i, or an End.
func (ts Tokens) At(i int) Token {
	if i < 0 || i >= len(ts) {
		return Token{}
	}
	return ts[i]
}

// SQL writes the tokens as one line that has the same structure. A string loses its backslashes.
func (ts Tokens) SQL() string {
	var text strings.Builder
	for _, t := range ts {
		if !t.Joined && text.Len() > 0 {
			text.WriteByte(' ')
		}
		switch {
		case t.Kind == String:
			text.WriteString("'" + strings.ReplaceAll(strings.ReplaceAll(t.Text, "'", "''"), `\`, "") + "'")
		case t.Kind == Quoted && t.Quote == '[':
			text.WriteString("[" + strings.ReplaceAll(t.Text, "]", "]]") + "]")
		case t.Kind == Quoted:
			quote := string(t.Quote)
			text.WriteString(quote + strings.ReplaceAll(t.Text, quote, quote+quote) + quote)
		default:
			text.WriteString(t.Text)
		}
	}
	return text.String()
}

// StartsWith reports whether the tokens start with the given sequence of keywords.
func (ts Tokens) StartsWith(words ...string) bool {
	for i, word := range words {
		if !ts.At(i).Is(word) {
			return false
		}
	}
	return true
}

// Accept consumes a sequence of keywords if all of it is there.
func (ts *Tokens) Accept(words ...string) bool {
	found := ts.StartsWith(words...)
	if found {
		*ts = (*ts)[len(words):]
	}
	return found
}

// AcceptAny consumes one of the given keywords.
func (ts *Tokens) AcceptAny(words ...string) bool {
	found := ts.At(0).IsAny(words...)
	if found {
		*ts = (*ts)[1:]
	}
	return found
}

// Nesting returns 1 for an opening bracket, -1 for a closing one, and else 0.
func (t Token) Nesting() int {
	if t.Kind == Symbol {
		switch t.Text {
		case "(", "[":
			return 1
		case ")", "]":
			return -1
		}
	}
	return 0
}

// Find returns the place of the first of the keywords outside brackets, or -1.
func (ts Tokens) Find(words ...string) int {
	depth := 0
	for i, t := range ts {
		depth += t.Nesting()
		if depth == 0 && t.IsAny(words...) {
			return i
		}
	}
	return -1
}

// Has reports whether one of the keywords is there, within brackets or not.
func (ts Tokens) Has(words ...string) bool { return ts.Index(words...) >= 0 }

// Index is Find for a keyword that may be within brackets.
func (ts Tokens) Index(words ...string) int {
	return slices.IndexFunc(ts, func(t Token) bool { return t.IsAny(words...) })
}

// Group consumes a group in parentheses and returns its inside.
func (ts *Tokens) Group() (inside Tokens, ok bool) {
	if !ts.At(0).Is("(") {
		return nil, false
	}
	end := ts.Find(")")
	if end < 0 {
		return nil, false
	}
	inside, *ts = (*ts)[1:end], (*ts)[end+1:]
	return inside, true
}

// Split divides the tokens at the commas outside brackets, and drops empty parts.
func (ts Tokens) Split() (parts []Tokens) {
	for len(ts) > 0 {
		end := ts.Find(",")
		if end < 0 {
			return append(parts, ts)
		}
		if end > 0 {
			parts = append(parts, ts[:end])
		}
		ts = ts[end+1:]
	}
	return parts
}

// Created returns the tokens after CREATE and its modifiers, from the kind of
// object on, and whether the object is temporary.
func (ts Tokens) Created() (rest Tokens, temporary bool) {
	for i := 1; i < min(len(ts), FarthestObject); i++ {
		if ts[i].IsObject() {
			return ts[i:], temporary
		}
		temporary = temporary || ts[i].IsAny("temp", "temporary") && !ts[i-1].Is("global")
	}
	return nil, false
}

// FarthestObject bounds the modifiers between CREATE and the kind of object.
const FarthestObject = 30

// IsObject reports whether t names a kind of thing that can be created.
func (t Token) IsObject() bool { return t.IsAny(objectWords...) }

// IsRoutine reports whether t names a kind of thing that has a body of statements.
func (t Token) IsRoutine() bool {
	return t.IsAny("function", "procedure", "proc", "trigger", "package", "event")
}

var objectWords = strings.Fields(`table view index function procedure proc trigger package event type schema database
	sequence domain extension role user rule policy publication subscription server synonym statistics cast aggregate
	operator collation language tablespace login macro stream`)

// Starters begin a statement, also where no semicolon came before.
const Starters = `select with insert update delete merge create alter drop declare set exec execute print if else
	while begin end return go truncate use raiserror throw open close fetch deallocate commit rollback grant revoke
	deny break continue waitfor dbcc explain prepare analyze call`

var verbs = strings.Fields(Starters + ` start savepoint release abort comment pragma vacuum reindex cluster refresh
	show describe desc summarize copy load unload install attach detach export import checkpoint lock unlock listen
	unlisten notify discard reset do flush optimize repair check kill handler cache uncache msck add put get list ls
	remove undrop rename connect conn disconnect whenever exit quit var variable values table reassign security move
	assert raise let for loop elsif elseif exception when case null save goto backup restore bulk enable disable
	audit noaudit purge from checksum flashback help replace`)

// IsVerb reports whether a word in lower case begins a statement that we know.
func IsVerb(word string) bool { return slices.Contains(verbs, word) }
