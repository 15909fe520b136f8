package jinja

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

var templates = []struct {
	text, sql string
	warnings  int
}{
	{"{{ config(a={'b': {'c': '}}'}}) }}\nselect 1 from {{ ref('r') }}", `select 1 from "r"`, 0},
	{`select 1 from {{ source("s", 't') }} t, {{ this }}, {{ var('v') }}`, `select 1 from "s"."t" t, "this", "v"`, 0},
	{"select 1 from {{ ref('package', 'r') }}", `select 1 from "r"`, 0},
	{"with r as (select 1) select 1 from {{ ref('r') }}", `with r as (select 1) select 1 from "ref"."r"`, 0},
	{"select {# it's #} 1 {% if a %} from r {% elif b %} from s {% else %} from t {% endif %}", "select 1 from r", 0},
	{"{% set a %} x {% if b %} y {% else %} z {% endif %} {% endset %}{% set b = 1 %} select 1", "select 1", 0},
	{"select {% for c in d %} n_{{ c }}_m {% if not loop.last %},{% endif %}{% endfor %} from r",
		"select n_c_m from r", 0},
	{"{% for c in d %}select 1 {{ 'union all' if not loop.last }}{% endfor %}", "select 1", 0},
	{"select n_ {{- c -}} _m\n{%- if a -%}\nfrom r{% endif %}", "select n_c_m from r", 0},
	{"select n_     {% if false %}{{- c }}{% endif %} from r", "select n_ from r", 0},
	{"select {{ names | join(', ') }}, a from r", "select *, a from r", 0},
	{"select {% if a %}{{ f() }}\n{% else %}\nb{% endif %} as c from r", "select f_1 as c from r", 0},
	{"with a as ({% if b %}{{ f() }}{% elif c %}select 1{% endif %})", `with a as (select * from "f_1")`, 1},
	{"select {{ star(r) }} from r {{ dbt_utils.group_by(2) }}", "select * from r group by 1", 0},
	{"select cast({{ f(1) }} as {{ g() }}) from r", "select cast(f_1 as g_2) from r", 0},
	{"select 1 from r where a = {{ id }} and b = '{{ var('b') }}'", "select 1 from r where a = ? and b = 'b '", 0},
	{"select 1 from r {{ joins() }} where {{ filter }}", "select 1 from r where ?", 2},
	{"select 1 from r join {{ f() }} s on r.a = {{ g('s.a') }}", `select 1 from r join "f_1" s on r.a = ?`, 2},
	{"{{ union_all(a, b) }}", `select * from "union_all_1"`, 1},
	{"with a as ({{ f() }}) select 1", `with a as (select * from "f_1") select 1`, 1},
	{"select {% raw %}'{{ a }}'{% endraw %}", "select '{{ a }}'", 0},

	{"{% if not f() %}a{% endif %} {% if f( ) %}b{% else %}c{% endif %}", "a c", 0},
	{"{% if x and not (y or z) %}a{% endif %} {% if z or not x %}b{% elif y == false %}c{% endif %}", "a c", 0},
	{`{% if t == 'p' %}a{% endif %} {% if t != "p" %}b{% endif %} {% if t == 'q' %}c{% endif %}`, "a", 0},
	{"{% if x is not none %}a{% endif %} {% if x is none %}b{% endif %} {{ 'c' if x is none else 'd' }}", "a d", 0},
	{"{% set full = not f() %}{% if f() %}a{% endif %} {% if full %}b{% endif %}", "a", 0},
	{"{% set a = a %}{% if a %}a{% endif %} {% set a = false %}{% if a %}b{% endif %}", "a", 0},
	{"{% if a %}x{% else %}{% if not b %}y{% endif %}{% endif %} {% if b %}z{% endif %}", "x z", 0},

	{"select 1 from r {% if a %}{% else %}, s{% endif %}", "select 1 from r", 1},
	{"select 1 from r, s where {% if a %} true {% else %} r.a = s.a {% endif %}", "select 1 from r, s where true", 1},
	{"select 1 from r {% if a %} limit 1 {% else %} where {{ f() }} {% endif %}", "select 1 from r limit 1", 1},
	{"select 1 from r {% if a %}{% else %} where a = 'join' and b >= c -- join\n{% endif %}", "select 1 from r", 0},
	{"select 1 from r {{ '' if a else 'join s using (b)' }}", "select 1 from r", 1},
	{"select 1 from r {% for s in t %} join {{ ref('s') }} using (a) {% endfor %}",
		`select 1 from r join "s" using (a)`, 1},

	{"{{ f() }} where a", `select * from "f_1" where a`, 1},
	{"insert into r {{ f() }} where a", `insert into r select * from "f_1" where a`, 1},
	{"select 1 from r {% if a %}{% else %} where a = {{ this }}.a {% endif %}", "select 1 from r", 1},
	{"select 1 from r, s {% if a %}{% else %} where r.a in (s.a) {% endif %}", "select 1 from r, s", 1},
	{"select '{{ 'a' }}'", "select 'a '", 0},
	{"{{ f() }} and a", `select * from "f_1" where true and a`, 1},
	{"with a as ({{ f() }} where b) select 1", `with a as (select * from "f_1" where b) select 1`, 1},
	{"select '{{ 'v.' ~ n }}', '{{ var('a', 'b') }}'", "select '_v_____n ', 'a '", 0},
}

