// Package csvcell keeps a name text when a spreadsheet opens it.
package csvcell

import (
	"strconv"
	"strings"
)

// Guard puts an apostrophe before a CSV cell that a spreadsheet would
// run as a formula, and before one that looks guarded already.
func Guard(cell string) string {
	bare := strings.TrimLeft(cell, "'")
	if bare == "" || !strings.Contains("=+-@\t\r", bare[:1]) {
		return cell
	}
	if _, err := strconv.Atoi(cell); err == nil {
		return cell
	}
	return "'" + cell
}
