package query_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph/query"
)

// outline gives each statement's class or error, with "!" for each warning, and then the other warnings.
func outline(text string, options query.Options) string {
	statements, warnings, err := query.Read(strings.NewReader(text), "q", options)
	if err != nil {
		return err.Error()
	}
	var all []string
	for _, s := range statements {
		if s.Err != nil {
			all = append(all, fmt.Sprintf("[%v]", s.Err))
		} else {
			all = append(all, hierarchy.Classify(s.Hypergraph).String()+strings.Repeat("!", len(s.Warnings)))
		}
	}
	for _, w := range warnings {
		all = append(all, fmt.Sprintf("(%v)", w))
	}
	return strings.Join(all, " ")
}

// The three equalities of a triangle. A misreading of what stands between them loses one, and the cycle with it.
var triangle = strings.NewReplacer("<RS>", "r.b = s.b", "<ST>", "s.c = t.c", "<TR>", "t.a = r.a",
	"<RST>", "r JOIN s ON r.b = s.b JOIN t ON s.c = t.c AND t.a = r.a")

var dialects = map[string][]string{
	"BigQuery": {
		"#standardSQL\nSELECT AS STRUCT * EXCEPT (x) REPLACE (1 AS y), FROM `p.d.r` r, p-1.d.s, `p`.d.t WHERE <RS> # it's\nAND <ST> AND <TR>",
		`SELECT r"a\"b", 'it\'s', """x " y;` + "\n" + `z""", b'\x00' FROM <RST>`,
		"SELECT ARRAY<STRUCT<a INT64, b ARRAY<STRING>>>[(1, ['x'])], STRUCT(1 AS a), r.v[OFFSET(0)].f, r.v [SAFE_OFFSET(1)] FROM <RST>",
		"SELECT SAFE.PARSE_DATE('%Y', r.d), EXTRACT(WEEK(MONDAY) FROM r.d AT TIME ZONE 'UTC'), IF(a, b, c) FROM <RST>",
		"SELECT ARRAY_AGG(x IGNORE NULLS ORDER BY y DESC LIMIT 1)[OFFSET(0)].*, ARRAY(SELECT AS STRUCT 1 FROM UNNEST(r.v)) FROM <RST> GROUP BY ALL",
		"SELECT 1 FROM d.r_* r FOR SYSTEM_TIME AS OF TIMESTAMP_SUB(CURRENT_TIMESTAMP(), INTERVAL 1 HOUR), UNNEST(r.v) v WITH OFFSET o, s, t WHERE <RS> AND <ST> AND <TR>",
		"SELECT 1 FROM r, r.items i, s, t WHERE <RS> AND <ST> AND DATE_TRUNC(t.a, MONTH) = DATE_TRUNC(r.a, MONTH)",
		"SELECT sum(x) OVER (w ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) FROM <RST> QUALIFY x = 1 WINDOW w AS (PARTITION BY y)",
		"DECLARE since DATE DEFAULT '2020-01-01'; SELECT 1 FROM <RST> WHERE r.d = since AND r.e IN UNNEST(@list)",
		"CREATE TEMP FUNCTION f(x INT64) AS (CAST(x AS STRING));\nCREATE TEMP FUNCTION g(x STRING) RETURNS STRING LANGUAGE js AS r\"\"\"\nreturn \"a\";\n\"\"\";\nSELECT 1 FROM <RST>",
		"CREATE OR REPLACE TABLE p-1.d.w PARTITION BY DATE(d) CLUSTER BY a OPTIONS (x = 1) AS (SELECT 1 FROM <RST>)",
		"SELECT * FROM (SELECT r.a FROM <RST>) PIVOT (SUM(x) AS total FOR q IN ('a', 'b'))",
		"CREATE TABLE FUNCTION d.f(x INT64) AS (SELECT 1 FROM <RST> WHERE r.x = x)",
		"SELECT 1 FROM r, s, t WHERE <RS> AND <ST> AND TIMESTAMP_TRUNC(t.a, ISOWEEK, 'UTC') = r.a",
		"EXPORT DATA OPTIONS (uri = 'gs://x') AS SELECT 1 FROM <RST>",
	},
	"Snowflake": {
		"SELECT r.v:a.b[0]::string, $1, f.value:\"k\"::number(3, 1) FROM r, s, t, LATERAL FLATTEN(input => r.v) f WHERE <RS> // it's\nAND <ST> AND t.v:a::int = r.v:a::int",
		`SELECT * EXCLUDE x RENAME (y AS z) FROM "DB"."S"."R" "r" SAMPLE (10), s AT (OFFSET => -60), TABLE(f(1)), t WHERE "r"."b" = s.b AND <ST> AND <TR>`,
		"SELECT TOP 3 LISTAGG(x, ',') WITHIN GROUP (ORDER BY y), $$it's$$ FROM <RST> WHERE r.x ILIKE ANY ('a', 'b')",
		"SELECT 1 FROM r ASOF JOIN s MATCH_CONDITION (r.d >= s.d) ON <RS> JOIN t ON <ST> AND <TR>",
		"SELECT 1 FROM @stage/path (FILE_FORMAT => 'f') r, IDENTIFIER('s') s, t WHERE <RS> AND <ST> AND <TR>",
		"SELECT * FROM (SELECT r.a FROM <RST>) MATCH_RECOGNIZE (PARTITION BY a ORDER BY d PATTERN (x+ y{2,}) DEFINE x AS a > 1) m",
		"CREATE OR REPLACE SECURE VIEW v (a COMMENT 'x') COPY GRANTS AS SELECT r.a FROM <RST>",
	},
	"T-SQL": {
		"DECLARE @n int = 3\nSET NOCOUNT ON\nSELECT TOP (@n) PERCENT WITH TIES n = r.a, 'x' = 1, [a b] INTO #w FROM dbo.[r] WITH (NOLOCK) INNER HASH JOIN db..s (NOLOCK) ON <RS> JOIN t ON <ST> AND <TR> OPTION (MAXDOP 1)\nPRINT 'done'\nGO",
		"SELECT 1 FROM #r r, #s s, @t t WHERE <RS> AND <ST> AND <TR> FOR XML PATH(''), TYPE",
		"SELECT 1 FROM r, s, #t WHERE <RS> AND s.c = #t.c AND #t.a = r.a ORDER BY 1 OFFSET 5 ROWS FETCH NEXT 5 ROWS ONLY",
		"SELECT 1 FROM r JOIN s ON <RS> CROSS APPLY (SELECT 1 x FROM t WHERE <ST> AND <TR>) d",
		"SELECT 1 FROM r JOIN s JOIN t ON <ST> ON <RS> AND CONVERT(varchar(9), t.a) = CONVERT(varchar(9), r.a)",
		"IF EXISTS (SELECT 1 FROM <RST>)\nBEGIN\n  PRINT 'x'\nEND",
		"CREATE PROCEDURE p @a int AS\nBEGIN\n  SET NOCOUNT ON;\n  SELECT 1 FROM <RST> WHERE r.p = 'C:\\'\nEND\nGO",
		"CREATE VIEW dbo.v\nWITH SCHEMABINDING\nAS\nSELECT r.a FROM <RST>\nGO",
		"UPDATE x SET a = 1 OUTPUT inserted.a FROM r x JOIN s ON x.b = s.b JOIN t ON <ST> AND t.a = x.a",
		";WITH w AS (SELECT r.a, s.c FROM r, s WHERE r.b *= s.b)\nDELETE t FROM t JOIN w ON w.c = t.c AND w.a = t.a",
		"MERGE t AS x USING (SELECT r.a, s.c FROM r JOIN s ON <RS>) y ON x.a = y.a AND x.c = y.c\nWHEN MATCHED THEN\nUPDATE SET a = 1\nWHEN NOT MATCHED BY SOURCE THEN\nDELETE;",
		"SELECT DATEADD(day, 1, r.d), r.x.value('a', 'int') FROM r, s, t WHERE r.u = ##User:int?1## AND <RS> AND <ST> AND <TR>",
		"INSERT INTO @results.w (a)\nSELECT r.a FROM @cdm.r r JOIN @cdm.s s ON <RS> JOIN @cdm.t t ON <ST> AND <TR>",
	},
	"Oracle": {
		"SET LINESIZE 200\nCOL a FORMAT a20 HEADING 'It''s'\nPROMPT Who's there\nBREAK ON a SKIP 1\nTTITLE CENTER 'x' -\n  SKIP 2\nSELECT /*+ ORDERED */ q'[it's]' FROM r, s@link s, v$t t WHERE r.b = s.b(+) AND <ST> AND <TR> AND r.file# = &1\n/\nEXIT",
		"SELECT max(a) KEEP (DENSE_RANK FIRST ORDER BY b) FROM <RST> START WITH r.p IS NULL CONNECT BY NOCYCLE PRIOR r.i = r.p ORDER SIBLINGS BY 1",
		"SELECT 1 FROM r PARTITION (p1) r, s AS OF SCN 5 s, t WHERE <RS> AND <ST> AND <TR> AND r.o = UPPER('&&owner') FOR UPDATE OF r.a NOWAIT",
		"SELECT a FROM u MINUS SELECT r.a FROM <RST> FETCH FIRST 10 PERCENT ROWS ONLY",
		"INSERT ALL INTO u VALUES (a) INTO w VALUES (a) SELECT r.a FROM <RST>",
	},
	"MySQL": {
		"DELETE r.*, s.* FROM <RST>",
		"SELECT SQL_NO_CACHE @n := @n + 1, a DIV 2, a 'name', GROUP_CONCAT(DISTINCT a ORDER BY b SEPARATOR ',') FROM `r` USE INDEX (i) STRAIGHT_JOIN s ON <RS> #it's\n JOIN t FORCE INDEX FOR JOIN (i) ON s.c <=> t.c && <TR> GROUP BY 1 WITH ROLLUP LIMIT 1, 2 LOCK IN SHARE MODE",
		"SELECT 'a\\'b', \"c\\\"d\", _utf8'x', CONVERT(a USING utf8), r.d + INTERVAL 1 DAY FROM <RST> WHERE MATCH (r.x) AGAINST ('y' IN BOOLEAN MODE) AND r.y IN (...)",
		"UPDATE LOW_PRIORITY <RST> SET r.a = 1 ORDER BY 1 LIMIT 3",
		"DELETE r, s FROM <RST>",
		"SELECT 1 FROM `r` JOIN s ON <RS>#it's\nJOIN t ON <ST> AND <TR> GROUP BY offset ORDER BY 1",
		"SELECT 1 FROM r JOIN s ON <RS> AND r.d > s.d - 7 DAY JOIN t\nopen ON s.c = open.c AND open.a = r.a",
		"CREATE TABLE w (SELECT 'a' 'b' FROM r, s, t WHERE <RS> AND <ST> AND CONVERT(t.a USING utf8) = CONVERT(r.a, char))",
		"GRANT SELECT, UPDATE ON r TO u\nSELECT 1 FROM r, s, t WHERE <RS> AND <ST> AND {fn ucase(t.a)} = r.a",
		"REPLACE INTO w SELECT r.a FROM <RST>",
		"INSERT IGNORE INTO w (a) SELECT r.a FROM <RST>\nON DUPLICATE KEY UPDATE a = VALUES(a)",
		"SELECT 1 FROM r LEFT JOIN (s, t) ON (<RS> AND <TR>) WHERE BINARY s.c = BINARY t.c INTO OUTFILE 'x' FIELDS TERMINATED BY ','",
		"CREATE ALGORITHM=MERGE DEFINER=`u`@`h` SQL SECURITY DEFINER VIEW `v` AS select 1 from ((`r` join `s` on((<RS>))) join `t` on(((<ST>) and (<TR>))))",
	},
	"SQLite": {
		`SELECT 1 FROM r INDEXED BY i JOIN s ON r.b == s.b AND <ST> JOIN t NOT INDEXED WHERE t.a IS r.a AND r.x GLOB 'a*' AND r.y = "blue" AND r.z NOTNULL`,
		"INSERT OR REPLACE INTO w SELECT r.a FROM <RST> WHERE r.x LIKE 'a\\_' ESCAPE '\\' ON CONFLICT (a) DO UPDATE SET a = 1 RETURNING a",
		"EXPLAIN QUERY PLAN SELECT ?1, :a, $b FROM <RST>",
	},
	"DuckDB": {
		"FROM 'r.csv' r JOIN read_parquet(['s.parquet'], x = true) s ON <RS> JOIN t ON <ST> AND <TR> SELECT total: a // 2, [x + 1 FOR x IN l IF x > 1], {'k': [[1], [2]]}, l[1:2] ORDER BY ALL LIMIT 10%",
		"SELECT COLUMNS('a.*') FROM r SEMI JOIN s ON <RS> POSITIONAL JOIN t WHERE <ST> AND t.a.lower() = list_filter(r.a, x -> x > 1) USING SAMPLE 10%",
		"CREATE MACRO m() AS TABLE SELECT 1 FROM 'data/r.csv', s, t WHERE <RS> AND <ST> AND <TR>",
		"SELECT 1 FROM u UNION ALL BY NAME FROM <RST>",
		"COPY (SELECT 1 FROM <RST>) TO 'x.parquet' (FORMAT parquet)",
		"PIVOT (SELECT r.a FROM <RST>) ON a USING sum(b)",
	},
	"Spark": {
		"SELECT /*+ BROADCAST(s) */ 10L, transform(l, (x, i) -> x + i) FROM r LATERAL VIEW OUTER posexplode(r.l) e AS i, x LEFT ANTI JOIN s ON <RS> JOIN t VERSION AS OF 3 ON <ST> AND <TR> DISTRIBUTE BY a SORT BY b",
		"INSERT OVERWRITE TABLE w PARTITION (d = '${day}') SELECT r.a FROM ${db}.r_${year} r TABLESAMPLE (10 PERCENT), s, t WHERE <RS> AND <ST> AND <TR> AND r.d = ${hiveconf:d}",
		"FROM <RST> INSERT OVERWRITE TABLE w SELECT r.a",
		"CREATE OR REPLACE TEMPORARY VIEW v AS WITH w AS (SELECT r.a FROM <RST>) SELECT * FROM w",
		"CACHE TABLE w AS SELECT 1 FROM <RST>",
	},
	"ClickHouse": {
		"SELECT 1 FROM r, s, t PREWHERE <RS> WHERE <ST> AND <TR> SETTINGS max_threads = 1",
	},
	"Metabase": {
		"SELECT 1 FROM r JOIN s ON <RS> [[JOIN t ON <ST>]] WHERE <TR> [[AND t.d BETWEEN {{from}} AND {{to}}]]",
	},
	"PostgreSQL": {
		"LOCK TABLE r IN SHARE UPDATE EXCLUSIVE MODE;\nSELECT r.v <#> '[1]' FROM <RST>",
		"SELECT DISTINCT ON (a) a::double precision, a # b, j #>> '{a}', j ?| ARRAY['a'], E'it\\'s', /* a /* b */ c */ 1.5e-3 FROM ONLY <RST> WHERE r.j @> $1 AND r.d > interval $2 FOR NO KEY UPDATE SKIP LOCKED",
		"WITH gone AS (DELETE FROM r USING s, t WHERE <RS> AND <ST> AND <TR> RETURNING *) INSERT INTO w SELECT * FROM gone",
		"WITH RECURSIVE w (n) AS (VALUES (1) UNION SELECT n FROM w, <RST>) CYCLE n SET done USING path TABLE w",
		"SELECT 1 FROM r, s, t WHERE (r.b)::text = (s.b)::text AND s.c IS NOT DISTINCT FROM t.c AND t.a IN (r.a) AND r.x = %(x)s AND r.y = %s",
		"CREATE MATERIALIZED VIEW w AS SELECT 1 FROM <RST> WITH NO DATA",
		"\\set x 1\nEXPLAIN (ANALYZE, FORMAT JSON) SELECT r.end, r.from AS select FROM <RST>\n\\gset",
		"DECLARE c CURSOR WITH HOLD FOR SELECT 1 FROM <RST>",
	},
}

