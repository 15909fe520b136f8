//go:build unix

package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

const nobody = 65534

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// folder returns a new folder, with a slash, that holds the file "old".
func folder(t *testing.T) string {
	dir := t.TempDir() + "/"
	must(t, os.WriteFile(dir+"old", []byte("old text"), 0o640))
	t.Cleanup(func() {
		if left, _ := filepath.Glob(dir + ".nestpoint-*"); left != nil {
			t.Errorf("left behind: %s", left)
		}
	})
	return dir
}

func write(d *Set, path, text string) error {
	f, err := d.Create(path)
	if err != nil {
		return err
	}
	defer f.Abandon()
	_, err = io.WriteString(f, text)
	return cmp.Or(err, f.CommitAs(path))
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q, want %q (%v)", path, got, want, err)
	}
}

func refused(t *testing.T, errs ...error) {
	t.Helper()
	for i, err := range errs {
		if _, ok := errors.AsType[*Refusal](err); !ok {
			t.Errorf("case %d: %v, want a refusal", i, err)
		}
	}
}

// unprivileged reports whether the test may go on. Under root it runs it in a
// process of another user instead.
func unprivileged(t *testing.T) bool {
	const asChild = "NESTPOINT_TEST_CHILD"
	if os.Getenv(asChild) != "" {
		must(t, syscall.Setgid(nobody), syscall.Setuid(nobody))
	}
	if os.Getuid() != 0 {
		return true
	}
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), asChild+"=1", "TMPDIR=/tmp", "GOTMPDIR=")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	return false
}

func TestInputsAreKnownByIdentity(t *testing.T) {
	dir, d := folder(t), new(Set)
	info, err := os.Stat(dir + "old")
	must(t, err, os.Link(dir+"old", dir+"hard"), os.Symlink("old", dir+"soft"))
	d.Protect("old", info)
	refused(t, write(d, dir+"./old", ""), write(d, dir+"hard", ""), d.Try(dir+"soft"))
	f, err := d.Create(dir + "new")
	must(t, err)
	refused(t, f.CommitAs(dir+"old"))
	holds(t, dir+"old", "old text")

	d.AllowRewrite(info)
	must(t, d.Check(dir+"old"))
	d.Protect("old, in a second role", info)
	refused(t, d.Check(dir+"old"))
}

func TestNothingOfSQLiteIsWritten(t *testing.T) {
	dir, d := folder(t), new(Set)
	must(t, os.WriteFile(dir+"db", []byte("SQLite format 3\x00pages"), 0o666), os.Symlink("db-shm", dir+"link"),
		os.WriteFile(dir+"moved", []byte("\x37\x7f\x06\x82frames"), 0o666))
	for _, name := range []string{"db", "db-wal", "db-shm", "db-journal", "link", "moved"} {
		refused(t, write(d, dir+name, ""))
	}
	must(t, write(d, dir+"old-journal", ""))
}

func TestLinksAreFollowedAndKept(t *testing.T) {
	dir := folder(t)
	must(t, os.MkdirAll(dir+"a/b", 0o777), os.Symlink("a/b", dir+"deep"), os.Symlink("deep/../end", dir+"dangling"),
		os.Symlink("loop", dir+"loop"), write(new(Set), dir+"dangling", "new"))
	holds(t, dir+"a/end", "new")
	if err := write(new(Set), dir+"loop", ""); !errors.Is(err, syscall.ELOOP) {
		t.Error(err)
	}
	must(t, os.Link(dir+"old", dir+"hard"))
	for _, text := range []string{"a longer text than before", "short", ""} {
		must(t, write(new(Set), dir+"hard", text))
		holds(t, dir+"old", text)
	}
}

func TestOwnerAndModeStay(t *testing.T) {
	path := folder(t) + "old"
	if os.Getuid() == 0 {
		must(t, os.Chown(path, nobody, nobody-1))
	}
	must(t, os.Chmod(path, 0o666))
	describe := func() string {
		info, err := os.Stat(path)
		must(t, err)
		return fmt.Sprint(info.Mode(), info.Sys().(*syscall.Stat_t).Uid, info.Sys().(*syscall.Stat_t).Gid)
	}
	before := describe()
	must(t, write(new(Set), path, "new"))
	holds(t, path, "new")
	if after := describe(); after != before {
		t.Errorf("%s became %s", before, after)
	}
}

func TestTheFileDecidesAndNotItsFolder(t *testing.T) {
	if !unprivileged(t) {
		return
	}
	dir, d := folder(t), new(Set)
	must(t, os.WriteFile(dir+"locked", []byte("kept"), 0o444))
	if err := write(d, dir+"locked", "new"); !errors.Is(err, fs.ErrPermission) {
		t.Error(err)
	}
	holds(t, dir+"locked", "kept")

	must(t, os.Chmod(dir, 0o555))
	defer os.Chmod(dir, 0o755)
	f, err := d.Create(dir + "old")
	must(t, err)
	io.WriteString(f, "half")
	f.Abandon()
	holds(t, dir+"old", "old text")
	must(t, write(d, dir+"old", "new"))
	holds(t, dir+"old", "new")
	if err := d.Try(dir + "new"); !errors.Is(err, fs.ErrPermission) {
		t.Error(err)
	}
}

func TestOwnDescriptorsAreNotWritten(t *testing.T) {
	dir := folder(t)
	own, err := os.OpenFile(dir+"old", os.O_WRONLY, 0)
	must(t, err)
	defer own.Close()
	if write(new(Set), fmt.Sprint("/dev/fd/", own.Fd()), "new") == nil {
		t.Error("no error")
	}
	holds(t, dir+"old", "old text")
}
