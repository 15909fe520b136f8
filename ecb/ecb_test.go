package ecb_test

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestLargeGraphStreamsDistinctSolutions(t *testing.T) {
	g := ecbtest.RandomGraph(5000, 12000)
	solutions := ecbtest.Collect(ecb.List(ecb.OverGraph(g), ecb.Options{Limit: 50_001}))
	if n := len(slices.CompactFunc(ecbtest.Sorted(solutions), slices.Equal)); n != 50_001 {
		t.Fatalf("%d distinct solutions", n)
	}
	for i := 0; i < len(solutions); i += 100 {
		if !belim.CheckGraph(g.Induced(solutions[i])).Holds {
			t.Fatalf("%v has a hole", solutions[i])
		}
	}
}

func TestEveryWayToStop(t *testing.T) {
	for _, jobs := range []int{1, 3} {
		for _, n := range []int32{60, 300} {
			l, _ := ecb.List(ecb.OverEdges(hypergraph.New(0, make([][]int32, n))), ecb.Options{Jobs: jobs})
			seen := 0
			for range l.All(t.Context()) {
				if seen++; seen == 5000 {
					break
				}
			}
			var visits atomic.Int64
			if err := l.Visit(t.Context(), func(int, []int32) bool { return visits.Add(1) < 5000 }); err != nil || visits.Load() < 5000 {
				t.Errorf("stopped after %d: %v", visits.Load(), err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			if err := l.Visit(ctx, func(int, []int32) bool { cancel(); return true }); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestBadOptions(t *testing.T) {
	for _, options := range []ecb.Options{{Jobs: -1}, {MinSize: -1}, {Shard: 2, Shards: 2}, {Shard: 1}} {
		if _, err := ecb.List(ecb.OverGraph(ecbtest.RandomGraph(3, 3)), options); err == nil {
			t.Errorf("accepted %+v", options)
		}
	}
}

func TestNoAllocationPerSolution(t *testing.T) {
	for _, n := range []int32{40, 400} {
		l, _ := ecb.List(ecb.OverGraph(ecbtest.RandomGraph(n, 2*n)), ecb.Options{Jobs: 1, Limit: 300_000})
		if allocations := testing.AllocsPerRun(1, func() {
			_ = l.Visit(t.Context(), func(int, []int32) bool { return true })
		}); allocations > 1000 {
			t.Errorf("%v allocations", allocations)
		}
	}
}

func TestAPanicInVisitStopsAllWorkers(t *testing.T) {
	l, _ := ecb.List(ecb.OverEdges(hypergraph.New(0, make([][]int32, 60))), ecb.Options{Jobs: 3})
	for culprit := range l.Jobs() {
		func() {
			defer func() {
				if got := recover(); got != "boom" {
					t.Errorf("recovered %v", got)
				}
			}()
			l.Visit(t.Context(), func(worker int, _ []int32) bool {
				if worker == culprit {
					panic("boom")
				}
				return true
			})
		}()
	}
}

func TestZeroValues(t *testing.T) {
	p := new(ecb.Problem)
	if got := ecbtest.Collect(ecb.List(p, ecb.Options{})); len(got) != 1 || len(got[0]) != 0 {
		t.Errorf("the zero problem has the solutions %v", got)
	}
	if _, ok := p.Element("a", false); ok {
		t.Error("the zero problem has an element")
	}
	l := new(ecb.Listing)
	if n, err := l.Write(t.Context(), io.Discard, ecb.Text); n != 0 || err != nil || l.Listed() != 0 {
		t.Errorf("the zero listing wrote %d solutions: %v", n, err)
	}
	for range l.All(t.Context()) {
		t.Error("the zero listing has a solution")
	}
}

func TestWriteGivesTheLinesOfTheEncoder(t *testing.T) {
	testenv.Check(t, 60, func(t *rapid.T) {
		c, style := ecbtest.Draw(t, 8), rapid.SampledFrom([]ecb.Style{ecb.Text, ecb.JSON}).Draw(t, "style")
		var want []string
		for _, solution := range c.Solutions() {
			want = append(want, string(ecb.NewEncoder(c.Problem, style).AppendSet(nil, solution)))
		}
		slices.Sort(want)
		l, _ := ecb.List(c.Problem, ecb.Options{Jobs: 2})
		var out strings.Builder
		n, err := l.Write(context.Background(), &out, style)
		got := slices.Sorted(strings.Lines(out.String()))
		if err != nil || n != uint64(len(want)) || l.Listed() != n || !slices.Equal(got, want) {
			t.Fatalf("wrote %d lines %q, want %q: %v", n, got, want, err)
		}
	})
}

func TestWriteReturnsTheWritersError(t *testing.T) {
	l, _ := ecb.List(ecb.OverEdges(hypergraph.New(0, make([][]int32, 60))), ecb.Options{Jobs: 2})
	r, w := io.Pipe()
	r.Close()
	if _, err := l.Write(t.Context(), w, ecb.Text); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkList(b *testing.B) {
	for _, c := range []struct {
		name    string
		p       *ecb.Problem
		maxSize int
	}{
		{"small graph", ecb.OverGraph(ecbtest.RandomGraph(30, 90)), 0},
		{"dense graph", ecb.OverGraph(ecbtest.RandomGraph(100, 3000)), 0},
		{"sparse graph", ecb.OverGraph(ecbtest.RandomGraph(10_000, 20_000)), 0},
		{"edges", ecb.OverEdges(ecbtest.RandomGraph(40, 200).EdgeHypergraph()), 0},
		{"three edges", ecb.OverEdges(ecbtest.RandomGraph(200, 500).EdgeHypergraph()), 3},
	} {
		const solutions = 1_000_000
		l, _ := ecb.List(c.p, ecb.Options{Jobs: 1, Limit: solutions, MaxSize: c.maxSize})
		b.Run(c.name+"/discard", func(b *testing.B) {
			for b.Loop() {
				l.Discard(b.Context())
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(l.Listed()), "ns/solution")
		})
		b.Run(c.name+"/text", func(b *testing.B) {
			for b.Loop() {
				l.Write(b.Context(), io.Discard, ecb.Text)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(l.Listed()), "ns/solution")
		})
	}
}
