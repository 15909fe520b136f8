package schema_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func parse(text string) (*schema.Schema, []*format.Error, error) {
	var ddl schema.DDL
	err := ddl.Read(iotest.HalfReader(strings.NewReader(text)), "a.sql")
	s, warnings := ddl.Schema()
	return s, warnings, err
}

// show gives "table(columns) column>target.column …" for each table.
func show(s *schema.Schema) string {
	var parts []string
	for _, t := range s.Tables {
		parts = append(parts, fmt.Sprintf("%s(%s)", t.Name, strings.Join(t.Columns, ",")))
		for _, key := range t.Keys {
			parts = append(parts, fmt.Sprintf("%s>%s.%s", strings.Join(key.Columns, ","), key.Target, strings.Join(key.TargetColumns, ",")))
		}
	}
	return strings.Join(parts, " ")
}

// PostgreSQL, MariaDB and SQLite are also held against the real thing, in package catalog.
var scripts = map[string][2]string{
	"sql server": {`SET NOCOUNT ON
USE [shop]
GO
IF OBJECT_ID('dbo.b') IS NOT NULL DROP TABLE dbo.b
IF NOT EXISTS (SELECT * FROM sys.tables WHERE name = N'a')
BEGIN
CREATE TABLE [dbo].[a]([id] [int] IDENTITY(1,1), [é ]]x] nvarchar(max) DEFAULT 'C:\', CONSTRAINT pk PRIMARY KEY CLUSTERED ([id] ASC) WITH (PAD_INDEX = OFF)) ON [PRIMARY]
END
CREATE TABLE b (x int FOREIGN KEY REFERENCES a, INDEX ix NONCLUSTERED (x))
CREATE TABLE #t (x int)
INSERT b VALUES (1)
ALTER TABLE b ADD y int, z int, w int
GO
CREATE PROCEDURE p @n int AS SELECT 1; CREATE TABLE inside (x int); DROP TABLE a
GO
ALTER TABLE b WITH CHECK ADD CONSTRAINT k FOREIGN KEY (y) REFERENCES shop.dbo.a (id), CONSTRAINT l FOREIGN KEY (z) REFERENCES a
ALTER TABLE b CHECK CONSTRAINT k
ALTER TABLE b ADD DEFAULT (0) FOR y
ALTER TABLE b DROP CONSTRAINT l
ALTER TABLE b DROP COLUMN z, w
EXEC sp_rename 'dbo.b.y', 'v', 'COLUMN'
EXEC sp_rename 'b', 'c'
GO`, "a(id,é ]x) c(x,v) x>a.id v>a.id"},
	"oracle": {`SET ECHO OFF
REM Create table a; it's first
PROMPT don't
GRANT CREATE TABLE, DROP ANY TABLE TO hr;
CREATE TABLE hr.a (id NUMBER(4) CONSTRAINT nn NOT NULL, note VARCHAR2(9) DEFAULT q'[it's]') TABLESPACE users;
CREATE OR REPLACE PROCEDURE p IS n NUMBER; BEGIN EXECUTE IMMEDIATE 'DROP TABLE a'; END p;
/
CREATE TABLE hr.b (x NUMBER, y NUMBER, gone NUMBER)
/
ALTER TABLE a ADD (CONSTRAINT pk PRIMARY KEY (id) USING INDEX, z NUMBER);
ALTER TABLE hr.b ADD CONSTRAINT k FOREIGN KEY (x) REFERENCES a ENABLE;
ALTER TABLE b MODIFY (y REFERENCES hr.a (id));
ALTER TABLE b DROP (gone);
RENAME b TO c;`, "hr.a(id,note,z) hr.c(x,y) x>hr.a.id y>hr.a.id"},
	"data": {`\set ON_ERROR_STOP 1
CREATE TABLE a (id int);
COPY a (id) FROM stdin;
it's /* CREATE TABLE b (x int);
\.
ALTER PUBLICATION p DROP TABLE a;
ALTER TABLE a_id_seq OWNER TO x;
CREATE TABLE c (key text, index varchar(9), period int, exclude int, PERIOD FOR p (a, b));`, "a(id) c(key,index,period,exclude)"},
	"mysql without a delimiter": {`CREATE TABLE a (id int) ENGINE=InnoDB;
CREATE DEFINER=root@localhost TRIGGER t BEFORE INSERT ON a FOR EACH ROW BEGIN IF 1 THEN SET @x = 1; END IF; END;
CREATE TABLE b (x int);`, "a(id) b(x)"},
	"mysql with no sign of it": {`CREATE TABLE a (id int PRIMARY KEY, n text); # DROP TABLE a;
INSERT INTO a VALUES (1, 'the users\' list');
CREATE TABLE b (x int, # it's the owner
  #FOREIGN KEY (y) REFERENCES a (id),
  y int # , z int
  , FOREIGN KEY (x) REFERENCES a (id), FOREIGN KEY (y) REFERENCES a (id));
INSERT INTO a VALUES (2, '5\'');
DROP TEMPORARY TABLE IF EXISTS b;
RENAME TABLE b TO c;
ALTER TABLE c DROP FOREIGN KEY c_ibfk_2;`, "a(id,n) c(x,y) x>a.id"},
	"constraints without commas": {"CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (x int, y int, PRIMARY KEY (x) FOREIGN KEY (x) REFERENCES a CONSTRAINT k FOREIGN KEY (y) REFERENCES a (id));",
		"a(id) b(x,y) x>a.id y>a.id"},
	"cascades": {`CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY, u int);
CREATE TABLE c (x int REFERENCES a, y int REFERENCES b);
ALTER TABLE a DROP CONSTRAINT a_pkey CASCADE;
ALTER TABLE b DROP COLUMN id CASCADE;
CREATE UNIQUE INDEX i ON b (u); ALTER TABLE b ADD PRIMARY KEY USING INDEX i;
ALTER TABLE c ADD z int REFERENCES b;`, "a(id) b(u) c(x,y,z) z>b.u"},
	"a temporary namesake": {`CREATE FUNCTION f(begin date) RETURNS int AS 'select 1' LANGUAGE sql; CREATE TABLE ${schema}.a (x int);
CREATE TEMPORARY TABLE a AS SELECT * FROM a; ALTER TABLE a DROP x; DROP TABLE a;`, "a(x)"},
	"templates": {`CREATE TABLE {{ index .Options "Space" }}.a (id int PRIMARY KEY);
CREATE TABLE "{{index .Options "Space"}}"."b" (x int, CONSTRAINT ${p}fk FOREIGN KEY (x) REFERENCES a);
CREATE TABLE ${other}.a (y int); CREATE TABLE app_${p}c (z int); CREATE TABLE %p%d (z int REFERENCES app_${p}c (z));`,
		"a(id) b(x) x>a.id ${other}.a(y) app_${p}c(z) %p%d(z) z>app_${p}c.z"},
	"psql variables":   {`CREATE TABLE :"space".a (id int PRIMARY KEY); CREATE TABLE :space.b (x int REFERENCES a);`, "a(id) b(x) x>a.id"},
	"sqlcmd variables": {"CREATE TABLE [$(Space)].a (id int PRIMARY KEY)\nGO\nCREATE TABLE $(Space).b (x int REFERENCES a)", "a(id) b(x) x>a.id"},
	"bigquery": {"CREATE TABLE `my-app-12.ds.a` (id INT64, s ARRAY<STRUCT<p INT64, q STRING>>, PRIMARY KEY (id) NOT ENFORCED);" +
		"CREATE OR REPLACE TABLE my-app-12.ds.b (x INT64 REFERENCES `my-app-12`.ds.a (id) NOT ENFORCED) OPTIONS (d = 'x');", "ds.a(id,s) ds.b(x) x>ds.a.id"},
	"snowflake": {`USE WAREHOUSE w; USE SCHEMA db.s; // the buyer's
CREATE OR ALTER TABLE a (id int PRIMARY KEY); CREATE TRANSIENT TABLE b (x int REFERENCES a, // it's, so
y int); CREATE OR ALTER TABLE a (id int PRIMARY KEY, n int); CREATE OR ALTER VIEW v AS SELECT 7 // 2; CREATE TABLE c (z int);`,
		"s.b(x,y) x>s.a.id s.a(id,n) s.c(z)"},
	"spanner": {`CREATE TABLE a (i INT64) PRIMARY KEY (i); CREATE TABLE b (i INT64, j INT64) PRIMARY KEY (i, j DESC), INTERLEAVE IN a;
CREATE TABLE c (i INT64, j INT64, k INT64) PRIMARY KEY (i, j, k), INTERLEAVE IN b; ALTER TABLE c SET INTERLEAVE IN PARENT b ON DELETE CASCADE;
CREATE INDEX x ON c (i, k), INTERLEAVE IN a; ALTER TABLE a ADD ROW DELETION POLICY (OLDER_THAN(i, INTERVAL 1 DAY));`,
		"a(i) b(i,j) i>a.i c(i,j,k) i,j>b.i,j"},
	"the search path": {`BEGIN; SET LOCAL search_path = s; CREATE TABLE a (x int); COMMIT; CREATE TABLE b (x int);
SET SESSION search_path = t; CREATE TABLE c (x int); RESET ALL; CREATE TABLE d (x int);`, "s.a(x) b(x) t.c(x) d(x)"},
	"main in sqlite":     {"CREATE TABLE main.a (x); CREATE TABLE b (y); CREATE TABLE IF NOT EXISTS a (z); DROP TABLE main.b;", "a(x)"},
	"main in postgresql": {"CREATE SCHEMA main; CREATE TABLE main.a (x int); CREATE TABLE a (y int);", "main.a(x) a(y)"},
	"temporary tables":   {"CREATE TABLE dbo.a (x int)\nGO\nSELECT x INTO #t FROM a\nALTER TABLE #t ADD y int\nGO\nCREATE PROC p AS CREATE TABLE ##w (x int)", "a(x)"},
	"shadow tables": {`CREATE TABLE a_content (x); INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','a','a',0,
'CREATE VIRTUAL TABLE a USING fts5(x, content=''a_content'')'); CREATE TABLE IF NOT EXISTS 'a_data'(id);
CREATE VIRTUAL TABLE b USING fts4(x); CREATE TABLE 'b_content'(id); CREATE TABLE 'b_segdir'(id); CREATE TABLE b_notes (x);`,
		"a_content(x) a() b() b_notes(x)"},
	"keys first":               {"ALTER TABLE b ADD FOREIGN KEY (x) REFERENCES a; CREATE TABLE b (x int); CREATE TABLE a (id int PRIMARY KEY);", "b(x) x>a.id a(id)"},
	"a remark on the way down": {"CREATE TABLE a (id int);\n-- Down migration is not supported\nCREATE TABLE b (x int);\n-- Down Migration\nDROP TABLE a;", "a(id) b(x)"},
	"the way down":             {"-- +goose Up\nCREATE TABLE a (id int);\n-- +goose Down\nDROP TABLE a;\n-- migrate:up\nCREATE TABLE b (x int)", "a(id) b(x)"},
	"namespaces":               {"CREATE TABLE s.a (x int); CREATE TABLE a (y int); CREATE TABLE u.b (z int); DROP TABLE IF EXISTS v.a; DROP SCHEMA u CASCADE; ALTER SCHEMA s RENAME TO t;", "t.a(x) a(y)"},
}

