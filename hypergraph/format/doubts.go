package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Nearly any text reads as a list. These warnings are for the signs that it was
// meant otherwise.

// noteOtherReading says so if a list could as well be in another headerless format.
func (p *parser) noteOtherReading(vertices *names.Table, members *rows.Rows) {
	lines := int(members.Len())
	if lines < 2 || len(members.Row(0)) == 0 {
		return
	}
	var first []string
	for _, v := range members.Row(0)[:min(len(members.Row(0)), 3)] {
		first = append(first, vertices.Name(v))
	}
	number := func(i int) int {
		n, err := strconv.Atoi(first[i])
		if err != nil {
			return -2
		}
		return n
	}
	width, regular := len(members.Row(0)), true
	for e := range members.Len() {
		regular = regular && len(members.Row(e)) == width
	}
	isColumnName := func(name string) bool {
		name = strings.ToLower(strings.TrimRight(name, "0123456789_ "))
		return slices.Contains(vertexWords, name) || slices.Contains(edgeWords, name)
	}
	doubt := ""
	switch {
	case regular && width == 2:
		doubt = "every line has two names, so use `Options.Format` edgelist if it is a graph, " +
			"or `Options.Format` pairs if a line is a vertex and its edge"
	case regular && width > 2 && vertices.Len() == 2 && strings.Trim(vertices.Name(0)+vertices.Name(1), "01.") == "":
		doubt = "its only names are 0 and 1; if it is a matrix, save it as Matrix Market"
	case regular && width == 3 && strings.Contains(first[2], ".") && allNumbers([]byte(first[2])):
		doubt = "the third column looks like a weight, so use `Options.Format` edgelist if it is a graph"
	case (width == 2 || width == 3) && number(1) > 0 &&
		(number(0) == lines-1 || width == 3 && number(2) >= 10 && number(0)+number(1) == lines-1):
		doubt = "the first line could be a header, so use `Options.Format` hmetis or `Options.Format` metis if it " +
			"is one"
	case width > 1 && isColumnName(first[0]) && isColumnName(first[1]):
		doubt = "the first line was taken as an edge; remove it if it is a header"
	case strings.HasSuffix(first[0], ":") || width > 1 && (first[1] == ":" || first[1] == "="):
		doubt = textio.Excerpt(first[0]) + " was taken as a vertex; to name an edge, write NAME(a,b) as in hyperbench"
	default:
		return
	}
	p.remark("reading", "read as a list of edges, one a line; "+doubt)
}

// noteJoinedNames points out a name that is other names with a separator between
// or after them, as when one line uses another separator than the rest.
func (p *parser) noteJoinedNames(table *names.Table) {
	isSeparator := func(r rune) bool {
		return r <= ';' && strings.ContainsRune(" \t,;", r) || r == '|' || r == '，' || r == '、'
	}
	for id := range table.Len() {
		name := table.Name(id)
		if !strings.ContainsFunc(name, isSeparator) && !strings.HasSuffix(name, ".") {
			continue
		}
		parts, known := strings.FieldsFunc(strings.TrimSuffix(name, "."), isSeparator), 0
		for _, part := range parts {
			if _, exists := table.Lookup(part); exists {
				known++
			}
		}
		if known > 0 && known >= min(2, len(parts)) || strings.ContainsAny(name, "，、") {
			p.remark("stray", "read "+textio.Excerpt(name)+" as one name; if it is not, use one separator throughout")
			return
		}
	}
}

// foreignFormat names a format that is not read, by its first line of data.
func (s sample) foreignFormat() string {
	i := slices.IndexFunc(s.lines, isData)
	if i < 0 {
		return ""
	}
	line, next := strings.ToLower(string(s.lines[i][:min(len(s.lines[i]), 200)])), ""
	if i+1 < len(s.lines) {
		next = string(s.lines[i+1][:min(len(s.lines[i+1]), 1)])
	}
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(line, prefix) })
	}
	switch {
	case starts("<?xml", "<graphml", "<gexf", "<!doctype", "<html"):
		return "XML"
	case starts("*vertices", "*network"):
		return "Pajek's format"
	case starts("graph [", `creator "`), line == "graph" && next == "[":
		return "GML"
	// NetworkX ends a line of an edge list with {} or {'weight': 1}.
	case starts("graph ", "graph{", "digraph ", "digraph{", "strict ") && strings.Contains(line+next, "{") && !strings.Contains(line, "{}") && !strings.Contains(line, "{'"):
		return "Graphviz's DOT"
	}
	return ""
}
