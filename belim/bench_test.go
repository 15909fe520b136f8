package belim_test

import (
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/belim/internal/belimtest"
	"github.com/nestpoint/nestpoint/incidence"
)

func BenchmarkCheck(b *testing.B) {
	for name, h := range belimtest.All(b) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				belim.Check(h)
			}
		})
	}
}

func BenchmarkCheckGraph(b *testing.B) {
	for name, h := range belimtest.All(b) {
		b.Run(name, func(b *testing.B) {
			g := incidence.Of(h)
			for b.Loop() {
				belim.CheckGraph(g)
			}
		})
	}
}
