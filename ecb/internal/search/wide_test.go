package search_test

import (
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/search"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// Without windows both searches list in one order, so their beginnings can be
// compared on graphs whose sets take several words.
func TestTheWideSearchAgreesWithTheSparseOneAcrossWords(t *testing.T) {
	for _, size := range [][2]int32{{65, 1500}, {128, 4000}, {129, 12000}, {200, 9000}} {
		p := sealed.Open(ecb.OverGraph(ecbtest.RandomGraph(size[0], size[1])))
		g := search.Order(p)
		beginning := func(tuning search.Tuning) [][]int32 {
			l, err := listing.New(p, listing.Settings{Jobs: 1, Limit: 10_000}, func(out *listing.Emitter) listing.Walker {
				return search.NewWalker(g, out, tuning)
			})
			return ecbtest.Collect(sealed.New[ecb.Listing](l), err)
		}
		wide := beginning(search.Tuning{WindowSize: 64, Worthwhile: 1 << 20})
		if !slices.EqualFunc(wide, beginning(tuned(0)), slices.Equal) || len(wide) != 10_000 {
			t.Errorf("%d vertices: the %d solutions differ", size[0], len(wide))
		}
	}
}
