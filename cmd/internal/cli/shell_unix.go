//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

// shellCommand runs the file of that name, or else a shell command, in a process
// group of its own.
func shellCommand(line string) *exec.Cmd {
	cmd := exec.Command("sh", "-c", line)
	if info, err := os.Stat(line); err == nil && !info.IsDir() {
		if path, err := filepath.Abs(line); err == nil {
			cmd = exec.Command("sh", "-c", `exec "$0"`, path)
		}
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return cmd
}

// killGroup fails only if all of it has ended already.
func killGroup(cmd *exec.Cmd) { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
