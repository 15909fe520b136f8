package catalog

import (
	"database/sql"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	_ "modernc.org/sqlite" // the driver
)

// The columns of a virtual table are not asked for, as its module may be absent.
var sqlite = dialect{
	open: openSQLite, ignoresCase: true,
	columns: `
SELECT '', t.name, coalesce(c.name, ''), '', ''
FROM sqlite_master t LEFT JOIN pragma_table_xinfo(CASE WHEN t.rootpage > 0 THEN t.name END) c
WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite\_%' ESCAPE '\'
ORDER BY t.name, c.cid`,
	keys: `
SELECT '', t.name, k.id, k."from", '', k."table",
	coalesce(k."to", (SELECT p.name FROM pragma_table_info(k."table") p WHERE p.pk = k.seq + 1), '')
FROM sqlite_master t JOIN pragma_foreign_key_list(t.name) k
WHERE t.type = 'table' AND t.rootpage > 0
ORDER BY t.name, k.id, k.seq`,
}

func openSQLite(address string) (*sql.DB, time.Duration, error) {
	_, path, _ := strings.Cut(address, ":")
	path, err := filepath.Abs(strings.TrimPrefix(path, "//"))
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		return nil, 0, err
	}
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: "mode=ro&_pragma=busy_timeout(5000)"}
	db, err := sql.Open("sqlite", uri.String())
	return db, connectTimeout, err
}
