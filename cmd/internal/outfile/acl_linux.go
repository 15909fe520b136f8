package outfile

import "syscall"

// hasAccessList reports whether a file grants rights that its mode does not show.
func hasAccessList(path string) bool {
	_, err := syscall.Getxattr(path, "system.posix_acl_access", nil)
	return err == nil
}
