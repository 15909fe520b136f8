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
	"github.com/nestpoint/nestpoint/internal/sealed"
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
	testenv.Check(t, 100, func(t *rapid.T) {
		c := branchtest.Draw(t, 8)
		options := drawOptions(t, c)
		switch {
		case len(c.Want) > 0:
			if z := chiSquared(t, c.Ground, options, c.Want, 40); z > 4.5 {
				t.Fatalf("%.1f standard deviations from uniform", z)
			}
		default:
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
		if z := chiSquared(t, branchtest.Of(p), options, solutions, 50); z > 4 {
			t.Errorf("%+v: %.1f standard deviations from uniform", bounds, z)
		}
	}
}

func samples(t *testing.T, g *ground.Graph, options count.Options, n int) (drawn [][]int32) {
	err := count.Sample(t.Context(), g, 3, options, func(s []int32) bool {
		drawn = append(drawn, slices.Clone(s))
		return len(drawn) < n
	})
	if err != nil {
		t.Fatal(err)
	}
	return drawn
}

// The edges of a 3×20 grid have about 2⁹³ solutions. How often samples agree with a pattern on a few edges must be
// as the counts with that pattern pinned say.
func TestSamplesAreUniformAboveAWord(t *testing.T) {
	p := sealed.Open(ecb.OverEdges(branchtest.Grid(3, 20).EdgeHypergraph()))
	for _, maxSize := range []int{0, 45} {
		options := only()
		options.MaxSize = maxSize
		total := func(require, exclude []int32) float64 {
			n, err := count.Total(t.Context(), ground.New(p, require, exclude), options)
			if err != nil || n.BitLen() <= 64 {
				t.Fatalf("got %v, %v", n, err)
			}
			rounded, _ := n.Float64()
			return rounded
		}
		drawn := samples(t, ground.New(p, nil, nil), options, 4000)
		all := total(nil, nil)
		for first := int32(0); first+4 <= p.Len(); first += 7 {
			require, exclude := []int32{first, first + 1, first + 3}, []int32{(first + 40) % p.Len()}
			chance, hits := total(require, exclude)/all, 0.0
			for _, s := range drawn {
				if branchtest.Within(require, s) && !branchtest.Within(exclude, s) {
					hits++
				}
			}
			expected := chance * float64(len(drawn))
			if math.Abs(hits-expected) > 4*math.Sqrt(expected*(1-chance)) {
				t.Errorf("with %v and without %v: %v samples, want about %.0f", require, exclude, hits, expected)
			}
		}
	}
}

func TestSamplesAreTheSameForAnyJobs(t *testing.T) {
	for _, g := range []*incidence.Graph{branchtest.Grid(8, 8), branchtest.Random(1, 30, 200)} {
		several := only()
		several.Jobs = 3
		got, want := samples(t, branchtest.Over(g), several, 20), samples(t, branchtest.Over(g), only(), 20)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func BenchmarkSample(b *testing.B) {
	g := branchtest.Over(branchtest.Grid(6, 6))
	if err := count.Sample(b.Context(), g, 1, only(), func([]int32) bool { return b.Loop() }); err != nil {
		b.Fatal(err)
	}
}
