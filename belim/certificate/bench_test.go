package certificate_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/belim/internal/belimtest"
	"github.com/nestpoint/nestpoint/hypergraph"
)

// eachProof measures work on the proof of the strongest class of each shape.
func eachProof(b *testing.B, work func(c *certificate.Certificate, h *hypergraph.Hypergraph, text []byte) error) {
	for name, h := range belimtest.All(b) {
		b.Run(name, func(b *testing.B) {
			c := hierarchy.Check(h, min(hierarchy.Classify(h), hierarchy.Beta))
			var text bytes.Buffer
			if err := c.Write(&text, name, h); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if err := work(c, h, text.Bytes()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkVerify(b *testing.B) {
	eachProof(b, func(c *certificate.Certificate, h *hypergraph.Hypergraph, _ []byte) error { return c.Verify(h) })
}

func BenchmarkWrite(b *testing.B) {
	eachProof(b, func(c *certificate.Certificate, h *hypergraph.Hypergraph, _ []byte) error {
		return c.Write(io.Discard, "input", h)
	})
}

func BenchmarkRead(b *testing.B) {
	eachProof(b, func(_ *certificate.Certificate, h *hypergraph.Hypergraph, text []byte) error {
		_, err := certificate.NewReader(bytes.NewReader(text), "proof").Read(h)
		return err
	})
}
