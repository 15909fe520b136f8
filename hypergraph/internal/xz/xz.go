// Package xz lets package textio undo xz and lzma in the programs that import it,
// as image/png does for package image. Other programs do not link the decoders.
package xz

import (
	"bufio"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/nestpoint/nestpoint/internal/textio"
)

// largestDictionary is the most that the xz command writes.
const largestDictionary = 1536 << 20

func init() {
	textio.Register("xz", func(r *bufio.Reader) (io.Reader, error) { return xz.NewReader(r) })
	textio.Register("lzma", func(r *bufio.Reader) (io.Reader, error) {
		return lzma.ReaderConfig{DictCap: largestDictionary}.NewReader(r)
	})
}
