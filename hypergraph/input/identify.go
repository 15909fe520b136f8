package input

// This file decides what a path is. identify goes by the name and the file system.
// Whether a text is SQL is decided only when it is read, since a pipe can be read
// only once. Package format tells the other formats apart.

import (
	"bytes"
	"io"
	"os"
	"regexp"

	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/workload"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/graph6"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// location is a path, and what is there.
type location struct {
	path string
	is   pathKind
}

type pathKind int

const (
	textFile pathKind = iota // also a pipe, or a file that is missing
	stream
	folder
	sqliteFile
	databaseURL
)

func identify(path string) location {
	if path == "-" {
		return location{path, stream}
	}
	if dburl.Is(path) {
		return location{path, databaseURL}
	}
	switch info, err := os.Stat(path); {
	case err != nil: // reading it will say why
	case info.IsDir():
		return location{path, folder}
	case info.Mode().IsRegular() && isSQLite(path):
		return location{path, sqliteFile}
	}
	return location{path, textFile}
}

func isSQLite(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	magic := make([]byte, len(textio.SQLiteMagic))
	_, err = io.ReadFull(file, magic)
	return err == nil && string(magic) == textio.SQLiteMagic
}

// holdsSQL goes by the start of a text first, and else by its extension.
func holdsSQL(head []byte, name string) bool {
	return workload.Sniff(head) || textio.HasSQLExtension(name)
}

// headOf returns the start of a file. Only a file that cannot be opened is an error.
func headOf(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text := textio.Open(file, 0)
	defer text.Close()
	head, _, _ := detect.Head(text)
	return head, nil
}

// mayBeMigration reports whether a file in a folder is SQL, or cannot be opened to tell.
func mayBeMigration(path string) bool {
	head, err := headOf(path)
	return err != nil || holdsSQL(head, path) && !workload.IsWrapped(head)
}

// startHas reports whether a pattern matches in the start of a file.
func startHas(path string, pattern *regexp.Regexp) bool {
	head, _ := headOf(path)
	return pattern.Match(head)
}

// isGraph6 reports whether all the complete lines of a text are graph6.
func isGraph6(text []byte) bool {
	for line := range bytes.Lines(text[:bytes.LastIndexByte(text, '\n')+1]) {
		if !graph6.IsDense(line[:len(line)-1]) {
			return false
		}
	}
	return true
}
