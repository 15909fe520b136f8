package input_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph/input"
)

// answers gives the class of each input, or "warned" or "refused".
func answers(t *testing.T, options input.Options, paths ...string) string {
	var all []string
	for in, err := range input.Read(t.Context(), options, paths...) {
		switch {
		case err != nil:
			all = append(all, "refused")
		case len(in.Warnings) > 0:
			all = append(all, "warned")
		default:
			all = append(all, hierarchy.Classify(in.Hypergraph).String())
		}
	}
	return strings.Join(all, " ")
}

// Each file stands for a kind of real query. It is read by its name, and from a pipe by its content alone.
func TestKindsOfQueries(t *testing.T) {
	table, err := os.ReadFile("testdata/queries.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for row := range strings.Lines(string(table)) {
		name, want, _ := strings.Cut(strings.TrimSpace(row), "\t")
		path := filepath.Join("testdata", "queries", name)
		if got := answers(t, input.Options{}, path); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		piped := input.Options{Stdin: strings.NewReader(string(text))}
		for in, err := range input.Read(t.Context(), piped, "-") {
			if (err != nil) != (want == "refused") || err == nil && in.Format != input.SQL {
				t.Errorf("%s, piped: %v, %+v", name, err, in)
			}
		}
	}
}

func TestScriptsInAPipe(t *testing.T) {
	const loop = " r, s, t WHERE r.b = s.b AND s.c = t.c AND t.a = r.a"
	for text, want := range map[string]string{
		"DROP TABLE IF EXISTS x\nSELECT 1 FROM" + loop:                           "cyclic",
		"SET STATISTICS IO ON\nUPDATE r SET a = 1 FROM" + loop:                   "cyclic",
		"CREATE OR ALTER PROC p AS\nSELECT 1 FROM" + loop:                        "cyclic",
		"COPY (SELECT 1 FROM" + loop + ") TO 'x';":                               "cyclic",
		"CREATE TABLE x AS FROM" + loop + ";":                                    "cyclic",
		"DELIMITER $$\nSELECT 1 FROM r$$\nSELECT 1 FROM" + loop + "$$\n":         "berge cyclic",
		"CREATE TABLE x (a int); INSERT INTO x SELECT 1 FROM" + loop:             "warned",
		"CREATE TABLE x (a int); UPDATE x SET a = 1 FROM" + loop:                 "warned",
		"CREATE TABLE x (a int); CREATE TABLE y AS SELECT 1 FROM" + loop:         "warned",
		"CREATE TABLE x (a int); DELETE FROM x WHERE a; INSERT INTO x SELECT 1;": "berge",
		" calls | query\n-----+----\n 3 | SELECT 1 FROM" + loop + "\n(1 row)\n":  "cyclic",
		"set select from\nuse update\n":                                          "berge",
	} {
		if got := answers(t, input.Options{Stdin: strings.NewReader(text)}, "-"); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestViewsComeWithTheSchema(t *testing.T) {
	const (
		tables = "CREATE TABLE r (a int, b int); CREATE TABLE s (b int, c int); CREATE TABLE t (c int, a int);\n"
		view   = `CREATE VIEW public."v" AS SELECT a, c FROM r JOIN [s] USING (b) WHERE a <> 'it''s\\';` + "\n"
	)
	for changes, want := range map[string]string{
		view:                    "cyclic",
		view + "DROP VIEW u, v": "gamma",
		view + "CREATE OR REPLACE VIEW v AS SELECT * FROM t":                       "gamma",
		strings.Replace(view, `"v"`, "w", 1) + "ALTER VIEW w RENAME TO v":          "cyclic",
		strings.Replace(view, "VIEW", "MATERIALIZED VIEW", 1):                      "gamma",
		"CREATE VIEW v AS SELECT a, c FROM r JOIN s ON nowhere.b = s.b WHERE true": "warned",
	} {
		schema := filepath.Join(t.TempDir(), "schema.sql")
		if err := os.WriteFile(schema, []byte(tables+changes), 0o666); err != nil {
			t.Fatal(err)
		}
		text := strings.NewReader("SELECT 1 FROM v JOIN t ON t.c = v.c AND t.a = v.a")
		if got := answers(t, input.Options{Schema: []string{schema}, Stdin: text}, "-"); got != want {
			t.Errorf("%s: got %s, want %s", changes, got, want)
		}
	}
}

func TestAQuoteInAMacroIsNoFaultOfItsFile(t *testing.T) {
	const text = "-- macros\n{% macro m() %} it's {% endmacro %}"
	for _, err := range input.Read(t.Context(), input.Options{Stdin: strings.NewReader(text)}, "-") {
		if err == nil || !strings.Contains(err.Error(), "no table and no query") {
			t.Errorf("got %v", err)
		}
	}
}
