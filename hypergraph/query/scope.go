package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sqlc-dev/oliphant/ast"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
)

// shape is the columns of a table or a query, in lower case.
type shape struct {
	columns []string
	open    bool // there may be others

	definition *definition // of a view or WITH item that can be inlined
}

// renamed gives the first columns other names.
func (s shape) renamed(names []string) shape {
	columns := slices.Clone(s.columns)
	for i, name := range names {
		name = strings.ToLower(name)
		if i < len(columns) {
			columns[i] = name
		} else {
			columns = append(columns, name)
		}
	}
	return shape{columns: columns, open: s.open}
}

// relation is one occurrence of a table.
type relation struct {
	shape
	edge      int32
	aliases   []string // its own, and those of joins round it
	namespace string
}

// from is a FROM clause, or a part of one.
type from struct {
	relations []*relation
	shared    map[string]joins.Column // the columns that USING or NATURAL merged
}

func (f from) and(other from) from {
	if f.shared == nil {
		f.shared = map[string]joins.Column{}
	}
	for name, column := range other.shared {
		f.shared[name] = column
	}
	f.relations = append(slices.Clip(f.relations), other.relations...)
	return f
}

func (f from) shape() (all shape) {
	for _, r := range f.relations {
		all.open = all.open || r.open
		for _, name := range r.columns {
			if _, merged := f.shared[name]; !merged || !slices.Contains(all.columns, name) {
				all.columns = append(all.columns, name)
			}
		}
	}
	return all
}

// named returns the relations that a qualifier stands for.
func (f from) named(qualifier []string) (found from) {
	for _, r := range f.relations {
		last := len(qualifier) - 1
		if slices.Contains(r.aliases, qualifier[last]) &&
			(last == 0 || r.namespace == "" || r.namespace == qualifier[last-1]) {
			found.relations = append(found.relations, r)
		}
	}
	if len(found.relations) > 1 {
		found.shared = f.shared
	}
	return found
}

// holders returns the relations that have a column, and those that may.
func (f from) holders(name string) (known, possible []joins.Column) {
	if column, merged := f.shared[name]; merged {
		return []joins.Column{column}, nil
	}
	for _, r := range f.relations {
		if slices.Contains(r.columns, name) {
			known = append(known, joins.Column{Table: r.edge, Name: name})
		} else if r.open {
			possible = append(possible, joins.Column{Table: r.edge, Name: name})
		}
	}
	return known, possible
}

// scope is what names mean in one block.
type scope struct {
	from
	outer  *scope
	with   map[string]shape
	merged bool // with the scope round it
}

func (s *scope) commonTable(name string) (shape, bool) {
	for ; s != nil; s = s.outer {
		if found, ok := s.with[name]; ok {
			return found, true
		}
	}
	return shape{}, false
}

// placement is where a column belongs.
type placement struct {
	joins.Column
	outer   bool   // to an enclosing block
	apart   bool   // to one that is not merged with this, or to one of several
	problem string // why it cannot be told
}

func lowerNames(nodes []*ast.Node) []string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = strings.ToLower(node.GetString_().GetSval())
		if node.GetAStar() != nil {
			names[i] = "*"
		}
	}
	return names
}

// place finds the column that a path such as t.x means.
func (s *scope) place(path []string) placement {
	qualifier, name := path[:len(path)-1], path[len(path)-1]
	var possible []placement
	for level, apart := s, false; level != nil; level, apart = level.outer, apart || !level.merged {
		candidates := level.from
		if len(qualifier) > 0 {
			candidates = level.named(qualifier)
			if len(candidates.relations) == 1 {
				return placement{Column: joins.Column{Table: candidates.relations[0].edge, Name: name},
					outer: level != s, apart: apart}
			}
		}
		known, open := candidates.holders(name)
		if len(known) > 1 && level == s {
			return placement{problem: fmt.Sprintf("the column %q is in more than one table here; qualify it", name)}
		}
		if len(known) > 0 { // in its own block, a second holder would be an error
			open = known[:1]
		}
		for _, column := range open {
			possible = append(possible, placement{Column: column, outer: level != s, apart: apart})
		}
		if len(known) > 0 {
			break
		}
	}
	switch {
	case len(possible) == 1 || len(possible) > 1 && possible[0].outer:
		possible[0].apart = possible[0].apart || len(possible) > 1
		return possible[0]
	case len(possible) > 1:
		return placement{problem: fmt.Sprintf("cannot tell which table has the column %q; "+
			"give the tables with `Options.Schema`, or qualify it", name)}
	case len(qualifier) > 1: // a field of a struct, as in t.address.city
		return s.place([]string{path[0], strings.Join(path[1:], ".")})
	case len(qualifier) > 0:
		return placement{problem: fmt.Sprintf("there is no table %q here", qualifier[len(qualifier)-1])}
	}
	return placement{problem: fmt.Sprintf("no table here has a column %q", name)}
}
