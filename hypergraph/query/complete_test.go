package query_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

func readAll(t *testing.T, text string, options query.Options) []*query.Statement {
	t.Helper()
	statements, _, err := query.Read(strings.NewReader(triangle.Replace(text)), "q", options)
	if err != nil || len(statements) == 0 {
		t.Fatalf("%.80s: %d statements, %v", text, len(statements), err)
	}
	return statements
}

func TestJoinsAndComplete(t *testing.T) {
	for _, c := range []struct {
		text            string
		joins, complete bool
	}{
		{"SELECT 1 FROM r WHERE r.a = r.b", false, true},
		{"SELECT 1 FROM r LEFT JOIN s ON <RS>", true, true},
		{"SELECT 1 FROM r, s WHERE r.a < s.a", false, false},
		{"SELECT 1 FROM r, s WHERE <RS> AND ${more}", true, false},
		{"SELECT 1 FROM r WHERE NOT EXISTS (SELECT 1 FROM s WHERE <RS>)", false, false},
		{"CREATE VIEW v AS SELECT r.a FROM r, s WHERE <RS> AND r.a < s.a; SELECT 1 FROM v", true, false},
		{"{{ config(a=1) }} SELECT 1 FROM {{ ref('r') }} r JOIN s ON <RS>", true, true},
		{"SELECT {% for c in d %} 1 {% if not loop.last %},{% endif %}{% endfor %} FROM r", false, true},
		{"CREATE VIEW v AS SELECT r.a FROM r, s WHERE <RS>\n{{ more() }}\n;\nSELECT 1 FROM v", true, false},
		{"CREATE VIEW v AS SELECT {{ star() }} FROM r;\nCREATE VIEW w AS TABLE v;\nSELECT 1 FROM w", false, false},
		{"CREATE VIEW v AS SELECT r.a FROM r WHERE {{ more() }};\nSELECT 1 FROM r", false, true},
		{"{{ model() }}", false, false},
		{"SELECT {{ star() }} FROM r", false, false},
		{"SELECT 1 FROM r WHERE {% if a %} a > 1 {% else %} a > 2 {% endif %}", false, false},
		{"SELECT 1 FROM", false, false},
	} {
		statements := readAll(t, c.text, query.Options{})
		if s := statements[len(statements)-1]; s.HasJoins() != c.joins || s.Complete() != c.complete {
			t.Errorf("%s: joins %t, complete %t", c.text, s.HasJoins(), s.Complete())
		}
	}
}

func TestMessagesQuoteTheTemplate(t *testing.T) {
	for text, want := range map[string]string{
		"SELECT 1 FROM r x {{ ref('s-t') }}":            `q:1:19: syntax error at or near "{{ ref('s-t') }}"`,
		"SELECT 1 FROM r x t_{{ a }}_{{ b }}":           `at or near "t_{{ a }}_{{ b }}"`,
		"SELECT 1 FROM r, s WHERE r.a = {{ alias }}_.b": `{{ alias }}_`,
		"SELECT 1 FROM r x y {{ ref('s') }}":            `q:1:19: syntax error at or near "y"`,
		"SELECT 1 FROM {{ f(1) }}":                      `does not define "{{ f(1) }}"`,
	} {
		s := readAll(t, text, query.Options{Schema: tables})[0]
		if got := fmt.Sprint(s.Err, s.Notes); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAChainOfViewsTakesLinearSpace(t *testing.T) {
	const n = 700
	var chain, uses strings.Builder
	withViews := &schema.Schema{}
	for i := 1; i <= n; i++ {
		view := fmt.Sprintf("CREATE VIEW v%d AS SELECT x.a, t.b FROM v%d x JOIN t ON x.b = t.a;\n", i, i-1)
		withViews.Views = append(withViews.Views, schema.View{Name: schema.Name{Table: fmt.Sprint("v", i)}, SQL: view})
		chain.WriteString(view)
		fmt.Fprintf(&uses, "SELECT 1 FROM v%d;\n", i)
	}
	for text, options := range map[string]query.Options{chain.String(): {}, uses.String(): {Schema: withViews}} {
		statements, edges := readAll(t, text, options), 0
		for _, s := range statements {
			edges += int(s.Hypergraph.NumEdges())
		}
		if edges > n*n/3 || !statements[n/4].Complete() || statements[n-1].Complete() {
			t.Errorf("%.30s: %d edges, and at last %v", text, edges, statements[n-1].Warnings)
		}
	}
}

func ExampleStatement_Complete() {
	const text = "SELECT 1 FROM sale s JOIN price p ON p.item = s.item AND p.since <= s.day"
	statements, _, _ := query.Read(strings.NewReader(text), "q.sql", query.Options{})
	fmt.Println(statements[0].HasJoins(), statements[0].Complete())
	// Output: true false
}

func ExampleStatement_HasJoins() {
	statements, _, _ := query.Read(strings.NewReader("SELECT 1 FROM sale"), "q.sql", query.Options{})
	fmt.Println(statements[0].HasJoins())
	// Output: false
}

func TestAHintInBracketsRenamesNoColumn(t *testing.T) {
	for _, hint := range []string{"nolock", "nowait", "noexpand", "xlock"} {
		s := readAll(t, "SELECT 1 FROM r x ("+hint+") NATURAL JOIN s NATURAL JOIN t", query.Options{Schema: tables})[0]
		if s.Err != nil || s.Hypergraph.NumVertices() != 3 {
			t.Errorf("%s: got %v, %v", hint, s.Hypergraph, s.Err)
		}
	}
}
