package repair_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/repair"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestTiesAreBrokenAtNoCostInSizeOrProof(t *testing.T) {
	improvable, cheapest := 0, 0
	testenv.Check(t, 120, func(t *rapid.T) {
		c := branchtest.Draw(t, 11)
		if len(c.Want) == 0 {
			return
		}
		costs := rapid.SliceOfN(rapid.IntRange(0, 9), int(c.Len()), int(c.Len())).Draw(t, "costs")
		sum := func(removed []int32) (total int) {
			for _, element := range removed {
				total += costs[element]
			}
			return total
		}
		options := repair.Options{Jobs: 1, Memory: 1 << 30}
		plain, _ := repair.Run(context.Background(), c.Ground, options)
		options.TieCost = func(element int32) int { return costs[element] }
		r, err := repair.Run(context.Background(), c.Ground, options)
		_, valid := slices.BinarySearchFunc(c.Want, without(c.Len(), r.Removed), slices.Compare)
		if err != nil || !valid || len(r.Removed) != len(plain.Removed) || r.LowerBound != plain.LowerBound ||
			sum(r.Removed) > sum(plain.Removed) {
			t.Fatalf("got %+v, %v; without tie costs %+v", r, err, plain)
		}
		least := sum(plain.Removed)
		for _, kept := range c.Want {
			if removed := without(c.Len(), kept); len(removed) == len(r.Removed) {
				least = min(least, sum(removed))
			}
		}
		if least < sum(plain.Removed) {
			improvable++
			if least == sum(r.Removed) {
				cheapest++
			}
		}
	})
	if improvable == 0 || cheapest < improvable*9/10 {
		t.Errorf("found the cheapest in %d of %d cases", cheapest, improvable)
	}
	t.Logf("found the cheapest in %d of %d cases", cheapest, improvable)
}
