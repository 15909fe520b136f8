package detect

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/benson"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/graph6"
	"github.com/nestpoint/nestpoint/internal/lazy"
)

// This file has the tests of table.go that take more than a pattern.

const (
	xmlRoot  = `(?s)\s*(?:<[?!].*?>\s*)*<(?:\w+:)?`
	gmlStart = `(?:\s|#.*\n|[A-Za-z]\w*[ \t]+(?:"[^"]*"|[-\d.]+))*graph\s*\[(?:\s|#.*\n)*(?:\]|\w+[\s\[])`
)

func (s *Sample) isMatrixMarket() bool {
	return slices.ContainsFunc(s.comments(), cells.IsMatrixBanner)
}

var konectBanner = lazy.Regexp(`^%\s*(bip|sym|asym)(\s+(\S*weighted|\S*signed|positive|dynamic)(\s+\S+)?)?$`)

func (s *Sample) isKONECT() bool {
	return slices.ContainsFunc(s.comments(), func(line []byte) bool {
		return len(line) < 200 && konectBanner().Match(line)
	})
}

// isAdjacencyList looks for the comments that NetworkX's write_adjlist starts with: the command, and the time.
func (s *Sample) isAdjacencyList() bool {
	return s.mayBeTable() && len(s.lines) > 3 && cells.IsComment(s.lines[0]) &&
		bytes.HasPrefix(s.lines[1], []byte("# GMT "))
}

func isDIMACSComment(line []byte) bool {
	return len(line) > 0 && line[0] == 'c' && (len(line) == 1 || line[1] <= ' ')
}

// hasProblem looks past the comments of DIMACS, which may look like anything.
func hasProblem(format string) test {
	return func(s *Sample) bool {
		i := slices.IndexFunc(s.lines, func(line []byte) bool { return cells.IsData(line) && line[0] != 'c' })
		return i >= 0 && s.problemAt(i) == format
	}
}

// problemAt returns the format of a line "p KIND N M", or "".
func (s *Sample) problemAt(i int) string {
	if line := s.lines[i]; len(line) == 0 || line[0]|0x20 != 'p' {
		return ""
	}
	words := s.words(i)
	if len(words) < 2 || words[0] != "p" || cells.IsNumber(words[1]) {
		return ""
	}
	hasSizes := len(words) > 2 && cells.IsNumber(words[2])
	if !hasSizes && len(words) > 2 && words[1] != "aux" {
		return ""
	}
	switch words[1] {
	case "cnf", "wcnf", "pcnf":
		return "cnf"
	case "edge", "edges", "col", "band", "sp", "aux":
		return "dimacs"
	case "htd", "hs", "tw", "ds", "td", "tdp", "vc", "cep", "tww", "inccnf":
		return "pace"
	}
	next := slices.IndexFunc(s.lines[i+1:], func(line []byte) bool {
		return cells.IsData(line) && !isDIMACSComment(line)
	})
	switch {
	case !hasSizes:
		return ""
	case next >= 0 && !cells.AllNumbers(s.lines[i+1+next]): // DIMACS starts each line with a letter
		return "dimacs"
	}
	return "pace"
}

var clause = lazy.Regexp(`^(c.*|(h\s+)?[-\d\s]+\s0|h\s+0)$`)

// hasClauses reports whether each line is a comment of DIMACS or numbers that end in 0, and some line passes a test.
func (s *Sample) hasClauses(some func(line []byte) bool) bool {
	isClause := func(line []byte) bool { return !cells.IsData(line) || clause().Match(line) }
	return every(s.complete(), isClause) && slices.ContainsFunc(s.complete(), some)
}

// IsWCNF recognizes MaxSAT's format without a header, by a hard clause.
func (s *Sample) IsWCNF() bool {
	return s.hasClauses(func(line []byte) bool { return bytes.HasPrefix(line, []byte("h")) })
}

// startsWithAtoms reports whether the first two lines of data are plainly HyperBench.
func (s *Sample) startsWithAtoms() bool {
	return s.HasData() && every(s.data[:min(len(s.data), 2)], func(line []byte) bool {
		name, rest, _ := bytes.Cut(line, []byte("("))
		endsEdge := bytes.HasSuffix(line, []byte("),")) || bytes.HasSuffix(line, []byte(")."))
		return endsEdge && !bytes.Contains(rest, []byte("(")) && !bytes.Contains(line, []byte(":-")) &&
			!bytes.ContainsAny(cells.Trim(name), " \t-/<←[{\"")
	}) && s.startsWithEdge()
}

