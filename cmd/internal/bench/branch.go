package main

import (
	"fmt"
	"slices"
)

func (b *bench) branch() {
	backtrack := b.compile("backtrack")
	b.header("graph", "backtracking in C", "`--engine branch`", "faster")
	for _, g := range baselineGraphs() {
		s := b.sideBySide([]string{backtrack, "<", g.path},
			b.nestpoint("enumerate --engine branch --discard --jobs 1", g.path))
		b.require(s[0].output == s[1].output, "the counts differ on "+g.name)
		b.row(g.name, s[0].time(), s[1].time(), ratio(s[0], s[1]))
	}
}

func (b *bench) shards() {
	b.header("graph", "engine", "by time", "by solutions")
	for _, g := range baselineGraphs() {
		for _, engine := range []string{"ecb", "branch"} {
			var commands [][]string
			for i := range 16 {
				words := fmt.Sprintf("enumerate --discard --jobs 1 --engine %s --shard %d/16", engine, i)
				commands = append(commands, b.nestpoint(words, g.path))
			}
			var times, solutions []float64
			for _, s := range b.sideBySide(commands...) {
				times, solutions = append(times, s.seconds), append(solutions, s.number())
			}
			b.row(g.name, engine, overMean(times), overMean(solutions))
		}
	}
}

func overMean(values []float64) string {
	sum := 0.0
	for _, x := range values {
		sum += x
	}
	return fmt.Sprintf("%.2f×", slices.Max(values)*float64(len(values))/sum)
}
