package cli_test

import (
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/nestpoint/nestpoint/cmd/internal/cli"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"nestpoint":        func() { os.Exit(cli.Main(os.Args[1:])) },
		"nestpoint-server": cli.Serve,
	})
}

func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/script",
		Setup: func(e *testscript.Env) error { e.Setenv("EXAMPLES", testenv.Root()+"/examples"); return nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status,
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

// status is the scripts' command "status N ARGS… [<FILE]". It runs nestpoint and requires that exit status. The file
// is its standard input, and may be the stdout of the last run.
func status(ts *testscript.TestScript, _ bool, args []string) {
	r := cli.Run{Args: args[1:], Dir: ts.MkAbs(".")}
	if file, redirected := strings.CutPrefix(args[len(args)-1], "<"); redirected {
		r.Args, r.Stdin = args[1:len(args)-1], ts.MkAbs(".stdin")
		ts.Check(os.WriteFile(r.Stdin, []byte(ts.ReadFile(file)), 0o666))
	}
	o, err := r.Do()
	ts.Check(err)
	io.WriteString(ts.Stdout(), o.Stdout)
	io.WriteString(ts.Stderr(), o.Stderr)
	if strconv.Itoa(o.Status) != args[0] {
		ts.Fatalf("exit status %d, want %s", o.Status, args[0])
	}
}

// run runs nestpoint and returns its standard output and exit status.
func run(t *testing.T, args ...string) (string, int) {
	t.Helper()
	o, err := cli.Run{Args: args}.Do()
	if err != nil {
		t.Fatal(err)
	}
	return o.Stdout, o.Status
}
