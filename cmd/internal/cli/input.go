package cli

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/schema"

	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// input is one hypergraph or graph, and where it came from.
type input struct {
	*format.Document
	name        string // for results and messages
	*relational        // nil unless it is a schema or a query
	reading     string // how it was read, such as "hyperbench (gzip)"
}

// label returns the name as it is shown to a person.
func (in *input) label() string { return labelOf(in.name) }

func labelOf(name string) string {
	if name == "-" || strings.HasPrefix(name, "-:") {
		return stdinName + name[1:]
	}
	return names.Printable(name)
}

const stdinName = "<stdin>"

func (in *input) sizes() (vertices, edges int32) {
	if in.Graph != nil {
		return in.Graph.NumVertices(), in.Graph.NumEdges()
	}
	return in.Hypergraph.NumVertices(), in.Hypergraph.NumEdges()
}

// summary says how the input was read and what was found.
func (in *input) summary() string {
	kind := "hypergraph"
	n, m := in.sizes()
	switch {
	case in.Graph != nil:
		kind = "graph"
	case in.relational == nil:
	case in.joinOn == "":
		return fmt.Sprintf("read as %s: a query of %s", in.reading, english.Plural(m, "table occurrence"))
	case in.joinOn == schema.Keys:
		return fmt.Sprintf("read as %s: a schema of %s, joined on foreign keys", in.reading, english.Plural(m, "table"))
	default:
		return fmt.Sprintf("read as %s: a schema of %s, joined on column names", in.reading, english.Plural(m, "table"))
	}
	return fmt.Sprintf("read as %s: a %s of %s and %s", in.reading, kind, english.Plural(n, "vertex"), english.Plural(m, "edge"))
}

// inputFlags are the flags of every command that reads.
type inputFlags struct {
	sqlFlags
	format, as         *string
	maxBytes           *int64
	maxItems, maxDepth *int

	// takeGraph6, if set, may consume lines from the start of a graph6 text, and
	// returns how many.
	takeGraph6 func(*session, *textio.Reader) int
}

func defineInputFlags(fs *pflag.FlagSet) *inputFlags {
	return &inputFlags{
		format:   choiceFlag(fs, "format", "", "read the input as this `FORMAT`, whatever it looks like", append(format.Formats(), sqlFormat)...),
		as:       choiceFlag(fs, "as", "", "read a graph's edges, or a matrix's rows, as this `KIND`", "hypergraph"),
		sqlFlags: defineSQLFlags(fs),
		maxBytes: parsedFlag(fs, "max-bytes", "16G", "refuse an input above this `SIZE` after decompression", parseBytes),
		maxItems: parsedFlag(fs, "max-items", "5e7", "refuse a header that declares more than `N` vertices or edges", parseCount),
		maxDepth: parsedFlag(fs, "max-depth", "200", "refuse brackets nested more than `N` deep", parseCount),
	}
}

func (f *inputFlags) options() format.Options {
	return format.Options{
		Format: format.Format(*f.format), AsHypergraph: *f.as != "",
		MaxBytes: *f.maxBytes, MaxItems: *f.maxItems, MaxDepth: min(*f.maxDepth, 100_000),
	}
}

// open opens a file, or standard input for "-", and returns its name for errors.
func (s *session) open(path string) (r io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(flushBeforeRead{s}), stdinName, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, "", err
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		f.Close()
		return nil, "", fmt.Errorf("%s is a folder; name a file in it", path)
	}
	return f, path, nil
}

// flushBeforeRead reads standard input. It first passes on the results so far,
// so that the command can sit in a pipe.
type flushBeforeRead struct{ s *session }

func (r flushBeforeRead) Read(p []byte) (int, error) {
	r.s.stdout.Flush()
	return os.Stdin.Read(p)
}

// withText calls use on the decoded text of a path.
func (f *inputFlags) withText(s *session, path string, use func(text *textio.Reader, name string) error) error {
	file, name, err := s.open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	text := textio.Open(file, *f.maxBytes)
	defer text.Close()
	return use(text, name)
}

// source is a file, "-" for standard input, or a schema from a database or from
// several files.
type source struct {
	name        string // without any password
	schemaParts []string
	reading     string // for those
}

// read yields what one source holds, and shows its warnings.
func (f *inputFlags) read(s *session, src source) iter.Seq2[*input, error] {
	return func(yield func(*input, error) bool) {
		var err error
		if src.reading != "" {
			var tables *schema.Schema
			if tables, err = f.readSchema(s, src.schemaParts); err == nil {
				yield(f.schemaInput(s, tables, src.name, src.reading))
			}
		} else {
			err = f.withText(s, src.name, func(text *textio.Reader, name string) error {
				if *f.format == string(sqlFormat) || *f.format == "" && isSQL(text, name) {
					return f.readSQL(s, text, src.name, name, yield)
				}
				if f.shapesSchema() {
					return errors.New(name + " is not SQL, and --join-on, --table, --exclude-table and --ignore-column are for schemas")
				}
				return f.readDocuments(s, text, src.name, name, yield)
			})
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

func (f *inputFlags) readDocuments(s *session, text *textio.Reader, path, name string, yield func(*input, error) bool) error {
	options, taken := f.options(), 0
	if f.takeGraph6 != nil && (options.Format == "" || options.Format == format.Graph6) {
		if head, _, _ := text.Head(hasLine); isGraph6Text(head) {
			if taken = f.takeGraph6(s, text); taken > 0 {
				options.Format = format.Graph6
			}
		}
	}
	for d, err := range format.Read(text, name, options) {
		if e, ok := errors.AsType[*format.Error](err); ok && e.Line > 0 {
			e.Line += taken
		}
		if err != nil {
			return err
		}
		s.warnAll(d.Warnings)
		in := &input{Document: d, name: path, reading: describeReading(string(d.Format), text)}
		if d.Line > 0 {
			in.name += ":" + strconv.Itoa(d.Line)
		}
		if !yield(in, nil) {
			break
		}
	}
	return nil
}

func describeReading(format string, text *textio.Reader) string {
	if wrapping := strings.Trim(text.Compression+", "+text.Encoding, ", "); wrapping != "" {
		return format + " (" + wrapping + ")"
	}
	return format
}
