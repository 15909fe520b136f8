package schema

import (
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/joins"
)

// LoopKind says what a loop means for a database.
type LoopKind string

// The kinds of loop. A route is one to three foreign keys, each from the table that the last one refers to.
const (
	// Fork is two routes from one table to the same columns of another, whose tables form a β-cycle along their keys.
	// A row of the first can then belong to two rows of the second: a sale whose site and clerk are of different firms.
	Fork LoopKind = "fork"
	// Shortcut is the same risk with a route of one key beside a route of two. It is only a Berge cycle.
	Shortcut LoopKind = "shortcut"
	// Tame is any other β-cycle whose join runs in time linear in input plus output, thanks to unique keys.
	Tame LoopKind = "tame"
	// Wild is a β-cycle whose keys do not rule out a blow-up.
	Wild LoopKind = "wild"
)

// Loop is a cycle of tables, with what the keys say of it.
type Loop struct {
	Kind LoopKind

	// Vertices[i] joins Edges[i] and the edge after it, and the last one the last edge and the first.
	Vertices, Edges []int32

	// In a fork or shortcut both Routes lead from the edge From to the edge To, which is not among Edges.
	From, To int32
	Routes   [2][]*Reference

	// OtherJoins of a tame or wild loop has a condition for each further vertex that its tables share, such as
	// "a.x = b.y = c.z". Its kind, and [Model.BoundedBy], count them as part of its join.
	OtherJoins []string
}

// Reference is a foreign key between two edges of a model. It belongs to the model, and must not be changed.
type Reference struct {
	From, To               int32
	Columns, TargetColumns []string
	Place                  Place

	vertices []int32 // of those columns that are not ignored
}

// Loop says of which kind a β-cycle of the model is, such as package belim/loops finds.
func (m *Model) Loop(vertices, edges []int32) *Loop {
	if fork := m.forkAlong(vertices, edges); fork != nil {
		return fork
	}
	tame, others := m.graph.Tame(edges, vertices)
	l := &Loop{Kind: Wild, Vertices: vertices, Edges: edges, OtherJoins: others}
	if tame {
		l.Kind = Tame
	}
	return l
}

// collectReferences keeps the keys between different edges, each once, as partitions repeat those of their parent.
func (b *modeller) collectReferences() {
	b.references = make([][]*Reference, len(b.kept))
	vertexOf := b.graph.VertexOfEachColumn()
	for i := range b.schema.Tables {
		for _, key := range b.schema.Tables[i].Keys {
			r := b.reference(&b.schema.Tables[i], key, vertexOf)
			if r == nil {
				continue
			}
			same := func(other *Reference) bool { return other.includes(r) && r.includes(other) }
			if !slices.ContainsFunc(b.references[r.From], same) {
				b.references[r.From] = append(b.references[r.From], r)
			}
		}
	}
}

// reference returns nil for a key that ties no two edges.
func (b *modeller) reference(t *Table, key ForeignKey, vertexOf map[joins.Column]int32) *Reference {
	target := b.target(&key)
	if target == nil {
		return nil
	}
	r := &Reference{Columns: key.Columns, TargetColumns: key.TargetColumns, Place: key.Place}
	for i, name := range key.Columns {
		from, keepFrom := b.column(t, name)
		if to, keepTo := b.column(target, key.TargetColumns[i]); keepFrom && keepTo {
			r.From, r.To, r.vertices = from.Table, to.Table, append(r.vertices, vertexOf[from])
		}
	}
	if r.From == r.To {
		return nil
	}
	return r
}

// source returns the column of the key that refers to a column of its target, or "".
func (r *Reference) source(targetColumn string) string {
	if i := slices.Index(r.TargetColumns, targetColumn); i >= 0 {
		return r.Columns[i]
	}
	return ""
}

// includes reports whether r ties all the pairs of columns that another key of its table ties.
func (r *Reference) includes(other *Reference) bool {
	differs := func(column string) bool { return r.source(column) != other.source(column) }
	return r.To == other.To && !slices.ContainsFunc(other.TargetColumns, differs)
}

// endsLike reports whether two keys refer to the same columns of one table, in any order.
func (r *Reference) endsLike(other *Reference) bool {
	lacks := func(column string) bool { return r.source(column) == "" }
	return r.To == other.To && len(r.Columns) == len(other.Columns) && !slices.ContainsFunc(other.TargetColumns, lacks)
}
