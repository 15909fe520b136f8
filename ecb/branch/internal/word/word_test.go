package word_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/branchtest"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestSets(t *testing.T) {
	set := word.Of([]int32{2, 5, 63})
	if word.Size(set) != 3 || word.Lowest(set) != 2 || word.OnlyLowest(set) != 4 || word.Rest(set) != set-4 {
		t.Errorf("%b is not {2, 5, 63}", set)
	}
	bySize := make([]int, 4)
	for subset := word.NextSubset(0, set); subset != 0; subset = word.NextSubset(subset, set) {
		size := word.Size(subset)
		bySize[size]++
		if subset&^set != 0 || word.AtMostOne(subset) != (size <= 1) {
			t.Errorf("wrong about %b", subset)
		}
	}
	if !slices.Equal(bySize, []int{0, 3, 3, 1}) {
		t.Errorf("got %v subsets by size", bySize)
	}
}

// Load drops the closers of each included vertex, which must leave just the vertices that can be added.
func TestClosers(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		graph := fuzz.Graphs(12).Draw(t, "g")
		all := rows.Identity(graph.NumVertices())
		s := ground.NewState(branchtest.Over(graph))
		s.Fill()
		var solution []int32
		addable := func(v int32) bool { return !fuzz.HasHole(graph.Induced(append(slices.Clone(solution), v))) }
		for _, v := range all {
			if rapid.IntRange(0, 3).Draw(t, "skip") < 3 && addable(v) {
				solution = append(solution, v)
				s.Assign(v, ground.Included)
			}
		}
		in, open := new(word.Graph).Load(s, all)
		want := slices.DeleteFunc(all, func(v int32) bool { return slices.Contains(solution, v) || !addable(v) })
		if in != word.Of(solution) || open != word.Of(want) {
			t.Fatalf("got %b and %b, want %v and %v", in, open, solution, want)
		}
	})
}

// A chain of 31 pairs of twins has too many induced paths to walk. The last pair would make it a ring.
func TestClosersOfAChainOfTwins(t *testing.T) {
	var edges [][2]int32
	for v := range int32(64) {
		next := (v/2*2 + 2) % 64
		edges = append(edges, [2]int32{v, next}, [2]int32{v, next + 1})
	}
	s := ground.NewState(branchtest.Over(incidence.New(64, edges)))
	for v := range int32(62) {
		s.Assign(v, ground.Included)
	}
	if _, open := new(word.Graph).Load(s, rows.Identity(64)); open != 0 {
		t.Errorf("%b can be added", open)
	}
}

func TestSide(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		h := fuzz.Hypergraphs(10).Draw(t, "h")
		all := rows.Identity(h.NumEdges())
		acyclic := func(edges []int32) bool {
			return !fuzz.HasHole(incidence.Of(h.Sub(rows.Identity(h.NumVertices()), rows.SortedSet(edges))))
		}
		var solution []int32
		addable := func(e int32) bool { return !slices.Contains(solution, e) && acyclic(append(solution, e)) }
		for _, e := range all {
			if rapid.Bool().Draw(t, "take") && addable(e) {
				solution = append(solution, e)
			}
		}
		s := ground.NewState(branchtest.Of(ecb.OverEdges(h)))
		s.Fill()
		var side word.Window
		_, live := side.Load(s, nil, all)
		in := word.Of(solution)
		if left, _ := side.Reduce(live, live); (left == 0) != acyclic(all) {
			t.Fatalf("reducing leaves %b", left)
		}
		want := slices.DeleteFunc(all, func(e int32) bool { return !addable(e) })
		if got := side.Addable(in, live&^in); got != word.Of(want) {
			t.Fatalf("beside %v: got %b, want %v", solution, got, want)
		}
	})
}

// checkHole holds the hole through 0 among the others against closes, which says whether they have one through 0.
func checkHole(t *rapid.T, hole uint64, others []int32, closes func(others []int32) bool) {
	members := slices.DeleteFunc(slices.Clone(others), func(v int32) bool { return !word.Has(hole, int(v)) })
	if hole != word.Of(members) || (hole != 0) != closes(others) || hole != 0 && !closes(members) {
		t.Fatalf("got %b among %v", hole, others)
	}
}

// onHole returns a test by brute force: some of the others are, with 0, the members of a hole.
func onHole(isHole func(members []int32) bool) func([]int32) bool {
	return func(others []int32) bool {
		return len(fuzz.Subsets(int32(len(others)), func(picks []int32) bool {
			members := []int32{0}
			for _, pick := range picks {
				members = append(members, others[pick])
			}
			return isHole(members)
		})) > 0
	}
}

// isHole reports whether a graph has a hole that needs all its vertices.
func isHole(g *incidence.Graph) bool {
	all := rows.Identity(g.NumVertices())
	isSpare := func(v int32) bool { return fuzz.HasHole(g.Induced(slices.Concat(all[:v], all[v+1:]))) }
	return fuzz.HasHole(g) && !slices.ContainsFunc(all, isSpare)
}

func TestHole(t *testing.T) {
	testenv.Check(t, 100, func(t *rapid.T) {
		graph, h := fuzz.Graphs(8).Draw(t, "g"), fuzz.Hypergraphs(7).Draw(t, "h")
		if all := rows.Identity(graph.NumVertices()); len(all) > 0 {
			var g word.Graph
			g.Load(ground.NewState(branchtest.Over(graph)), all)
			checkHole(t, g.Hole(word.Of(all[1:]), 0), all[1:], onHole(func(vertices []int32) bool {
				return isHole(graph.Induced(vertices))
			}))
		}
		if all := rows.Identity(h.NumEdges()); len(all) > 0 {
			s := ground.NewState(branchtest.Of(ecb.OverEdges(h)))
			s.Fill()
			var side word.Window
			side.Load(s, nil, all)
			checkHole(t, side.Hole(word.Of(all[1:]), 0), all[1:], onHole(func(edges []int32) bool {
				// Some of the edges of a hole may form another, on other vertices.
				return len(edges) >= 3 && len(fuzz.Subsets(h.NumVertices(), func(vertices []int32) bool {
					return len(vertices) == len(edges) && isHole(incidence.Of(h.Sub(vertices, edges)))
				})) > 0
			}))
		}
	})
}

func BenchmarkClosers(b *testing.B) {
	s := ground.NewState(branchtest.Over(branchtest.Grid(8, 8)))
	s.Fill()
	var g word.Graph
	_, all := g.Load(s, rows.Identity(64))
	comb := word.Of([]int32{0, 1, 2, 4, 5, 6, 8, 16, 24, 10, 18, 26, 12, 20, 28, 14, 22, 30})
	for b.Loop() {
		g.Closers(comb, 3, all&^comb&^(1<<3))
	}
}
