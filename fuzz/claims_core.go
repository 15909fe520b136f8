package fuzz

import (
	"cmp"
	"context"
	"slices"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/core"
)

func coreClaims() []Claim {
	return []Claim{
		onHypergraphs("core",
			"core.Of deletes only nest points, and leaves the largest set of vertices in which there is none.",
			affordableForSubsets, coreAgrees),
		onHypergraphs("width",
			"core.Width finds the least k for which all vertices can be deleted in nest-sets of at most k.",
			affordableForSubsets, widthAgrees),
	}
}

func coreAgrees(f family, n int) error {
	var want set
	for x := range upTo(n).subsets {
		if !x.some(func(v int) bool { return f.nestPoint(x, v) }) {
			want |= x
		}
	}
	c, left := core.Of(f.hypergraph(n)), upTo(n)
	for _, v := range c.Order {
		if !left.has(int(v)) || !f.nestPoint(left, int(v)) {
			return require(false, "v%d is deleted though it is no nest point", v+1)
		}
		left &^= only(int(v))
	}
	edges := filter(upTo(len(f)), func(e int) bool { return f[e]&want != 0 })
	return require(left == want && setOf(c.Vertices) == want && setOf(c.Edges) == edges, "the core is not %v", want)
}

// isNestSet reports whether the edges that meet s are nested on the rest of x.
func (f family) isNestSet(x, s set) bool {
	met := filter(upTo(len(f)), func(e int) bool { return f[e]&s != 0 })
	return met.every(func(a int) bool { return met.every(func(b int) bool { return nested(f[a]&x&^s, f[b]&x&^s) }) })
}

// width tries every order of deletion, and so does not rest on the claim that any will do. It takes 3ⁿ steps.
func (f family) width(n int) int {
	least := make([]int, 1<<n) // by the set of vertices that are left
	for x := set(1); x <= upTo(n); x++ {
		least[x] = x.size()
		for s := range x.subsets {
			if width := max(s.size(), least[x&^s]); s != 0 && width < least[x] && f.isNestSet(x, s) {
				least[x] = width
			}
		}
	}
	return least[upTo(n)]
}

func widthAgrees(f family, n int) error {
	h, want := f.hypergraph(n), f.width(n)
	got := core.Width(context.Background(), h)
	isWider := slices.ContainsFunc(got.Sets, func(s []int32) bool { return len(s) > want })
	return cmp.Or(certificate.CheckNestSets(h, got.Sets),
		require(got.Width == want && got.LowerBound == want && !isWider,
			"the width is given as %d to %d, but it is %d", got.LowerBound, got.Width, want))
}
