package english

import "testing"

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Plural(0, "edge"), "0 edges"}, {Plural(1, "vertex"), "1 vertex"}, {Plural(2, "query"), "2 queries"},
		{Plural(2, "key"), "2 keys"}, {Plural(uint64(1000), "isolated vertex"), "1,000 isolated vertices"},
		{Thousands(""), ""}, {Thousands("999"), "999"}, {Thousands("1234567"), "1,234,567"},
		{Thousands("-123"), "-123"}, {Thousands("-123456"), "-123,456"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
