package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// records reads the data lines of a headerless format.
type records struct {
	*parser
	cells.Splitter
	count int // of the records so far
}

func (p *parser) records() *records {
	return &records{parser: p, Splitter: cells.Splitter{Separator: cells.ChooseSeparator(p.lookAhead())}}
}

// nextRecord returns the fields of the next line that has any, or nil.
func (r *records) nextRecord() [][]byte {
	for r.next() {
		if r.count == 0 {
			if _, ok := cells.DeclaredSeparator(r.line); ok {
				continue
			}
		}
		if cells.IsComment(r.line) {
			text := cells.TrimLeft(r.line)
			mayBeName := cells.IsOneOf(text[0], "#%") && len(text) > 1 && text[1] >= '0' // as a hashtag is
			if mayBeName && (r.count > 0 || r.startsWithName(text)) {
				r.warn("comment", text,
					"skipped as a comment; put quotes round a name that starts with "+string(text[:1]))
			}
			continue
		}
		fields := r.Split(r.line)
		if r.Unclosed != nil {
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
	fault := r.place(r.Unclosed, "this quoted name is not closed, or has text after its closing quote")
	record := bytes.Clone(r.line)
	for lines := 0; r.Separator != ' ' && lines < 20 && bytes.Count(record, []byte{'"'})%2 == 1 && r.next(); lines++ {
		record = append(append(record, '\n'), r.line...)
	}
	r.line = record
	fields := r.Split(record)
	if r.Unclosed != nil {
		panic(bailout{fault})
	}
	return fields
}

// warnOfStray warns if one of the first n fields seems to be several names.
func (r *records) warnOfStray(n int) {
	if r.Stray == nil || !r.isFirstWarning("stray") || r.options.Columns != "" {
		return
	}
	for i, start := range r.Starts[:min(n, len(r.Fields))] {
		if cap(start) == cap(r.Stray) { // both are the rest of the line, so they start at the same byte
			separator := map[byte]string{'\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}[r.Separator]
			if separator == "" {
				separator = "spaces"
			}
			r.warn("stray", start, fmt.Sprintf("read %s as one name, since this file separates names by %s",
				textio.Excerpt(r.Fields[i]), separator))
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
