package ddl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

// createTable takes the words from CREATE to TABLE, and what follows them.
func (s *script) createTable(head, ts scan.Tokens) bool {
	_, temporary := head.Created()
	ifAbsent := ts.Accept("if", "not", "exists")
	at := ts.At(0)
	ref, ok := s.reference(&ts)
	if !ok {
		return false
	}
	ref.Namespace = ref.spaces()[0]
	t := &draft{name: ref.Name, at: at.Fault(s.fileName, ""), mentions: map[string]bool{}}
	t.temporary = temporary || strings.HasPrefix(ref.Table, "#") || strings.HasPrefix(ref.Table, "sqlite_")
	t.bareName.note(ref.token)
	if head.At(1).Is("virtual") {
		t.incomplete, t.shadowSuffixes = true, ShadowSuffixes(ts.SQL())
	} else if !s.define(t, ts) {
		return false
	}
	switch old := s.inSpace(t.name.Namespace, ref.Table); {
	case old == nil:
	case head.At(1).Is("or") && !t.temporary || old.temporary: // OR REPLACE, or OR ALTER
		s.drop(old, false)
	case t.temporary:
		s.shadowed[old] = true
		return true
	case ifAbsent:
		s.warnOfCase(at, ref, old)
		return true
	case old.name.Table == ref.Table:
		s.warn(at, fmt.Sprintf("the table %s exists already, and this second definition was passed over", t.name))
		return true
	}
	s.tables = append(s.tables, t)
	s.file(t)
	return true
}

// define reads what follows the name of a new table.
func (s *script) define(t *draft, ts scan.Tokens) bool {
	switch {
	case ts.Accept("of"):
		t.incomplete = true
		return true
	case ts.AcceptAny("like", "clone"):
		return s.like(t, ts, true)
	case ts.Accept("partition", "of"):
		parent, ok := s.reference(&ts)
		t.partitionOf = s.bind(t, parent)
		if !ok || !ts.At(0).Is("(") {
			return ok
		}
	}
	body, hasBody := ts.Group()
	if body.At(0).Is("select") || !hasBody {
		t.incomplete = hasBody || ts.Find("select", "as") >= 0
		return t.incomplete
	}
	t.incomplete = ts.Find("select") >= 0 || ts.At(0).Is("as") && !ts.At(1).IsAny("node", "edge")
	s.elements(t, body)
	return t.incomplete || s.tableOptions(t, ts)
}

// tableOptions reads what follows the columns.
func (s *script) tableOptions(t *draft, ts scan.Tokens) bool {
	if i := ts.Find("inherits"); i >= 0 {
		ts = ts[i+1:]
		list, _ := ts.Group()
		for _, parent := range list.Split() {
			s.inherit(t, parent)
		}
	}
	if ts.StartsWith("primary", "key") { // as in Spanner
		s.constraint(t, "", ts[:max(ts.Find(")")+1, 2)])
	}
	i := ts.Find("interleave")
	return i < 0 || s.interleave(t, ts[i:])
}

func (s *script) inherit(t *draft, ts scan.Tokens) bool {
	parent, ok := s.reference(&ts)
	if ok {
		t.parents = append(t.parents, s.bind(t, parent))
	}
	return ok
}

// interleave reads Spanner's INTERLEAVE IN PARENT, which is a key from the start of
// the primary key to the parent's. A table has one parent.
func (s *script) interleave(t *draft, ts scan.Tokens) bool {
	at := ts[0]
	if !ts.Accept("interleave", "in") {
		return false
	}
	if ts.At(1).IsName() && !ts[1].Is("on") {
		ts.Accept("parent")
	}
	parent, ok := s.reference(&ts)
	if ok {
		t.keys = slices.DeleteFunc(t.keys, func(key *draftKey) bool { return key.interleaved })
		key := &draftKey{named: true, interleaved: true, target: s.link(t, parent), at: at.Fault(s.fileName, "")}
		t.keys = append(t.keys, key)
	}
	return ok
}

// elements reads columns and constraints. One that is not understood gets its
// own warning.
func (s *script) elements(t *draft, body scan.Tokens) {
	for _, element := range body.Split() {
		if !s.element(t, element) {
			s.notUnderstood(element)
		}
	}
}

var (
	indexWords = strings.Fields("key index fulltext spatial vector")
	// sizedTypes tell the column "key varchar(n)" from the index "KEY name (column)".
	sizedTypes = strings.Fields("varchar nvarchar char nchar character varchar2 nvarchar2 varbinary binary bit " +
		"numeric decimal number enum set geometry geography")
)

// isIndex reports whether an element that could be a column is an index or the like.
func isIndex(ts scan.Tokens) bool {
	switch second := ts.At(1); {
	case ts[0].Is("check"), ts.StartsWith("period", "for"), ts.StartsWith("supplemental", "log"),
		ts.StartsWith("system", "versioning"):
		return true
	case ts[0].Is("exclude"):
		return second.IsAny("using", "(")
	case !ts[0].IsAny(indexWords...):
		return false
	case second.IsAny("(", "key", "index", "using", "if") || second.Kind == scan.Quoted && !ts[0].Is("vector"):
		return ts.Find(")") > 0 || ts.Find("columnstore") > 0
	}
	if ts.At(2).Is("(") {
		return ts.At(3).Kind != scan.Number && !ts.At(1).IsAny(sizedTypes...)
	}
	return ts.At(2).IsAny("using", "clustered", "nonclustered", "unique") && ts.Find(")") > 0 &&
		ts.Find("references") < 0
}

