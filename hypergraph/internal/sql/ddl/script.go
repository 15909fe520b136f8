package ddl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// script applies the statements of one file, or of one DO block in it.
type script struct {
	*Reader
	scan.Statement // the one that is being applied
	fileName       string
	path           []string // the search path; new tables go into the first
	outerPath      []string // the path after COMMIT, while SET LOCAL holds
	inBlock        bool
	only           bool // whether this statement is ALTER TABLE ONLY
	err            error

	routinesAlter bool            // whether the body of some routine so far changes a table
	shadowed      map[*draft]bool // by a temporary table of the same name
	changed       bool            // whether a table was since the last BEGIN or COMMIT
	hasVariables  bool            // whether there was a DECLARE
}

func (s *script) warn(at scan.Token, cause string) {
	s.warnings = append(s.warnings, at.Fault(s.fileName, cause))
}

// notUnderstood warns, or fails if the reason is that the input ends.
func (s *script) notUnderstood(ts scan.Tokens) {
	text := textio.Excerpt(ts[:min(len(ts), 6)].SQL())
	if s.Unfinished && !s.inBlock {
		s.err = ts[0].Fault(s.fileName, "the file ends within "+text+"; is it cut short?")
	}
	s.warn(ts[0], "this could change tables or keys, but was not understood: "+text)
}

// apply reads a statement. Each rule below it takes what follows its keywords, and reports whether it understood.
func (s *script) apply(statement scan.Tokens) {
	if statement[0].IsAny("create", "alter", "drop", "rename", "set", "use") {
		statement = s.simplify(statement)
	}
	s.noteDialect(statement)
	if !s.inBlock || statement[0].IsAny("create", "alter") {
		s.Summary.count(statement)
	}
	if statement[0].IsAny("create", "alter", "drop") {
		s.applyToViews(statement)
	}
	if len(s.tables) > 0 && statement[0].IsAny("set", "select", "exec", "execute", "prepare") {
		s.doubtKeys(statement)
	}
	s.only = false
	s.changed = s.changed || statement.At(1).Is("table") && statement[0].IsAny("create", "alter", "drop", "rename")
	if !s.statement(statement) {
		s.notUnderstood(statement)
	}
}

func (s *script) statement(ts scan.Tokens) bool {
	switch first := ts[0]; {
	case first.Kind == scan.Command:
		s.clientCommand(first)
	case first.Is("create"):
		return s.create(ts)
	case ts.Accept("alter"):
		return s.alter(ts)
	case ts.Accept("drop"):
		return s.dropObjects(ts)
	case !ts.At(1).Is("user") && ts.Accept("rename"):
		return s.renameTables(ts)
	case first.IsAny("begin", "start", "commit", "end", "rollback"):
		s.transaction(first)
	case first.IsAny("set", "use", "reset", "discard"):
		s.setting(ts)
	case first.IsAny("select", "with"):
		return s.query(ts)
	case first.Is("insert"): // the one that changesRows leaves out
		s.restoreVirtual(ts)
	case first.Is("do"):
		s.doBlock(ts)
	case first.IsAny("exec", "execute", "sp_rename", "prepare"):
		return s.execute(ts)
	case first.Is("call") && s.routinesAlter:
		s.warn(first, "a routine in this file changes tables, and this call was not followed")
	default:
		s.hasVariables = s.hasVariables || first.Is("declare")
		return !first.Is("import") && !mayHideTable(ts)
	}
	return true
}

func (s *script) clientCommand(line scan.Token) {
	word := strings.ToLower(strings.Fields(line.Text)[0])
	if word[0] != '\\' || slices.Contains([]string{`\i`, `\ir`, `\include`, `\include_relative`}, word) {
		s.warn(line, "another file is included here, and was not read; name both, with `input.Options.Merge`")
	}
}

func (s *script) create(statement scan.Tokens) bool {
	switch ts, _ := statement.Created(); {
	case ts.Accept("table"):
		return s.createTable(statement[:len(statement)-len(ts)], ts)
	case ts.Accept("schema"):
		isMain := func(t scan.Token) bool { return t.Name() == "main" }
		s.mainIsOrdinary = s.mainIsOrdinary || slices.ContainsFunc(ts, isMain)
	case ts.Accept("index"):
		s.createIndex(ts, statement[:len(statement)-len(ts)].Find("unique") > 0)
	case ts == nil && statement.Find("graph") < 0: // an unknown kind of object, or TABLE misspelt
		return !statement.Has("references") && !statement.Has("primary")
	}
	return true
}

func (s *script) alter(ts scan.Tokens) bool {
	ts.AcceptAny("foreign", "ignore", "online")
	switch {
	case ts.Accept("table"):
		return s.alterTable(ts)
	case ts.Accept("index"):
		s.alterIndex(ts)
	case ts.Accept("schema"):
		s.alterNamespace(ts)
	case ts.Accept("session", "set", "current_schema"):
		s.usePath(ts, false)
	}
	return true
}

func (s *script) dropObjects(ts scan.Tokens) bool {
	onlyTemporary := ts.Accept("temporary")
	ts.Accept("foreign")
	switch {
	case ts.AcceptAny("table", "tables"):
		return s.dropTables(ts, onlyTemporary)
	case ts.Accept("index"):
		s.dropIndexes(ts)
	case ts.AcceptAny("schema", "database"):
		s.dropNamespaces(ts)
	case ts.AcceptAny("type", "domain"): // CASCADE takes the columns of that type with it
		isUsed := func(t scan.Token) bool { return s.columnTypes[t.Name()] }
		return ts.Find("cascade") < 0 || !slices.ContainsFunc(ts, isUsed)
	}
	return true
}

