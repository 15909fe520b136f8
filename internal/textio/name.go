package textio

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/names"
)

// StdinName is what messages call standard input.
const StdinName = "<stdin>"

// Label returns the name of an input, such as "-" or "a.g6:7", as it is shown to a person.
func Label(name string) string {
	if name == "-" || strings.HasPrefix(name, "-:") {
		return StdinName + name[1:]
	}
	return names.Printable(name)
}

// Extension returns the extension of a file name in lower case, looking past
// one that only tells of compression.
func Extension(name string) string {
	name = strings.ToLower(name)
	switch ext := filepath.Ext(name); ext {
	case ".gz", ".zst", ".zstd", ".bz2", ".xz", ".lzma":
		return filepath.Ext(strings.TrimSuffix(name, ext))
	default:
		return ext
	}
}

// HasSQLExtension reports whether a file is named as SQL files are.
func HasSQLExtension(name string) bool {
	return slices.Contains([]string{".sql", ".ddl", ".psql", ".pgsql", ".mysql", ".tsql"}, Extension(name))
}
