// Package testenv gives tests seeded properties and the optional public data.
package testenv

import (
	"encoding/csv"
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check runs a rapid property on the given number of cases from a fixed seed.
// The flags -rapid.seed and -rapid.checks, or RAPID_SEED and RAPID_CHECKS,
// override them.
//
// Those flags are the only way to give rapid a seed or a number of cases, so Check
// sets them while it runs. A test that calls it must not be parallel.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for _, setting := range []struct{ name, unset, value string }{
		{"rapid.seed", "0", "1"}, {"rapid.checks", "100", strconv.Itoa(cases)}, {"rapid.nofailfile", "false", "true"},
	} {
		f := flag.Lookup(setting.name).Value
		if f.String() != setting.unset {
			continue
		}
		if err := f.Set(setting.value); err != nil {
			t.Fatal(err)
		}
		defer f.Set(setting.unset)
	}
	rapid.Check(t, property)
}

// Root returns the top folder of the module.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Data returns the path of a file in the collection of public inputs, and
// skips the test if the collection is absent. It is looked for in
// $NESTPOINT_DATA, then in ../shared/data.
func Data(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("NESTPOINT_DATA")
	if dir == "" {
		dir = filepath.Join(Root(), "..", "shared", "data")
	}
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("the public inputs are not in %s", dir)
	}
	return filepath.Join(dir, name)
}

// Expected returns the rows of a table of known answers, by column name.
func Expected(t testing.TB, table string) []map[string]string {
	t.Helper()
	f, err := os.Open(Data(t, filepath.Join("expected", table)))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	r := csv.NewReader(f)
	r.Comma = '\t'
	records, err := r.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var rows []map[string]string
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}
