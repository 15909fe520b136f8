// Package textio turns the bytes of a file as people save it into UTF-8 text
// with plain newlines: it undoes compression, encodings and line endings, in
// one place for every reader.
package textio

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// DefaultMaxBytes is the default limit on the size of an input after decompression.
const DefaultMaxBytes = 16 << 30

// HeadSize is how much of an input Head shows at most.
const HeadSize = 1 << 16

// Reader is decoded text. Its errors have no place; the caller adds one.
type Reader struct {
	// Compression and Encoding name what was undone, or are empty. Encoding
	// becomes Legacy when the first byte that is not UTF-8 has been decoded.
	Compression, Encoding string

	source  io.Reader
	release func()
	raw     []byte // read but not yet decoded: at most the start of one character
	text    []byte // decoded but not yet returned
	spare   []byte // takes turns with raw, so that text stays valid
	afterCR bool
	err     error
}

// Legacy is the encoding assumed for bytes that are not UTF-8.
const Legacy = "Windows-1252"

// Open decodes r, unless it is a *Reader already. More than maxBytes after
// decompression is an error; 0 stands for DefaultMaxBytes.
func Open(r io.Reader, maxBytes int64) *Reader {
	if decoded, ok := r.(*Reader); ok {
		return decoded
	}
	if maxBytes <= 0 {
		maxBytes = DefaultMaxBytes
	}
	t := &Reader{raw: make([]byte, 0, 4096)}
	plain, err := t.decompress(bufio.NewReader(r))
	t.err = err
	if err == nil {
		t.source, t.err = t.transcode(bufio.NewReader(&limited{plain, maxBytes, maxBytes}))
	}
	return t
}

// Decoded wraps text that needs no decoding, so that Open leaves it alone.
func Decoded(r io.Reader) *Reader { return &Reader{source: r, raw: make([]byte, 0, 4096)} }

// Close frees the decompressor. It does not close the underlying reader.
func (t *Reader) Close() {
	if t.release != nil {
		t.release()
		t.release = nil
	}
}

// Head returns the start of the text without consuming it, and whether that is
// all of it. It reads until it has HeadSize bytes or enough says so.
func (t *Reader) Head(enough func(head []byte) bool) (head []byte, whole bool, err error) {
	head = bytes.Clone(t.text)
	for len(head) < HeadSize && t.err == nil && (enough == nil || !enough(head)) {
		t.decode()
		head = append(head, t.text...)
	}
	t.text = head
	if t.err != nil && t.err != io.EOF {
		return head, false, t.err
	}
	return head, t.err == io.EOF, nil
}

// Discard consumes n bytes of what Head returned.
func (t *Reader) Discard(n int) { t.text = t.text[n:] }

func (t *Reader) Read(p []byte) (int, error) {
	for len(t.text) == 0 {
		if t.err != nil {
			return 0, t.err
		}
		t.decode()
	}
	n := copy(p, t.text)
	t.text = t.text[n:]
	return n, nil
}

var byteOrderMark = []byte("\ufeff")

// decode replaces t.text with the next piece.
func (t *Reader) decode() {
	n, err := t.source.Read(t.raw[len(t.raw):cap(t.raw)])
	piece := t.raw[:len(t.raw)+n]
	end := len(piece)
	t.err = err
	if err == nil { // a character that is cut off waits for the next piece
		for back := 1; back < utf8.UTFMax && back <= len(piece); back++ {
			if start := len(piece) - back; utf8.RuneStart(piece[start]) {
				if !utf8.FullRune(piece[start:]) {
					end = start
				}
				break
			}
		}
	}
	// Most inputs are tiny, so the buffers start small.
	if size := min(4*len(piece), 1<<18); size > cap(t.spare) || cap(t.spare) < 4096 {
		t.spare = make([]byte, 0, max(size, 4096))
	}
	t.raw, t.spare = append(t.spare[:0], piece[end:]...), t.raw
	t.text = piece[:end]
	if !utf8.Valid(t.text) {
		t.text = t.fromLegacy(t.text)
	}
	if bytes.Contains(t.text, byteOrderMark) { // at the start, or where files were joined
		t.text = bytes.ReplaceAll(t.text, byteOrderMark, nil)
	}
	if t.afterCR || bytes.IndexByte(t.text, '\r') >= 0 {
		t.text = t.plainNewlines(t.text)
	}
}

func (t *Reader) fromLegacy(text []byte) []byte {
	t.Encoding = Legacy
	out := make([]byte, 0, len(text)+len(text)/4)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
			if r == utf8.RuneError {
				r = rune(text[0]) // keep the five unassigned bytes apart
			}
		}
		out, text = utf8.AppendRune(out, r), text[size:]
	}
	return out
}

// plainNewlines turns CR, CR LF and CR CR LF into LF, in place.
func (t *Reader) plainNewlines(text []byte) []byte {
	out := text[:0]
	for i, c := range text {
		switch {
		case c == '\r' && t.afterCR && i+1 < len(text) && text[i+1] == '\n':
		case c == '\r':
			out = append(out, '\n')
		case c != '\n' || !t.afterCR:
			out = append(out, c)
		}
		t.afterCR = c == '\r'
	}
	return out
}
