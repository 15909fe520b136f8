package schema_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

func BenchmarkDDL(b *testing.B) {
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, "CREATE TABLE t%d (id int PRIMARY KEY, name text, up int REFERENCES t%d);\n", i, i/2)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		var ddl schema.DDL
		if err := ddl.Read(strings.NewReader(text.String()), "tree.sql"); err != nil {
			b.Fatal(err)
		}
		tables, _ := ddl.Schema()
		if _, err := tables.Model(schema.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
