// This file proves lower bounds. First it solves the linear program of the whole part and adds the rows that its
// solution breaks, for as long as that helps. Then branch and bound looks for a removal that costs no more than the
// bound. If there is one, it is optimal; if there is none, the bound rises by 1 and the next search begins. So a search
// does not depend on the best answer, and one that is far from closing the gap still narrows it.
//
// A vertex is kept only if that closes no hole among the kept ones, so whatever is left when all are decided is a
// solution. A branch ends only on a proof from package packing. It takes exponential time at worst.

package repair

import (
	"context"
	"math/rand/v2"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/cuts"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
)

// How the prover spends its time. These were tuned on public hypergraphs, and none is critical.
const (
	iterationsAtRoot   = 16
	iterationsInBranch = 12
	patience           = 6    // steps without progress at the root, for each unit of the gap, before a search begins
	minProgress        = 0.05 // of the bound at the root
	maxTries           = 10   // to end one branch by more rows
)

// prover raises the bound of a part. It works in steps, between which it can be left and resumed. A search that
// fails raises the bound by 1, so while one is under way nothing else may raise the bound, unless to the optimum.
type prover struct {
	*merged
	bounds
	budget
	state   *ground.State // undecided, included for kept, and absent for removed
	program *packing.Program
	finder  *cuts.Finder

	started   bool
	fraction  float64   // the bound of the whole part when it last rose by enough
	stale     int       // for how many steps it has not
	guide     []float64 // the fractional solution of the whole part
	searching bool
	path      []decision
	spare     int64 // bytes for the snapshots on the path
}

// A decision is a vertex that is kept on trial, and will be removed next.
type decision struct {
	vertex   int32
	before   ground.Checkpoint
	solution *packing.Snapshot // or nil
}

func newProver(ctx context.Context, m *merged, random *rand.Rand, memory int64) *prover {
	p := &prover{merged: m, budget: budget{ctx: ctx}, state: ground.NewState(m.Graph), spare: memory / 2}
	p.state.Fill()
	p.program = packing.New(m.weight, p.state.Status, memory/2)
	p.finder = cuts.NewFinder(m.Graph, p.program, p.state.Status, random, p.spend)
	return p
}

// run works for a share, or until the best answer is proved optimal.
func (p *prover) run(share int64) {
	for p.grant(share); !p.done() && p.remains(); {
		if p.searching {
			p.search()
		} else {
			p.tighten()
		}
	}
}

// solve returns a proof for the present state, and the steps that it took.
func (p *prover) solve(iterations, enough int) (*packing.Proof, int64) {
	before := p.left
	proof := p.program.Solve(iterations, int64(enough), func(terms int) bool { return p.spend(3 * terms) })
	return proof, before - p.left
}

// tighten takes one step on the program of the whole part, in which nothing is decided.
func (p *prover) tighten() {
	if !p.started {
		p.started = true
		p.finder.Start()
	}
	proof, steps := p.solve(iterationsAtRoot, p.best.cost-1)
	p.bound = max(p.bound, int(proof.Bound()))
	p.guide = append(p.guide[:0], p.program.Kept...)
	p.stale++
	if proof.Fraction() > p.fraction+minProgress {
		p.fraction, p.stale = proof.Fraction(), 0
	}
	// The wider the gap, the less a search can do about it.
	p.searching = p.stale > patience*(p.best.cost-p.bound)
	if !p.done() {
		p.finder.Find(steps + steps/2)
	}
}

// search takes one step of branch and bound.
func (p *prover) search() {
	if !p.propagate() {
		p.backtrack()
		return
	}
	v := p.branchVertex()
	if v < 0 {
		p.accept()
		return
	}
	d := decision{vertex: v, before: p.state.Now(), solution: p.program.Save()}
	if d.solution.Bytes() > p.spare {
		d.solution = nil
	} else {
		p.spare -= d.solution.Bytes()
	}
	p.path = append(p.path, d)
	if !p.keep(v) {
		p.backtrack()
	}
}

