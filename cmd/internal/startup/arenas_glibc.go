//go:build linux && cgo

package startup

import (
	"strconv"
	"syscall"
)

const (
	arenas    = "MALLOC_ARENA_MAX"
	restarted = "NESTPOINT_RESTARTED" // holds the user's limit on the stack

	ampleSpace  = 64 << 30
	threadStack = 512 << 10 // goroutines have stacks of their own
)

// saveAddressSpace restarts the process, under "ulimit -v", with thrifty threads.
//
// Where a C compiler is installed, Go links package net to the C library. That
// reserves an arena of 64 MiB and a stack of "ulimit -s" for each thread, until
// nothing is left for the heap, and reads both settings only as the process starts.
func saveAddressSpace() {
	var space, stack syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) != nil || space.Cur >= ampleSpace ||
		syscall.Getrlimit(syscall.RLIMIT_STACK, &stack) != nil {
		return
	}
	if saved, again := syscall.Getenv(restarted); again {
		if users, err := strconv.ParseUint(saved, 10, 64); err == nil {
			stack.Cur = users
		}
		_, _ = syscall.Unsetenv(restarted), syscall.Unsetenv(arenas)
	} else if _, chosen := syscall.Getenv(arenas); !chosen {
		restart(stack)
	}
	_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &stack) // as the user had it
}

// restart returns only if it fails, and the process then goes on as it is.
func restart(stack syscall.Rlimit) {
	self := make([]byte, syscall.PathMax)
	n, err := syscall.Readlink("/proc/self/exe", self)
	args := arguments()
	if err != nil || args == nil {
		return
	}
	environment := append(syscall.Environ(), arenas+"=1", restarted+"="+strconv.FormatUint(stack.Cur, 10))
	stack.Cur = min(stack.Cur, threadStack)
	_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &stack)
	_ = syscall.Exec(string(self[:n]), args, environment)
}

// arguments returns os.Args, or nil, before package os is ready.
func arguments() (args []string) {
	fd, err := syscall.Open("/proc/self/cmdline", syscall.O_RDONLY, 0)
	if err != nil {
		return nil
	}
	defer syscall.Close(fd)
	var word []byte
	for block := make([]byte, 4096); ; {
		n, err := syscall.Read(fd, block)
		if err != nil {
			return nil
		}
		if n == 0 {
			return args
		}
		for _, c := range block[:n] {
			if c == 0 {
				args, word = append(args, string(word)), word[:0]
			} else {
				word = append(word, c)
			}
		}
	}
}
