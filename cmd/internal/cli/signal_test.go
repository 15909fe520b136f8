//go:build unix

package cli_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func endlessInput(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "grid.edgelist")
	run(t, "generate", "grid", "8", "-o", path)
	return path
}

func TestInterruptLeavesWholeLinesInAValidArchive(t *testing.T) {
	dir := t.TempDir()
	cmd := exec.Command("nestpoint", "enumerate", endlessInput(t), "-o", filepath.Join(dir, "out.gz"))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer cmd.Process.Kill()
	awaitOutput(dir)
	cmd.Process.Signal(os.Interrupt)
	if cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Errorf("exit status %d", cmd.ProcessState.ExitCode())
	}
	packed, _ := os.ReadFile(filepath.Join(dir, "out.gz"))
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := io.ReadAll(r); err != nil || !bytes.HasSuffix(text, []byte("\n")) {
		t.Errorf("%d bytes, %v", len(text), err)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	var stderr bytes.Buffer
	cmd := exec.Command("nestpoint", "enumerate", endlessInput(t))
	cmd.Stderr = &stderr
	pipe, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	bufio.NewReader(pipe).ReadString('\n')
	pipe.Close()
	if cmd.Wait(); stderr.Len() > 0 {
		t.Errorf("it said %q", &stderr)
	}
}

func TestSignalsLeaveTheOldFileAndNoOther(t *testing.T) {
	input := endlessInput(t)
	for _, c := range []struct {
		name, before string
		signals      []os.Signal
		status       int
		files        int
	}{
		{"hangup", "", []os.Signal{syscall.SIGHUP}, 129, 1},
		{"quit", "", []os.Signal{syscall.SIGQUIT}, 131, 1},
		{"nohup", "trap '' HUP;", []os.Signal{syscall.SIGHUP, syscall.SIGTERM}, 130, 2}, // and out.gz.partial
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.name == "hangup" && signal.Ignored(syscall.SIGHUP) {
				t.Skip("the tests run under nohup")
			}
			script := c.before + `echo old > out.gz; exec nestpoint enumerate "$0" -o out.gz`
			cmd := exec.Command("sh", "-c", script, input)
			cmd.Dir = t.TempDir()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			defer cmd.Process.Kill()
			awaitOutput(cmd.Dir)
			for _, s := range c.signals {
				cmd.Process.Signal(s)
			}
			cmd.Wait()
			entries, _ := os.ReadDir(cmd.Dir)
			old, _ := os.ReadFile(filepath.Join(cmd.Dir, "out.gz"))
			if cmd.ProcessState.ExitCode() != c.status || len(entries) != c.files || string(old) != "old\n" {
				t.Errorf("%v, %v, %.20q", cmd.ProcessState, entries, old)
			}
		})
	}
}

// awaitOutput returns once a file in the folder has grown.
func awaitOutput(dir string) {
	for ; ; time.Sleep(5 * time.Millisecond) {
		entries, _ := os.ReadDir(dir)
		for _, e := range entries {
			if info, err := e.Info(); err == nil && info.Size() > 1000 {
				return
			}
		}
	}
}
