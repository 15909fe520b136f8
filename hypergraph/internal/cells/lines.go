// Package cells divides the lines of a text into cells, and says what a cell holds. The readers and the detector of
// formats share it.
package cells

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// IsComment reports whether a line is a comment in any of the formats.
func IsComment(line []byte) bool {
	line = TrimLeft(line)
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("//")) ||
		bytes.HasPrefix(line, []byte("```")))
}

// IsData reports whether a trimmed line is neither blank nor a comment.
func IsData(line []byte) bool { return len(line) > 0 && !IsComment(line) }

// BlankWidth returns the length of the white space that text starts with, or 0.
// Besides ASCII's it knows the no-break and ideographic spaces, and the
// end-of-file mark of DOS.
func BlankWidth(text []byte) int {
	switch c := text[0]; {
	case c <= ' ':
		if c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == 0x1a {
			return 1
		}
	case c == 0xc2 && bytes.HasPrefix(text, []byte("\u00a0")):
		return 2
	case c == 0xe3 && bytes.HasPrefix(text, []byte("\u3000")):
		return 3
	}
	return 0
}

// TrimLeft removes the white space before a text.
func TrimLeft(text []byte) []byte {
	for len(text) > 0 {
		width := BlankWidth(text)
		if width == 0 {
			break
		}
		text = text[width:]
	}
	return text
}

// Trim removes the white space round a text.
func Trim(text []byte) []byte {
	for text = TrimLeft(text); len(text) > 0; {
		last := len(text) - 1
		for last > 0 && !utf8.RuneStart(text[last]) {
			last--
		}
		if BlankWidth(text[last:]) == 0 {
			break
		}
		text = text[:last]
	}
	return text
}

// AllNumbers reports whether a text has digits and nothing else but blanks, dots and signs.
func AllNumbers(text []byte) bool {
	digits := false
	for _, c := range text {
		if c-'0' < 10 {
			digits = true
		} else if c != ' ' && c != '\t' && c != '.' && c != '-' {
			return false
		}
	}
	return digits
}

// IsDigits reports whether a text is digits and nothing else.
func IsDigits(text []byte) bool { return len(text) > 0 && len(bytes.TrimLeft(text, "0123456789")) == 0 }

// IsOneOf reports whether a set holds a byte.
func IsOneOf(c byte, set string) bool { return bytes.IndexByte([]byte(set), c) >= 0 }

// IsMatrixBanner reports whether a line is the first of Matrix Market.
func IsMatrixBanner(line []byte) bool {
	line = TrimLeft(line)
	word := bytes.TrimLeft(line, "%")
	return len(word) < len(line) && len(word) >= 12 && bytes.EqualFold(word[:12], []byte("MatrixMarket"))
}

// IsBinary looks for the magic bytes of files that start like text, and for many control characters.
func IsBinary(text []byte) bool {
	start, controls := text[:min(len(text), 512)], 0
	for _, c := range start {
		if c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	return controls > 2 && controls > len(start)/20 ||
		slices.ContainsFunc([]string{"%!PS", "!<arch>\n", `{\rtf`}, starts)
}
