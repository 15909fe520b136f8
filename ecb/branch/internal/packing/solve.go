// This file solves the program roughly, by the proximal method of multipliers. The fractions are drawn towards a
// centre, which makes them a continuous function of the multipliers:
//
//	kept = centre + stepSize·(weight − load), cut off at 0 and 1.
//
// An iteration moves the multiplier of each row in turn towards where the row is just met (Hildreth's method), and then
// the centre moves to the fractions. Where nothing moves any more, both are optimal. An iteration costs the length of
// the rows, needs no matrix, and starts well from the solution of a similar program, so one method serves a search over
// fifty vertices and a single bound over a million.

package packing

import (
	"math"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
)

// stepSize is how far a fraction moves in one iteration, for each unit by which its weight exceeds its load.
const stepSize = 1.0

// A step changes one multiplier by its line's excess over its slope, as Newton's method would. A fraction that is
// clipped to 0 or 1 adds nothing to the true slope, but a long step may bring it back between them. So it counts with
// clippedWeight: anything above a half keeps a step from overshooting by more than it gains.
const clippedWeight = 0.55

// solver is the program cut down to the undecided vertices.
type solver struct {
	open  []int32 // the undecided vertices
	lines []line
	terms []openTerm
	cells []cell // by vertex
}

// A line is a row that the undecided vertices could still break.
type line struct {
	row              *Row
	from, to         int     // its terms
	room             float64 // the limit, less what the included vertices take
	squares          float64 // the sum of the squared coefficients
	multiplier, best float64
}

type openTerm struct {
	vertex int32
	times  float32
}

type cell struct {
	uncut, kept float64
	centre      float64
	inside      float64 // 1 if nothing is cut off, or else 0
}

func (c *cell) set(uncut float64) {
	c.uncut = uncut
	switch {
	case uncut <= 0:
		c.kept, c.inside = 0, 0
	case uncut >= 1:
		c.kept, c.inside = 1, 0
	default:
		c.kept, c.inside = uncut, 1
	}
}

// Solve improves the solution by at most the given number of iterations, or until the bound exceeds enough. After each
// it tells proceed how many terms it read, and stops unless that returns true. The proof is valid until the next solve.
func (p *Program) Solve(iterations int, enough int64, proceed func(terms int) bool) *Proof {
	removed := p.setUp()
	best := math.Inf(-1)
	proceed(2 * (p.size + len(p.Kept)))
	for i := 0; ; i++ {
		if bound := removed + p.recentre(); bound > best {
			best = bound
			for j := range p.lines {
				p.lines[j].best = p.lines[j].multiplier
			}
		}
		if i == iterations || best > float64(enough)+0.01 || !proceed(p.iterate(i%4 == 0)) {
			break
		}
	}
	for _, v := range p.open {
		p.Kept[v] = p.cells[v].kept
	}
	for _, l := range p.lines {
		l.row.multiplier = l.best
	}
	p.proof.prove(p.Rows, p.weight, p.status)
	for _, l := range p.lines {
		l.row.multiplier = l.multiplier
	}
	p.dropIdleRows()
	return &p.proof
}

// setUp fills the solver, and returns the weight of the absent vertices.
func (p *Program) setUp() (removed float64) {
	p.open, p.lines, p.terms = p.open[:0], p.lines[:0], p.terms[:0]
	for v, status := range p.status {
		switch status {
		case ground.Included:
			p.Kept[v] = 1
		case ground.Absent:
			p.Kept[v] = 0
			removed += float64(p.weight[v])
		default:
			p.open = append(p.open, int32(v))
			p.cells[v] = cell{uncut: p.Kept[v] + stepSize*float64(p.weight[v]), kept: p.Kept[v], centre: p.Kept[v]}
		}
	}
	for _, row := range p.Rows {
		p.addLine(row)
	}
	return removed
}

func (p *Program) addLine(row *Row) {
	l, sum := line{row: row, from: len(p.terms), room: float64(row.Limit), multiplier: row.multiplier}, 0.0
	for _, term := range row.Terms {
		times := float64(term.Times)
		switch p.status[term.Vertex] {
		case ground.Included:
			l.room -= times
		case ground.Undecided:
			p.terms = append(p.terms, openTerm{term.Vertex, float32(times)})
			sum += times
			l.squares += times * times
		}
	}
	l.to = len(p.terms)
	if sum <= l.room || sum == 0 {
		p.terms, row.multiplier = p.terms[:l.from], 0
		return
	}
	for _, term := range p.terms[l.from:] {
		p.cells[term.vertex].uncut -= stepSize * l.multiplier * float64(term.times)
	}
	p.lines = append(p.lines, l)
}

// recentre moves the centre to the fractions, and returns the bound on the undecided vertices.
func (p *Program) recentre() (bound float64) {
	for _, v := range p.open {
		c := &p.cells[v]
		pull := c.uncut - c.centre // stepSize·(weight − load)
		bound += float64(p.weight[v])
		if pull > 0 {
			bound -= pull / stepSize
		}
		c.centre = c.kept
		c.set(c.centre + pull)
	}
	for i := range p.lines {
		bound -= p.lines[i].multiplier * p.lines[i].room
	}
	return bound
}

// iterate visits the lines that bind, or all, and returns how many terms it read.
func (p *Program) iterate(all bool) (read int) {
	cells := p.cells
	for i := range p.lines {
		l := &p.lines[i]
		if l.multiplier == 0 && !all {
			continue
		}
		terms := p.terms[l.from:l.to]
		excess, slope := -l.room, 0.0
		for _, term := range terms {
			c, times := &cells[term.vertex], float64(term.times)
			excess += times * c.kept
			slope += times * times * c.inside
		}
		read += len(terms) + 4
		slope += clippedWeight * (l.squares - slope)
		step := max(excess/(stepSize*slope), -l.multiplier)
		if step == 0 {
			continue
		}
		l.multiplier += step
		for _, term := range terms {
			c := &cells[term.vertex]
			c.set(c.uncut - stepSize*step*float64(term.times))
		}
		read += len(terms)
	}
	return read + 2*len(p.open) + len(p.lines)
}
