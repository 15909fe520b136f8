package format

import "bytes"

// A list may be written as sets, lists or tuples, as by hand or by Python:
//
//	{1, 2, 3}        [['a', 'b'], ['b', 'c']]
//
// Each innermost pair of brackets is an edge.

const openers, closers = "{[(", "}])"

// holdsSets reports whether the first line of data is in brackets.
func holdsSets(text []byte, whole bool) bool {
	for line := range bytes.Lines(text) {
		if trimmed := bytes.TrimRight(trim(bytes.TrimSuffix(line, []byte("\n"))), ",;. "); isData(trimmed) {
			goesOn := !whole && !bytes.HasSuffix(line, []byte("\n"))
			return isOneOf(trimmed[0], openers) && (goesOn || isOneOf(trimmed[len(trimmed)-1], openers+closers))
		}
	}
	return false
}

func isOneOf(c byte, set string) bool { return bytes.IndexByte([]byte(set), c) >= 0 }

func readSets(p *parser, lists *edgeLists) {
	var awaited []byte // the closing brackets
	innermost, filled := false, false
	for p.next() {
		if isComment(p.line) {
			continue
		}
		for p.rest = trimLeft(p.rest); len(p.rest) > 0 &&
			!bytes.HasPrefix(p.rest, []byte("# ")); p.rest = trimLeft(p.rest) {
			c, length := p.rest[0], 1
			switch opener := bytes.IndexByte([]byte(openers), c); {
			case c == ',' || c == ';' || c == '.' && len(awaited) == 0:
			case opener >= 0 && !filled:
				awaited, innermost = append(awaited, closers[opener]), true
			case len(awaited) > 0 && c == awaited[len(awaited)-1]:
				if innermost {
					lists.endEdge(p)
				}
				awaited, innermost, filled = awaited[:len(awaited)-1], false, false
			case !innermost || isOneOf(c, openers+closers):
				p.expected("edges in brackets that hold only names")
			default:
				var name []byte
				name, length = p.nameInSet()
				lists.add(p, name)
				filled = true
			}
			p.rest = p.rest[length:]
		}
	}
	if len(awaited) > 0 {
		p.fail(p.rest, "a bracket is never closed; is the file cut short?")
	}
}

// nameInSet returns the name that p.rest starts with, and how long it is there.
func (p *parser) nameInSet() (name []byte, length int) {
	if quote := p.rest[0]; quote == '"' || quote == '\'' {
		end := 1 + bytes.IndexByte(p.rest[1:], quote)
		if end < 2 || bytes.HasPrefix(p.rest[end+1:], []byte(":")) {
			p.expected("a name in quotes")
		}
		return p.rest[1:end], end + 1
	}
	for length < len(p.rest) && !isOneOf(p.rest[length], ",;"+openers+closers) && blankWidth(p.rest[length:]) == 0 {
		length++
	}
	return p.rest[:length], length
}
