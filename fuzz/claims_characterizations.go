package fuzz

import "slices"

func characterizations() []Claim {
	return []Claim{
		onHypergraphs("elimination-order",
			"A hypergraph is β-acyclic exactly when it has a β-elimination order.",
			affordable, eliminationOrder),
		onGraphs("cbeo",
			"A graph is chordal bipartite exactly when it has a CBEO.",
			affordable, cbeo),
		onHypergraphs("nest-point",
			"A vertex is a nest point exactly when it is weak-simplicial in the incidence graph.",
			affordable, nestPointLemma),
		onHypergraphs("two-leaves",
			"A β-acyclic hypergraph of two or more vertices has two nest points "+
				"that share no edge but one of all vertices.",
			affordable, twoLeaves),
		onHypergraphs("two-weak-simplicial",
			"A chordal bipartite graph of two or more vertices, none adjacent to a whole side, "+
				"has two weak-simplicial vertices that are not adjacent.",
			affordable, twoWeakSimplicial),
		onGraphs("chain",
			"In a chordal bipartite graph, a vertex is weak-simplicial exactly when "+
				"it and those within distance two induce a bipartite chain.",
			affordableForSubsets, chainLemma),
		onGraphs("chain-vertices",
			"In a bipartite chain at most Δ vertices are at distance two from any one.",
			affordableForSubsets, chainVertices),
		onGraphs("chain-edges",
			"A bipartite chain has at most 2tΔ edges, where K(t,t) is its largest biclique.",
			affordableForSubsets, chainEdges),
		onGraphs("biclique",
			"The largest induced K(t,t) has t at most the degeneracy.",
			affordableForSubsets, bicliqueBound),
		onHypergraphs("heredity",
			"Deleting a vertex or an edge leaves a β-acyclic hypergraph β-acyclic.",
			affordable, heredity),
	}
}

func eliminationOrder(f family, n int) error {
	return agree("β-acyclic", f.betaAcyclic(), "there is an order", eliminates(upTo(n), f.nestPoint))
}

func cbeo(a adjacency) error {
	return agree("there is no hole", !a.hasHole(a.vertices()), "there is a CBEO", a.hasCBEO())
}

func nestPointLemma(f family, n int) error {
	a := f.incidence(n)
	return forEach(upTo(n), func(v int) error {
		return agree(only(v).String()+" is a nest point", f.nestPoint(upTo(n), v),
			"it is weak-simplicial", a.weakSimplicial(a.vertices(), v))
	})
}

// hasTwoApart reports whether two members of s are not adjacent.
func (a adjacency) hasTwoApart(s set) bool {
	return s.some(func(v int) bool { return !s.within(a[v] | only(v)) })
}

func twoLeaves(f family, n int) error {
	if n < 2 || !f.betaAcyclic() {
		return ErrVacuous
	}
	leaves := filter(upTo(n), func(v int) bool { return f.nestPoint(upTo(n), v) })
	proper := f.only(filter(upTo(len(f)), func(e int) bool { return f[e] != upTo(n) }))
	return require(proper.primal(n).hasTwoApart(leaves), "the nest points are %v", leaves)
}

// twoWeakSimplicial takes the graph as a hypergraph, which tells its sides.
func twoWeakSimplicial(f family, n int) error {
	a := f.incidence(n)
	seesWholeSide := slices.Contains(a[n:], upTo(n)) || slices.Contains(a[:n], a.vertices()&^upTo(n))
	if len(a) < 2 || seesWholeSide || a.hasHole(a.vertices()) {
		return ErrVacuous
	}
	return require(a.hasTwoApart(a.ws(a.vertices())), "all weak-simplicial vertices are adjacent")
}

func chainLemma(a adjacency) error {
	if a.hasHole(a.vertices()) {
		return ErrVacuous
	}
	return forEach(a.vertices(), func(v int) error {
		return agree(only(v).String()+" is weak-simplicial", a.weakSimplicial(a.vertices(), v),
			"its ball is a chain", a.isChain(a.ball(v)|only(v)))
	})
}

func chainVertices(a adjacency) error {
	if !a.isChain(a.vertices()) {
		return ErrVacuous
	}
	return forEach(a.vertices(), func(v int) error {
		second := a.ball(v) &^ a[v]
		return require(second.size() <= a.maxDegree(), "%v are at distance two from %v", second, only(v))
	})
}

func chainEdges(a adjacency) error {
	if !a.isChain(a.vertices()) {
		return ErrVacuous
	}
	t := a.biclique()
	return require(int(a.graph().NumEdges()) <= 2*t*a.maxDegree(), "t = %d and Δ = %d", t, a.maxDegree())
}

func bicliqueBound(a adjacency) error {
	_, k := a.inDegeneracyOrder()
	t := a.biclique()
	return require(t <= k, "t = %d and k = %d", t, k)
}

func heredity(f family, n int) error {
	if !f.betaAcyclic() {
		return ErrVacuous
	}
	withoutVertex := func(v int) bool { return family(withoutColumn(f, v)).betaAcyclic() }
	return require(f.withoutOne(family.betaAcyclic) && upTo(n).every(withoutVertex), "a deletion leaves a β-cycle")
}
