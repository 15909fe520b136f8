package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/families"
)

var generateCommand = command{
	name: "generate", arguments: "FAMILY NUMBER…", summary: "make seeded test inputs",
	about: "Writes a graph or hypergraph. The same seed gives the same one. The families:\n\n" + describeFamilies(),
	examples: `
nestpoint generate grid 5 -o grid.edgelist
nestpoint generate interval 1e5 --shuffle --seed 7 | nestpoint check`,
	words: familyNames,
	define: func(fs *pflag.FlagSet) action {
		seed := fs.Uint64("seed", 1, "start the random numbers from `S`")
		shuffle := fs.Bool("shuffle", false, "rename the vertices and reorder the edges at random")
		to := toFlag(fs, "by the extension of -o, else hyperbench or edgelist")
		path := outputFlag(fs, "the result")
		return func(s *session, args []string) error {
			family, parameters, err := parseFamily(args)
			if err != nil {
				return err
			}
			d, err := family.Make(parameters, *seed, *shuffle)
			if err != nil {
				return usageError{err}
			}
			return s.writeDocument(*path, d, format.Format(*to))
		}
	},
}

func describeFamilies() string {
	var b strings.Builder
	for _, f := range families.All {
		usage := f.Name
		for _, p := range f.Parameters {
			if p.Default == nil {
				usage += " " + p.Name
			} else {
				usage += " [" + p.Name + "]"
			}
		}
		fmt.Fprintf(&b, "  %-42s %s\n", usage, f.About)
	}
	return b.String()
}

func familyNames() []string {
	var known []string
	for _, f := range families.All {
		known = append(known, f.Name)
	}
	return known
}

func parseFamily(args []string) (*families.Family, []int, error) {
	if len(args) == 0 {
		return nil, nil, usagef("name a family: %s", strings.Join(familyNames(), ", "))
	}
	i := slices.Index(familyNames(), args[0])
	if i < 0 {
		return nil, nil, usagef("%q is not a family%s", args[0], suggest(args[0], familyNames()))
	}
	var parameters []int
	for _, arg := range args[1:] {
		for text := range strings.SplitSeq(arg, "x") { // as in "grid 5x5"
			n, err := parseCount(text)
			if err != nil {
				return nil, nil, usagef("%q: %v", arg, err)
			}
			parameters = append(parameters, n)
		}
	}
	return &families.All[i], parameters, nil
}
