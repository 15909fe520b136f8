// Package joins makes a hypergraph of tables whose columns are tied together:
// an edge for each table, and a vertex for each class of tied columns.
package joins

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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
	ties    map[[2]Column]int // the first line of each
	refers  map[Column]bool
	unique  map[int32][][]string // by table: its unique keys

	built   *hypergraph.Hypergraph
	members [][]Column // by vertex, once built

	neighbours map[Column][]Column // by a tie either way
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

// SetUnique gives the sets of columns on which no two rows of a table agree.
func (g *Graph) SetUnique(table int32, keys [][]string) {
	if len(keys) == 0 {
		return
	}
	if g.unique == nil {
		g.unique = map[int32][][]string{}
	}
	g.unique[table] = keys
}

// Tie says that one column equals, or refers to, another, and on which line.
func (g *Graph) Tie(from, to Column, line int) {
	if g.ties == nil {
		g.ties, g.refers = map[[2]Column]int{}, map[Column]bool{}
		g.neighbours = map[Column][]Column{}
	}
	if !g.tied(from, to) {
		g.neighbours[from], g.neighbours[to] = append(g.neighbours[from], to), append(g.neighbours[to], from)
	}
	g.classes.Union(from, to)
	g.refers[from] = g.refers[from] || from != to
	if !g.points(from, to) {
		g.ties[[2]Column{from, to}] = line
	}
}

// TableMark stands in the Name of an expression wherever its table belongs, as in "lower(" + TableMark + "x)".
const TableMark = "\x00"

// Qualified returns table.column, or an expression with its table.
func (g *Graph) Qualified(c Column) string {
	qualifier := g.tables.Name(c.Table) + "."
	if strings.Contains(c.Name, TableMark) {
		return strings.ReplaceAll(c.Name, TableMark, qualifier)
	}
	return qualifier + c.Name
}

// Build returns the hypergraph. A vertex gets the name of a column that refers
// to no other, if it has one, qualified if asked. The result does not depend on
// the order of the ties.
func (g *Graph) Build(qualify bool) *hypergraph.Hypergraph {
	var referred, referring []Column
	for _, c := range slices.SortedFunc(slices.Values(g.classes.Columns), func(a, b Column) int {
		return cmp.Or(cmp.Compare(a.Table, b.Table), strings.Compare(a.Name, b.Name))
	}) {
		if g.refers[c] {
			referring = append(referring, c)
		} else {
			referred = append(referred, c)
		}
	}
	columns := append(referred, referring...)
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
	tables := g.tables // a pointer into g would keep all of it alive with the hypergraph
	g.built = sealed.New[hypergraph.Hypergraph](store.NewHypergraph(vertices, &tables, edges))
	return g.built
}

// Hypergraph returns what Build has made.
func (g *Graph) Hypergraph() *hypergraph.Hypergraph { return g.built }

// Join returns the condition that joins two tables on vertex v, which both must
// hold, such as "a.x = b.y".
func (g *Graph) Join(v, left, right int32) string { return g.Equality(g.Pair(v, left, right)) }

// Equality returns "a.x = b.y".
func (g *Graph) Equality(a, b Column) string { return g.Qualified(a) + " = " + g.Qualified(b) }

// Pair returns the columns by which two tables join on vertex v, which both must
// hold. It prefers columns that were tied directly, and picks the same ones
// whichever table is named first.
func (g *Graph) Pair(v, left, right int32) (ofLeft, ofRight Column) {
	if left > right {
		ofRight, ofLeft = g.Pair(v, right, left)
		return ofLeft, ofRight
	}
	found := false
	for _, a := range g.members[v] {
		if a.Table != left {
			continue
		}
		for _, b := range g.members[v] {
			if b.Table == right && (!found || g.tied(a, b)) {
				ofLeft, ofRight, found = a, b, true
			}
		}
	}
	return ofLeft, ofRight
}

func (g *Graph) points(from, to Column) bool {
	_, ok := g.ties[[2]Column{from, to}]
	return ok
}

func (g *Graph) tied(a, b Column) bool { return g.points(a, b) || g.points(b, a) }

// chain returns a shortest chain of tied columns between those of Pair.
func (g *Graph) chain(v, left, right int32) []Column {
	from, to := g.Pair(v, left, right)
	if g.tied(from, to) {
		return []Column{from, to}
	}
	// The search runs backward, so that each column learns its next one.
	next := map[Column]Column{to: to}
	for queue := []Column{to}; len(queue) > 0; queue = queue[1:] {
		for _, c := range g.neighbours[queue[0]] {
			if _, seen := next[c]; !seen {
				next[c], queue = queue[0], append(queue, c)
			}
		}
	}
	if _, found := next[from]; !found {
		return nil
	}
	chain := []Column{from}
	for c := from; c != to; c = next[c] {
		chain = append(chain, next[c])
	}
	return chain
}

// Route returns the ties between the columns of Pair, such as "a.x → c.id ← b.y", or "" if they were tied directly.
func (g *Graph) Route(v, left, right int32) string {
	chain := g.chain(v, left, right)
	if len(chain) <= 2 {
		return ""
	}
	route := []string{g.Qualified(chain[0])}
	for i, c := range chain[1:] {
		arrow := "←"
		if g.points(chain[i], c) {
			arrow = "→"
		}
		route = append(route, arrow, g.Qualified(c))
	}
	return strings.Join(route, " ")
}

// Lines returns the lines of the ties between the columns of Pair, in increasing order.
func (g *Graph) Lines(v, left, right int32) (lines []int) {
	chain := g.chain(v, left, right)
	for i := 1; i < len(chain); i++ {
		lines = append(lines, cmp.Or(g.ties[[2]Column{chain[i-1], chain[i]}], g.ties[[2]Column{chain[i], chain[i-1]}]))
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// VertexOfEachColumn maps the columns that were tied to their vertices.
func (g *Graph) VertexOfEachColumn() map[Column]int32 {
	vertexOf := make(map[Column]int32, len(g.classes.Columns))
	for v, class := range g.members {
		for _, c := range class {
			vertexOf[c] = int32(v)
		}
	}
	return vertexOf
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
