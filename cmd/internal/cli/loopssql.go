package cli

// This file is loops --sql. All that it prints is a query or a comment, so that it can be piped to a database's client.

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

var dialects = map[string]schema.Dialect{
	"postgres": schema.PostgreSQL, "postgresql": schema.PostgreSQL, "mysql": schema.MySQL, "mariadb": schema.MySQL,
	"sqlite": schema.SQLite, "sqlserver": schema.SQLServer, "oracle": schema.Oracle,
}

const dialectNames = "postgres, mysql, sqlite, sqlserver or oracle"

func parseDialect(text string) (schema.Dialect, error) {
	if dialect, known := dialects[strings.ToLower(text)]; known {
		return dialect, nil
	}
	return "", errors.New("expected " + dialectNames)
}

func (f *loopsFlags) writeSQL(s *session, in *report.Input, found report.Found) error {
	if in.Kind != input.Schema {
		return fmt.Errorf("%s is a %s, and --sql is for schemas", in.Label(), in.Kind)
	}
	_, model := in.Schema()
	model.Dialect = cmp.Or(*f.dialect, model.Dialect)
	var incomplete error
	if complete := (report.Printer{W: s.stdout}).AuditSQL(in, model, found); !complete {
		incomplete = fmt.Errorf("%s has names that cannot be quoted without --dialect", in.Label())
	}
	if found.More {
		// A client drops the comment, and a part of the audit would pass for the whole.
		const more = "--limit left some queries out; --limit 0 prints all"
		fmt.Fprintf(s.stdout, "\n-- %s.\n", more)
		s.say(more)
	}
	return incomplete
}
