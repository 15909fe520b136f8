package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// splitter divides the lines of the headerless formats into names. One
// separator holds for a whole file: white space, or a tab, comma, semicolon or
// bar, between which names may hold spaces. Quotes are those of CSV.
type splitter struct {
	separator byte // ' ' for any white space; 0 while no line has shown one
	tuples    bool // whether a name may be a tuple of Python, with separators inside
	fields    [][]byte
	starts    [][]byte // where each field begins in the line
	unclosed  []byte   // where a quote was left open or misplaced
	stray     []byte   // a field that holds what looks like another separator
}

func isComment(line []byte) bool {
	line = trimLeft(line)
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("//")) ||
		bytes.HasPrefix(line, []byte("```")))
}

// candidates are the separators besides white space, the likeliest first.
const candidates = "\t;,|"

// declaredSeparator reads the line "sep=;" that spreadsheets put first.
func declaredSeparator(line []byte) (byte, bool) {
	rest, ok := bytes.CutPrefix(bytes.Trim(line, " \n"), []byte("sep="))
	if !ok || len(rest) != 1 || !strings.Contains(candidates, string(rest)) {
		return 0, false
	}
	return rest[0], true
}

// chooseSeparator takes the one that most lines of a sample use.
func chooseSeparator(sample []byte) byte {
	var using [len(candidates)]int
	spacesOnly, mixedBlanks := 0, false
	for line := range bytes.Lines(sample) {
		if separator, ok := declaredSeparator(line); ok {
			return separator
		}
		if isComment(line) {
			continue
		}
		bare := bytes.TrimRight(trim(outsideQuotes(line)), candidates+" \n")
		found := false
		for i := range using {
			if bytes.IndexByte(bare, candidates[i]) >= 0 {
				using[i]++
				found = true
			}
		}
		words := len(bytes.Fields(bare))
		if !found && words > 1 {
			spacesOnly++
		}
		mixedBlanks = mixedBlanks || bytes.ContainsRune(bare, '\t') &&
			bytes.ContainsFunc(bare, func(r rune) bool { return r == ' ' }) && allNumbers(bare)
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
	return candidates[best]
}

// outsideQuotes blots out quoted text, a trailing comment, and the attributes
// in braces that NetworkX writes.
func outsideQuotes(line []byte) []byte {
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

// allNumbers reports whether a text has digits and nothing else but blanks, dots and signs.
func allNumbers(text []byte) bool {
	digits := false
	for _, c := range text {
		if c-'0' < 10 {
			digits = true
		} else if c != ' ' && c != '\t' && c != '.' && c != '-' {
			return false
		}
	}
	return digits
}

// split returns the fields of a line, less the empty ones at its end. An empty
// field is nil; a quoted empty name is not.
func (s *splitter) split(line []byte) [][]byte {
	s.fields, s.starts, s.unclosed, s.stray = s.fields[:0], s.starts[:0], nil, nil
	if s.tuples {
		s.fields = splitTuples(s.fields, line)
		s.starts = append(s.starts, s.fields...)
		return s.fields
	}
	if s.separator == 0 {
		s.separator = chooseSeparator(line)
	}
	if s.separator == 0 || s.separator == ' ' {
		line = bytes.TrimRight(trim(line), ",;")
	} else if s.separator == ',' && len(line) > 0 && line[len(line)-1] == ';' {
		line = line[:len(line)-1]
	}
	for len(line) > 0 && s.unclosed == nil {
		line = s.skipBlanks(line)
		if len(line) == 0 || line[0] == '#' && (len(line) == 1 || line[1] == ' ') {
			break
		}
		s.starts = append(s.starts, line)
		var field []byte
		if line[0] == '"' {
			field, line = s.quoted(line)
		} else {
			field, line = s.bare(line)
		}
		s.fields = append(s.fields, field)
	}
	for n := len(s.fields); n > 0 && len(s.fields[n-1]) == 0; n-- {
		s.fields = s.fields[:n-1]
	}
	return s.fields
}

func (s *splitter) skipBlanks(line []byte) []byte {
	for len(line) > 0 && (s.separator != '\t' || line[0] != '\t') && blankWidth(line) > 0 {
		line = line[blankWidth(line):]
	}
	return line
}

func (s *splitter) bare(line []byte) (field, rest []byte) {
	if s.separator == 0 || s.separator == ' ' {
		end := 0
		for ; end < len(line); end++ {
			if c := line[end]; c == ',' || c == ';' {
				s.stray = line
			} else if (c <= ' ' || c >= 0xc2) && blankWidth(line[end:]) > 0 {
				break
			}
		}
		return line[:end], line[end:]
	}
	end, spaced := 0, false
	for ; end < len(line) && line[end] != s.separator; end++ {
		spaced = spaced || line[end] <= ' ' || line[end] >= 0xc2
	}
	field, rest = line[:end], line[min(end+1, len(line)):]
	if spaced {
		if comment := bytes.Index(field, []byte(" # ")); comment >= 0 {
			field, rest = field[:comment], nil
		}
		field = trim(field)
		if allNumbers(field) && bytes.ContainsAny(field, " \t") {
			s.stray = line
		}
	}
	return field, rest
}

func (s *splitter) quoted(line []byte) (field, rest []byte) {
	rest = line[1:]
	for {
		end := bytes.IndexByte(rest, '"')
		if end < 0 {
			s.unclosed = line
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
	case len(after) == 0, s.separator <= ' ' && s.separator != '\t' && len(after) < len(rest):
		return field, after
	case after[0] == s.separator:
		return field, after[1:]
	}
	s.unclosed = line
	return nil, nil
}

// records reads the data lines of a headerless format.
type records struct {
	*parser
	splitter
	count    int
	labelled bool // whether the file says what its columns are
}

func (p *parser) records() *records {
	return &records{parser: p, splitter: splitter{separator: chooseSeparator(p.lookAhead())}}
}

// nextRecord returns the fields of the next line that has any, or nil.
func (r *records) nextRecord() [][]byte {
	for r.next() {
		if r.count == 0 {
			if _, ok := declaredSeparator(r.line); ok {
				continue
			}
		}
		if isComment(r.line) {
			if text := trimLeft(r.line); len(text) > 1 && text[1] >= '0' && text[0] < '/' &&
				(r.count > 0 || r.startsWithName(text)) {
				r.warn("comment", text,
					"skipped as a comment; put quotes round a name that starts with "+string(text[:1]))
			}
			continue
		}
		fields := r.split(r.line)
		if r.unclosed != nil {
			fields = r.continueQuote()
		}
		if len(fields) > 0 {
			r.count++
			return fields
		}
	}
	return nil
}

// startsWithName reports whether a comment at the top may be data: its first word
// comes again within a line, or other words start as it does.
func (r *records) startsWithName(comment []byte) bool {
	words := bytes.FieldsFunc(comment, func(c rune) bool { return c <= ' ' || c == ',' })
	if len(words) > 1 && len(words[1]) > 1 && words[1][0] == comment[0] {
		return true
	}
	if r.number > 10 {
		return false
	}
	ahead := r.lookAhead()
	return slices.ContainsFunc([]string{" ", "\t", ","}, func(before string) bool {
		return bytes.Contains(ahead, append([]byte(before), words[0]...))
	})
}

// continueQuote reads on where a quoted name holds line breaks, as CSV allows.
func (r *records) continueQuote() [][]byte {
	fault := r.place(r.unclosed, "this quoted name is not closed, or has text after its closing quote")
	record := bytes.Clone(r.line)
	for lines := 0; r.separator != ' ' && lines < 20 && bytes.Count(record, []byte{'"'})%2 == 1 && r.next(); lines++ {
		record = append(append(record, '\n'), r.line...)
	}
	r.line = record
	fields := r.split(record)
	if r.unclosed != nil {
		panic(bailout{fault})
	}
	return fields
}

// warnOfStray warns if one of the first n fields seems to be several names.
func (r *records) warnOfStray(n int) {
	if r.stray == nil || !r.fresh("stray") {
		return
	}
	for i, start := range r.starts[:min(n, len(r.fields))] {
		if cap(start) == cap(r.stray) {
			separator := map[byte]string{'\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}[r.separator]
			if separator == "" {
				separator = "spaces"
			}
			r.warn("stray", start, fmt.Sprintf("read %s as one name, since this file separates names by %s",
				textio.Excerpt(r.fields[i]), separator))
		}
	}
}

// field writes a name of a headerless format.
func (w *writer) field(name string) {
	if clean := strings.Map(func(r rune) rune {
		if r == '\n' || r == '\r' || r == 0 || r == '\ufeff' {
			return -1
		}
		return r
	}, name); clean != name || name == "" {
		w.lose("the line breaks in some names, or empty names; those are written with backslash escapes")
		name = names.Quote(name)
	}
	if names.Quote(name) != name || strings.ContainsAny(name, ",;|#%{[=(`") || strings.HasPrefix(name, "//") {
		name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	w.text(name)
}
