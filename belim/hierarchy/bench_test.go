package hierarchy_test

import (
	"testing"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/belim/internal/belimtest"
)

func BenchmarkClassify(b *testing.B) {
	for name, h := range belimtest.All(b) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				hierarchy.Classify(h)
			}
		})
	}
}

func BenchmarkCheck(b *testing.B) {
	for name, h := range belimtest.All(b) {
		for _, level := range []hierarchy.Class{hierarchy.Berge, hierarchy.Gamma, hierarchy.Alpha} {
			b.Run(name+"/"+level.String(), func(b *testing.B) {
				for b.Loop() {
					hierarchy.Check(h, level)
				}
			})
		}
	}
}
