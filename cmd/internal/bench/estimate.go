package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
)

// estimate runs count --estimate on the hard hypergraphs. It measures the width of the intervals on those of up to
// 500 edges, and their coverage on those with a known count.
func (b *bench) estimate() {
	rows := b.hardRows()
	b.header("run", "inputs", "exact", "`high` within 2× `low`", "median ratio", "widest",
		"intervals with the known count")
	// So little memory stops the exact methods on all but the narrowest inputs.
	for _, flags := range []string{"--timeout 0.2s --max-memory 64K", "--timeout 10s"} {
		var t estimates
		for seed, cells := range rows {
			if edges, _ := strconv.Atoi(cells[1]); edges <= 500 {
				words := fmt.Sprintf("count --estimate --json --seed %d %s", seed, flags)
				s := b.once(b.nestpoint(words, public("data/"+cells[0]))...)
				b.require(t.add(s.output, cells[2]), "no estimate for "+cells[0])
			}
		}
		slices.Sort(t.ratios)
		n := len(t.ratios)
		covered := "none was needed"
		if t.known > 0 {
			covered = fmt.Sprintf("%d of %d", t.covered, t.known)
		}
		b.row("`"+flags+"`", strconv.Itoa(n), strconv.Itoa(t.exact), strconv.Itoa(t.narrow),
			fmt.Sprintf("%.2f×", t.ratios[n/2]), fmt.Sprintf("%.3g×", t.ratios[n-1]), covered)
	}
}

// estimates sums up answers. Those that are exact have no interval that could cover a count.
type estimates struct {
	ratios                        []float64
	exact, narrow, known, covered int
}

// add reports whether the output is an estimate. The count may be empty.
func (t *estimates) add(output, count string) bool {
	var answer struct {
		Low, High *big.Float
		Exact     bool
	}
	if json.Unmarshal([]byte(output), &answer) != nil || answer.Low == nil || answer.High == nil {
		return false
	}
	ratio, _ := new(big.Float).Quo(answer.High, answer.Low).Float64()
	t.ratios = append(t.ratios, ratio)
	if ratio <= 2 {
		t.narrow++
	}
	known, isKnown := new(big.Float).SetString(count)
	switch {
	case answer.Exact:
		t.exact++
	case isKnown:
		t.known++
		if answer.Low.Cmp(known) <= 0 && known.Cmp(answer.High) <= 0 {
			t.covered++
		}
	}
	return true
}
