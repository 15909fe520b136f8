package estimate

import (
	"cmp"
	"context"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/grow"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// A core is the parts that have to be estimated, as one graph.
type core struct {
	adjacent   rows.Rows
	candidates []int32 // the undecided vertices; a candidate is a place in this list
	fixed      []int32
}

func newCore(parts []*ground.Graph) *core {
	c := &core{adjacent: rows.Rows{Start: []int32{0}}}
	for _, part := range parts {
		first := c.adjacent.Len()
		for v := range part.Adjacent.Len() {
			for _, w := range part.Adjacent.Row(v) {
				c.adjacent.Items = append(c.adjacent.Items, first+w)
			}
			c.adjacent.EndRow()
			switch part.Initial[v] {
			case ground.Undecided:
				c.candidates = append(c.candidates, first+v)
			case ground.Included:
				c.fixed = append(c.fixed, first+v)
			}
		}
	}
	return c
}

// words returns the length of a set.
func (c *core) words() int { return (len(c.candidates) + 63) / 64 }

// solutionBytes returns about how much memory a solution takes, with its tests.
func (c *core) solutionBytes() int64 {
	return 64*int64(c.adjacent.Len()+1) + 4*int64(len(c.adjacent.Items))
}

// greedySize returns the size of one solution, which is maximal unless ctx ends. Low degrees first is best on most
// inputs, and high degrees first finds families of large edges that are nested or share a kernel.
func (c *core) greedySize(ctx context.Context) int {
	order := slices.Clone(c.candidates)
	if ctx.Err() != nil {
		return c.fill(ctx, order)
	}
	degree := func(v int32) int { return len(c.adjacent.Row(v)) }
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(degree(a), degree(b)), cmp.Compare(a, b)) })
	size := c.fill(ctx, order)
	if ctx.Err() != nil {
		return size
	}
	slices.Reverse(order)
	return max(size, c.fill(ctx, order))
}

// fill returns how many of the undecided vertices fit, taken in the given order, which may repeat some.
func (c *core) fill(ctx context.Context, order []int32) (size int) {
	// So many are tried even with no time left: their subsets are enough to show that a listing will never end.
	const atLeast = 128
	s, taken := grow.New(&c.adjacent, c.fixed), make([]bool, c.adjacent.Len())
	for i, v := range order {
		if i >= atLeast && ctx.Err() != nil {
			break
		}
		if !taken[v] && s.Addable(v) {
			s.Add(v)
			taken[v] = true
			size++
		}
	}
	return size
}
