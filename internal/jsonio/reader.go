// Package jsonio reads and writes JSON as a stream. Unlike encoding/json it
// holds one token in memory rather than one document, allocates nothing per
// token, and gives the line and column of an error.
package jsonio

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"strconv"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/internal/textio"
)

// End is what Peek returns at the end of the input and after an error.
const End = -1

// Reader pulls JSON values from a stream. After the first error every method
// returns a zero value and every loop ends; Err tells the error.
type Reader struct {
	// MaxDepth bounds the nesting of arrays and objects.
	MaxDepth int

	// NonFinite admits NaN, Infinity and -Infinity, which Python writes.
	NonFinite bool

	r            io.Reader
	name         string
	buf          []byte
	at, token    int // the next byte, and the start of the last token
	counted      int // the byte that line and column are of
	line, column int
	depth        int
	key          []byte
	eof          bool
	err          error
}

// NewReader returns a reader whose errors call r by the given name.
func NewReader(r io.Reader, name string) *Reader {
	buf := make([]byte, 0, 1<<14)
	return &Reader{MaxDepth: textio.DefaultMaxDepth, r: r, name: name, buf: buf, line: 1, column: 1}
}

// NewTextReader returns a reader of text, which it does not copy.
func NewTextReader(text []byte) *Reader {
	return &Reader{MaxDepth: textio.DefaultMaxDepth, buf: text, eof: true, line: 1, column: 1}
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Fail records an error at the last token, unless there is one already.
func (r *Reader) Fail(cause string) {
	if r.err == nil {
		line, column := r.position(r.token)
		r.stop(&textio.Error{Name: r.name, Line: line, Column: column, Cause: cause})
	}
}

func (r *Reader) stop(err error) {
	r.err, r.eof = err, true
	r.buf, r.at, r.token, r.counted = nil, 0, 0, 0
}

// Line returns the line of the last token, unless there was an error.
func (r *Reader) Line() int {
	line, _ := r.position(r.token)
	return line
}

// position counts on from its last call, so that each byte is counted once.
func (r *Reader) position(at int) (line, column int) {
	passed := r.buf[r.counted:at]
	if last := bytes.LastIndexByte(passed, '\n'); last >= 0 {
		r.line, r.column, passed = r.line+bytes.Count(passed, []byte{'\n'}), 1, passed[last+1:]
	}
	r.column, r.counted = r.column+utf8.RuneCount(passed), at
	return r.line, r.column
}

// fill reads more, keeping the last token, and reports whether there was more.
func (r *Reader) fill() bool {
	for !r.eof {
		r.position(r.token)
		kept := r.buf[r.token:]
		if len(kept) > cap(r.buf)/2 {
			r.buf = make([]byte, 0, 2*cap(r.buf))
		}
		if r.token > 0 || len(r.buf) == 0 {
			r.buf = append(r.buf[:0], kept...)
		}
		r.at, r.token, r.counted = r.at-r.token, 0, 0
		n, err := r.r.Read(r.buf[len(r.buf):cap(r.buf)])
		r.buf = r.buf[:len(r.buf)+n]
		r.eof = err != nil
		if r.eof && err != io.EOF {
			line, column := r.position(len(r.buf))
			r.stop(textio.ReadFailure(r.name, line, column, err))
			return false
		}
		if n > 0 {
			return true
		}
	}
	return false
}

// Peek returns the first byte of the next token, or End.
func (r *Reader) Peek() int {
	for {
		for ; r.at < len(r.buf); r.at++ {
			if c := r.buf[r.at]; !isSpace(c) {
				r.token = r.at
				return int(c)
			}
		}
		r.token = r.at
		if !r.fill() {
			return End
		}
	}
}

// Expected records that the next token is not what was wanted.
func (r *Reader) Expected(what string) {
	if r.Peek() == End {
		r.Fail("expected " + what + ", but the file ends here")
		return
	}
	found, _ := utf8.DecodeRune(r.buf[r.at:])
	r.Fail(fmt.Sprintf("expected %s, found %q", what, string(found)))
}

func (r *Reader) accept(c byte) bool {
	if r.Peek() != int(c) {
		return false
	}
	r.at++
	return true
}

// enter reads an opening bracket and reports whether an element follows.
func (r *Reader) enter(open, close byte, what string) bool {
	if !r.accept(open) {
		r.Expected(what)
		return false
	}
	if r.accept(close) {
		return false
	}
	r.depth++
	if r.depth > r.MaxDepth {
		r.Fail(textio.TooDeep(r.MaxDepth))
	}
	return r.err == nil
}

// next reads what follows an element and reports whether another one does.
func (r *Reader) next(close byte) bool {
	if r.accept(',') {
		return true
	}
	r.depth--
	if !r.accept(close) {
		r.Expected(`"," or "` + string(rune(close)) + `"`)
	}
	return false
}

// Array yields the index of each element. The loop must read or skip it.
func (r *Reader) Array() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, r.enter('[', ']', "an array"); more && yield(i); i++ {
			more = r.next(']')
		}
	}
}

