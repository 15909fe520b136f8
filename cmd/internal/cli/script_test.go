package cli_test

import (
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/nestpoint/nestpoint/cmd/internal/cli"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nestpoint": func() { os.Exit(cli.Main(os.Args[1:])) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/script",
		Setup: func(e *testscript.Env) error { e.Setenv("EXAMPLES", testenv.Root()+"/examples"); return nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N ARGS… runs nestpoint and requires that exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got := 0
				if err := ts.Exec("nestpoint", args[1:]...); err != nil {
					got = err.(*exec.ExitError).ExitCode()
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
			// lines A B requires the same lines in any order.
			"lines": func(ts *testscript.TestScript, _ bool, args []string) {
				sorted := func(file string) []string { return slices.Sorted(strings.Lines(ts.ReadFile(file))) }
				if a, b := sorted(args[0]), sorted(args[1]); !slices.Equal(a, b) {
					ts.Fatalf("got %q, want %q", a, b)
				}
			},
		},
	})
}

// run runs nestpoint and returns its standard output and exit status.
func run(t *testing.T, args ...string) (string, int) {
	t.Helper()
	cmd := exec.Command("nestpoint", args...)
	out, err := cmd.Output()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}