func (s *Sample) startsWithEdge() bool {
	i := slices.IndexFunc(s.lines, cells.IsData)
	return i >= 0 && (s.isEdge(i) || string(s.lines[i]) == "." || bytes.HasPrefix(s.lines[i], []byte("<def")))
}

// isNeo4j recognizes the title :START_ID(Person), which looks like an edge.
func isNeo4j(title []byte) bool { return bytes.HasSuffix(title, []byte(":START_ID")) }

// mayBePartOfEdge tells a damaged first edge of HyperBench from a title.
func mayBePartOfEdge(line []byte) bool {
	return cells.IsData(line) && (bytes.ContainsAny(line[:1], `("`) || bytes.ContainsAny(line[len(line)-1:], ",;("))
}

// isCalls recognizes a program whose calls, such as print(x), pass for edges. It seldom has their commas or the final
// dot.
func (s *Sample) isCalls() bool {
	hasEdgeTerminator := bytes.HasSuffix(bytes.TrimSpace(s.head), []byte(".")) || s.has(").\n") || s.has("),\n")
	return s.hasAny("(") && !hasEdgeTerminator && !s.holdsSets() && s.otherText() == sourceCode
}

var (
	// startsJSON matches the first key of an object, or of an array of objects.
	startsJSON = lazy.Regexp(`^\s*(\[\s*)?\{\s*"([^"\\\n]|\\.)*"\s*:`)
	// startsLink matches "edges" whose first is a pair in brackets, or has a source.
	startsLink = lazy.Regexp(`"edges"\s*:\s*\[\s*(\[|\{[^{}]*"source")`)
	// firstRecordKey matches an object that starts with its nodes or links, up to the first key of the first.
	firstRecordKey = lazy.Regexp(`^\s*\{\s*"(?:nodes|links|edges)"\s*:\s*\[\s*\{\s*"([^"]*)"`)
)

func (s *Sample) isNodeLink() bool {
	if s.hasKey("incidences", "network-type") {
		return false
	}
	if match := firstRecordKey().FindSubmatch(s.head); match != nil {
		keysOfHIF := []string{"node", "edge", "weight", "attrs"}
		if !slices.Contains(keysOfHIF, string(match[1])) {
			return true
		}
	}
	if s.hasKey("nodes") && s.hasKey("edges") && startsLink().Match(s.head) {
		return true
	}
	return s.hasKey("links", "multigraph", "directed") && s.hasKey("nodes", "graph")
}

// geneSet matches a line of GMT with a description as MSigDB, GSEA or Enrichr write it.
var geneSet = lazy.Regexp(`^[^\t]+\t(https?://[^\t]*|na|)\t[^\t]`)

// isGeneSets recognizes GMT under another name. Unlike the rows of a table, its lines differ in length.
func (s *Sample) isGeneSets() bool {
	tabs := func(line []byte) int { return bytes.Count(line, []byte("\t")) }
	ragged := false
	for _, line := range s.data {
		if tabs(line) < 2 || !geneSet().Match(line) {
			return false
		}
		ragged = ragged || tabs(line) != tabs(s.data[0])
	}
	return ragged
}

// isOtherJSON lets the optional keys of HIF pass too, since the incidences may lie beyond the sample.
func (s *Sample) isOtherJSON() bool {
	return startsJSON().Match(s.head) && !s.hasKey("incidences", "network-type", "metadata", "nodes", "edges")
}

// isCollection reports whether the text starts a list or a dictionary of lists.
func (s *Sample) isCollection() bool {
	return startsNested().Match(s.head) && (s.holdsSets() || len(s.lines) == 1) || s.isDictionary()
}

