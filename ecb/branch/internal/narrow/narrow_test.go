package narrow

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// finderFor returns a finder for a graph of optional vertices, which it renames at random.
func finderFor(t *testing.T, n int, edges [][2]int) *Finder {
	name, neighbors := rand.New(rand.NewPCG(1, 1)).Perm(n), make([][]int32, n)
	for _, e := range edges {
		v, w := name[e[0]], name[e[1]]
		neighbors[v], neighbors[w] = append(neighbors[v], int32(w)), append(neighbors[w], int32(v))
	}
	var adjacent rows.Rows
	for _, row := range neighbors {
		adjacent.Items = append(adjacent.Items, row...)
		adjacent.EndRow()
	}
	meter := work.NewMeter(t.Context())
	_ = meter.Attempt(work.Unlimited, func() {}) // leaves it with that share
	return NewFinder(&adjacent, slices.Repeat([]bool{true}, n), meter)
}

func grid(height, width int) (edges [][2]int) {
	for v := range height * width {
		if v%width > 0 {
			edges = append(edges, [2]int{v - 1, v})
		}
		if v >= width {
			edges = append(edges, [2]int{v - width, v})
		}
	}
	return edges
}

func binaryTree(n int) (edges [][2]int) {
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int{(v - 1) / 2, v})
	}
	return edges
}

func TestOrdersAreNarrow(t *testing.T) {
	for name, c := range map[string]struct {
		finder *Finder
		width  int32
	}{
		"long grid":   {finderFor(t, 200, grid(5, 40)), 6 * (optionalWeight + squareWeight)},
		"binary tree": {finderFor(t, 1023, binaryTree(1023)), 9 * optionalWeight},
		"no edges":    {finderFor(t, 3, nil), 0},
	} {
		for range 8 {
			c.finder.Improve()
		}
		best := c.finder.Best
		if !slices.Equal(slices.Sorted(slices.Values(best.Vertices)), rows.Identity(c.finder.adjacent.Len())) {
			t.Errorf("%s: %v is no permutation", name, best.Vertices)
		}
		if width := slices.Max(best.Widths); width > c.width {
			t.Errorf("%s: the width is %d, want at most %d", name, width, c.width)
		}
	}
}

func TestAnnealingKeepsTheWidthsTrue(t *testing.T) {
	f, random := finderFor(t, 63, append(grid(7, 9), [2]int{0, 40}, [2]int{1, 9})), rand.New(rand.NewPCG(2, 2))
	start := f.measure(f.asGiven())
	a := newAnnealer(f, start, random, 10)
	a.run()
	if end := f.measure(a.vertices); !slices.Equal(a.widths, end.Widths) || end.Cost >= start.Cost {
		t.Errorf("got %v, want %v; the cost went from %g to %g", a.widths, end.Widths, start.Cost, end.Cost)
	}
}

func TestInterruptionsDoNotChangeTheOrder(t *testing.T) {
	whole, cut := finderFor(t, 100, grid(10, 10)), finderFor(t, 100, grid(10, 10))
	for range 7 {
		whole.Improve()
		for share := int64(1000); cut.meter.Attempt(share, cut.Improve) != nil; {
			share *= 2
		}
	}
	if !slices.Equal(whole.Best.Vertices, cut.Best.Vertices) {
		t.Errorf("got %v, want %v", cut.Best.Vertices, whole.Best.Vertices)
	}
}