// nextConstraint returns where a second constraint follows the first without a
// comma, as SQLite allows, or 0.
func nextConstraint(ts scan.Tokens) int {
	end := ts.Find(")") + 1
	if end == 0 || !ts[0].IsAny("constraint", "primary", "foreign", "unique", "check") {
		return 0
	}
	if i := ts[end:].Find("constraint", "primary", "foreign", "unique"); i >= 0 &&
		(ts[end+i].IsAny("constraint", "unique") || ts.At(end+i+1).Is("key")) {
		return end + i
	}
	return 0
}

// element reads a column, a constraint, an index or LIKE.
func (s *script) element(t *draft, ts scan.Tokens) bool {
	for next := nextConstraint(ts); next > 0; next = nextConstraint(ts) {
		if !s.element(t, ts[:next]) {
			return false
		}
		ts = ts[next:]
	}
	switch first := ts[0]; {
	case ts.Accept("constraint"):
		return s.namedConstraint(t, ts)
	case first.Is("unique"), first.IsAny("primary", "foreign") && ts.At(1).Is("key"):
		return s.constraint(t, "", ts)
	case ts.Accept("like"):
		return s.like(t, ts, false)
	case !isIndex(ts):
		return first.IsName() && s.column(t, first, ts[1:])
	case first.IsAny("key", "index"):
		s.indexConstraint(t, plainIndex, "", ts)
	}
	return true
}

func (s *script) namedConstraint(t *draft, ts scan.Tokens) bool {
	name := ""
	ts.Accept("if", "not", "exists")
	if len(ts) > 0 && !ts[0].IsAny("primary", "foreign", "unique", "check") {
		name, ts = ts[0].Name(), ts[1:]
	}
	if !ts.At(0).Is("foreign") {
		t.constraints = append(t.constraints, name)
	}
	return len(ts) > 0 && s.constraint(t, name, ts)
}

func (s *script) constraint(t *draft, name string, ts scan.Tokens) bool {
	switch at := ts[0]; {
	case ts.Accept("primary", "key"):
		s.indexConstraint(t, primaryKey, name, ts)
		if !ts.StartsWith("using", "index") {
			t.primary = columnList(&ts)
		}
		return t.primary != nil || ts.Find("using") >= 0
	case ts.Accept("foreign", "key"):
		if ts.Accept("if", "not", "exists"); name == "" && ts.At(0).IsName() {
			name = ts[0].Name()
		}
		columns := columnList(&ts)
		return columns != nil && ts.Accept("references") && s.foreignKey(t, name, columns, &ts, at)
	case ts.Accept("unique"):
		s.indexConstraint(t, uniqueConstraint, name, ts)
	}
	return ts.Find("references") < 0
}

func (s *script) column(t *draft, name scan.Token, ts scan.Tokens) bool {
	if !slices.Contains(t.columns, name.Name()) {
		t.columns = append(t.columns, name.Name())
	}
	t.bareColumns.note(name)
	t.noteGenerated(name.Name(), ts)
	kind := ts
	for kind.At(1).Is(".") {
		kind = kind[2:]
	}
	s.columnTypes[kind.At(0).Name()] = true
	return s.columnConstraints(t, name.Name(), ts)
}

// noteGenerated reads the AS (expression) of a column, if it has one.
func (t *draft) noteGenerated(column string, ts scan.Tokens) {
	t.generated = slices.DeleteFunc(t.generated, func(names []string) bool { return names[0] == column })
	ts = ts[ts.Find("as")+1:]
	if expression, ok := ts.Group(); ok {
		names := []string{column}
		for _, token := range expression {
			if token.Kind == scan.Word || token.Kind == scan.Quoted {
				names = append(names, token.Name())
			}
		}
		t.generated = append(t.generated, names)
	}
}

func (s *script) columnConstraints(t *draft, column string, ts scan.Tokens) bool {
	starters := []string{"constraint", "primary", "unique", "references"}
	name := ""
	for i := ts.Find(starters...); i >= 0; i = ts.Find(starters...) {
		at := ts[i]
		ts = ts[i+1:]
		switch {
		case at.Is("constraint"):
			name = ts.At(0).Name()
			if !ts.At(1).IsAny("references", "foreign") {
				t.constraints = append(t.constraints, name)
			}
			if !ts.At(1).IsAny("references", "foreign", "primary", "unique") {
				name = ""
			}
			continue
		case at.IsAny("primary", "unique"):
			t.uniqueColumn(column, name, at.Is("primary"), ts)
		case !s.foreignKey(t, name, []string{column}, &ts, at):
			return false
		}
		name = ""
	}
	return true
}

// columnList consumes up to the end of the first group in parentheses, and
// returns the name that starts each of its parts.
func columnList(ts *scan.Tokens) (columns []string) {
	start := ts.Index("(", "references")
	if start < 0 {
		return nil
	}
	*ts = (*ts)[start:]
	list, _ := ts.Group()
	for _, part := range list.Split() {
		if part[0].Is("period") && len(part) == 2 {
			part = part[1:]
		}
		if !part[0].IsName() {
			return nil
		}
		columns = append(columns, part[0].Name())
	}
	return columns
}
