package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/nestpoint/nestpoint/internal/english"
)

// dense lists whole hypergraphs beside backtracking in C.
func (b *bench) dense() {
	backtrack := b.compile("edges")
	b.header("hypergraph", "solutions", "backtracking in C", "ECB", "faster", "`--engine branch`", "faster",
		"ECB, `--jobs 2` faster")
	row := func(name, path string) {
		s := b.sideBySide(
			[]string{backtrack, "<", path},
			b.nestpoint("enumerate --discard --jobs 1", path),
			b.nestpoint("enumerate --discard --jobs 1 --engine branch", path),
			b.nestpoint("enumerate --discard --jobs 2", path))
		b.require(s[0].output == s[1].output && s[0].output == s[2].output && s[0].output == s[3].output,
			"the counts differ on "+name)
		b.row(name, english.Thousands(s[0].output), s[0].time(), s[1].time(), ratio(s[0], s[1]), s[2].time(),
			ratio(s[0], s[2]), ratio(s[1], s[3]))
	}
	for _, name := range []string{"random-12-130", "random-40-110", "random-24-280"} {
		row(name, public("baseline/"+name+".list"))
	}
	// As dense as the last, and large enough that start-up does not hide the search.
	for _, family := range []string{"random-hypergraph 24 320 9", "random-hypergraph 24 500 9"} {
		_, list := b.asNumbers(b.generate("dense.hg", family))
		row("`"+family+"`", list)
	}
}

// real times the first solutions of public hypergraphs, loading included.
func (b *bench) real() {
	b.header("input", "over", "solutions", "ECB", "as text", "`--jobs 2` faster", "`--engine branch`")
	for _, in := range []struct {
		path, over string
		limit      int
	}{
		{"hyperbench/csp_random/rand-3-28-28-93-632-37.xml.hg", "edges", 1e7},
		{"cnf/satlib/uf100-01.cnf", "edges", 1e8},
		{"cnf/satlib/uf100-01.cnf", "vertices", 1e8},
		{"lists/benson/hyperedges-senate-committees.txt", "edges", 1e7},
		{"pace/hs2025/exact_083.hgr", "edges", 1e8},
		{"hmetis/ispd98/ibm01.hgr", "edges", 1e8},
		{"lists/fimi/chess.dat", "edges", 1e6},
	} {
		path := public("data/" + in.path)
		list := fmt.Sprintf("enumerate --over %s --limit %d ", in.over, in.limit)
		s := b.sideBySide(
			b.nestpoint(list+"--discard --jobs 1", path),
			b.nestpoint(list+"--jobs 1", path, ">", os.DevNull),
			b.nestpoint(list+"--discard --jobs 2", path),
			b.nestpoint(list+"--discard --jobs 1 --engine branch", path))
		each := func(s sample) string { return fmt.Sprintf("%.0f ns", s.seconds/float64(in.limit)*1e9) }
		b.row(filepath.Base(path), in.over, english.Thousands(s[0].output), each(s[0]), each(s[1]),
			ratio(s[0], s[2]), each(s[3]))
	}
}
