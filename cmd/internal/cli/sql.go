package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/hypergraph/schema/catalog"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/sqlscan"
	"github.com/nestpoint/nestpoint/internal/textio"
)

const sqlFormat format.Format = "sql"

// relational is what a schema or a query adds to an input.
type relational struct {
	join   func(vertex, left, right int32) string
	joinOn schema.JoinOn // empty for a query
}

// sqlFlags are the input flags for schemas and queries.
type sqlFlags struct {
	merge                                      *bool
	joinOn                                     *string
	schemas, tables, excludeTables, ignoreCols *[]string

	querySchema *schema.Schema // read from schemas
}

func defineSQLFlags(fs *pflag.FlagSet) sqlFlags {
	return sqlFlags{
		merge:         fs.Bool("merge", false, "read all SQL inputs as one schema; a folder holds migrations"),
		schemas:       fs.StringArray("schema", nil, "give queries their tables from this `FILE`, folder or URL (repeatable)"),
		joinOn:        choiceFlag(fs, "join-on", "", "what `JOINS` tables (default: keys if there are any)", schema.Keys, schema.Names),
		tables:        fs.StringSlice("table", nil, "keep only the tables that match a `PATTERN`, such as 'film*' (repeatable)"),
		excludeTables: fs.StringSlice("exclude-table", nil, "leave out the tables that match a `PATTERN` (repeatable)"),
		ignoreCols:    fs.StringSlice("ignore-column", nil, "do not join on the columns that match a `PATTERN` (repeatable)"),
	}
}

func (f *sqlFlags) shapesSchema() bool {
	return *f.joinOn != "" || len(*f.tables)+len(*f.excludeTables)+len(*f.ignoreCols) > 0
}

// isURL reports whether an argument is a database URL rather than a path.
func isURL(arg string) bool {
	scheme, rest, _ := strings.Cut(arg, ":")
	if scheme == "jdbc" || strings.HasPrefix(scheme, "sqlite") && rest != "" {
		return true
	}
	return len(scheme) > 1 && !strings.Contains(scheme, "/") && strings.HasPrefix(rest, "//")
}

// databaseURL returns the URL of a live database or an SQLite file, or "".
func databaseURL(arg string) string {
	if isURL(arg) {
		return strings.TrimPrefix(arg, "jdbc:")
	}
	if info, err := os.Stat(arg); err != nil || !info.Mode().IsRegular() || arg == "-" {
		return ""
	}
	file, err := os.Open(arg)
	if err != nil {
		return ""
	}
	defer file.Close()
	magic := make([]byte, len(textio.SQLiteMagic))
	if _, err := io.ReadFull(file, magic); err != nil || string(magic) != textio.SQLiteMagic {
		return ""
	}
	return "sqlite:" + arg
}

var sqlExtensions = strings.Fields(".sql .ddl .psql .pgsql .mysql .tsql")

// isSQL goes by content first, and else by extension.
func isSQL(text *textio.Reader, name string) bool {
	head, _, _ := text.Head(func(head []byte) bool { return isGraph6Text(head) && bytes.HasSuffix(head, []byte("\n")) })
	return sqlscan.Sniff(head) || slices.Contains(sqlExtensions, textio.Extension(name))
}

// schemaFiles returns the files of one schema, with each folder's in version order.
func (s *session) schemaFiles(args []string) (paths []string) {
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		paths = append(paths, schema.Migrations(slices.DeleteFunc(s.detached().expand([]string{arg}), func(path string) bool {
			file, err := os.Open(path)
			if err != nil {
				return false // reading it will report why
			}
			defer file.Close()
			text := textio.Open(file, 0)
			defer text.Close()
			return !isSQL(text, path)
		}))...)
	}
	return paths
}

// readSchema reads files as one schema, with the tables of any databases among them.
func (f *inputFlags) readSchema(s *session, paths []string) (*schema.Schema, error) {
	ddl := &schema.DDL{MaxDepth: f.options().MaxDepth}
	var live []schema.Table
	for _, path := range paths {
		if url := databaseURL(path); url != "" {
			database, err := catalog.Read(context.Background(), url)
			if err != nil {
				return nil, err
			}
			live = append(live, database.Tables...)
			continue
		}
		if err := f.withText(s, path, func(text *textio.Reader, name string) error { return ddl.Read(text, name) }); err != nil {
			return nil, err
		}
	}
	result := s.finishSchema(ddl)
	result.Tables = append(result.Tables, live...)
	return result, nil
}

