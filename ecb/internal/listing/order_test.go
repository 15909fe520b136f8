package listing_test

import (
	"slices"
	"testing"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/ecbtest"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// alternating emits {0} and {2} as lists, and between them {1} as a bit set.
type alternating struct{ out *listing.Emitter }

func (a alternating) Split([]int32) []int32 { return nil }
func (a alternating) Weight([]int32) int    { return 0 }

func (a alternating) Walk([]int32) {
	var frame listing.Frame
	frame.Elements = append(frame.Reset(), 1)
	a.out.List([]int32{0})
	a.out.Sets(&frame, []uint64{1})
	a.out.List([]int32{2})
}

func TestSetsDoNotOvertakeLists(t *testing.T) {
	p := sealed.Open(ecb.OverGraph(ecbtest.RandomGraph(3, 0)))
	l, err := listing.New(p, listing.Settings{Jobs: 1}, func(out *listing.Emitter) listing.Walker {
		return alternating{out}
	})
	got := ecbtest.Collect(sealed.New[ecb.Listing](l), err)
	if want := [][]int32{{0}, {1}, {2}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
