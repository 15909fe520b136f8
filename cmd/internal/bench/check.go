package main

import "path/filepath"

type shape struct{ name, small, large string }

// shapes have 10⁶ and 10⁷ incidences.
var shapes = []shape{
	{"tree", "tree 5e5", "tree 5e6"},
	{"intervals", "interval 1e5 1e5 19", "interval 1e6 1e6 19"},
	{"dense chain", "chain 1414", "chain 4472"},
	{"hub", "hub 333333", "hub 3333333"},
	{"one cycle", "cycle 5e5", "cycle 5e6"},
}

func (b *bench) check() {
	b.header("shape", "`check`, 10⁶", "10⁷", "growth", "memory", "`verify`, 10⁶", "10⁷", "growth", "memory")
	for _, shape := range shapes {
		small := b.generate("small.hg", shape.small+" --shuffle")
		large := b.generate("large.hg", shape.large+" --shuffle")
		smallProof, largeProof := filepath.Join(b.dir, "small.json"), filepath.Join(b.dir, "large.json")
		s := b.sideBySide(
			b.nestpoint("check --json", small, ">", smallProof), b.nestpoint("check --json", large, ">", largeProof),
			b.nestpoint("verify", small, smallProof), b.nestpoint("verify", large, largeProof))
		b.require(s[2].status == 0 && s[3].status == 0, "a certificate was rejected for "+shape.name)
		b.row(shape.name, s[0].time(), s[1].time(), ratio(s[1], s[0]), s[1].memory(), s[2].time(), s[3].time(),
			ratio(s[3], s[2]), s[3].memory())
	}
}
