package format

import (
	"bytes"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{
	format: List, extensions: []string{".list", ".txt", ".dat"}, read: readList,
	writeHypergraph: writeList,
})

func readList(p *parser) {
	lists := p.newEdgeLists()
	switch isTable := p.options.Columns != ""; {
	case p.reading.Dictionary && !isTable:
		edges := readDictionary(p, lists)
		p.deliverHypergraph(lists.table, edges, lists.members())
		return
	case p.reading.Sets && !isTable:
		readSets(p, lists)
	default:
		readRows(p, lists)
	}
	members, isRegular := lists.members(), true
	for e := range members.Len() {
		isRegular = isRegular && len(members.Row(e)) == len(members.Row(0))
	}
	if p.options.Columns == "" {
		p.noteJoinedNames(lists.table)
	}
	p.noteDoubt(int(members.Len()), isRegular && p.isFirstWarning("stray")) // a joined name makes its line seem shorter
	p.deliverHypergraph(lists.table, nil, members)
}

// readRows reads an edge from each line.
func readRows(p *parser, lists *edgeLists) {
	r, isDataFrame := p.records(), p.reading.Header && p.reading.RowNames
	columns, andLater := []int{ifElse(p.reading.RowNames, 1, 0)}, true
	if p.options.Columns != "" {
		columns, andLater = r.chosenColumns()
	} else if p.reading.Header {
		r.nextRecord()
	}
	add := func(i int) {
		if i >= len(r.Fields) || len(r.Fields[i]) == 0 {
			return
		}
		// Beside row names, R writes a missing value as NA, and a name in quotes.
		if !isDataFrame {
			lists.add(r.Fields[i])
		} else if string(r.Fields[i]) != "NA" || r.Starts[i][0] == '"' {
			lists.add(withoutZeroFraction(r.Fields[i]))
		}
	}
	for fields := r.nextRecord(); fields != nil; fields = r.nextRecord() {
		r.warnOfStray(len(fields))
		for _, i := range columns {
			add(i)
		}
		for i := columns[len(columns)-1] + 1; andLater && i < len(fields); i++ {
			add(i)
		}
		lists.endEdge()
	}
}

// withoutZeroFraction undoes what pandas does to the ids in a column with gaps, where 8 becomes 8.0.
func withoutZeroFraction(name []byte) []byte {
	whole := bytes.TrimSuffix(name, []byte(".0"))
	return ifElse(cells.IsDigits(whole), whole, name)
}

func writeList(w *writer, h *hypergraph.Hypergraph) {
	w.loseIsolated(h)
	w.loseEmpty(h)
	w.loseEdgeNames(h.NumEdges(), h.EdgeName)
	for e := range h.NumEdges() {
		for i, v := range h.Edge(e) {
			w.field(h.VertexName(v))
			w.text(ifElse(i == len(h.Edge(e))-1, "\n", " "))
		}
	}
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
			p.warnFile("stray", "read "+textio.Excerpt(name)+" as one name; if it is not, use one separator throughout")
			return
		}
	}
}
