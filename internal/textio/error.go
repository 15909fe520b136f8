package textio

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// Error is a fault in an input, or a remark on it, with its place.
// It is public as format.Error.
type Error struct {
	Name   string // of the file
	Line   int    // from 1; 0 for the whole file
	Column int    // in characters, from 1; 0 for the whole line
	Cause  string

	failure error
}

// ReadFailure returns the error of a reader at the place that the text has come to.
func ReadFailure(name string, line, column int, err error) *Error {
	return &Error{Name: name, Line: line, Column: column, Cause: err.Error(), failure: err}
}

// Unwrap returns the error of the reader or its context, if that is the cause.
func (e *Error) Unwrap() error { return e.failure }

// Error returns "name:line:column: cause".
func (e *Error) Error() string {
	place := e.Name
	if e.Line > 0 {
		place += ":" + strconv.Itoa(e.Line)
		if e.Column > 0 {
			place += ":" + strconv.Itoa(e.Column)
		}
	}
	return place + ": " + e.Cause
}

// Empty is the error of any reader whose input has no other fault than that there is nothing in it.
type Empty string

func (e Empty) Error() string { return string(e) }

// IsEmpty reports whether err is or wraps an [Empty].
func IsEmpty(err error) bool {
	_, empty := errors.AsType[Empty](err)
	return empty
}

// Excerpt quotes a piece of input for a message, shortened if it is long.
func Excerpt[T string | []byte](text T) string {
	const most = 40
	if len(text) <= most {
		return strconv.Quote(string(text))
	}
	end := most
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(string(text[:end])) + "…"
}

// DefaultMaxDepth is the default limit on nested brackets.
const DefaultMaxDepth = 200

// HighestMaxDepth is a nesting that a recursive reader has the stack for.
const HighestMaxDepth = 100_000

// TooDeep is the cause of an error for brackets nested beyond the limit.
func TooDeep(limit int) string {
	cause := fmt.Sprintf("brackets are nested more than %d deep", limit)
	if limit == HighestMaxDepth {
		return cause
	}
	return cause + " (`Options.MaxDepth` raises the limit)"
}
