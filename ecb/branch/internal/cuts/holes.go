package cuts

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/packing"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// findHoles adds the vertices from the most kept to the least, so that each hole it meets is likely to be broken.
// Every other time it drops a vertex that closes a hole, which leads to longer holes.
func (f *Finder) findHoles() {
	s, drop := f.scratch, f.random.IntN(2) == 0
	var order []rows.Keyed
	s.Clear()
	for v, status := range f.status {
		s.Set(int32(v), status == ground.Included)
		if status == ground.Undecided && f.kept[v] > 0.3 {
			order = append(order, rows.WithKey(int32((1-f.kept[v]+0.1*f.random.Float64())*(1<<20)), int32(v)))
		}
	}
	slices.Sort(order)
	for _, next := range order {
		v := next.ID()
		hole := s.Hole(v)
		s.Set(v, hole == nil || !drop)
		if hole != nil {
			f.offerHole(append(hole, v))
		}
		if !f.proceed(100 + 8*s.TakeWork()) {
			return
		}
	}
}

func (f *Finder) offerHole(hole []int32) {
	row := &packing.Row{}
	for _, v := range hole {
		if f.graph.Initial[v] == ground.Undecided {
			row.Terms = append(row.Terms, packing.Term{Vertex: v, Times: 1})
		}
		if v >= f.first {
			row.Origin = append(row.Origin, v)
		}
	}
	// The included vertices have no hole, so there is a term.
	row.Limit = uint32(len(row.Terms) - 1)
	f.offer(row)
}
