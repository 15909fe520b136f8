package format_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/hypergraph/format"
)

// fuzzReader requires an error with a place, or a document that is sound: one
// that is proved, and that reads back the same from its own format.
func fuzzReader(f *testing.F, in format.Format) {
	for _, s := range samples {
		if s.format == in || in == "" {
			f.Add([]byte(s.text))
		}
	}
	if in == format.List || in == "" {
		f.Add([]byte("[['a b', c], # d\n {c}]\n"))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		for d, err := range format.Read(bytes.NewReader(text), "a", format.Options{Format: in, MaxItems: 300, MaxBytes: 1 << 20}) {
			if _, placed := errors.AsType[*format.Error](err); placed {
				return
			} else if err != nil {
				t.Fatal(err)
			}
			if d.Graph != nil {
				err = belim.CheckGraph(d.Graph).VerifyGraph(d.Graph)
			} else {
				err = belim.Check(d.Hypergraph).Verify(d.Hypergraph)
			}
			if err != nil {
				t.Fatal(err)
			}
			var out bytes.Buffer
			d.Dropped = nil
			if lost, err := format.Write(&out, d, d.Format); err == nil {
				written := out.String()
				if back, err := readFrom(&out, "a", format.Options{Format: d.Format}); err != nil || len(lost) == 0 && !same(back, d) {
					t.Fatalf("%q came back from %q as %+v, %v", show(d), written, back, err)
				}
			}
		}
	})
}

func FuzzDetection(f *testing.F)    { fuzzReader(f, "") }
func FuzzHyperBench(f *testing.F)   { fuzzReader(f, format.HyperBench) }
func FuzzList(f *testing.F)         { fuzzReader(f, format.List) }
func FuzzPairs(f *testing.F)        { fuzzReader(f, format.Pairs) }
func FuzzPACE(f *testing.F)         { fuzzReader(f, format.PACE) }
func FuzzHMetis(f *testing.F)       { fuzzReader(f, format.HMetis) }
func FuzzHIF(f *testing.F)          { fuzzReader(f, format.HIF) }
func FuzzKONECT(f *testing.F)       { fuzzReader(f, format.KONECT) }
func FuzzCNF(f *testing.F)          { fuzzReader(f, format.CNF) }
func FuzzMatrixMarket(f *testing.F) { fuzzReader(f, format.MatrixMarket) }
func FuzzEdgeList(f *testing.F)     { fuzzReader(f, format.EdgeList) }
func FuzzMatrix(f *testing.F)       { fuzzReader(f, format.Matrix) }
func FuzzAdjList(f *testing.F)      { fuzzReader(f, format.AdjacencyList) }
func FuzzDIMACS(f *testing.F)       { fuzzReader(f, format.DIMACS) }
func FuzzMetis(f *testing.F)        { fuzzReader(f, format.Metis) }
func FuzzGraph6(f *testing.F)       { fuzzReader(f, format.Graph6) }
func FuzzSparse6(f *testing.F)      { fuzzReader(f, format.Sparse6) }
