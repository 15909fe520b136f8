package format_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/format"
)

func TestSQLIsRefused(t *testing.T) {
	for name, text := range map[string]string{
		"schema":     "CREATE TABLE a (\nx varchar(20),\ny int);\n",
		"query.txt":  "select 1 from a, b where a.x = b.x\n",
		"dump.gz":    gzipped("-- a dump\nINSERT INTO a VALUES (1);\n"),
		"update.sql": "UPDATE a SET x = 1;\n",
		"app.db":     "SQLite format 3\x00 and so on",
	} {
		path := filepath.Join(t.TempDir(), name)
		os.WriteFile(path, []byte(text), 0o666)
		_, err := format.ReadFile(path)
		if fault, placed := err.(*format.Error); !placed || !strings.Contains(fault.Cause, "package hypergraph/input") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAGivenOrMarkedFormatWinsOverSQL(t *testing.T) {
	for text, given := range map[string]format.Format{
		"select a from b\n": format.List, "# format: list\nselect a from b\n": "", "R(a,b,c,d).": "",
	} {
		d, err := readFrom(strings.NewReader(text), "a.sql", format.Options{Format: given})
		if err != nil || d.Hypergraph.NumVertices() != 4 {
			t.Errorf("%q: got %v, %v", text, d, err)
		}
	}
}

func TestAFaultInJSONIsAnError(t *testing.T) {
	_, err := read("a.json", `{"incidences": [`)
	if _, placed := err.(*format.Error); !placed {
		t.Errorf("got %T", err)
	}
}
