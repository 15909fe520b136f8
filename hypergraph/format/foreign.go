package format

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// This file knows by their marks the inputs that have no reader. text.go knows those that have no mark.

// foreign is a kind of input that is not read. The zero value is none.
type foreign struct{ what, advice string }

const (
	exportEdges = "export an edge list or GraphML instead"
	writeSets   = "write the vertices of each edge on a line instead"
	writeScopes = "write the variables of each constraint on a line instead"
	giveData    = "give a file of edges instead"
)

func (f foreign) cause() string {
	return "this seems to be " + f.what + ", which is not read; " + f.advice +
		", or use `Options.Format` list if each line is an edge"
}

type signature struct {
	start *regexp.Regexp
	foreign
}

// signatures are tried in order on the first lines of data. None may match a row of ordinary words.
var signatures = sync.OnceValue(func() (all []signature) {
	for _, s := range [][3]string{
		{`(?s)<.*<instance\b|<instance\b`, "XCSP, a constraint problem in XML", writeScopes},
		{`(?s)<.*<gexf\b|<gexf\b`, "GEXF, a graph in XML", exportEdges},
		{`(?i)<!doctype html|<html\b`, "HTML", "if it is the page of a download, fetch the raw file"},
		{`(?i)(prefix\s+\S*:\s*<|base\s+<|(select|ask|construct|describe)\s+(distinct\s+|where\s*)?[?{])`,
			"SPARQL", "write its patterns as a rule, Q(x) :- R(x,y), S(y,z)"},
		{`@prefix\s|@base\s|(<\w+:\S+>|_:\w+)\s+<\w+:\S+>\s.*\.\n`, "RDF", exportEdges},
		{`<\?php|/\*[\s*]`, "source code", giveData},
		{`(?s)<[?!]|<[a-zA-Z][^>]*(/>|>.*</)`, "XML", exportEdges},
		{`(?i)\*(vertices|network)\b`, "Pajek's format", exportEdges},
		{`(?i)dl([\s,]+(n|nr|nc|nm|format)\s*=|\s+n\s+\d)`, "UCINET's DL", "export a CSV matrix instead"},
		{`(?i)\*node data`, "NetDraw's VNA", exportEdges},
		{`(?i)(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{[^}']`, "Graphviz's DOT", exportEdges},
		{`(graph|flowchart) (TD|TB|LR|RL|BT);?\n|erDiagram\n|@startuml`, "a diagram", exportEdges},
		{`nodedef>`, "GUESS's GDF", exportEdges},
		{`LEDA\.GRAPH`, "LEDA's format", exportEdges},
		{`\(tlp\s`, "Tulip's format", exportEdges},
		{`(?i)33D32945|section (graph|comment)\nn`, "SteinLib's format", exportEdges},
		{`(Weighted)?AdjacencyHypergraph\n`, "Hygra's format", writeSets},
		{`(Weighted)?(AdjacencyGraph|EdgeArray)\n`, "Ligra's format", exportEdges},
		{`>>digraph6<<|(&[?-~]+\n)+$`, "digraph6", "make the graphs undirected with nauty's underlyingg"},
		{`\* #variable=|(\*.*\n)*(min:|max:)?\s*[+-]?\d+ ~?x\d+ .*;\n`, "OPB, a pseudo-Boolean problem", writeScopes},
		{`(?is)(\\.*\n)*(minimize|maximize)\n.*\n(subject to|s\.?t\.?)\n`, "a linear program", writeScopes},
		{`(\*.*\n)*NAME\b.*\n(OBJSENSE|ROWS\n)`, "MPS, a linear program", writeScopes},
		{`(;.*\n)*\((set-logic|set-info|set-option|declare-\w+)\s`, "SMT-LIB", writeScopes},
		{`(;.*\n)*\((define|defun|ns) .*\(`, "source code", giveData},
		{`(MARKOV|BAYES)\n\d`, "UAI's format", writeScopes},
		{`a[ai]g( \d+){5}`, "AIGER, a circuit", writeSets},
		{`\.model\s`, "BLIF, a circuit", writeSets},
		{`UCLA (nets|nodes)\s`, "Bookshelf, a circuit", "convert it to hMETIS"},
		{`NAME\s*:.*\n(TYPE|COMMENT)\s*:`, "TSPLIB's format", exportEdges},
		{`(?i)@relation\s.*\n@attribute\s`, "Weka's ARFF", "export a CSV matrix instead"},
		{`(c( .*)?\n)*s ((UN)?SATISFIABLE|OPTIMUM|h?td \d)`, "a solver's answer", "give the instance instead"},
		{`>.*\n[A-Z]{30}`, "FASTA", giveData},
		{`\\(documentclass|begin|section|usepackage)\b|@\w+\{.*,\n`, "TeX", giveData},
		{`version https://git-lfs`, "a pointer of Git LFS", "fetch the file with git lfs pull"},
		{`diff --git |--- .*\n\+\+\+ `, "a patch", giveData},
		{`\[\[?[\w. "-]+\]\]?\n(;.*\n)*[\w.-]+\s*=`, "a TOML or INI file", giveData},
		{`---\n[\w-]+:|---\n- `, "YAML", "write the edges as a list of lists in JSON"},
		{`package [\w.]+(;|\n(import|func|type|var|const) .*[("=\[{])|module \S+\ngo \d`, "source code", giveData},
	} {
		all = append(all, signature{regexp.MustCompile(`^(?:` + s[0] + `)`), foreign{s[1], s[2]}})
	}
	return all
})

// foreignMark recognises an input by how it starts.
func (s sample) foreignMark() foreign {
	data := s.data(12)
	switch {
	case s.isBinary():
		return foreign{"binary data", "unpack it or export it as text"}
	case len(data) == 0:
		return foreign{}
	case allNumbers(data[0]) && s.isSetCover():
		return foreign{"a set-cover problem of the OR-Library", "write the columns of each row on a line instead"}
	case allNumbers(data[0]):
		return foreign{}
	}
	var start []byte
	for _, line := range data {
		start = append(append(start, line[:min(len(line), 300)]...), '\n')
	}
	for _, known := range signatures() {
		if known.start.Match(start) {
			return known.foreign
		}
	}
	return foreign{}
}

// isBinary looks for the marks of files that start like text, and for many control characters.
func (s sample) isBinary() bool {
	start, controls := s.head[:min(len(s.head), 512)], 0
	for _, c := range start {
		if c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	return controls > 2 && controls > len(start)/20 ||
		slices.ContainsFunc([]string{"%!PS", "!<arch>\n", `{\rtf`}, starts)
}

// isSetCover reports whether the numbers are those of Beasley's format: the counts of rows and columns, a cost for
// each column, and for each row a length, alone on its line, and that many columns.
func (s sample) isSetCover() bool {
	lines := slices.DeleteFunc(slices.Clone(s.complete()), func(line []byte) bool { return len(line) == 0 })
	if len(lines) < 6 || len(bytes.Fields(lines[0])) != 2 {
		return false
	}
	sizes := strings.Fields(string(lines[0]))
	rows, _ := strconv.Atoi(sizes[0])
	awaited, _ := strconv.Atoi(sizes[1])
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
	return found > 1 && (s.ended && found == rows && awaited == 0 || !s.ended && found > 4 && found <= rows)
}
