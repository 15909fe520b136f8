// Package small lists and counts the solutions of at most a few elements, or the connected ones among them.
//
// It is backtracking. The elements that can join the chosen set X, its candidates, are a bit set, and taking one of
// them removes from that set all that would now close a hole, 64 at a time (closers.go). So every node of the search
// is a solution, and the last level is a walk over the bits of a set, or for a count their number.
//
// Connected solutions are grown as in Wernicke's ESU ("Efficient detection of network motifs", 2006). Each has a
// root, its first element, and an element becomes a candidate when X first touches it. It gets its bit at that
// moment, so the sets are as short as the neighbourhood of X, however large the input is.
package small

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
)

// MaxElements is the size of the largest solution that the search can hold: a subset of X is one word.
const MaxElements = 64

// Options say which solutions are wanted.
type Options struct {
	MaxSize          int // as in ecb.Options
	Connected        bool
	Require, Exclude []int32
}

// A Search is a problem laid out for the search. It numbers the elements by rank, the order in which they are tried.
//
// A column is a set of elements that matters once X touches it. Over one side of a hypergraph each fixed vertex has
// one, of its neighbours, and X touches it by holding one of those. In a graph each element has one, of its
// neighbours, and X touches it by holding that element.
type Search struct {
	problem   *problem.Problem
	maxSize   int
	connected bool
	oneSided  bool
	required  int       // how many of the first ranks are in every solution
	element   []int32   // by rank
	members   rows.Rows // by column: ranks, increasing
	columns   rows.Rows // by rank: the columns that it touches
}

// New returns the search, or nil if the solutions may be too large for it, or if another is faster.
func New(p *problem.Problem, options Options) *Search {
	if options.MaxSize == 0 && !options.Connected {
		return nil
	}
	if s := Force(p, options); s != nil && (s.connected || s.GainsByLastLevel()) {
		return s
	}
	return nil
}

// GainsByLastLevel reports whether most solutions have the largest size. Otherwise the bound cuts off little, and
// the searches that know no bound are faster. The answer is the same on every run, as shards need.
func (s *Search) GainsByLastLevel() bool {
	const (
		probes     = 128
		surelyMany = 4096 // elements, beyond which the probes would delay the first solution
	)
	if len(s.element) > surelyMany {
		return true
	}
	all, largest := s.estimate(s.maxSize, probes)
	return 3*largest >= 2*all
}

// Force is New, whether or not another search is faster.
func Force(p *problem.Problem, options Options) *Search {
	required := rows.SortedSet(options.Require)
	s := &Search{
		problem:   p,
		maxSize:   min(listing.LargestSize(options.MaxSize), int(p.Len())),
		connected: options.Connected,
		oneSided:  p.OneSided(),
		required:  len(required),
	}
	// A connected solution is grown from one required element, and nothing would lead it to a second.
	if s.maxSize > MaxElements || s.connected && s.required > 1 {
		return nil
	}
	s.rank(required, options.Exclude)
	s.layOutColumns()
	if s.mostColumnWords() > maxWords+len(s.members.Items) {
		return nil
	}
	return s
}

// rank orders the elements, the required ones first. The roots of connected solutions go from the fewest walks of two
// steps to the most, so that no root has a large share of the solutions and the work is easy to divide.
func (s *Search) rank(required, excluded []int32) {
	decided := make([]bool, s.problem.Len())
	for _, element := range slices.Concat(required, excluded) {
		decided[element] = true
	}
	others := slices.DeleteFunc(rows.Identity(s.problem.Len()), func(element int32) bool { return decided[element] })
	if s.connected {
		g, twoSteps := s.problem.Graph(), make([]int, s.problem.Len())
		for _, element := range others {
			for _, v := range g.Neighbors(s.problem.First() + element) {
				twoSteps[element] += len(g.Neighbors(v))
			}
		}
		slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(twoSteps[a], twoSteps[b]) })
	}
	s.element = slices.Concat(required, others)
}

func (s *Search) layOutColumns() {
	g, vertices := s.problem.Graph(), s.problem.Vertices(s.element)
	owners := vertices
	if s.oneSided {
		owners = s.problem.RelevantFixed()
	}
	neighbors := sealed.Open(g).Adjacent().Select(vertices, owners, g.NumVertices())
	s.members = neighbors.Transpose(int32(len(owners)))
	s.columns = neighbors
	if !s.oneSided {
		s.columns = rows.Rows{Start: rows.Identity(int32(len(owners)) + 1), Items: rows.Identity(int32(len(owners)))}
	}
}

// maxWords bounds what a worker may hold in bit sets beyond the size of the input. Only an element with tens of
// thousands of columns comes near it.
const maxWords = 1 << 23

// mostColumnWords bounds the words in the bit sets of all the columns that one solution touches.
func (s *Search) mostColumnWords() int {
	mostColumns, mostNeighbors := 0, 0
	for rank := range s.columns.Len() {
		neighbors := 0
		for _, column := range s.columns.Row(rank) {
			neighbors += len(s.members.Row(column))
		}
		mostColumns, mostNeighbors = max(mostColumns, len(s.columns.Row(rank))), max(mostNeighbors, neighbors)
	}
	places := len(s.element)
	if s.connected {
		places = min(places, s.maxSize*mostNeighbors)
	}
	return min(s.maxSize*mostColumns, int(s.members.Len())) * wordsFor(places)
}

// Listing prepares the listing of the solutions. The settings must have the MaxSize of the search.
func (s *Search) Listing(settings listing.Settings) (*listing.Listing, error) {
	return listing.New(s.problem, settings, func(out *listing.Emitter) listing.Walker {
		return &walker{state: newState(s), out: out}
	})
}

// CountBySize returns the number of solutions of each size up to the bound. The error is that of ctx.
func (s *Search) CountBySize(ctx context.Context, jobs int) ([]uint64, error) {
	var walkers []*walker
	var mutex sync.Mutex
	l, err := listing.New(s.problem, listing.Settings{Jobs: jobs}, func(out *listing.Emitter) listing.Walker {
		w := &walker{state: newState(s), out: out, counts: true}
		mutex.Lock()
		defer mutex.Unlock()
		walkers = append(walkers, w)
		return w
	})
	if err != nil {
		return nil, err
	}
	_, err = l.Run(ctx, nil)
	bySize := make([]uint64, s.maxSize+1)
	for _, w := range walkers {
		for size := range bySize {
			bySize[size] += w.bySize[size]
		}
	}
	return bySize, err
}

// CountingSteps estimates how many elements CountBySize takes, one after the other. It is the same on every run.
func (s *Search) CountingSteps() float64 {
	const probes = 1024
	steps, _ := s.estimate(s.maxSize-1, probes)
	return steps
}

func (s *Search) estimate(maxSize, probes int) (all, largest float64) {
	w := &walker{state: newState(s)}
	if !w.follow(nil) {
		return 0, 0
	}
	return w.estimate(maxSize, probes)
}
