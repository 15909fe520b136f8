package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestNoCommandOverwritesWhatItReads takes the commands from their table, so that a
// new one with -o is tried too.
func TestNoCommandOverwritesWhatItReads(t *testing.T) {
	t.Parallel()
	files := map[string]string{
		"a.hg": "R(a,b), S(b,c), T(c,a).\n", "app.db": "SQLite format 3\x00pages",
		"tables": "create table a(x int); create table b(x int);\n", "query": "select * from a, b where a.x = b.x;\n",
		"folder/1.sql": "create table c(x int);\n",
	}
	// What a command needs besides -o; the input follows.
	needs := map[string]string{"convert": "--to hif", "draw": "--to dot", "fuzz": "--from", "generate": "cycle 3"}
	cases := []struct {
		args, output string
		inPlace      bool
	}{
		{"a.hg", "app.db", false}, {"app.db", "app.db", false}, {"sqlite:app.db", "app.db", false},
		{"a.hg", "app.db-wal", false}, {"tables", "./tables", false}, {"query", "query", false},
		{"query --schema tables", "tables", false}, {"folder", "hard", false}, {"folder --merge", "hard", false},
		{"- <tables", "tables", false}, {"a.hg", "a.hg", true}, {"- <a.hg", "a.hg", true},
	}
	for _, c := range commands() {
		fs, _ := c.flags()
		if fs.ShorthandLookup("o") == nil {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			for _, try := range cases {
				if reads := fs.Lookup("format") != nil; !reads {
					if !strings.HasPrefix(try.output, "app.db") {
						continue
					}
					try.args = ""
				}
				dir := folderOf(t, files)
				args, stdin, _ := strings.Cut(try.args, "<")
				r := Run{Args: strings.Fields(c.name + " -o " + try.output + " " + needs[c.name] + " " + args), Dir: dir}
				if stdin != "" {
					r.Stdin = filepath.Join(dir, stdin)
				}
				o, err := r.Do()
				if err != nil {
					t.Fatal(err)
				}
				allowed := try.inPlace && (c.name == "convert" || c.name == "repair")
				refused := o.Status == statusBad && strings.Contains(o.Stderr, "would overwrite")
				if allowed && o.Status != statusYes || !allowed && !refused {
					t.Errorf("%v: %+v", r, o)
				}
				for name, text := range files {
					now, _ := os.ReadFile(filepath.Join(dir, name))
					if changed := string(now) != text; changed != (allowed && name == try.output) {
						t.Errorf("%v: %s holds %q", r, name, now)
					}
				}
			}
		})
	}
}

// folderOf writes the files, and "hard" as a second name of folder/1.sql.
func folderOf(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "folder"), 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Link(filepath.Join(dir, "folder/1.sql"), filepath.Join(dir, "hard")); err != nil {
		t.Fatal(err)
	}
	return dir
}
