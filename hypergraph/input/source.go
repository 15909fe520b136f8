package input

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/benson"
	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/workload"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Source is what is read in one go: a file, a stream, a database, or all the parts
// of a merged schema. It holds one input, or many graphs or queries. Sources come
// from [Find], and several may be read at once.
type Source struct {
	// Name is the path as it was given, without any password.
	Name string

	parts         []location
	schemaReading string          // its Input.Reading if it can only be a schema, and else ""
	warnings      []*format.Error // from finding the parts
	refusal       error           // why the parts make no one schema
	reader        *reader
}

// reader is what the sources of a set share. It does not change once they are found.
type reader struct {
	Options
	forQueries querySchema
}

// Files returns the paths of the files that the source is read from, and then those
// of [Options.Schema]. A stream or a database URL is not among them.
func (s *Source) Files() (paths []string) {
	if s.reader == nil {
		return nil
	}
	for _, at := range slices.Concat(s.parts, s.reader.forQueries.parts) {
		if at.is == textFile || at.is == sqliteFile {
			paths = append(paths, at.path)
			if partner, exists := benson.Partner(at.path); exists {
				paths = append(paths, partner)
			}
		}
	}
	return paths
}

// Read yields the inputs of the source. Each error is an [*Error], or that of the
// context. A bad query costs only itself; any other error is the last.
func (s *Source) Read(ctx context.Context) iter.Seq2[*Input, error] { return s.Sift(ctx, nil) }

// Sift is Read for a program that takes small graphs by the million, and cannot
// afford an Input for each. If the source starts as graph6, take is offered its
// lines, each without the newline and valid only during the call. From the first
// line for which take returns false, the rest is yielded as by Read.
func (s *Source) Sift(ctx context.Context, take func(line []byte) bool) iter.Seq2[*Input, error] {
	return func(yield func(*Input, error) bool) {
		p := &pass{Source: s, ctx: ctx, take: take, yield: yield}
		if err := p.run(); err != nil {
			p.fail(0, err, nil)
		}
	}
}

// pass is one reading of a source.
type pass struct {
	*Source
	ctx   context.Context
	take  func(line []byte) bool
	yield func(*Input, error) bool

	earlierOnLine int // how many queries start on the line of this one, before it
}

var errSkipOnSQL = errors.New("`Options.Skip` and `Options.Columns` are not for schemas or queries")

// picksCells reports whether an option is set that only package format knows.
func (r *reader) picksCells() bool { return r.Skip != 0 || r.Columns != "" }

// run sends the source to its reader. It returns an error that is still to be yielded.
func (p *pass) run() error {
	if p.reader == nil {
		return errors.New("a Source must come from Find")
	}
	given := p.reader.Format
	isSQLOrSchema := p.schemaReading != "" || given != "" && !slices.Contains(format.Formats(), given)
	switch {
	case isSQLOrSchema && p.reader.picksCells():
		return errSkipOnSQL
	case p.schemaReading != "":
		p.readSchema()
		return nil
	}
	return p.reader.withText(p.ctx, p.parts[0], p.readText)
}

// readText chooses the reader of a file or stream.
func (p *pass) readText(text *textio.Reader, name string) error {
	head, _, _ := detect.Head(text) // the reader meets any error again
	r := p.reader
	switch given, language := r.Format, r.language(head, name); {
	case r.picksCells() && given == "" && (language != "" || textio.HasSQLExtension(name)):
		return errSkipOnSQL
	case r.picksCells() && !r.shapesSchema(): // the skipped lines may look like SQL
	case language != "" && (given == "" || given == language):
		return p.readDeclared(text, name, language)
	case given == SQL, given == "" && holdsSQL(head, name):
		if workload.IsWrapped(head) {
			return p.readWorkload(text, name)
		}
		return p.readSQL(text, name)
	case r.shapesSchema():
		return errors.New(name + " is not SQL, and " + onlyForSchemas)
	}
	return p.readDocuments(text, name)
}

func (p *pass) nameAt(line int) string {
	if line == 0 {
		return p.Name
	}
	if p.earlierOnLine > 0 {
		return p.Name + ":" + strconv.Itoa(line) + "#" + strconv.Itoa(p.earlierOnLine+1)
	}
	return p.Name + ":" + strconv.Itoa(line)
}

