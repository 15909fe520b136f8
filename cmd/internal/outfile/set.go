// Package outfile writes the files that a command is asked for, and loses no data
// on the way.
//
// A path means what it does after the shell's ">": links are followed, a read-only
// file is refused, and a file keeps its owner, mode and hard links. Unlike there, a
// file changes only once its new content is whole, and never if the run has read it
// or SQLite owns it.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync"
)

// Set keeps track of the files that a run reads and writes. The zero value is ready,
// and may be used by several goroutines.
type Set struct {
	mu     sync.Mutex // also held while a file takes its place, so that Shut waits for that
	inputs []input
	staged []string // the temporary files
}

type input struct {
	name       string
	info       fs.FileInfo
	rewritable bool
}

// Refusal is the error for a path whose data must not be lost.
type Refusal struct {
	Victim string // such as "the input a.hg"
}

func (r *Refusal) Error() string { return "-o would overwrite " + r.Victim }

// Protect records that the run reads a file. Only a regular one has data to lose.
func (s *Set) Protect(name string, info fs.FileInfo) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if info.Mode().IsRegular() {
		s.inputs = append(s.inputs, input{name: name, info: info})
	}
}

// AllowRewrite lets the output take the place of an input. A file that the run
// reads in a second role stays protected.
func (s *Set) AllowRewrite(info fs.FileInfo) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.IndexFunc(s.inputs, func(in input) bool { return os.SameFile(in.info, info) }); i >= 0 {
		s.inputs[i].rewritable = true
	}
}

// Check returns the [Refusal] that Create would, or why the path cannot be followed.
func (s *Set) Check(path string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, err := s.admit(path)
	return cannotWrite(path, err)
}

// Try is Check, and also finds out whether the file can be written. It changes nothing.
func (s *Set) Try(path string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	t, err := s.admit(path)
	if err != nil || t.isNamedStream() { // to open a pipe and close it would end its reader
		return cannotWrite(path, err)
	}
	f := &File{set: s, name: path, target: t}
	err = f.open()
	if err == nil {
		f.discard()
	}
	return cannotWrite(path, err)
}

// Remove deletes a regular file that an earlier run left, if Create could replace it.
func (s *Set) Remove(path string) {
	info, err := os.Lstat(path)
	if err == nil && info.Mode().IsRegular() && s.Try(path) == nil {
		_ = os.Remove(path) // if it stays, nothing is lost
	}
}

// Shut removes the temporary files, for a process that is about to exit. Whoever
// uses the set afterwards waits for ever, so that no new one appears.
func (s *Set) Shut() {
	s.mu.Lock()
	for _, path := range s.staged {
		os.Remove(path)
	}
}

// admit finds where a path leads, and refuses what must not be written.
func (s *Set) admit(path string) (target, error) {
	t, err := locate(path)
	if err != nil {
		return t, err
	}
	if victim := ownedBySQLite(path, t); victim != "" {
		return t, &Refusal{victim}
	}
	for _, in := range s.inputs {
		// A stream is written while the input is still being read.
		if t.old != nil && os.SameFile(in.info, t.old) && (!in.rewritable || t.isStream()) {
			return t, &Refusal{in.name}
		}
	}
	return t, nil
}

// cannotWrite words an error with the user's name for the file, not a temporary one.
func cannotWrite(path string, err error) error {
	if _, refused := errors.AsType[*Refusal](err); refused || err == nil {
		return err
	}
	if e, ok := err.(*fs.PathError); ok {
		err = e.Err
	} else if e, ok := err.(*os.LinkError); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
