package format

import (
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/names"
)

// readDictionary reads {name: [vertex, …], …}, and returns the names of the edges.
func readDictionary(p *parser, lists *edgeLists) *names.Table {
	edges := new(names.Table)
	p.require('{')
	p.commaSeparated('}', func() {
		name := p.dictionaryName()
		if _, added := edges.Intern(string(name)); !added {
			p.fail(p.rest, edgeTwice(name))
		}
		p.require(':')
		p.readCollection(lists)
		lists.endEdge()
	})
	if p.peek() != endOfFile {
		p.expected("the end of the file after the dictionary")
	}
	return edges
}

// commaSeparated reads items up to a closing bracket. As in Python, a comma may follow the last.
func (p *parser) commaSeparated(closer byte, item func()) {
	for !p.accept(closer) {
		item()
		if !p.accept(',') {
			p.require(closer)
			return
		}
	}
}

// readCollection reads the names in a list, tuple, set or frozenset.
func (p *parser) readCollection(lists *edgeLists) {
	p.peek()
	call := cells.SetCallWidth(p.rest)
	p.rest = p.rest[call:]
	if call > 0 {
		p.require('(')
		if p.accept(')') {
			return
		}
	}
	opener := strings.IndexRune(openers, rune(p.peek()))
	if opener < 0 {
		p.expected("a list of vertices, as every value in a dictionary of edges is")
	}
	p.rest = p.rest[1:]
	p.commaSeparated(closers[opener], func() { lists.add(p.dictionaryName()) })
	if call > 0 {
		p.require(')')
	}
}

func (p *parser) dictionaryName() []byte {
	if p.peek() == endOfFile {
		p.fail(p.rest, "a bracket is never closed; is the file cut short?")
	}
	name, length := p.nameInSet(":")
	if length == 0 {
		p.expected("a name, as a dictionary of edges holds only lists of names")
	}
	p.rest = p.rest[length:]
	return name
}
