// Package branch answers what listing alone cannot: how many solutions there
// are, which are maximal, what a uniformly random one is, and what is the least
// that must be removed. Problems and solutions are those of package ecb. A nil or
// zero problem has no elements.
//
// It rests on the paper's own idea, that a weak-simplicial vertex lies on no
// hole. The search keeps included vertices and undecided ones. A vertex that is
// weak-simplicial among them all leaves the problem, and if it was undecided it
// is free: any solution may have it or not. Then the search branches on a vertex
// of high degree, and drops whatever would now close a hole. Each leaf is a
// [Cube] of solutions.
//
// There is no limit on size, but parts of up to 64 vertices are much faster.
// docs/reference/methods.md describes the methods.
package branch

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/internal/memory"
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

	// MaxMemory bounds the caches, in bytes. The default is 2 GiB, or half of what
	// a control group or a limit on the address space allows, if that is less.
	MaxMemory int64

	// Progress, if set, is told now and then how far a count or a repair has come.
	// It is called on the calling goroutine, while no other is at work, except for
	// the listing of a connected count.
	Progress func(status string)

	// TieCost, if set, rates the removal of an element. Among equally small removals
	// [Repair] prefers a lower sum, but does not promise the lowest. That takes a
	// moment after the search, also if its context has ended. It is called on the
	// calling goroutine.
	TieCost func(element int32) int

	forClaims
}

// forClaims lets package fuzz force one method. Its inputs are so small that another method would finish first, and
// leave that one untested.
type forClaims = sealed.Box[struct {
	CountBySweep, ProveByBound bool
	WordSize                   int // if not 0, how many vertices are searched within one word
}]

// ErrMemory says that no answer could be had within Options.MaxMemory.
var ErrMemory = errMemory

// ErrNoSolution says that the options leave no solution.
var ErrNoSolution = errNoSolution

var errMemory, errNoSolution = work.ErrMemory, ground.ErrNoSolution

// A job is a kind of entry point, with the options that it takes beside those that all do.
type job struct {
	takesLimit   bool // and shards
	takesFilters bool // size bounds and Connected
	refusal      string
}

var (
	listJob   = job{takesLimit: true, takesFilters: true}
	countJob  = job{takesFilters: true, refusal: "a count takes no limit and no shards"}
	sampleJob = job{takesFilters: true, refusal: "a sample takes no limit and no shards"}
	repairJob = job{refusal: "a repair takes no size bounds, limit, shards or connectivity"}
)

// prepare is the way in for every entry point. It checks all options, and returns the graph to work on.
func (o *Options) prepare(p *ecb.Problem, j job) (*ground.Graph, error) {
	if o.MaxMemory < 0 {
		return nil, errors.New("the option MaxMemory cannot be negative")
	}
	if err := cmp.Or(listing.Settings(o.Options).Check(), o.checkTaken(j), o.checkElements(p)); err != nil {
		return nil, err
	}
	g := ground.New(sealed.Open(p), o.Require, o.Exclude)
	g.WordSize = cmp.Or(sealed.Inside(&o.forClaims).WordSize, g.WordSize)
	return g, nil
}

func (o *Options) checkTaken(j job) error {
	limited := o.Limit != 0 || o.Shards > 1
	filtered := o.Connected || o.MinSize != 0 || o.MaxSize != 0
	if limited && !j.takesLimit || filtered && !j.takesFilters {
		return errors.New(j.refusal)
	}
	return nil
}

func (o *Options) checkElements(p *ecb.Problem) error {
	for _, element := range slices.Concat(o.Require, o.Exclude) {
		if element < 0 || element >= p.Len() {
			return fmt.Errorf("the element %d is not among the %d of the problem", element, p.Len())
		}
	}
	excluded := slices.Sorted(slices.Values(o.Exclude))
	for _, element := range o.Require {
		if _, both := slices.BinarySearch(excluded, element); both {
			name, _ := p.Name(element)
			return fmt.Errorf("%q is both required and excluded", name)
		}
	}
	return nil
}

func (o *Options) memory() int64 { return cmp.Or(o.MaxMemory, memory.DefaultBudget()) }

func (o *Options) jobs() int { return cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)) }
