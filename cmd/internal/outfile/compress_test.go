package outfile

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// listing returns lines that resemble their neighbours.
func listing(size int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for set := uint32(0); len(text) < size; set ^= 1 << random.IntN(25) {
		for v := range 25 {
			if set>>v&1 == 1 {
				text = fmt.Append(text, v, " ")
			}
		}
		text = append(text, '\n')
	}
	return text[:size]
}

func writeInParts(w io.WriteCloser, text []byte, size int) error {
	for part := range slices.Chunk(text, size) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return w.Close()
}

func TestGzipBlocksMakeOneMember(t *testing.T) {
	for _, size := range []int{0, 1, 99, 100, 101, 200, 400, 1234} {
		for _, workers := range []int{1, 2, 3} {
			var packed bytes.Buffer
			want := listing(size)
			err1 := writeInParts(newGzipWriter(&packed, workers, 100), want, 1+111*(workers-1))
			r, err2 := gzip.NewReader(&packed)
			if err := cmp.Or(err1, err2); err != nil {
				t.Fatal(err)
			}
			r.Multistream(false)
			got, err := io.ReadAll(r)
			if err != nil || !bytes.Equal(got, want) || packed.Len() > 0 {
				t.Errorf("%d bytes, %d workers: read %d, left %d, %v", size, workers, len(got), packed.Len(), err)
			}
		}
	}
}

func TestZstdBlocksComeBackInOrder(t *testing.T) {
	text := listing(3*blockSize + 1)
	for _, size := range []int{0, 1, blockSize, len(text)} {
		for _, workers := range []int{1, 2} {
			var packed bytes.Buffer
			err1 := writeInParts(newZstdWriter(&packed, workers), text[:size], 70001)
			r, err2 := zstd.NewReader(&packed, zstd.WithDecoderConcurrency(1))
			if err := cmp.Or(err1, err2); err != nil {
				t.Fatal(err)
			}
			if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, text[:size]) {
				t.Errorf("%d bytes, %d workers: read %d, %v", size, workers, len(got), err)
			}
		}
	}
}

func TestTheUsualProgramsDecompress(t *testing.T) {
	text := listing(2*blockSize + 7)
	for program, path := range map[string]string{"gzip": "a.GZ", "zstd": "a.zst"} {
		t.Run(program, func(t *testing.T) {
			if _, err := exec.LookPath(program); err != nil {
				t.Skip(err)
			}
			for _, want := range [][]byte{nil, text} {
				var packed bytes.Buffer
				err1 := writeInParts(Compressor(&packed, path), want, 1<<16)
				cmd := exec.Command(program, "-dc")
				cmd.Stdin = &packed
				got, err2 := cmd.Output()
				if err := cmp.Or(err1, err2); err != nil || !bytes.Equal(got, want) {
					t.Errorf("%d bytes of %d, %v", len(got), len(want), err)
				}
			}
		})
	}
}

var errFull = errors.New("full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestCompressorsReportAFailedWrite(t *testing.T) {
	for _, path := range []string{"a.gz", "a.zst"} {
		for _, size := range []int{1, 6 * blockSize} {
			if err := writeInParts(Compressor(fullDisk{}, path), make([]byte, size), 1<<16); !errors.Is(err, errFull) {
				t.Errorf("%s, %d bytes: %v", path, size, err)
			}
		}
	}
}

func BenchmarkCompressor(b *testing.B) {
	text := listing(16 * blockSize)
	for _, path := range []string{"a.gz", "a.zst"} {
		b.Run(path, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if err := writeInParts(Compressor(io.Discard, path), text, 1<<16); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
