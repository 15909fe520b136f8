package report

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"os"
	"strconv"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/ecb/branch"
)

type estimated struct {
	jsonHead
	figures
	BySize []figures `json:"by_size,omitempty"`
}

// figures is an estimate in the digits that its interval supports.
type figures struct {
	Estimate string `json:"estimate"`
	Low      string `json:"low"`
	High     string `json:"high"`
	Exact    bool   `json:"exact"`

	vague bool // whether the interval is too wide for the estimate to mean anything
}

// Estimate prints an estimate, or those of each size. ctx limits the time for writing out exact counts.
func (p Printer) Estimate(
	ctx context.Context, in *Input, bySize bool, total branch.Estimate, sizes []branch.Estimate,
) error {
	all := allFigures(ctx, append(sizes, total))
	result := estimated{jsonHead: headOf(in), figures: all[len(sizes)], BySize: all[:len(sizes)]}
	switch {
	case p.JSON:
		return writeJSON(p.W, result)
	case !bySize:
		fmt.Fprintln(p.W, result.sentence())
	case process.IsTerminal(os.Stdout):
		writeEstimateBars(p.W, sizes, result)
	default:
		for size, n := range result.BySize {
			fmt.Fprintf(p.W, "%d\t%s\t%s\t%s\n", size, n.Estimate, n.Low, n.High)
		}
	}
	return nil
}

func writeEstimateBars(w io.Writer, sizes []branch.Estimate, result estimated) {
	var values []*big.Float
	heading := figures{Estimate: "solutions", Low: "low", High: "high"}
	width := len(heading.Estimate)
	for size, n := range result.BySize {
		values = append(values, sizes[size].Value)
		width = max(width, len(n.Estimate), len(n.Low), len(n.High))
	}
	row := func(size string, n figures, bar string) {
		fmt.Fprintf(w, "%5s  %*s", size, width, n.Estimate)
		if !result.Exact {
			fmt.Fprintf(w, "  %*s  %*s", width, n.Low, width, n.High)
		}
		fmt.Fprintf(w, "  %s\n", bar)
	}
	row("size", heading, "")
	for size, bar := range bars(values, 30) {
		row(strconv.Itoa(size), result.BySize[size], bar)
	}
	fmt.Fprintf(w, "%5s  %s\n", "all", result.sentence())
}

func (f figures) sentence() string {
	switch {
	case f.Exact:
		return f.Estimate + " (exact)"
	case f.vague:
		return fmt.Sprintf("between %s and %s (95%% interval; a longer --timeout may narrow it)", f.Low, f.High)
	}
	return fmt.Sprintf("about %s (95%% interval %s to %s)", f.Estimate, f.Low, f.High)
}

// allFigures writes estimates that are all exact, or none. Exact ones keep every digit, if there is time for that.
func allFigures(ctx context.Context, estimates []branch.Estimate) (all []figures) {
	var counts []*big.Int
	for _, e := range estimates {
		all = append(all, figuresOf(e))
		if e.Exact {
			n, _ := e.Value.Int(nil)
			counts = append(counts, n)
		}
	}
	// Out of time there are no digits, and the rounded figures stand.
	digits, _ := process.InTime(ctx, DecimalsGrace, func() ([]string, error) { return Decimals(counts), nil })
	for i, n := range digits {
		all[i] = figures{Estimate: n, Low: n, High: n, Exact: true}
	}
	return all
}

// figuresOf keeps the digits down to the place that is at most a quarter of the interval, and rounds that outwards.
func figuresOf(e branch.Estimate) figures {
	const maxDigits, vagueDecades = 6, 2
	value, low, high := log10(e.Value), log10(e.Low), log10(e.High)
	digits := maxDigits
	if low < high {
		place := math.Floor(high + math.Log10((1-math.Pow(10, low-high))/4))
		digits = int(min(max(math.Floor(value)-place+1, 1), maxDigits))
	}
	// A logarithm is slightly off, which must not cost a whole number its last digit.
	const epsilon = 1e-7
	down := func(x float64) float64 { return math.Floor(x + epsilon) }
	up := func(x float64) float64 { return math.Ceil(x - epsilon) }
	return figures{
		Estimate: rounded(value, digits, math.Round), Low: rounded(low, digits, down), High: rounded(high, digits, up),
		vague: high-low > vagueDecades,
	}
}

// Decades returns the width of an estimate's interval, in powers of ten.
func Decades(e branch.Estimate) float64 { return log10(e.High) - log10(e.Low) }

// log10 is minus infinity for zero.
func log10(x *big.Float) float64 {
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(m) + float64(exponent)*math.Log10(2)
}

// rounded writes the whole number that has the given logarithm in so many digits: 2.4e36, or 24 if those are all.
func rounded(log float64, digits int, round func(float64) float64) string {
	if log < float64(digits) {
		return strconv.Itoa(int(round(math.Pow(10, log))))
	}
	dropped := math.Floor(log) + 1 - float64(digits)
	kept := strconv.Itoa(int(round(math.Pow(10, log-dropped))))
	exponent := int(dropped) + len(kept) - 1 // rounding up may have added a digit
	if digits == 1 {
		return fmt.Sprintf("%ce%d", kept[0], exponent)
	}
	return fmt.Sprintf("%c.%se%d", kept[0], kept[1:digits], exponent)
}
