package query

import (
	"fmt"
	"reflect"

	"github.com/sqlc-dev/oliphant/ast"
)

// longestName is the number of bytes at which the parser cuts a name.
const longestName = 63

// standIn returns a short name for a long one, which restoreNames undoes.
func (r *rewritten) standIn(name string) string {
	if r.longNames == nil {
		r.longNames = map[string]string{}
	}
	short := fmt.Sprint("\x01", len(r.longNames))
	r.longNames[short] = name
	return quoteName(short)
}

// restoreNames puts the long names back in a syntax tree.
func (r *rewritten) restoreNames(tree *ast.Node) {
	if r.longNames == nil {
		return
	}
	restore := func(names ...*string) {
		for _, name := range names {
			if long, ok := r.longNames[*name]; ok {
				*name = long
			}
		}
	}
	visit(reflect.ValueOf(tree), func(node *ast.Node) bool {
		switch n := node.GetNode().(type) {
		case *ast.Node_String_:
			restore(&n.String_.Sval)
		case *ast.Node_RangeVar:
			restore(&n.RangeVar.Relname, &n.RangeVar.Schemaname)
		case *ast.Node_ResTarget:
			restore(&n.ResTarget.Name)
		case *ast.Node_CommonTableExpr:
			restore(&n.CommonTableExpr.Ctename)
		}
		for _, alias := range []*ast.Alias{node.GetRangeVar().GetAlias(), node.GetRangeSubselect().GetAlias(),
			node.GetJoinExpr().GetAlias(), node.GetRangeFunction().GetAlias()} {
			if alias != nil {
				restore(&alias.Aliasname)
			}
		}
		return true
	})
}
