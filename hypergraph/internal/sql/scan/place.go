package scan

import "github.com/nestpoint/nestpoint/internal/textio"

// Place is a place in a file, from 1.
type Place struct{ Line, Column int32 }

// Fault returns an error or a warning at this place of a file.
func (p Place) Fault(name, cause string) *textio.Error {
	return &textio.Error{Name: name, Line: int(p.Line), Column: int(p.Column), Cause: cause}
}

// after returns the place at the end of a text that starts here.
func (p Place) after(text []byte) Place {
	for _, c := range text {
		if c == '\n' {
			p = Place{p.Line + 1, 1}
		} else if c&0xc0 != 0x80 {
			p.Column++
		}
	}
	return p
}

// Source is a text in memory, and where it stands in its file.
type Source struct {
	Text     []byte
	Name     string
	Start    Place
	LastLine int32 // of the file, if escapes gave the text more lines than it has there; else 0

	offset int // that PlaceOf was last asked for, so that one pass over the text takes linear time
	place  Place
}

// File returns the source that is a whole file.
func File(text []byte, name string) *Source {
	return &Source{Text: text, Name: name, Start: Place{1, 1}}
}

// PlaceOf returns the place of a byte of the text.
func (s *Source) PlaceOf(offset int) Place {
	if s.offset == 0 || offset < s.offset {
		s.offset, s.place = 0, s.Start
	}
	s.offset, s.place = offset, s.place.after(s.Text[s.offset:offset])
	if s.LastLine > 0 {
		s.place.Line = min(s.place.Line, s.LastLine)
	}
	return s.place
}