func (s *script) transaction(verb scan.Token) {
	if !verb.Is("rollback") {
		s.changed = false
	} else if s.changed && !s.IsTSQL() {
		s.warn(verb, "the changes to tables before this ROLLBACK were kept")
	}
	if s.outerPath != nil && verb.IsAny("commit", "end") && !s.inBlock {
		s.path, s.outerPath = s.outerPath, nil
	}
}

func (s *script) query(ts scan.Tokens) bool {
	if i := ts.Find("set_config"); i > 0 && ts[0].Is("select") {
		ts = ts[i+1:]
		if list, _ := ts.Group(); list.At(0).Text == "search_path" && list.At(2).Kind == scan.String {
			s.usePath(list[2:3], list.At(4).Is("true"))
		}
	} else if slices.ContainsFunc(ts, mentionsDDL) {
		s.warn(ts[0], unreadString)
	} else if into := ts.Find("into"); into > 0 && !s.inBlock && !ts[into-1].IsAny("insert", "merge") {
		return s.selectInto(ts[into+1:])
	}
	return true
}

// selectInto makes a table, as CREATE TABLE … AS does, unless the name may be that of a variable.
func (s *script) selectInto(ts scan.Tokens) bool {
	if ts.At(0).IsAny("temp", "temporary", "outfile", "dumpfile") || strings.ContainsAny(ts.At(0).Text, "@#") {
		return true
	}
	ts.Accept("unlogged")
	ts.Accept("table")
	rest := ts
	s.reference(&rest)
	mayBeVariable := s.IsMySQL() || s.hasVariables && !s.IsTSQL() || !ts.At(0).IsName()
	if mayBeVariable || !rest.At(0).Is("from") || s.signsSeen["oracle"] {
		return false
	}
	as := scan.Token{Kind: scan.Word, Text: "as"}
	return s.createTable(nil, append(slices.Clip(ts[:len(ts)-len(rest)]), as))
}

// harmlessStatements start those that may speak of a table, but change none.
var harmlessStatements = strings.Fields(`( analyze audit backup bulk cache call check checksum cluster comment copy
	dbcc declare delete deny desc describe else explain export flashback flush for grant help if insert load lock merge
	msck noaudit open optimize pragma print prompt purge raiserror refresh reindex rem remark repair replace restore
	return revoke security show table throw truncate uncache unload unlock update vacuum values while`)

var tableWords = lazy.Regexp(`(?i)\b(table|references|(primary|foreign)\W+key)\b|(create|alter|drop|rename)\W*table`)

// mayHideTable reports whether a statement starts with something unknown, and has the words of one on a table.
func mayHideTable(ts scan.Tokens) bool {
	return !ts[0].IsAny(harmlessStatements...) && tableWords().MatchString(ts.SQL())
}

func (s *script) dropTables(ts scan.Tokens, onlyTemporary bool) bool {
	ts.Accept("if", "exists")
	// Scripts often drop what may not exist yet, so a missing table is no fault.
	for cascade := ts.Find("cascade") >= 0; ; {
		at := ts.At(0)
		ref, ok := s.reference(&ts)
		switch t := s.findExactly(ref); {
		case !ok || t == nil:
		case s.shadowed[t]:
			delete(s.shadowed, t)
		case t.temporary || !onlyTemporary:
			s.warnOfCase(at, ref, t)
			s.drop(t, cascade)
		}
		if !ok || !ts.Accept(",") {
			return ok
		}
	}
}

// warnOfCase warns where PostgreSQL would see two tables and SQLite one.
func (s *script) warnOfCase(at scan.Token, ref reference, t *draft) {
	if t.name.Table != ref.Table && !s.IgnoresCase() {
		s.warn(at, fmt.Sprintf("took %s for the table %s, though PostgreSQL tells such names apart", ref.Table, t.name))
	}
}

// findExactly is find for a statement that must not hit a namesake in another namespace.
func (s *script) findExactly(ref reference) *draft {
	t := s.find(ref)
	holds := func(space string) bool { return s.sameSpace(space, t.name.Namespace) }
	if t == nil || !slices.ContainsFunc(ref.spaces(), holds) && (ref.qualified || len(s.path) > 1) {
		return nil
	}
	return t
}

func (s *script) renameTables(ts scan.Tokens) bool {
	ts.AcceptAny("table", "tables")
	for _, pair := range ts.Split() {
		at := pair[0]
		from, ok := s.reference(&pair)
		if !ok || !pair.Accept("to") {
			return false
		}
		if t := s.find(from); t == nil {
			s.warn(at, fmt.Sprintf("there is no table %s to rename", from.Name))
		} else if !s.renameTo(t, pair) {
			return false
		}
	}
	return len(ts) > 0
}

func (s *script) renameTo(t *draft, ts scan.Tokens) bool {
	to, ok := s.reference(&ts)
	if ok {
		if !to.qualified {
			to.Namespace = t.name.Namespace
		}
		s.rename(t, to.Name)
		t.bareName = nil
		t.bareName.note(to.token)
	}
	return ok
}
