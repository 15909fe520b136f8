package catalog

import (
	"database/sql"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// writer returns an open connection that has run a script on a new database.
func writer(t *testing.T, script string) (db *sql.DB, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "a.db")
	db, err := sql.Open("sqlite", path+"?_pragma=synchronous(1)")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { db.Close() })
	db.SetMaxOpenConns(1)
	if _, err := db.Exec(script); err != nil {
		t.Fatal(err)
	}
	return db, path
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
		files[entry.Name()] = string(data)
	}
	return files
}

// crashed copies a database and some of its files, as a crash would leave them, to a read-only folder.
func crashed(t *testing.T, path string, suffixes ...string) string {
	t.Helper()
	dir, files := t.TempDir(), contents(t, filepath.Dir(path))
	for _, suffix := range append(suffixes, "") {
		if err := os.WriteFile(filepath.Join(dir, "a.db"+suffix), []byte(files["a.db"+suffix]), 0o444); err != nil {
			t.Fatal(err)
		}
	}
	os.Chmod(dir, 0o555)
	t.Cleanup(func() { os.Chmod(dir, 0o755) })
	return filepath.Join(dir, "a.db")
}

func tablesAt(t *testing.T, url string) string {
	t.Helper()
	s, err := Read(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, table := range s.Tables {
		names = append(names, table.Name.Table)
	}
	return strings.Join(names, " ")
}

func wantUntouched(t *testing.T, path, tables string) {
	t.Helper()
	before := contents(t, filepath.Dir(path))
	if got := tablesAt(t, "sqlite:"+path); got != tables {
		t.Errorf("got tables %q, want %q", got, tables)
	}
	if !maps.Equal(before, contents(t, filepath.Dir(path))) {
		t.Error("the folder changed")
	}
}

func TestWALLeavesNoTrace(t *testing.T) {
	db, path := writer(t, `CREATE TABLE a (x); PRAGMA journal_mode = WAL; CREATE TABLE b (x);
		BEGIN; CREATE TABLE uncommitted (x)`)
	link := filepath.Join(t.TempDir(), "link")
	if os.Symlink(path, link) != nil {
		link = path
	}
	if got := tablesAt(t, "sqlite:"+link); got != "a b" {
		t.Errorf("beside a live writer: got %q", got)
	}
	wantUntouched(t, crashed(t, path, "-wal", "-shm"), "a b")
	wantUntouched(t, crashed(t, path, "-wal"), "a b")
	wantUntouched(t, crashed(t, path, "-shm"), "a")
	db.Close()
	wantUntouched(t, path, "a b")
	wantUntouched(t, crashed(t, path), "a b")
}

func TestHotJournalIsUndoneInMemory(t *testing.T) {
	var script strings.Builder
	script.WriteString("CREATE TABLE a (x); CREATE TABLE b (x); PRAGMA cache_size = 1; BEGIN; DROP TABLE b;")
	for i := range 40 { // enough to spill into the file
		script.WriteString("CREATE TABLE " + strings.Repeat("c", 900+i) + " AS SELECT zeroblob(9000);")
	}
	_, path := writer(t, script.String())
	wantUntouched(t, crashed(t, path, "-journal"), "a b")
}

func TestLockedSQLiteFile(t *testing.T) {
	_, path := writer(t, "CREATE TABLE a (x); BEGIN EXCLUSIVE")
	_, err := readSQLite(t.Context(), path, 50*time.Millisecond)
	if err == nil || !strings.Contains(err.Error(), "for a lock") {
		t.Errorf("got %v", err)
	}
}

func TestShadowTablesAreNotTables(t *testing.T) {
	_, path := writer(t, `
		CREATE VIRTUAL TABLE five USING fts5(x);
		CREATE TABLE ext_content (x); CREATE VIRTUAL TABLE ext USING fts5(x, content = ext_content);
		CREATE VIRTUAL TABLE box USING rtree(id, lo, hi); CREATE TABLE box_data (x);
		CREATE TABLE four_content (x); CREATE TABLE four_segdir (x); CREATE TABLE four_stat (x);
		CREATE TABLE note (x REFERENCES four, y REFERENCES absent);
		PRAGMA writable_schema = ON;
		INSERT INTO sqlite_master VALUES ('table', 'four', 'four', 0, 'CREATE VIRTUAL TABLE four USING "FTS4"(x)')`)
	wantUntouched(t, path, "box box_data ext ext_content five four note")
}

func TestThreeSlashesMayBeRelative(t *testing.T) {
	_, path := writer(t, "CREATE TABLE a (x); CREATE TABLE \"\xe9\" (x); CREATE TABLE \"%E9\" (x)")
	t.Chdir(filepath.Dir(path))
	if got := tablesAt(t, "sqlite:///a.db"); got != "%E9 a %E9_" {
		t.Errorf("got %q", got)
	}
}
