package input

// This file chooses the migrations of a folder. schema.Migrations goes by their names alone.

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/lazy"
)

// orderMigrations returns the SQL files below a folder in the order in which they apply.
func orderMigrations(root string, files []string) ([]string, error) {
	for _, project := range []string{root, filepath.Join(root, "..")} {
		if plan, err := os.ReadFile(filepath.Join(project, "sqitch.plan")); err == nil {
			if planned := sqitchOrder(filepath.Join(project, "deploy"), string(plan), files); planned != nil {
				return planned, nil
			}
		}
	}
	files = schema.Migrations(files)
	return files, oneDialect(root, files)
}

// sqitchOrder returns the scripts of a plan's changes, or nil if none is among the files. A change
// that was reworked later has its script under one of the tags that follow it.
func sqitchOrder(deploy, plan string, files []string) (ordered []string) {
	var entries []string
	for line := range strings.Lines(plan) {
		if words := strings.Fields(line); len(words) > 0 && !strings.ContainsAny(words[0][:1], "%#") {
			entries = append(entries, strings.TrimPrefix(words[0], "+"))
		}
	}
	listed := map[string]bool{}
	for _, file := range files {
		listed[filepath.Clean(file)] = true
	}
	found := false
	for i, change := range entries {
		if strings.HasPrefix(change, "@") {
			continue
		}
		script, later := filepath.Join(deploy, change+".sql"), entries[i+1:]
		for _, tag := range later[:max(0, slices.Index(later, change))] {
			if tagged := filepath.Join(deploy, change+tag+".sql"); listed[tagged] {
				script = tagged
			}
		}
		ordered, found = append(ordered, script), found || listed[script]
	}
	if !found {
		return nil
	}
	return ordered
}

var (
	dialectOf = map[string]string{
		"postgres": "PostgreSQL", "postgresql": "PostgreSQL", "pg": "PostgreSQL", "pgsql": "PostgreSQL",
		"psql": "PostgreSQL", "mysql": "MySQL", "mariadb": "MariaDB", "sqlite": "SQLite",
		"mssql": "SQL Server", "sqlserver": "SQL Server", "oracle": "Oracle", "cockroach": "CockroachDB",
		"cockroachdb": "CockroachDB", "h2": "H2", "hsqldb": "HSQLDB", "db2": "Db2", "derby": "Derby",
		"clickhouse": "ClickHouse", "spanner": "Spanner", "duckdb": "DuckDB",
	}
	pathWord = lazy.Regexp(`[a-z][a-z0-9]*`)
)

// oneDialect refuses files that are alternatives for several databases. Together they would
// give a schema that none of those has. A dialect counts if it names a folder or stands between
// dots. Elsewhere, as in 7_add_mysql_source.sql, it counts if two paths differ in nothing else.
func oneDialect(root string, files []string) error {
	const explicit = ""                      // the one group for all dialects that name a folder or stand between dots
	groups := map[string]map[string]string{} // by the rest of the path, a file of each dialect
	for _, file := range files {
		below, _ := filepath.Rel(root, file)
		below = "/" + strings.ToLower(filepath.ToSlash(below))
		for _, at := range pathWord().FindAllStringIndex(below, -1) {
			before, word, after := below[:at[0]], below[at[0]:at[1]], below[at[1]:]
			dialect := dialectOf[word]
			if dialect == "" {
				dialect = dialectOf[strings.TrimRight(word, "0123456789")] // sqlite3, mysql8
			}
			if dialect == "" || after == "" {
				continue
			}
			group := before + "*" + after
			if strings.ContainsAny(before[len(before)-1:], "/.") && strings.ContainsAny(after[:1], "/.") {
				group = explicit
			}
			if groups[group] == nil {
				groups[group] = map[string]string{}
			}
			if groups[group][dialect] == "" {
				groups[group][dialect] = file
			}
		}
	}
	for _, group := range slices.Sorted(maps.Keys(groups)) {
		if dialects := slices.Sorted(maps.Keys(groups[group])); len(dialects) > 1 {
			return fmt.Errorf("%s holds SQL for several databases (%s), such as %s and %s; "+
				"pick one: name its folder, or name its files and any that all share, in order", root,
				strings.Join(dialects, ", "), groups[group][dialects[0]], groups[group][dialects[1]])
		}
	}
	return nil
}
