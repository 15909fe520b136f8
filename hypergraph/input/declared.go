package input

// This file is for schemas in Rails, Prisma and DBML: which files of a folder belong together, and reading them.

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/schemalang"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// languages are in the order in which a merged folder prefers them. DBML is often generated from the others.
var languages = []format.Format{schema.Rails, schema.Prisma, schema.DBML}

// language returns that of a schema which is not SQL, and else "". Only such a language overrides the content,
// since any other format may be meant for the queries beside [Options.Schema].
func (r *reader) language(head []byte, name string) format.Format {
	if slices.Contains(languages, r.Format) {
		return r.Format
	}
	return format.Format(schemalang.Of(head, name))
}

// languageOfFile is for the files of a folder, which are opened only if their names suggest a schema.
func languageOfFile(path string) format.Format {
	if !slices.Contains([]string{".rb", ".prisma", ".dbml"}, textio.Extension(path)) || !isFile(path) {
		return ""
	}
	head, _ := headOf(path)
	return format.Format(schemalang.Of(head, path))
}

// readDeclared yields the schema in one text.
func (p *pass) readDeclared(text *textio.Reader, name string, language format.Format) error {
	declarations := &schema.Declarations{MaxDepth: p.reader.MaxDepth}
	if err := declarations.Read(text, name, language); err != nil {
		return err
	}
	tables, warnings := declarations.Schema()
	p.deliverSchema(tables, warnings, language, describeReading(language, text))
	return nil
}

// addDeclared adds tables to those from SQL and databases, which win where a name is taken.
func addDeclared(to *schema.Schema, declarations *schema.Declarations) []*format.Error {
	taken := map[schema.Name]bool{}
	for _, t := range to.Tables {
		taken[t.Name] = true
	}
	declared, warnings := declarations.Schema()
	to.Dialect = cmp.Or(to.Dialect, declared.Dialect)
	for _, t := range declared.Tables {
		if taken[t.Name] {
			cause := fmt.Sprintf("the table %s is also in the SQL or the database, whose version is kept", t.Name)
			warnings = append(warnings, &format.Error{Name: t.Name.String(), Cause: cause})
			continue
		}
		to.Tables = append(to.Tables, t)
	}
	return warnings
}

// addFolder makes sources of the files of a folder, and returns those that it passed over. The files of one Prisma
// schema make one source.
func (f *finder) addFolder(files []string) (skipped []string) {
	schemas := prismaSchemas(files)
	if given := f.reader.Format; given != "" && given != schema.Prisma {
		schemas = nil
	}
	sources, migrations := map[string]*Source{}, 0
	for _, file := range files {
		root, isPrisma := schemas[file]
		switch s := sources[root]; {
		case isPrisma && s != nil:
			s.Name, s.parts = root, append(s.parts, identify(file))
			s.schemaReading = countedReading(schema.Prisma, len(s.parts))
		case isPrisma:
			f.add(identify(file))
			sources[root] = f.Sources[len(f.Sources)-1]
		case len(schemas) > 0 && filepath.Base(file) == "migration.sql":
			migrations++
		case len(schemas) > 0 && slices.Contains([]string{".ts", ".js", ".mjs", ".mts"}, textio.Extension(file)):
			skipped = append(skipped, file)
		default:
			f.add(identify(file))
		}
	}
	if migrations > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf(
			"passed over %s beside the Prisma schema; `Options.Merge` reads migrations",
			english.Plural(migrations, "migration")))
	}
	return skipped
}

// prismaSchemas maps each Prisma file to a path that stands for its schema. A schema has one datasource, and takes
// in the files beside and below that. Files with a datasource each, side by side, are schemas of their own.
func prismaSchemas(files []string) map[string]string {
	roots, datasources := map[string]string{}, map[string]int{}
	for _, file := range files {
		if textio.Extension(file) != ".prisma" {
			continue
		}
		roots[file] = ""
		if startHas(file, datasource()) {
			roots[file] = file
			datasources[filepath.Dir(file)]++
		}
	}
	for file, root := range roots {
		dir := filepath.Dir(file)
		for datasources[dir] == 0 && dir != filepath.Dir(dir) {
			dir = filepath.Dir(dir)
		}
		if datasources[dir] == 1 {
			roots[file] = dir
		} else if root == "" {
			roots[file] = filepath.Dir(file)
		}
	}
	return roots
}

var (
	datasource  = lazy.Regexp(`(?m)^\s*datasource\s+\w+\s*\{`)
	createTable = lazy.Regexp(`(?i)\bcreate\s+table\b`)
)

// mergedFiles chooses the one language in which the schema of a folder is read, since two would declare each table
// twice. SQL that creates tables comes first, except in a Rails project, whose migrations are not SQL.
func (f *finder) mergedFiles(files []string) []string {
	var language format.Format
	by := map[format.Format][]string{}
	for _, file := range files {
		if language := languageOfFile(file); language != "" {
			by[language] = append(by[language], file)
		} else if mayBeMigration(file) {
			by[SQL] = append(by[SQL], file)
		}
	}
	creates := func(file string) bool { return startHas(file, createTable()) }
	first := slices.IndexFunc(languages, func(l format.Format) bool { return len(by[l]) > 0 })
	switch given := f.reader.Format; {
	case slices.Contains(languages, given):
		language = given
	case given == SQL && len(by[SQL]) > 0, first < 0,
		languages[first] != schema.Rails && slices.ContainsFunc(by[SQL], creates):
		language = SQL
	default:
		language = languages[first]
	}
	for _, other := range append([]format.Format{SQL}, languages...) {
		if other != language && len(by[other]) > 0 && f.reader.Format == "" {
			f.Notes = append(f.Notes, fmt.Sprintf("read the folder as %s, and passed over %s, such as %s; "+
				"`Options.Format` %s reads that instead",
				language, countedReading(other, len(by[other])), by[other][0], other))
		}
	}
	return by[language]
}

// mergedReading says how a source was read, given the languages other than SQL of its parts.
func (s *Source) mergedReading(met []format.Format) string {
	if len(met) == 0 {
		return s.schemaReading
	}
	var all []string
	if len(met) < len(s.parts) {
		all = append(all, string(SQL))
	}
	for _, language := range languages {
		if slices.Contains(met, language) {
			all = append(all, string(language))
		}
	}
	return countedReading(format.Format(strings.Join(all, " and ")), len(s.parts))
}

func countedReading(language format.Format, files int) string {
	return string(language) + " (" + english.Plural(files, "file") + ")"
}
