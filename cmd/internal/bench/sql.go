package main

import (
	"bufio"
	"cmp"
	"os"
	"path/filepath"
	"strings"
)

func (b *bench) sql() {
	b.header("work", "time", "memory", "target")
	measure := func(work, target, words string, args ...string) {
		s := b.sideBySide(b.nestpoint(words, args...))[0]
		b.row(work, s.time(), s.memory(), target)
	}
	measure("`--version`", "25 ms", "--version")
	measure("`check` of a small hypergraph", "25 ms", "check examples/orders.hg")
	if path := public("data/schemas/musicbrainz"); path != "" {
		measure("`check` of MusicBrainz, 371 tables", "0.2 s", "check --merge", path)
	}
	dump := filepath.Join(b.dir, "dump.sql")
	b.err = cmp.Or(b.err, writeDump(dump))
	measure("`check` of a 1 GB dump, half `INSERT` and half `COPY`", "100 MB", "check", dump)
	os.Remove(dump)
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
