package input_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

const sqliteHeader = "SQLite format 3\x00 and so on"

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	w.Write([]byte(text))
	w.Close()
	return b.String()
}

// sampleFolder returns a path that ends in a separator.
func sampleFolder(t *testing.T) string {
	dir := t.TempDir() + "/"
	for name, text := range map[string]string{
		"a.gz":            gzipped("R(x,y), S(y,z)."),
		"two.g6":          "A_\nBw\n",
		"tables":          "CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (a int REFERENCES a);",
		"doubtful.sql":    "CREATE TABLE a (x int); CREATE TABLE b (y int REFERENCES gone);",
		"both.sql":        "CREATE TABLE c (z int);\nSELECT 1 FROM a, b WHERE x = y;",
		"queries.sql":     "SELECT 1 FROM a;\nSELECT FROM FROM;\nFROB a;\nSELECT 1 FROM b;",
		"nothing.sql":     "ALTER TABLE a ADD x int;",
		"app.db":          sqliteHeader,
		"app.db.gz":       gzipped(sqliteHeader),
		"set/q10":         "R(a,b).",
		"set/q2":          "R(a,b), S(b).",
		"set/q3":          "R(a,",
		"set/README":      "words",
		"set/.git/config": "words",
		"empty/.keep":     "",
		"steps/V10__.sql": "ALTER TABLE a RENAME TO b; CREATE TABLE a (id int REFERENCES b);",
		"steps/V2__.sql":  "CREATE TABLE a (id int PRIMARY KEY);",
		"steps/U2__.sql":  "DROP TABLE a;",
		"steps/other.hg":  "R(a).",
	} {
		os.MkdirAll(filepath.Dir(dir+name), 0o777)
		if err := os.WriteFile(dir+name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// oneTable stands in for catalog.ReadWithWarnings.
func oneTable(_ context.Context, url string) (*schema.Schema, []*format.Error, error) {
	if !strings.HasPrefix(url, "sqlite:") && !strings.HasPrefix(url, "postgres://app:secret@") {
		return nil, nil, errors.New("unexpected URL " + url)
	}
	return &schema.Schema{Tables: []schema.Table{{Name: schema.Name{Table: "live"}}}}, nil, nil
}

// show gives an input's name, kind, reading and numbers of edges, warnings and notes.
func show(in *input.Input, err error) string {
	if failure, failed := errors.AsType[*input.Error](err); failed {
		return fmt.Sprintf("%s failed w%d: %v", failure.Name, len(failure.Warnings), err)
	} else if err != nil {
		return "stopped: " + err.Error()
	}
	h := in.Hypergraph
	if h == nil {
		h = in.Graph.EdgeHypergraph()
	}
	return fmt.Sprintf("%s %s, %s: e%d w%d n%d",
		in.Name, in.Kind, in.Reading, h.NumEdges(), len(in.Warnings), len(in.Notes))
}

func TestEveryKindOfPath(t *testing.T) {
	dir := sampleFolder(t)
	const url, shownURL = "jdbc:postgres://app:secret@host/shop", "jdbc:postgres://app:***@host/shop"
	type options = input.Options
	doubtful := options{Schema: []string{dir + "doubtful.sql"}}
	for _, c := range []struct {
		paths   string
		options options
		want    string // how each result starts, a line each
	}{
		{"a.gz", options{}, "a.gz hypergraph, hyperbench (gzip): e2 w0 n0"},
		{"a.gz", options{MaxBytes: 3}, "a.gz failed w0: a.gz:1:1: the input is larger than 3 bytes (`Options.Max"},
		{"a.gz", options{Tables: []string{"x"}}, "a.gz failed w0: a.gz is not SQL, and `Options.JoinOn`"},
		{"two.g6", options{}, "two.g6:1 graph, graph6: e1\ntwo.g6:2 graph, graph6: e3"},
		{"two.g6", options{AsHypergraph: true}, "two.g6:1 hypergraph\ntwo.g6:2 hypergraph"},
		{"-", options{Stdin: strings.NewReader("R(a).")}, "- hypergraph, hyperbench: e1"},
		{"- -", options{}, "stopped: standard input can be read only once"},
		{"", options{Merge: true}, "stopped: no path"},
		{"missing tables", options{}, "missing failed\ntables schema, sql: e2 w0 n0"},
		{"tables", options{ExcludeTables: []string{"b"}}, "tables schema, sql: e1"},
		{"tables", options{Format: format.List}, "tables hypergraph, list: e1"},
		{"doubtful.sql", options{}, "doubtful.sql schema, sql: e2 w1 n1"},
		{"doubtful.sql", options{Tables: []string{"x"}}, "doubtful.sql failed w1: doubtful.sql: the patterns leave"},
		{"nothing.sql", options{}, "nothing.sql failed w1: nothing.sql: there is no table and no query"},
		{"both.sql", options{}, "both.sql schema, sql: e1"},
		{"both.sql", doubtful, "both.sql query, sql: e2 w1"},
		{"both.sql", options{Schema: []string{dir + "nothing.sql"}}, "stopped: `Options.Schema` gave no table"},
		{"queries.sql", doubtful, "queries.sql:1 query, sql: e1 w1\nqueries.sql:2 failed w1\nqueries.sql:4 query"},
		{"set empty", options{}, "empty failed\nset/q2 hypergraph, hyperbench: e2 w0 n1\nset/q3 failed\n" +
			"set/q10 hypergraph, hyperbench: e1 w0 n0"},
		{"steps", options{Merge: true}, "steps schema, sql (2 files): e2 w0"},
		{"tables empty", options{Merge: true}, "tables and 1 more schema, sql (1 file): e2 w1"},
		{"tables app.db", options{Merge: true, Database: oneTable}, "tables and 1 more schema, sql (2 files): e3"},
		{"app.db", options{Database: oneTable}, "app.db schema, an SQLite database: e1"},
		{"app.db", options{}, "app.db failed w0: app.db is a database; to read it, set `Options.Database`"},
		{"app.db.gz", options{}, "app.db.gz failed w0: app.db.gz:1:1: this is an SQLite database; name the file"},
		{url, options{Database: oneTable}, shownURL + " schema, a live catalog: e1"},
		{url, options{}, shownURL + " failed w0: " + shownURL + " is a database"},
	} {
		var paths, got []string
		for path := range strings.FieldsSeq(c.paths) {
			if path != "-" && path != url {
				path = dir + path
			}
			paths = append(paths, path)
		}
		for in, err := range input.Read(t.Context(), c.options, paths...) {
			got = append(got, strings.ReplaceAll(filepath.ToSlash(show(in, err)), filepath.ToSlash(dir), ""))
		}
		if !slices.EqualFunc(got, strings.Split(c.want, "\n"), strings.HasPrefix) {
			t.Errorf("%s: got %q, want %q", c.paths, got, c.want)
		}
		for range input.Read(t.Context(), c.options, paths...) {
			break // which panics if Read goes on
		}
	}
}

func TestErrorsKeepTheirCause(t *testing.T) {
	dir := sampleFolder(t)
	var errs []error
	for _, err := range input.Read(t.Context(), input.Options{}, dir+"missing", dir+"set/q3") {
		errs = append(errs, err)
	}
	fault, placed := errors.AsType[*format.Error](errs[1])
	if !errors.Is(errs[0], fs.ErrNotExist) || !placed || fault.Line != 1 {
		t.Errorf("got %v", errs)
	}
}

func TestFilesAreAllThatIsRead(t *testing.T) {
	dir := sampleFolder(t)
	options := input.Options{Schema: []string{dir + "app.db", "sqlite:other"}, Database: oneTable}
	found, err := input.Find(t.Context(), options, dir+"both.sql", "-")
	if err != nil {
		t.Fatal(err)
	}
	got := slices.Concat(found.Sources[0].Files(), found.Sources[1].Files())
	if want := []string{dir + "both.sql", dir + "app.db", dir + "app.db"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// endless repeats a text, and cancels its context after a while.
type endless struct {
	text   string
	served int
	cancel context.CancelFunc
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, strings.Repeat(e.text, 100)[e.served%len(e.text):])
	e.served += n
	if e.served > 100_000 {
		e.cancel()
	}
	return n, nil
}

func TestTheContextEndsAnEndlessStream(t *testing.T) {
	for _, text := range []string{"a b c\n", "Bw\n", "INSERT INTO a VALUES (1);\n"} {
		ctx, cancel := context.WithCancel(t.Context())
		var errs []error
		for _, err := range input.Read(ctx, input.Options{Stdin: &endless{text: text, cancel: cancel}}, "-", "next") {
			if err != nil {
				errs = append(errs, err)
			}
		}
		if !slices.Equal(errs, []error{context.Canceled}) {
			t.Errorf("%q: got %v", text, errs)
		}
	}
}

func TestAPipeIsAnsweredGraphByGraph(t *testing.T) {
	for _, line := range []string{"DQc", ":Fa@x^"} { // graph6 and sparse6
		r, w := io.Pipe()
		go w.Write([]byte(line + "\n"))
		for in, err := range input.Read(t.Context(), input.Options{Stdin: r}, "-") {
			if err != nil || in.Text != line {
				t.Errorf("got %v, %v", in, err)
			}
			break
		}
	}
}

func TestSiftCountsTheLinesThatItTook(t *testing.T) {
	options := input.Options{Stdin: strings.NewReader("A_\nA_\nBw\nA_\n")}
	found, _ := input.Find(t.Context(), options, "-")
	var got []string
	for in, err := range found.Sources[0].Sift(t.Context(), func(line []byte) bool { return line[0] == 'A' }) {
		got = append(got, show(in, err))
	}
	if !slices.EqualFunc(got, []string{"-:3 graph", "-:4 graph"}, strings.HasPrefix) {
		t.Errorf("got %q", got)
	}
}

func TestNoDriverIsLinked(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	if slices.Contains(strings.Fields(string(out)), "database/sql") {
		t.Error("the package links database/sql")
	}
}

func BenchmarkRead(b *testing.B) {
	for name, text := range map[string]string{
		"tiny":    "R(x,y), S(y,z).",
		"graph6":  strings.Repeat("DQc\n", 10_000),
		"dump":    "CREATE TABLE a (x int);\n" + strings.Repeat("INSERT INTO a VALUES (1, 'one'), (2, 'two');\n", 50_000),
		"queries": strings.Repeat("SELECT a.x FROM a JOIN b ON a.x = b.x JOIN c ON b.y = c.y WHERE c.z > 1;\n", 200),
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				for _, err := range input.Read(b.Context(), input.Options{Stdin: strings.NewReader(text)}, "-") {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
