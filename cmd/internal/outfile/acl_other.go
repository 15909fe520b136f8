//go:build unix && !linux

package outfile

// hasAccessList cannot tell without cgo.
func hasAccessList(string) bool { return false }