func (s *session) finishSchema(ddl *schema.DDL) *schema.Schema {
	result, warnings := ddl.Schema()
	s.warnAll(warnings)
	return result
}

// warnAll shows the first warnings, and counts the rest.
func (s *session) warnAll(warnings []*format.Error) {
	const most = 50
	for _, w := range warnings[:min(len(warnings), most)] {
		s.warn(w)
	}
	if len(warnings) > most {
		s.say(fmt.Sprintf("nestpoint: and %s", english.Plural(len(warnings)-most, "more warning")))
	}
}

func (f *inputFlags) schemaInput(s *session, tables *schema.Schema, name, reading string) (*input, error) {
	model, err := tables.Model(schema.Options{JoinOn: schema.JoinOn(*f.joinOn), Tables: *f.tables, ExcludeTables: *f.excludeTables, IgnoreColumns: *f.ignoreCols})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", labelOf(name), err)
	}
	in := &input{
		Document: &format.Document{Hypergraph: model.Hypergraph, Format: sqlFormat}, name: name, reading: reading,
		relational: &relational{join: model.Join, joinOn: model.JoinOn},
	}
	if model.JoinOn == schema.Names && *f.joinOn == "" {
		model.Notes = append(model.Notes, "there are no foreign keys, so tables are joined on column names; --ignore-column leaves out a name such as id")
	}
	s.note(in, model.Notes)
	return in, nil
}

func (s *session) note(in *input, notes []string) {
	for _, note := range notes {
		s.say(in.label() + ": note: " + note)
	}
}

// recorder keeps the text that passes, while it may still turn out to be queries.
type recorder struct {
	bytes.Buffer
	wanted func() bool
	lost   bool
}

const mostQueryBytes = 16 << 20

func (r *recorder) Write(p []byte) (int, error) {
	if r.lost = r.lost || r.Len() > mostQueryBytes || !r.wanted(); r.lost {
		r.Buffer = bytes.Buffer{}
		return len(p), nil
	}
	return r.Buffer.Write(p)
}

// readSQL yields the schema in a text that creates tables, and else its queries.
// With --schema, queries come first.
func (f *inputFlags) readSQL(s *session, text *textio.Reader, path, name string, yield func(*input, error) bool) error {
	ddl := &schema.DDL{MaxDepth: f.options().MaxDepth}
	record := &recorder{wanted: func() bool { return f.querySchema != nil || ddl.Len() == 0 }}
	if err := ddl.Read(textio.Decoded(io.TeeReader(text, record)), name); err != nil {
		return err
	}
	reading := describeReading(string(sqlFormat), text)
	var statements []*query.Statement
	if record.wanted() && !record.lost {
		found, warnings, err := query.Read(&record.Buffer, name, query.Options{Schema: f.querySchema, MaxDepth: ddl.MaxDepth})
		if statements = found; err != nil {
			return err
		} else if len(found) > 0 {
			s.warnAll(warnings)
		} else if ddl.Len() == 0 {
			s.warnAll(warnings[:min(len(warnings), 1)])
		}
	}
	switch {
	case len(statements) > 0:
		f.yieldQueries(s, statements, path, reading, yield)
		return nil
	case ddl.Len() > 0:
		yield(f.schemaInput(s, s.finishSchema(ddl), path, reading))
		return nil
	case record.lost:
		return &format.Error{Name: name, Cause: "there is no table here, and a file of queries may have at most 16 MiB"}
	}
	_, warnings := ddl.Schema()
	s.warnAll(warnings[:min(len(warnings), 3)])
	return &format.Error{Name: name, Cause: "there is no table and no query here; if the tables are in another file, name both, with --merge"}
}

func (f *inputFlags) yieldQueries(s *session, statements []*query.Statement, path, reading string, yield func(*input, error) bool) {
	for _, statement := range statements {
		var in *input
		err := statement.Err
		if err == nil && f.shapesSchema() {
			err = errors.New(labelOf(path) + " holds queries, and --join-on, --table, --exclude-table and --ignore-column are for schemas")
		}
		if err == nil {
			in = &input{
				Document: &format.Document{Hypergraph: statement.Hypergraph, Format: sqlFormat}, name: path, reading: reading,
				relational: &relational{join: statement.Join},
			}
			if len(statements) > 1 {
				in.Line, in.name = statement.Line, path+":"+strconv.Itoa(statement.Line)
			}
			s.note(in, statement.Notes)
		}
		if !yield(in, err) {
			return
		}
	}
}
