package xz

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/nestpoint/nestpoint/internal/textio"
)

func TestTextioUndoesBothFormatsAndSeesACut(t *testing.T) {
	want := strings.Repeat("R(a,b),\n", 1000)
	for name, compress := range map[string]func(io.Writer) (io.WriteCloser, error){
		"xz":   func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
		"lzma": func(w io.Writer) (io.WriteCloser, error) { return lzma.NewWriter(w) },
	} {
		var packed bytes.Buffer
		w, _ := compress(&packed)
		io.WriteString(w, want)
		w.Close()
		if got, err := io.ReadAll(textio.Open(bytes.NewReader(packed.Bytes()), 1<<20)); string(got) != want || err != nil {
			t.Errorf("%s: read %d bytes of %d: %v", name, len(got), len(want), err)
		}
		if _, err := io.ReadAll(textio.Open(bytes.NewReader(packed.Bytes()[:packed.Len()*2/3]), 1<<20)); err == nil {
			t.Errorf("%s: a file cut short was read", name)
		}
	}
}
