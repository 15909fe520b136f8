package format

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/benson"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Options say how to read. The zero value detects the format and has the
// default limits.
type Options struct {
	// Format overrides detection.
	Format Format

	// AsHypergraph reads the edges of a graph, or the rows of a matrix, as the
	// edges of a hypergraph.
	AsHypergraph bool

	// Skip is how many lines to skip first.
	Skip int

	// Columns picks the columns of a table, separated by commas, each by its title or by its number from 1: the two
	// ends for [EdgeList], the vertex and the edge for [Pairs], or any for [List], where "2-" is all from the second
	// on.
	Columns string

	// MaxBytes limits the input after decompression. The default is 16 GiB.
	MaxBytes int64

	// MaxItems limits the vertices, and the edges, that a header may declare,
	// since they take memory however short the file is. The default is 50 million.
	MaxItems int

	// MaxDepth limits the nesting of brackets. The default is 200.
	MaxDepth int

	// Partner is the other file of a [Benson] pair, for [Read] opens no file. The
	// name given to Read says which of the two the input is.
	Partner io.Reader
}

// Read yields the documents of an input as it reads them, and ends after the
// first error. name is used in errors, and its extension helps detection.
func Read(r io.Reader, name string, options Options) iter.Seq2[*Document, error] {
	const longBatch = 1 << 16
	return read(r, name, options, longBatch)
}

func read(r io.Reader, name string, options Options, longBatch int) iter.Seq2[*Document, error] {
	return func(yield func(*Document, error) bool) {
		options.MaxItems = min(cmp.Or(options.MaxItems, 50_000_000), maxIncidences)
		options.MaxDepth = cmp.Or(options.MaxDepth, textio.DefaultMaxDepth)
		p := &parser{name: name, options: options, in: textio.Open(r, options.MaxBytes), yield: yield}
		p.longBatch, p.startsComment = longBatch, startsWithHash
		defer p.in.Close()
		if err := p.run(); err != nil {
			yield(nil, err)
		}
	}
}

// ReadFile reads the one hypergraph in a file. The edges of a graph are read as
// those of a hypergraph. Use [Read] to see warnings or set options. SQL and SQLite
// files are an error; package input reads those.
func ReadFile(path string) (*hypergraph.Hypergraph, error) {
	d, err := readOne(path, Options{AsHypergraph: true})
	if err != nil {
		return nil, err
	}
	return d.Hypergraph, nil
}

// ReadGraphFile reads the one graph in a file. Use [Read] to see warnings or
// set options.
func ReadGraphFile(path string) (*incidence.Graph, error) {
	d, err := readOne(path, Options{})
	if err != nil {
		return nil, err
	}
	if d.Graph == nil {
		return nil, &Error{Name: path, Cause: fmt.Sprintf("read as %s, this is a hypergraph and not a graph", d.Format)}
	}
	return d.Graph, nil
}

func readOne(path string, options Options) (*Document, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	partner, err := benson.OpenPartner(path)
	if err != nil {
		return nil, err
	}
	if partner != nil {
		defer partner.Close()
		options.Partner = partner
	}
	var only *Document
	for d, err := range Read(f, path, options) {
		if err != nil {
			return nil, err
		}
		if only != nil {
			return nil, &Error{Name: path, Cause: "the file holds more than one graph"}
		}
		only = d
	}
	if only == nil {
		return nil, &Error{Name: path, Cause: "the file holds no graph"}
	}
	return only, nil
}
