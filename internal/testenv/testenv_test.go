package testenv

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestCheckRepeatsItselfAndRestoresTheFlags(t *testing.T) {
	checks := flag.Lookup("rapid.checks").Value
	before := checks.String()
	var runs [2][]int
	for i := range runs {
		Check(t, 25, func(t *rapid.T) { runs[i] = append(runs[i], rapid.Int().Draw(t, "x")) })
	}
	if !slices.Equal(runs[0], runs[1]) || checks.String() != before {
		t.Errorf("drew %v; the flag went from %s to %s", runs, before, checks)
	}
	if before == "100" && !testing.Short() && len(runs[0]) != 25 {
		t.Errorf("%d cases", len(runs[0]))
	}
}

func TestRootHoldsTheModule(t *testing.T) {
	if _, err := os.Stat(filepath.Join(Root(), "go.mod")); err != nil {
		t.Error(err)
	}
}

func TestExpectedReadsByColumnName(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("NESTPOINT_DATA", dir)
	if err := os.Mkdir(filepath.Join(dir, "expected"), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(Data(t, "expected/a.tsv"), []byte("file\tclass\na.hg\tbeta\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if rows := Expected(t, "a.tsv"); len(rows) != 1 || rows[0]["file"] != "a.hg" || rows[0]["class"] != "beta" {
		t.Error(rows)
	}
}
