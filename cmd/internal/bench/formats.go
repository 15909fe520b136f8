package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/nestpoint/nestpoint/hypergraph/format"
)

func (b *bench) formats() {
	b.header("format", "file", "read at")
	for _, f := range []string{
		"hyperbench", "list", "pairs", "pace", "hmetis", "konect", "mtx", "hif", "edgelist", "dimacs", "metis",
	} {
		family := "interval 3e5 3e5 19"
		if slices.Contains([]string{"edgelist", "dimacs", "metis"}, f) {
			family = "regular 3e5 10"
		}
		path := b.generate("input", family+" --shuffle --to "+f)
		megabytes := b.sizeOf(path)
		b.row(f, fmt.Sprintf("%.0f MB", megabytes), fmt.Sprintf("%.0f MB/s", megabytes/b.readingTime(path, f)))
	}
}

// readingTime is measured within this process, as no command only reads.
func (b *bench) readingTime(path, name string) (best float64) {
	for round := range *repeats {
		start := time.Now()
		file, err := os.Open(path)
		b.must(err)
		for _, err := range format.Read(file, path, format.Options{Format: format.Format(name)}) {
			b.must(err)
		}
		file.Close()
		if seconds := time.Since(start).Seconds(); round == 0 || seconds < best {
			best = seconds
		}
	}
	return best
}

func (b *bench) classify() {
	b.header("shape", "class", "`check`, 10⁶", "`classify`, 10⁶", "ratio", "`classify`, 10⁷", "growth")
	for _, shape := range append(shapes, shape{"random", "random-hypergraph 333333", "random-hypergraph 3333333"}) {
		small := b.generate("small.hg", shape.small+" --shuffle")
		large := b.generate("large.hg", shape.large+" --shuffle")
		s := b.sideBySide(b.nestpoint("check", small), b.nestpoint("classify --json", small),
			b.nestpoint("classify --json", large))
		var result struct{ Class string }
		b.require(json.Unmarshal([]byte(s[1].output), &result) == nil && result.Class != "", "no class for "+shape.name)
		b.row(shape.name, result.Class, s[0].time(), s[1].time(), ratio(s[1], s[0]), s[2].time(), ratio(s[2], s[1]))
	}
}

func (b *bench) nauty() {
	if _, err := exec.LookPath("nauty-geng"); err != nil {
		log.Print("leaving out the nauty pipe, as nauty-geng is absent")
		return
	}
	graphs := filepath.Join(b.dir, "graphs.g6")
	s := b.sideBySide(
		[]string{"nauty-geng", "-bq", "12", ">", graphs},
		b.nestpoint("check --select yes", "<", graphs, ">", os.DevNull),
		[]string{"sh", "-c", `nauty-geng -bq 12 | "$0" check --select yes | wc -l`, b.binary})
	b.header("`nauty-geng -bq 12` alone", "`check --select yes` alone", "the pipe", "graphs passed on")
	b.row(s[0].time(), s[1].time(), s[2].time(), s[2].output)
}
