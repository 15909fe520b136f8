package cli_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// newTerminal returns the two ends of a pseudo-terminal.
func newTerminal(t *testing.T) (keyboard, terminal *os.File) {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { keyboard.Close() })
	unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0)
	number, _ := unix.IoctlGetUint32(int(keyboard.Fd()), unix.TIOCGPTN)
	terminal, err = os.OpenFile("/dev/pts/"+strconv.Itoa(int(number)), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { terminal.Close() })
	return keyboard, terminal
}

func TestCtrlCEndsAShellLoopUnlessThereIsAnAnswer(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip(err)
	}
	for line, answers := range map[string]bool{
		"enumerate x.hg -o out.gz": false, "count x.hg": false, "repair x.hg -o out.hg": true,
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			keyboard, terminal := newTerminal(t)
			var stdout bytes.Buffer
			cmd := exec.Command("bash", "-c", "for i in 1; do nestpoint "+line+" </dev/null; echo went on $?; done")
			cmd.Stdin, cmd.Stdout = terminal, &stdout
			cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
			startSearch(t, cmd)
			keyboard.WriteString("\x03")
			cmd.Wait()
			left, _ := filepath.Glob(filepath.Join(cmd.Dir, ".nestpoint-*"))
			wentOn := bytes.Contains(stdout.Bytes(), []byte("went on"))
			if wentOn != answers || wentOn && !bytes.HasSuffix(stdout.Bytes(), []byte(" 0\n")) || len(left) > 0 {
				t.Errorf("%v, %v, %q", cmd.ProcessState, left, &stdout)
			}
		})
	}
}
