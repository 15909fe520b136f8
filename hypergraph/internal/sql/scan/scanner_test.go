package scan

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// statementsOf joins tokens by spaces and statements by bars, and ends with any error.
func statementsOf(r io.Reader) string {
	var statements []string
	s := NewScanner(r, "a")
	for statement, ok := s.Next(); ok; statement, ok = s.Next() {
		ts := statement.Tokens
		if statement.IsRoutine {
			ts = ts[:2]
		}
		var texts []string
		for _, t := range ts {
			texts = append(texts, t.Text)
		}
		statements = append(statements, strings.Join(texts, " "))
	}
	if s.Err() != nil {
		statements = append(statements, s.Err().Error())
	}
	return strings.Join(statements, "|")
}

func TestStatements(t *testing.T) {
	long := strings.Repeat("x;", 3*window)
	for text, want := range map[string]string{
		"select 'a;b', \"c;\" -- ;\n/* ; */ from t; drop x": "select a;b , c; from t|drop x",
		"create table a options (b = '''15' or so''')":      "create table a options ( b = 15' or so )",
		"\u200bdrop\u00a0table\u3000é":                      "drop table é",
		"select $q$;'$q$; select 2":                         "select ;'|select 2",
		"use a\nGO\ndrop table [b c]\nGO\n":                 "use a|drop table b c",
		"/*" + long + "*/ drop table a":                     "drop table a",
		"insert into t values (1), (2), ((select 3)), (4)":  "insert into t values ( 1 ) , ( ( select 3 ) )",
		"select a\n/\ncount(*) from t\n/\nselect 2":         "select a / count ( * ) from t|select 2",
		"select 'a;\nselect 'b'":                            "select this quote is never closed; is the file cut short?|select b",
	} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got := statementsOf(r); got != want {
				t.Errorf("%.60q: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestDataAndRoutinesHideNoStatementAndInventNone(t *testing.T) {
	for _, text := range []string{
		"COPY t FROM stdin;\nit's; drop table x;\n\\.\n",
		"INSERT INTO t VALUES (1, 2, 3, 4, '; drop table x;');\n",
		"CREATE TRIGGER g AFTER INSERT ON t BEGIN SELECT 1; drop table x; END;\n",
	} {
		got := statementsOf(strings.NewReader(text + "drop table y;"))
		if strings.Contains(got, "drop table x") || !strings.HasSuffix(got, "|drop table y") {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func BenchmarkDump(b *testing.B) {
	text := strings.Repeat("INSERT INTO a VALUES (1, 'one', NULL), (2, 'it''s two', 3.5);\n", 20_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		for s, more := NewScanner(strings.NewReader(text), "dump"), true; more; {
			_, more = s.Next()
		}
	}
}

// Each text is followed by a word, which must stay a token of its own.
func TestLiteralsAndCommentsLexAlikeInDDLAndInQueries(t *testing.T) {
	for text, want := range map[string]string{
		`'it''s'`:                    "it's",
		`'it\'s'`:                    "it's",
		`'C:\'`:                      `C:\`,
		`'C:\\'`:                     `C:\\`,
		`E'a\''`:                     "a'",
		`N'a;'`:                      "a;",
		`x'ff'`:                      "ff",
		`r"a\d"`:                     `a\d`,
		`"15\" or more"`:             `15" or more`,
		`"a""b"`:                     `a"b`,
		`"""15" or more"""`:          `15" or more`,
		"'''it's'''":                 "it's",
		"'''a'''":                    "'a'",
		"`a``b`":                     "a`b",
		`[a]]b]`:                     "a]b",
		`$q$it's; $$ $q$`:            "it's; $$ ",
		`nq'[it's]'`:                 "it's",
		`"""15\""""`:                 `15\"`,
		"\x1b(B\x1b[?25l1":           "1",
		`q'[it's]'`:                  "it's",
		"1 -- it's\n":                "1",
		"1 # it's\n":                 "1",
		"1 #it's\n":                  "1",
		"1 // it's\n":                "1",
		"1 /* it's /* ; */ ' */":     "1",
		"1 /* it's /* unbalanced */": "1",
		"\x1b[32m1\x1b[0m":           "1",
	} {
		for _, before := range []string{"CREATE TABLE t (x text DEFAULT ", "ALTER TABLE t COMMENT = ", "SELECT f(a = "} {
			got := statementsOf(strings.NewReader(before + text + " word"))
			if start := statementsOf(strings.NewReader(before)); got != start+" "+want+" word" {
				t.Errorf("%s%s: got %q", before, text, got)
			}
		}
	}
}
