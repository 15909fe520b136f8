package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/nestpoint/nestpoint/internal/english"
)

// Declaration starts a first line that names a format with no mark of its own.
const Declaration = "# format: "

// The first cell of a written matrix says what its rows and columns are. It stands for a declaration, and leaves the
// file plain CSV.
const IncidenceCorner, AdjacencyCorner = `edge\vertex`, `vertex\vertex`

// Corner returns the one of those two that is the first cell of a text, or "".
func Corner(head []byte) string {
	if end := bytes.IndexAny(head, ",\r\n"); end >= 0 {
		head = head[:end]
	}
	if string(head) == IncidenceCorner || string(head) == AdjacencyCorner {
		return string(head)
	}
	return ""
}

// IsDeclared reports whether a text starts by saying what it is.
func IsDeclared(head []byte) bool {
	return bytes.HasPrefix(head, []byte(Declaration)) || Corner(head) != ""
}

// SQLiteMagic starts an SQLite database.
const SQLiteMagic = "SQLite format 3\x00"

// ErrSQLite is the error for an SQLite database, which is no text.
var ErrSQLite = errors.New("this is an SQLite database; name the file itself, uncompressed")

// foreign are containers that people try and that hold no single text.
var foreign = []struct{ magic, advice string }{
	{"PK\x03\x04", "this is a zip archive or a spreadsheet; unpack it, or save it as CSV"},
	{"7z\xbc\xaf", "this is a 7z archive; unpack it"},
	{"\xd0\xcf\x11\xe0", "this is an Office file; save it as CSV"},
	{"%PDF-", "this is a PDF document"},
	{"PGDMP", "this is a pg_dump archive; pipe it through `pg_restore -s -f -`"},
}

func (t *Reader) transcode(r *bufio.Reader) (io.Reader, error) {
	if _, err := r.Peek(4); err != nil && err != io.EOF {
		return nil, err
	}
	head, _ := r.Peek(r.Buffered())
	if bytes.HasPrefix(head, []byte(SQLiteMagic)) {
		return nil, ErrSQLite
	}
	for _, f := range foreign {
		if bytes.HasPrefix(head, []byte(f.magic)) {
			return nil, errors.New(f.advice)
		}
	}
	if len(head) > 262 && string(head[257:262]) == "ustar" && head[99] == 0 {
		return nil, errors.New("this is a tar archive; unpack it")
	}
	// Without a mark, UTF-16 shows in zero bytes at every other place.
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	var e encoding.Encoding
	switch has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }; {
	case has("\xff\xfe\x00\x00"):
		t.Encoding, e = "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case has("\x00\x00\xfe\xff"):
		t.Encoding, e = "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case has("\xff\xfe") || zeros[1] > len(head)/8 && zeros[0] <= zeros[1]/8:
		t.Encoding, e = "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case has("\xfe\xff") || zeros[0] > len(head)/8 && zeros[1] <= zeros[0]/8:
		t.Encoding, e = "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return r, nil
	}
	return e.NewDecoder().Reader(&evenLength{r: r}), nil
}

// evenLength refuses wide text that stops in the middle of a character.
type evenLength struct {
	r   io.Reader
	odd bool
}

func (e *evenLength) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	e.odd = e.odd != (n%2 == 1)
	if err == io.EOF && e.odd {
		err = errors.New("the file is cut short in the middle of a character")
	}
	return n, err
}

// limited fails once it has read more than its limit.
type limited struct {
	r           io.Reader
	left, limit int64
}

func (l *limited) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	l.left -= int64(n)
	if l.left < 0 {
		return 0, fmt.Errorf("the input is larger than %s (`Options.MaxBytes` raises the limit)",
			english.Plural(l.limit, "byte"))
	}
	return n, err
}
