package cli

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/spf13/pflag"
)

func outputFlag(fs *pflag.FlagSet, what string) *string {
	return fs.StringP("output", "o", "", "write "+what+" to `FILE`, compressed if it ends in .gz or .zst")
}

// keepInputs refuses an output that would replace an input with something else.
func keepInputs(path string, inputs []string) error {
	target, err := os.Stat(path)
	for _, input := range inputs {
		if source, other := os.Stat(input); err == nil && other == nil && source.Mode().IsRegular() &&
			os.SameFile(source, target) {
			return usagef("-o would overwrite the input %s", input)
		}
	}
	return nil
}

// output is standard output or a file. A file is written under a hidden name
// and takes its own only when it is whole.
type output struct {
	io.Writer
	session    *session
	path       string // empty for standard output
	file       *os.File
	temporary  bool
	replaces   bool
	compressor io.WriteCloser
}

func (s *session) create(path string) (*output, error) {
	o := &output{session: s}
	if path == "" || path == "-" {
		o.Writer = s.stdout
		return o, nil
	}
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".bz2" || extension == ".xz" || extension == ".zip" {
		return nil, usagef("%s files cannot be written; use .gz or .zst", extension)
	}
	if err := o.open(path); err != nil {
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			err = e.Err
		}
		return nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	o.Writer = o.file
	switch extension {
	case ".gz":
		o.compressor = gzip.NewWriter(o.file)
	case ".zst", ".zstd":
		o.compressor, _ = zstd.NewWriter(o.file, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithZeroFrames(true)) // valid options
	default:
		return o, nil
	}
	o.Writer = o.compressor
	return o, nil
}

func (o *output) open(path string) (err error) {
	o.path = path
	info, statErr := os.Stat(path)
	if o.replaces = statErr == nil; o.replaces && !info.Mode().IsRegular() { // a device or a pipe
		o.file, err = os.OpenFile(path, os.O_WRONLY, 0)
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		o.path = target
	}
	hidden := filepath.Join(filepath.Dir(o.path), ".nestpoint-"+rand.Text()[:10]+".tmp")
	o.file, err = os.OpenFile(hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	o.temporary = true
	o.session.temporary.Store(&hidden)
	if o.replaces {
		_ = o.file.Chmod(info.Mode().Perm()) // some file systems have no modes
	}
	return nil
}

// finish completes the file under the given path.
func (o *output) finish(path string) error {
	if o.file == nil {
		return o.session.stdout.Flush()
	}
	var err error
	if o.compressor != nil {
		err = o.compressor.Close()
	}
	if err == nil && o.temporary {
		err = o.file.Sync()
	}
	err = errors.Join(err, o.file.Close())
	if err == nil && o.temporary {
		err = os.Rename(o.file.Name(), path)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	o.temporary = false
	return nil
}

// commit completes the file.
func (o *output) commit() error { return o.finish(o.path) }

// commitPart keeps an unfinished listing, beside the path if that holds an
// older file or is reserved for a complete one.
func (o *output) commitPart(reserved bool) error {
	if !o.temporary || !o.replaces && !reserved {
		return o.commit()
	}
	o.session.say(fmt.Sprintf("nestpoint: the unfinished list is in %s.partial", o.path))
	return o.finish(o.path + ".partial")
}

// abandon removes a file that was not committed.
func (o *output) abandon() {
	if o.temporary {
		o.file.Close()
		os.Remove(o.file.Name())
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
