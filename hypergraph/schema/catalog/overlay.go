package catalog

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"modernc.org/sqlite/vfs"
)

// overlay is a file system for one SQLite connection. It reads real files, and keeps
// every change to them in memory.
type overlay struct {
	files map[string]*overlayFile
	real  []*os.File
	room  int // in bytes, for more changes
}

const blockSize = 4096

type overlayFile struct {
	overlay *overlay
	base    *io.SectionReader // what shows through of the real file
	changed map[int64]*[blockSize]byte
	size    int64
}

// add makes a real file visible under a name.
func (o *overlay) add(name, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	o.real = append(o.real, file)
	info, err := file.Stat()
	if err == nil {
		o.create(name, file, info.Size())
	}
	return err
}

func (o *overlay) create(name string, base io.ReaderAt, size int64) {
	o.files[name] = &overlayFile{o, io.NewSectionReader(base, 0, size), map[int64]*[blockSize]byte{}, size}
}

func (o *overlay) close() {
	for _, file := range o.real {
		file.Close()
	}
}

func (o *overlay) Open(name string, flags vfs.OpenFlag) (vfs.File, vfs.OpenFlag, error) {
	if o.files[name] == nil {
		if flags&vfs.OpenCreate == 0 {
			return nil, 0, fs.ErrNotExist
		}
		o.create(name, nil, 0)
	}
	return o.files[name], flags, nil
}

func (o *overlay) Delete(name string, _ bool) error {
	delete(o.files, name)
	return nil
}

// Access also looks outside, because the journal of a transaction on several databases
// counts only while the super-journal that it names exists. That one shows as empty.
func (o *overlay) Access(name string, _ vfs.AccessFlag) (bool, error) {
	if o.files[name] == nil && filepath.IsAbs(name) && exists(name) {
		o.create(name, nil, 0)
	}
	return o.files[name] != nil, nil
}

func (o *overlay) FullPathname(name string) (string, error) { return name, nil }

// block returns the content of a block, in new memory unless it was changed.
func (f *overlayFile) block(number int64) (*[blockSize]byte, error) {
	if b := f.changed[number]; b != nil {
		return b, nil
	}
	b := new([blockSize]byte)
	if _, err := f.base.ReadAt(b[:], number*blockSize); err != nil && err != io.EOF {
		return nil, err
	}
	return b, nil
}

func (f *overlayFile) ReadAt(p []byte, offset int64) (n int, err error) {
	if len(f.changed) == 0 && f.size == f.base.Size() {
		return f.base.ReadAt(p, offset)
	}
	for n < len(p) {
		at := offset + int64(n)
		if at >= f.size {
			return n, io.EOF
		}
		b, err := f.block(at / blockSize)
		if err != nil {
			return n, err
		}
		rest := b[at%blockSize:]
		n += copy(p[n:], rest[:min(int64(len(rest)), f.size-at)])
	}
	return n, nil
}

func (f *overlayFile) WriteAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		if f.changed[at/blockSize] == nil {
			f.overlay.room -= blockSize
		}
		if f.overlay.room < 0 {
			return n, vfs.ErrFull
		}
		b, err := f.block(at / blockSize)
		if err != nil {
			return n, err
		}
		f.changed[at/blockSize] = b
		n += copy(b[at%blockSize:], p[n:])
		f.size = max(f.size, offset+int64(n))
	}
	return n, nil
}

func (f *overlayFile) Truncate(size int64) error {
	f.size, f.base = size, io.NewSectionReader(f.base, 0, min(size, f.base.Size()))
	for number, b := range f.changed {
		if kept := size - number*blockSize; kept < blockSize {
			clear(b[max(kept, 0):])
		}
	}
	return nil
}

func (f *overlayFile) Size() (int64, error)    { return f.size, nil }
func (f *overlayFile) Sync(vfs.SyncFlag) error { return nil }
func (f *overlayFile) Close() error            { return nil }
