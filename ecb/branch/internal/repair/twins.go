package repair

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// merged is a part with one vertex for each class of twins, which are vertices with the same neighbours. No hole has
// two twins, and either can take the place of the other on one, so a smallest removal takes all of a class or none.
type merged struct {
	*ground.Graph
	weight []int32 // by vertex: what its removal costs
	class  []int32 // by vertex of the part
}

func mergeTwins(g *ground.Graph) *merged {
	n, leader := g.Adjacent.Len(), ground.FirstTwins(&g.Adjacent)
	leaders := slices.DeleteFunc(rows.Identity(n), func(v int32) bool { return leader[v] != v })
	m := &merged{weight: make([]int32, len(leaders)), class: make([]int32, n)}
	m.Graph = g.NewPart(leaders, g.Initial, m.class)
	for v := range n {
		class := m.class[leader[v]]
		m.class[v] = class
		m.weight[class]++
		if g.Initial[v] == ground.Included {
			m.Initial[class] = ground.Included
		}
	}
	m.Adjacent = g.Adjacent.Select(leaders, leaders, n)
	return m
}

// removalOfAllBut returns the removal of the undecided vertices that are not kept.
func (m *merged) removalOfAllBut(isKept func(v int32) bool) (r removal) {
	for v := range int32(len(m.Element)) {
		if m.Initial[v] == ground.Undecided && !isKept(v) {
			r.vertices, r.cost = append(r.vertices, v), r.cost+int(m.weight[v])
		}
	}
	return r
}
