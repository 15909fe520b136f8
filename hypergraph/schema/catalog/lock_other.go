//go:build !unix

package catalog

import "os"

// lockShared takes no lock here. SQLite's own locks and the stamps keep the reading
// right, but if the last writer leaves just as we start, an empty -wal file may remain.
func lockShared(*os.File) bool { return true }