func render(text string) *Result { return Render(scan.File([]byte(text), "")) }

func TestRender(t *testing.T) {
	for _, c := range templates {
		got := render(c.text)
		if sql := strings.Join(strings.Fields(string(got.SQL)), " "); sql != c.sql || len(got.Warnings) != c.warnings ||
			got.Fault != nil {
			t.Errorf("%s\ngave %s, %v, %v", c.text, sql, got.Warnings, got.Fault)
		}
	}
}

func TestTokensHaveTheirPlaceInTheTemplate(t *testing.T) {
	const text = "{{ config(\n) }}\nselect {% if a %} 1 {% else %}\n2 {% endif %} from {{ ref('r') }} here"
	s, _ := render(text).Statements().Next()
	var got []string
	for _, token := range s.Tokens {
		got = append(got, fmt.Sprint(token.Text, token.Place))
	}
	if want := "select{3 1} 1{3 19} from{4 15} r{4 20} here{4 35}"; strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
}

// Certificates name the vertex of a join on an expression by its text, with its strings.
func TestAStringKeepsItsLength(t *testing.T) {
	if got := string(render("select '{{ var('a') }}_b-c'").SQL); got != "select 'a_b             -c'" {
		t.Errorf("got %q", got)
	}
}

func TestBracesInStringsAreNoTemplate(t *testing.T) {
	for _, text := range []string{
		"select '{{a,b},{c,d}}', '{% if %}'", "select $x$ {{ a }} $x$ -- {# b", `select "{{ a }}"`,
		"select concat('{{ ', a, ' }}')",
	} {
		if got := render(text); got.IsTemplate {
			t.Errorf("%s gave %s", text, got.SQL)
		}
	}
}

func TestFaultsHaveTheirLine(t *testing.T) {
	for _, text := range []string{"{% if a %} x", "{{ ref('a' }", "{% endif %}", "{% else %}", "{# a"} {
		if got := render("select\n" + text); got.Fault == nil || got.Fault.Line != 2 {
			t.Errorf("%s gave %v", text, got.Fault)
		}
	}
}

func FuzzRender(f *testing.F) {
	for _, c := range templates {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		got := render(string(text))
		statements := got.Statements()
		for s, more := statements.Next(); more; s, more = statements.Next() {
			if last := s.Tokens.At(len(s.Tokens) - 1); int(last.Line) > 1+bytes.Count(text, []byte("\n")) {
				t.Errorf("%v lies past the end", last)
			}
		}
		if message := got.Reword(`near "?"`, scan.Place{}); !strings.HasPrefix(message, `near "`) {
			t.Errorf("the message became %s", message)
		}
	})
}
