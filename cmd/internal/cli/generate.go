package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/generate"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/english"
)

var generateCommand = command{
	name: "generate", arguments: "FAMILY NUMBER…", summary: "make seeded test inputs",
	about: "Writes a graph or hypergraph. The same seed gives the same one. The families:\n\n" + describeFamilies(),
	examples: `
nestpoint generate grid 5 -o grid.edgelist
nestpoint generate interval 1e5 --shuffle --seed 7 | nestpoint check`,
	words: familyNames,
	groups: []flagGroup{
		{"Randomness", "seed shuffle"},
		{"Output", "output to"},
	},
	define: func(fs *pflag.FlagSet) action {
		seed := fs.Uint64("seed", 1, "start the random numbers from `S`")
		shuffle := fs.Bool("shuffle", false, "rename the vertices and reorder the edges at random")
		to := toFlag(fs, "by the extension of -o, else hyperbench or edgelist")
		path := outputFlag(fs, "the result")
		return func(s *session, args []string) error {
			family, sizes, err := parseFamily(args)
			if err != nil {
				return err
			}
			d, err := family.build(sizes, generate.Options{Seed: *seed, Shuffle: *shuffle})
			if err != nil {
				return usageError{err}
			}
			return s.writeDocument(*path, d, format.Format(*to))
		}
	},
}

// family is a function of package generate, as the command line calls it.
type family struct {
	name       string
	parameters []parameter
	about      string
	build      buildFamily
}

// buildFamily takes one size for each parameter.
type buildFamily func(sizes []int, o generate.Options) (*format.Document, error)

type parameter struct {
	name      string
	byDefault int // a size, required or sameAsFirst
}

const required, sameAsFirst = 0, -1

var families = []family{
	{"grid", []parameter{{"ROWS", required}, {"COLUMNS", sameAsFirst}},
		"the grid graph", graphFamily(generate.Grid)},
	{"random-graph", []parameter{{"VERTICES", required}, {"EDGES", required}},
		"a uniformly random graph", graphFamily(generate.RandomGraph)},
	{"regular", []parameter{{"VERTICES", required}, {"DEGREE", 4}},
		"a union of random cycles, of even degree at most DEGREE", graphFamily(generate.Regular)},
	{"random-hypergraph", []parameter{{"VERTICES", required}, {"EDGES", sameAsFirst}, {"SIZE", 3}},
		"edges of SIZE random vertices", sizedFamily(generate.RandomHypergraph)},
	{"interval", []parameter{{"VERTICES", required}, {"EDGES", sameAsFirst}, {"SIZE", 10}},
		"random intervals of up to SIZE vertices; β-acyclic", sizedFamily(generate.Interval)},
	{"chain", []parameter{{"EDGES", required}},
		"edges each within the next; γ-acyclic and dense", edgeFamily(generate.Chain)},
	{"tree", []parameter{{"EDGES", required}},
		"a random tree; Berge-acyclic", edgeFamily(generate.Tree)},
	{"hub", []parameter{{"EDGES", required}},
		"a path, with one more vertex in every edge; β-acyclic", edgeFamily(generate.Hub)},
	{"cycle", []parameter{{"EDGES", required}},
		"one cycle; cyclic from 3 edges on", edgeFamily(generate.Cycle)},
}

func graphFamily(f func(int, int, generate.Options) (*incidence.Graph, error)) buildFamily {
	return func(sizes []int, o generate.Options) (*format.Document, error) {
		g, err := f(sizes[0], sizes[1], o)
		return &format.Document{Graph: g}, err
	}
}

func sizedFamily(f func(int, int, int, generate.Options) (*hypergraph.Hypergraph, error)) buildFamily {
	return func(sizes []int, o generate.Options) (*format.Document, error) {
		h, err := f(sizes[0], sizes[1], sizes[2], o)
		return &format.Document{Hypergraph: h}, err
	}
}

func edgeFamily(f func(int, generate.Options) (*hypergraph.Hypergraph, error)) buildFamily {
	return func(sizes []int, o generate.Options) (*format.Document, error) {
		h, err := f(sizes[0], o)
		return &format.Document{Hypergraph: h}, err
	}
}

func describeFamilies() string {
	var b strings.Builder
	for _, f := range families {
		usage := f.name
		for _, p := range f.parameters {
			if p.byDefault == required {
				usage += " " + p.name
			} else {
				usage += " [" + p.name + "]"
			}
		}
		fmt.Fprintf(&b, "  %-42s %s\n", usage, f.about)
	}
	return b.String()
}

func familyNames() []string {
	var known []string
	for _, f := range families {
		known = append(known, f.name)
	}
	return known
}

// parseFamily returns the family that args name, and a size for each of its parameters.
func parseFamily(args []string) (*family, []int, error) {
	if len(args) == 0 {
		return nil, nil, usagef("name a family: %s", strings.Join(familyNames(), ", "))
	}
	i := slices.Index(familyNames(), args[0])
	if i < 0 {
		return nil, nil, usagef("%q is not a family%s", args[0], suggest(args[0], familyNames()))
	}
	var sizes []int
	for _, arg := range args[1:] {
		for text := range strings.SplitSeq(arg, "x") { // as in "grid 5x5"
			n, err := parseCount(text)
			if err != nil {
				return nil, nil, usagef("%q: %v", arg, err)
			}
			sizes = append(sizes, n)
		}
	}
	f := &families[i]
	if len(sizes) > len(f.parameters) {
		return nil, nil, usagef("%s takes at most %s", f.name, english.Plural(len(f.parameters), "number"))
	}
	for _, p := range f.parameters[len(sizes):] {
		switch p.byDefault {
		case required:
			return nil, nil, usagef("%s needs the number of %s", f.name, p.name)
		case sameAsFirst:
			sizes = append(sizes, sizes[0])
		default:
			sizes = append(sizes, p.byDefault)
		}
	}
	return f, sizes, nil
}
