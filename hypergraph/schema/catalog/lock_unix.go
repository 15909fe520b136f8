//go:build unix

package catalog

import (
	"os"
	"syscall"
)

// lockShared takes the lock that SQLite's readers hold, until the file is closed. It
// returns false if a writer is in the way. A file system without locks is no obstacle.
func lockShared(file *os.File) bool {
	const sharedFirst, sharedSize = 1<<30 + 2, 510 // fixed by SQLite's file format
	lock := syscall.Flock_t{Type: syscall.F_RDLCK, Start: sharedFirst, Len: sharedSize}
	err := syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &lock)
	return err != syscall.EAGAIN && err != syscall.EACCES
}
