package branch

import (
	"context"
	"iter"
	"slices"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/list"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// List prepares the enumeration of the solutions of p, cube by cube. On sparse
// inputs it is many times faster than [ecb.List], but has no bound on its time
// per solution. It takes all options but MaxMemory, and needs linear space.
func List(p *ecb.Problem, options Options) (*ecb.Listing, error) {
	return options.listing(p, list.Solutions)
}

// Maximal prepares the enumeration of the solutions to which no element can be
// added but an excluded one. It does not walk the others. The size bounds and
// Connected select among those solutions.
func Maximal(p *ecb.Problem, options Options) (*ecb.Listing, error) {
	return options.listing(p, list.Maximal)
}

func (o *Options) listing(p *ecb.Problem, kind list.Kind) (*ecb.Listing, error) {
	g, err := o.prepare(p, listJob)
	if err != nil {
		return nil, err
	}
	l, err := kind(g, listing.Settings(o.Options), o.Connected)
	if err != nil {
		return nil, err
	}
	return sealed.New[ecb.Listing](l), nil
}

// A Cube is the solutions that hold all of Fixed and any of Free, both
// increasing: 2^len(Free) of them.
type Cube struct{ Fixed, Free []int32 }

// Cubes yields disjoint cubes that together are the solutions of [List]. Limit
// counts cubes. The caller may keep the slices. It ends early if ctx does, so check
// ctx.Err afterwards.
func Cubes(ctx context.Context, p *ecb.Problem, options Options) (iter.Seq[Cube], error) {
	l, err := options.listing(p, list.Cubes)
	if err != nil {
		return nil, err
	}
	return func(yield func(Cube) bool) {
		sealed.Open(l).YieldCubes(ctx, func(fixed, free []int32) bool {
			return yield(Cube{slices.Clone(fixed), slices.Clone(free)})
		})
	}, nil
}
