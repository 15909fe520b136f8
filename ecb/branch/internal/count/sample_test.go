package count_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// chiSquared returns how many standard deviations the sample is from uniform.
func chiSquared(t rapid.TB, g *ground.Graph, options count.Options, solutions [][]int32, each int) float64 {
	seen, left := make([]float64, len(solutions)), each*len(solutions)
	err := count.Sample(context.Background(), g, 7, options, func(s []int32) bool {
		i, found := slices.BinarySearchFunc(solutions, s, slices.Compare)
		if !found {
			t.Fatalf("drew %v", s)
		}
		seen[i]++
		left--
		return left > 0
	})
	if err != nil {
		t.Fatal(err)
	}
	sum, freedom := 0.0, float64(max(1, len(solutions)-1))
	for _, n := range seen {
		sum += (n - float64(each)) * (n - float64(each)) / float64(each)
	}
	// Wilson and Hilferty's cube root makes the statistic nearly normal.
	return (math.Cbrt(sum/freedom) - 1 + 2/(9*freedom)) / math.Sqrt(2/(9*freedom))
}

func TestSamplesAreUniform(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		c := branchtest.Draw(t, 8)
		options := drawOptions(t, c)
		switch {
		case len(c.Want) > 0:
			if z := chiSquared(t, c.Ground, options, c.Want, 40); z > 4.5 {
				t.Fatalf("%.1f standard deviations from uniform", z)
			}
		case !options.Connected:
			err := count.Sample(context.Background(), c.Ground, 1, options, func([]int32) bool { return false })
			if err != ground.ErrNoSolution {
				t.Fatalf("got %v", err)
			}
		}
	})
}

// Random graphs that are small enough for the oracle never have two parts and a free vertex.
func TestSamplesOfSeveralPartsAreUniform(t *testing.T) {
	p := ecb.OverGraph(incidence.New(9, [][2]int32{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 3}}))
	for _, bounds := range []ecb.Options{{}, {MinSize: 4, MaxSize: 6}} {
		options := only()
		options.MinSize, options.MaxSize = bounds.MinSize, bounds.MaxSize
		solutions := ecbtest.Sorted(ecbtest.Collect(ecb.List(p, bounds)))
		if z := chiSquared(t, branchtest.Of(p), options, solutions, 200); z > 4 {
			t.Errorf("%+v: %.1f standard deviations from uniform", bounds, z)
		}
	}
}

func BenchmarkSample(b *testing.B) {
	g := branchtest.Over(branchtest.Grid(6, 6))
	if err := count.Sample(b.Context(), g, 1, only(), func([]int32) bool { return b.Loop() }); err != nil {
		b.Fatal(err)
	}
}
