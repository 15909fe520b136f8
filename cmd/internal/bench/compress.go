package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// compress times a listing into a file of each kind.
func (b *bench) compress() {
	graph := public("baseline/grid-5x5.edgelist")
	if graph == "" {
		return
	}
	b.header("`-o`", "file", "`--jobs 1`", "`--jobs 2`", "memory")
	for _, name := range []string{"x.txt", "x.zst", "x.gz"} {
		path := filepath.Join(b.dir, name)
		s := b.sideBySide(
			b.nestpoint("enumerate --jobs 2", graph, "-o", path),
			b.nestpoint("enumerate --jobs 1", graph, "-o", path))
		info, err := os.Stat(path)
		b.require(err == nil && os.Remove(path) == nil, "the listing left no "+name)
		if b.err != nil {
			return
		}
		b.row("`"+name+"`", fmt.Sprintf("%.0f MB", float64(info.Size())/1e6), s[1].time(), s[0].time(), s[1].memory())
	}
}
