package generate_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/generate"
	"github.com/nestpoint/nestpoint/incidence"
)

func build(family string, n []int, o generate.Options) (d *format.Document, err error) {
	d = new(format.Document)
	graphs := map[string]func(int, int, generate.Options) (*incidence.Graph, error){
		"grid": generate.Grid, "random-graph": generate.RandomGraph, "regular": generate.Regular,
	}
	byEdges := map[string]func(int, generate.Options) (*hypergraph.Hypergraph, error){
		"chain": generate.Chain, "tree": generate.Tree, "hub": generate.Hub, "cycle": generate.Cycle,
	}
	switch family {
	case "grid", "random-graph", "regular":
		d.Graph, err = graphs[family](n[0], n[1], o)
	case "random-hypergraph":
		d.Hypergraph, err = generate.RandomHypergraph(n[0], n[1], n[2], o)
	case "interval":
		d.Hypergraph, err = generate.Interval(n[0], n[1], n[2], o)
	default:
		d.Hypergraph, err = byEdges[family](n[0], o)
	}
	return d, err
}

// Each hash is of what "nestpoint generate --seed 7 --to FORMAT" writes, then with
// --shuffle. People cite an input by its seed, so never change one.
var members = []struct {
	family string
	sizes  []int
	hash   string
}{
	{"grid", []int{7, 9}, "1eaf7e1277d24076"},
	{"random-graph", []int{40, 300}, "8876f1429fde2962"},
	{"regular", []int{50, 6}, "717aa973d8f6353a"},
	{"random-hypergraph", []int{30, 50, 4}, "f49736de17b3b081"},
	{"interval", []int{60, 40, 9}, "0a0ebb5bf54d6d17"},
	{"chain", []int{20}, "e6e2c7c4c13042b3"},
	{"tree", []int{50}, "3b7197ac34ded07d"},
	{"hub", []int{50}, "ba408576f2540438"},
	{"cycle", []int{50}, "69dbebbc79f2f08f"},
}

func TestASeedKeepsItsMeaning(t *testing.T) {
	for _, m := range members {
		sum := sha256.New()
		for _, shuffle := range []bool{false, true} {
			d, err := build(m.family, m.sizes, generate.Options{Seed: 7, Shuffle: shuffle})
			if err != nil {
				t.Fatal(err)
			}
			to := format.HyperBench
			if d.Graph != nil {
				to = format.EdgeList
			}
			if _, err := format.Write(sum, d, to); err != nil {
				t.Fatal(err)
			}
		}
		if got := fmt.Sprintf("%.8x", sum.Sum(nil)); got != m.hash {
			t.Errorf("%s: hash %s, want %s", m.family, got, m.hash)
		}
	}
}

func TestBadSizesAreErrors(t *testing.T) {
	for _, m := range members {
		for i := range m.sizes {
			for _, bad := range []int{-1, math.MinInt, 200_000_001, math.MaxInt} {
				sizes := slices.Clone(m.sizes)
				sizes[i] = bad
				if _, err := build(m.family, sizes, generate.Options{}); err == nil {
					t.Errorf("%s accepted %v", m.family, sizes)
				}
			}
		}
	}
}

func TestSmallSizesAreRefusedOnlyAsDocumented(t *testing.T) {
	for _, m := range members {
		for i := range 4 * 4 * 4 {
			n := []int{i % 4, i / 4 % 4, i / 16}
			refused := map[string]bool{
				"random-graph":      n[1] > n[0]*(n[0]-1)/2,
				"regular":           n[1]%2 == 1,
				"random-hypergraph": n[2] > n[0],
				"interval":          n[0] == 0 || n[2] == 0,
			}[m.family]
			if _, err := build(m.family, n, generate.Options{Shuffle: true}); (err != nil) != refused {
				t.Errorf("%s %v: %v", m.family, n, err)
			}
		}
	}
}
