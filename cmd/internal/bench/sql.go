package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

func (b *bench) sql() {
	b.header("work", "time", "memory")
	measure := func(work, words string, args ...string) {
		s := b.sideBySide(b.nestpoint(words, args...))[0]
		b.row(work, s.time(), s.memory())
	}
	measure("`--version`", "--version")
	measure("`check` of a small hypergraph", "check examples/orders.hg")
	if path := public("data/schemas/musicbrainz"); !isAbsent(path) {
		measure("`check` of MusicBrainz, 371 tables", "check --merge", path)
		measure("`loops` of MusicBrainz", "loops --merge", path)
	}
	queries := b.file("queries.sql", ordinaryQueries(10_000))
	measure("`classify` of 10,000 queries of 2 to 8 tables", "classify", queries)
	dump := filepath.Join(b.dir, "dump.sql")
	b.must(writeDump(dump))
	measure("`check` of a 1 GB dump, half `INSERT` and half `COPY`", "check", dump)
	os.Remove(dump)
}

// ordinaryQueries returns reports that join a chain of tables, filter, group and sort.
func ordinaryQueries(n int) (text []byte) {
	for i := range n {
		text = fmt.Appendf(text, "SELECT t0.name, count(*) AS n, sum(t1.price * t1.amount) AS total\n"+
			"FROM table%d t0\n", i%50)
		for j := 1; j < 2+i%7; j++ {
			text = fmt.Appendf(text, "JOIN table%d t%d ON t%[2]d.parent_id = t%d.id\n", (i+j)%50, j, j-1)
		}
		text = fmt.Appendf(text, "WHERE t0.created > '2020-01-01' AND t1.status IN (1, 2, %d)\n", i)
		text = append(text, "GROUP BY t0.name ORDER BY total DESC LIMIT 10;\n"...)
	}
	return text
}

func writeDump(path string) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	w.WriteString("CREATE TABLE a (id int PRIMARY KEY, note text);\n")
	values := strings.Repeat("(1234567, 'some text, and it''s long enough'), ", 21277)
	insert := "INSERT INTO a VALUES " + values + "(0, '');\n"
	rows := strings.Repeat("1234567\tsome text, and it's long enough\n", 25000)
	for range 500 {
		w.WriteString(insert + "COPY a FROM stdin;\n" + rows + "\\.\n")
	}
	w.WriteString("CREATE TABLE b (a int REFERENCES a);\n")
	return cmp.Or(w.Flush(), f.Close())
}
