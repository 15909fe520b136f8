package ground_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func isSolution(c *branchtest.Case, elements []int32) bool {
	g, _ := c.Induced(rows.SortedSet(elements))
	return !fuzz.HasHole(g)
}

// including returns a state with the given elements and the fixed vertices.
func including(g *ground.Graph, elements []int32) *ground.State {
	s := ground.NewState(g)
	for v := range g.Adjacent.Len() {
		if v >= g.Elements || slices.Contains(elements, v) {
			s.Assign(v, ground.Included)
		}
	}
	return s
}

func TestHolesThroughAVertex(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		c := branchtest.Draw(t, 9)
		solution := rapid.SampledFrom(c.Solutions()).Draw(t, "solution")
		s := including(c.Ground, solution)
		for v := range c.Len() {
			hole := s.Hole(v, ground.Included)
			if (hole == nil) != isSolution(c, append(slices.Clone(solution), v)) {
				t.Fatalf("%v and %d: got the hole %v", solution, v, hole)
			}
			elements := slices.DeleteFunc(append(hole, v), func(w int32) bool { return w >= c.Len() })
			if hole != nil && isSolution(c, elements) {
				t.Fatalf("%v is no hole", elements)
			}
		}
	})
}

func TestFreeElementsMayJoinAnySolution(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		c := branchtest.Draw(t, 8)
		if c.Ground.Feasible != (len(c.Want) > 0) {
			t.Fatalf("feasible is %v with %d solutions", c.Ground.Feasible, len(c.Want))
		}
		_, free := c.Ground.Decompose()
		for _, solution := range c.Want {
			if !isSolution(c, slices.Concat(solution, free)) {
				t.Fatalf("%v cannot take %v", solution, free)
			}
		}
	})
}

func TestUndoTakesBackAReduction(t *testing.T) {
	s := ground.NewState(branchtest.Over(branchtest.Cycles(2, 5)))
	s.Start()
	show := func() string { return fmt.Sprint(s.Status, s.Degree, s.Live, s.Undecided, s.Free) }
	before, want := s.Now(), show()
	s.Remove(0)
	s.Reduce()
	if s.Live != 5 || len(s.Free) != 4 {
		t.Errorf("one cycle should be left, but got %s", show())
	}
	s.Undo(before)
	if show() != want {
		t.Errorf("got %s, want %s", show(), want)
	}
}

func BenchmarkHole(b *testing.B) {
	s := ground.NewState(branchtest.Over(branchtest.Random(1, 1000, 3000)))
	s.Fill()
	for v := int32(0); b.Loop(); v = (v + 1) % 1000 {
		s.Hole(v, ground.Undecided)
	}
}

func BenchmarkReduce(b *testing.B) {
	s := ground.NewState(branchtest.Over(branchtest.Cycles(1, 1000)))
	s.Start()
	for b.Loop() {
		s.Remove(0)
		s.Reduce()
		s.Undo(ground.Checkpoint{})
	}
}
