package cli

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/ecb/branch"
)

var countCommand = command{
	name: "count", arguments: "[INPUT]", summary: "count the acyclic sub-hypergraphs exactly",
	about: `
Prints the exact number of the solutions that enumerate would list, the empty one
included, without listing them. Out of time or memory, it prints no number and
has status 3.`,
	examples: `
nestpoint count schema.sql
nestpoint count network.edgelist --by-size --timeout 5m`,
	define: func(fs *pflag.FlagSet) action {
		bySize := fs.Bool("by-size", false, "print each size and its count, with a bar on a terminal")
		asJSON := fs.Bool("json", false, "print JSON, with the counts as strings")
		f, filters := defineProblemFlags(fs, "", "give up after this `TIME`, such as 30s"), defineFilterFlags(fs)
		f.inputs = defineInputFlags(fs)
		return func(s *session, args []string) error {
			ctx, cancel := s.longWork(*f.timeout)
			defer cancel()
			in, p, options, err := f.load(ctx, s, args)
			if err = cmp.Or(err, filters.apply(fs, &options)); err != nil {
				return err
			}
			s.budgetMemory(options.MaxMemory)
			stop := s.followProgress(&options)
			var counts []*big.Int
			total := new(big.Int)
			if *bySize {
				counts, err = branch.CountBySize(ctx, p, options)
			} else {
				total, err = branch.Count(ctx, p, options)
			}
			if stop(); err != nil {
				return stoppedEarly(err, "before the count was complete")
			}
			result := counted{jsonHead: headOf(in)}
			for _, n := range counts {
				total.Add(total, n)
				result.BySize = append(result.BySize, n.String())
			}
			switch result.Count = total.String(); {
			case *asJSON:
				return writeJSON(s.stdout, result)
			case !*bySize:
				fmt.Fprintln(s.stdout, result.Count)
			case isTerminal(os.Stdout):
				writeBars(s.stdout, counts, result)
			default:
				for size, n := range result.BySize {
					fmt.Fprintf(s.stdout, "%d\t%s\n", size, n)
				}
			}
			return nil
		}
	},
}

// counted has strings for counts, as most readers of JSON would round a number.
type counted struct {
	jsonHead
	Count  string   `json:"count"`
	BySize []string `json:"by_size,omitempty"`
}

func writeBars(w io.Writer, counts []*big.Int, digits counted) {
	const widest = 40
	width := max(len(digits.Count), len("solutions"))
	fmt.Fprintf(w, "%5s  %*s\n", "size", width, "solutions")
	var most *big.Int
	if len(counts) > 0 {
		most = slices.MaxFunc(counts, (*big.Int).Cmp)
	}
	for size, n := range counts {
		scaled := new(big.Int).Mul(n, big.NewInt(8*widest))
		eighths := max(int(scaled.Quo(scaled, most).Int64()), n.Sign())
		bar := strings.Repeat("█", eighths/8) + strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8]))
		fmt.Fprintf(w, "%5d  %*s  %s\n", size, width, digits.BySize[size], bar)
	}
	fmt.Fprintf(w, "%5s  %*s\n", "all", width, digits.Count)
}
