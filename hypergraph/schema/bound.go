// This file decides whether unique keys bound a join. Each table gets one column for each vertex that it shares with
// another of the join, and a unique key is usable if it is made of those. Reaching a table makes its vertices known,
// and a table is reached once all vertices of a usable key are. That is a closure under functional dependencies, found
// in linear time by counting what each key still lacks. It is tried from each table that could be the start.

package schema

import (
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
)

// Bound is a plan for a join in which no step has more rows than the table Start,
// as each lookup finds at most one row.
type Bound struct {
	Start   int32    // an edge
	Lookups []Lookup // one for each other table, in the order of the plan
}

// Lookup joins a table to those before it on a whole unique key.
type Lookup struct {
	Table int32 // an edge

	// On has a condition for each column of the key, such as "photo.album_id = album.id".
	On []string
}

// BoundedBy returns a plan that starts from one of the edges, such as those of a
// cycle, and reaches each other by a lookup on a whole unique key. It returns nil
// if there is none.
//
// The plan may use any vertex that the edges share, as a composite key needs. A
// table with several columns in one vertex joins by one of them only: where just
// two of the edges hold the vertex, the one that [Model.Join] names.
func (m *Model) BoundedBy(edges []int32) *Bound {
	p := newPlanner(m, slices.Compact(slices.Sorted(slices.Values(edges))))
	// What is reached from a table that fails cannot do better.
	failed := map[int32]bool{}
	for _, start := range p.candidates() {
		if failed[start] {
			continue
		}
		w := p.newWalk()
		w.reachFrom(start)
		if len(w.order) == len(p.tables) {
			return w.bound()
		}
		for _, table := range w.order {
			failed[table] = true
		}
	}
	return nil
}

// planner holds the joins among some tables.
type planner struct {
	*Model
	tables  []int32
	column  map[[2]int32]joins.Column // by table and vertex
	keysFor map[int32][]*usableKey    // by vertex
}

// usableKey is a unique key whose every column joins another table.
type usableKey struct {
	table    int32
	vertices []int32
}

func newPlanner(m *Model, tables []int32) *planner {
	p := &planner{Model: m, tables: tables, column: map[[2]int32]joins.Column{}, keysFor: map[int32][]*usableKey{}}
	holders := map[int32][]int32{}
	for _, table := range tables {
		for _, v := range m.Hypergraph.Edge(table) {
			holders[v] = append(holders[v], table)
		}
	}
	for _, table := range tables {
		vertexOf := map[string]int32{}
		for _, v := range m.Hypergraph.Edge(table) {
			if i := slices.IndexFunc(holders[v], func(other int32) bool { return other != table }); i >= 0 {
				c, _ := m.graph.Pair(v, table, holders[v][i])
				p.column[[2]int32{table, v}], vertexOf[c.Name] = c, v
			}
		}
		for _, columns := range m.unique[table] {
			p.addIfUsable(table, columns, vertexOf)
		}
	}
	return p
}

func (p *planner) addIfUsable(table int32, columns []string, vertexOf map[string]int32) {
	key := &usableKey{table: table}
	for _, name := range columns {
		v, joined := vertexOf[name]
		if !joined {
			return
		}
		key.vertices = append(key.vertices, v)
	}
	for _, v := range key.vertices {
		p.keysFor[v] = append(p.keysFor[v], key)
	}
}

// candidates returns the tables that could be the start. One walk sets out again and again until it has all tables.
// It has all as soon as it meets a start, so only those met on its last leg can be one.
func (p *planner) candidates() []int32 {
	w, lastLeg := p.newWalk(), 0
	for _, table := range p.tables {
		if _, reached := w.by[table]; !reached {
			lastLeg = len(w.order)
			w.reachFrom(table)
		}
	}
	return w.order[lastLeg:]
}

// walk is what lookups have reached so far.
type walk struct {
	*planner
	order  []int32              // of the tables
	by     map[int32]*usableKey // by table; nil for a start
	source map[int32]int32      // by known vertex: the first table that held it
	known  map[*usableKey]int   // how many of its vertices
}

func (p *planner) newWalk() *walk {
	return &walk{planner: p, by: map[int32]*usableKey{}, source: map[int32]int32{}, known: map[*usableKey]int{}}
}

func (w *walk) reachFrom(start int32) {
	next := len(w.order)
	w.order, w.by[start] = append(w.order, start), nil
	for ; next < len(w.order); next++ {
		table := w.order[next]
		for _, v := range w.Hypergraph.Edge(table) {
			if _, known := w.source[v]; !known {
				w.learn(v, table)
			}
		}
	}
}

func (w *walk) learn(v, source int32) {
	w.source[v] = source
	for _, key := range w.keysFor[v] {
		w.known[key]++
		if _, reached := w.by[key.table]; !reached && w.known[key] == len(key.vertices) {
			w.order, w.by[key.table] = append(w.order, key.table), key
		}
	}
}

func (w *walk) bound() *Bound {
	b := &Bound{Start: w.order[0]}
	for _, table := range w.order[1:] {
		lookup := Lookup{Table: table}
		for _, v := range w.by[table].vertices {
			from, to := w.column[[2]int32{w.source[v], v}], w.column[[2]int32{table, v}]
			lookup.On = append(lookup.On, w.graph.Equality(from, to))
		}
		b.Lookups = append(b.Lookups, lookup)
	}
	return b
}
