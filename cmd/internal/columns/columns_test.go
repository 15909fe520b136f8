package columns

import (
	"slices"
	"strings"
	"testing"
)

func TestWidthAndPad(t *testing.T) {
	for text, want := range map[string]int{"": 0, "abc": 3, "β": 1, "e\u0301": 1, "注文": 4, "Ａ": 2} {
		if Width(text) != want || Pad(text, 3) != text+strings.Repeat(" ", max(0, 3-want)) {
			t.Errorf("%q: width %d, padded %q", text, Width(text), Pad(text, 3))
		}
	}
}

func TestWrap(t *testing.T) {
	for text, want := range map[string][]string{
		"": nil, "ab cd e": {"ab cd", "e"}, "a toolong b": {"a", "toolong", "b"}, "注文 a": {"注文", "a"},
	} {
		if got := Wrap(strings.Fields(text), 5); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
