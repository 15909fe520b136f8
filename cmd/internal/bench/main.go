// Bench measures the built command, and prints the tables of docs/reference/performance.md
// with the targets that they should meet. The page gets the tables alone. Run it from the
// top of the repository, on an idle machine:
//
//	go run ./cmd/internal/bench [-write] [SECTION…]
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	shared  = flag.String("shared", "../shared", "the folder with baseline/ and data/; without it, fewer rows")
	repeats = flag.Int("repeats", 3, "run each command this often and take the fastest")
	write   = flag.Bool("write", false, "put the tables into "+page+", and draw "+picture)
)

const page = "docs/reference/performance.md"

type section struct {
	name    string
	measure func(*bench)
	needs   string // the folders under -shared without which it has no row, with spaces between them
	target  string // for the terminal
}

var sections = []section{
	{"machine", (*bench).machine, "", ""},
	{"enumerate", (*bench).enumerate, "baseline",
		"4× C on dense graphs; 1.7× with two jobs from 2 s on; as text at most 2× as slow"},
	{"growth", (*bench).growth, "", ""},
	{"compress", (*bench).compress, "baseline", ""},
	{"dense", (*bench).dense, "baseline", "4× as fast as C; 1.7× with two jobs from 2 s on"},
	{"real", (*bench).real, "data", ""},
	{"check", (*bench).check, "", ""},
	{"classify", (*bench).classify, "", "at most 3× the time of check"},
	{"nauty", (*bench).nauty, "", ""},
	{"sql", (*bench).sql, "",
		"a start in 25 ms; MusicBrainz in 0.2 s, its loops in 0.5 s; the queries in 2 s; the dump in 100 MB"},
	{"branch", (*bench).branch, "baseline", "25× as fast as C, and 2.5× on random-40-390"},
	{"small", (*bench).small, "baseline data", "3× as fast as C, and a count never slower"},
	{"connected", (*bench).connected, "baseline data", "2× as fast as C in the geometric mean, and never slower"},
	{"maximal-whole", (*bench).maximalWhole, "baseline", "2× as fast as C; 1.7× as fast with two jobs"},
	{"maximal", (*bench).maximal, "", ""},
	{"count", (*bench).count, "", ""},
	{"count-hard", (*bench).countHard, "data", ""},
	{"count-connected", (*bench).countConnected, "", "the 8×8 grid in 10 s"},
	{"sample", (*bench).samples, "", ""},
	{"estimate", (*bench).estimate, "data", ""},
	{"repair", (*bench).repair, "data", ""},
	{"repair-hard", (*bench).repairHard, "data", ""},
	{"shards", (*bench).shards, "baseline", "the slowest within 1.5× the mean"},
	// This one is last because it grows this process, and Linux counts that
	// towards the peak memory of every later child.
	{"formats", (*bench).formats, "", "50 MB/s"},
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	flag.Parse()
	wanted := flag.Args()
	for _, name := range wanted {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			log.Fatalf("there is no section %q", name)
		}
	}
	dir, err := os.MkdirTemp("", "nestpoint-bench")
	b := &bench{dir: dir, binary: filepath.Join(dir, "nestpoint")}
	b.must(err)
	defer os.RemoveAll(dir)
	b.once("go", "build", "-o", b.binary, "./cmd/nestpoint")
	for _, s := range sections {
		if len(wanted) == 0 || slices.Contains(wanted, s.name) || s.name == "machine" { // no figure goes without it
			b.section(s)
		}
	}
}

func (b *bench) section(s section) {
	for folder := range strings.FieldsSeq(s.needs) {
		if isAbsent(public(folder)) {
			return
		}
	}
	b.table.Reset()
	s.measure(b)
	fmt.Printf("## %s\n\n%s\n", s.name, &b.table)
	if s.target != "" {
		fmt.Printf("Target: %s.\n\n", s.target)
	}
	if *write && b.table.Len() > 0 {
		b.must(replace(s.name, b.table.Bytes()))
	}
}

// replace puts a table between its markers in the page, and draws the picture again.
func replace(name string, table []byte) error {
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	text, err = withTable(text, name, table)
	if err != nil {
		return err
	}
	svg, err := chart(text)
	if err != nil {
		return err
	}
	return errors.Join(os.WriteFile(page, text, 0o666), os.WriteFile(picture, svg, 0o666))
}

func withTable(text []byte, name string, table []byte) ([]byte, error) {
	start, end, err := findTable(text, name)
	if err != nil {
		return nil, err
	}
	return slices.Concat(text[:start], table, text[end:]), nil
}

func findTable(text []byte, name string) (start, end int, err error) {
	at := regexp.MustCompile(`(?s)<!-- ` + name + ` -->\n(.*?)<!-- end -->`).FindSubmatchIndex(text)
	if at == nil {
		return 0, 0, fmt.Errorf("%s has no place for the section %s", page, name)
	}
	return at[2], at[3], nil
}
