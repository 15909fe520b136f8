// Package dburl tells a database URL from a path, and hides its password. It
// links no driver.
package dburl

import (
	"os"
	"strings"
)

// Is reports whether an argument is a database URL rather than a path.
func Is(arg string) bool {
	scheme, rest, _ := strings.Cut(arg, ":")
	if scheme == "jdbc" || strings.HasPrefix(scheme, "sqlite") && rest != "" {
		return true
	}
	return len(scheme) > 1 && !strings.Contains(scheme, "/") && strings.HasPrefix(rest, "//")
}

// Shown returns an argument as it may be printed. The name of a file that exists
// is harmless. Anything else may be a connection string, and is redacted.
func Shown(arg string) string {
	shown, _ := Redact(arg)
	if shown != arg && !Is(arg) {
		if _, err := os.Lstat(arg); err == nil {
			return arg
		}
	}
	return shown
}
