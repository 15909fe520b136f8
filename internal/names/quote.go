package names

import (
	"strconv"
	"unicode"
	"unicode/utf8"
)

// Quote returns a name as it appears in a line of names separated by spaces:
// bare where that is unambiguous, else in double quotes with backslash
// escapes. The result never holds a control character, so it is also safe to
// show on a terminal.
func Quote(name string) string {
	if name == "" || name == "|" || name == "+" {
		return strconv.Quote(name)
	}
	for _, r := range name {
		if r == ' ' || r == '"' || r == utf8.RuneError || !unicode.IsPrint(r) {
			return strconv.Quote(name)
		}
	}
	return name
}

// Printable returns text as it is, unless it holds a character that a terminal
// would not show: then it is quoted.
func Printable(text string) string {
	for _, r := range text {
		if r == utf8.RuneError || !unicode.IsGraphic(r) {
			return strconv.Quote(text)
		}
	}
	return text
}
