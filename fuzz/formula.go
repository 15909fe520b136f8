package fuzz

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/spelling"
)

// predicate is a property of the hypergraph with n vertices and the edges f.
type predicate func(f family, n int) bool

func inClass(class hierarchy.Class) predicate {
	return func(f family, n int) bool { return f.inClass(n, class) }
}

var predicates = map[string]predicate{
	"berge": inClass(hierarchy.Berge), "gamma": inClass(hierarchy.Gamma), "beta": inClass(hierarchy.Beta), "alpha": inClass(hierarchy.Alpha),
	"conformal": family.conformal, "chordal": family.chordal, "connected": family.connected,
	"linear": func(f family, _ int) bool { return f.linear() },
	"helly":  func(f family, _ int) bool { return f.helly() },
}

// Parse makes a claim about hypergraphs from a formula such as
// "alpha & linear => beta". From the tightest to the loosest, the operators are
// !, &, |, => and <=>. The predicates, decided by the oracles, are
//
//	berge, gamma, beta, alpha  that degree of acyclicity
//	chordal    the primal graph has no induced cycle of four or more
//	conformal  each of its cliques, of two vertices or more, lies in an edge
//	linear     no two edges share two vertices
//	helly      two or more edges that meet in pairs share a vertex
//	connected  the incidence graph is connected
//	dual(F)    the formula F holds of the dual
//
// If the whole formula is an implication, its left side is the hypothesis. An
// error shows its place in the formula.
func Parse(formula string) (Claim, error) {
	p := &formulaParser{text: formula, rest: formula}
	whole := p.equivalence()
	if p.skipSpace(); p.rest != "" {
		p.fail("expected an operator: &, |, => or <=>")
	}
	if p.err != nil {
		return Claim{}, p.err
	}
	formula = strings.Join(strings.Fields(formula), " ")
	return Claim{Name: formula, Statement: formula, Largest: affordable, Hypergraph: func(h *hypergraph.Hypergraph) error {
		f, n := familyOf(h), int(h.NumVertices())
		switch {
		case whole.hypothesis != nil && !whole.hypothesis(f, n):
			return ErrVacuous
		case whole.holds(f, n):
			return nil
		}
		var values []string
		for _, a := range p.atoms {
			values = append(values, fmt.Sprintf("%s is %t", a.text, a.holds(f, n)))
		}
		return errors.New(strings.Join(values, ", "))
	}}, nil
}

type formula struct {
	holds      predicate
	hypothesis predicate // if it is an implication
	text       string    // if it is an atom
}

type formulaParser struct {
	text, rest string
	atoms      []formula
	err        error
}

func (p *formulaParser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

func (p *formulaParser) fail(cause string) {
	if p.err == nil {
		at := utf8.RuneCountInString(p.text[:len(p.text)-len(p.rest)])
		p.err = fmt.Errorf("at character %d of the claim: %s\n    %s\n    %*s", at+1, cause, p.text, at+1, "^")
	}
	p.rest = ""
}

func (p *formulaParser) accept(token string) (found bool) {
	p.skipSpace()
	p.rest, found = strings.CutPrefix(p.rest, token)
	return found
}

// chain reads operands with an operator between them, grouped from the left.
func (p *formulaParser) chain(operator string, operand func() formula, combine func(a, b bool) bool) formula {
	left := operand()
	for p.accept(operator) {
		a, b := left.holds, operand().holds
		left = formula{holds: func(f family, n int) bool { return combine(a(f, n), b(f, n)) }}
	}
	return left
}

func (p *formulaParser) equivalence() formula {
	return p.chain("<=>", p.implication, func(a, b bool) bool { return a == b })
}

func (p *formulaParser) implication() formula {
	left := p.chain("|", p.conjunction, func(a, b bool) bool { return a || b })
	if !p.accept("=>") {
		return left
	}
	right := p.implication()
	return formula{holds: func(f family, n int) bool { return !left.holds(f, n) || right.holds(f, n) }, hypothesis: left.holds}
}

func (p *formulaParser) conjunction() formula {
	return p.chain("&", p.operand, func(a, b bool) bool { return a && b })
}

func (p *formulaParser) operand() formula {
	if p.accept("!") {
		inner := p.operand()
		return formula{holds: func(f family, n int) bool { return !inner.holds(f, n) }}
	}
	if p.accept("(") {
		return p.closed()
	}
	start, earlier := p.rest, len(p.atoms)
	name := start[:len(start)-len(strings.TrimLeftFunc(start, unicode.IsLetter))]
	atom := formula{holds: predicates[strings.ToLower(name)]}
	if atom.holds == nil && !strings.EqualFold(name, "dual") {
		p.unknown(name)
		return atom
	}
	if p.rest = start[len(name):]; atom.holds == nil {
		if !p.accept("(") {
			p.fail(`expected "(" after dual`)
		}
		inner := p.closed()
		atom.holds, p.atoms = func(f family, n int) bool { return inner.holds(f.dual(n), len(f)) }, p.atoms[:earlier]
	}
	atom.text = start[:len(start)-len(p.rest)]
	if !slices.ContainsFunc(p.atoms, func(a formula) bool { return a.text == atom.text }) {
		p.atoms = append(p.atoms, atom)
	}
	return atom
}

func (p *formulaParser) closed() formula {
	inner := p.equivalence()
	if !p.accept(")") {
		p.fail(`expected ")"`)
	}
	return inner
}

func (p *formulaParser) unknown(name string) {
	known := slices.Sorted(maps.Keys(predicates))
	cause := "expected a predicate"
	if name != "" {
		cause = fmt.Sprintf("%q is not a predicate", name)
	}
	if nearest := spelling.Nearest(name, append(known, "dual")); nearest != "" && name != "" {
		cause += fmt.Sprintf(" (did you mean %q?)", nearest)
	}
	p.fail(cause + "; the known ones are " + strings.Join(known, ", ") + " and dual(…)")
}
