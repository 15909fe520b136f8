package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var convertCommand = command{
	name: "convert", arguments: "[INPUT]", summary: "write an input in another format",
	about: "Writes the input in another format, and warns of whatever that format cannot hold.",
	examples: `
nestpoint convert query.hg --to hif
nestpoint convert query.hg --dual -o dual.hgr.gz
nestpoint convert query.hg --incidence --to graph6
nestpoint convert query.hg --sort --to matrix
nestpoint convert graph.g6 --neighborhoods | nestpoint check`,
	rewrites: true,
	groups: []flagGroup{
		{"What to write", "neighborhoods dual sort incidence"},
		{"Output", "output to"},
	},
	define: func(fs *pflag.FlagSet) action {
		to := toFlag(fs, "by the extension of -o")
		var t transform
		fs.BoolVar(&t.neighborhoods, "neighborhoods", false,
			"write a graph's closed neighbourhoods, which are β-acyclic exactly when it is strongly chordal; "+
				"the default format is then hyperbench")
		fs.BoolVar(&t.sort, "sort", false,
			"put vertices and edges in doubly lexical order, in which the matrix of a β-acyclic input has no Γ")
		fs.BoolVar(&t.incidence, "incidence", false,
			"write the incidence graph, with a vertex for each vertex and each edge")
		fs.BoolVar(&t.dual, "dual", false, "swap vertices and edges")
		path := outputFlag(fs, "the result")
		inputs := defineInputFlags(fs)
		return func(s *session, args []string) error {
			target := cmp.Or(format.Format(*to), format.ByExtension(*path))
			switch extension := strings.TrimPrefix(textio.Extension(*path), "."); {
			case target != "":
			case pictureKinds[extension] != nil:
				return usagef("convert writes no pictures; \"nestpoint draw\" makes .%s files", extension)
			case extension != "":
				return usagef("the extension .%s names no format; name one with --to", extension)
			case t.neighborhoods && !t.incidence:
				target = format.HyperBench
			default:
				return usagef("name the format with --to, or with the extension of -o")
			}
			src, err := inputs.oneSource(s, args)
			if err != nil {
				return err
			}
			return s.convert(inputs.read(s, src), *path, target, t)
		}
	},
}

// convert writes the inputs of one source. It starts the output only when it has the
// first, whose kind decides whether its file may be rewritten.
func (s *session) convert(
	inputs iter.Seq2[*report.Input, error], path string, target format.Format, t transform,
) error {
	next, stop := iter.Pull2(inputs)
	defer stop()
	in, err, more := next()
	if more && err == nil {
		err = s.allowRewrite(in)
	}
	if err != nil {
		return err
	}
	return s.writeTo(path, func(w io.Writer) error {
		var lost []string
		for written := 0; more; written++ {
			if err != nil {
				return err
			}
			if target != format.Graph6 && target != format.Sparse6 && (written > 0 || in.Line > 0) {
				advice := ""
				if t.neighborhoods {
					advice = "; to check a stream of graphs, add --incidence --to graph6"
				}
				return fmt.Errorf("%s holds more than one input, and a %s file only one%s",
					textio.Label(in.Source.Name), target, advice)
			}
			d, failure := t.apply(*in.Document)
			if failure != nil {
				return fmt.Errorf("%s: %w", in.Label(), failure)
			}
			dropped, failure := format.Write(w, d, target)
			if failure != nil {
				return failure
			}
			lost = append(lost,
				slices.DeleteFunc(dropped, func(what string) bool { return slices.Contains(lost, what) })...)
			in, err, more = next()
		}
		s.warnOfLoss(target, lost)
		return nil
	})
}

func toFlag(fs *pflag.FlagSet, byDefault string) *string {
	writable := slices.DeleteFunc(format.Formats(), func(f format.Format) bool { return !f.Writable() })
	return choiceFlag(fs, "to", "", "write this `FORMAT` (default: "+byDefault+")", writable...)
}

// A transform is what convert does to each input, in the order of these fields.
type transform struct{ neighborhoods, dual, sort, incidence bool }

func (t transform) apply(d format.Document) (*format.Document, error) {
	g, h, asGraph := d.Graph, d.Hypergraph, t.incidence
	switch {
	case g == nil && t.neighborhoods:
		return nil, errors.New("--neighborhoods takes a graph, but this was read as a hypergraph; " +
			"use --format edgelist if each line is an edge of a graph")
	case g == nil:
	case t.neighborhoods:
		h = g.ClosedNeighborhoods()
	case t.dual || t.incidence:
		h = g.EdgeHypergraph()
	case t.sort: // a Γ of the adjacency matrix lies in the block between the two sides, or in its mirror image
		second, ok := g.Sides()
		if !ok {
			return nil, errors.New("--sort orders the two sides of a graph, but this one is not bipartite; " +
				"add --neighborhoods, or --as hypergraph to sort its vertices and edges")
		}
		h, _ = g.Hypergraph(func(v int32) bool { return second[v] }) // no edge lies within a side
		asGraph = true
	default:
		return &d, nil
	}
	if t.dual {
		h = h.Dual()
	}
	if t.sort {
		h, d.Ordered = belim.Sort(h), true
	}
	d.Hypergraph, d.Graph = h, nil
	if asGraph {
		d.Hypergraph, d.Graph = nil, incidence.Of(h)
	}
	return &d, nil
}

// writeDocument writes d and warns of what the format cannot hold. With no format
// it goes by the extension, and else takes one that keeps the names.
func (s *session) writeDocument(path string, d *format.Document, f format.Format) error {
	return s.writeTo(path, func(w io.Writer) error {
		switch byName := format.ByExtension(path); {
		case f != "":
		case d.Graph == nil:
			f = cmp.Or(byName, format.HyperBench)
		case byName != "" && byName != format.List:
			f = byName
		default: // without the declaration, an edge list would be read back as a hypergraph
			f = format.EdgeList
			fmt.Fprintln(w, textio.Declaration+string(f))
		}
		lost, err := format.Write(w, d, f)
		s.warnOfLoss(f, lost)
		return err
	})
}

func (s *session) warnOfLoss(f format.Format, lost []string) {
	if len(lost) > 0 {
		s.say(fmt.Sprintf("nestpoint: warning: the %s output leaves out %s", f, strings.Join(lost, "; ")))
	}
}
