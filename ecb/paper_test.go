package ecb_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/search"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func elementsOf(g *search.Graph, vertices []int32) []int32 {
	var elements []int32
	for _, v := range vertices {
		elements = append(elements, g.Element(v))
	}
	slices.Sort(elements)
	return elements
}

func TestThePlainRecursionMeetsTheDefinitions(t *testing.T) {
	testenv.Check(t, 100, func(t *rapid.T) {
		c := ecbtest.Draw(t, 7)
		g := search.Order(sealed.Open(c.Problem))
		var solutions [][]int32
		ecb.EachPlainNode(g, func(x, ws, aws []int32) {
			c.CheckSets(t, elementsOf(g, x), elementsOf(g, ws), elementsOf(g, aws))
			solutions = append(solutions, elementsOf(g, x))
		})
		ecbtest.Same(t, solutions, c.Solutions())
	})
}

// Each tuned search must give every node the children that the plain recursion
// gives it, and list under it just its descendants.
func TestTunedSearchesWalkThePlainTree(t *testing.T) {
	testenv.Check(t, 120, func(t *rapid.T) {
		c := ecbtest.Draw(t, 9)
		g := search.Order(sealed.Open(c.Problem))
		var paths [][]int32
		ecb.EachPlainNode(g, func(x, _, _ []int32) { paths = append(paths, x) })
		top := rapid.SampledFrom(paths).Draw(t, "top")
		var children []int32
		var descendants [][]int32
		for _, path := range paths {
			if len(path) < len(top) || !slices.Equal(path[:len(top)], top) {
				continue
			}
			descendants = append(descendants, elementsOf(g, path))
			if len(path) == len(top)+1 {
				children = append(children, path[len(top)])
			}
		}
		for _, tuning := range ecbtest.Tunings() {
			ecbtest.Same(t, ecbtest.Collect(ecbtest.ListSubtree(c.Problem, tuning, func(w listing.Walker) []int32 {
				steps := w.Split(top)
				if len(steps) > 0 && !slices.Equal(steps[1:], children) || len(steps) == 0 && len(children) > 0 {
					t.Fatalf("%+v: the steps from %v are %v, but its children are %v", tuning, top, steps, children)
				}
				return top
			})), ecbtest.Sorted(descendants))
		}
	})
}
