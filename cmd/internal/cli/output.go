package cli

import (
	"bufio"
	"cmp"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/outfile"
	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/textio"
)

func outputFlag(fs *pflag.FlagSet, what string) *string {
	return fs.StringP("output", "o", "", "write "+what+" to `FILE`, compressed if it ends in .gz or .zst")
}

// outputs is what a run knows of the files that it will write.
type outputs struct {
	files    outfile.Set
	path     string // of -o, unless that is standard output
	rewrites bool   // whether -o may name the input, if that proves to be no SQL; see allowRewrite
}

func isStandardOutput(path string) bool { return path == "" || path == "-" }

// planOutput refuses a path that cannot be written, before any work is done for it.
func (o *outputs) planOutput(path string) error {
	if isStandardOutput(path) {
		return nil
	}
	if extension := strings.ToLower(filepath.Ext(path)); slices.Contains([]string{".bz2", ".xz", ".zip"}, extension) {
		return usagef("%s files cannot be written; use .gz or .zst", extension)
	}
	o.path = path
	process.SurviveClosedPipes()
	return o.files.Try(path)
}

// checkOutput refuses an output that would replace what is protected so far.
func (o *outputs) checkOutput() error {
	if o.path == "" {
		return nil
	}
	return o.files.Check(o.path)
}

// statInput is os.Stat, with "-" for standard input.
func statInput(path string) (fs.FileInfo, error) {
	if path == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

// protect keeps the output off those of the paths that name a file.
func (o *outputs) protect(paths ...string) {
	for _, path := range paths {
		name := "the input " + path
		if path == "-" {
			name = "the file on standard input"
		}
		if info, err := statInput(path); err == nil {
			o.files.Protect(name, info)
		}
	}
}

// protectSources keeps the output off all that is read for the arguments. An SQLite
// database needs no mention, as none is ever written.
func (o *outputs) protectSources(args []string, sources []*input.Source) error {
	if o.path == "" {
		return nil
	}
	for _, src := range sources {
		o.protect(src.Files()...)
	}
	for _, arg := range args {
		if arg == "-" {
			o.protect(arg)
		} else if dburl.Is(arg) {
			o.protect(filesOfURL(arg)...)
		}
	}
	if o.rewrites {
		return nil // allowRewrite checks, once the kind of the input is known
	}
	return o.checkOutput()
}

// filesOfURL returns the keys and certificates that a connection is told to read.
func filesOfURL(address string) (paths []string) {
	_, query, _ := strings.Cut(address, "?")
	values, _ := url.ParseQuery(query) // the reader of the catalog refuses a malformed one
	for _, key := range []string{"sslcert", "sslkey", "sslrootcert", "passfile", "servicefile"} {
		paths = append(paths, values[key]...)
	}
	return paths
}

// allowRewrite lets the output replace the file of a hypergraph or graph. That of a
// schema or query holds much that the output would not, and stays protected.
func (o *outputs) allowRewrite(in *report.Input) error {
	isSQL := in.HasTables() || textio.HasSQLExtension(in.Source.Name)
	if info, err := statInput(in.Source.Name); err == nil && !isSQL {
		o.files.AllowRewrite(info)
	}
	return o.checkOutput()
}

// output is standard output or a file, compressed as its name says.
type output struct {
	io.Writer
	session    *session
	path       string
	file       *outfile.File // nil for standard output
	compressor io.WriteCloser
}

func (s *session) create(path string) (*output, error) {
	if isStandardOutput(path) {
		return &output{Writer: s.stdout, session: s}, nil
	}
	file, err := s.files.Create(path)
	if err != nil {
		return nil, err
	}
	o := &output{Writer: file, session: s, path: path, file: file}
	if file.IsStream() {
		s.stdout.Flush() // it may be the same one
	}
	o.compressor = outfile.Compressor(file, path)
	if o.compressor != nil {
		o.Writer = o.compressor
	}
	return o, nil
}

// isStream reports whether someone may be reading the output as it is written.
func (o *output) isStream() bool { return o.file == nil || o.file.IsStream() }

// commit completes the output.
func (o *output) commit() error { return o.commitAs(o.path) }

func (o *output) commitAs(path string) error {
	if o.file == nil {
		return o.session.stdout.Flush()
	}
	if o.compressor != nil {
		if err := o.compressor.Close(); err != nil {
			return err
		}
	}
	return o.file.CommitAs(path)
}

// abandon removes a file that was not committed.
func (o *output) abandon() {
	if o.file != nil {
		o.file.Abandon()
	}
}

// writeTo runs write on the output of the given path, and keeps it on success.
func (s *session) writeTo(path string, write func(io.Writer) error) error {
	o, err := s.create(path)
	if err != nil {
		return err
	}
	defer o.abandon()
	buffered := bufio.NewWriterSize(o.Writer, 1<<16)
	if err := cmp.Or(write(buffered), buffered.Flush()); err != nil {
		return err
	}
	return o.commit()
}
