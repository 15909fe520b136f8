package since

// This file gives an older schema the names of a newer one, so that the two can be compared by name.
//
// Tables are paired by name first. Of those that are left, two are paired if they are much alike, and each is more
// like the other than like any third. What a table is like is told by its traits, in which a column of a key counts
// by its role and not by its name, as it is often renamed with a table. Each pair tells more of the keys of the
// rest, so this is repeated until it finds none. Then the same is done for the columns of each pair of tables.
// A round compares all that OLD alone has with all that the input alone has.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// Renamed returns a copy of old in which each table and column that now has too, under whatever name, has that name.
func Renamed(old, now *schema.Schema) *schema.Schema {
	oldTables, newTables := tablesOf(old), tablesOf(now)
	pairTables(oldTables.list, newTables.list)
	for _, t := range oldTables.list {
		if t.counterpart != nil {
			pairByName(t.columns, t.counterpart.columns, func(c *object) string { return c.column })
			pairByName(t.columns, t.counterpart.columns, func(c *object) string { return strings.ToLower(c.column) })
		}
	}
	for again := true; again; {
		again = false
		for _, t := range oldTables.list {
			if t.counterpart != nil && pairByTraits(t.columns, t.counterpart.columns, columnTraits, columnLikeness) {
				again = true
			}
		}
	}
	renamed := &schema.Schema{}
	for _, t := range old.Tables {
		renamed.Tables = append(renamed.Tables, oldTables.rename(t))
	}
	return renamed
}

// An object is a table or a column of one version.
type object struct {
	table       schema.Name
	column      string  // of a column
	counterpart *object // the same object in the other version
	pair        string  // names the object and its counterpart alike, and is empty without one

	columns []*object // of a table

	owner    *object // of a column
	unique   bool
	to, from []link // the keys that a column is in, and those that refer to it
}

// A link leads to the column at the far end of a key.
type link struct {
	far      *object
	position int // among the columns of the key
}

type tables struct {
	list   []*object
	byName map[schema.Name]*object
}

func tablesOf(s *schema.Schema) *tables {
	all := &tables{byName: map[schema.Name]*object{}}
	for _, t := range s.Tables {
		all.byName[t.Name] = &object{table: t.Name}
		all.list = append(all.list, all.byName[t.Name])
	}
	for _, t := range s.Tables {
		table := all.byName[t.Name]
		for _, name := range t.Columns {
			table.columnNamed(name)
		}
		for _, unique := range t.Unique {
			if len(unique) == 1 {
				table.columnNamed(unique[0]).unique = true
			}
		}
		for _, key := range t.Keys {
			target := all.byName[key.Target]
			if target == nil || len(key.Columns) != len(key.TargetColumns) {
				continue
			}
			for i, name := range key.Columns {
				from, to := table.columnNamed(name), target.columnNamed(key.TargetColumns[i])
				from.to, to.from = append(from.to, link{to, i}), append(to.from, link{from, i})
			}
		}
	}
	return all
}

// columnNamed adds the column if need be, as a table may not list them all.
func (t *object) columnNamed(name string) *object {
	if i := slices.IndexFunc(t.columns, func(c *object) bool { return c.column == name }); i >= 0 {
		return t.columns[i]
	}
	t.columns = append(t.columns, &object{table: t.table, column: name, owner: t})
	return t.columns[len(t.columns)-1]
}

func pair(old, now *object) {
	old.counterpart, now.counterpart = now, old
	old.pair = fmt.Sprintf("%q", []string{now.table.Namespace, now.table.Table, now.column})
	now.pair = old.pair
}

func unpaired(objects []*object) []*object {
	return slices.DeleteFunc(slices.Clone(objects), func(p *object) bool { return p.counterpart != nil })
}

func pairTables(old, now []*object) {
	fullName := func(t *object) string { return t.table.Namespace + "\x00" + t.table.Table }
	pairByName(old, now, fullName)
	// Sources differ in letter case, and a dump may name the database that a schema file leaves unnamed.
	pairByName(old, now, func(t *object) string { return strings.ToLower(fullName(t)) })
	pairByName(old, now, func(t *object) string { return strings.ToLower(t.table.Table) })
	for pairByTraits(old, now, tableTraits, tableLikeness) {
	}
}

// pairByName pairs the objects that alone have a name on either side.
func pairByName(old, now []*object, name func(*object) string) {
	named := map[string][2][]*object{}
	for side, objects := range [][]*object{old, now} {
		for _, p := range unpaired(objects) {
			sides := named[name(p)]
			sides[side] = append(sides[side], p)
			named[name(p)] = sides
		}
	}
	for _, sides := range named {
		if len(sides[0]) == 1 && len(sides[1]) == 1 {
			pair(sides[0][0], sides[1][0])
		}
	}
}

// pairByTraits pairs the objects that are each other's one best match, and reports whether there were any.
// A likeness of 0 is no match.
func pairByTraits(old, now []*object, traitsOf func(*object) traits, likeness func(a, b traits) float64) (found bool) {
	old, now = unpaired(old), unpaired(now)
	newTraits := make([]traits, len(now))
	for j, p := range now {
		newTraits[j] = traitsOf(p)
	}
	forOld, forNew := make([]match, len(old)), make([]match, len(now))
	for i, p := range old {
		a := traitsOf(p)
		for j, b := range newTraits {
			if like := likeness(a, b); like > 0 {
				names := shared(a.names, b.names)
				forOld[i].consider(match{now[j], like, names})
				forNew[j].consider(match{p, like, names})
			}
		}
	}
	for i, best := range forOld {
		if best.with != nil && forNew[slices.Index(now, best.with)].with == old[i] {
			pair(old[i], best.with)
			found = true
		}
	}
	return found
}

// A match is the best candidate so far. It is with nil if there is none, or if two are as good.
type match struct {
	with     *object
	likeness float64
	names    int // how many are shared, which breaks a tie
}

func (best *match) consider(other match) {
	switch cmp.Or(cmp.Compare(other.likeness, best.likeness), cmp.Compare(other.names, best.names)) {
	case 1:
		*best = other
	case 0:
		best.with = nil
	}
}

// rename returns a table under the names of the counterparts.
func (all *tables) rename(t schema.Table) schema.Table {
	name := t.Name
	t.Name, t.PartitionOf = all.newName(name), all.newName(t.PartitionOf)
	t.Columns, t.Unique, t.Keys = all.newColumns(name, t.Columns), slices.Clone(t.Unique), slices.Clone(t.Keys)
	t.PrimaryKey = all.newColumns(name, t.PrimaryKey)
	for i, unique := range t.Unique {
		t.Unique[i] = all.newColumns(name, unique)
	}
	for i, key := range t.Keys {
		t.Keys[i].Columns, t.Keys[i].Target = all.newColumns(name, key.Columns), all.newName(key.Target)
		t.Keys[i].TargetColumns = all.newColumns(key.Target, key.TargetColumns)
	}
	return t
}

func (all *tables) newName(table schema.Name) schema.Name {
	if t := all.byName[table]; t != nil && t.counterpart != nil {
		return t.counterpart.table
	}
	return table
}

func (all *tables) newColumns(table schema.Name, columns []string) []string {
	columns = slices.Clone(columns)
	for i, name := range columns {
		if t := all.byName[table]; t != nil && t.columnNamed(name).counterpart != nil {
			columns[i] = t.columnNamed(name).counterpart.column
		}
	}
	return columns
}
