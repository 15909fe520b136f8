package detect

import (
	"bytes"
	"slices"
	"sync"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/hypergraph/internal/schemalang"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/workload"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// A rule is one piece of evidence. It gives a format, or else the reason to refuse the text.
type rule struct {
	format, refusal string
	fits            test
	mayHaveTitle    bool
}

type test func(*Sample) bool

const (
	exportEdges = "export an edge list or GraphML instead"
	writeSets   = "write the vertices of each edge on a line instead"
	writeScopes = "write the variables of each constraint on a line instead"
	giveData    = "give a file of edges instead"
	djangoSQL   = "get SQL with `python manage.py sqlmigrate APP MIGRATION`"
	compileDBT  = "run `dbt compile` and give the queries in target/compiled"
)

// evidence is all that a text is known by, the strongest first. The first rule that fits decides. If none does, [Of]
// tries again below a title, and then goes by the extension.
var evidence = sync.OnceValue(func() []rule {
	return []rule{
		is("list", declares("list")),
		is("pairs", declares("pairs")),
		is("edgelist", declares("edgelist")),
		is("matrix", func(s *Sample) bool { return s.corner() != "" }),

		// Schemas and SQL, which have readers elsewhere, or can be turned into SQL.
		{refusal: IsSchema, fits: func(s *Sample) bool { return schemalang.Of(s.head, s.name) != "" }},
		framework("a Rails migration", "give db/schema.rb, which `bin/rails db:schema:dump` writes",
			hasLine("ActiveRecord::Migration", `class \S+ < (::)?ActiveRecord::Migration`)),
		framework("Django's models or migrations", djangoSQL,
			hasLine("django", `from django\.(contrib\.gis\.)?db(\.models)? import `)),
		framework("Django's models", djangoSQL, hasLine("models.Model", `class \w+\(models\.Model\):`)),
		framework("an Alembic migration", "get SQL with `alembic upgrade head --sql`",
			hasLine("alembic", `from alembic import `)),
		framework("SQLAlchemy's models", "get SQL with Alembic's `alembic upgrade head --sql`",
			hasLine("sql", `from (flask_)?(sqlalchemy|sqlmodel)[\w.]* import |import sqlalchemy\b`)),
		framework("a Drizzle schema", "get SQL with `npx drizzle-kit export`",
			hasLine("drizzle-orm", `(import\b|\}).*from ["']drizzle-orm`)),
		framework("Diesel's schema.rs", "give its folder of migrations with `Options.Merge`",
			hasLine("table!", `(diesel::)?table! *\{`)),
		framework("a Liquibase changelog", "get SQL with `liquibase update-sql` against an empty database",
			hasLine("databaseChangeLog", `(<\?xml.*)?<databaseChangeLog\b|\{?\s*"?databaseChangeLog"? *:`)),
		framework("dbt's YAML", compileDBT,
			hasLine("name:", `(models|sources|seeds|snapshots): *\n(\s*#.*\n)*\s*- name:`)),
		framework("dbt's YAML", compileDBT, hasLine("-paths:", `(model|source)-paths: `)),
		{refusal: IsSQL, fits: func(s *Sample) bool { return workload.Sniff(s.head) }},

		// The names of programs and documents, which may quote any format.
		foreign("Cytoscape's SIF", exportEdges, hasExtension(".sif")),
		foreign("the LGL format of igraph", exportEdges, hasExtension(".lgl")),
		foreign("source code", giveData, isCalled(sourceNames)),
		foreign("prose", giveData, isCalled(proseNames)),
		foreign(settings, giveData, isCalled(".yaml .yml .toml .ini .cfg .properties")),

		// Marks that only one format has.
		is("gmt", hasExtension(".gmt")),
		is("graph6", func(s *Sample) bool { return s.graph6Variant() == "graph6" }),
		is("sparse6", func(s *Sample) bool { return s.graph6Variant() == "sparse6" }),
		is("rules", (*Sample).isRules),
		is("hyperbench", (*Sample).startsWithAtoms),
		is("graphml", matches("graphml", xmlRoot+`graphml[\s>]`)),
		is("gexf", matches("gexf", xmlRoot+`gexf[\s>]`)),
		is("gml", matches("graph", gmlStart)),
		is("hgf", matches("=", `\s*(?s:""".*?"""\s*)?(?:[#%].*\n\s*)*\d+[ \t]+\d+[ \t]*\n\s*\d+=\S`)),
		is("cnf", (*Sample).IsWCNF),
		is("patoh", (*Sample).isPaToH),
		is("benson", (*Sample).isBenson),
		foreign("a certificate or other output of nestpoint", "give the input that it is about instead",
			matches(`"input"`, `\s*\{\s*"version"\s*:\s*\d+\s*,\s*"input"\s*:\s*"`)),
		is("xgi", func(s *Sample) bool { return s.hasKey("hypergraph-data", "node-data", "edge-data", "edge-dict") }),
		is("hypergraphx", matches("type",
			`(?s)\s*\[\s*"?\{.*("hypergraph_(type|metadata)\\?"\s*:|"type\\?"\s*:\s*\\?"(node|edge)\\?")`)),
		is("nodelink", (*Sample).isNodeLink),
		is("list", (*Sample).isCollection),
		foreign("JSON other than HIF, XGI, Hypergraphx, node-link or a list or dictionary of lists",
			"export HIF or a list of edges instead", (*Sample).isOtherJSON),
		is("hif", starts(`\{\s*(\n|\}|".*:)`)),
		titled("mtx", (*Sample).isMatrixMarket),
		titled("konect", (*Sample).isKONECT),
		titled("cnf", hasProblem("cnf")),
		titled("dimacs", hasProblem("dimacs")),
		titled("pace", hasProblem("pace")),
		titled("pajek", starts(`(?i)\*(vertices|network|partition|vector)\b`)),
		{refusal: IsSQL, fits: func(s *Sample) bool { return textio.HasSQLExtension(s.name) }},

		// What has no reader. None of these may fit a row of ordinary words.
		foreign("binary data", "unpack it or export it as text", func(s *Sample) bool {
			return cells.IsBinary(s.head)
		}),
		foreign("a set-cover problem of the OR-Library", "write the columns of each row on a line instead",
			(*Sample).isSetCover),
		foreign("a Harwell-Boeing matrix", "convert it to Matrix Market",
			starts(`(.*\n)?[\d ]+\n(?i:[rcpiq][suhzr][ae]) +\d.*\n\(`)),
		foreign("XCSP, a constraint problem in XML", writeScopes, starts(`(?s)<.*<instance\b|<instance\b`)),
		foreign("HTML", "if it is the page of a download, fetch the raw file", starts(`(?i)<!doctype html|<html\b`)),
		foreign("SPARQL", "write its patterns as a rule, Q(x) :- R(x,y), S(y,z)",
			starts(`(?i)(prefix\s+\S*:\s*<|base\s+<|(select|ask|construct|describe)\s+(distinct\s+|where\s*)?[?{])`)),
		foreign("RDF", exportEdges, starts(`@prefix\s|@base\s|(<\w+:\S+>|_:\w+)\s+<\w+:\S+>\s.*\.\n`)),
		foreign("source code", giveData, starts(`<\?php|/\*[\s*]`)),
		foreign("XML", exportEdges, starts(`(?s)<[?!]|<[a-zA-Z][^>]*(/>|>.*</)`)),
		foreign("UCINET's DL", "export a CSV matrix instead",
			starts(`(?i)dl([\s,]+(n|nr|nc|nm|format)\s*=|\s+n\s+\d)`)),
		foreign("NetDraw's VNA", exportEdges, starts(`(?i)\*node data`)),
		foreign("Graphviz's DOT", exportEdges, starts(`(?i)(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{[^}']`)),
		foreign("a diagram", exportEdges, starts(`(graph|flowchart) (TD|TB|LR|RL|BT);?\n|erDiagram\n|@startuml`)),
		foreign("GUESS's GDF", exportEdges, starts(`nodedef>`)),
		foreign("LEDA's format", exportEdges, starts(`LEDA\.GRAPH`)),
		foreign("Tulip's format", exportEdges, starts(`\(tlp\s`)),
		foreign("SteinLib's format", exportEdges, starts(`(?i)33D32945|section (graph|comment)\nn`)),
		foreign("Hygra's format", writeSets, starts(`(Weighted)?AdjacencyHypergraph\n`)),
		foreign("Ligra's format", exportEdges, starts(`(Weighted)?(AdjacencyGraph|EdgeArray)\n`)),
		foreign("digraph6", "make the graphs undirected with nauty's underlyingg",
			starts(`>>digraph6<<|(&[?-~]+\n)+$`)),
		foreign("OPB, a pseudo-Boolean problem", writeScopes,
			starts(`\* #variable=|(\*.*\n)*(min:|max:)?\s*[+-]?\d+ ~?x\d+ .*;\n`)),
		foreign("a linear program", writeScopes,
			starts(`(?is)(\\.*\n)*(minimize|maximize)\n.*\n(subject to|s\.?t\.?)\n`)),
		foreign("MPS, a linear program", writeScopes, starts(`(\*.*\n)*NAME\b.*\n(OBJSENSE|ROWS\n)`)),
		foreign("SMT-LIB", writeScopes, starts(`(;.*\n)*\((set-logic|set-info|set-option|declare-\w+)\s`)),
		foreign("source code", giveData, starts(`(;.*\n)*\((define|defun|ns) .*\(`)),
		foreign("UAI's format", writeScopes, starts(`(MARKOV|BAYES)\n\d`)),
		foreign("AIGER, a circuit", writeSets, starts(`a[ai]g( \d+){5}`)),
		foreign("BLIF, a circuit", writeSets, starts(`\.model\s`)),
		foreign("Bookshelf, a circuit", "convert it to hMETIS", starts(`UCLA (nets|nodes)\s`)),
		foreign("TSPLIB's format", exportEdges, starts(`NAME\s*:.*\n(TYPE|COMMENT)\s*:`)),
		foreign("Weka's ARFF", "export a CSV matrix instead", starts(`(?i)@relation\s.*\n@attribute\s`)),
		foreign("a solver's answer", "give the instance instead",
			starts(`(c( .*)?\n)*s ((UN)?SATISFIABLE|OPTIMUM|h?td \d)`)),
		foreign("FASTA", giveData, starts(`>.*\n[A-Z]{30}`)),
		foreign("TeX", giveData, starts(`\\(documentclass|begin|section|usepackage)\b|@\w+\{.*,\n`)),
		foreign("a pointer of Git LFS", "fetch the file with git lfs pull", starts(`version https://git-lfs`)),
		foreign("a patch", giveData, starts(`diff -{2}git |--- .*\n\+\+\+ `)),
		foreign("a TOML or INI file", giveData, starts(`\[\[?[\w. "-]+\]\]?\n(;.*\n)*[\w.-]+\s*=`)),
		foreign("YAML", "write the edges as a list of lists in JSON", starts(`---\n[\w-]+:|---\n- `)),
		foreign("source code", giveData,
			starts(`package [\w.]+(;|\n(import|func|type|var|const) .*[("=\[{])|module \S+\ngo \d`)),
		foreign("source code", giveData, (*Sample).isCalls),

		// Weak marks, which other texts may have by chance.
		is("gmt", (*Sample).isGeneSets),
		titled("hyperbench", (*Sample).startsWithEdge),
		titled("pairs", (*Sample).hasPairsHeader),
		titled("edgelist", (*Sample).hasEnds),
		is("matrix", (*Sample).isLabelledMatrix),
		is("adjlist", (*Sample).isAdjacencyList),
	}
})

// The refusals of what package input reads.
const (
	IsSQL    = "this is SQL; read it with package hypergraph/input"
	IsSchema = "this is a schema; read it with package hypergraph/input"
)

func is(format string, fits test) rule { return rule{format: format, fits: fits} }

// titled is for a format whose mark also counts below a few lines of title.
func titled(format string, fits test) rule {
	return rule{format: format, fits: fits, mayHaveTitle: true}
}

// foreign refuses a kind of text that has no reader.
func foreign(what, advice string, fits test) rule {
	return rule{refusal: seemsToBe(what, advice), fits: fits}
}

func seemsToBe(what, advice string) string {
	return "this seems to be " + what + ", which is not read; " + advice +
		", or use `Options.Format` list if each line is an edge"
}

// framework refuses the schema of a framework from which SQL can be had.
func framework(what, advice string, fits test) rule {
	return rule{fits: fits, refusal: "this seems to be " + what + ", which nestpoint does not read; " + advice +
		", or give the database's URL"}
}

func declares(format string) test {
	return func(s *Sample) bool { return len(s.lines) > 0 && string(s.lines[0]) == textio.Declaration+format }
}

func hasExtension(extensions ...string) test {
	return func(s *Sample) bool { return slices.Contains(extensions, textio.Extension(s.name)) }
}

// starts tests the first lines of data, each trimmed and ended by a newline. No pattern starts with a row of numbers.
func starts(pattern string) test {
	compiled := lazy.Regexp(`^(?:` + pattern + `)`)
	return func(s *Sample) bool { return !s.startsWithNumbers() && compiled().Match(s.opening()) }
}

// matches tests the text as it is. Every match holds the hint, which spares most texts the pattern.
func matches(hint, pattern string) test {
	compiled := lazy.Regexp(`^(?:` + pattern + `)`)
	return func(s *Sample) bool { return bytes.Contains(s.head, []byte(hint)) && compiled().Match(s.head) }
}

// hasLine is matches at the start of any line.
func hasLine(hint, pattern string) test { return matches(hint, `(?s:.*\n)?[ \t]*(?:`+pattern+`)`) }
