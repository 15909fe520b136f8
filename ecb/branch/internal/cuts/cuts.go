// Package cuts finds cutting planes: rows, that is, inequalities of the linear program, that every solution obeys and
// that a fractional solution breaks.
//
// A hole gives a row, as one of its vertices must go. Holes alone prove about half of a removal on real inputs. The
// rest comes from counting within a set of vertices: levels.go where the elements are one side of a hypergraph, and
// rank.go in any graph. Those rows are true of every set, so this file only guesses at good ones. It starts from the
// whole graph, its busiest vertices, a dense spot or the set of a row that binds, and then drops the vertices that
// bring less than they cost, or adds some that may bring more.
package cuts

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
)

// A counter makes a row of a set of vertices.
type counter interface {
	// build overwrites the row, and the credit of each vertex of the set. A higher lossFactor admits fewer edges to the
	// family of levels.go.
	build(set []int32, lossFactor float64, row *packing.Row)

	// attract raises the credit of the vertices outside the set that would strengthen its row together with v.
	attract(v int32)
}

// Finder adds rows to a program.
type Finder struct {
	graph   *ground.Graph
	program *packing.Program
	kept    []float64
	status  []ground.Status
	random  *rand.Rand
	report  func(steps int) bool
	steps   int64
	stopped bool

	counter         counter
	oneSided        bool
	first           int32 // sets are made of the vertices from this one on
	scratch         *ground.Subgraph
	stepsUntilHoles int64 // the steps that other rows get before holes are looked for again

	limitsSizes bool // whether families leave out the small or the large edges

	set    []int32
	inSet  []bool
	credit []float64 // by vertex: about what it brings to the row of the set, where it costs 1
	near   []int32   // the vertices outside the set that attract has given credit
	isNear []bool
	row    packing.Row
}

// NewFinder returns a finder for the program of g, with which it shares the statuses. It reports its work in steps of
// about a nanosecond, and winds up when report returns false.
func NewFinder(
	g *ground.Graph, p *packing.Program, status []ground.Status, random *rand.Rand, report func(steps int) bool,
) *Finder {
	n := g.Adjacent.Len()
	f := &Finder{
		graph: g, program: p, kept: p.Kept, status: status, random: random, report: report, oneSided: isOneSided(g),
		scratch: ground.NewSubgraph(&g.Adjacent),
		inSet:   make([]bool, n), isNear: make([]bool, n), credit: make([]float64, n),
	}
	if f.oneSided {
		f.counter, f.first = newLevels(f), int32(len(g.Element))
	} else {
		f.counter = newRanks(f)
	}
	return f
}

// isOneSided reports whether every edge joins an element to a vertex that is none.
func isOneSided(g *ground.Graph) bool {
	elements := int32(len(g.Element))
	for v := range g.Adjacent.Len() {
		if slices.ContainsFunc(g.Adjacent.Row(v), func(w int32) bool { return (v < elements) == (w < elements) }) {
			return false
		}
	}
	return elements < g.Adjacent.Len()
}

func (f *Finder) proceed(steps int) bool {
	f.steps += int64(steps)
	f.stopped = !f.report(steps)
	return !f.stopped
}

func (f *Finder) adjacent(v, w int32) bool {
	_, found := slices.BinarySearch(f.graph.Adjacent.Row(v), w)
	return found
}

// Start adds the row of the whole graph, which is often most of the bound.
func (f *Finder) Start() {
	f.chooseBusiest(math.MaxInt)
	f.counter.build(f.set, 0, &f.row)
	f.offer(f.copyOfRow())
	if l, ok := f.counter.(*levels); ok {
		l.writeForEvenShares(&f.row)
		f.offer(f.copyOfRow())
	}
}

func (f *Finder) copyOfRow() *packing.Row {
	return &packing.Row{Terms: slices.Clone(f.row.Terms), Limit: f.row.Limit, Origin: slices.Clone(f.set)}
}

// How the search for rows spends its time. These were tuned on public hypergraphs, and none is critical.
const (
	stepsPerHoleStep   = 4   // for counting, against one for holes
	triesPerSet        = 4   // rows that are built from one start
	maxGrown           = 60  // vertices of a set that grows from one
	shareBusiest       = 0.1 // of the starts on a small graph
	shareKnown         = 0.6 // of the other starts
	shareLimitingSizes = 0.3 // of the families
)

// Find looks for broken rows for about the given number of steps, and returns how many it added.
func (f *Finder) Find(steps int64) (added int) {
	before, end := len(f.program.Rows), f.steps+steps
	for f.steps < end && f.proceed(50) {
		start := f.steps
		if f.stepsUntilHoles <= 0 {
			f.findHoles()
			f.stepsUntilHoles = stepsPerHoleStep * (f.steps - start)
			continue
		}
		if !f.oneSided {
			f.offer(f.cliqueAt(f.anyVertex()))
		}
		f.limitsSizes = f.random.Float64() < shareLimitingSizes
		f.chooseSet(f.program.Rows[:before])
		f.refine(triesPerSet, []float64{0, 0.5, 1, 1}[f.random.IntN(4)])
		f.stepsUntilHoles -= f.steps - start + 1
	}
	return len(f.program.Rows) - before
}

// minViolation keeps out the rows that only rounding breaks.
const minViolation = 0.02

func (f *Finder) offer(row *packing.Row) {
	if row.Violation(f.kept) > minViolation {
		f.program.Add(row)
	}
}

func (f *Finder) anyVertex() int32 { return f.first + f.random.Int32N(f.graph.Adjacent.Len()-f.first) }

