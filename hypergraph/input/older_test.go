package input_test

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/input"
)

func ExampleInput_Schema() {
	options := input.Options{
		Stdin: strings.NewReader("CREATE TABLE a (x int); CREATE TABLE b (x int);"), Tables: []string{"a"},
	}
	for in := range input.Read(context.Background(), options, "-") {
		all, model := in.Schema()
		fmt.Println(model.Hypergraph.NumEdges(), "of", len(all.Tables))
	}
	// Output: 1 of 2
}

func ExampleError_Empty() {
	for _, text := range []string{"", "CREATE EXTENSION citext;", "R(x,y), S(y"} {
		for _, err := range input.Read(context.Background(), input.Options{Stdin: strings.NewReader(text)}, "-") {
			if failure, ok := errors.AsType[*input.Error](err); ok {
				fmt.Println(failure.Empty())
			}
		}
	}
	// Output:
	// true
	// true
	// false
}
