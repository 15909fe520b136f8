package query_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph/query"
)

func TestMerging(t *testing.T) {
	const path, closing = "select r.a, s.c from r join s on r.b = s.b", " join t on t.c = v.c and t.a = v.a"
	const two = "select 1 from r, s, t where r.b = s.b and s.c = t.c "
	doubling := "with w0 as (select a from r)"
	for i := range 30 {
		doubling += fmt.Sprintf(", w%d as (select x.a from w%d x, w%[2]d y where x.a = y.a)", i+1, i)
	}
	for _, c := range []struct {
		text, merged, apart string
		warnings            int
	}{
		{"with v as (" + path + ") select 1 from v" + closing, "cyclic", "gamma", 0},
		{"create view v as " + path + "; select 1 from v" + closing, "cyclic", "gamma", 0},
		{"select 1 from (select * from (" + path + ") u) v" + closing, "cyclic", "gamma", 0},
		{"select 1 from (" + path + " limit 3) v" + closing, "gamma", "gamma", 0},
		{"select 1 from (select top 3 r.a, s.c from r join s on r.b = s.b) v" + closing, "gamma", "gamma", 0},
		{"select 1 from (select * from r join s on r.b = s.b) v" + closing, "gamma", "gamma", 1},
		{"select 1 from r, s where r.b = s.b and exists (select 1 from t where t.c = s.c and t.a = r.a)", "cyclic", "berge", 0},
		{"select 1 from r, s where r.b = s.b and (r.a, s.c) in (select a, c from t)", "cyclic", "berge", 0},
		{two + "and lower(t.a) = lower(r.a)", "cyclic", "berge", 0},
		{two + "and t.a + s.a = r.a", "berge", "berge", 0},
		{two + "group by t.a, r.a having t.a = r.a", "cyclic", "berge", 0},
		{"with r as (select * from r) select 1 from r, s where r.a = s.a", "berge", "berge", 0},
		{"insert into w " + two + "and t.a = r.a on conflict do nothing", "cyclic", "cyclic", 0},
		{"update r set a = 1 from s, t where r.b = s.b and s.c = t.c and t.a = r.a", "cyclic", "cyclic", 0},
		{"delete from r using s, t where r.b = s.b and s.c = t.c and t.a = r.a", "cyclic", "cyclic", 0},
		{"merge into t using (" + path + ") v on t.c = v.c and t.a = v.a when matched then delete", "cyclic", "gamma", 0},
		{`select 1 from r join (select s.b, s.c from s) d on r.b = d.b where d.c = "x"`, "berge", "berge", 0},
		{strings.ReplaceAll(two+"and t.a = r.a", ".", "."+strings.Repeat("x", 70)), "cyclic", "cyclic", 0},
		{doubling + " select 1 from w30", "berge", "berge", 1},
	} {
		for blocks, want := range map[query.Blocks]string{query.Merged: c.merged, query.Apart: c.apart} {
			all, _, err := query.Read(strings.NewReader(c.text), "q.sql", query.Options{Blocks: blocks})
			if err != nil || all[len(all)-1].Err != nil {
				t.Fatalf("%s: %v, %+v", c.text, err, all)
			}
			q := all[len(all)-1]
			got := hierarchy.Classify(q.Hypergraph).String()
			if got != want || blocks == query.Merged && len(q.Warnings) != c.warnings {
				t.Errorf("%.150s, %s: got %s and %v, want %s", c.text, blocks, got, q.Warnings, want)
			}
		}
	}
}

func BenchmarkTenThousandQueries(b *testing.B) {
	text := strings.Repeat(`with v as (select r.a, s.c from r join s on r.b = s.b where r.d > 3)
		select count(*) from v join t on t.c = v.c and t.a = v.a where t.e like 'x%';`, 10_000)
	for b.Loop() {
		if all, _, err := query.Read(strings.NewReader(text), "q.sql", query.Options{}); len(all) != 10_000 {
			b.Fatal(len(all), err)
		}
	}
}