// accept takes the state, in which all is decided, as the answer if it meets the bound.
func (p *prover) accept() {
	r := p.removalOfAllBut(func(v int32) bool { return p.state.Status[v] == ground.Included })
	if r.cost <= p.bound {
		p.best = r
	} else {
		p.backtrack()
	}
}

// propagate decides what it can, and reports whether a removal within the bound may agree with the state.
func (p *prover) propagate() bool {
	last := 0.0
	for try := 0; ; try++ {
		proof, steps := p.solve(iterationsInBranch, p.bound)
		if proof.Bound() > int64(p.bound) || !p.decideBy(proof) {
			return false
		}
		// More rows are worth finding while, at this pace, they would soon end the branch.
		gained, missing := proof.Fraction()-last, float64(p.bound)-proof.Fraction()
		last = proof.Fraction()
		if try > 0 && 2*gained <= missing || try == maxTries || p.finder.Find(steps/2) == 0 {
			return true
		}
	}
}

// decideBy decides each vertex for which the other choice would exceed the bound. It reports false on a hole.
func (p *prover) decideBy(proof *packing.Proof) bool {
	var needed []int32
	for v := range int32(len(p.Element)) {
		switch {
		case p.state.Status[v] != ground.Undecided:
		case proof.IfKept(v) > int64(p.bound):
			p.state.Set(v, ground.Absent)
		case proof.IfRemoved(v) > int64(p.bound):
			needed = append(needed, v)
		}
	}
	for _, v := range needed {
		if !p.ended && !p.include(v) {
			return false
		}
	}
	if len(needed) > 0 && !p.ended {
		p.dropClosers(needed[0])
	}
	return true
}

// include keeps v unless that closes a hole, and reports whether it did.
func (p *prover) include(v int32) bool {
	closes := p.state.OnHole(v, ground.Included)
	p.spend(20 + 5*p.state.TakeWork())
	if !closes {
		p.state.Set(v, ground.Included)
	}
	return !closes
}

// keep is include, and also removes what can then no longer be kept.
func (p *prover) keep(v int32) bool {
	if !p.include(v) {
		return false
	}
	p.dropClosers(v)
	return true
}

// maxProbed is the size of a part, in adjacencies, beyond which dropClosers would take too long for one step.
const maxProbed = 1 << 13

func (p *prover) dropClosers(v int32) {
	if len(p.Adjacent.Items) > maxProbed {
		return
	}
	for _, w := range p.state.Closers(v) {
		p.state.Set(w, ground.Absent)
	}
	p.spend(10*len(p.Adjacent.Items) + 5*p.state.TakeWork())
}

// backtrack goes on with the last vertex that was kept on trial removed. If there is none, the bound rises.
func (p *prover) backtrack() {
	if len(p.path) == 0 {
		p.bound++
		p.restart()
		return
	}
	d := p.path[len(p.path)-1]
	p.path[len(p.path)-1] = decision{}
	p.path = p.path[:len(p.path)-1]
	p.state.Undo(d.before)
	p.state.Set(d.vertex, ground.Absent)
	if d.solution != nil {
		p.program.Restore(d.solution)
		p.spare += d.solution.Bytes()
	}
}

// restart returns to the whole part, after a search.
func (p *prover) restart() {
	p.state.Undo(ground.Checkpoint{})
	p.searching, p.stale = false, 0
}

// branchVertex returns the undecided vertex that is most in doubt and bears on most others, or -1.
func (p *prover) branchVertex() int32 {
	best, most := int32(-1), -1.0
	for v := range int32(len(p.Element)) {
		if p.state.Status[v] != ground.Undecided {
			continue
		}
		kept := p.program.Kept[v]
		score := (kept + 0.01) * (1.01 - kept) * float64(p.weight[v]) * float64(p.state.TwoSteps(v))
		if score > most {
			best, most = v, score
		}
	}
	p.spend(len(p.Adjacent.Items))
	return best
}
