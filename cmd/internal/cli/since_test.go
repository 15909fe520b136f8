package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestRecipesGuardARepository runs the CI steps of the docs on a series of commits.
func TestRecipesGuardARepository(t *testing.T) {
	t.Parallel()
	for _, program := range []string{"git", "bash"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(program + " is not installed")
		}
	}
	recipes := regexp.MustCompile(`run: \|\n((?:    .*\n)+)`).FindAllStringSubmatch(readDoc(t, "docs/databases.md"), -1)
	if len(recipes) != 2 {
		t.Fatalf("found %d recipes", len(recipes))
	}
	dir := t.TempDir()
	env := append(os.Environ(), "HOME="+dir, "TMPDIR="+t.TempDir(), "GIT_CONFIG_NOSYSTEM=1")
	bash := func(script string) (string, int) {
		cmd := exec.Command("bash", "-e", "-o", "pipefail", "-c", script)
		cmd.Dir, cmd.Env = dir, env
		out, _ := cmd.CombinedOutput()
		return string(out), cmd.ProcessState.ExitCode()
	}
	const merge = "git add -A; git -c user.name=test -c user.email=test@example.com commit -q --allow-empty -m step; " +
		"git update-ref refs/remotes/origin/main HEAD"
	if out, status := bash("git init -q; " + merge + "; mkdir -p db/migrations"); status != 0 {
		t.Fatal(out)
	}
	whole := ""
	for _, step := range []struct {
		file, sql string
		status    int
		want      [2]string // by recipe
	}{
		{"1.sql", "CREATE TABLE a (id int PRIMARY KEY);\nCREATE TABLE b (id int PRIMARY KEY, a int REFERENCES a);\n" +
			"CREATE TABLE c (id int PRIMARY KEY, b int REFERENCES b);\n", 0, [2]string{"no new loop", "no new loop"}},
		{"2.sql", "CREATE TABLE d (c int REFERENCES c,\n a int REFERENCES a);\n",
			1, [2]string{"db/schema.sql:5: d.a → a.id", "db/migrations/2.sql:2: d.a → a.id"}},
		{"3.sql", "CREATE TABLE e (a int REFERENCES a);\n", 0, [2]string{"no new loop", "no new loop"}},
		{"4.sql", "ALTER TABLE e ADD c int REFERENCES c;\n",
			1, [2]string{"db/schema.sql:7: e.c → c.id", "db/migrations/4.sql:1: e.c → c.id"}},
	} {
		whole += step.sql
		for name, text := range map[string]string{"schema.sql": whole, "migrations/" + step.file: step.sql} {
			if err := os.WriteFile(filepath.Join(dir, "db", name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		for i, recipe := range recipes {
			if out, status := bash(recipe[1]); status != step.status || !strings.Contains(out, step.want[i]) {
				t.Errorf("%s, recipe %d: status %d, want %d and %q:\n%s", step.file, i, status, step.status, step.want[i], out)
			}
		}
		if out, status := bash(merge); status != 0 {
			t.Fatal(out)
		}
	}
}