func TestDialects(t *testing.T) {
	for dialect, texts := range dialects {
		for _, text := range texts {
			text = triangle.Replace(text)
			if got := outline(text, query.Options{}); got != "cyclic" {
				t.Errorf("%s: %s\n got %s", dialect, text, got)
			}
			// The cycle comes from the equalities, and from nothing that was misread.
			if open := strings.Replace(text, "s.c = t.c", "s.c < t.c", 1); open != text {
				if got := outline(open, query.Options{}); got != "berge" && got != "gamma" {
					t.Errorf("%s: %s\n got %s", dialect, open, got)
				}
			}
		}
	}
}

func TestBrokenSQLCostsOnlyItsStatement(t *testing.T) {
	for broken, want := range map[string]string{
		"SELECT 1 FROM r WHRE r.a = 1":               `2:22: syntax error at or near "r"`,
		"SELECT 1 FROM r LEFT JION s ON <RS>":        `2:22: syntax error at or near "JION"`,
		"SELECT 1 FROM r, s WHERE <RS> <RS>":         `2:36: syntax error at or near "r"`,
		"SELECT 1 FROM r, s WHERE r.a = AND <RS>":    `2:32: syntax error at or near "AND"; expected a value`,
		"SELECT 1 FROM r JOIN ON <RS>":               `2:22: syntax error at or near "ON"; expected a table`,
		"SELECT 1 FROM r ORDER BY 1 JOIN s ON <RS>":  `2:28: syntax error at or near "JOIN"`,
		"SELECT 1 FROM r WHERE a WHERE b":            `2:25: syntax error at or near "WHERE"`,
		"SELECT * FROM (\nSELECT 1\nFROM r r r\n) x": `4:10: syntax error at or near "r"; expected )`,
		"SELECT count(1 FROM r, s WHERE <RS>":        "2:13: this ( is never closed",
		"SELECT 1 FROM (SELECT 1 FROM r":             "2:15: this ( is never closed",
		"SELECT 1 FROM r)":                           "2:16: this ) closes nothing",
		"SELECT 1 FROM r WHERE a = 'x":               "2:27: this quote is never closed",
		"SELECT \"a FROM r":                          "2:8: this quote is never closed",
		"SELECT CASE WHEN a THEN b FROM r":           `2:27: syntax error at or near "FROM"; expected END`,
		"SELCT 1 FROM r JOIN s ON <RS>":              `2:1: syntax error at or near "SELCT"; expected a statement`,
		"WITH w AS (SELECT 1 FROM)\nSELECT 1 FROM w": `2:25: syntax error at or near ")"; expected a table`,
		"FROM r |> WHERE a":                          "2:8: pipe syntax is not read",
		"SELECT " + strings.Repeat("(", 100_000):     "2:208: brackets are nested more than 200 deep",
		"SELECT 1" + strings.Repeat(" + 1", 60_000):  "2:1: this query has more than 100000 tokens",
		"SELECT " + strings.Repeat("CASE ", 110_000): "2:1: this query has more than 100000 tokens",
	} {
		for _, end := range []string{";\n", "\n"} {
			isQuery := strings.HasPrefix(broken, "SELECT ") || broken[0] == 'W'
			isOpen := strings.HasSuffix(broken, "(") || strings.HasPrefix(broken, "SELECT count(")
			if end == "\n" && (isOpen || !isQuery) {
				continue // it could go on from the statement before, or into the next
			}
			text := "SELECT 1\tFROM\tr" + end + broken + end + "SELECT 'x' FROM\n<RST>" + end
			got := outline(triangle.Replace(text), query.Options{})
			if !strings.HasPrefix(got, "berge [q:"+want) || !strings.HasSuffix(got, "] cyclic") || strings.Count(got, "[q:") > 1 {
				t.Errorf("%.80q before %q\n got %s\nwant %s", broken, end, got, want)
			}
		}
	}
}

func TestWhatMayHideAJoinIsWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"SELECT 1 FROM r, s WHERE ${condition}":                                     "berge!",
		"SELECT 1 FROM r &joins WHERE a = 1":                                        "berge!",
		"SELECT 1 FROM r, s WHERE r.f # 4 = 0 AND <RS>":                             "berge!",
		"SELECT 1 FROM r, s WHERE <RS> // r.c = s.c":                                "berge!",
		"SELECT 1 FROM r, s WHERE lower(a) = lower(b)":                              "berge!",
		"SELECT 1 FROM r WHERE EXISTS (SELECT 1 FROM s WHERE a = b)":                "berge!",
		"EXECUTE IMMEDIATE 'SELECT 1 FROM <RST>'":                                   "(q:1:19: passed over a query in a string)",
		"CREATE FUNCTION f() RETURNS int AS $$ SELECT 1 FROM <RST> $$ LANGUAGE sql": "(q:1:36: passed over a query in a string)",
		"CREATE PROCEDURE p IS BEGIN SELECT 1 INTO n FROM <RST>; END;\n/":           "(q:1:52: passed over the queries in a routine)",
		"FROB r": `(q:1:1: passed over a statement that starts with "FROB"; only queries are read)`,
		"GRANT SELECT, UPDATE ON r TO u; UPDATE r SET a = 1; INSERT INTO r VALUES (1)":        "",
		"ALTER TABLE r ADD FOREIGN KEY (a) REFERENCES s ON UPDATE CASCADE ON DELETE SET NULL": "",
		"SELECT 1 FROM OPENQUERY(server, 'SELECT 1 FROM <RST>') q, u":                         "berge!",
		"SELECT 1 FROM r, s WHERE r.a = 1 {more} AND <RS>":                                    "berge!",
		"SELECT 1 FROM r, s WHERE <RS>; AND r.c = s.c":                                        `berge [q:1:37: syntax error at or near "AND"]`,
		"SELECT 1 FROM <RST>\n\n(SELECT 1 FROM r) UNION (SELECT 1 FROM s)":                    "cyclic berge",
		"SELECT 1 FROM r, s /*!50000 WHERE <RS> */":                                           "berge!",
		"\\copy (SELECT 1 FROM <RST>) TO x":                                                   "(q:1:1: passed over a join in this command)",
		"SELECT 1 FROM r; SELECT 2":                                                           "berge",
		"SELECT 2":                                                                            "berge",
		"SELECT 1 FROM r; /* x":                                                               "berge [q:1:18: this comment is never closed; is the file cut short?]",
	} {
		if got := outline(triangle.Replace(text), query.Options{}); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
