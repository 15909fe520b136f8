//go:build linux && cgo

package startup

import (
	"os"
	"syscall"
)

// saveAddressSpace restarts the process with one malloc arena, under "ulimit -v".
//
// Where a C compiler is installed, Go links package net to the C library. That
// reserves 64 MiB for each thread until nothing is left for the next stack or for
// the heap, and reads the variable that stops it only as the process starts.
func saveAddressSpace() {
	const arenas, restarted = "MALLOC_ARENA_MAX", "NESTPOINT_RESTARTED"
	if os.Getenv(restarted) != "" {
		os.Unsetenv(restarted)
		os.Unsetenv(arenas)
		return
	}
	const ample = 64 << 30
	var limit syscall.Rlimit
	_, chosen := os.LookupEnv(arenas)
	if chosen || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= ample {
		return
	}
	if self, err := os.Executable(); err == nil {
		_ = syscall.Exec(self, os.Args, append(os.Environ(), arenas+"=1", restarted+"=1")) // or go on as we are
	}
}
