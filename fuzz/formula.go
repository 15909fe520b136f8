package fuzz

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

// Parse makes a claim about hypergraphs from a formula such as
// "alpha & linear => beta" or "beta <=> every_edge_subset(alpha)". From the
// tightest to the loosest, the operators are !, &, |, => and <=>. [Predicates]
// lists the words with their definitions. Within primal(…), line(…) and
// incidence(…) stands a formula about graphs.
//
// If the whole formula is an implication, its left side is the hypothesis. An
// error shows its place in the formula.
//
// The Largest of the claim is 20, or 10 if it has a quantifier. An input on which
// the quantifiers take over a million steps, which is about a second, is vacuous,
// and [Run] counts it as too large. So is one on which free(H) takes as many, or
// from which a word such as cliques derives a hypergraph larger than 20.
func Parse(formula string) (Claim, error) {
	s, err := parse(formula, hypergraphs)
	if err != nil {
		return Claim{}, err
	}
	claim := s.claim()
	claim.Hypergraph = func(h *hypergraph.Hypergraph) error {
		return s.test(subject{familyOf(h), int(h.NumVertices())}, h.VertexName, h.EdgeName)
	}
	return claim, nil
}

// ParseGraph is [Parse] for a claim about graphs, such as
// "chordal_bipartite <=> bipartite & weakly_chordal". Within cliques(…),
// closed_neighborhoods(…) and open_neighborhoods(…) stands a formula about hypergraphs.
func ParseGraph(formula string) (Claim, error) {
	s, err := parse(formula, graphs)
	if err != nil {
		return Claim{}, err
	}
	claim := s.claim()
	claim.Graph = func(g *incidence.Graph) error { return s.test(adjacencyOf(g).subject(), g.VertexName, nil) }
	return claim, nil
}

// A formula is a connective with its operands, or else a word with its argument, if it takes one.
type formula struct {
	connective string
	word       *word
	operands   []*formula
	forbidden  adjacency // the H of free(H)
	text       string    // of a word and its argument
}

// atoms appends the words that no other word encloses, each once.
func (f *formula) atoms(found []*formula) []*formula {
	if f.word == nil {
		for _, operand := range f.operands {
			found = operand.atoms(found)
		}
		return found
	}
	if slices.ContainsFunc(found, func(other *formula) bool { return other.text == f.text }) {
		return found
	}
	return append(found, f)
}

// A sentence is a whole formula.
type sentence struct {
	text   string
	root   *formula
	memory *memory // nil unless it has a quantifier
}

// claim returns the claim, but for its function.
func (s *sentence) claim() Claim {
	claim := Claim{Name: s.text, Statement: s.text, Largest: affordable}
	if s.memory != nil {
		claim.Largest = affordableForSubsets
	}
	return claim
}

// test is the function of the claim.
func (s *sentence) test(x subject, vertexName, edgeName func(int32) string) error {
	e := s.memory.begin()
	defer e.end()
	verdict := e.judge(s.root, x)
	switch {
	case e.exhausted():
		return errTooLarge
	case verdict != errFalse:
		return verdict
	}
	var values []string
	for _, atom := range s.root.atoms(nil) {
		e.steps = 0 // each atom gets all the steps
		value := e.describe(atom, x, vertexName, edgeName)
		if e.exhausted() {
			value = "too costly to decide"
		}
		values = append(values, atom.text+" is "+value)
	}
	return errors.New(strings.Join(values, ", "))
}

// errFalse is the verdict on a formula that has yet to be explained.
var errFalse = errors.New("the formula is false")

// judge returns nil, errFalse or ErrVacuous.
func (e *evaluation) judge(f *formula, x subject) error {
	if f.connective == "=>" {
		if !e.holds(f.operands[0], x) {
			return ErrVacuous
		}
		f = f.operands[1]
	}
	if !e.holds(f, x) {
		return errFalse
	}
	return nil
}

// describe gives the value of an atom, and for a false quantifier a subset on which it fails.
func (e *evaluation) describe(atom *formula, x subject, vertexName, edgeName func(int32) string) string {
	holds, q := e.holds(atom, x), atom.word.quantifier
	if holds || q == nil {
		return fmt.Sprint(holds)
	}
	name := vertexName
	if q == overEdges {
		name = edgeName
	}
	var names []string
	for _, id := range e.failingSubset(atom, x) {
		names = append(names, name(id))
	}
	return "false on {" + strings.Join(names, ", ") + "}"
}
