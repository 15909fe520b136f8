package ddl

import (
	"io"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sqlscan"
)

const unreadString = "this string could change tables or keys when it is run, and was not read"

// mentionsDDL reports whether a token is a string with a statement on a table.
func mentionsDDL(t sqlscan.Token) bool {
	if t.Kind != sqlscan.String {
		return false
	}
	words := strings.Fields(strings.ToLower(t.Text))
	for i := 1; i < len(words); i++ {
		if words[i] == "table" && slices.Contains([]string{"create", "alter", "drop", "rename", "unlogged"},
			strings.TrimLeft(words[i-1], "'(")) {
			return true
		}
	}
	return false
}

// doBlock applies the statements in a DO block, where migration tools wrap
// those that may have run before.
func (s *script) doBlock(ts sqlscan.Tokens) {
	i := slices.IndexFunc(ts, mentionsDDL)
	if i < 0 {
		return
	}
	s.warn(ts[0], "the statements in this block were applied as if all its conditions held")
	if s.inBlock {
		return
	}
	// Blank lines in front keep the line numbers those of the file.
	body := io.MultiReader(strings.NewReader(strings.Repeat("\n", int(ts[i].Line)-1)), strings.NewReader(ts[i].Text))
	block := &script{Reader: s.Reader, Scanner: sqlscan.NewScanner(body, s.Fault(ts[0], "").Name, s.MaxDepth),
		path: s.path, inBlock: true}
	if err := block.run(); err != nil {
		s.notUnderstood(ts)
	}
}

func (s *script) execute(ts sqlscan.Tokens) bool {
	i := slices.IndexFunc(ts, func(t sqlscan.Token) bool {
		return t.IsName() && strings.EqualFold(t.Text, "sp_rename")
	})
	if i < 0 {
		return slices.ContainsFunc(ts, func(t sqlscan.Token) bool {
			return strings.HasSuffix(t.Name(),
				"extendedproperty")
		}) || !slices.ContainsFunc(ts, mentionsDDL)
	}
	var args []string
	for _, t := range ts[i+1:] {
		if t.Kind == sqlscan.String {
			args = append(args, t.Text)
		}
	}
	if len(args) < 2 {
		return false
	}
	old := sqlscan.NewScanner(strings.NewReader(args[0]), "", 0).Next()
	return s.renameObject(old, strings.Trim(args[1], "[]"), strings.ToLower(append(args, "")[2]))
}

// renameObject is sp_rename.
func (s *script) renameObject(old sqlscan.Tokens, to, kind string) bool {
	whole := old
	ref, ok := s.reference(&whole)
	if owner := old[:max(len(old)-2, 0)]; ok && kind != "column" {
		if table, ok := s.reference(&owner); ok && s.find(table) != nil && s.find(table).indexesCalled(ref.Table) != nil &&
			(kind != "" || !hasName(s.find(table).columns, ref.Table)) {
			s.find(table).renameIndex(ref.Table, to)
			return true
		}
	}
	if !ok || kind != "" && kind != "object" && kind != "column" {
		return ok
	}
	if t := s.find(ref); t != nil && kind != "column" {
		s.rename(t, Name{t.name.Namespace, to})
		return true
	}
	owner := old[:max(len(old)-2, 0)]
	if table, ok := s.reference(&owner); ok && s.find(table) != nil {
		return s.renameColumn(s.find(table), ref.Table, to)
	}
	for _, t := range s.tables {
		t.renameConstraint(ref.Table, to)
	}
	return kind != "column"
}
