package report

import (
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"
	"time"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
)

// Count prints a count, or those of each size. The digits are [Decimals] of the counts, and last of their total.
func (p Printer) Count(in *Input, bySize bool, counts []*big.Int, digits []string) error {
	result := counted{jsonHead: headOf(in), Count: digits[len(counts)], BySize: digits[:len(counts)]}
	switch {
	case p.JSON:
		return writeJSON(p.W, result)
	case !bySize:
		fmt.Fprintln(p.W, result.Count)
	case process.IsTerminal(os.Stdout):
		writeBars(p.W, counts, result)
	default:
		for size, n := range result.BySize {
			fmt.Fprintf(p.W, "%d\t%s\n", size, n)
		}
	}
	return nil
}

// DecimalsGrace is how long after a timeout it is worth waiting for [Decimals], so that a short count is not lost.
const DecimalsGrace = 100 * time.Millisecond

// Decimals writes numbers out, which for long ones can take far longer than counting did.
func Decimals(numbers []*big.Int) (digits []string) {
	for _, n := range numbers {
		digits = append(digits, n.String())
	}
	return digits
}

// counted has strings for counts, as most readers of JSON would round a number.
type counted struct {
	jsonHead
	Count  string   `json:"count"`
	BySize []string `json:"by_size,omitempty"`
}

func writeBars(w io.Writer, counts []*big.Int, digits counted) {
	width := max(len(digits.Count), len("solutions"))
	fmt.Fprintf(w, "%5s  %*s\n", "size", width, "solutions")
	var lengths []*big.Float
	for _, n := range counts {
		lengths = append(lengths, new(big.Float).SetInt(n))
	}
	for size, bar := range bars(lengths, 40) {
		fmt.Fprintf(w, "%5d  %*s  %s\n", size, width, digits.BySize[size], bar)
	}
	fmt.Fprintf(w, "%5s  %*s\n", "all", width, digits.Count)
}

// bars draws counts to scale, the largest so many columns wide. Only zero has no bar.
func bars(counts []*big.Float, widest int) (drawn []string) {
	largest := big.NewFloat(1)
	for _, n := range counts {
		if n.Cmp(largest) > 0 {
			largest = n
		}
	}
	for _, n := range counts {
		share, _ := new(big.Float).Quo(n, largest).Float64()
		eighths := max(int(share*float64(8*widest)), n.Sign())
		drawn = append(drawn, strings.Repeat("█", eighths/8)+strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8])))
	}
	return drawn
}
