package input_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"path/filepath"
	"strings"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/hypergraph/input"
)

func Example() {
	for in, err := range input.Read(context.Background(), input.Options{}, "../../examples/shop.sql") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("a", in.Kind, "of", in.Hypergraph.NumEdges(), "tables, joined on", in.JoinOn)
		fmt.Println("β-acyclic:", belim.Check(in.Hypergraph).Holds)
	}
	// Output:
	// a schema of 6 tables, joined on keys
	// β-acyclic: true
}

// A bad query costs only itself.
func ExampleRead() {
	queries := "SELECT 1 FROM a JOIN b ON a.x = b.y;\nSELECT FROM FROM;\nSELECT 1 FROM c;"
	for in, err := range input.Read(context.Background(), input.Options{Stdin: strings.NewReader(queries)}, "-") {
		if failure, failed := errors.AsType[*input.Error](err); failed {
			fmt.Println(failure.Name, "could not be read")
		} else if err == nil {
			fmt.Println(in.Name, in.Kind, in.Hypergraph.NumEdges())
		}
	}
	// Output:
	// -:1 query 2
	// -:2 could not be read
	// -:3 query 1
}

func ExampleInput_Join() {
	options := input.Options{Stdin: strings.NewReader("SELECT 1 FROM a JOIN b ON a.x = b.y")}
	for in, err := range input.Read(context.Background(), options, "-") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(in.Join(0, 0, 1))
	}
	// Output: a.x = b.y
}

func ExampleFind() {
	ctx, options := context.Background(), input.Options{Schema: []string{"../../examples/shop.sql"}}
	found, err := input.Find(ctx, options, "../../examples/queries")
	if err != nil {
		log.Fatal(err)
	}
	for _, source := range found.Sources {
		for in, err := range source.Read(ctx) {
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(filepath.Base(in.Name), belim.Check(in.Hypergraph).Holds)
		}
	}
	// Output:
	// bought_together.sql false
	// in_stock.sql true
}

func ExampleSource_Files() {
	found, err := input.Find(context.Background(), input.Options{Merge: true}, "../../examples/migrations")
	if err != nil {
		log.Fatal(err)
	}
	for _, path := range found.Sources[0].Files() {
		fmt.Println(filepath.Base(path))
	}
	// Output:
	// 001_shipments.up.sql
	// 002_ship_from.up.sql
}

func ExampleSource_Sift() {
	ctx := context.Background()
	found, err := input.Find(ctx, input.Options{Stdin: strings.NewReader("A_\nBw\nDQc\n")}, "-")
	if err != nil {
		log.Fatal(err)
	}
	tiny := func(line []byte) bool { return len(line) <= 2 }
	for in, err := range found.Sources[0].Sift(ctx, tiny) {
		fmt.Println(in.Text, err)
	}
	// Output: DQc <nil>
}