// isEdge reports whether line i starts with NAME(…) as in HyperBench. A title
// or a name such as "Paris (Texas)" does too, so a comma must end the line, or a
// dot the input, or another edge or the end of the input must follow.
func (s *Sample) isEdge(i int) bool {
	name, after, found := bytes.Cut(cells.OutsideQuotes(s.lines[i]), []byte("("))
	if name = cells.Trim(name); !found || len(name) == 0 || bytes.ContainsAny(name, " \t,") || isNeo4j(name) {
		return false
	}
	_, after, closed := bytes.Cut(after, []byte(")"))
	if !closed {
		return true
	}
	after, _, _ = bytes.Cut(after, []byte("%"))
	after = cells.Trim(bytes.TrimLeft(cells.Trim(after), ",;."))
	if len(after) > 0 && !cells.IsComment(after) {
		return bytes.Contains(after, []byte("(")) || i+1 == len(s.lines)
	}
	next := slices.IndexFunc(s.lines[i+1:], cells.IsData)
	return next < 0 || bytes.ContainsAny(s.lines[i][len(s.lines[i])-1:], ",;.") ||
		bytes.ContainsAny(s.lines[i+1+next], "(.")
}

// graph6Variant returns graph6 or sparse6 if every line is in one of them.
func (s *Sample) graph6Variant() (f string) {
	for i, line := range s.lines {
		if bytes.HasPrefix(line, []byte(">>graph6<<")) {
			return "graph6"
		} else if bytes.HasPrefix(line, []byte(">>sparse6<<")) {
			return "sparse6"
		}
		cutOff := i == len(s.complete())
		switch {
		case !cells.IsData(line):
		case len(line) > 1 && line[0] == ':' && graph6.FirstInvalid(line[1:]) < 0:
			f = "sparse6"
		case graph6.IsDense(line), cutOff && graph6.FirstInvalid(line) < 0 && (f != "" || line[0] == '~'):
			f = "graph6"
		case f != "" && len(s.lines[0]) > 2 && i > 1:
			return f // the reader names the damaged line
		default:
			return ""
		}
	}
	return f
}

// wordsAboveNumbers finds a title, or a row of column names, in a format that
// has no mark of its own: a few lines without a bare number above nothing but
// numbers. It returns how many lines come before the numbers.
func (s *Sample) wordsAboveNumbers(format string) int {
	hasHeader := format == "hmetis" || format == "metis"
	if !hasHeader && !slices.Contains([]string{"list", "pairs", "edgelist"}, format) {
		return 0
	}
	start, titles, numbers := 0, 0, 0
	for i := range s.complete() {
		if !s.isFilled(i) {
			continue
		}
		words := s.words(i)
		if format != "list" { // further columns may hold anything
			words = words[:min(len(words), 2)]
		}
		switch isNumeric := cells.AllNumbers([]byte(strings.Join(words, " "))); {
		case isNumeric && titles == 0, titles > maxTitleLines:
			return 0
		case isNumeric && numbers == 0:
			start, numbers = i, 1
		case isNumeric:
			numbers++
		case numbers == 0:
			titles++
		case !hasHeader:
			return 0
		}
	}
	if titles == 0 || titles > maxTitleLines || !hasHeader && numbers <= 2*titles {
		return 0
	}
	return start
}

// isBenson reports whether the file has the name of one of a pair, and each of its lines holds one number.
func (s *Sample) isBenson() bool {
	role := benson.Role(s.name)
	return (role == benson.Sizes || role == benson.Members) && every(s.data, cells.IsDigits)
}

// isPaToH requires a header that the lines below bear out, since it is
// only numbers.
func (s *Sample) isPaToH() bool {
	const base, numVertices, numEdges, numPins, scheme = 0, 1, 2, 3, 4 // the fields of the header
	const edgeWeights, vertexWeights = 2, 1                            // the bits of the scheme
	var header []int
	edges, pins := 0, 0
	for _, line := range s.complete() {
		if !cells.IsData(line) {
			continue
		}
		numbers := integers(line)
		if len(numbers) == 0 {
			return false
		}
		if header == nil {
			header = append(numbers, 0) // the scheme is optional
			if len(numbers) < 4 || len(numbers) > 6 || header[base] > 1 || header[scheme] > 3 {
				return false
			}
			continue
		}
		if edges == header[numEdges] {
			return pins == header[numPins] && header[scheme]&vertexWeights != 0
		}
		for _, v := range numbers[oneIf(header[scheme]&edgeWeights != 0):] {
			if pins++; v < header[base] || v >= header[base]+header[numVertices] {
				return false
			}
		}
		edges++
	}
	if edges == 0 {
		return false
	}
	return !s.ended && pins <= header[numPins] || edges == header[numEdges] && pins == header[numPins]
}

