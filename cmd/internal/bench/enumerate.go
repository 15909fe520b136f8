package main

import (
	"fmt"
	"os"

	"github.com/nestpoint/nestpoint/internal/english"
)

func baselineGraphs() (graphs []input) {
	for _, name := range []string{"grid-5x5", "random-30-90", "random-40-390"} {
		graphs = append(graphs, input{name, public("baseline/" + name + ".edgelist")})
	}
	return graphs
}

func (b *bench) generatedGraphs(families ...string) (graphs []input) {
	for _, family := range families {
		graphs = append(graphs, input{"`" + family + "`", b.generate(family+".edgelist", family)})
	}
	return graphs
}

func (b *bench) enumerate() {
	// As dense as the last of the baseline's, and large enough that start-up does not hide the search.
	larger := b.generatedGraphs("random-graph 48 564", "random-graph 54 715", "random-graph 60 885")
	b.graphListings(b.compile("backtrack"), "enumerate", append(baselineGraphs(), larger...))
}

// graphListings holds a command against a baseline.
func (b *bench) graphListings(baseline, command string, graphs []input) {
	b.header("graph", "solutions", "backtracking in C", "`--discard`", "faster", "`--jobs 2` faster", "as text, slower")
	for _, g := range graphs {
		s := b.sideBySide(
			[]string{baseline, "<", g.path},
			b.nestpoint(command+" --discard --jobs 1", g.path),
			b.nestpoint(command+" --discard --jobs 2", g.path),
			b.nestpoint(command+" --jobs 1", g.path, ">", os.DevNull))
		b.require(s[0].output == s[1].output && s[0].output == s[2].output, "the counts differ on "+g.name)
		b.row(g.name, english.Thousands(s[0].output), s[0].time(), s[1].time(), ratio(s[0], s[1]), ratio(s[1], s[2]),
			ratio(s[3], s[1]))
	}
}

// growth times the first solutions of larger and larger graphs. Loading and
// ordering are what a run of one solution takes, and are subtracted.
func (b *bench) growth() {
	b.header("graph", "loading", "per solution, first 10⁷", "first 10⁸", "memory")
	for _, family := range []string{
		"regular 64", "regular 65", "regular 1e4", "regular 1e6",
		"random-graph 64 1000", "random-graph 65 1032", "random-graph 100 2450",
	} {
		path := b.generate("graph.edgelist", family)
		run := func(limit string) []string {
			return b.nestpoint("enumerate --discard --jobs 1 --limit "+limit, path)
		}
		s := b.sideBySide(run("1"), run("1e7"), run("1e8"))
		each := func(i int) string { return fmt.Sprintf("%.0f ns", (s[i].seconds-s[0].seconds)/s[i].number()*1e9) }
		b.row("`"+family+"`", s[0].time(), each(1), each(2), s[1].memory())
	}
}
