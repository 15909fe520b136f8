package cli

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/hypergraph/schema/catalog"
	"github.com/nestpoint/nestpoint/internal/textio"
)

const inputAbout = `
An input is a file, a folder, a database URL, or "-" or nothing for standard
input. It holds a hypergraph, a graph, a schema or queries, and may be
compressed. Its format is told by its content and its name. A folder stands for
the files below it.

The flags below go with every command that reads an input.`

const inputExamples = `
nestpoint check --format pairs members.csv.gz
nestpoint check --format pairs --columns product,order_id baskets.csv
nestpoint check --as hypergraph matrix.mtx
nestpoint check --merge migrations/
nestpoint check --exclude-table 'audit_*' postgres://localhost/shop
nestpoint classify --schema schema.sql queries/`

// The headings of "nestpoint help input".
const (
	forAnyInput = "Any input"
	forTables   = "Tables"
	forSchemas  = "Schemas"
	forQueries  = "Queries"
	forLimits   = "Limits"
)

// An inputFlag has a name, a heading in the help, and the option that it stands for in the library's messages, if any.
type inputFlag struct{ name, heading, option string }

// inputFlags are the flags of every command that reads.
type inputFlags struct {
	options  input.Options
	strict   bool
	declared []inputFlag

	// takeGraph6, if set, returns the filter of graph6 lines for [input.Source.Sift].
	takeGraph6 func(*session) func(line []byte) bool

	// onRefusal, if set, is told of each input that could not be read.
	onRefusal func(*session, *input.Error)

	stdin          flushBeforeRead // its session is set by whichever reads standard input
	schemaWarnings []*format.Error // those on --schema
	unlisted       []*input.Error  // the folders that gave no source
}

// defineInputFlags has one statement for each flag. The help, the completions and the wording of messages follow.
func defineInputFlags(fs *pflag.FlagSet) *inputFlags {
	f := new(inputFlags)
	o := &f.options
	o.Database, o.Stdin = catalog.ReadWithWarnings, &f.stdin
	flag := func(name, heading, option string) string {
		f.declared = append(f.declared, inputFlag{name, heading, option})
		return name
	}

	choiceFunc(fs, flag("format", forAnyInput, "`Options.Format`"), "",
		"read the input as this `FORMAT`, whatever it looks like", func(word format.Format) { o.Format = word },
		append(format.Formats(), input.SQL, schema.Rails, schema.Prisma, schema.DBML)...)
	choiceFunc(fs, flag("as", forAnyInput, ""), "",
		"read a graph's edges, or a matrix's rows, as this `KIND`", func(string) { o.AsHypergraph = true },
		"hypergraph")
	fs.StringVar(&o.Columns, flag("columns", forTables, "`Options.Columns`"), "",
		"take the columns `A,B`, by title or by number from 1: the two ends for edgelist, "+
			"the vertex and the edge for pairs, or any for list, where 2- is all from the second on")
	parsedVar(fs, &o.Skip, flag("skip", forTables, "`Options.Skip`"), "",
		"pass over the first `N` lines", parseCount)
	fs.BoolVar(&o.Merge, flag("merge", forSchemas, "`Options.Merge`"), false,
		"read all SQL inputs as one schema; a folder holds migrations")
	fs.StringArrayVar(&o.Schema, flag("schema", forQueries, "`Options.Schema`"), nil,
		"give queries their tables from this `FILE`, folder or URL (repeatable)")
	choiceFunc(fs, flag("blocks", forQueries, "`Options.Blocks`"), "",
		"`HOW` to judge the SELECT blocks of a query (default: merged)", func(word query.Blocks) { o.Blocks = word },
		query.Merged, query.Apart)
	choiceFunc(fs, flag("join-on", forSchemas, "`Options.JoinOn`"), "",
		"what `JOINS` tables (default: keys if there are any)", func(word schema.JoinOn) { o.JoinOn = word },
		schema.Keys, schema.Names)
	fs.StringSliceVar(&o.Tables, flag("table", forSchemas, "`Options.Tables`"), nil,
		"keep only the tables that match a `PATTERN`, such as 'film*' (repeatable)")
	fs.StringSliceVar(&o.ExcludeTables, flag("exclude-table", forSchemas, "`Options.ExcludeTables`"), nil,
		"leave out the tables that match a `PATTERN` (repeatable)")
	fs.StringSliceVar(&o.IgnoreColumns, flag("ignore-column", forSchemas, "`Options.IgnoreColumns`"), nil,
		"do not join on the columns that match a `PATTERN` (repeatable)")
	fs.BoolVar(&f.strict, flag("strict", forAnyInput, ""), false,
		"refuse an input that gets a warning about how it was read")
	parsedVar(fs, &o.MaxBytes, flag("max-bytes", forLimits, "`Options.MaxBytes`"), "16G",
		"refuse an input above this `SIZE` after decompression", parseBytes)
	parsedVar(fs, &o.MaxItems, flag("max-items", forLimits, "`Options.MaxItems`"), "5e7",
		"refuse a header that declares more than `N` vertices or edges", parseCount)
	parsedVar(fs, &o.MaxDepth, flag("max-depth", forLimits, "`Options.MaxDepth`"), "200",
		"refuse brackets nested more than `N` deep", parseDepth)
	return f
}

// parseDepth caps the depth, as the parsers take stack for each level.
func parseDepth(text string) (int, error) {
	n, err := parseCount(text)
	return min(n, textio.HighestMaxDepth), err
}

// inputFlagSet holds the input flags alone. The headings are in the order of their first flags.
func inputFlagSet() (fs *pflag.FlagSet, groups []flagGroup) {
	fs = pflag.NewFlagSet(inputTopic, pflag.ContinueOnError)
	for _, f := range defineInputFlags(fs).declared {
		if i := slices.IndexFunc(groups, func(g flagGroup) bool { return g.heading == f.heading }); i >= 0 {
			groups[i].names += " " + f.name
		} else {
			groups = append(groups, flagGroup{f.heading, f.name})
		}
	}
	return fs, groups
}

// optionsAsFlags puts the library's messages in the command's terms. The library
// names an option in backquotes, which keep it apart from a user's own names.
var optionsAsFlags = func() *strings.Replacer {
	pairs := []string{
		"`Options.AsHypergraph`", "--as hypergraph",
		"`Options.Partner`", "a file beside it", // no flag: the command opens the other half itself
		"`input.Options.Merge`", "--merge",
		"`incidence.Of`", "convert --incidence",
	}
	for _, f := range defineInputFlags(new(pflag.FlagSet)).declared {
		if f.option != "" {
			pairs = append(pairs, f.option, "--"+f.name)
		}
	}
	return strings.NewReplacer(pairs...)
}()
