package branch_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// An entry point returns what it found as a number.
type entryPoint func(context.Context, *ecb.Problem, branch.Options) (int, error)

func listed(list func(*ecb.Problem, branch.Options) (*ecb.Listing, error)) entryPoint {
	return func(ctx context.Context, p *ecb.Problem, options branch.Options) (int, error) {
		l, err := list(p, options)
		if err != nil {
			return 0, err
		}
		n, err := l.Discard(ctx)
		return int(n), err
	}
}

var entryPoints = map[string]entryPoint{
	"List":    listed(branch.List),
	"Maximal": listed(branch.Maximal),
	"Cubes": func(ctx context.Context, p *ecb.Problem, options branch.Options) (solutions int, err error) {
		cubes, err := branch.Cubes(ctx, p, options)
		if err != nil {
			return 0, err
		}
		for cube := range cubes {
			solutions += 1 << len(cube.Free)
		}
		return solutions, nil
	},
	"Count": func(ctx context.Context, p *ecb.Problem, options branch.Options) (int, error) {
		n, err := branch.Count(ctx, p, options)
		if n == nil {
			return 0, err
		}
		return int(n.Int64()), err
	},
	"CountBySize": func(ctx context.Context, p *ecb.Problem, options branch.Options) (total int, err error) {
		counts, err := branch.CountBySize(ctx, p, options)
		for _, n := range counts {
			total += int(n.Int64())
		}
		return total, err
	},
	"Sample": func(ctx context.Context, p *ecb.Problem, options branch.Options) (int, error) {
		for solution, err := range branch.Sample(ctx, p, 1, options) {
			return len(solution), err
		}
		return 0, errors.New("nothing was drawn")
	},
	"Repair": func(ctx context.Context, p *ecb.Problem, options branch.Options) (int, error) {
		r, err := branch.Repair(ctx, p, options)
		if err != nil {
			return 0, err
		}
		return len(r.Removed), nil
	},
}

func TestOptionsReachTheSearch(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		c := branchtest.Draw(t, 8)
		options := branch.Options{Require: c.Require, Exclude: c.Exclude}
		options.Options, options.Connected = c.DrawFilters(t)
		for _, name := range []string{"List", "Cubes", "Count", "CountBySize"} {
			got, err := entryPoints[name](context.Background(), c.Problem, options)
			if err != nil || got != len(c.Want) {
				t.Fatalf("%s: got %d, %v; want %d", name, got, err, len(c.Want))
			}
		}
	})
}

func TestEveryEntryPointRefusesBadOptionsAlike(t *testing.T) {
	for want, options := range map[string]branch.Options{
		"Jobs":                       {Options: ecb.Options{MaxSize: 7, Jobs: -1}},
		"MinSize":                    {Options: ecb.Options{MinSize: -1}},
		"Shards":                     {Options: ecb.Options{Shards: -1}},
		"shard 1":                    {Options: ecb.Options{Shard: 1}},
		"MaxMemory":                  {MaxMemory: -1},
		"element 4":                  {Require: []int32{4}},
		"element -1":                 {Exclude: []int32{-1}},
		"both required and excluded": {Require: []int32{1}, Exclude: []int32{3, 1}},
	} {
		for name, call := range entryPoints {
			if _, err := call(t.Context(), triangle, options); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want an error about %s", name, err, want)
			}
		}
	}
}

func TestOptionsThatAreNotTakenAreRefused(t *testing.T) {
	for name, options := range map[string]ecb.Options{
		"Count": {Limit: 1}, "CountBySize": {Shards: 2}, "Sample": {Limit: 1}, "Repair": {MaxSize: 2},
	} {
		if _, err := entryPoints[name](t.Context(), triangle, branch.Options{Options: options}); err == nil {
			t.Errorf("%s took %+v", name, options)
		}
	}
}

func TestNilAndZeroAreTheEmptyProblem(t *testing.T) {
	for _, p := range []*ecb.Problem{nil, {}} {
		for name, call := range entryPoints {
			want := 1 // the empty solution
			if name == "Sample" || name == "Repair" {
				want = 0 // elements
			}
			if got, err := call(t.Context(), p, branch.Options{}); err != nil || got != want {
				t.Errorf("%s: got %d, %v", name, got, err)
			}
		}
	}
}

func TestNoSolution(t *testing.T) {
	for _, name := range []string{"Sample", "Repair"} {
		_, err := entryPoints[name](t.Context(), triangle, branch.Options{Require: []int32{0, 1, 2}})
		if !errors.Is(err, branch.ErrNoSolution) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLimitsGiveNoPartialCount(t *testing.T) {
	p := ecb.OverGraph(branchtest.Grid(9, 9))
	n, err := branch.Count(t.Context(), p, branch.Options{MaxMemory: 1 << 18})
	if n != nil || !errors.Is(err, branch.ErrMemory) {
		t.Errorf("got %v, %v", n, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	n, err = branch.Count(ctx, p, branch.Options{Progress: func(string) { cancel() }})
	if n != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", n, err)
	}
}

// synctest.Test fails, or never returns, if a goroutine that was started within it is left.
func TestAPanicInProgressLeavesNoGoroutine(t *testing.T) {
	p := ecb.OverGraph(branchtest.Random(1, 200, 600))
	for _, name := range []string{"Count", "CountBySize", "Sample", "Repair"} {
		synctest.Test(t, func(t *testing.T) {
			defer func() {
				if got := recover(); got != "oops" {
					t.Errorf("%s: got %v", name, got)
				}
			}()
			rounds := 0
			_, _ = entryPoints[name](context.Background(), p, branch.Options{
				Options: ecb.Options{Jobs: 2},
				Progress: func(string) {
					rounds++
					if rounds == 6 { // late enough for work to have been shared out
						panic("oops")
					}
				},
			})
		})
	}
}
