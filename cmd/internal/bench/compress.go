package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// compress times a listing into a file of each kind.
func (b *bench) compress() {
	graph := public("baseline/grid-5x5.edgelist")
	b.header("`-o`", "file", "`--jobs 1`", "`--jobs 2`", "memory")
	for _, name := range []string{"x.txt", "x.zst", "x.gz"} {
		path := filepath.Join(b.dir, name)
		s := b.sideBySide(
			b.nestpoint("enumerate --jobs 2", graph, "-o", path),
			b.nestpoint("enumerate --jobs 1", graph, "-o", path))
		b.row("`"+name+"`", fmt.Sprintf("%.0f MB", b.sizeOf(path)), s[1].time(), s[0].time(), s[1].memory())
		b.must(os.Remove(path))
	}
}
