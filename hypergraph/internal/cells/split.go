package cells

import (
	"bytes"
	"strings"
)

// Splitter divides the lines of the headerless formats into names. One
// separator holds for a whole file: white space, or a tab, comma, semicolon or
// bar, between which names may hold spaces. Quotes are those of CSV.
type Splitter struct {
	Separator byte // ' ' for any white space; 0 while no line has shown one
	Tuples    bool // whether a name may be a tuple of Python, with separators inside
	Fields    [][]byte
	Starts    [][]byte // where each field begins in the line
	Unclosed  []byte   // where a quote was left open or misplaced
	Stray     []byte   // a field that holds what looks like another separator
}

// Candidates are the separators besides white space, the likeliest first.
const Candidates = "\t;,|"

// DeclaredSeparator reads the line "sep=;" that spreadsheets put first.
func DeclaredSeparator(line []byte) (byte, bool) {
	rest, ok := bytes.CutPrefix(bytes.Trim(line, " \n"), []byte("sep="))
	if !ok || len(rest) != 1 || !strings.Contains(Candidates, string(rest)) {
		return 0, false
	}
	return rest[0], true
}

// ChooseSeparator returns the separator that most lines of a sample use, as [Splitter] takes it.
func ChooseSeparator(sample []byte) byte {
	var using [len(Candidates)]int
	spacesOnly := 0
	mixedBlanks := false // whether some line has both tabs and spaces between numbers
	for line := range bytes.Lines(sample) {
		if separator, ok := DeclaredSeparator(line); ok {
			return separator
		}
		if IsComment(line) {
			continue
		}
		bare := bytes.TrimRight(Trim(OutsideQuotes(line)), Candidates+" \n")
		found := false
		for i := range using {
			if bytes.IndexByte(bare, Candidates[i]) >= 0 {
				using[i]++
				found = true
			}
		}
		words := len(bytes.Fields(bare))
		if !found && words > 1 {
			spacesOnly++
		}
		mixedBlanks = mixedBlanks || bytes.ContainsRune(bare, '\t') && bytes.ContainsRune(bare, ' ') && AllNumbers(bare)
	}
	best := 0
	for i := range using {
		if using[i] > using[best] {
			best = i
		}
	}
	switch {
	case using[best] == 0 && spacesOnly == 0:
		return 0
	case using[best] < spacesOnly || using[best] == 0 || best == 0 && mixedBlanks:
		return ' '
	}
	return Candidates[best]
}

// OutsideQuotes returns a line with letters in place of its quoted text, and without a trailing comment or the
// attributes in braces that NetworkX writes.
func OutsideQuotes(line []byte) []byte {
	for _, tail := range []string{" {", " # ", "\t# "} {
		line, _, _ = bytes.Cut(line, []byte(tail))
	}
	if bytes.IndexByte(line, '"') < 0 {
		return line
	}
	line = bytes.Clone(line)
	quoted := false
	for i, c := range line {
		quoted = quoted != (c == '"')
		if quoted {
			line[i] = 'q'
		}
	}
	return line
}

// Split returns the fields of a line, less the empty ones at its end. An empty
// field is nil; a quoted empty name is not.
func (s *Splitter) Split(line []byte) [][]byte {
	s.Fields, s.Starts, s.Unclosed, s.Stray = s.Fields[:0], s.Starts[:0], nil, nil
	if s.Tuples {
		s.Fields = SplitTuples(s.Fields, line)
		s.Starts = append(s.Starts, s.Fields...)
		return s.Fields
	}
	if s.Separator == 0 {
		s.Separator = ChooseSeparator(line)
	}
	if s.Separator == 0 || s.Separator == ' ' {
		line = bytes.TrimRight(Trim(line), ",;")
	} else if s.Separator == ',' && len(line) > 0 && line[len(line)-1] == ';' {
		line = line[:len(line)-1]
	}
	for len(line) > 0 && s.Unclosed == nil {
		line = s.skipBlanks(line)
		if len(line) == 0 || line[0] == '#' && (len(line) == 1 || line[1] == ' ') {
			break
		}
		s.Starts = append(s.Starts, line)
		var field []byte
		if line[0] == '"' {
			field, line = s.quoted(line)
		} else {
			field, line = s.bare(line)
		}
		s.Fields = append(s.Fields, field)
	}
	for n := len(s.Fields); n > 0 && len(s.Fields[n-1]) == 0; n-- {
		s.Fields = s.Fields[:n-1]
	}
	return s.Fields
}

func (s *Splitter) skipBlanks(line []byte) []byte {
	for len(line) > 0 && (s.Separator != '\t' || line[0] != '\t') && BlankWidth(line) > 0 {
		line = line[BlankWidth(line):]
	}
	return line
}

func (s *Splitter) bare(line []byte) (field, rest []byte) {
	if s.Separator == 0 || s.Separator == ' ' {
		end := 0
		for ; end < len(line); end++ {
			if c := line[end]; c == ',' || c == ';' {
				s.Stray = line
			} else if (c <= ' ' || c >= 0xc2) && BlankWidth(line[end:]) > 0 {
				break
			}
		}
		return line[:end], line[end:]
	}
	end, spaced := 0, false
	for ; end < len(line) && line[end] != s.Separator; end++ {
		spaced = spaced || line[end] <= ' ' || line[end] >= 0xc2
	}
	field, rest = line[:end], line[min(end+1, len(line)):]
	if spaced {
		if comment := bytes.Index(field, []byte(" # ")); comment >= 0 {
			field, rest = field[:comment], nil
		}
		field = Trim(field)
		if AllNumbers(field) && bytes.ContainsAny(field, " \t") {
			s.Stray = line
		}
	}
	return field, rest
}

func (s *Splitter) quoted(line []byte) (field, rest []byte) {
	rest = line[1:]
	for {
		end := bytes.IndexByte(rest, '"')
		if end < 0 {
			s.Unclosed = line
			return nil, nil
		}
		field, rest = append(field, rest[:end]...), rest[end+1:]
		if len(rest) == 0 || rest[0] != '"' {
			break
		}
		field, rest = append(field, '"'), rest[1:]
	}
	after := s.skipBlanks(rest)
	switch {
	case len(after) == 0, s.Separator <= ' ' && s.Separator != '\t' && len(after) < len(rest):
		return field, after
	case after[0] == s.Separator:
		return field, after[1:]
	}
	s.Unclosed = line
	return nil, nil
}

// SplitTuples appends the parts of a line between the separators that are outside round brackets.
func SplitTuples(fields [][]byte, line []byte) [][]byte {
	depth, start := 0, 0
	for i := 0; i <= len(line); i++ {
		switch {
		case i == len(line) || depth == 0 && IsOneOf(line[i], " \t,;"):
			if i > start {
				fields = append(fields, line[start:i])
			}
			start = i + 1
		case line[i] == '(':
			depth++
		case line[i] == ')' && depth > 0:
			depth--
		}
	}
	return fields
}

// AttributesAt returns where the dictionary at the end of a line of an edge list starts, or 0.
func AttributesAt(line []byte) int {
	at := bytes.IndexByte(line, '{')
	if at < 3 || at+1 == len(line) || !IsOneOf(line[at-1], " \t,;") || !IsOneOf(line[at+1], "}'") {
		return 0
	}
	return at
}

// SetCallWidth returns the length of Python's word set or frozenset, if text starts with a call of it.
func SetCallWidth(text []byte) int {
	for _, call := range []string{"set(", "frozenset("} {
		if bytes.HasPrefix(text, []byte(call)) {
			return len(call) - 1
		}
	}
	return 0
}
