//go:build !unix

package cli

import "os/exec"

func shellCommand(line string) *exec.Cmd { return exec.Command("cmd", "/C", line) }

// killGroup fails only if the process has ended already.
func killGroup(cmd *exec.Cmd) { _ = cmd.Process.Kill() }
