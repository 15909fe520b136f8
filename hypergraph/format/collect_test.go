package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/generate"
)

// outcome spells out all that reading a text gives.
func outcome(text string, f Format, longBatch int) string {
	var out strings.Builder
	for d, err := range read(strings.NewReader(text), "in", Options{Format: f, AsHypergraph: true}, longBatch) {
		if err != nil {
			return err.Error()
		}
		fmt.Fprintln(&out, d.Warnings)
		for e := range d.Hypergraph.NumEdges() {
			fmt.Fprintln(&out, d.Hypergraph.EdgeName(e), d.Hypergraph.Edge(e))
		}
		for v := range d.Hypergraph.NumVertices() {
			fmt.Fprintln(&out, d.Hypergraph.VertexName(v))
		}
	}
	return out.String()
}

func TestInterningInTheBackgroundChangesNothing(t *testing.T) {
	h, err := generate.RandomHypergraph(200, 300, 2, generate.Options{Seed: 1, Shuffle: true})
	if err != nil {
		t.Fatal(err)
	}
	texts := map[Format]string{}
	for _, f := range []Format{HyperBench, List, Pairs, HIF} {
		var text strings.Builder
		if _, err := Write(&text, &Document{Hypergraph: h}, f); err != nil {
			t.Fatal(err)
		}
		texts[f] = text.String()
	}
	texts[EdgeList] = texts[List]
	texts[KONECT] = "% bip unweighted\n" + strings.ReplaceAll(texts[List], "v", "")
	for f, whole := range texts {
		for _, text := range []string{whole, whole[:len(whole)/2], whole + whole} {
			want := outcome(text, f, 1<<20)
			for _, longBatch := range []int{1, 7, 260} {
				if got := outcome(text, f, longBatch); got != want {
					t.Errorf("%s in batches of %d: got %.200s, want %.200s", f, longBatch, got, want)
				}
			}
		}
	}
}
