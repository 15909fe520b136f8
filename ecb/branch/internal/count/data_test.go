package count_test

import (
	"math/big"
	"path"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/count"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// isSlow reports whether a file is of a family of random inputs, which take a tenth of a second or more each.
func isSlow(file string) bool {
	family, _, _ := strings.Cut(path.Base(file), "-")
	return family == "rand" || family == "reg" || family == "mdd" || family == "htd"
}

func TestKnownCountsOfPublicHypergraphs(t *testing.T) {
	for _, row := range testenv.Expected(t, "hard.tsv") {
		want := row["acyclic_edge_subsets"]
		if want == "" || isSlow(row["file"]) {
			continue
		}
		for in, err := range input.Read(t.Context(), input.Options{}, testenv.Data(t, row["file"])) {
			if err != nil {
				t.Fatal(err)
			}
			total, err := count.Total(t.Context(), branchtest.Of(ecb.OverEdges(in.Hypergraph)), only())
			if err != nil {
				t.Fatalf("%s: %v", row["file"], err)
			}
			got := total.String()
			if strings.Contains(want, "e") { // the table has only the first 14 digits
				got = new(big.Float).SetInt(total).Text('e', 13)
			}
			if got != want {
				t.Errorf("%s: got %s, want %s", row["file"], got, want)
			}
		}
	}
}
