// Package catalog reads the tables and foreign keys of a live PostgreSQL, MySQL,
// MariaDB or SQLite database. It only reads, in two queries however many tables
// there are. It is apart from package schema so that only its users link the
// drivers.
package catalog

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/dburl"
)

// connectTimeout holds unless the URL or PGCONNECT_TIMEOUT gives another.
const connectTimeout = 10 * time.Second

// dialect is how one kind of database is opened and asked.
type dialect struct {
	open func(url string) (*sql.DB, time.Duration, error)
	// columns selects namespace, table, column (or ''), and the namespace and
	// name of the partitioned parent (or ''), in the order of the columns.
	columns string
	// keys selects namespace, table, an id of the key, column, and the target's
	// namespace, table and column, in the order of each key's columns.
	keys      string
	isolation sql.IsolationLevel // that shows both queries one state
	// ignoresCase says that keys may spell names otherwise than tables do.
	ignoresCase bool
}

// Read returns the schema of the database at a URL:
//
//	postgres://user:password@host:port/database   also the PG* variables and ~/.pgpass
//	mysql://user:password@host:port/database      or mariadb://; also MYSQL_PWD and ?socket=
//	sqlite:path
//
// No error holds the password.
func Read(ctx context.Context, url string) (*schema.Schema, error) {
	s, err := read(ctx, url)
	if err == nil {
		return s, nil
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// The driver's error is not wrapped, as its fields may hold the password.
	shown, secrets := dburl.Redact(url)
	message := strings.Join(strings.Fields(err.Error()), " ")
	for _, secret := range secrets {
		// Masking a password that is also the user's name would give it away.
		if !strings.Contains(shown, secret) && len(secret) > 2 {
			message = strings.ReplaceAll(message, secret, dburl.Mask)
		}
	}
	return nil, fmt.Errorf("%s: %s", shown, message)
}

func read(ctx context.Context, url string) (*schema.Schema, error) {
	var d dialect
	switch scheme, _, _ := strings.Cut(strings.ToLower(url), ":"); scheme {
	case "postgres", "postgresql":
		d = postgres
	case "mysql", "mariadb":
		d = mySQL
	case "sqlite", "sqlite3":
		d = sqlite
	default:
		return nil, errors.New("a database URL starts with postgres://, mysql:// or sqlite:; for another database, " +
			"read a dump of its schema")
	}
	db, timeout, err := d.open(url)
	if err != nil {
		return nil, err
	}
	defer db.Close()
	connecting, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	conn, err := db.Conn(connecting)
	if err != nil {
		if connecting.Err() != nil {
			return nil, fmt.Errorf("no connection within %v", timeout)
		}
		return nil, err
	}
	defer conn.Close()
	tx, err := conn.BeginTx(ctx, &sql.TxOptions{ReadOnly: true, Isolation: d.isolation})
	if err != nil {
		return nil, err
	}
	defer tx.Rollback()
	return d.read(ctx, tx)
}

// each scans every row of a query into fields and calls use.
func each(ctx context.Context, tx *sql.Tx, query string, fields []*string, use func()) error {
	rows, err := tx.QueryContext(ctx, query)
	if err != nil {
		return err
	}
	defer rows.Close()
	targets := make([]any, len(fields)) // as Scan takes them
	for i, field := range fields {
		targets[i] = field
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		use()
	}
	return rows.Err()
}

func (d *dialect) read(ctx context.Context, tx *sql.Tx) (*schema.Schema, error) {
	s, index := new(schema.Schema), map[schema.Name]int{}
	var name, other schema.Name
	var column, id, otherColumn string
	err := each(ctx, tx, d.columns,
		[]*string{&name.Namespace, &name.Table, &column, &other.Namespace, &other.Table}, func() {
			if _, seen := index[name]; !seen {
				index[name], s.Tables = len(s.Tables), append(s.Tables, schema.Table{Name: name, PartitionOf: other})
			}
			if t := &s.Tables[index[name]]; column != "" {
				t.Columns = append(t.Columns, column)
			}
		})
	if err != nil {
		return nil, err
	}
	lastTable, lastID := -1, ""
	err = each(ctx, tx, d.keys,
		[]*string{&name.Namespace, &name.Table, &id, &column, &other.Namespace, &other.Table, &otherColumn}, func() {
			i, known := index[name]
			if !known {
				return
			}
			t := &s.Tables[i]
			if i != lastTable || id != lastID {
				lastTable, lastID, t.Keys = i, id, append(t.Keys, schema.ForeignKey{Target: other})
			}
			key := &t.Keys[len(t.Keys)-1]
			key.Columns = append(key.Columns, column)
			if otherColumn != "" {
				key.TargetColumns = append(key.TargetColumns, otherColumn)
			}
		})
	if d.ignoresCase {
		respell(s, index)
	}
	return s, err
}

// respell gives the names in each key as their tables spell them.
func respell(s *schema.Schema, index map[schema.Name]int) {
	spell := func(names []string, t *schema.Table) {
		for i, name := range names {
			if j := slices.IndexFunc(t.Columns,
				func(column string) bool { return strings.EqualFold(column, name) }); j >= 0 {
				names[i] = t.Columns[j]
			}
		}
	}
	for i := range s.Tables {
		for k := range s.Tables[i].Keys {
			key := &s.Tables[i].Keys[k]
			spell(key.Columns, &s.Tables[i])
			target, known := index[key.Target]
			if !known {
				target = slices.IndexFunc(s.Tables, func(t schema.Table) bool {
					return strings.EqualFold(t.Name.String(), key.Target.String())
				})
			}
			if target >= 0 {
				key.Target = s.Tables[target].Name
				spell(key.TargetColumns, &s.Tables[target])
			}
		}
	}
}
