package repair

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/grow"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// undecidedBy returns the vertices that may be removed, by increasing key.
func (l *localSearch) undecidedBy(key func(v int32) float64) []int32 {
	keys := make([]float64, len(l.Element))
	var order []int32
	for v := range int32(len(l.Element)) {
		if l.Initial[v] == ground.Undecided {
			order, keys[v] = append(order, v), key(v)
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	return order
}

// lowDegreeFirst puts first the vertices of least degree for their weight.
func (l *localSearch) lowDegreeFirst() []int32 {
	return l.undecidedBy(func(v int32) float64 {
		busy := 0
		for _, w := range l.Adjacent.Row(v) {
			// The degree counts most, and those of the neighbours break ties.
			busy += 1<<20 + min(len(l.Adjacent.Row(w)), 1<<10)
		}
		return float64(busy) / float64(l.weight[v])
	})
}

// byGuide puts the vertices first of which the guide keeps most, with some chance.
func (l *localSearch) byGuide() []int32 {
	noise := 0.3 * l.random.Float64()
	return l.undecidedBy(func(v int32) float64 { return noise*l.random.Float64() - l.guide[v] })
}

// seek spends a part of the share on solutions of alike vertices, which moves do not lead to (see [grow.Seeker]).
// If one is over half as large as the present solution it starts afresh from that, and goes back if the result is worse.
func (l *localSearch) seek() {
	const partOfShare, partOfKept = 4, 2
	if l.done() || !l.remains() {
		return
	}
	steps := l.left / partOfShare
	if l.seeker == nil {
		fixed, candidates := l.verticesThatStart(ground.Included), l.verticesThatStart(ground.Undecided)
		l.seeker = grow.NewSeeker(&l.Adjacent, fixed, candidates)
	}
	made, grew := l.seeker.Seek(l.ctx, steps)
	l.left -= min(made, steps)
	if !grew {
		return
	}
	cost := l.current.cost
	kept := slices.DeleteFunc(l.verticesThatStart(ground.Undecided), func(v int32) bool { return !l.kept.Has(v) })
	if len(l.seeker.Largest) > len(kept)/partOfKept && l.startAround(l.seeker.Largest) && l.current.cost > cost {
		l.startAround(kept)
	}
}

func (l *localSearch) verticesThatStart(status ground.Status) []int32 {
	return slices.DeleteFunc(rows.Identity(l.Adjacent.Len()), func(v int32) bool { return l.Initial[v] != status })
}

// startAround is startFrom for an order that begins with the vertices of a solution.
func (l *localSearch) startAround(solution []int32) bool {
	inSolution := make([]bool, len(l.Element))
	for _, v := range solution {
		inSolution[v] = true
	}
	others := slices.DeleteFunc(l.lowDegreeFirst(), func(v int32) bool { return inSolution[v] })
	return l.startFrom(slices.Concat(solution, others))
}

// startFrom begins afresh, and keeps each vertex in turn that closes no hole. It reports false if the context ends
// first, after which the search is of no more use.
func (l *localSearch) startFrom(order []int32) bool {
	l.reset()
	// The second pass keeps nothing more. It renews the reasons that are pairs, which later vertices may have linked.
	for pass := range 2 {
		for _, v := range order {
			if pass == 0 || l.reasons[v].isPair() {
				l.putBack(v)
			}
			if !l.spendWork() {
				return false
			}
		}
	}
	l.current, l.moves = l.removalOfAllBut(l.kept.Has), 0
	l.record()
	return true
}
