package fuzz

func (a adjacency) hasCBEO() bool { return eliminates(a.vertices(), a.weakSimplicial) }

// ball returns the vertices at distance one or two from v.
func (a adjacency) ball(v int) set { return (a[v] | a.neighbors(a[v])) &^ only(v) }

// isChain reports whether x can be divided into two independent sides, each with
// nested neighbourhoods.
func (a adjacency) isChain(x set) bool {
	chain := func(side set) bool {
		return side.every(func(u int) bool {
			return a[u]&side == 0 && side.every(func(v int) bool { return nested(a[u]&x, a[v]&x) })
		})
	}
	for side := range x.subsets {
		if chain(side) && chain(x&^side) {
			return true
		}
	}
	return false
}

func (a adjacency) maxDegree() (most int) {
	for _, around := range a {
		most = max(most, around.size())
	}
	return most
}

// biclique returns the largest t for which K(t,t) is an induced subgraph.
func (a adjacency) biclique() (t int) {
	for left := range a.vertices().subsets {
		if left.size() > t && a.independent(left) {
			for right := range filter(a.vertices(), func(v int) bool { return left.within(a[v]) }).subsets {
				if right.size() == left.size() && a.independent(right) {
					t = left.size()
				}
			}
		}
	}
	return t
}