func TestScriptsInAnyEncodingCaseAndLineEnding(t *testing.T) {
	for name, script := range scripts {
		text := script[0]
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		for form, saved := range map[string]string{
			"clean": text, "upper": strings.ToUpper(text), "lower": strings.ToLower(text), "UTF-16": wide, "mark": "\ufeff" + text,
			"CR": strings.ReplaceAll(text, "\n", "\r"), "Windows-1252": strings.ReplaceAll(text, "é", "\xe9"),
			"far in": strings.Repeat("-- padding\n", 5950) + text,
		} {
			s, warnings, err := parse(saved)
			if err != nil || len(warnings) > 0 || !strings.EqualFold(show(s), script[1]) {
				t.Errorf("%s, %s: got %q, %v, %v; want %q", name, form, show(s), warnings, err, script[1])
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"CREATE TABLE b (x int REFERENCES c);":                                               "a.sql:2:23: left out a key from b to c: there is no such table",
		"CREATE TABLE b (x int REFERENCES a);":                                               "no primary key",
		"CREATE TABLE b (x int REFERENCES a (y));":                                           "a has no column y",
		"CREATE TABLE b (x {{if .pg}}json{{else}}text{{end}});":                              "this template",
		"ALTER TABLE a FROBNICATE;":                                                          "a.sql:2:15: this could change tables or keys",
		"ALTER TABLE c ADD x int;":                                                           "no table c to alter",
		"CREATE TABLE a (x int);":                                                            "exists already",
		`\i more.sql`:                                                                        "another file",
		"DECLARE n int; SELECT id INTO n FROM a;":                                            "not understood",
		"EXEC ('DROP TABLE a');":                                                             "not understood",
		"DO $$ BEGIN CREATE TABLE b (x int); END $$;":                                        "as if all its conditions held",
		"ALTER TABLE a ADD p int REFERENCES a (id), DROP CONSTRAINT z;":                      "was not dropped",
		"DO LANGUAGE plpgsql $$ BEGIN DROP TABLE a; END $$;":                                 "as if all its conditions held",
		"CREATE PROCEDURE p() BEGIN DROP TABLE a; END; CALL p();":                            "was not followed",
		`SELECT 'DROP TABLE a' \gexec`:                                                       "this string could",
		"BEGIN; DROP TABLE a; ROLLBACK;":                                                     "were kept",
		`CREATE TABLE IF NOT EXISTS "A" (x int);`:                                            "tells such names apart",
		"CREATE TABLE b (x s.e); DROP TYPE s.e CASCADE;":                                     "not understood",
		"CREATE TABLE b (x int REFERENCES a (id)); ALTER TABLE a DROP CONSTRAINT u CASCADE;": "may go with",
		"CREATE TRIGGER t BEGIN x; CREATE TABLE b (x int);":                                  "no clear end",
	} {
		if _, warnings, err := parse("CREATE TABLE a (id int);\n" + text); err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Error(), want) {
			t.Errorf("%s: got %v, %v; want %q", text, warnings, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"CREATE TABLE a (id int,\n x":                 `a.sql:1:1: the file ends within`,
		"INSERT INTO a VALUES ('x":                    "a.sql:1:23: this quote is never closed",
		"/* x":                                        "never closed",
		"COPY a FROM stdin;\n1\n":                     "never ends",
		"CREATE TABLE a " + strings.Repeat("(", 1000): "a.sql:1:216: brackets are nested more than 200 deep",
	} {
		if _, _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

func TestModel(t *testing.T) {
	s, _, _ := parse(`CREATE TABLE a (id int PRIMARY KEY, name text); CREATE TABLE b (ID int, x int REFERENCES a, y int REFERENCES a);
		CREATE TABLE log (x int, Name text) PARTITION BY LIST (x); CREATE TABLE log1 PARTITION OF log (FOREIGN KEY (x) REFERENCES a) DEFAULT;`)
	for _, c := range []struct {
		options schema.Options
		want    string
	}{
		{schema.Options{}, "a(a.id), b(a.id), log(a.id). b.x and y"},
		{schema.Options{ExcludeTables: []string{"public.B"}}, "a(a.id), log(a.id)."},
		{schema.Options{Tables: []string{"[ab]", "c"}, IgnoreColumns: []string{"b.y"}}, `a(a.id), b(a.id). "c" matches no table`},
		{schema.Options{JoinOn: schema.Names, IgnoreColumns: []string{"id", "y"}}, "a(name), b(x), log(name,x)."},
	} {
		m, err := s.Model(c.options)
		if err != nil {
			t.Fatal(err)
		}
		var b strings.Builder
		format.Write(&b, &format.Document{Hypergraph: m.Hypergraph}, format.HyperBench)
		edges, note, _ := strings.Cut(c.want, "). ")
		if got := strings.ReplaceAll(b.String(), "\n", " "); !strings.HasPrefix(got, edges) || len(m.Notes) > 0 != (note != "") || !strings.Contains(fmt.Sprint(m.Notes), note) {
			t.Errorf("%+v: got %q, %q", c.options, got, m.Notes)
		}
	}
	if _, err := s.Model(schema.Options{Tables: []string{"z"}}); err == nil {
		t.Error("made a model of no table")
	}
}

func TestMigrationOrder(t *testing.T) {
	for _, want := range [][]string{
		{"m/V1__a.sql", "m/V1.1__b.sql", "m/x/V1_2__c.sql", "m/V2__2fa.sql", "m/V10__d.sql", "m/R__views.sql"},
		{"m/00000000000000_setup/up.sql", "m/20190101120000_a/up.sql", "m/2019-01-01-130000_b/up.sql",
			"m/2019-01-01-130000-0001_c/up.sql", "m/2019_02_01_080000_d.sql", "m/201903011200_e.sql", "m/20200101_f.sql"},
		{"20200101_2_a.sql", "20200101_10_b.sql", "2020-01-02T08-00-00_c.sql", "current.sql"},
		{"1600000000_a.sql", "20210101120000_b.sql"},
		{"2024/9_a.up.sql", "2024/10_countdown.sql"},
		{"m/2023-12-01-1_a/up.sql", "m/2024-01-01-1_b/migration.sql"},
	} {
		paths := append(slices.Clone(want), "m/U2__a.sql", "m/1_a.down.sql", "m/1_a/down.sql", "m/revert/a.sql")
		if slices.Reverse(paths); !slices.Equal(schema.Migrations(paths), want) {
			t.Errorf("got %q, want %q", schema.Migrations(paths), want)
		}
	}
}

func TestABaselineReplacesWhatCameBefore(t *testing.T) {
	got := schema.Migrations(strings.Fields("afterMigrate.sql V1__a.sql B1__a.sql V2__b.sql B2__all.sql V3__c.sql"))
	if want := "B2__all.sql V3__c.sql afterMigrate.sql"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Package catalog holds the three open dialects against their servers.
func TestUniqueKeys(t *testing.T) {
	for change, want := range map[string]string{
		"": "[[a] [b] [c]]",
		"GO\nIF EXISTS (SELECT 1) DROP INDEX i ON t":                      "[[a] [b]]",
		"GO\nALTER TABLE t ADD e int\nDROP INDEX t.i":                     "[[a] [b]]",
		"ALTER INDEX i ON t DISABLE":                                      "[[a] [b]]",
		"EXEC sp_rename 'dbo.t.i', 'j', 'INDEX'; DROP INDEX j ON t":       "[[a] [b]]",
		"EXEC sp_rename 'pk', 'p'; ALTER TABLE t DROP CONSTRAINT p":       "[[b] [c]]",
		"ALTER TABLE t DROP CONSTRAINT UQ__t__3BD0198E":                   "[[a] [c]]",
		"ALTER TABLE t DROP CONSTRAINT SYS_C0012":                         "[[a] [c]]",
		"ALTER TABLE t DROP CONSTRAINT IF EXISTS other":                   "[[a] [b] [c]]",
		"ALTER TABLE t DROP CONSTRAINT t_b_key1":                          "[[a] [c]]",
		"ALTER TABLE t DROP UNIQUE (b)":                                   "[[a] [c]]",
		"ALTER TABLE t DISABLE CONSTRAINT pk":                             "[[b] [c]]",
		"ALTER TABLE t MODIFY PRIMARY KEY DISABLE":                        "[[b] [c]]",
		"ALTER TABLE t ADD CONSTRAINT u UNIQUE (d) DISABLE":               "[[a] [b] [c]]",
		"ALTER TABLE t ADD UNIQUE (d) NOT ENFORCED":                       "[[a] [b] [c]]",
		"ALTER TABLE t ADD UNIQUE NONCLUSTERED (d DESC, a)":               "[[a] [b] [c] [d a]]",
		"CREATE UNIQUE NONCLUSTERED INDEX f ON t (d) WHERE d IS NOT NULL": "[[a] [b] [c]]",
		"ALTER TABLE i RENAME TO j; DROP INDEX j":                         "[[a] [b]]",
		"DO $$ BEGIN IF true THEN DROP INDEX i; END IF; END $$":           "[[a] [b]]",
		"DO $$ BEGIN EXECUTE 'DROP INDEX public.i'; END $$":               "[[a] [b]]",
		"SET @s = IF(@old, 'ALTER TABLE t DROP INDEX `i`', 'SELECT 1')":   "[[a] [b]]",
		"DROP INDEX `PRIMARY` ON t":                                       "[[b] [c]]",
	} {
		s, _, err := parse("CREATE TABLE t (a int CONSTRAINT pk PRIMARY KEY, b int UNIQUE, c int, d int);" +
			"CREATE UNIQUE INDEX i ON t (c);\n" + change + ";")
		if got := fmt.Sprint(s.Tables[0].Unique); err != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", change, got, err, want)
		}
	}
}

func TestMigrationsThatOnlySoundLikeAWayBack(t *testing.T) {
	got := schema.Migrations(strings.Fields("v1.1/1_c.sql v1.0/3_b_down.sql v1.0/3_b_up.sql v1.0/2_drill_down.sql v1.0/1.do.a.sql v1.0/1.undo.a.sql"))
	if want := "v1.0/1.do.a.sql v1.0/2_drill_down.sql v1.0/3_b_up.sql v1.1/1_c.sql"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMigrationsThatCountOnInTheSeconds(t *testing.T) {
	want := strings.Fields("2025-08-01-000059_a/up.sql 2025-08-01-000060_b/up.sql 2025-08-01-006100_c/up.sql")
	if got := schema.Migrations([]string{want[1], want[2], want[0]}); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestPublicSchemasAreReadWithoutWarnings(t *testing.T) {
	for pattern, want := range map[string]int{
		"musicbrainz/*": 371, "northwind/instnwnd.sql": 13, "oracle/*": 7, "imdb-job/*": 21, "lsqb/*": 21, "tpch/*": 8, "tpcds/*": 25,
	} {
		var ddl schema.DDL
		paths, _ := filepath.Glob(testenv.Data(t, "schemas/"+pattern))
		for _, path := range paths {
			text, _ := os.ReadFile(path)
			if err := ddl.Read(bytes.NewReader(text), path); err != nil {
				t.Fatal(err)
			}
		}
		s, warnings := ddl.Schema()
		if m, err := s.Model(schema.Options{}); err != nil || int(m.Hypergraph.NumEdges()) != want || len(warnings) > 0 {
			t.Errorf("%s: %d tables, %v, %v", pattern, len(s.Tables), warnings, err)
		}
	}
}

func FuzzDDL(f *testing.F) {
	for _, script := range scripts {
		f.Add(script[0])
	}
	paths, _ := filepath.Glob("catalog/testdata/*.sql")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, _, err := parse(text)
		if _, placed := errors.AsType[*format.Error](err); err != nil && !placed {
			t.Fatal(err)
		}
		for _, joinOn := range []schema.JoinOn{schema.Keys, schema.Names} {
			if m, err := s.Model(schema.Options{JoinOn: joinOn}); err == nil {
				if err := belim.Check(m.Hypergraph).Verify(m.Hypergraph); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

func Example() {
	var ddl schema.DDL
	err := ddl.Read(strings.NewReader(`
		CREATE TABLE store (id int PRIMARY KEY);
		CREATE TABLE staff (id int PRIMARY KEY, store_id int REFERENCES store);
		CREATE TABLE customer (id int PRIMARY KEY, store_id int REFERENCES store);
		CREATE TABLE rental (staff_id int REFERENCES staff, customer_id int REFERENCES customer);`), "shop.sql")
	if err != nil {
		fmt.Println(err)
		return
	}
	tables, _ := ddl.Schema()
	model, err := tables.Model(schema.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	cycle := belim.Check(model.Hypergraph).Cycle
	for i, v := range cycle.Vertices {
		fmt.Println(model.Join(v, cycle.Edges[i], cycle.Edges[(i+1)%len(cycle.Edges)]))
	}
	// Output:
	// customer.id = rental.customer_id
	// rental.staff_id = staff.id
	// staff.store_id = customer.store_id
}

func ExampleMigrations() {
	fmt.Println(schema.Migrations([]string{"10_b.up.sql", "9_a.down.sql", "9_a.up.sql"}))
	// Output: [9_a.up.sql 10_b.up.sql]
}
