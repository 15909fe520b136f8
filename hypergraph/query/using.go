package query

// This file joins by USING and NATURAL.
//
// In r JOIN s USING (b) JOIN t USING (c), only a schema can tell whether r or s has c. Often that does not matter: if
// nothing else connects t with r or s, then either choice glues two hypergraphs at one vertex, and no cycle of any kind
// runs through such a vertex from one to the other. So one of them is guessed, and the guess stands if that holds.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
)

// guess is a column, and the tables of which one has a column that is tied to it.
type guess struct {
	column     joins.Column
	candidates []joins.Column
	at         scan.Place
	problem    string
}

// shareColumns ties the columns that USING or NATURAL names, and returns them as a relation, or nil if there are none.
func (b *builder) shareColumns(source *skeleton.Source, left, right []*relation) *relation {
	names := lowerNames(source.Join.Using)
	if source.Join.Natural {
		names = b.commonNames(source, left, right)
	}
	if len(names) == 0 {
		return nil
	}
	merged := &relation{columns: columns{terms: []term{}, closed: true}, covers: len(left) + len(right),
		aliases: []string{strings.ToLower(source.Join.Alias.Text)}}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			continue
		}
		x, y := among(left, name), among(right, name)
		switch {
		case x.holder != nil && y.holder != nil:
			x.holder.shown, y.holder.shown = append(x.holder.shown, name), append(y.holder.shown, name)
			b.warnOfDoubts(x.term, y.term, source.At)
			b.ties = append(b.ties, b.join(x.term, y.term, source.At)...)
			merged.add(name, x.term)
		case y.holder != nil && b.guess(left, name, y.term, source.At, x.problem):
			y.holder.shown = append(y.holder.shown, name)
			merged.add(name, y.term)
		default:
			b.fail(source.At, cmp.Or(x.problem, y.problem))
		}
	}
	return merged
}

func (b *builder) commonNames(source *skeleton.Source, left, right []*relation) (names []string) {
	a, c := star(left), star(right)
	if !a.closed || !c.closed {
		b.fail(source.At, "cannot tell which columns this NATURAL JOIN shares; give the tables with `Options.Schema`")
	}
	for _, name := range a.names {
		if name != "" && slices.Contains(c.names, name) {
			names = append(names, name)
		}
	}
	return names
}

// among finds the column of a bare name on one side of a join.
func among(side []*relation, name string) placement {
	at := (&scope{relations: side}).placeBare(name)
	if !at.isPossible() {
		at.problem = fmt.Sprintf("no table here has a column %q", name)
	}
	return at
}

// guess records that one of the relations is tied to a term, and reports whether that is all there is to know.
func (b *builder) guess(left []*relation, name string, right term, at scan.Place, problem string) bool {
	possible, known := holders(left, name)
	if known || len(possible) == 0 || len(possible) > maxCandidates {
		return false
	}
	g := guess{column: right.Column, at: at, problem: problem}
	for _, r := range possible {
		t := r.find(name)
		for _, side := range []term{t, right} {
			if side.kind == untraced {
				b.keep(side.blame, at, name)
			} else if side.kind != single {
				return false
			}
		}
		g.candidates = append(g.candidates, t.Column)
	}
	b.guesses = append(b.guesses, g)
	return true
}

// maxCandidates keeps the guesses of a long chain of joins from taking quadratic space.
const maxCandidates = 100

func (g guess) moved(offset int32) guess {
	g.column.Table += offset
	g.candidates = slices.Clone(g.candidates)
	for i := range g.candidates {
		g.candidates[i].Table += offset
	}
	return g
}

// checkGuesses returns a warning for each guess, or an error for one on which the class may depend.
func (b *builder) checkGuesses() (warnings []*format.Error, err *format.Error) {
	if len(b.guesses) == 0 {
		return nil, nil
	}
	var connected joins.Classes
	whole := func(c joins.Column) joins.Column { return joins.Column{Table: c.Table} }
	for _, tie := range b.ties {
		connected.Union(whole(tie.from), whole(tie.to))
	}
	for _, g := range b.guesses {
		for _, c := range g.candidates {
			if connected.Find(whole(c)) == connected.Find(whole(g.column)) {
				return nil, g.at.Fault(b.name, g.problem)
			}
		}
		for _, c := range g.candidates {
			connected.Union(whole(c), whole(g.column))
		}
		warnings = append(warnings, g.at.Fault(b.name, fmt.Sprintf("cannot tell which table on the left has the column %q; "+
			"took %q, as the class is the same whichever has it", g.candidates[0].Name,
			b.tables[g.candidates[0].Table].name)))
	}
	return warnings, nil
}
