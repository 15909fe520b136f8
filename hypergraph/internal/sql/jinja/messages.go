package jinja

// This file leads from the rendered SQL back to the template, which is all that its author can see.

import (
	"sort"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// span is a range of bytes.
type span struct{ start, end int }

// substitution is a part of the template, and the SQL that stands for it, if any.
type substitution struct{ template, sql span }

// origin returns the part of the template that gave a byte of the SQL.
func (r *Result) origin(offset int) span {
	if i := sort.Search(len(r.substitutions), func(i int) bool { return r.substitutions[i].sql.start > offset }); i > 0 {
		last := r.substitutions[i-1]
		if offset < last.sql.end {
			return last.template
		}
		offset += last.template.end - last.sql.end
	}
	return span{offset, offset + 1}
}

// Statements returns the statements of the SQL. Each token has its place in the file.
func (r *Result) Statements() scan.Statements {
	scanner := scan.Text(r.SQL, r.source.Name)
	scanner.PlaceOf = func(offset int) scan.Place { return r.source.PlaceOf(r.origin(offset).start) }
	return scanner
}

// tagAt is the text that gave a token which the template does not have, such as sale_{{ year }}.
type tagAt struct {
	scan.Place
	text []byte
}

// Reword replaces each token that a message quotes, and that only a tag gave, by that tag. Of several tags it takes
// the last one up to the place of the message.
func (r *Result) Reword(message string, at scan.Place) string {
	if r.substitutions == nil {
		return message
	}
	if r.tags == nil {
		r.findTags()
	}
	return excerpt().ReplaceAllStringFunc(message, func(quoted string) string {
		token, _ := strconv.Unquote(quoted)
		tags := r.tags[strings.ToLower(token)]
		if tags == nil {
			return quoted
		}
		later := sort.Search(len(tags), func(i int) bool {
			return tags[i].Line > at.Line || tags[i].Line == at.Line && tags[i].Column > at.Column
		})
		return textio.Excerpt(strings.Join(strings.Fields(string(tags[max(later-1, 0)].text)), " "))
	})
}

func (r *Result) findTags() {
	r.tags = map[string][]tagAt{}
	written := map[string]bool{}
	for _, token := range wordOrSign().FindAll(r.source.Text, -1) {
		written[strings.ToLower(string(token))] = true
	}
	for _, at := range wordOrSign().FindAllIndex(r.SQL, -1) {
		if token := strings.ToLower(string(r.SQL[at[0]:at[1]])); !written[token] {
			start, end := r.origin(at[0]).start, r.origin(at[1]-1).end
			r.tags[token] = append(r.tags[token], tagAt{r.source.PlaceOf(start), r.source.Text[start:end]})
		}
	}
}
