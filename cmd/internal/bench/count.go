package main

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/internal/english"
)

func (b *bench) count() {
	b.counts("count", []input{
		{"karate club", public("data/graphs/edgelist/karate_club.edgelist")},
		{"Davis", public("data/graphs/edgelist/davis_southern_women.edgelist")},
		{"Les Misérables", public("data/graphs/edgelist/les_miserables.edgelist")},
		{"dolphins", public("data/graphs/mtx/soc-dolphins.mtx")},
		{"7×7 grid", b.generate("7.edgelist", "grid 7")},
		{"8×8 grid", b.generate("8.edgelist", "grid 8")},
		{"9×9 grid", b.generate("9.edgelist", "grid 9")},
		{"10×10 grid", b.generate("10.edgelist", "grid 10")},
		{"one cycle of 200,000 edges", b.generate("cycle.hg", "cycle 200000")},
		{"par8-1-c.cnf", public("data/cnf/dimacs/par8-1-c.cnf")},
		{"random-48-560", b.generate("48.edgelist", "random-graph 48 560")},
		{"crown graph of 32 vertices", b.crown(16)},
	})
}

func (b *bench) counts(command string, inputs []input) {
	b.header("input", "solutions", "time", "memory")
	for _, in := range present(inputs) {
		s := b.sideBySide(b.nestpoint(command, in.path))[0]
		b.row(in.name, shortCount(s.output), s.time(), s.memory())
	}
}

// crown writes a complete bipartite graph less a perfect matching, and returns its path.
func (b *bench) crown(side int) string {
	var text []byte
	for left := range side {
		for right := range side {
			if left != right {
				text = fmt.Appendf(text, "a%d b%d\n", left, right)
			}
		}
	}
	return b.file("crown.edgelist", text)
}

// tenantRing writes a ring of edges of which most also share two vertices, as the tables of many tenants do.
func (b *bench) tenantRing(edges int) string {
	var text []byte
	for i := range edges {
		if i%7 != 0 {
			text = append(text, "tenant "...)
		}
		if i%5 != 0 {
			text = append(text, "region "...)
		}
		text = fmt.Appendf(text, "x%d x%d\n", i, (i+1)%edges)
	}
	return b.file("ring.list", text)
}

func (b *bench) countConnected() {
	b.counts("count --connected", []input{
		{"dolphins", public("data/graphs/mtx/soc-dolphins.mtx")},
		{"s344, 175 edges", public("data/hyperbench/csp_other/s344.hg")},
		{"8×8 grid", b.generate("8.edgelist", "grid 8")},
		{"10×10 grid", b.generate("10.edgelist", "grid 10")},
		{"ring of 200 edges", b.tenantRing(200)},
		{"random-40-390", public("baseline/random-40-390.edgelist")},
	})
}

func (b *bench) samples() {
	b.header("input", "flags", "time", "memory")
	for _, c := range [][3]string{
		{"8×8 grid", "", b.generate("8.edgelist", "grid 8")},
		{"random-40-390", "", public("baseline/random-40-390.edgelist")},
		{"8×8 grid", "--connected", b.generate("8.edgelist", "grid 8")},
		{"random-40-390", "--connected", public("baseline/random-40-390.edgelist")},
		{"30×30 grid", "--connected --max-size 6", b.generate("30.edgelist", "grid 30")},
	} {
		name, flags, path := c[0], c[1], c[2]
		if isAbsent(path) {
			continue
		}
		s := b.sideBySide(b.nestpoint("enumerate --sample 10000 "+flags, path, ">", os.DevNull))[0]
		if flags != "" {
			flags = "`" + flags + "`"
		}
		b.row(name, flags, s.time(), s.memory())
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