// Object yields each key. The loop must read or skip its value. The key is
// valid until another key is read.
func (r *Reader) Object() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for more := r.enter('{', '}', "an object"); more && r.readKey() && yield(r.key); {
			more = r.next('}')
		}
	}
}

func (r *Reader) readKey() bool {
	r.key = append(r.key[:0], r.String()...)
	if !r.accept(':') {
		r.Expected(`":"`)
	}
	return r.err == nil
}

// String reads a string. The bytes are valid until the next call.
func (r *Reader) String() []byte {
	if !r.accept('"') {
		r.Expected("a string")
		return nil
	}
	escapes, escaped := false, false
	for r.at < len(r.buf) || r.fill() {
		buf := r.buf
		for at := r.at; at < len(buf); at++ {
			switch c := buf[at]; {
			case escaped:
				escaped = false
			case c > '\\': // most bytes, in one test
			case c == '\\':
				escapes, escaped = true, true
			case c < ' ':
				r.Fail("this string is not closed on its line, or holds a control character")
				return nil
			case c == '"' && !escapes:
				r.at = at + 1
				return buf[r.token+1 : at]
			case c == '"':
				r.at = at + 1
				var s string
				if json.Unmarshal(buf[r.token:r.at], &s) != nil {
					r.Fail("this string has an invalid escape")
				}
				return []byte(s)
			}
		}
		r.at = len(buf)
	}
	r.Fail("the file ends inside this string")
	return nil
}

// Literal reads a number, true, false or null, and returns its text, which is
// valid until the next call.
func (r *Reader) Literal(what string) []byte {
	r.Peek()
	for r.at < len(r.buf) || r.fill() {
		if !inLiteral(r.buf[r.at]) {
			break
		}
		r.at++
	}
	text := r.buf[r.token:r.at]
	if len(text) == 0 {
		r.Expected(what)
	} else if !json.Valid(text) && !(r.NonFinite && isNonFinite(text)) {
		r.Fail(fmt.Sprintf("expected %s, found %s", what, textio.Excerpt(text)))
		return nil
	}
	return text
}

func isNonFinite(text []byte) bool {
	return string(text) == "NaN" || string(text) == "Infinity" || string(text) == "-Infinity"
}

// Int reads a whole number.
func (r *Reader) Int() int64 {
	text := r.Literal("a whole number")
	n, err := strconv.ParseInt(string(text), 10, 64)
	if err != nil {
		r.Fail("expected a whole number, found " + textio.Excerpt(text))
	}
	return n
}

// Bool reads true or false.
func (r *Reader) Bool() bool {
	text := r.Literal("true or false")
	if string(text) != "true" && string(text) != "false" {
		r.Fail("expected true or false, found " + textio.Excerpt(text))
	}
	return string(text) == "true"
}

// Skip reads any value. It does not recurse, so no MaxDepth can overflow the stack.
func (r *Reader) Skip() {
	var open []byte // the closing bracket of each array and object that it is in
	for {
		if bracket, entered := r.skipOrEnter(); entered {
			open = append(open, bracket)
		} else {
			for len(open) > 0 && !r.next(open[len(open)-1]) {
				open = open[:len(open)-1]
			}
		}
		if len(open) == 0 || r.err != nil {
			return
		}
		if open[len(open)-1] == '}' {
			r.readKey()
		}
	}
}

// Raw reads any value, and returns its text.
func (r *Reader) Raw() []byte {
	r.Peek()
	// What is read ahead goes on with what is yet to come.
	text, source := bytes.NewBuffer(bytes.Clone(r.buf[r.at:])), r.r
	r.r = io.TeeReader(source, text)
	r.Skip()
	r.r = source
	return text.Bytes()[:text.Len()-(len(r.buf)-r.at)]
}

// skipOrEnter reads a whole value, or only the opening bracket of one that has elements.
func (r *Reader) skipOrEnter() (close byte, entered bool) {
	switch r.Peek() {
	case '[':
		return ']', r.enter('[', ']', "an array")
	case '{':
		return '}', r.enter('{', '}', "an object")
	case '"':
		r.String()
	default:
		r.Literal("a value")
	}
	return 0, false
}

// isSpace rejects most bytes by its first test.
func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

// inLiteral reports whether c may be part of a number or a word.
func inLiteral(c byte) bool {
	return '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '-' || c == '+' || c == '.'
}
