package textio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// This file undoes compression.

// decoders has one for each kind of archive, once xz and lzma are registered.
var decoders = map[string]func(*bufio.Reader) (io.Reader, error){
	"bzip2": func(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
	"gzip": func(r *bufio.Reader) (io.Reader, error) {
		member, err := gzip.NewReader(r)
		return paddedGzip{member, r}, err
	},
	"zstd": func(r *bufio.Reader) (io.Reader, error) {
		const longestWindow = 1 << 31 // that of zstd --long=31
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(longestWindow))
	},
}

// Register supplies the decoder for "xz" or "lzma". Call it from init only.
func Register(kind string, open func(*bufio.Reader) (io.Reader, error)) { decoders[kind] = open }

// compression returns the kind of archive that starts with magic, which is four bytes or else the whole input.
func compression(r *bufio.Reader, magic string) string {
	isZstdSkippable := len(magic) == 4 && magic[0]&0xf0 == 0x50 && magic[1:] == "\x2a\x4d\x18"
	switch {
	case magic == "":
	case magic == "\x1f", strings.HasPrefix(magic, "\x1f\x8b"):
		return "gzip"
	case strings.HasPrefix("\x28\xb5\x2f\xfd", magic), isZstdSkippable:
		return "zstd"
	case magic == "\xfd7zX":
		return "xz"
	case strings.HasPrefix(magic, "\x5d\x00\x00"): // no magic, but the settings of every preset
		return "lzma"
	case strings.HasPrefix(magic, "BZh"):
		if more, _ := r.Peek(10); bytes.HasSuffix(more, []byte("1AY&SY")) {
			return "bzip2"
		}
	}
	return ""
}

func (t *Reader) decompress(r *bufio.Reader) (io.Reader, error) {
	magic, err := r.Peek(4)
	if err != nil && err != io.EOF {
		return nil, err
	}
	kind := compression(r, string(magic))
	switch {
	case kind == "":
		return r, nil
	case len(magic) < 4:
		return nil, damaged(kind, io.EOF)
	case decoders[kind] == nil:
		return nil, fmt.Errorf("this is an %s archive; pipe it through xzcat", kind)
	}
	decoder, err := decoders[kind](r)
	if err != nil {
		return nil, damaged(kind, err)
	}
	t.Compression = kind
	if z, ok := decoder.(*zstd.Decoder); ok {
		t.release = z.Close
	}
	return archive{decoder, kind}, nil
}

// Unsupported is a decoder's error for an archive that may be sound, but uses what the decoder lacks.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// paddedGzip reads gzip members, and skips the zeros that fill a block after one.
type paddedGzip struct {
	member *gzip.Reader
	source *bufio.Reader
}

func (g paddedGzip) Read(p []byte) (int, error) {
	g.member.Multistream(false)
	n, err := g.member.Read(p)
	if err != io.EOF {
		return n, err
	}
	for {
		next, err := g.source.Peek(1)
		if err != nil {
			return n, err
		}
		if next[0] != 0 {
			return n, g.member.Reset(g.source)
		}
		g.source.Discard(1)
	}
}

// archive names its decompressor in errors.
type archive struct {
	r    io.Reader
	kind string
}

func (a archive) Read(p []byte) (int, error) {
	n, err := a.r.Read(p)
	if err != nil && err != io.EOF {
		err = damaged(a.kind, err)
	}
	return n, err
}

func damaged(kind string, err error) error {
	if _, ok := errors.AsType[Unsupported](err); ok {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || err == io.EOF {
		return fmt.Errorf("the %s archive is cut short", kind)
	}
	return fmt.Errorf("the %s archive is damaged: %w", kind, err)
}
