package startup

import (
	"os"
	"os/exec"
	"testing"
)

func TestRapidVariablesAreHiddenUntilFinish(t *testing.T) {
	if os.Getenv("NESTPOINT_TEST_CHILD") == "" {
		cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), "NESTPOINT_TEST_CHILD=1", "RAPID_CHECKS=a=b")
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	before := os.Getenv("RAPID_CHECKS")
	Finish()
	if after := os.Getenv("RAPID_CHECKS"); before != "" || after != "a=b" {
		t.Errorf("%q before and %q after", before, after)
	}
}
