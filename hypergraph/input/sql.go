package input

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// querySchema is what Options.Schema gave.
type querySchema struct {
	tables   *schema.Schema // nil if there is no such option
	warnings []*format.Error
	parts    []location
}

const onlyForSchemas = "`Options.JoinOn`, `Options.Tables`, `Options.ExcludeTables` and " +
	"`Options.IgnoreColumns` are for schemas"

func (r *reader) shapesSchema() bool {
	return r.JoinOn != "" || len(r.Tables)+len(r.ExcludeTables)+len(r.IgnoreColumns) > 0
}

// readSchema yields a source that can only be a schema.
func (p *pass) readSchema() {
	var met []format.Format
	tables, warnings, err := p.readTables(p.ctx, func(language format.Format) { met = append(met, language) })
	if err != nil {
		p.fail(0, err, warnings)
		return
	}
	p.deliverSchema(tables, warnings, append(met, SQL)[0], p.mergedReading(met))
}

// readTables applies the files of a source in order, and adds the tables of its databases.
// It tells met the language of each file that is not SQL.
func (s *Source) readTables(ctx context.Context, met func(format.Format)) (*schema.Schema, []*format.Error, error) {
	if s.refusal != nil {
		return nil, s.warnings, s.refusal
	}
	ddl := &schema.DDL{MaxDepth: s.reader.MaxDepth}
	declarations := &schema.Declarations{MaxDepth: s.reader.MaxDepth}
	var live schema.Schema
	var liveWarnings []*format.Error
	for _, at := range s.parts {
		if at.is == databaseURL || at.is == sqliteFile {
			database, warnings, err := s.reader.readDatabase(ctx, at)
			if err != nil {
				return nil, s.warnings, err
			}
			live.Tables, live.Views = append(live.Tables, database.Tables...), append(live.Views, database.Views...)
			live.Dialect = database.Dialect
			liveWarnings = append(liveWarnings, warnings...)
			continue
		}
		err := s.reader.withText(ctx, at, func(text *textio.Reader, name string) error {
			head, _, _ := detect.Head(text) // the reader meets any error again
			if language := s.reader.language(head, name); language != "" {
				met(language)
				return declarations.Read(text, name, language)
			}
			return ddl.Read(text, name)
		})
		if err != nil {
			return nil, s.warnings, err
		}
	}
	tables, warnings := ddl.Schema()
	tables.Tables, tables.Views = append(tables.Tables, live.Tables...), append(tables.Views, live.Views...)
	tables.Dialect = cmp.Or(live.Dialect, tables.Dialect)
	warnings = append(warnings, addDeclared(tables, declarations)...)
	return tables, withoutRepeats(slices.Concat(s.warnings, liveWarnings, warnings)), nil
}

func (r *reader) readDatabase(ctx context.Context, at location) (*schema.Schema, []*format.Error, error) {
	if r.Database == nil {
		return nil, nil, fmt.Errorf("%s is a database; to read it, set `Options.Database` to catalog.ReadWithWarnings",
			dburl.Shown(at.path))
	}
	if at.is == sqliteFile {
		return r.Database(ctx, "sqlite:"+at.path)
	}
	return r.Database(ctx, strings.TrimPrefix(at.path, "jdbc:"))
}

func (p *pass) deliverSchema(tables *schema.Schema, warnings []*format.Error, language format.Format, reading string) {
	r := p.reader
	model, err := tables.Model(schema.Options{
		JoinOn: r.JoinOn, Tables: r.Tables, ExcludeTables: r.ExcludeTables, IgnoreColumns: r.IgnoreColumns,
	})
	if err != nil {
		p.fail(0, fmt.Errorf("%s: %w", textio.Label(p.Name), err), warnings)
		return
	}
	if model.JoinOn == schema.Names && r.JoinOn == "" {
		model.Notes = append(model.Notes, "there are no foreign keys, so tables are joined on column names; "+
			"`Options.IgnoreColumns` leaves out a name such as id")
	}
	p.deliver(&Input{
		Document: &format.Document{Hypergraph: model.Hypergraph, Format: language, Warnings: warnings},
		Kind:     Schema, Reading: reading, JoinOn: model.JoinOn, Notes: model.Notes,
		tables: tables, model: model,
	})
}

// withoutRepeats gives each cause once, at its first place, and says how often it comes.
func withoutRepeats(warnings []*format.Error) (once []*format.Error) {
	count := map[string]int{}
	for _, w := range warnings {
		count[w.Cause]++
		if count[w.Cause] == 1 {
			once = append(once, w)
		}
	}
	for i, w := range once {
		if n := count[w.Cause]; n > 1 {
			counted := *w
			counted.Cause += fmt.Sprintf(" (%d times; this is the first)", n)
			once[i] = &counted
		}
	}
	return once
}
