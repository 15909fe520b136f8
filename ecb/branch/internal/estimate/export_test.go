package estimate

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// Toggler returns a function that takes an element out of a solution of g, or else tries to add it, and reports
// whether it is in. Nothing in g may be pinned.
func Toggler(g *ground.Graph) func(element int32) bool {
	s := newSolution(newCore([]*ground.Graph{g}))
	return func(element int32) bool {
		wanted := slices.Clone(s.members)
		if wanted.has(element) || s.addable(element) {
			wanted.flip(element)
		}
		s.become(wanted)
		return s.members.has(element)
	}
}

var CountEasy = countEasy
