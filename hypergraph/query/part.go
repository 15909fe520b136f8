package query

// This file holds the tables and ties of a statement while it is built.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// part is a piece of a hypergraph that can be copied into another.
type part struct {
	tables   []table
	ties     []equality
	guesses  []guess
	omits    omissions
	hasTable bool   // one that is no function or subquery
	unknown  string // the first table that the schema lacks
}

type equality struct {
	from, to joins.Column
	line     int32
}

// table is an edge to be.
type table struct {
	name   string // its alias
	within string // what it is called from outside its block, where the alias means nothing

	unique [][]string // its keys in Options.Schema

	lateral bool // it is a function of the columns of other tables

	// virtual marks the owner of a merged block's columns that depend on several tables. It is no edge, but what is
	// tied to one of its columns is tied together.
	virtual bool
}

func (p *part) add(t table) int32 {
	p.tables = append(p.tables, t)
	return int32(len(p.tables) - 1)
}

func (p *part) size() int { return len(p.tables) + len(p.ties) + len(p.guesses) }

// include adds a copy of another part under a name, and returns by how much that moves its tables.
func (p *part) include(other *part, name string) (offset int32) {
	offset = int32(len(p.tables))
	p.tables = append(p.tables, other.tables...)
	p.enclose(offset, name)
	for _, tie := range other.ties {
		tie.from.Table += offset
		tie.to.Table += offset
		p.ties = append(p.ties, tie)
	}
	for _, g := range other.guesses {
		p.guesses = append(p.guesses, g.moved(offset))
	}
	p.omits |= other.omits
	p.hasTable, p.unknown = p.hasTable || other.hasTable, cmp.Or(p.unknown, other.unknown)
	return offset
}

// longestPath bounds the steps in a name such as v/w/r. A longer one keeps both its ends.
const longestPath = 12

// enclose puts the name of a block before those of the tables from first on.
func (p *part) enclose(first int32, name string) {
	for i := first; int(i) < len(p.tables); i++ {
		t := &p.tables[i]
		if strings.Count(t.within, "/") >= longestPath {
			steps := strings.SplitN(t.within, "/", 3)
			t.within = "…/" + steps[2]
		}
		t.within = name + "/" + t.within
		t.name = t.within
	}
}

// graph returns the joins of the part, built.
func (p *part) graph() *joins.Graph {
	g := new(joins.Graph)
	edges := make([]int32, len(p.tables))
	for i, t := range p.tables {
		if !t.virtual {
			edges[i] = g.AddTable(t.name)
			g.SetUnique(edges[i], t.unique)
		}
	}
	ties := slices.Clip(p.ties)
	for _, g := range p.guesses {
		ties = append(ties, equality{g.column, g.candidates[0], g.at.Line})
	}
	var virtual joins.Classes
	for _, tie := range ties {
		if p.tables[tie.from.Table].virtual && p.tables[tie.to.Table].virtual {
			virtual.Union(tie.from, tie.to)
		}
	}
	standIns := map[int]joins.Column{} // for each class of virtual columns, the first real one tied to it
	for _, tie := range ties {
		from, to := tie.from, tie.to
		if p.tables[from.Table].virtual {
			from, to = to, from
		}
		if p.tables[from.Table].virtual {
			continue
		}
		if p.tables[to.Table].virtual {
			standIn, met := standIns[virtual.Find(to)]
			if !met {
				standIns[virtual.Find(to)] = from
				continue
			}
			to = standIn
		}
		from.Table, to.Table = edges[from.Table], edges[to.Table]
		g.Tie(from, to, int(tie.line))
	}
	g.Build(true)
	return g
}

// omissions are the things that a statement has and the model leaves out.
type omissions uint8

const (
	otherConditions omissions = 1 << iota
	correlation
	outerJoins
	quotedStrings
	templateParts // a macro or a branch, of which the template has its own warnings
)

func (p *part) joinsFunction(tie equality) bool {
	return tie.from.Table != tie.to.Table && (p.tables[tie.from.Table].lateral || p.tables[tie.to.Table].lateral)
}

// isPartial reports whether the model lacks a condition. An outer join has all of its own.
func (p *part) isPartial() bool {
	return p.omits&^outerJoins != 0 || slices.ContainsFunc(p.ties, p.joinsFunction)
}

func (p *part) notes() (notes []string) {
	if p.unknown != "" {
		notes = append(notes, "the schema does not define "+textio.Excerpt(p.unknown)+", so it counts as one table, "+
			"even if it is a view")
	}
	o := p.omits
	if o&quotedStrings != 0 {
		notes = append(notes, "took text in double quotes for a string; if it is a column, qualify it")
	}
	var parts []string
	if o&otherConditions != 0 {
		parts = append(parts, "conditions between tables that are not plain equalities")
	}
	if o&correlation != 0 {
		parts = append(parts, "the correlation of a subquery with its outer block")
	}
	if slices.ContainsFunc(p.ties, p.joinsFunction) {
		parts = append(parts, "the link from a function in FROM to the table of its arguments")
	}
	if o&outerJoins != 0 {
		parts = append(parts, "the order of the outer joins, which count as inner ones")
	}
	if parts != nil {
		notes = append(notes, "the model leaves out "+strings.Join(parts, "; "))
	}
	return notes
}
