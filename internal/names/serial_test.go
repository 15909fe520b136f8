package names

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestNumberedNamesAgreeWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	forms := []string{"v%d", "%d", "v0%d", "w%d", "v%dx", "v-%d", "v%d000000", "v42949672%d", "v%d:"}
	for round := range 40 {
		var table Table
		var batch Batch
		want := map[string]int32{}
		for range 6 {
			batch.Reset()
			for range random.IntN(1000) {
				form := forms[round%2]
				if random.IntN(4) == 0 {
					form = forms[random.IntN(len(forms))]
				}
				batch.Add(fmt.Appendf(nil, form, random.IntN(100<<(round%8))))
			}
			for i, got := range table.LookupAll(&batch, nil) {
				if id, known := want[batch.Name(i)]; known && got != id || !known && got != -1 {
					t.Fatalf("%s is found at %d", batch.Name(i), got)
				}
			}
			for i, got := range table.InternAll(&batch, nil) {
				name := string([]byte(batch.Name(i)))
				if _, known := want[name]; !known {
					want[name] = int32(len(want))
				}
				if got != want[name] || table.Name(got) != name {
					t.Fatalf("%s has the id %d, not %d", name, got, want[name])
				}
			}
		}
		if size := len(table.serials.index); size > 2*sparseness*len(want) || size == 0 && round%8 < 4 {
			t.Errorf("%d names have an array of %d", len(want), size)
		}
	}
}
