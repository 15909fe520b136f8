package since

// A fork or shortcut is identified by its kind and its two end tables, whatever its routes.

import (
	"context"
	"iter"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Routes tells which forks and shortcuts of a model are new.
type Routes struct {
	tables     map[int32]schema.Name
	before     map[ends]bool
	tiedBefore map[[2]identity]bool
}

type ends struct {
	kind     schema.LoopKind
	from, to schema.Name
}

// CompareRoutes notes the forks and shortcuts that search finds in the older models.
func CompareRoutes(
	ctx context.Context, model *schema.Model, older []*schema.Model,
	search func(context.Context, *schema.Model) iter.Seq[*schema.Loop],
) *Routes {
	r := &Routes{tables: tableNames(model), before: map[ends]bool{}, tiedBefore: tiesOf(older)}
	for _, old := range older {
		tables := tableNames(old)
		for l := range search(ctx, old) {
			r.before[ends{l.Kind, tables[l.From], tables[l.To]}] = true
		}
	}
	return r
}

// tableNames returns the names of the joined tables by edge. Those of the edges may lack their namespace.
func tableNames(model *schema.Model) map[int32]schema.Name {
	names := map[int32]schema.Name{}
	for _, tie := range model.Ties() {
		names[tie.From.Edge], names[tie.To.Edge] = tie.From.Table, tie.To.Table
	}
	return names
}

// IsNew reports whether no older model has a loop of that kind between the same tables.
func (r *Routes) IsNew(l *schema.Loop) bool {
	return !r.before[ends{l.Kind, r.tables[l.From], r.tables[l.To]}]
}

// NewKeys returns the keys on its routes that no older model has, each as a tie that has only its place.
func (r *Routes) NewKeys(l *schema.Loop) (keys []schema.Tie) {
	for _, key := range slices.Concat(l.Routes[:]...) {
		// One column that was tied is enough, as the others may be ignored.
		isOld := false
		for i, column := range key.Columns {
			from, to := identity{r.tables[key.From], column}, identity{r.tables[key.To], key.TargetColumns[i]}
			isOld = isOld || r.tiedBefore[[2]identity{from, to}]
		}
		if !isOld {
			keys = append(keys, schema.Tie{Place: key.Place})
		}
	}
	return keys
}
