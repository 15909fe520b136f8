package branch_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"
	"time"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
)

func ExampleEstimateCount() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	e, _ := branch.EstimateCount(ctx, triangle, 1, branch.Options{})
	fmt.Printf("%.3g, from %.3g to %.3g; exact: %v\n", e.Value, e.Low, e.High, e.Exact)
	// Output: 14, from 14 to 14; exact: true
}

func ExampleEstimateBySize() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	total, bySize, _ := branch.EstimateBySize(ctx, triangle, 1, branch.Options{})
	for size, e := range bySize {
		fmt.Println(size, e.Value)
	}
	fmt.Println("all", total.Value)
	// Output:
	// 0 1
	// 1 4
	// 2 6
	// 3 3
	// all 14
}

func TestAnEstimateWithNoTimeHasCertainBounds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	e, err := branch.EstimateCount(ctx, ecb.OverGraph(branchtest.Grid(9, 9)), 1, branch.Options{})
	known := big.NewFloat(1.97664412791847e24)
	if err != nil || e.Exact || e.Low.Cmp(big.NewFloat(1e15)) < 0 || e.Low.Cmp(known) > 0 || e.High.Cmp(known) < 0 {
		t.Errorf("%v, %v", e, err)
	}
}

func TestAHugeInputWithNoTimeKeepsItsConstraints(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := ecb.OverGraph(branchtest.Cycles(1, 70000))
	options := branch.Options{Require: []int32{0}, Exclude: []int32{1, 2}, Options: ecb.Options{MaxSize: 2}}
	e, err := branch.EstimateCount(ctx, p, 1, options)
	known := big.NewFloat(69998)
	if err != nil || e.Low.Cmp(known) > 0 || e.High.Cmp(known) != 0 {
		t.Errorf("%v, %v", e, err)
	}
}

func TestAnEstimateRefusesWhatItCannotServe(t *testing.T) {
	refused := []branch.Options{{Connected: true}, {Options: ecb.Options{Limit: 1}}, {Require: []int32{9}}}
	for _, options := range refused {
		if _, err := branch.EstimateCount(t.Context(), triangle, 1, options); err == nil {
			t.Errorf("took %+v", options)
		}
	}
}