// deliver yields an input, and reports whether to go on.
func (p *pass) deliver(in *Input) bool {
	if err := p.ctx.Err(); err != nil {
		return p.fail(0, err, nil)
	}
	in.Name, in.Source = p.nameAt(in.Line), p.Source
	return p.yield(in, nil)
}

// fail yields an error, and reports whether to go on. The end of the context comes
// first, since the readers take it for a fault in the text.
func (p *pass) fail(line int, cause error, warnings []*format.Error) bool {
	if err := p.ctx.Err(); err != nil {
		p.yield(nil, err)
		return false
	}
	return p.yield(nil, &Error{Name: p.nameAt(line), Err: cause, Warnings: slices.Clip(warnings)})
}

// withText calls use on the decoded text of a file or stream, with its name for messages.
func (r *reader) withText(ctx context.Context, at location, use func(text *textio.Reader, name string) error) error {
	from, name := r.Stdin, textio.StdinName
	if at.is != stream {
		file, err := os.Open(at.path)
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			e.Path = dburl.Shown(e.Path) // what is no file may be a connection string
		}
		if err != nil {
			return err
		}
		defer file.Close()
		from, name = file, at.path
	}
	text := textio.Open(interruptible{ctx, from}, r.MaxBytes)
	defer text.Close()
	return use(text, name)
}

// interruptible is a reader that fails once its context has ended.
type interruptible struct {
	ctx  context.Context
	from io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.from.Read(p)
}

// readDocuments yields the hypergraphs or graphs of a text that is not SQL.
func (p *pass) readDocuments(text *textio.Reader, name string) error {
	r := p.reader
	options := format.Options{
		Format: r.Format, AsHypergraph: r.AsHypergraph, Skip: r.Skip, Columns: r.Columns,
		MaxBytes: r.MaxBytes, MaxItems: r.MaxItems, MaxDepth: r.MaxDepth,
	}
	partner, err := benson.OpenPartner(name)
	if err != nil {
		return err
	}
	if partner != nil {
		defer partner.Close()
		options.Partner = interruptible{p.ctx, partner}
	}
	head, _, err := text.Head(hasLine)
	if err == textio.ErrSQLite { // compressed or piped, and package format would point back here
		return textio.ReadFailure(name, 1, 1, err)
	}
	taken := 0
	if p.take != nil && (r.Format == "" || r.Format == format.Graph6) && isGraph6(head) {
		taken = offerLines(text, p.take)
	}
	if taken > 0 {
		options.Format = format.Graph6
	}
	for d, err := range format.Read(text, name, options) {
		if e, ok := errors.AsType[*format.Error](err); ok && e.Line > 0 {
			if r.picksCells() && (e.Cause == detect.IsSQL || e.Cause == detect.IsSchema) {
				return errSkipOnSQL
			}
			e.Line += taken
		}
		if err != nil {
			return err
		}
		if d.Line > 0 {
			d.Line += taken
		}
		in := &Input{Document: d, Kind: Hypergraph, Reading: describeReading(d.Format, text)}
		if d.Graph != nil {
			in.Kind = Graph
		}
		if !p.deliver(in) {
			break
		}
	}
	return nil
}

func hasLine(text []byte) bool { return bytes.IndexByte(text, '\n') >= 0 }

// offerLines consumes complete lines for as long as take accepts them, and returns how many.
func offerLines(text *textio.Reader, take func(line []byte) bool) (taken int) {
	for {
		head, _, _ := text.Head(hasLine) // the next reader meets any error again
		rest := head
		end := bytes.IndexByte(rest, '\n')
		for end >= 0 && take(rest[:end]) {
			rest = rest[end+1:]
			end = bytes.IndexByte(rest, '\n')
			taken++
		}
		text.Discard(len(head) - len(rest))
		if refused := end >= 0; refused || len(rest) == len(head) {
			return taken
		}
	}
}

func describeReading(f format.Format, text *textio.Reader) string {
	if wrapping := strings.Trim(text.Compression+", "+text.Encoding, ", "); wrapping != "" {
		return string(f) + " (" + wrapping + ")"
	}
	return string(f)
}
