package ddl

// This file follows foreign keys by their names. A server makes up the name of an unnamed key, and a later
// statement may drop the key by it. We guess the plain names of PostgreSQL and MySQL. Where a server would depart
// from those we do not follow it, but warn when a statement depends on the name.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

type draftKey struct {
	names         []string // its own, or the guesses
	doubtful      []string // the guesses that are not safe
	named         bool
	columns       []string
	target        *reference
	interleaved   bool     // the columns are the start of the primary key
	targetColumns []string // nil for the primary key
	at            *textio.Error
}

const (
	longestPostgresName = 63
	mysqlInfix          = "_ibfk_"
)

// foreignKey consumes what follows REFERENCES.
func (s *script) foreignKey(t *draft, name string, columns []string, ts *scan.Tokens, at scan.Token) bool {
	target, ok := s.reference(ts)
	if !ok {
		return false
	}
	// PostgreSQL goes by the search path, and MySQL by the table's own namespace.
	target.path = append(slices.Clip(target.path), t.name.Namespace)
	key := &draftKey{names: []string{name}, named: name != "", columns: columns, target: s.bind(t, target),
		at: at.Fault(s.fileName, "")}
	if ts.At(0).Is("(") {
		if key.targetColumns = columnList(ts); key.targetColumns == nil {
			return false
		}
	}
	if !key.named {
		s.guessNames(t, key)
	}
	t.renumbered = t.renumbered || strings.Contains(name, mysqlInfix)
	t.keys = append(t.keys, key)
	if s.keyHolder(t, key.names[0]) == nil {
		s.keyHolders[Name{Namespace: t.name.Namespace, Table: key.names[0]}] = t
	}
	return true
}

func (d *Reader) guessNames(t *draft, key *draftKey) {
	t.unnamed++
	postgres, mysql := postgresName(t.name.Table, key.columns, "fkey"), t.mysqlName(t.unnamed)
	key.names = []string{postgres, mysql}
	if d.keyHolder(t, postgres) != nil { // PostgreSQL adds a number to a name that is taken
		key.doubtful = append(key.doubtful, postgres)
	}
	if t.renumbered {
		key.doubtful = append(key.doubtful, mysql)
	}
}

// keyHolder returns a table in the namespace of t that has a key of this name, or nil.
func (d *Reader) keyHolder(t *draft, name string) *draft {
	holder := d.keyHolders[Name{Namespace: t.name.Namespace, Table: name}]
	if holder == nil || holder.name.Namespace != t.name.Namespace || holder.keyIndex(name) < 0 {
		return nil
	}
	return holder
}

func (t *draft) mysqlName(number int) string { return t.name.Table + mysqlInfix + strconv.Itoa(number) }

// renamedGuesses adds the name that MySQL, unlike PostgreSQL, gives a key when its table is renamed.
func renamedGuesses(names []string, from, to Name) []string {
	for _, name := range names[max(len(names)-1, 0):] {
		if number, ok := strings.CutPrefix(name, from.Table+mysqlInfix); ok {
			return append(slices.Clip(names), to.Table+mysqlInfix+number)
		}
	}
	return names
}

// postgresName returns table_columns_suffix, with the longer part cut to fit.
func postgresName(table string, columns []string, suffix string) string {
	middle := strings.Join(append([]string{""}, columns...), "_")
	for len(table)+len(middle)+1+len(suffix) > longestPostgresName {
		if len(table) >= len(middle) {
			table = table[:len(table)-1]
		} else {
			middle = middle[:len(middle)-1]
		}
	}
	return strings.ToValidUTF8(table+middle+"_"+suffix, "") // the server cuts between characters
}

// isCutTo reports whether PostgreSQL, which keeps only the start of a long name, takes one of the names for this.
func isCutTo(names []string, name string) bool {
	cut := func(long string) string { return strings.ToValidUTF8(long[:min(len(long), longestPostgresName)], "") }
	return slices.ContainsFunc(names, func(own string) bool { return strings.EqualFold(cut(own), cut(name)) })
}

