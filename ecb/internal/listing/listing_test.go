package listing

import (
	"fmt"
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// allSubsets walks every subset of n elements. Step i adds element i, and step
// -1 stops at the set so far.
type allSubsets struct {
	n   int32
	out *Emitter
}

func (a allSubsets) Walk(path []int32) {
	if slices.Contains(path, -1) {
		a.out.List(path[:len(path)-1])
		return
	}
	for _, step := range a.Split(path) {
		if a.out.Running() {
			a.Walk(append(path, step))
		}
	}
}

func (a allSubsets) Split(path []int32) []int32 {
	if slices.Contains(path, -1) {
		return nil
	}
	return append(rows.Identity(a.n)[slices.Max(append([]int32{-1}, path...))+1:], -1)
}

func (a allSubsets) Weight(path []int32) int { return len(a.Split(path)) }

func collect(t *testing.T, n int32, s Settings) (sets []string) {
	l, err := New(problem.OverGraph(incidence.New(n, nil)), s, func(out *Emitter) Walker { return allSubsets{n, out} })
	if err != nil {
		t.Fatal(err)
	}
	l.Yield(t.Context(), func(elements []int32) bool {
		sets = append(sets, fmt.Sprint(elements))
		return true
	})
	if l.Emitted() != uint64(len(sets)) {
		t.Errorf("counted %d of %d", l.Emitted(), len(sets))
	}
	slices.Sort(sets)
	return sets
}

func TestShardsAndWorkersDeliverEachSetOnce(t *testing.T) {
	var all []string
	for shard := range 3 {
		alone := collect(t, 12, Settings{Jobs: 1, Shard: shard, Shards: 3})
		if together := collect(t, 12, Settings{Jobs: 3, Shard: shard, Shards: 3}); !slices.Equal(alone, together) {
			t.Errorf("shard %d depends on the workers", shard)
		}
		all = append(all, alone...)
	}
	slices.Sort(all)
	if len(all) != 1<<12 || len(slices.Compact(all)) != 1<<12 {
		t.Errorf("%d sets", len(all))
	}
}

func TestLimitAndSizeBounds(t *testing.T) {
	for settings, want := range map[Settings]int{
		{Jobs: 3, Limit: 2500}: 2500, {MinSize: 2, MaxSize: 3}: 66 + 220, {MaxSize: -1}: 1, {MinSize: 12, Limit: 5}: 1,
	} {
		if got := len(collect(t, 12, settings)); got != want {
			t.Errorf("%+v: %d sets, want %d", settings, got, want)
		}
	}
}
