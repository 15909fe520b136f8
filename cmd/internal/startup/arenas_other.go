//go:build !linux || !cgo

package startup

// saveAddressSpace has nothing to do without the GNU C library.
func saveAddressSpace() {}
