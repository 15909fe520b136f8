package outfile

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/flate"
)

// gzipLevel is as fast as level 1 on lists and graphs, and packs them tighter.
const gzipLevel = 2

// gzipHeader announces deflate, with no name, time or system (RFC 1952).
const gzipHeader = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"

// gzipWriter deflates blocks side by side. Each but the last ends with a flush,
// which fills its last byte, so together they are one deflate stream. A gzip member
// for each block would be simpler, but some readers stop after the first in silence.
type gzipWriter struct {
	out    io.Writer
	blocks []gzipBlock // a ring: the one being filled, and after it the oldest
	at     int
	size   int // of a block
	crc    uint32
	length uint32 // modulo 2³², as the format wants
	err    error
}

type gzipBlock struct {
	plain    []byte
	packed   bytes.Buffer
	deflater *flate.Writer
	done     chan struct{} // nil unless packed is being made or waits to be written
}

func newGzipWriter(out io.Writer, workers, size int) *gzipWriter {
	// With two blocks for each worker, none idles while the oldest is awaited.
	z := &gzipWriter{out: out, blocks: make([]gzipBlock, 2*workers), size: size}
	z.blocks[0].packed.WriteString(gzipHeader)
	return z
}

func (z *gzipWriter) Write(p []byte) (n int, err error) {
	for n < len(p) && z.err == nil {
		b := &z.blocks[z.at]
		part := p[n:min(len(p), n+z.size-len(b.plain))]
		b.plain = append(b.plain, part...)
		z.crc = crc32.Update(z.crc, crc32.IEEETable, part)
		z.length += uint32(len(part))
		n += len(part)
		if len(b.plain) == z.size {
			b.start((*flate.Writer).Flush)
			z.advance()
		}
	}
	return n, z.err
}

// Close writes the remaining blocks and the checksum.
func (z *gzipWriter) Close() error {
	z.blocks[z.at].start((*flate.Writer).Close)
	for range z.blocks {
		z.advance()
	}
	z.write(binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, z.crc), z.length))
	return z.err
}

// advance moves to the oldest block, and frees it by writing it out.
func (z *gzipWriter) advance() {
	z.at = (z.at + 1) % len(z.blocks)
	b := &z.blocks[z.at]
	if b.done == nil {
		return
	}
	<-b.done
	z.write(b.packed.Bytes())
	b.packed.Reset()
	b.plain, b.done = b.plain[:0], nil
}

func (z *gzipWriter) write(p []byte) {
	if z.err == nil {
		_, z.err = z.out.Write(p)
	}
}

// start deflates the block in the background. That cannot fail: the level is valid,
// and a buffer takes every write.
func (b *gzipBlock) start(end func(*flate.Writer) error) {
	b.done = make(chan struct{})
	go func() {
		defer close(b.done)
		if b.deflater == nil {
			b.deflater, _ = flate.NewWriter(nil, gzipLevel)
		}
		b.deflater.Reset(&b.packed)
		_, _ = b.deflater.Write(b.plain)
		_ = end(b.deflater)
	}()
}
