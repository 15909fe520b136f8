// Package branch answers what listing alone cannot: how many solutions there
// are, which are maximal, what a uniformly random one is, and what is the least
// that must be removed. Problems and solutions are those of package ecb.
//
// It rests on the paper's own idea, that a weak-simplicial vertex lies on no
// hole. The search keeps included vertices and undecided ones. A vertex that is
// weak-simplicial among them all leaves the problem, and if it was undecided it
// is free: any solution may have it or not. Then the search branches on a vertex
// of high degree, and drops whatever would now close a hole. Each leaf is a
// [Cube] of solutions.
//
// There is no limit on size, but parts of up to 64 vertices are much faster.
// docs/scaling.md describes the methods.
package branch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// Options narrow the solutions and say how to search. The zero value narrows
// nothing. Each function says which options it takes.
type Options struct {
	ecb.Options

	// Require lists elements that every solution holds, and Exclude those that
	// none does.
	Require, Exclude []int32

	// Connected keeps the solutions whose elements hang together in the graph,
	// or through the side of the hypergraph that stays. The empty one does.
	Connected bool

	// MaxMemory bounds the caches, in bytes. The default is 2 GiB.
	MaxMemory int64

	// Progress, if set, is told now and then how far a count or a repair has come.
	Progress func(status string)
}

// ErrMemory says that no answer could be had within Options.MaxMemory.
var ErrMemory = errors.New("out of memory")

func (o *Options) check(p *ecb.Problem) error {
	for _, element := range slices.Concat(o.Require, o.Exclude) {
		if element < 0 || element >= p.Len() {
			return fmt.Errorf("the element %d is not among 0 … %d", element, p.Len()-1)
		}
	}
	for _, element := range o.Require {
		if name, _ := p.Name(element); slices.Contains(o.Exclude, element) {
			return fmt.Errorf("%q is both required and excluded", name)
		}
	}
	if o.MaxMemory < 0 || o.MinSize < 0 {
		return errors.New("the memory and the least size cannot be negative")
	}
	return nil
}

func (o *Options) memory() int64 { return cmp.Or(o.MaxMemory, 2<<30) }

// report has the arguments of fmt.Sprintf.
func (o *Options) report(format string, args ...any) {
	if o.Progress != nil {
		o.Progress(fmt.Sprintf(format, args...))
	}
}

// List prepares the enumeration of the solutions of p, cube by cube. On sparse
// inputs it is many times faster than [ecb.List], but has no bound on its time
// per solution. It takes all options but MaxMemory, and needs linear space.
func List(p *ecb.Problem, options Options) (*ecb.Listing, error) {
	return prepareListing(p, options, false, newLister(options.Connected))
}

// Maximal prepares the enumeration of the solutions to which no element can be
// added but an excluded one. It does not walk the others. The size bounds and
// Connected select among those solutions.
func Maximal(p *ecb.Problem, options Options) (*ecb.Listing, error) {
	return prepareListing(p, options, false, func(w *walker) search { return newMaximalSearch(w, options.Connected) })
}

// A Cube is the solutions that hold all of Fixed and any of Free, both
// increasing: 2^len(Free) of them.
type Cube struct{ Fixed, Free []int32 }

// Cubes yields disjoint cubes that together are the solutions of [List]. Limit
// counts cubes. The slices are reused. It ends early if ctx does, so check
// ctx.Err afterwards.
func Cubes(ctx context.Context, p *ecb.Problem, options Options) (iter.Seq[Cube], error) {
	l, err := prepareListing(p, options, true, newLister(options.Connected))
	if err != nil {
		return nil, err
	}
	return func(yield func(Cube) bool) {
		for record := range l.All(ctx) {
			split, _ := slices.BinarySearch(record, p.Len())
			for i := split; i < len(record); i++ {
				record[i] -= p.Len()
			}
			if !yield(Cube{record[:split:split], record[split:]}) {
				return
			}
		}
	}, nil
}

func prepareListing(p *ecb.Problem, options Options, asCubes bool, newSearch func(*walker) search) (*ecb.Listing, error) {
	if err := options.check(p); err != nil {
		return nil, err
	}
	g := newGround(p, options.Require, options.Exclude)
	l, err := listing.New(sealed.Open(p), listing.Settings(options.Options), func(out *listing.Emitter) listing.Walker {
		return newWalker(g, out, asCubes, newSearch)
	})
	if err != nil {
		return nil, err
	}
	return sealed.New[ecb.Listing](l), nil
}
