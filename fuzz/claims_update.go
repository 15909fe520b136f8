package fuzz

import "fmt"

// step is the addition of v to a solution x, seen from another vertex u, which
// is in WS(X) or in AWS(X). Every lemma about updates looks at nothing but
// X, u and v, so it is enough to let X be all the rest of a graph.
type step struct {
	adjacency
	x    set
	u, v int
}

// z is X with u and v.
func (s step) z() set { return s.x | only(s.u) | only(s.v) }

// spoiled reports whether u is in Del_W or Del_A.
func (s step) spoiled() bool { return !s.weakSimplicial(s.z(), s.u) }

func (s step) adjacent() bool { return s.adjacency[s.u].has(s.v) }

// atTwo reports whether u is at distance two from v, through X.
func (s step) atTwo() bool { return !s.adjacent() && s.adjacency[s.u]&s.adjacency[s.v]&s.x != 0 }

func (s step) incomparable(a, b int) bool { return !nested(s.adjacency[a]&s.z(), s.adjacency[b]&s.z()) }

// neighborIncomparableTo is the test for a neighbour of v.
func (s step) neighborIncomparableTo(other int) bool {
	return (s.adjacency[s.u] & s.x).some(func(w int) bool { return s.incomparable(w, other) })
}

// splitsChain is the test at distance two: u has neighbours w₁ and w₂ with
// N(w₁) ⊊ N(w₂) within the given set, and v is adjacent to w₁ but not w₂.
func (s step) splitsChain(within set) bool {
	a, around := s.adjacency, s.adjacency[s.u]&s.x
	return (around & a[s.v]).some(func(w1 int) bool {
		return (around &^ a[s.v]).some(func(w2 int) bool {
			smaller, larger := a[w1]&within, a[w2]&within
			return smaller.within(larger) && smaller != larger
		})
	})
}

// dropped is the corrected UpdateWS and UpdateAWS.
func (s step) dropped() bool {
	return s.adjacent() && s.neighborIncomparableTo(s.v) || s.atTwo() && s.splitsChain(s.x)
}

// kind is the set that u is in.
type kind bool

const inWS, inAWS kind = true, false

func (k kind) String() string {
	if k == inWS {
		return "WS"
	}
	return "AWS"
}

// deletion makes a claim that a test tells exactly which vertices u of a kind are
// spoiled, among those to which it applies.
func deletion(name, statement string, k kind, applies, test func(step) bool) Claim {
	return onGraphs(name, statement, affordable, func(a adjacency) error {
		return forEach(a.vertices(), func(v int) error {
			return forEach(a.vertices()&^only(v), func(u int) error {
				s := step{a, a.vertices() &^ only(v), u, v}
				if k == inAWS {
					s.x &^= only(u)
				}
				if !applies(s) || !a.weakSimplicial(s.x, u) || !a.weakSimplicial(s.x, v) || a.hasHole(s.x) {
					return ErrVacuous
				}
				return s.judge(k, test(s))
			})
		})
	})
}

// judge is the verdict on dropping u from the set of a kind, or keeping it.
func (s step) judge(k kind, drops bool) error {
	if drops == s.spoiled() {
		return nil
	}
	outcome := "keeps v%d in %v, where it no longer belongs"
	if drops {
		outcome = "drops v%d from %v, where it still belongs"
	}
	return fmt.Errorf("adding v%d to X = %v "+outcome, s.v+1, s.x, s.u+1, k)
}

func always(step) bool { return true }

// setUpdate makes a claim that a formula gives the next WS or AWS, for every
// solution X and child X+v, from the last one and the vertices within distance two
// that v spoils.
func setUpdate(name, statement string, k kind, next func(before, spoiled, v set) set) Claim {
	return onGraphs(name, statement, affordableForSubsets, func(a adjacency) error {
		of := a.aws
		if k == inWS {
			of = a.ws
		}
		return a.forSolutions(func(x set) error {
			for v := range a.children(x).all {
				near := a.ball(v) & of(x)
				spoiled := filter(near, func(u int) bool { return step{a, x, u, v}.spoiled() })
				got, want := next(of(x), spoiled, only(v)), of(x|only(v))
				if got != want {
					return fmt.Errorf("adding v%d to X = %v gives %v = %v, but it is %v", v+1, x, k, got, want)
				}
			}
			return nil
		})
	})
}

func updateLemmas() []Claim {
	neighborTest := func(s step) bool { return s.neighborIncomparableTo(s.v) }
	chainTest := func(s step) bool { return s.splitsChain(s.x) }
	const (
		neighbor = " exactly when it has a neighbour that is incomparable to v."
		second   = " exactly when v is adjacent to one of its neighbours and not to a larger one."
	)
	return []Claim{
		setUpdate("ws-lemma", "WS(X+v) is WS(X) without Del_W and with v.",
			inWS, func(before, spoiled, v set) set { return before&^spoiled | v }),
		setUpdate("aws-lemma", "AWS(X+v) is AWS(X) without Del_A and without v.",
			inAWS, func(before, spoiled, v set) set { return before &^ spoiled &^ v }),
		deletion("delws-neighbor", "A neighbour of v leaves WS"+neighbor,
			inWS, step.adjacent, neighborTest),
		deletion("delws-two", "A vertex at distance two leaves WS"+second,
			inWS, step.atTwo, chainTest),
		deletion("delaws-neighbor", "A neighbour of v leaves AWS"+neighbor,
			inAWS, step.adjacent, neighborTest),
		deletion("delaws-two", "A vertex at distance two leaves AWS"+second,
			inAWS, step.atTwo, chainTest),
		deletion("update-ws", "The corrected UpdateWS drops exactly the vertices that are no longer weak-simplicial.",
			inWS, always, step.dropped),
		deletion("update-aws", "The corrected UpdateAWS drops exactly the vertices that are no longer addable.",
			inAWS, always, step.dropped),
	}
}
