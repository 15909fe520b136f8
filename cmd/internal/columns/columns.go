// Package columns measures, pads and wraps text of fixed pitch.
package columns

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Width returns how many columns of a terminal a text takes.
func Width(text string) (columns int) {
	for _, r := range text {
		switch {
		case r < 0x300:
			columns++
		case unicode.Is(unicode.Mn, r):
		case isWide(r):
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}

// Pad adds spaces to a text up to the given width.
func Pad(text string, columns int) string {
	return text + strings.Repeat(" ", max(0, columns-Width(text)))
}

// Wrap joins words into lines of at most the given width, or of one word.
func Wrap(words []string, columns int) (lines []string) {
	used := 0
	for _, word := range words {
		width := Width(word)
		used += 1 + width
		if lines != nil && used <= columns {
			lines[len(lines)-1] += " " + word
		} else {
			lines, used = append(lines, word), width
		}
	}
	return lines
}
