package outfile

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// File is an output that is being written. Unless it is a stream, it is staged under a
// hidden name until it is committed.
type File struct {
	set    *Set
	name   string // as the user gave it
	target target
	file   *os.File

	size, lineEnd int64 // the bytes written, and those up to the last newline
	writeErr      error // ends all writing, so that the content has no gap
}

// Create starts the output for a path. The caller defers Abandon.
func (s *Set) Create(path string) (*File, error) {
	s.mu.Lock()
	t, err := s.admit(path)
	f := &File{set: s, name: path, target: t}
	if err == nil && !t.isStream() {
		err = f.open()
	}
	s.mu.Unlock()
	if err == nil && t.isStream() {
		err = f.open() // without the lock: this blocks until a pipe has a reader, and Shut needs the lock
	}
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	return f, nil
}

func (f *File) open() (err error) {
	switch t := f.target; {
	case t.descriptor != noDescriptor:
		f.file, err = duplicate(t.descriptor, t.path)
	case t.isStream():
		f.file, err = os.OpenFile(t.path, os.O_WRONLY, 0)
	default:
		f.file, err = stage(t)
		if err == nil {
			f.set.staged = append(f.set.staged, f.file.Name())
		}
	}
	return err
}

// stage makes the temporary file, beside the target if its folder allows that.
func stage(t target) (*os.File, error) {
	hidden := ".nestpoint-" + rand.Text()[:10] + ".tmp"
	create := func(folder string, mode fs.FileMode) (*os.File, error) {
		return os.OpenFile(filepath.Join(folder, hidden), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	}
	if t.old == nil {
		return create(filepath.Dir(t.path), 0o666)
	}
	if err := checkWritable(t.path); err != nil {
		return nil, err
	}
	file, err := create(filepath.Dir(t.path), t.old.Mode().Perm()|0o600)
	if err != nil {
		return create(os.TempDir(), 0o600)
	}
	return file, nil
}

// checkWritable asks the file itself, since a rename would ask only its folder.
func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func (f *File) Write(p []byte) (int, error) {
	if f.writeErr != nil {
		return 0, f.writeErr
	}
	n, err := f.file.Write(p)
	if i := bytes.LastIndexByte(p[:n], '\n'); i >= 0 {
		f.lineEnd = f.size + int64(i) + 1
	}
	f.size += int64(n)
	f.writeErr = cannotWrite(f.name, err)
	return n, f.writeErr
}

// Failed reports whether a write has failed, as on a full disk.
func (f *File) Failed() bool { return f.writeErr != nil }

// Size returns how many bytes the output holds.
func (f *File) Size() int64 { return f.size }

// DropUnfinishedLine cuts a staged file after its last newline.
func (f *File) DropUnfinishedLine() error {
	f.size = f.lineEnd
	return cannotWrite(f.name, f.file.Truncate(f.size))
}

// IsStream reports whether what is written arrives at once, and cannot be taken back.
func (f *File) IsStream() bool { return f.target.isStream() }

// Replaces reports whether a file was there before.
func (f *File) Replaces() bool { return f.target.old != nil }

// CommitAs completes the output under the path of Create, or under another, which is checked as that
// was. A stream is only closed.
func (f *File) CommitAs(path string) error {
	if f.IsStream() {
		return cannotWrite(f.name, f.file.Close())
	}
	if err := cmp.Or(f.file.Sync(), f.file.Close()); err != nil {
		return cannotWrite(path, err)
	}
	f.set.mu.Lock()
	defer f.set.mu.Unlock()
	defer f.discard()
	t, err := f.set.admit(path) // again, as the path may lead elsewhere after a long run
	if err == nil {
		err = f.place(t)
	}
	return cannotWrite(path, err)
}

// place gives the target the staged content. A rename is atomic, but gives the path a new inode, so it is used
// only if that loses no hard link, owner or access list. Otherwise the content is copied.
func (f *File) place(t target) error {
	staged := f.file.Name()
	if t.old == nil {
		return os.Rename(staged, t.path)
	}
	if t.isStream() {
		return errors.New("it is not a regular file")
	}
	if err := checkWritable(t.path); err != nil {
		return err
	}
	beside := filepath.Dir(staged) == filepath.Dir(t.path)
	if beside && copyOwnership(staged, t) && os.Rename(staged, t.path) == nil {
		return nil
	}
	_ = os.Chmod(staged, 0o600) // it may have been given a mode that forbids reading
	damaged, err := overwrite(t.path, staged)
	if damaged {
		f.forget()
		return fmt.Errorf("%w; its new content is in %s", err, staged)
	}
	return err
}

// overwrite copies a file into another. It writes the part beyond the old end first,
// so that a full disk shows while the old content is still whole.
func overwrite(path, staged string) (damaged bool, err error) {
	from, err := os.Open(staged)
	if err != nil {
		return false, err
	}
	defer from.Close()
	to, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return false, err
	}
	defer to.Close()
	oldSize, err1 := to.Seek(0, io.SeekEnd)
	newSize, err2 := from.Seek(0, io.SeekEnd)
	if err := cmp.Or(err1, err2); err != nil {
		return false, err
	}
	copyRange := func(start, end int64) error {
		_, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start))
		return cmp.Or(err, to.Sync())
	}
	shared := min(oldSize, newSize)
	if err := copyRange(shared, newSize); err != nil {
		return to.Truncate(oldSize) != nil, err
	}
	err = cmp.Or(copyRange(0, shared), to.Truncate(newSize))
	return err != nil, err
}

// Abandon drops an output that was not committed.
func (f *File) Abandon() {
	f.set.mu.Lock()
	defer f.set.mu.Unlock()
	f.discard()
}

func (f *File) discard() {
	f.file.Close()
	if slices.Contains(f.set.staged, f.file.Name()) {
		os.Remove(f.file.Name())
		f.forget()
	}
}

// forget keeps the staged file from being removed.
func (f *File) forget() {
	f.set.staged = slices.DeleteFunc(f.set.staged, func(path string) bool { return path == f.file.Name() })
}
