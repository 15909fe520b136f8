package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"sync/atomic"

	"github.com/nestpoint/nestpoint/hypergraph/schema/catalog"
	"github.com/nestpoint/nestpoint/internal/english"
)

// sources returns what the arguments name.
func (f *inputFlags) sources(s *session, args []string) ([]source, error) {
	if len(args) == 0 {
		if isTerminal(os.Stdin) {
			return nil, usagef(`name an input, or "-" to type one`)
		}
		args = []string{"-"}
	}
	if first := slices.Index(args, "-"); first >= 0 && slices.Contains(args[first+1:], "-") {
		return nil, usagef("standard input can be read only once")
	}
	if len(*f.schemas) > 0 {
		var err error
		if f.querySchema, err = f.readSchema(s, s.schemaFiles(*f.schemas)); err != nil {
			return nil, err
		}
		if len(f.querySchema.Tables) == 0 {
			return nil, errors.New("--schema gave no table")
		}
	}
	if *f.merge {
		parts, name := s.schemaFiles(args), catalog.Redact(args[0])
		if len(args) > 1 {
			name += fmt.Sprintf(" and %d more", len(args)-1)
		}
		return []source{{name, parts, "sql (" + english.Plural(len(parts), "file") + ")"}}, nil
	}
	var sources []source
	for _, path := range s.expand(args) {
		switch {
		case isURL(path):
			sources = append(sources, source{catalog.Redact(path), []string{path}, "a live catalog"})
		case *f.format == "" && databaseURL(path) != "":
			sources = append(sources, source{path, []string{path}, "an SQLite database"})
		default:
			sources = append(sources, source{name: path})
		}
	}
	return sources, nil
}

func (f *inputFlags) oneSource(s *session, args []string) (source, error) {
	sources, err := f.sources(s, args)
	if err != nil {
		return source{}, err
	}
	if len(sources) != 1 {
		return source{}, usagef("this command takes one input, not %d; --merge joins SQL files into one schema", len(sources))
	}
	return sources[0], nil
}

// readOne returns the input of a command that takes exactly one.
func (f *inputFlags) readOne(s *session, args []string) (*input, error) {
	src, err := f.oneSource(s, args)
	if err != nil {
		return nil, err
	}
	var only *input
	for in, err := range f.read(s, src) {
		if err != nil {
			return nil, err
		}
		if only != nil {
			return nil, fmt.Errorf("%s holds more than one graph or query, and this command takes one", labelOf(src.name))
		}
		only = in
	}
	if only == nil {
		return nil, fmt.Errorf("%s holds no graph", labelOf(src.name))
	}
	return only, nil
}

// readEach calls use for each input, on several sources at once. A bad one is
// reported and the rest still run. It returns how many were bad.
func (f *inputFlags) readEach(s *session, sources []source, jobs int, use func(*session, *input) error) int {
	var bad atomic.Int64
	s.inOrder(len(sources), jobs, func(s *session, i int) {
		for in, err := range f.read(s, sources[i]) {
			if err == nil {
				err = use(s, in)
			}
			if err != nil {
				bad.Add(1)
				s.report(err)
			}
		}
	})
	return int(bad.Load())
}
