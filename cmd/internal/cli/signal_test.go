//go:build unix

package cli_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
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
	for written := false; !written; time.Sleep(5 * time.Millisecond) {
		entries, _ := os.ReadDir(dir)
		for _, e := range entries {
			info, err := e.Info()
			written = err == nil && info.Size() > 1000
		}
	}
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
