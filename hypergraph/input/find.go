package input

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/english"
)

// Set is what some paths stand for.
type Set struct {
	// Sources are in the order of the paths.
	Sources []*Source

	// Errors name the folders that could not be listed, or hold no input.
	Errors []*Error

	// Warnings are those on [Options.Schema]. Each query has them too.
	Warnings []*format.Error

	// Notes tell of the files in folders that were passed over.
	Notes []string
}

// Find returns the sources at the paths, which are as for [Read]. A folder stands
// for the files below it in natural order, without hidden files, read-me files,
// licences and the like. Find reads [Options.Schema], and no source.
//
// After an error the set has no source, but keeps its warnings and notes.
func Find(ctx context.Context, options Options, paths ...string) (*Set, error) {
	if options.Stdin == nil {
		options.Stdin = os.Stdin
	}
	f := &finder{Set: new(Set), reader: &reader{Options: options}}
	err := f.find(ctx, paths)
	if ctx.Err() != nil {
		f.Sources, err = nil, ctx.Err()
	}
	return f.Set, err
}

// finder fills a set, and the reader that its sources share.
type finder struct {
	*Set
	reader *reader
}

func (f *finder) find(ctx context.Context, paths []string) error {
	if len(paths) == 0 {
		return errors.New("no path was given")
	}
	if b := f.reader.Blocks; b != "" && b != query.Merged && b != query.Apart {
		return fmt.Errorf("`Options.Blocks` is %q, and must be %q or %q", b, query.Merged, query.Apart)
	}
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return errors.New("standard input can be read only once")
	}
	if len(f.reader.Schema) > 0 {
		if err := f.readQuerySchema(ctx); err != nil {
			return err
		}
	}
	if f.reader.Merge {
		f.Sources = []*Source{f.merged(ctx, paths)}
	} else {
		f.addEach(ctx, paths)
	}
	return nil
}

func (f *finder) readQuerySchema(ctx context.Context) error {
	source := f.merged(ctx, f.reader.Schema)
	tables, warnings, err := source.readTables(ctx, func(format.Format) {})
	f.Warnings = warnings
	if err != nil {
		return err
	}
	if len(tables.Tables) == 0 {
		return errors.New("`Options.Schema` gave no table")
	}
	f.reader.forQueries = querySchema{tables, warnings, source.parts}
	return nil
}

// addEach makes a source of each file, stream and database.
func (f *finder) addEach(ctx context.Context, paths []string) {
	var skipped []string
	for _, path := range paths {
		at := identify(path)
		if at.is != folder {
			f.add(at)
			continue
		}
		below := walk(ctx, path)
		below.skipped = append(below.skipped, f.addFolder(below.files)...)
		f.Errors, skipped = append(f.Errors, below.failures...), append(skipped, below.skipped...)
	}
	f.noteSkipped(skipped)
}

func (f *finder) add(at location) {
	s := &Source{Name: dburl.Shown(at.path), parts: []location{at}, reader: f.reader}
	switch {
	case at.is == databaseURL:
		s.schemaReading = "a live catalog"
	case at.is == sqliteFile && f.reader.Format == "":
		s.schemaReading = "an SQLite database"
	}
	f.Sources = append(f.Sources, s)
}

// merged makes one source of all the paths, with each folder's SQL in version order.
func (f *finder) merged(ctx context.Context, paths []string) *Source {
	s := &Source{reader: f.reader}
	for _, path := range paths {
		at := identify(path)
		if at.is != folder {
			s.parts = append(s.parts, at)
			continue
		}
		below := walk(ctx, path)
		files, err := orderMigrations(path, f.mergedFiles(below.files))
		s.refusal = errors.Join(s.refusal, err)
		for _, file := range files {
			s.parts = append(s.parts, identify(file))
		}
		for _, failure := range below.failures {
			s.warnings = append(s.warnings, asWarning(failure))
		}
		f.noteSkipped(below.skipped)
	}
	s.Name = dburl.Shown(paths[0])
	if len(paths) > 1 {
		s.Name += fmt.Sprintf(" and %d more", len(paths)-1)
	}
	s.schemaReading = countedReading(SQL, len(s.parts))
	return s
}

// asWarning is for a folder that adds nothing to a schema, whose other parts are still read.
func asWarning(failure *Error) *format.Error {
	cause := failure.Err
	if e, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = e.Err
	}
	return &format.Error{Name: failure.Name, Cause: cause.Error()}
}

func (f *finder) noteSkipped(files []string) {
	if len(files) > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf("passed over %s that by name or kind cannot be input, such as %s",
			english.Plural(len(files), "file"), files[0]))
	}
}
