// Package list lists the solutions of a problem by branching: all of them, the connected ones or the maximal ones,
// one by one or as cubes.
//
// A search may go as deep as the problem has elements, so each keeps the branches that wait on a stack of its own.
package list

import (
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/small"
)

// A Kind of listing is Solutions, Cubes or Maximal.
type Kind func(g *ground.Graph, settings listing.Settings, connected bool) (*listing.Listing, error)

// Solutions prepares the listing of the solutions of g, or of the connected ones.
func Solutions(g *ground.Graph, settings listing.Settings, connected bool) (*listing.Listing, error) {
	if g.WordSize == small.MaxElements { // else a test asks for the general searches
		if s := small.New(g.Problem, SmallOptions(g, settings.MaxSize, connected)); s != nil {
			return s.Listing(settings)
		}
	}
	return listing.New(g.Problem, settings, func(emitter *listing.Emitter) listing.Walker {
		return walkAll(newWalker(g, emitter), connected)
	})
}

// SmallOptions asks package small for the solutions of g, which must be the graph of a whole problem.
func SmallOptions(g *ground.Graph, maxSize int, connected bool) small.Options {
	return small.Options{MaxSize: maxSize, Connected: connected, Require: g.Required(), Exclude: g.Excluded()}
}

// Cubes is Solutions with the cubes left whole, for [listing.Listing.YieldCubes].
func Cubes(g *ground.Graph, settings listing.Settings, connected bool) (*listing.Listing, error) {
	return listing.New(g.Problem, settings, func(emitter *listing.Emitter) listing.Walker {
		w := newWalker(g, emitter)
		w.wholeCubes = true
		return walkAll(w, connected)
	})
}

// Maximal prepares the listing of the maximal solutions of g, or of those of them that are connected.
func Maximal(g *ground.Graph, settings listing.Settings, connected bool) (*listing.Listing, error) {
	return listing.New(g.Problem, settings, func(emitter *listing.Emitter) listing.Walker {
		w := newWalker(g, emitter)
		w.search = newMaximalSearch(w, connected)
		return w
	})
}

func walkAll(w *walker, connected bool) *walker {
	if connected {
		w.search = newConnectedSearch(w)
	} else {
		w.search = newCubeSearch(w)
	}
	return w
}
