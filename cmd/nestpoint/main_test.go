package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

const asCommand = "NESTPOINT_TEST_AS_COMMAND"

// TestMain lets the test binary stand in for the command, which spares a build.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	m.Run()
}

func TestArgumentsStreamsAndStatusReachTheProcess(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string
	}{
		{"check", "R(a,b), S(b,c).", 0, "β-acyclic", ""},
		{"check", "R(a,b), S(b,c), T(c,a).", 1, "not β-acyclic", ""},
		{"generate cycle 2", "", 0, "e2(v1,v2).", ""},
		{"generate cycle 1 2", "", 2, "", "cycle takes at most 1 number"},
		{"chekc", "", 2, "", "check"},
	} {
		var stdout, stderr strings.Builder
		cmd := exec.Command(self, strings.Fields(c.args)...)
		cmd.Env = append(os.Environ(), asCommand+"=1")
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(c.stdin), &stdout, &stderr
		err := cmd.Run()
		printed := strings.Contains(stdout.String(), c.stdout) && strings.Contains(stderr.String(), c.stderr)
		if cmd.ProcessState.ExitCode() != c.status || !printed {
			t.Errorf("%s: %v\n%s%s", c.args, err, &stdout, &stderr)
		}
	}
}
