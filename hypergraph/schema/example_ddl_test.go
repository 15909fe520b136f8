package schema_test

import (
	"fmt"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

func ExampleDDL_Declares() {
	var ddl schema.DDL
	ddl.Read(strings.NewReader("CREATE TABLE report AS SELECT * FROM orders;"), "report.sql")
	fmt.Println(ddl.Declares())
	ddl.Read(strings.NewReader("CREATE TABLE orders (id int);"), "orders.sql")
	fmt.Println(ddl.Declares())
	// Output:
	// false
	// true
}

func ExampleDDL_QueryLine() {
	var ddl schema.DDL
	ddl.Read(strings.NewReader("CREATE TABLE orders (id int);\nSELECT id FROM orders;"), "app.sql")
	fmt.Println(ddl.QueryLine())
	// Output: 2
}
