package fuzz

import (
	"fmt"
	"slices"
)

// ws is WS(X), the weak-simplicial vertices of x.
func (a adjacency) ws(x set) set {
	return filter(x, func(v int) bool { return a.weakSimplicial(x, v) })
}

// aws is AWS(X), the other vertices that would be weak-simplicial if added.
func (a adjacency) aws(x set) set {
	return filter(a.vertices()&^x, func(v int) bool { return a.weakSimplicial(x, v) })
}

// parentVertex is pv(X), or -1.
func (a adjacency) parentVertex(x set) int { return a.ws(x).largest() }

// candidates is C(X).
func (a adjacency) candidates(x set) set {
	if x == 0 {
		return a.vertices()
	}
	pv := a.parentVertex(x)
	return a.aws(x) & (^upTo(pv) | a.ball(pv))
}

// children returns the vertices that the children of x add.
func (a adjacency) children(x set) set {
	return filter(a.vertices()&^x, func(v int) bool { return a.parentVertex(x|only(v)) == v })
}

// inDegeneracyOrder renumbers the graph so that each vertex has at most k smaller neighbours.
func (a adjacency) inDegeneracyOrder() (_ adjacency, k int) {
	var order []int32
	for left := a.vertices(); left != 0; {
		degree := func(v int32) int { return (a[v] & left).size() }
		least := slices.MinFunc(left.ids(), func(u, v int32) int { return degree(u) - degree(v) })
		k = max(k, degree(least))
		left &^= only(int(least))
		order = append(order, least)
	}
	slices.Reverse(order)
	return a.renumbered(order), k
}

// forSolutions tries a test on every solution.
func (a adjacency) forSolutions(test func(x set) error) error {
	for _, x := range a.solutions(0) {
		if err := test(x); err != nil {
			return err
		}
	}
	return nil
}

func treeLemmas() []Claim {
	return []Claim{
		onGraphs("family-tree",
			"Taking parents leads from every solution, through solutions, to the empty one.",
			affordableForSubsets, familyTree),
		onGraphs("candidate-set",
			"The vertex that a child adds is in the candidate set of its parent.",
			affordableForSubsets, candidateSet),
		onGraphs("failing-candidates",
			"In degeneracy order, at most 2kΔ candidates of a solution generate no child, "+
				"and all are below its parent vertex.",
			affordableForSubsets, failingCandidates),
		onGraphs("reverse-search",
			"The search through the candidate sets meets every solution once, and nothing else.",
			affordableForSubsets, reverseSearch),
	}
}

func familyTree(a adjacency) error {
	return a.forSolutions(func(x set) error {
		pv := a.parentVertex(x)
		return require(x == 0 || pv >= 0 && !a.hasHole(x&^only(pv)), "%v has no parent", x)
	})
}

func candidateSet(a adjacency) error {
	return a.forSolutions(func(x set) error {
		children, candidates := a.children(x), a.candidates(x)
		return require(children.within(candidates),
			"%v has the children %v and the candidates %v", x, children, candidates)
	})
}

func failingCandidates(a adjacency) error {
	a, k := a.inDegeneracyOrder()
	return a.forSolutions(func(x set) error {
		failing := a.candidates(x) &^ a.children(x)
		fewAndBelow := failing.size() <= 2*k*a.maxDegree() && failing.largest() < a.parentVertex(x)
		return require(failing == 0 || fewAndBelow, "in degeneracy order, %v fail at %v", failing, x)
	})
}

func reverseSearch(a adjacency) error {
	visits := map[set]int{}
	var visit func(x set)
	visit = func(x set) {
		visits[x]++
		for v := range (a.candidates(x) & a.children(x)).all {
			visit(x | only(v))
		}
	}
	visit(0)
	for x := range a.vertices().subsets {
		if visits[x] > 1 || (visits[x] == 0) != a.hasHole(x) {
			return fmt.Errorf("%v is met %d times", x, visits[x])
		}
	}
	return nil
}