// integers returns the words of a line as integers, or nil if any is none.
func integers(line []byte) (numbers []int) {
	for word := range bytes.FieldsSeq(line) {
		n, err := strconv.Atoi(string(word))
		if err != nil {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

const (
	ruleComment = `\s|[%#].*\n|//.*\n|/\*(?s:.*?)\*/|[.@][a-z].*\n` // comments and directives
	ruleName    = `[\pL_][\pL\pN_:'-]*`
	ruleAtom    = ruleName + `\s*\([^()]*\)`
	ruleBody    = `\s*(not\s+|\\\+\s*|[!~¬]\s*)?(<[^<>\s]+>|` + ruleName + `)\s*\(`
)

// startsRules matches facts and then a rule. A head without brackets needs more
// evidence: "a:-b(x)," is an edge of HyperBench, and "x <- c(1)" is R.
var startsRules = lazy.Regexp(`^(` + ruleComment + `|` + ruleAtom + `\s*\.)*(` +
	ruleAtom + `(\s*,\s*` + ruleAtom + `)*\s*(:-|<-|←)` + ruleBody + `|` +
	ruleName + `(\s+:-|:-\s|\s*←)` + ruleBody + `|` +
	ruleName + `:-` + ruleAtom + `, ?[^\n]|` +
	ruleName + `\s*<-\s*` + ruleAtom + `\s*[,.])`)

func (s *Sample) isRules() bool {
	return (s.has(":-") || s.has("<-") || s.has("←")) && startsRules().Match(s.head)
}

// startsDictionary matches a first key whose value is a flat list, set or tuple.
var startsDictionary = lazy.Regexp(`^(\s*#.*\n)*\s*\{\s*("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|[\w.()-]+)\s*:\s*` +
	`((frozen)?set\(|\[\s*[^\s\[{(]|\(\s*[^\s\[{(]|\{\s*("[^"\n]*"|'[^'\n]*'|[\w.()-]+)\s*[,}])`)

// isDictionary reports whether the sample starts a dictionary of lists, in JSON or Python.
func (s *Sample) isDictionary() bool {
	return s.has("{") && startsDictionary().Match(s.head) &&
		!s.hasKey("incidences", "network-type", "nodes", "edges", "edge-dict")
}

// holdsSets reports whether the first line of data is in brackets.
func (s *Sample) holdsSets() bool {
	for line := range bytes.Lines(s.head) {
		if trimmed := bytes.TrimRight(cells.Trim(bytes.TrimSuffix(line, []byte("\n"))), ",;. "); cells.IsData(trimmed) {
			goesOn := !s.ended && !bytes.HasSuffix(line, []byte("\n"))
			goesOn = goesOn || startsNested().Match(s.head) && bytes.HasSuffix(bytes.TrimSpace(line), []byte(","))
			trimmed = trimmed[cells.SetCallWidth(trimmed):]
			return cells.IsOneOf(trimmed[0], "{[(") && (goesOn || cells.IsOneOf(trimmed[len(trimmed)-1], "{[(}])"))
		}
	}
	return false
}

// startsNested matches a list of collections.
var startsNested = lazy.Regexp(`^\s*(\[\s*(\[\s*["'\d\]-]|\(["'\d]|\{(\d|'[^'\n]*'[,}]))|[\[({]?\s*frozenset\()`)

// isSetCover reports whether the numbers are those of Beasley's format: the counts of rows and columns, a cost for
// each column, and for each row a length, alone on its line, and that many columns.
func (s *Sample) isSetCover() bool {
	lines := slices.DeleteFunc(slices.Clone(s.complete()), func(line []byte) bool { return len(line) == 0 })
	if len(lines) < 6 || !s.startsWithNumbers() || len(integers(lines[0])) != 2 {
		return false
	}
	sizes := integers(lines[0])
	rows, awaited := sizes[0], sizes[1]
	found := 0
	for _, line := range lines[1:] {
		if awaited > 0 {
			awaited -= len(bytes.Fields(line))
		} else {
			awaited, _ = strconv.Atoi(string(line))
			if awaited == 0 {
				return false
			}
			found++
		}
		if awaited < 0 {
			return false
		}
	}
	if s.ended {
		return found > 1 && found == rows && awaited == 0
	}
	return found > 4 && found <= rows
}
