package schema_test

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

func ExampleModel_Ties() {
	airport := schema.Name{Table: "airport"}
	origin := schema.ForeignKey{
		Columns: []string{"origin"}, Target: airport, TargetColumns: []string{"code"},
		Place: schema.Place{File: "air.sql", Line: 7},
	}
	s := schema.Schema{Tables: []schema.Table{
		{Name: schema.Name{Table: "flight"}, Columns: []string{"origin"}, Keys: []schema.ForeignKey{origin}},
		{Name: airport, Columns: []string{"code"}},
	}}
	model, _ := s.Model(schema.Options{})
	for _, tie := range model.Ties() {
		fmt.Println(tie.From.Table, tie.From.Name, "is in", model.Hypergraph.VertexName(tie.Vertex), tie.Place)
	}
	// Output: flight origin is in airport.code {air.sql 7}
}
