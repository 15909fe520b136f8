package schema_test

import (
	"fmt"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

func ExampleDeclarations() {
	var d schema.Declarations
	text := "Table authors { id int [pk] }\nTable books { author int [ref: > authors.id] }"
	if err := d.Read(strings.NewReader(text), "shop.dbml", schema.DBML); err != nil {
		panic(err)
	}
	s, _ := d.Schema()
	fmt.Println(s.Tables[1].Keys)
	// Output: [{[author] authors [id] {shop.dbml 2}}]
}
