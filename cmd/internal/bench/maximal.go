package main

import "os"

// maximalWhole lists all maximal solutions of graphs beside backtracking in C.
func (b *bench) maximalWhole() {
	graphs := b.generatedGraphs("grid 6", "random-graph 50 80", "random-graph 40 160", "random-graph 56 770")
	b.graphListings(b.compile("maximal"), "enumerate --maximal", graphs)
}

// maximal times the first maximal solutions of large inputs.
func (b *bench) maximal() {
	b.header("input", "the first", "the first 100", "memory")
	for _, in := range present([]input{
		{"Nonogram-092, 64 edges", public("data/hyperbench/csp_application/Nonogram-092-table.xml.hg")},
		{"chess, 3,196 edges", public("data/lists/fimi/chess.dat")},
		{"ibm01, 14,111 edges", public("data/hmetis/ispd98/ibm01.hgr")},
		{"300×300 grid", b.generate("300.edgelist", "grid 300")},
	}) {
		first := func(limit string) []string {
			return b.nestpoint("enumerate --maximal --jobs 1 --limit "+limit, in.path, ">", os.DevNull)
		}
		s := b.sideBySide(first("1"), first("100"))
		b.row(in.name, s[0].time(), s[1].time(), s[1].memory())
	}
}
