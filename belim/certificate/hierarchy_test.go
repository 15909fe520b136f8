package certificate_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

var (
	twins  = build("R x y", "S x y")
	domino = build("R x z", "S x y z", "T y z")
	square = build("R a b", "S b c", "T c d", "U d a")
)

func TestBergeCertificates(t *testing.T) {
	judge(t, "berge-acyclic", []judgement{
		{twins, "false", `"cycle":{"vertices":["x","y"],"edges":["R","S"]}`, ""},
		{twins, "false", `"cycle":{"vertices":["x"],"edges":["R"]}`, "at least 2"},
		{path, "false", `"cycle":{"vertices":["y","x"],"edges":["R","S"]}`,
			`step 2: vertex "x" does not meet edge "S"`},
		{path, "true", `"forest_order":[{"vertex":"x"},{"edge":"R"},{"vertex":"y"},{"edge":"S"},{"vertex":"z"}]`, ""},
		{path, "true", `"forest_order":[{"vertex":"x"},{"vertex":"y"},{"edge":"R"},{"edge":"S"},{"vertex":"z"}]`,
			`step 2: vertex "y" still has 2`},
		{path, "true", `"forest_order":[{"vertex":"x"}]`, "is missing"},
		{twins, "true", `"elimination_order":["x","y"]`, "does not show"},
	})
}

func TestGammaCertificates(t *testing.T) {
	const rest = `{"edge":"R"},{"edge":"S"},{"vertex":"y"}]`
	judge(t, "gamma-acyclic", []judgement{
		{domino, "false", `"cycle":{"vertices":["x","y","z"],"edges":["R","S","T"]}`, ""},
		{domino, "false", `"cycle":{"vertices":["z","x","y"],"edges":["T","R","S"]}`, ""},
		{build("R x z", "S x y z", "T x y z"), "false", `"cycle":{"vertices":["x","y","z"],"edges":["R","S","T"]}`,
			"step 3"},
		{twins, "false", `"cycle":{"vertices":["x","y"],"edges":["R","S"]}`, "at least 3"},
		{twins, "true", `"reductions":[{"vertex":"x","twin":"y"},` + rest, ""},
		{twins, "true", `"reductions":[{"vertex":"x"},` + rest, "still has 2"},
		{twins, "true", `"reductions":[{"vertex":"x","twin":"x"},` + rest, "still there"},
		{build("R x y", "S y"), "true", `"reductions":[{"vertex":"x","twin":"y"},` + rest, "has 1 neighbours left"},
		{build("R x", "S y"), "true", `"reductions":[{"vertex":"x","twin":"y"},` + rest, `vertex "y" does not`},
	})
}

func TestAlphaCertificates(t *testing.T) {
	judge(t, "alpha-acyclic", []judgement{
		{fan, "true", `"join_tree":[{"edge":"S","parent":"T"},{"edge":"T","parent":"R"},{"edge":"R","parent":null}]`,
			""},
		{fan, "true", `"join_tree":[{"edge":"S","parent":"T"},{"edge":"T"},{"edge":"R","parent":"S"}]`,
			`vertex "z" lies in`},
		{fan, "true", `"join_tree":[{"edge":"S","parent":"T"},{"edge":"T"},{"edge":"R"}]`, "lies in"},
		{fan, "true", `"join_tree":[{"edge":"S","parent":"T"},{"edge":"T"}]`, `edge "R" is missing`},
		{triangle, "true", `"join_tree":[{"edge":"R","parent":"S"},{"edge":"S","parent":"T"},{"edge":"T",` +
			`"parent":"R"}]`, "own ancestor"},
		{square, "false", `"chordless_cycle":["a","b","c","d"]`, ""},
		{square, "false", `"chordless_cycle":["a","c","b","d"]`, "chord"},
		{build("R a b c", "T c d", "U d a"), "false", `"chordless_cycle":["a","b","c","d"]`, "chord"},
		{build("R a b", "S b c", "T c d"), "false", `"chordless_cycle":["a","b","c","d"]`, "step 4"},
		{triangle, "false", `"chordless_cycle":["x","y","z"]`, "at least 4"},
		{triangle, "false", `"uncovered_clique":["x","y","z"]`, ""},
		{fan, "false", `"uncovered_clique":["x","y","z"]`, "holds all"},
		{path, "false", `"uncovered_clique":["x","y","z"]`, "share no edge"},
		{path, "false", `"uncovered_clique":["x"]`, "at least 3"},
	})
}

// The proof for one hypergraph is a nearly right proof for its neighbour.
func TestNoFalseVerdictPasses(t *testing.T) {
	testenv.Check(t, 4000, func(t *rapid.T) {
		h := fuzz.MixedHypergraphs(7).Draw(t, "h")
		edges := make([][]int32, h.NumEdges())
		for e := range edges {
			edges[e] = h.Edge(int32(e))
		}
		if len(edges) == 0 || h.NumVertices() == 0 {
			return
		}
		e := rapid.IntRange(0, len(edges)-1).Draw(t, "e")
		edges[e] = append(edges[e], rapid.Int32Range(0, h.NumVertices()-1).Draw(t, "v"))
		if rapid.Bool().Draw(t, "drop") {
			edges[e] = edges[e][1:]
		}
		near := hypergraph.New(h.NumVertices(), edges)
		for level := range hierarchy.Cyclic {
			if c := hierarchy.Check(h, level); c.Verify(near) == nil && c.Holds != fuzz.InClass(near, level) {
				t.Fatalf("%v: accepted %+v for %v", level, c, edges)
			}
		}
	})
}
