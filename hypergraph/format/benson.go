package format

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/nestpoint/nestpoint/hypergraph/internal/benson"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// looksLikeBenson reports whether each line holds one number. Only the name of the
// file, by isNamedBenson, makes that evidence.
func looksLikeBenson(head []byte) bool {
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); isData(line) && !isDigits(line) {
			return false
		}
	}
	return true
}

func isDigits(text []byte) bool { return len(text) > 0 && len(bytes.TrimLeft(text, "0123456789")) == 0 }

func isNamedBenson(name string) bool {
	role := benson.Role(name)
	return role == benson.Sizes || role == benson.Members
}

// readBenson reads the size of each edge from one file, and that many vertices from the other.
func readBenson(p *parser) {
	partner := p.bensonPartner()
	defer partner.in.Close()
	sizes, members := partner, p
	if benson.Role(p.name) == benson.Sizes {
		sizes, members = p, partner
	}
	lists := newEdgeLists()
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
			lists.add(p, vertex)
		}
		lists.endEdge(p)
	}
	if members.nextLoneNumber() != nil {
		members.fail(nil, "there are more vertices than "+sizes.name+" counts; is that file cut short?")
	}
	p.deliverHypergraph(lists.table, nil, lists.members())
}

// bensonPartner returns a parser of the other file.
func (p *parser) bensonPartner() *parser {
	if !isNamedBenson(p.name) {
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
		if line := trim(p.line); isDigits(line) {
			return line
		} else if isData(line) {
			p.fail(line, "expected one whole number on the line, found "+textio.Excerpt(line))
		}
	}
	return nil
}
