package fuzz_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/incidence"
)

// "nestpoint fuzz" runs the same claims for longer.
func TestTheorems(t *testing.T) {
	for _, claim := range fuzz.Theorems() {
		t.Run(claim.Name, func(t *testing.T) {
			fuzz.Test(t, claim, fuzz.Options{Cases: 120})
			size := 4
			switch {
			case claim.Graph != nil:
				size = 6
			case strings.HasSuffix(claim.Name, "one-side"): // each runs a solver many times on each input
				size = 3
			}
			fuzz.Test(t, claim, fuzz.Options{Exhaustive: true, MaxSize: size})
		})
	}
}

func size(d *format.Document) string {
	if d == nil {
		return "none"
	}
	if d.Graph != nil {
		return fmt.Sprint(d.Graph.NumVertices(), d.Graph.NumEdges())
	}
	return fmt.Sprint(d.Hypergraph.NumVertices(), d.Hypergraph.NumEdges())
}

func TestErrataFailFromAnySeed(t *testing.T) {
	for _, claim := range fuzz.Errata() {
		for seed := range uint64(3) {
			report, err := fuzz.Run(t.Context(), claim, fuzz.Options{Seed: seed})
			if err != nil || !report.Smallest {
				t.Errorf("%s, seed %d: %+v, %v", claim.Name, seed, report, err)
			}
		}
	}
}

func TestVacuousAndPanickingClaims(t *testing.T) {
	never, _ := fuzz.Parse("beta & !alpha => berge")
	if report, _ := fuzz.Run(t.Context(), never, fuzz.Options{}); report.Cases != 1000 || report.Relevant != 0 {
		t.Errorf("got %+v", report)
	}
	crash := fuzz.Claim{Graph: func(g *incidence.Graph) error { _ = [2]int{}[g.MaxDegree()]; return nil }}
	if report, _ := fuzz.Run(t.Context(), crash, fuzz.Options{}); size(report.Counterexample) != "3 2" {
		t.Errorf("got %+v", report)
	}
}

func leastOverOrders(n int32, spell func(order []int32) string) (least string) {
	var permute func(order []int32)
	permute = func(order []int32) {
		if len(order) == int(n) {
			text := spell(order)
			if least == "" || text < least {
				least = text
			}
		}
		for v := range n {
			if !slices.Contains(order, v) {
				permute(append(order, v))
			}
		}
	}
	permute(nil)
	return least
}

// The numbers of unlabelled graphs on 6 vertices, and of 4×4 matrices up to the
// order of rows and columns, are OEIS A000088 and A028657.
func TestExhaustiveMissesNothing(t *testing.T) {
	graphs, matrices := map[string]bool{}, map[string]bool{}
	fuzz.Test(t, fuzz.Claim{Graph: func(g *incidence.Graph) error {
		if g.NumVertices() == 6 {
			graphs[leastOverOrders(6, func(order []int32) string {
				var text []byte
				for i, u := range order {
					for _, v := range order[:i] {
						text = strconv.AppendBool(text, g.Adjacent(u, v))
					}
				}
				return string(text)
			})] = true
		}
		return nil
	}}, fuzz.Options{Exhaustive: true, MaxSize: 6})
	fuzz.Test(t, fuzz.Claim{Hypergraph: func(h *hypergraph.Hypergraph) error {
		if h.NumVertices() == 4 && h.NumEdges() == 4 {
			matrices[leastOverOrders(4, func(order []int32) string {
				edges := make([]int, 4)
				for i, v := range order {
					for _, e := range h.EdgesOf(v) {
						edges[e] |= 1 << i
					}
				}
				slices.Sort(edges)
				return fmt.Sprint(edges)
			})] = true
		}
		return nil
	}}, fuzz.Options{Exhaustive: true, MaxSize: 4})
	if len(graphs) != 156 || len(matrices) != 317 {
		t.Errorf("%d graphs and %d matrices", len(graphs), len(matrices))
	}
}

func TestAnExhaustiveRunCountsWhatIsAboveLargest(t *testing.T) {
	for _, claim := range []fuzz.Claim{
		{Graph: func(*incidence.Graph) error { return nil }},
		{Hypergraph: func(*hypergraph.Hypergraph) error { return nil }},
	} {
		run := func(largest, size int) fuzz.Report {
			claim.Largest = largest
			report, _ := fuzz.Run(t.Context(), claim, fuzz.Options{Exhaustive: true, MaxSize: size})
			return report
		}
		small, all := run(0, 2).Cases, run(0, 4).Cases
		got := run(2, 4)
		if got != (fuzz.Report{Cases: all, Relevant: small, TooLarge: all - small}) {
			t.Errorf("got %+v, of %d and %d", got, small, all)
		}
		got = run(2, 64)
		if got.Relevant != small || got.TooLarge != 100_000 {
			t.Errorf("got %+v", got)
		}
	}
}

func TestTheCommandsDefaultCasesIncludeEverySmallInput(t *testing.T) {
	graphs, hypergraphs := map[string]bool{}, map[string]bool{}
	spell := func(d *format.Document, f format.Format) string {
		var text strings.Builder
		if _, err := format.Write(&text, d, f); err != nil {
			t.Error(err)
		}
		return text.String()
	}
	var recording bool
	meet := func(seen map[string]bool, text string) error {
		seen[text] = seen[text] || recording
		if !seen[text] {
			return errors.New("it was not generated")
		}
		return nil
	}
	for _, claim := range []fuzz.Claim{
		{Graph: func(g *incidence.Graph) error {
			return meet(graphs, spell(&format.Document{Graph: g}, format.DIMACS))
		}},
		{Hypergraph: func(h *hypergraph.Hypergraph) error {
			if h.NumVertices()+h.NumEdges() > 6 {
				return fuzz.ErrVacuous
			}
			return meet(hypergraphs, spell(&format.Document{Hypergraph: h}, format.HIF))
		}},
	} {
		recording = true
		fuzz.Test(t, claim, fuzz.Options{Cases: 2000})
		recording = false
		size := 6
		if claim.Graph == nil {
			size = 4 // as 6 by 6 takes too long
		}
		fuzz.Test(t, claim, fuzz.Options{Exhaustive: true, MaxSize: size})
	}
}

func TestSmallestOnlyIfAllSmallerWereTried(t *testing.T) {
	// The triangle has 6 vertices and edges in all, and so a hypergraph of 5 edges is smaller.
	claim := mustParse(t, fuzz.Parse, "beta")
	claim.Largest = 3
	report, _ := fuzz.Run(t.Context(), claim, fuzz.Options{Exhaustive: true, MaxSize: 3})
	if size(report.Counterexample) != "3 3" || report.Smallest {
		t.Errorf("got %+v", report)
	}
	tooMany := fuzz.Claim{Graph: func(g *incidence.Graph) error {
		if g.NumVertices() >= 10 {
			return errors.New("too many")
		}
		return nil
	}}
	report, _ = fuzz.Run(t.Context(), tooMany, fuzz.Options{MaxSize: 12})
	if size(report.Counterexample) != "10 0" || report.Smallest {
		t.Errorf("got %+v", report)
	}
}

func TestImportingDefinesOnlyTheFlagsOfRapid(t *testing.T) {
	flag.VisitAll(func(f *flag.Flag) {
		if !strings.HasPrefix(f.Name, "test.") && !strings.HasPrefix(f.Name, "rapid.") {
			t.Errorf("the flag -%s is defined", f.Name)
		}
	})
}
