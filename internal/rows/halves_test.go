package rows

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHalvesAgreeWithTheWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var r Rows
		columns := 1 + random.Int32N(1<<random.IntN(18))
		for range 1 + random.IntN(6) {
			for range random.IntN(1 << random.IntN(9)) {
				r.Items = append(r.Items, random.Int32N(columns))
			}
			r.EndRow()
		}
		got, want := transposeInHalves(r, columns), r.Transpose(columns)
		if !slices.Equal(got.Start, want.Start) || !slices.Equal(got.Items, want.Items) {
			t.Fatalf("the transposes of %v differ", r)
		}
		sorted, repeats := Rows{r.Start, Clone(r.Items)}, false
		for i := range r.Len() {
			slices.Sort(sorted.Row(i))
			repeats = repeats || len(SortedSet(r.Row(i))) < len(r.Row(i))
		}
		if sortInHalves(r) != repeats || !slices.Equal(r.Items, sorted.Items) {
			t.Fatalf("got %v, want %v with repeats %t", r, sorted, repeats)
		}
	}
}
