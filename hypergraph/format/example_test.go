package format_test

import (
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph/format"
)

func ExampleByExtension() {
	fmt.Println(format.ByExtension("circuit.hgr.gz"))
	// Output: hmetis
}

func ExampleFormats() {
	fmt.Println(format.Formats()[:3])
	// Output: [hyperbench list pairs]
}

func ExampleFormat_Writable() {
	fmt.Println(format.HIF.Writable(), format.Rules.Writable())
	// Output: true false
}
