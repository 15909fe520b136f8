// Package spelling suggests what a mistyped word stands for.
package spelling

import "strings"

// Nearest returns the known word that a mistyped one most likely stands for, or
// "" if none is close.
func Nearest(word string, known []string) string {
	word = strings.ToLower(word)
	bare := strings.TrimLeft(word, "-")
	best, least := "", min(3, len(bare)/4+2)
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		d := distance(word, lower)
		if len(bare) >= 3 && strings.HasPrefix(lower, word) {
			d = min(d, 1)
		}
		if d < least {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts insertions, deletions, changes and swaps of neighbours (the
// optimal string alignment distance), in O(len(a)·len(b)) time. Above 3 it may be too low.
func distance(a, b string) int {
	if len(a) > len(b)+3 || len(b) > len(a)+3 {
		return 4
	}
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
