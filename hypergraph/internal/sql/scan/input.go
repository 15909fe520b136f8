package scan

import (
	"bytes"
	"io"

	"github.com/nestpoint/nestpoint/internal/textio"
)

// window is how far the lexer can look ahead.
const window = 1 << 15

// input is a stream of text with a place.
type input struct {
	r            io.Reader
	name         string
	store, ahead []byte
	place        Place
	offset       int
	eof          bool
	err          error // of r

	// PlaceOf gives the place of a byte in the file, if the text is a part of that or was made from it.
	PlaceOf func(offset int) Place
}

// here returns the place in the file.
func (in *input) here() Place {
	if in.PlaceOf != nil {
		return in.PlaceOf(in.offset)
	}
	return in.place
}

// more makes a window of text available, or all that is left, and reports
// whether there is any.
func (in *input) more() bool {
	if len(in.ahead) < window && !in.eof {
		in.refill()
	}
	return len(in.ahead) > 0
}

func (in *input) refill() {
	if in.store == nil {
		in.store = make([]byte, 4*window)
	}
	kept := copy(in.store, in.ahead)
	for kept < window && !in.eof {
		n, err := in.r.Read(in.store[kept:])
		kept += n
		in.eof = err != nil
		if in.eof && err != io.EOF {
			in.ahead = in.store[:kept]
			in.advance(kept)
			in.err = textio.ReadFailure(in.name, int(in.place.Line), int(in.place.Column), err)
			return
		}
	}
	in.ahead = in.store[:kept]
}

// at returns a byte ahead, or 0.
func (in *input) at(i int) byte {
	if i < len(in.ahead) {
		return in.ahead[i]
	}
	return 0
}

func (in *input) has(prefix string) bool {
	return len(in.ahead) >= len(prefix) && string(in.ahead[:len(prefix)]) == prefix
}

func (in *input) advance(n int) {
	n = min(n, len(in.ahead))
	in.place, in.offset, in.ahead = in.place.after(in.ahead[:n]), in.offset+n, in.ahead[n:]
}

// restOfLine returns what the window shows of the current line.
func (in *input) restOfLine() []byte {
	line, _, _ := bytes.Cut(in.ahead, []byte{'\n'})
	return line
}

// skipLine stops at the newline.
func (in *input) skipLine() {
	for in.more() && in.ahead[0] != '\n' {
		in.advance(len(in.restOfLine()))
	}
}

// skipPast consumes text up to and including end, shows what comes before it to
// see, and reports whether end was found.
func (in *input) skipPast(end string, see func([]byte)) bool {
	for in.more() {
		n := bytes.Index(in.ahead, []byte(end))
		found := n >= 0
		if !found {
			n = len(in.ahead)
			if !in.eof {
				n -= len(end)
			}
		}
		if see != nil {
			see(in.ahead[:n])
		}
		in.advance(n)
		if found {
			in.advance(len(end))
			return true
		}
	}
	return false
}
