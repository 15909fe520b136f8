// Package packing bounds a removal by a linear program: keep as much weight as possible, in fractions of vertices,
// within rows that every solution obeys. The program is solved roughly, in floating point, and what comes of it is
// made a proof in whole numbers.
package packing

import (
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// A Term is a vertex and its coefficient, which counts if the vertex is kept.
type Term struct {
	Vertex int32
	Times  uint32
}

// A Row says that its terms add up to no more than a limit. It names a vertex at most once.
type Row struct {
	Terms []Term
	Limit uint32

	// Origin is for the finder of the row, which may look near it for others.
	Origin []int32

	multiplier float64
	idle       int // for how many solves the multiplier has been 0
	hash       uint64
}

// Violation returns by how much the fractions break the row.
func (r *Row) Violation(kept []float64) float64 {
	sum := 0.0
	for _, term := range r.Terms {
		sum += float64(term.Times) * kept[term.Vertex]
	}
	return sum - float64(r.Limit)
}

// Binds reports whether the row has a part in the bound.
func (r *Row) Binds() bool { return r.multiplier > 0 }

func (r *Row) size() int { return len(r.Terms) + len(r.Origin) + 8 }

// fingerprint does not depend on the order of the terms.
func (r *Row) fingerprint() uint64 {
	const odd = 0x9e3779b97f4a7c15
	sum := uint64(r.Limit)
	for _, term := range r.Terms {
		mixed := (uint64(term.Vertex)<<32 | uint64(term.Times)) * odd
		sum += (mixed ^ mixed>>29) * odd
	}
	return sum
}

// Program is a changing set of rows, with a rough solution.
type Program struct {
	Rows []*Row
	Kept []float64 // by vertex: the fraction of it that is kept

	weight   []int32
	status   []ground.Status
	known    map[uint64]bool // the fingerprints of the rows
	size     int             // of all rows
	mostSize int
	proof    Proof
	solver
}

// bytesPerItem is what a term takes in its row, in the solver, and in garbage.
const bytesPerItem = 48

// New returns a program without rows, whose rows will keep to about the given number of bytes. The weights must add up
// to less than 2³¹. The caller may change the statuses between solves.
func New(weight []int32, status []ground.Status, memory int64) *Program {
	n := len(weight)
	return &Program{
		Kept: slices.Repeat([]float64{1}, n), weight: weight, status: status, known: map[uint64]bool{},
		mostSize: int(min(memory/bytesPerItem, 1<<22)), proof: Proof{excess: make([]int64, n)},
		solver: solver{cells: make([]cell, n)},
	}
}

// Add takes a row, unless it is there already or memory is short, and reports whether it did.
func (p *Program) Add(row *Row) bool {
	if row.hash == 0 {
		row.hash = row.fingerprint()
	}
	if p.known[row.hash] || p.size > p.mostSize {
		return false
	}
	row.idle = 0
	p.known[row.hash] = true
	p.size += row.size()
	p.Rows = append(p.Rows, row)
	return true
}

// maxIdle is for how many solves a row stays without binding.
const maxIdle = 4

func (p *Program) dropIdleRows() {
	p.Rows = slices.DeleteFunc(p.Rows, func(row *Row) bool {
		row.idle++
		if row.Binds() {
			row.idle = 0
		}
		if row.idle <= maxIdle {
			return false
		}
		delete(p.known, row.hash)
		p.size -= row.size()
		return true
	})
}

// A Snapshot is a solution with the rows that bind it.
type Snapshot struct {
	rows        []*Row
	multipliers []float64
	kept        []float64
}

// Bytes returns how much memory the snapshot may keep alive.
func (s *Snapshot) Bytes() int64 {
	items := len(s.kept)
	for _, row := range s.rows {
		items += row.size()
	}
	return 8 * int64(items)
}

// Save returns the present solution.
func (p *Program) Save() *Snapshot {
	s := &Snapshot{kept: slices.Clone(p.Kept)}
	for _, row := range p.Rows {
		if row.Binds() {
			s.rows, s.multipliers = append(s.rows, row), append(s.multipliers, row.multiplier)
		}
	}
	return s
}

// Restore makes the next solve start from an earlier solution.
func (p *Program) Restore(s *Snapshot) {
	copy(p.Kept, s.kept)
	later := p.Rows
	p.Rows, p.size = make([]*Row, 0, len(later)+len(s.rows)), 0
	clear(p.known)
	for _, row := range later {
		row.multiplier = 0
	}
	for i, row := range s.rows {
		row.multiplier = s.multipliers[i]
		p.Add(row)
	}
	for _, row := range later {
		if row.idle == 0 {
			p.Add(row)
		}
	}
}
