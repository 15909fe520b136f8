package format_test

import (
	"bytes"
	"io"
	"strconv"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
)

// ring has two vertices in each edge, so that every format can hold it.
func ring(n int) *format.Document {
	var b hypergraph.Builder
	for i := range n {
		b.AddEdge("e"+strconv.Itoa(i+1), "v"+strconv.Itoa(i), "v"+strconv.Itoa((i+1)%n))
	}
	return &format.Document{Hypergraph: b.Build()}
}

// benchmarkFormats runs work on a large ring in each format that can be written.
func benchmarkFormats(b *testing.B, work func(d *format.Document, f format.Format, text []byte) error) {
	for _, f := range format.Formats() {
		if !f.Writable() {
			continue
		}
		b.Run(string(f), func(b *testing.B) {
			d := ring(100_000)
			if f == format.Graph6 { // whose size is quadratic
				d = ring(3000)
			}
			var text bytes.Buffer
			if _, err := format.Write(&text, d, f); err != nil {
				b.Fatal(err)
			}
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				if err := work(d, f, text.Bytes()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkRead(b *testing.B) {
	benchmarkFormats(b, func(_ *format.Document, f format.Format, text []byte) error {
		_, err := readFrom(bytes.NewReader(text), "ring", format.Options{Format: f})
		return err
	})
}

func BenchmarkWrite(b *testing.B) {
	benchmarkFormats(b, func(d *format.Document, f format.Format, _ []byte) error {
		_, err := format.Write(io.Discard, d, f)
		return err
	})
}
