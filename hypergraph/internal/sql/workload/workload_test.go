package workload

import (
	"fmt"
	"strings"
	"testing"
)

const q = "SELECT a FROM r"

// forms gives the pieces of each text, with Q for the query and ! for a fault.
var forms = map[string]string{
	"12||Q;\n34||Q;\n":             "1:5 Q;|2:5 Q;",
	"Q;||0\nQ;||1":                 "1:1 Q|2:1 Q",
	"Q\tshop\n\noops '\nQ\tshop\n": "1:1 Q|3:1 !|4:1 Q",
	"shop\tQ\n":                    "1:6 Q",
	"Q\n-- two\nQ\n":               "1:1 Q|3:1 Q",

	"calls,query\n1,\"Q\nWHERE b\"\n2,\"oops\n3,\"Q\"\n4\n":    "2:4 Q\nWHERE b|4:1 !|5:4 Q|6:1 !",
	"query\tcalls\nQ\\nWHERE b\t1\n":                           "2:1 Q\nWHERE b",
	"# Time: 1\n# Query_time: 2\n# Rows: 1\nQ;\n# Time: 3\nQ;": "4:1 Q;\n|6:1 Q;",

	"Q UNION\nQ\n":                 "",
	"Q\nUNION\tQ\n":                "",
	"Q WHERE a IN (\nQ)\n":         "",
	"Q WHERE a IN\n(Q)\n":          "",
	"WITH w AS (Q)\nQ\n":           "",
	"Q;\nQ\nWHERE a = 1;\n":        "",
	"Q;\nQ;\nCREATE VIEW v AS Q;":  "",
	"SELECT\ta\nFROM\tr\n":         "",
	"SELECT a FROM \tr\n":          "",
	"SELECT x.a FROM r\tx\n":       "",
	"query,url\nselect shoes,a\n":  "",
	"SELECT calls, query\nFROM r;": "",
	"1 2 3\n2 3 4\n":               "",
}

func TestSplit(t *testing.T) {
	expand := func(text string) string {
		return strings.NewReplacer("Query", "Query", "Q", q).Replace(text)
	}
	for text, want := range forms {
		var got []string
		pieces, _ := Split([]byte(expand(text)))
		for _, p := range pieces {
			if p.Fault != "" {
				p.Text = []byte("!")
			}
			got = append(got, fmt.Sprintf("%d:%d %s", int(p.Start.Line), p.Start.Column, p.Text))
		}
		if strings.Join(got, "|") != expand(want) {
			t.Errorf("%q gave %q", text, got)
		}
	}
}

func FuzzSplit(f *testing.F) {
	for text := range forms {
		f.Add(strings.ReplaceAll(text, "Q", q))
	}
	f.Fuzz(func(t *testing.T, text string) {
		last := 0
		pieces, _ := Split([]byte(text))
		for _, p := range pieces {
			if int(p.Start.Line) <= last || int(p.Start.Line) > 1+strings.Count(text, "\n") {
				t.Fatalf("line %d follows line %d", int(p.Start.Line), last)
			}
			last = int(p.Start.Line)
		}
	})
}
