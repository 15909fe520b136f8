package outline

import (
	"strings"
	"testing"
)

func parse(text string) (Nodes, error) { return Parse(text, "f", 5, (*Scanner).Comment) }

func TestLinesGroupsAndArguments(t *testing.T) {
	nodes, err := parse("// a comment\nkey(a, name: \"x y\",\n  to: [b, c])\nnext\n")
	lines := nodes.Lines()
	if err != nil || len(lines) != 2 || lines[1].At(0).Line != 4 || !lines[0].At(1).Opens("(") {
		t.Fatalf("got %v, %v", lines, err)
	}
	arguments := lines[0].At(1).Items.Arguments()
	if !arguments.At(0).At(0).Is("a") || arguments.Named["name"].Literal() != "x y" ||
		len(arguments.Named["to"].At(0).Items.List()) != 2 {
		t.Errorf("got %+v", arguments)
	}
}

func TestBrokenTextIsAnErrorWithItsPlace(t *testing.T) {
	for _, text := range []string{"a(b", "a)", "a(b]", `"open`, strings.Repeat("(", 9) + strings.Repeat(")", 9)} {
		if _, err := parse(text); err == nil || !strings.HasPrefix(err.Error(), "f:1") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