func (t *draft) keyIndex(name string) int {
	return slices.IndexFunc(t.keys, func(key *draftKey) bool { return hasName(key.names, name) })
}

// findKey returns the place of the key that a statement names, or -1. It warns if that rests on an unsafe guess.
// If the constraint must exist, a name that we do not know is proof of a wrong guess.
func (s *script) findKey(t *draft, at scan.Token, mustExist bool, verb string) int {
	name := at.Name()
	i := t.keyIndex(name)
	if i < 0 && !s.IgnoresCase() {
		i = slices.IndexFunc(t.keys, func(key *draftKey) bool { return isCutTo(key.names, name) })
	}
	mayBeMeant := func(key *draftKey) bool { return !key.named && (mustExist || key.mayBeCalled(t, name)) }
	switch {
	case i >= 0 && hasName(t.keys[i].doubtful, name):
		s.warn(at, fmt.Sprintf("took %s for the unnamed key of %s (%s), though the server may have numbered it "+
			"otherwise; give the key a name", name, t.name, strings.Join(t.keys[i].columns, ", ")))
	case i < 0 && !t.isOtherConstraint(name) && slices.ContainsFunc(t.keys, mayBeMeant):
		s.warn(at, fmt.Sprintf("%s has no constraint %s; if that is one of its unnamed keys, it was not %s",
			t.name, name, verb))
	}
	return i
}

var (
	// These match the names that servers give: to foreign keys by a count or by chance, and to other constraints.
	numberedKey     = lazy.Regexp(`(?i)_ibfk_\d+$|^(fk__.*__[0-9a-f]{8,}|sys_c\d+|sql\d+|constraint_\w{1,4}|\d+)$`)
	otherConstraint = lazy.Regexp(`_(pkey|key|check|excl|not_null)\d*$`)
)

func (t *draft) isOtherConstraint(name string) bool {
	return hasName(t.constraints, name) || otherConstraint().MatchString(name)
}

// mayBeCalled reports whether a server could have given an unnamed key a name that is none of our guesses.
func (key *draftKey) mayBeCalled(t *draft, name string) bool {
	stem, number, isPostgres := strings.Cut(name, "_fkey")
	if isPostgres && number != "" { // for which a long name is cut further
		return strings.HasPrefix(key.names[0], stem) && hasName(key.doubtful, key.names[0])
	}
	// Before version 12, PostgreSQL names a key by its first column alone.
	return name == postgresName(t.name.Table, key.columns[:1], "fkey") && len(key.columns) > 1 ||
		numberedKey().MatchString(name)
}

// dropConstraint removes a constraint of any kind, and with cascade the keys that rest on it.
func (s *script) dropConstraint(t *draft, at scan.Token, optional, cascade bool) {
	name := at.Name()
	isKey := t.keyIndex(name) >= 0
	if s.dropIndex(t, name, cascade) && !isKey {
		return
	}
	if cascade && !isKey && !hasName(t.constraints, name) {
		s.dropKeysTo(t, func(key *draftKey) bool {
			if key.targetColumns != nil && !t.isUniqueOn(key.targetColumns) {
				s.warn(at, fmt.Sprintf("a key to %s (%s) was kept, though it may go with this constraint",
					t.name, strings.Join(key.targetColumns, ", ")))
			}
			return false
		})
	}
	s.dropForeignKey(t, at, optional)
}

func (s *script) dropForeignKey(t *draft, at scan.Token, optional bool) {
	if i := s.findKey(t, at, !optional, "dropped"); i >= 0 {
		// MySQL counts on from the highest number in use.
		t.renumbered = t.renumbered || hasName(t.keys[i].names, t.mysqlName(t.unnamed))
		t.keys = slices.Delete(t.keys, i, i+1)
	}
}

// renameConstraint takes the place of the key with the old name, or -1.
func (t *draft) renameConstraint(key int, from, to string) {
	t.constraints = append(t.constraints, to)
	t.renameIndex(from, to)
	if key >= 0 {
		t.keys[key].names, t.keys[key].named = []string{to}, true
	}
}
