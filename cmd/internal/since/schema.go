package since

// In a schema an incidence is a table's column, identified by those two names. The name
// of a vertex would not do, as it changes when a key merges two classes. Where one
// table has several columns in a vertex they are looped together, and each can be new
// by itself: a second key to a table is a second route.

import (
	"context"
	"slices"

	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Column is a newly looped column.
type Column struct {
	schema.TiedColumn

	// Beside names a column of the same table and vertex that was looped before, if there is one.
	Beside string
}

// Schema returns the loops of a model through the columns that are looped in none of the older ones.
func Schema(ctx context.Context, model *schema.Model, older []*schema.Model) ([]Loop, error) {
	c := newComparison(model, older)
	for _, old := range older {
		if err := c.remember(ctx, old); err != nil {
			return nil, err
		}
	}
	found, err := cover(ctx, model.Hypergraph, func(at Incidence) bool { return len(c.newColumns(at)) > 0 })
	for i := range found {
		loop := &found[i]
		for _, at := range loop.For {
			beside := ""
			if old := slices.IndexFunc(c.columns[at], c.wasLooped); old >= 0 {
				beside = c.columns[at][old].Name
			}
			for _, column := range c.newColumns(at) {
				loop.Columns = append(loop.Columns, Column{column, beside})
			}
		}
		if model.JoinOn == schema.Keys {
			loop.Keys = c.newKeys(loop)
		}
	}
	return found, err
}

// identity names a column across versions.
type identity struct {
	table  schema.Name
	column string
}

func identify(c schema.TiedColumn) identity { return identity{c.Table, c.Name} }

func tiesOf(models []*schema.Model) map[[2]identity]bool {
	tied := map[[2]identity]bool{}
	for _, model := range models {
		for _, tie := range model.Ties() {
			tied[[2]identity{identify(tie.From), identify(tie.To)}] = true
		}
	}
	return tied
}

type comparison struct {
	columns map[Incidence][]schema.TiedColumn
	ties    map[schema.TiedColumn][]schema.Tie // from or to each column

	loopedBefore map[identity]bool
	tiedBefore   map[[2]identity]bool
}

func newComparison(model *schema.Model, older []*schema.Model) *comparison {
	c := &comparison{
		columns: map[Incidence][]schema.TiedColumn{}, ties: map[schema.TiedColumn][]schema.Tie{},
		loopedBefore: map[identity]bool{}, tiedBefore: tiesOf(older),
	}
	for _, tie := range model.Ties() {
		for _, column := range []schema.TiedColumn{tie.From, tie.To} {
			if c.ties[column] == nil {
				at := Incidence{column.Edge, tie.Vertex}
				c.columns[at] = append(c.columns[at], column)
			}
			c.ties[column] = append(c.ties[column], tie)
		}
	}
	return c
}

// remember notes the looped columns of an older model.
func (c *comparison) remember(ctx context.Context, old *schema.Model) error {
	m, err := loops.Find(ctx, old.Hypergraph)
	if err != nil {
		return err
	}
	for _, tie := range old.Ties() {
		for _, column := range []schema.TiedColumn{tie.From, tie.To} {
			if m.Looped(column.Edge, tie.Vertex) {
				c.loopedBefore[identify(column)] = true
			}
		}
	}
	return nil
}

func (c *comparison) wasLooped(column schema.TiedColumn) bool {
	return c.loopedBefore[identify(column)]
}

func (c *comparison) isNew(tie schema.Tie) bool {
	return !c.tiedBefore[[2]identity{identify(tie.From), identify(tie.To)}]
}

func (c *comparison) newColumns(at Incidence) []schema.TiedColumn {
	return slices.DeleteFunc(slices.Clone(c.columns[at]), c.wasLooped)
}

// newKeys returns the new keys that the joins of a loop need. Those are the ones that
// link the two tables of each join, and each of the loop's new columns to the far table.
func (c *comparison) newKeys(loop *Loop) (keys []schema.Tie) {
	ring := incidences(loop.Cycle)
	for join := range slices.Chunk(ring, 2) {
		needed := c.newTiesBetween(c.columns[join[0]], join[1].Edge)
		for side, at := range join {
			if !slices.Contains(loop.For, at) {
				continue
			}
			for _, column := range c.newColumns(at) {
				needed = append(needed, c.newTiesBetween([]schema.TiedColumn{column}, join[1-side].Edge)...)
			}
		}
		for _, tie := range needed {
			if !slices.Contains(keys, tie) {
				keys = append(keys, tie)
			}
		}
	}
	return keys
}

// newTiesBetween returns the new ties on a path from one of the columns to a table that has the fewest. It is a
// 0-1 breadth-first search, in which an old tie costs nothing: each round follows all old ties, then one new one.
func (c *comparison) newTiesBetween(from []schema.TiedColumn, table int32) []schema.Tie {
	type path struct {
		to      schema.TiedColumn
		crossed []schema.Tie
	}
	var round, next []path
	for _, column := range from {
		round = append(round, path{to: column})
	}
	for seen := map[schema.TiedColumn]bool{}; len(round) > 0; round, next = next, nil {
		for i := 0; i < len(round); i++ {
			w := round[i]
			if w.to.Edge == table {
				return w.crossed
			}
			if seen[w.to] {
				continue
			}
			seen[w.to] = true
			for _, tie := range c.ties[w.to] {
				far := tie.To
				if far == w.to {
					far = tie.From
				}
				if c.isNew(tie) {
					next = append(next, path{far, append(slices.Clip(w.crossed), tie)})
				} else {
					round = append(round, path{far, w.crossed})
				}
			}
		}
	}
	return nil
}
