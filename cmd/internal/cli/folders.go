package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// Nearly any text reads as a list of edges, so the files that accompany a
// collection are told by their names.
var (
	companionNames      = strings.Fields("readme license licence copying notice authors changelog citation manifest makefile meta md5sums sha256sums")
	companionExtensions = strings.Fields(".md .rst .pdf .png .jpg .jpeg .gif .svg .html .tex .bib .py .r .sh .go .c .cpp .h .java .rb .ipynb .yml .yaml .toml .log .partial")
)

func isCompanion(name string) bool {
	stem, _, _ := strings.Cut(strings.ToLower(name), ".")
	return slices.Contains(companionNames, stem) || slices.Contains(companionExtensions, textio.Extension(name))
}

// expand replaces each folder with the files below it, in natural order.
func (s *session) expand(args []string) []string {
	var paths, skipped []string
	for _, arg := range args {
		if info, err := os.Stat(arg); arg == "-" || err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		var found []string
		// The trailing separator follows a link to a folder. The walk's only errors are reported within.
		_ = filepath.WalkDir(arg+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			hidden := filepath.Clean(path) != filepath.Clean(arg) && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX")
			switch {
			case err != nil:
				s.report(err)
			case hidden && entry.IsDir():
				return fs.SkipDir
			case hidden || entry.IsDir():
			case isCompanion(entry.Name()) || !isFile(path):
				skipped = append(skipped, path)
			default:
				found = append(found, path)
			}
			return nil
		})
		if len(found) == 0 {
			s.report(fmt.Errorf("the folder %s holds no input", arg))
		}
		slices.SortFunc(found, names.CompareNatural)
		paths = append(paths, found...)
	}
	if len(skipped) > 0 {
		s.say(fmt.Sprintf("nestpoint: note: passed over %s that by name or kind cannot be input, such as %s", english.Plural(len(skipped), "file"), skipped[0]))
	}
	return paths
}

// isFile leaves out devices, pipes and links to folders. A broken link counts,
// so that it is reported.
func isFile(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular()
}
