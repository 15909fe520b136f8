package main

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/internal/english"
)

func (b *bench) count() {
	b.header("input", "solutions", "time", "memory")
	for _, c := range [][2]string{
		{"karate club", public("data/graphs/edgelist/karate_club.edgelist")},
		{"Davis", public("data/graphs/edgelist/davis_southern_women.edgelist")},
		{"Les Misérables", public("data/graphs/edgelist/les_miserables.edgelist")},
		{"dolphins", public("data/graphs/mtx/soc-dolphins.mtx")},
		{"7×7 grid", b.generate("7.edgelist", "grid 7")},
		{"8×8 grid", b.generate("8.edgelist", "grid 8")},
		{"9×9 grid", b.generate("9.edgelist", "grid 9")},
		{"10×10 grid", b.generate("10.edgelist", "grid 10")},
		{"one cycle of 200,000 edges", b.generate("cycle.hg", "cycle 200000")},
	} {
		if c[1] != "" {
			s := b.sideBySide(b.nestpoint("count", c[1]))[0]
			b.row(c[0], shortCount(s.output), s.time(), s.memory())
		}
	}
}

// shortCount cuts a count that is too long for a table to its first digits.
func shortCount(digits string) string {
	if len(digits) <= 20 {
		return english.Thousands(digits)
	}
	return fmt.Sprintf("%s.%s…e%d", digits[:1], digits[1:6], len(digits)-1)
}

// countHard runs count on the hard hypergraphs, and holds it against the counts that are known.
func (b *bench) countHard() {
	var known, others [][]string
	for _, cells := range b.hardRows() {
		if cells[2] != "" {
			known = append(known, cells)
		} else {
			others = append(others, cells)
		}
	}
	if len(known) == 0 {
		return
	}
	b.header("hypergraphs", "inputs", "`--timeout`", "counted", "median time of those", "slowest")
	b.countRows("with a known count", known, "2s")
	b.countRows("the others", others, "10s")
}

func (b *bench) countRows(name string, rows [][]string, timeout string) {
	var seconds []float64
	for _, cells := range rows {
		s := b.once(b.nestpoint("count --timeout "+timeout, public("data/"+cells[0]))...)
		if s.output != "" {
			b.require(cells[2] == "" || sameCount(s.output, cells[2]), "the count is wrong for "+cells[0])
			seconds = append(seconds, s.seconds)
		}
	}
	median, slowest := "", ""
	if len(seconds) > 0 {
		slices.Sort(seconds)
		median, slowest = sample{seconds: seconds[len(seconds)/2]}.time(), sample{seconds: slices.Max(seconds)}.time()
	}
	b.row(name, strconv.Itoa(len(rows)), timeout, strconv.Itoa(len(seconds)), median, slowest)
}

// sameCount compares a count with a known one, which may be rounded to 14 digits.
func sameCount(digits, known string) bool {
	n, ok := new(big.Int).SetString(digits, 10)
	if ok && strings.Contains(known, "e") {
		return new(big.Float).SetInt(n).Text('e', 13) == known
	}
	return digits == known
}
