package workload

import (
	"strings"
	"testing"
)

func TestSniff(t *testing.T) {
	for text, want := range map[string]bool{
		"CREATE TABLE a (x int);":     true,
		"SET x = 1;\nselect a from b": true,
		"-- a comment\n":              true,
		"":                            false,
		"{{ config(a=1) }}\nselect a from {{ ref('b') }}": true,
		"{{a,b},{b,c}}":                                   false,
		"{{f(a),b},{b,c}}":                                false,
		"7||select a from b;":                             true,
		"query,calls\nselect a from b,1\n":                true,
		"query,url\nshoes,a\n":                            false,
		"insert into a select * from b":                   true,
		"update a set x = b.x from b":                     true,
		"delete from a using b where a.x = b.x":           true,
		"merge into a using b on a.x = b.x":               true,
		"insert update delete\nmerge into set\n":          false,
		"SELECT ?x FROM <g> WHERE { ?x <p> ?y }":          false,
		"from 'a.csv'\nselect x":                          true,
		"from to\nselect a\n":                             false,
		"R(a,b), S(b,c).":                                 false,
		"source,target\nupdate,set\nselect,a*\n":          false,
		"source target\nfoo set\nupdate set\nselect a*\n": false,
		"source schema.sql\nselect a from b":              true,
		"declare\n n number;\n m number;\nbegin\n select a into n from b where c = 1;": true,
		"create table chair\n":                                false,
		"select choose pick\n":                                false,
		"# format: list\nselect a from b\n":                   false,
		"select " + strings.Repeat("a, ", 1<<16) + "b from c": true,
	} {
		if got := Sniff([]byte(text)); got != want {
			t.Errorf("%.60q: got %v", text, got)
		}
	}
}
