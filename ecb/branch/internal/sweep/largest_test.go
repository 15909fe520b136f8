package sweep_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/sweep"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestLargest(t *testing.T) {
	ctx := t.Context()
	testenv.Check(t, 80, func(t *rapid.T) {
		c := branchtest.Draw(t, 11)
		if !c.Ground.Feasible {
			return
		}
		gone := slices.Clone(c.Exclude)
		parts, _ := c.Ground.Decompose()
		for _, part := range parts {
			removed, found := sweep.NewLargest(part, unlimited(ctx), 1<<30).Solve(len(part.Element)+1, 1)
			if _, better := sweep.NewLargest(part, unlimited(ctx), 1<<30).Solve(len(removed), 1); better || !found {
				t.Fatalf("found %v, and a better one %v", found, better)
			}
			gone = append(gone, removed...)
		}
		kept := slices.DeleteFunc(rows.Identity(c.Len()), func(e int32) bool { return slices.Contains(gone, e) })
		if !slices.ContainsFunc(c.Want, func(s []int32) bool { return slices.Equal(s, kept) }) {
			t.Fatalf("%v is no solution", kept)
		}
		if slices.ContainsFunc(c.Want, func(s []int32) bool { return len(s) > len(kept) }) {
			t.Fatalf("%v is not a largest", kept)
		}
	})
}
