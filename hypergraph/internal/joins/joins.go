// Package joins makes a hypergraph of tables whose columns are tied together:
// an edge for each table, and a vertex for each class of tied columns.
package joins

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// Column is a column of a table, which is given by its edge.
type Column struct {
	Table int32
	Name  string
}

// Classes is a union-find structure on columns. The zero value is empty.
type Classes struct {
	Columns []Column // in the order of first mention
	index   map[Column]int
	parent  []int
}

// Find returns a number that the columns of one class share.
func (c *Classes) Find(column Column) int {
	i, ok := c.index[column]
	if !ok {
		if c.index == nil {
			c.index = map[Column]int{}
		}
		i = len(c.Columns)
		c.index[column], c.Columns, c.parent = i, append(c.Columns, column), append(c.parent, i)
	}
	for ; c.parent[i] != i; i = c.parent[i] {
		c.parent[i] = c.parent[c.parent[i]]
	}
	return i
}

// Union joins the classes of two columns.
func (c *Classes) Union(a, b Column) {
	i, j := c.Find(a), c.Find(b)
	c.parent[i] = j
}

// Graph collects tables and ties. The zero value is empty.
type Graph struct {
	tables  names.Table
	classes Classes
	ties    map[[2]Column]bool
	refers  map[Column]bool
	members [][]Column // by vertex, once built
}

// unique adds a name to a table, with a suffix #2, #3, … if it is taken.
func unique(table *names.Table, name string) int32 {
	id, added := table.Intern(name)
	// Doubling finds a free suffix fast, however many are taken; halving, the first.
	low, high := 1, 2
	taken := func(n int) bool { _, ok := table.Lookup(name + "#" + strconv.Itoa(n)); return ok }
	for !added && taken(high) {
		low, high = high, 2*high
	}
	for !added && low+1 < high {
		if middle := (low + high) / 2; taken(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	if !added {
		id, _ = table.Intern(name + "#" + strconv.Itoa(high))
	}
	return id
}

// AddTable adds an edge.
func (g *Graph) AddTable(name string) int32 { return unique(&g.tables, name) }

// Tie says that one column equals, or refers to, another.
func (g *Graph) Tie(from, to Column) {
	if g.ties == nil {
		g.ties, g.refers = map[[2]Column]bool{}, map[Column]bool{}
	}
	g.classes.Union(from, to)
	g.ties[[2]Column{from, to}], g.refers[from] = true, g.refers[from] || from != to
}

// Qualified returns table.column.
func (g *Graph) Qualified(c Column) string { return g.tables.Name(c.Table) + "." + c.Name }

// Build returns the hypergraph. A vertex gets the name of a column that refers
// to no other, if it has one, qualified if asked. The result does not depend on
// the order of the ties.
func (g *Graph) Build(qualify bool) *hypergraph.Hypergraph {
	rank := func(c Column) int {
		if g.refers[c] {
			return 1
		}
		return 0
	}
	columns := slices.SortedFunc(slices.Values(g.classes.Columns), func(a, b Column) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Table, b.Table), cmp.Compare(a.Name, b.Name))
	})
	vertices, vertexOf := new(names.Table), map[int]int32{}
	var row, column []int32
	for _, c := range columns {
		v, ok := vertexOf[g.classes.Find(c)]
		if !ok {
			name := c.Name
			if qualify {
				name = g.Qualified(c)
			}
			v = unique(vertices, name)
			vertexOf[g.classes.Find(c)], g.members = v, append(g.members, nil)
		}
		g.members[v], row, column = append(g.members[v], c), append(row, c.Table), append(column, v)
	}
	edges := rows.FromPairs(g.tables.Len(), row, column)
	edges.Normalize()
	return sealed.New[hypergraph.Hypergraph](store.NewHypergraph(vertices, &g.tables, edges))
}

// Join returns the condition that joins two tables on vertex v, which both must
// hold, such as "a.x = b.y". It prefers columns that were tied directly.
func (g *Graph) Join(v, left, right int32) string {
	var best [2]Column
	found := false
	for _, a := range g.members[v] {
		for _, b := range g.members[v] {
			if a.Table != left {
				break
			}
			if direct := g.ties[[2]Column{a, b}] || g.ties[[2]Column{b, a}]; b.Table == right && (direct || !found) {
				best, found = [2]Column{a, b}, true
			}
		}
	}
	return g.Qualified(best[0]) + " = " + g.Qualified(best[1])
}

// Merged returns the pairs of columns of one table that fell into one class.
func (g *Graph) Merged() (pairs [][2]Column) {
	for _, class := range g.members {
		first := map[int32]Column{}
		for _, c := range class {
			if other, ok := first[c.Table]; ok {
				pairs = append(pairs, [2]Column{other, c})
			} else {
				first[c.Table] = c
			}
		}
	}
	return pairs
}
