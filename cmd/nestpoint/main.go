// Nestpoint decides whether hypergraphs, graphs, schemas and queries are
// β-acyclic, with a proof for every answer. Run "nestpoint help" for its commands.
package main

import (
	"os"

	"github.com/nestpoint/nestpoint/cmd/internal/cli"
	"github.com/nestpoint/nestpoint/cmd/internal/startup"
)

func main() {
	startup.Finish()
	os.Exit(cli.Main(os.Args[1:]))
}
