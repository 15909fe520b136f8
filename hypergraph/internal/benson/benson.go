// Package benson knows how the files of a data set in Austin Benson's collection are named.
package benson

import (
	"os"

	"github.com/nestpoint/nestpoint/internal/lazy"
)

// The two files that make a hypergraph.
const (
	Sizes   = "nverts"
	Members = "simplices"
)

var fileName = lazy.Regexp(`^(.*[-_./\\]|)(nverts|simplices|times|node-labels|simplex-labels)` +
	`((?:\.txt)?)(\.gz|\.zstd?|\.bz2|\.xz|\.lzma|)$`)

// Role returns what a file holds, by its name: Sizes, Members, another word for
// times and labels, or "" for a file of no data set.
func Role(path string) string {
	if parts := fileName().FindStringSubmatch(path); parts != nil {
		return parts[2]
	}
	return ""
}

// Sibling returns the path of the file with that role in the data set of path,
// however it is compressed, and whether it exists.
func Sibling(path, role string) (sibling string, exists bool) {
	parts := fileName().FindStringSubmatch(path)
	if parts == nil {
		return "", false
	}
	plain := parts[1] + role + parts[3]
	for _, compression := range []string{parts[4], "", ".gz", ".zst", ".zstd", ".bz2", ".xz", ".lzma"} {
		if info, err := os.Stat(plain + compression); err == nil && info.Mode().IsRegular() {
			return plain + compression, true
		}
	}
	return plain, false
}

// Partner is Sibling for the other file of the pair. It returns "" if path names neither.
func Partner(path string) (partner string, exists bool) {
	switch Role(path) {
	case Sizes:
		return Sibling(path, Members)
	case Members:
		return Sibling(path, Sizes)
	}
	return "", false
}

// OpenPartner opens the other file of the pair. It returns nil if there is none.
func OpenPartner(path string) (*os.File, error) {
	if partner, exists := Partner(path); exists {
		return os.Open(partner)
	}
	return nil, nil
}

// IsCovered reports whether a file adds nothing to a folder, because the file of
// members beside it stands for its data set.
func IsCovered(path string) bool {
	_, hasSizes := Sibling(path, Sizes)
	_, hasMembers := Sibling(path, Members)
	return hasSizes && hasMembers && Role(path) != Members
}
