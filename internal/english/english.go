// Package english writes numbers for messages.
package english

import (
	"fmt"
	"strings"
)

// Plural returns a count and its noun: "1 edge", "2 vertices", "1,000 edges".
func Plural[N int | int32 | int64 | uint64](n N, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	case strings.HasSuffix(noun, "ry"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return Thousands(fmt.Sprint(n)) + " " + noun
}

// Thousands puts commas into a string of digits, which may have a minus sign.
func Thousands(number string) string {
	var b strings.Builder
	digits, negative := strings.CutPrefix(number, "-")
	if negative {
		b.WriteByte('-')
	}
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteByte(digits[i])
	}
	return b.String()
}
