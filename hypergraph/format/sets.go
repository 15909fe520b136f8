package format

import (
	"bytes"
	"encoding/json"
	"strconv"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// A list may be written as sets, lists or tuples, as by hand or by Python:
//
//	{1, 2, 3}        [['a', 'b'], ['b', 'c']]
//
// Each innermost pair of brackets is an edge.

const openers, closers = "{[(", "}])"

func readSets(p *parser, lists *edgeLists) {
	var awaited []byte // the closing brackets
	innermost, filled := false, false
	usualDepth := 2
	for p.next() {
		if cells.IsComment(p.line) {
			continue
		}
		for p.rest = cells.TrimLeft(p.rest); len(p.rest) > 0 &&
			!bytes.HasPrefix(p.rest, []byte("# ")); p.rest = cells.TrimLeft(p.rest) {
			c, length := p.rest[0], 1
			switch opener := bytes.IndexByte([]byte(openers), c); {
			case c == ',' || c == ';' || c == '.' && len(awaited) == 0:
			case !filled && cells.SetCallWidth(p.rest) > 0:
				length, usualDepth = cells.SetCallWidth(p.rest), 4 // a call has brackets of its own
			case opener >= 0 && !filled:
				awaited, innermost = append(awaited, closers[opener]), true
				p.checkBrackets(len(awaited), usualDepth)
			case len(awaited) > 0 && c == awaited[len(awaited)-1]:
				if innermost {
					lists.endEdge()
				}
				awaited, innermost, filled = awaited[:len(awaited)-1], false, false
			case !innermost || cells.IsOneOf(c, openers+closers):
				p.expected("edges in brackets that hold only names")
			default:
				var name []byte
				name, length = p.nameInSet("")
				if bytes.HasPrefix(p.rest[length:], []byte(":")) {
					p.fail(p.rest, "this is a key of a dictionary, where the name of a vertex should be")
				}
				lists.add(name)
				filled = true
			}
			p.rest = p.rest[length:]
		}
	}
	if len(awaited) > 0 {
		p.fail(p.rest, "a bracket is never closed; is the file cut short?")
	}
}

func (p *parser) checkBrackets(depth, usual int) {
	if depth > p.options.MaxDepth {
		p.fail(p.rest, textio.TooDeep(p.options.MaxDepth))
	}
	if depth > usual {
		p.warn("nested", p.rest, "this is nested deeper than a list of lists; each innermost list was read as an edge")
	}
}

// numpyScalar matches a number or a string as NumPy prints it.
var numpyScalar = lazy.Regexp(`^np\.\w+\('?([^()']+)'?\)`)

// nameInSet returns the name that p.rest starts with, and how long it is there.
// A bare name also ends at any of stops.
func (p *parser) nameInSet(stops string) (name []byte, length int) {
	if p.rest[0] == '"' || p.rest[0] == '\'' {
		return p.quotedInSet()
	}
	if bytes.HasPrefix(p.rest, []byte("np.")) {
		if match := numpyScalar().FindSubmatch(p.rest); match != nil {
			return match[1], len(match[0])
		}
	}
	for length < len(p.rest) && !cells.IsOneOf(p.rest[length], ",;"+openers+closers) &&
		!cells.IsOneOf(p.rest[length], stops) &&
		cells.BlankWidth(p.rest[length:]) == 0 {
		length++
	}
	return p.rest[:length], length
}

func (p *parser) quotedInSet() (name []byte, length int) {
	end := closingQuote(p.rest)
	if end < 2 {
		p.expected("a name in quotes")
	}
	name = p.rest[1:end]
	if bytes.IndexByte(name, '\\') < 0 {
		return name, end + 1
	}
	var text string
	if json.Unmarshal(p.rest[:end+1], &text) == nil {
		return []byte(text), end + 1
	}
	var unescaped []byte
	for rest := string(name); rest != ""; {
		r, _, tail, err := strconv.UnquoteChar(rest, p.rest[0])
		if err != nil { // a backslash that escapes nothing stands for itself
			return name, end + 1
		}
		unescaped, rest = utf8.AppendRune(unescaped, r), tail
	}
	return unescaped, end + 1
}
