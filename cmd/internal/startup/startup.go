// Package startup adjusts the environment before other packages read it.
//
// Package rapid panics while it is initialized if a variable such as RAPID_CHECKS
// is not to its taste, though the command uses none of them. Go initializes the
// first package by import path whose imports are ready. This one sorts before
// rapid and imports nothing that rapid does not, so it always runs first.
package startup

import (
	"os"
	"strings"
)

var hidden []string

func init() {
	saveAddressSpace()
	for _, entry := range os.Environ() {
		if name, _, _ := strings.Cut(entry, "="); strings.HasPrefix(strings.ToUpper(name), "RAPID_") {
			hidden = append(hidden, entry)
			os.Unsetenv(name)
		}
	}
}

// Finish puts the user's environment back, for the programs that the command starts.
func Finish() {
	for _, entry := range hidden {
		name, value, _ := strings.Cut(entry, "=")
		os.Setenv(name, value)
	}
}
