package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/nestpoint/nestpoint/internal/english"
)

// A boundedInput is a public hypergraph, with a size bound under which the baseline takes about a second or more.
type boundedInput struct {
	path    string
	maxSize int
}

func (b *bench) small() {
	b.bounded(false, []boundedInput{
		{"schemas/musicbrainz", 4},
		{"hmetis/ispd98/ibm01.hgr", 2},
		{"pace/hs2025/exact_083.hgr", 3},
		{"hyperbench/csp_random/rand-3-28-28-93-632-37.xml.hg", 5},
		{"lists/benson/hyperedges-senate-committees.txt", 3},
	})
}

func (b *bench) connected() {
	b.bounded(true, []boundedInput{
		{"schemas/musicbrainz", 4},
		{"hmetis/ispd98/ibm01.hgr", 4},
		{"pace/hs2025/exact_083.hgr", 5},
		{"hyperbench/csp_random/rand-3-28-28-93-632-37.xml.hg", 6},
		{"lists/benson/hyperedges-senate-committees.txt", 3},
	})
}

// bounded lists and counts under a size bound beside backtracking in C.
func (b *bench) bounded(connected bool, inputs []boundedInput) {
	backtrack := b.compile("small")
	b.header("input", "K", "solutions", "backtracking in C", "`--discard`", "faster", "as text, faster",
		"`count`, faster", "`--jobs 2` faster", "shards")
	for _, in := range inputs {
		path, list := b.asNumbers(public("data/" + in.path))
		baseline := []string{backtrack, strconv.Itoa(in.maxSize), "<", list}
		flags := fmt.Sprint(" --max-size ", in.maxSize)
		if connected {
			baseline, flags = append(baseline, "connected"), flags+" --connected"
		}
		s := b.sideBySide(baseline,
			b.nestpoint("enumerate --discard --jobs 1"+flags, path),
			b.nestpoint("enumerate --jobs 1"+flags, path, ">", os.DevNull),
			b.nestpoint("count --jobs 1"+flags, path),
			b.nestpoint("enumerate --discard --jobs 2"+flags, path))
		b.require(s[0].output == s[1].output && s[0].output == s[3].output, "the counts differ on "+in.path)
		b.row(filepath.Base(in.path), strconv.Itoa(in.maxSize), english.Thousands(s[0].output), s[0].time(),
			s[1].time(), ratio(s[0], s[1]), ratio(s[0], s[2]), ratio(s[0], s[3]), ratio(s[1], s[4]),
			b.largestShard(flags, path))
	}
}

// asNumbers writes a hypergraph as hMETIS, and again without the first line for the baseline.
func (b *bench) asNumbers(source string) (hmetis, list string) {
	words := "convert --to hmetis"
	if info, err := os.Stat(source); err == nil && info.IsDir() {
		words += " --merge"
	}
	hmetis = filepath.Join(b.dir, "numbers.hgr")
	b.once(b.nestpoint(words, source, ">", hmetis)...)
	text, err := os.ReadFile(hmetis)
	b.must(err)
	_, edges, _ := bytes.Cut(text, []byte("\n"))
	return hmetis, b.file("numbers.list", edges)
}

func (b *bench) largestShard(flags, path string) string {
	var solutions []float64
	for i := range 8 {
		s := b.once(b.nestpoint(fmt.Sprintf("enumerate --discard --shard %d/8%s", i, flags), path)...)
		solutions = append(solutions, s.number())
	}
	return overMean(solutions)
}
