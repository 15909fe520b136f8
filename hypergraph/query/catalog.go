package query

// This file finds the tables and views of Options.Schema.

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/skeleton"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// catalog is a schema by name, for one call of Read. It reads a view when a query first uses it.
type catalog struct {
	options Options
	tables  map[string][]*schema.Table
	views   map[string][]*schema.View
	read    map[*schema.View]*definition // nil while it is being read
	depth   int                          // of the views that are being read
	budget  int                          // how many tables and ties may still be copied
}

// Each use of a view or WITH item copies it, so a chain of n views that each join the last would take space quadratic
// in n. A budget keeps that linear in the input. The copies of an ordinary statement are free, so that no number of
// those can spend it.
const (
	freeCopies   = 300     // tables and ties, for each statement
	firstBudget  = 100_000 // for all further ones
	bytesPerCopy = 4       // the budget grows with the input
)

// afford pays for a copy of size tables and ties by a statement that has copied some already, if the budget allows.
func (c *catalog) afford(size, copied int) bool {
	cost := max(size-max(freeCopies-copied, 0), 0)
	if cost > c.budget {
		return false
	}
	c.budget -= cost
	return true
}

// deepestView bounds the recursion through the views of a schema.
const deepestView = 200

func newCatalog(options Options) *catalog {
	c := &catalog{options: options, tables: map[string][]*schema.Table{}, views: map[string][]*schema.View{},
		read: map[*schema.View]*definition{}, budget: firstBudget}
	if s := options.Schema; s != nil {
		for i := range s.Tables {
			name := strings.ToLower(s.Tables[i].Name.Table)
			c.tables[name] = append(c.tables[name], &s.Tables[i])
		}
		for i := range s.Views {
			name := strings.ToLower(s.Views[i].Name.Table)
			c.views[name] = append(c.views[name], &s.Views[i])
		}
	}
	return c
}

// fit says how well the namespace of a table or view suits the one in a query.
func fit(name schema.Name, namespace string) int {
	switch {
	case strings.EqualFold(name.Namespace, namespace):
		return 2
	case name.Namespace == "":
		return 1
	}
	return 0
}

func (c *catalog) lookUp(namespace, name string) *definition {
	var t *schema.Table
	var v *schema.View
	best := -1
	for _, table := range c.tables[name] {
		if f := fit(table.Name, namespace); f > best {
			t, best = table, f
		}
	}
	for _, view := range c.views[name] {
		if f := fit(view.Name, namespace); f > best {
			v, best = view, f
		}
	}
	if v != nil && c.options.Blocks != Apart {
		return c.definitionOf(v)
	}
	if t == nil {
		return nil
	}
	d := &definition{columns: columns{names: lowered(t.Columns), closed: !t.Incomplete && len(t.Columns) > 0}}
	if t.HasHeirs { // whose rows its keys do not bind
		return d
	}
	for _, key := range t.Unique {
		d.unique = append(d.unique, lowered(key))
	}
	return d
}

func lowered(names []string) (lower []string) {
	for _, name := range names {
		lower = append(lower, strings.ToLower(name))
	}
	return lower
}

func (c *catalog) definitionOf(v *schema.View) *definition {
	if d, met := c.read[v]; met {
		return d
	}
	d := &definition{columns: columns{}, unread: "its definition is not a query"}
	if c.depth == deepestView {
		d.unread = "the views are nested too deeply"
		return d
	}
	c.read[v] = nil
	c.depth++
	f := &script{name: "view " + v.Name.Table, catalog: c}
	for read := range skeleton.Parse(scan.Text([]byte(v.SQL), f.name), f.name, c.options.MaxDepth) {
		built, err := (*definition)(nil), read.Err
		if read.Query != nil {
			built, err = f.build(read)
		}
		if err != nil {
			d.unread = err.Cause
		} else if built != nil {
			d = built
		}
		break
	}
	c.depth--
	c.read[v] = d
	return d
}