func (f *Finder) chooseSet(known []*packing.Row) {
	choices := int(f.graph.Adjacent.Len() - f.first)
	// A set of every vertex costs as much as many small ones.
	if f.random.Float64() < shareBusiest*min(1, 100/float64(choices)) {
		f.chooseBusiest(3 + f.random.IntN(choices+choices/2))
		return
	}
	if len(known) > 0 && f.random.Float64() < shareKnown {
		row := known[f.random.IntN(len(known))]
		if row.Binds() && len(row.Origin) > 0 {
			f.choose(row.Origin)
			f.grow(f.random.IntN(3))
			return
		}
	}
	f.choose([]int32{f.anyVertex()})
	f.grow(2 + f.random.IntN(1+f.random.IntN(min(choices, maxGrown))))
}

func (f *Finder) choose(set []int32) {
	for _, v := range f.set {
		f.inSet[v] = false
	}
	f.set = append(f.set[:0], set...)
	for _, v := range f.set {
		f.inSet[v] = true
	}
}

// chooseBusiest chooses at most size vertices: those of highest degree in the fractional solution.
func (f *Finder) chooseBusiest(size int) {
	var all []int32
	floor := f.random.Float64()
	for v := f.first; v < f.graph.Adjacent.Len(); v++ {
		all, f.credit[v] = append(all, v), 0
		for _, w := range f.graph.Adjacent.Row(v) {
			f.credit[v] += floor*floor + f.kept[w]
		}
	}
	if size < len(all) {
		slices.SortFunc(all, func(a, b int32) int { return cmp.Compare(f.credit[b], f.credit[a]) })
		all = all[:size]
	}
	f.choose(all)
	f.proceed(len(f.graph.Adjacent.Items) + 50*len(all))
}

// pull adds to the credit of a vertex near the set.
func (f *Finder) pull(v int32, amount float64) {
	if !f.isNear[v] {
		f.isNear[v], f.credit[v] = true, 0
		f.near = append(f.near, v)
	}
	f.credit[v] += amount
}

// scoreNearby finds the vertices near the set, and their credit.
func (f *Finder) scoreNearby() {
	for _, v := range f.near {
		f.isNear[v] = false
	}
	f.near = f.near[:0]
	for _, v := range f.set {
		f.counter.attract(v)
	}
}

func (f *Finder) mayAdd(v int32) bool { return v >= f.first && !f.inSet[v] }

func (f *Finder) add(v int32) { f.set, f.inSet[v] = append(f.set, v), true }

// grow adds at most the given number of vertices, each with about the highest credit.
func (f *Finder) grow(more int) {
	if more == 0 {
		return
	}
	f.scoreNearby()
	for range more {
		best, most := int32(-1), 0.0
		for _, v := range f.near {
			if f.mayAdd(v) && f.credit[v]*(1+jitter) > most {
				if score := f.jittered(f.credit[v]); score > most {
					best, most = v, score
				}
			}
		}
		if !f.proceed(3*len(f.near)) || best < 0 {
			return
		}
		f.add(best)
		f.counter.attract(best)
	}
}

// jitter is by how much chance may raise a score.
const jitter = 0.4

func (f *Finder) jittered(score float64) float64 { return score * (1 + jitter*f.random.Float64()) }

// nearlyBest returns a vertex with about the highest score.
func (f *Finder) nearlyBest(vertices []int32, score []float64) (best int32) {
	most := -1.0
	for _, v := range vertices {
		if s := f.jittered(score[v] + 0.1); s > most {
			best, most = v, s
		}
	}
	return best
}

// refine builds the rows of at most tries sets, each made of the last, and adds the one that cuts deepest.
func (f *Finder) refine(tries int, lossFactor float64) {
	var best *packing.Row
	deepest := 0.0
	for try := range tries {
		isNewSet := try == 0 || f.shrink() || f.widen()
		if !isNewSet || len(f.set) < 3 || f.stopped {
			break
		}
		f.counter.build(f.set, lossFactor, &f.row)
		if depth := f.depth(&f.row); depth > deepest {
			deepest = depth
			best = f.copyOfRow()
		}
	}
	if best != nil {
		f.program.Add(best)
	}
}

// depth returns how far the fractional solution lies beyond a row, or 0 if that is not worth having.
func (f *Finder) depth(row *packing.Row) float64 {
	violation, squares := row.Violation(f.kept), 1.0
	if violation <= minViolation {
		return 0
	}
	for _, term := range row.Terms {
		if f.status[term.Vertex] == ground.Undecided {
			squares += float64(term.Times) * float64(term.Times)
		}
	}
	return violation / math.Sqrt(squares)
}

// shrink drops most vertices that bring less than they cost, and reports whether there were any. Dropping them all at
// once would go too far, as the credit of one may rise when another goes.
func (f *Finder) shrink() bool {
	before := len(f.set)
	f.set = slices.DeleteFunc(f.set, func(v int32) bool {
		f.inSet[v] = f.credit[v] > 0.999 || f.random.IntN(4) == 0
		return !f.inSet[v]
	})
	return len(f.set) < before
}

// widen adds some vertices that may bring more than they cost, and reports whether there were any.
func (f *Finder) widen() bool {
	before := len(f.set)
	f.scoreNearby()
	for _, v := range f.near {
		if f.mayAdd(v) && f.credit[v] > 1.001 && f.random.IntN(2) == 0 {
			f.add(v)
		}
	}
	return len(f.set) > before
}
