package ddl

import (
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/internal/tables"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Tables returns the tables so far. The warnings name each statement that could
// change tables or keys and was not understood, and each key that was left out.
func (d *Reader) Tables() (all []tables.Table, warnings []*textio.Error) {
	d.applyWaiting()
	r := &resolver{Reader: *d, inherited: map[*draft]inheritance{}, partial: map[*index]bool{}}
	r.warnings = slices.Clone(d.warnings)
	for _, w := range d.waiting {
		r.warn(w.actions[0].Fault(w.fileName, ""), fmt.Sprintf("there is no table %s to alter", w.table.Name))
	}
	shadows := d.shadowTables()
	for _, t := range d.tables {
		r.gather(t)
	}
	for _, t := range d.tables {
		if !t.dropped && !t.temporary && !shadows[t] {
			all = append(all, r.table(t))
		}
	}
	return all, r.warnings
}

// resolver works on a copy of the reader, which may then read on.
type resolver struct {
	Reader
	inherited map[*draft]inheritance
	partial   map[*index]bool // declared with ONLY, and missing from a partition
}

type inheritance struct {
	columns    []string
	incomplete bool
	holders    []*draft // of its unique keys: the tables that it is a partition of, and itself
}

func (r *resolver) warn(at *textio.Error, cause string) {
	warning := *at
	warning.Cause = cause
	r.warnings = append(r.warnings, &warning)
}

// gather finds, once, what t inherits. A partition's columns cost nothing: it lists them all, or shares the list.
func (r *resolver) gather(t *draft) {
	if t.dropped {
		return
	}
	set, columns, keys := inheritance{holders: []*draft{t}}, 0, 0
	isPlain := func(ix *index) bool { return !ix.unique }
	lineage, _ := r.lineage(t)
	for _, source := range lineage[:len(lineage)-1] {
		if t.partitionOf == nil || len(t.columns) > 0 && len(t.columns) < len(source.columns) {
			columns += len(source.columns)
		}
		if t.partitionOf != nil {
			set.holders, keys = lineage, keys+len(slices.DeleteFunc(slices.Clone(source.indexes), isPlain))
		}
	}
	if len(lineage) > maxAncestors || columns+keys > 0 && !r.mayCopy(columns, keys) {
		r.warn(t.at, tooMuchCopied)
		set = inheritance{t.columns, true, []*draft{t}}
	} else {
		set.columns, set.incomplete = r.allColumns(t)
	}
	r.inherited[t] = set
	for _, ix := range t.indexes {
		lacks := func(part *draft) bool { return !part.isUniqueOn(ix.columns) }
		if ix.unique && ix.only && slices.ContainsFunc(r.partitions(t), lacks) {
			r.partial[ix] = true
		}
	}
}

func (r *resolver) table(t *draft) tables.Table {
	table := tables.Table{Name: r.shown(t.name), Unique: r.uniqueKeys(t), BareColumns: t.bareColumns}
	table.Columns, table.Incomplete = r.inherited[t].columns, r.inherited[t].incomplete
	table.Bare = Name{Namespace: r.bareSpaces[t.name.Namespace], Table: t.bareName[t.name.Table]}
	for _, ix := range t.indexes { // unlike t.primary, it is gone once it is dropped by its name
		if ix.suffix == primaryKey {
			table.PrimaryKey, _ = r.spell(t, ix.columns)
		}
	}
	table.HasHeirs = slices.ContainsFunc(r.heirs(t), func(heir *draft) bool {
		return !heir.temporary && !r.means(heir.partitionOf, t)
	})
	if t.partitionOf != nil && r.find(*t.partitionOf) != nil {
		table.PartitionOf = r.shown(r.find(*t.partitionOf).name)
	}
	for _, key := range t.keys {
		if resolved, problem := r.resolve(t, key); problem != "" {
			r.warn(key.at, fmt.Sprintf("left out a key from %s to %s: %s", t.name, key.target.Name, problem))
		} else {
			table.Keys = append(table.Keys, resolved)
		}
	}
	return table
}

// spell returns names as the table spells them.
func (r *resolver) spell(t *draft, names []string) (spelt []string, problem string) {
	columns, incomplete := r.inherited[t].columns, r.inherited[t].incomplete
	for _, name := range names {
		if i := columnIndex(columns, name); i >= 0 {
			name = columns[i]
		} else if !incomplete {
			return nil, fmt.Sprintf("%s has no column %s", t.name, name)
		}
		spelt = append(spelt, name)
	}
	return spelt, ""
}

func (r *resolver) resolve(t *draft, key *draftKey) (resolved tables.Key, problem string) {
	target := r.find(*key.target)
	if target == nil || target.temporary {
		return resolved, "there is no such table"
	}
	targetColumns := key.targetColumns
	for _, holder := range slices.Backward(r.inherited[target].holders) {
		if targetColumns == nil {
			targetColumns = holder.primary
		}
	}
	if targetColumns == nil {
		return resolved, "it names no columns, and that table has no primary key"
	}
	columns := key.columns
	if key.interleaved {
		columns = t.primary[:min(len(t.primary), len(targetColumns))]
	}
	if len(targetColumns) != len(columns) {
		return resolved, fmt.Sprintf("it ties %d columns to %d", len(columns), len(targetColumns))
	}
	resolved.Target, resolved.Place = r.shown(target.name), tables.Place{File: key.at.Name, Line: key.at.Line}
	resolved.Columns, problem = r.spell(t, columns)
	if problem == "" {
		resolved.TargetColumns, problem = r.spell(target, targetColumns)
	}
	return resolved, problem
}

// uniqueKeys returns the keys of t, and of the tables that it is a partition of, each once.
func (r *resolver) uniqueKeys(t *draft) (keys [][]string) {
	for _, holder := range r.inherited[t].holders {
		for _, ix := range holder.indexes {
			if !ix.unique || r.partial[ix] {
				continue
			}
			columns, problem := r.spell(t, ix.columns)
			same := func(key []string) bool { return sameColumns(key, columns) }
			if problem == "" && !slices.ContainsFunc(keys, same) {
				keys = append(keys, columns)
			}
		}
	}
	return keys
}
