package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestEverySectionHasItsPlaceInThePage(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(testenv.Root(), page))
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range sections {
		if _, err := withTable(text, s.name, nil); err != nil {
			t.Error(err)
		}
	}
	if strings.Contains(strings.ToLower(string(text)), "target") {
		t.Error("the page speaks of targets")
	}
}

func TestThePictureShowsThePage(t *testing.T) {
	text, _ := os.ReadFile(filepath.Join(testenv.Root(), page))
	want, _ := os.ReadFile(filepath.Join(testenv.Root(), picture))
	if got, err := chart(text); err != nil || string(got) != string(want) {
		t.Errorf("%s is stale; -write draws it: %v", picture, err)
	}
	const table = "<!-- a -->\n| graph | faster |\n|---|--:|\n| 8×8 | 12 | 3.50× | 1.80× |\n| b | 0.90× |\n<!-- end -->\n"
	if got, err := ratiosToC([]byte(table), "a"); err != nil || !slices.Equal(got, []float64{3.5, 0.9}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestATableReplacesOnlyItsOwn(t *testing.T) {
	const before, after = "<!-- a -->\n", "<!-- end -->\n<!-- b -->\nkept\n<!-- end -->\n"
	var b bench
	b.header("work", "time", "ratio")
	for _, seconds := range []float64{0.0994, 0.0996, 9.996} {
		s := sample{seconds: seconds}
		b.row("$1", s.time(), ratio(s, sample{seconds: 0.1}))
	}
	const table = "| work | time | ratio |\n|---|--:|--:|\n" +
		"| $1 | 99 ms | 0.99× |\n| $1 | 0.10 s | 1.00× |\n| $1 | 10.0 s | 99.96× |\n"
	got, err := withTable([]byte(before+"old\n"+after), "a", b.table.Bytes())
	if err != nil || string(got) != before+table+after {
		t.Errorf("%v\n%s", err, got)
	}
	if _, err := withTable(got, "c", nil); err == nil {
		t.Error("found a place for a section without one")
	}
}

func TestACommandIsRedirectedAndOnlyStatus2IsAnError(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	var b bench
	path := filepath.Join(t.TempDir(), "file")
	b.once("sh", "-c", "echo text", ">", path)
	if s, err := b.try("sh", "-c", "cat; exit 1", "<", path); err != nil || s.output != "text" || s.status != 1 {
		t.Errorf("a verdict of no: %+v, %v", s, err)
	}
	if _, err := b.try("sh", "-c", "cat >&2; exit 2", "<", path); err == nil || !strings.Contains(err.Error(), "text") {
		t.Errorf("an error: %v", err)
	}
}
