package estimate_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/estimate"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// byChance turns the exact methods off, and counts the work.
func byChance(seed uint64, tries int) estimate.Options {
	return estimate.Options{Options: count.Options{Jobs: 1, Memory: 1 << 28}, Seed: seed, Tries: tries}
}

func covers(c estimate.Count, known float64) bool {
	return c.Low.Cmp(big.NewFloat(known)) <= 0 && c.High.Cmp(big.NewFloat(known)) >= 0
}

func ratio(c estimate.Count) float64 {
	r, _ := new(big.Float).Quo(c.High, c.Low).Float64()
	return r
}

func TestAddableAgreesWithTheHoleTestAmidRemovals(t *testing.T) {
	check := func(p *ecb.Problem, fail func(...any)) {
		g := branchtest.Of(p)
		toggle, state, random := estimate.Toggler(g), ground.NewState(g), rand.New(rand.NewPCG(1, 2))
		state.Fill()
		for range 30 * p.Len() {
			v := random.Int32N(p.Len())
			want := state.Status[v] == ground.Undecided && !state.OnHole(v, ground.Included)
			if toggle(v) != want {
				fail("element", v, "should be in:", want)
			}
			state.Assign(v, ground.Undecided)
			if want {
				state.Assign(v, ground.Included)
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) { check(ecbtest.Draw(t, 14).Problem, t.Fatal) })
	for _, p := range append(branchtest.Larger(), ecb.OverGraph(branchtest.Grid(12, 12))) {
		check(p, t.Fatal)
	}
}

func TestIntervalsCoverBruteForce(t *testing.T) {
	var intervals, misses int
	rapid.Check(t, func(t *rapid.T) {
		c := branchtest.Draw(t, 10)
		bounds, want := ecbtest.DrawBounds(t, c.Want)
		options := byChance(rapid.Uint64().Draw(t, "seed"), 4000)
		options.MinSize, options.MaxSize = bounds.MinSize, bounds.MaxSize
		options.BySize = rapid.Bool().Draw(t, "by size")
		total, bySize := estimate.Of(t.Context(), c.Ground, options)
		known := make([]float64, c.Len()+1)
		for _, s := range want {
			known[len(s)]++
		}
		known = append(known[:len(bySize)], float64(len(want)))
		for i, got := range append(bySize, total) {
			value, _ := got.Value.Float64()
			if math.Abs(value-known[i]) > 1+known[i]/5 || !covers(got, value) {
				t.Fatalf("entry %d: %v, want %v", i, got, known[i])
			}
			intervals++
			if !covers(got, known[i]) {
				misses++
			}
		}
		options.ExactTime = time.Hour
		total, _ = estimate.Of(t.Context(), c.Ground, options)
		if !total.Exact || total.Value.Cmp(big.NewFloat(float64(len(want)))) != 0 {
			t.Fatalf("%v, want exactly %d", total, len(want))
		}
	})
	if misses > intervals/20 {
		t.Errorf("%d of %d intervals miss", misses, intervals)
	}
}

func TestIntervalsCoverKnownGrids(t *testing.T) {
	const seeds = 6
	misses := 0
	grids := map[int]float64{6: 64396654848, 7: 508334266197224, 8: 15916161866659958688, 9: 1.976644e24}
	for side, known := range grids {
		for seed := range uint64(seeds) {
			got, _ := estimate.Of(t.Context(), branchtest.Over(branchtest.Grid(side, side)), byChance(seed, 1000))
			if got.Exact || ratio(got) > 1.5 {
				t.Errorf("grid %d: %v", side, got)
			}
			if !covers(got, known) {
				misses++
			}
		}
	}
	if misses > 4*seeds/10 {
		t.Errorf("%d of %d intervals miss", misses, 4*seeds)
	}
}

func TestAPlantedFamilyCorrectsTheInterval(t *testing.T) {
	const random, family = 200, 32
	h := branchtest.Planted(random, family)
	edges := ecb.OverEdges(h)
	for name, c := range map[string]struct {
		graph            *ground.Graph
		minSize, maxSize int
		known            float64 // the subsets of the family, which are nearly all solutions
	}{
		"all":      {branchtest.Of(edges), 0, 0, 1 << family},
		"dual":     {branchtest.Of(ecb.OverVertices(h.Dual())), 0, 0, 1 << family},
		"bounded":  {branchtest.Of(edges), 16, 16, 601080390},
		"required": {ground.New(sealed.Open(edges), []int32{random, random + 1}, nil), 4, 0, 1<<30 - 31},
	} {
		options := byChance(1, 1)
		options.MinSize, options.MaxSize, options.BySize = c.minSize, c.maxSize, name == "all"
		total, bySize := estimate.Of(t.Context(), c.graph, options)
		if !covers(total, 1.01*c.known) || total.Low.Cmp(big.NewFloat(0.99*c.known)) < 0 || ratio(total) > 1e60 {
			t.Errorf("%s: %v, want %v", name, total, c.known)
		}
		if options.BySize && (len(bySize) <= family || !covers(bySize[16], 1.01*601080390)) {
			t.Errorf("by size: %v", bySize)
		}
	}
}

func TestSizesThatNoClimbReachedWidenTheInterval(t *testing.T) {
	// Every climb has the same count of pairs, and hardly one meets three edges that fit.
	var edges []int32
	for e := range int32(32) {
		edges = append(edges, 600+e)
	}
	g := ground.New(sealed.Open(ecb.OverEdges(branchtest.Planted(600, 32))), nil, edges)
	if got, _ := estimate.Of(t.Context(), g, byChance(1, 1)); ratio(got) < 1.005 || ratio(got) > 2 {
		t.Error(got)
	}
}

func TestDigitsThatOutlastTheTimeAreNotCounted(t *testing.T) {
	options := byChance(1, 1)
	options.BySize, options.ExactTime = true, time.Second/2
	total, bySize := estimate.Of(t.Context(), branchtest.Over(branchtest.Grid(1, 40000)), options)
	if total.Exact || len(bySize) != 40001 || !covers(bySize[2], 799980000) || ratio(total) > 1.001 {
		t.Errorf("%.6g in %d sizes; exact: %v", total.Value, len(bySize), total.Exact)
	}
}

func TestCountsBeyondAFloat(t *testing.T) {
	const copies = 220
	got, _ := estimate.Of(t.Context(), branchtest.Over(branchtest.Cycles(copies, 5)), byChance(1, 1))
	known := new(big.Float).SetInt(new(big.Int).Exp(big.NewInt(31), big.NewInt(copies), nil))
	if got.Low.Cmp(known) > 0 || got.High.Cmp(known) < 0 || ratio(got) > 100 {
		t.Errorf("%v, want %.3g", got, known)
	}
}

func TestEasyPartsAreCounted(t *testing.T) {
	parts, _ := branchtest.Over(branchtest.Cycles(4, 5)).Decompose()
	options := &estimate.Options{Options: count.Options{Jobs: 1, Memory: 1 << 28}, ExactTime: time.Hour}
	hard, product := estimate.CountEasy(t.Context(), parts, options)
	if len(hard) != 1 || math.Abs(math.Exp(product)-31*31*31) > 1e-6 {
		t.Errorf("%d parts are left, and the others have %v solutions", len(hard), math.Exp(product))
	}
}

func TestTheSeedDecidesAndTheJobsDoNot(t *testing.T) {
	var answers []string
	for _, c := range [][2]int{{1, 1}, {1, 3}, {2, 1}} {
		options := byChance(uint64(c[0]), 1000)
		options.Jobs, options.BySize = c[1], true
		answers = append(answers, fmt.Sprint(estimate.Of(t.Context(), branchtest.Over(branchtest.Grid(6, 6)), options)))
	}
	if answers[0] != answers[1] || answers[0] == answers[2] {
		t.Error(answers)
	}
}

func TestIntervalsCoverPublicCounts(t *testing.T) {
	rows := slices.DeleteFunc(testenv.Expected(t, "hard.tsv"), func(row map[string]string) bool {
		return row["acyclic_edge_subsets"] == ""
	})
	misses := 0
	for i, row := range rows {
		known, err := strconv.ParseFloat(row["acyclic_edge_subsets"], 64)
		if err != nil {
			t.Fatal(err)
		}
		for in, err := range input.Read(t.Context(), input.Options{}, testenv.Data(t, row["file"])) {
			if err != nil {
				t.Fatal(err)
			}
			got, _ := estimate.Of(t.Context(), branchtest.Of(ecb.OverEdges(in.Hypergraph)), byChance(uint64(i), 200))
			if !covers(got, known) {
				t.Logf("%s: %.3g to %.3g, want %.3g", row["file"], got.Low, got.High, known)
				misses++
			}
		}
	}
	t.Logf("%d of %d intervals miss", misses, len(rows))
	if misses > len(rows)/10 {
		t.Fail()
	}
}

func BenchmarkEstimate(b *testing.B) {
	g := branchtest.Over(branchtest.Grid(20, 20))
	for b.Loop() {
		estimate.Of(b.Context(), g, byChance(1, 2000))
	}
}
