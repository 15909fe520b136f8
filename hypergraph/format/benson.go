package format

import (
	"fmt"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph/internal/benson"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: Benson, read: readBenson})

// readBenson reads the size of each edge from one file, and that many vertices from the other.
func readBenson(p *parser) {
	partner := p.bensonPartner()
	defer partner.in.Close()
	sizes, members := partner, p
	if benson.Role(p.name) == benson.Sizes {
		sizes, members = p, partner
	}
	lists := p.newEdgeLists()
	for text := sizes.nextLoneNumber(); text != nil; text = sizes.nextLoneNumber() {
		size, err := strconv.Atoi(string(text))
		if err != nil {
			sizes.expected("the size of an edge")
		}
		for range size {
			vertex := members.nextLoneNumber()
			if vertex == nil {
				members.fail(members.rest, fmt.Sprintf(
					"the file ends inside the edge on line %d of %s; is it cut short?", sizes.number, sizes.name))
			}
			lists.add(vertex)
		}
		lists.endEdge()
	}
	if members.nextLoneNumber() != nil {
		members.fail(nil, "there are more vertices than "+sizes.name+" counts; is that file cut short?")
	}
	p.deliverHypergraph(lists.table, nil, lists.members())
}

// bensonPartner returns a parser of the other file.
func (p *parser) bensonPartner() *parser {
	if role := benson.Role(p.name); role != benson.Sizes && role != benson.Members {
		p.fail(nil, "benson is two files, X-nverts.txt and X-simplices.txt, "+
			"and cannot be read from a stream or under another name; give the path of either")
	}
	name, exists := benson.Partner(p.name)
	switch {
	case p.options.Partner != nil:
	case exists:
		p.fail(nil, "this is half of a benson pair; give "+name+" as `Options.Partner`")
	default:
		p.fail(nil, "this is half of a benson pair, and the other half, "+name+", is missing")
	}
	return &parser{name: name, options: p.options, in: textio.Open(p.options.Partner, p.options.MaxBytes)}
}

// nextLoneNumber returns the number on the next line of data, or nil at the end.
func (p *parser) nextLoneNumber() []byte {
	for p.next() {
		if line := cells.Trim(p.line); cells.IsDigits(line) {
			return line
		} else if cells.IsData(line) {
			p.fail(line, "expected one whole number on the line, found "+textio.Excerpt(line))
		}
	}
	return nil
}
