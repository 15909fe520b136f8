package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestNoCommandOverwritesWhatItReads takes the commands from their table, so that a
// new one with -o is tried too.
func TestNoCommandOverwritesWhatItReads(t *testing.T) {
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
				cmd := exec.Command("nestpoint", strings.Fields(c.name+" -o "+try.output+" "+needs[c.name]+" "+args)...)
				cmd.Dir = dir
				redirected, err := os.Open(filepath.Join(dir, stdin))
				if err != nil {
					t.Fatal(err)
				}
				if stdin != "" {
					cmd.Stdin = redirected
				}
				said, err := cmd.CombinedOutput()
				redirected.Close()
				allowed := try.inPlace && (c.name == "convert" || c.name == "repair")
				refused := cmd.ProcessState.ExitCode() == statusBad && bytes.Contains(said, []byte("would overwrite"))
				if allowed && err != nil || !allowed && !refused {
					t.Errorf("%s: %v\n%s", cmd, err, said)
				}
				for name, text := range files {
					now, _ := os.ReadFile(filepath.Join(dir, name))
					if changed := string(now) != text; changed != (allowed && name == try.output) {
						t.Errorf("%s: %s holds %q", cmd, name, now)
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
