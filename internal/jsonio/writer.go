package jsonio

import (
	"io"
	"unicode/utf8"
)

// Writer buffers JSON text. It keeps the first error for Flush.
type Writer struct {
	w   io.Writer
	buf []byte
	err error
}

// NewWriter returns a writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{w: w} }

// Raw writes text as it is.
func (w *Writer) Raw(text string) { w.buf = append(w.buf, text...) }

// Pass writes a long text as it is, without a copy.
func (w *Writer) Pass(text []byte) {
	if w.Flush() == nil {
		_, w.err = w.w.Write(text)
	}
}

// String writes a JSON string.
func (w *Writer) String(s string) {
	w.buf = AppendString(w.buf, s)
	if len(w.buf) >= 1<<16 {
		w.Flush()
	}
}

// Flush writes what is buffered and returns the first error so far.
func (w *Writer) Flush() error {
	if w.err == nil {
		_, w.err = w.w.Write(w.buf)
	}
	w.buf = w.buf[:0]
	return w.err
}

// AppendString appends s as a JSON string. Bytes that are not UTF-8 become U+FFFD.
func AppendString(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	plain := 0
	for plain < len(s) && isPlain[s[plain]] {
		plain++
	}
	dst = append(dst, s[:plain]...)
	for _, r := range s[plain:] {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, '\\', 'n')
		case isInvisible(r):
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

// isPlain tells which bytes are ASCII that stands for itself in a string.
var isPlain = func() (plain [256]bool) {
	for c := ' '; c <= '~'; c++ {
		plain[c] = c != '"' && c != '\\'
	}
	return plain
}()

// isInvisible reports whether r is a control character, a line or paragraph
// separator or a byte order mark, which terminals and editors act on.
func isInvisible(r rune) bool {
	return r < ' ' || 0x7f <= r && r < 0xa0 || r == 0x2028 || r == 0x2029 || r == 0xfeff
}
